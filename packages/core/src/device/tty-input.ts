import type { SocketConstructorOpts } from 'node:net';
import type { ReadStream } from 'node:tty';
import { STATUS_REPLY } from '../output/escapes.ts';
import { fs, sleep, tty } from './system.ts';

/** How long to wait for a terminal that does not answer. A slow link fits in it. */
const REPLY_TIMEOUT_MS = 400;

/** Bun can wait for input on stdin, but on no other terminal's descriptor. */
const IS_BUN = 'bun' in process.versions;

/** The keyboard, in raw mode. It has a descriptor of its own, so stdin stays free for data. */
export class TtyInput {
  readonly #fd: number | undefined = openKeyboard();
  readonly #stream: ReadStream | undefined;
  readonly #buffer = new Uint8Array(16_384);
  readonly #onData: (bytes: Uint8Array) => void;
  readonly #onEnd: () => void;

  constructor(onData: (bytes: Uint8Array) => void, onEnd: () => void) {
    this.#onData = onData;
    this.#onEnd = onEnd;

    if (this.#fd !== undefined && !IS_BUN) {
      // Reading into one buffer skips the stream machinery, a good part of what a key costs.
      const callback = (length: number): void => onData(this.#buffer.subarray(0, length));
      const options = { onread: { buffer: this.#buffer, callback } } as SocketConstructorOpts;
      this.#stream = new tty.ReadStream(this.#fd, options);
    } else if (tty.isatty(0)) {
      this.#stream = process.stdin.on('data', onData);
    }
    this.#stream?.on('error', onEnd).on('end', onEnd).setRawMode(true).resume();
  }

  /** Whether there is a keyboard at all. Without one, nothing would read the terminal's replies. */
  get exists(): boolean {
    return this.#stream !== undefined;
  }

  /**
   * Takes the input up to the terminal's answer to `ask`. Mouse reports and late replies come before
   * that answer, so none is left for the shell.
   */
  takePending(ask: () => boolean): Uint8Array {
    const byte = Buffer.alloc(1);
    const pending: number[] = [];
    let tail = '';
    if (this.#fd === undefined || !this.exists || !ask()) return new Uint8Array();

    for (
      const deadline = Date.now() + REPLY_TIMEOUT_MS;
      tail !== STATUS_REPLY && Date.now() < deadline;
    ) {
      try {
        // A byte at a time, so that what is typed after the answer is left.
        if (fs.readSync(this.#fd, byte) === 0) break;
        pending.push(byte[0]!);
        tail = (tail + byte.toString('latin1')).slice(-STATUS_REPLY.length);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') break;
        sleep(1);
      }
    }
    return Uint8Array.from(pending);
  }

  close(): void {
    const stream = this.#stream;
    // Where the terminal has gone this raises an error, which `onEnd` is still there to take.
    stream?.setRawMode(false);

    if (this.#fd === undefined || IS_BUN) {
      stream?.off('data', this.#onData).off('error', this.#onEnd).off('end', this.#onEnd).pause();
      if (this.#fd !== undefined) fs.closeSync(this.#fd);
      return;
    }

    // libuv reopens a terminal where it can, and then closes only its own descriptor.
    const isShared = (stream as { _handle?: { fd: number } })._handle?.fd === this.#fd;
    const wasOpen = !stream?.destroyed;
    stream?.destroy();
    if (wasOpen && !isShared) fs.closeSync(this.#fd);
  }
}

/** Stdin's terminal if it has one, and otherwise the controlling terminal. */
function openKeyboard(): number | undefined {
  const paths =
    tty.isatty(0) && process.platform === 'linux' ? ['/proc/self/fd/0', '/dev/tty'] : ['/dev/tty'];

  for (const path of paths) {
    try {
      return fs.openSync(
        path,
        fs.constants.O_RDONLY | fs.constants.O_NONBLOCK | fs.constants.O_NOCTTY,
      );
    } catch {
      // Windows has neither, and a daemon has no controlling terminal.
    }
  }
  return undefined;
}
