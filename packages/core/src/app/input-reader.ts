import type { Input } from '../input/events.ts';
import { InputParser } from '../input/parser.ts';
import type { Clock } from '../widget/clock.ts';
import type { Dispose } from '../widget/emitter.ts';

/** The silence after which an unfinished sequence or paste is given up. A slow link pauses for less. */
const UNFINISHED_TIMEOUT_MS = 2000;

/** Feeds the parser, and tells it when a silence has gone on long enough to mean something. */
export class InputReader {
  readonly #parser: InputParser;
  readonly #clock: Clock;
  readonly #settings: { readonly escapeTimeout: number };
  #cancel: Dispose | undefined;
  /** What came while earlier bytes were being handled, as when one of them closed the device. */
  #backlog: Uint8Array[] | undefined;
  #ended = false;

  constructor(
    clock: Clock,
    settings: { readonly escapeTimeout: number },
    term: string | undefined,
    listener: (input: Input) => void,
  ) {
    this.#parser = new InputParser(listener, term);
    this.#clock = clock;
    this.#settings = settings;
  }

  read(bytes: Uint8Array): void {
    if (this.#backlog) {
      this.#backlog.push(Uint8Array.from(bytes));
      return;
    }

    this.stop();
    this.#backlog = [bytes];
    for (const chunk of this.#backlog) this.#parser.feed(chunk);
    this.#backlog = undefined;

    const { waitingFor } = this.#parser;
    if (waitingFor === 'nothing' || this.#ended) return;

    const wait = waitingFor === 'key' ? this.#settings.escapeTimeout : UNFINISHED_TIMEOUT_MS;
    this.#cancel = this.#clock.after(wait, () => {
      // If the event loop was busy, the rest may have come and not been read. Timers run first.
      this.#cancel = this.#clock.soon(() => this.#parser.timeOut());
    });
  }

  /** Takes an ESC that is waiting for the Escape key, now. */
  settleKey(): void {
    if (this.#parser.waitingFor !== 'key') return;

    this.stop();
    this.#parser.timeOut();
  }

  /** Bytes are still parsed after this, but nothing is waited for. */
  end(): void {
    this.#ended = true;
    this.stop();
  }

  stop(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }
}
