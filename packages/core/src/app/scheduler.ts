import type { Clock } from '../widget/clock.ts';
import type { Dispose } from '../widget/emitter.ts';

/** Decides when a frame is made. With nothing to paint, it has no timer. */
export class Scheduler {
  readonly #clock: Clock;
  readonly #limits: { readonly maxFps: number };
  readonly #frame: () => void;
  #due = false;
  #holds = 0;
  #lastFrame = -Infinity;
  #cancel: Dispose | undefined;

  constructor(clock: Clock, limits: { readonly maxFps: number }, frame: () => void) {
    this.#clock = clock;
    this.#limits = limits;
    this.#frame = frame;
  }

  /** Asks for a frame. All that is asked for in one tick makes one. */
  request(): void {
    if (this.#due) return;

    this.#due = true;
    this.#schedule(false);
  }

  /** Makes no frame until `release`: while input is handled, or the device is busy or given away. */
  hold(): void {
    this.#holds++;
  }

  /** Makes the frame that is due at once, unless the last was too recent. */
  release(): void {
    this.#holds--;
    if (this.#due) this.#schedule(true);
  }

  /** Makes the frame that is due now, whatever the limit. */
  flush(): void {
    this.#cancel?.();
    this.#cancel = undefined;
    if (!this.#due || this.#holds > 0) return;

    this.#due = false;
    this.#lastFrame = this.#clock.now();
    this.#holds++;
    try {
      this.#frame();
    } finally {
      this.#holds--;
    }
    if (this.#due) this.#schedule(false);
  }

  stop(): void {
    this.hold();
    this.flush();
  }

  #schedule(atOnce: boolean): void {
    if (this.#holds > 0) return;

    // A clock that was set back must not stall the screen.
    const elapsed = this.#clock.now() - this.#lastFrame;
    const wait = elapsed < 0 ? 0 : 1000 / this.#limits.maxFps - elapsed;

    if (wait > 0) this.#cancel ??= this.#clock.after(wait, () => this.flush());
    else if (atOnce) this.flush();
    else this.#cancel ??= this.#clock.soon(() => this.flush());
  }
}
