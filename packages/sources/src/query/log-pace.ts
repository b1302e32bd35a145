import type { Dispose } from '@mullion/core';
import type { SharedLog } from '../store/logs.ts';

/** A log that gets more lines than this in a beat is shown once in each. Beats are real milliseconds. */
const FLOOD_LINES = 50;
const BEAT = 250;
/** The first lines of a stream are waited for while they flood, but for no more beats than this. */
const CATCH_UP_BEATS = 12;

/** Work on a log that takes longer than this many milliseconds is followed by a rest of ten times as long. */
const NOTICEABLE = 25;
const REST_FACTOR = 10;

/** Passes on the changes of a log, no more often than they are worth the work of showing them. */
export class LogPace {
  /** Whether a stream may still be printing the lines that it had ready at its start. */
  isCatchingUp: boolean;

  readonly #log: SharedLog;
  readonly #changed: () => void;
  readonly #stopListening: Dispose;
  #timer: NodeJS.Timeout | undefined;
  #beats = 0;
  /** The count of lines when the beat began. */
  #lineCount: number;
  #restsUntil = 0;

  constructor(log: SharedLog, changed: () => void) {
    this.#log = log;
    this.#changed = changed;
    this.#lineCount = log.recording.store.lineCount;
    this.isCatchingUp = this.#lineCount === 0;
    this.#stopListening = log.recording.on('change', () => this.#hear());
  }

  /** Whether what was last worked out should stand for now. */
  get isResting(): boolean {
    const { recording, files } = this.#log;
    const mayRest = (files || !this.isCatchingUp) && !recording.source.ended;
    return mayRest && performance.now() < this.#restsUntil;
  }

  measure<Result>(work: () => Result): Result {
    const began = performance.now();
    const result = work();
    const took = performance.now() - began;
    this.#restsUntil = took > NOTICEABLE ? performance.now() + REST_FACTOR * took : 0;
    return result;
  }

  stop(): void {
    this.#stopListening();
    clearTimeout(this.#timer);
  }

  get #newLines(): number {
    return this.#log.recording.store.lineCount - this.#lineCount;
  }

  #hear(): void {
    const { recording, files } = this.#log;
    const { ended, error } = recording.source;
    const isBusy = files ? files.isLooking : this.#newLines > FLOOD_LINES && !ended && !error;

    if (!files && this.#newLines > 0) this.#timer ??= setTimeout(() => this.#beat(), BEAT).unref();
    if (!isBusy) this.#changed();
  }

  #beat(): void {
    const isFlooded = this.#newLines > FLOOD_LINES;
    const isDue = isFlooded || this.isCatchingUp;
    this.#lineCount += this.#newLines;
    this.#timer = isFlooded ? setTimeout(() => this.#beat(), BEAT).unref() : undefined;

    if (this.isCatchingUp && (!isFlooded || ++this.#beats >= CATCH_UP_BEATS)) {
      this.isCatchingUp = false;
      this.#restsUntil = 0;
    }
    if (isDue) this.#changed();
  }
}
