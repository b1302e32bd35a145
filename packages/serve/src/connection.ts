import type { Socket } from 'node:net';
import { type Ending, LOST } from './link.ts';
import type { Limits } from './options.ts';

/** How long a client has to read its last bytes and hang up. */
const PARTING_MS = 2000;
/** Frames wait for a slow reader, so only answers that a client asks for and never reads come to this. */
const MAX_UNSENT_BYTES = 16 * 2 ** 20;
/** The silence after which the system checks that the other end is still there. */
const KEEP_ALIVE_MS = 30_000;

/** One client's socket, held to the limits on logging in and on input, whatever it speaks. */
export class Connection {
  readonly socket: Socket;
  readonly address: string;

  readonly #limits: Limits;
  #deadline: NodeJS.Timeout;
  #state: 'pending' | 'viewing' | 'parting' = 'pending';
  #end: (ending: Ending) => void = () => this.socket.destroy();
  /** The bytes that it may send now, and when that was worked out. */
  #allowance: number;
  #countedAt = performance.now();

  constructor(socket: Socket, limits: Limits) {
    this.socket = socket;
    this.address = socket.remoteAddress?.replace(/^::ffff:/, '') ?? '';
    this.#limits = limits;
    this.#allowance = limits.inputSize;
    this.#deadline = setTimeout(() => socket.destroy(), limits.loginTimeout);

    socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
    socket.prependListener('data', (bytes: Buffer) => this.#count(bytes.length));
    socket.once('close', () => {
      clearTimeout(this.#deadline);
      this.#end(LOST);
    });
  }

  get pending(): boolean {
    return this.#state === 'pending';
  }

  /** It is a viewer now, who is ended by `end` if the socket closes or passes a limit. */
  keep(end: (ending: Ending) => void): void {
    clearTimeout(this.#deadline);
    this.#state = 'viewing';
    this.#end = end;
  }

  /** Closes the socket soon, if the client does not. */
  release(): void {
    if (this.#state === 'parting' || this.socket.destroyed) return;

    clearTimeout(this.#deadline);
    this.#state = 'parting';
    this.#deadline = setTimeout(() => this.socket.destroy(), PARTING_MS);
  }

  #count(bytes: number): void {
    const { inputSize, inputRate } = this.#limits;
    const now = performance.now();
    const earned = ((now - this.#countedAt) / 1000) * inputRate;
    this.#allowance = Math.min(inputSize, this.#allowance + earned) - bytes;
    this.#countedAt = now;

    if (this.#allowance < 0) this.#end(tooMuchInput(this.#limits));
    if (this.socket.writableLength > MAX_UNSENT_BYTES) this.socket.destroy();
  }
}

export function tooMuchInput({ inputSize, inputRate }: Limits): Ending {
  return {
    kind: 'limit',
    message: `Input is over the limit of ${inputSize} bytes at once, and ${inputRate} a second.`,
  };
}
