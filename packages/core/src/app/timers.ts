import type { Clock } from '../widget/clock.ts';
import type { Dispose } from '../widget/emitter.ts';

interface Timer {
  readonly ms: number;
  readonly repeats: boolean;
  readonly callback: () => void;
  cancel?: Dispose;
}

/** An app's timers. They count only while it runs, so none keeps the process alive after it. */
export class Timers {
  readonly #timers = new Set<Timer>();
  #clock: Clock | undefined;

  add(ms: number, repeats: boolean, callback: () => void): Dispose {
    const timer: Timer = { ms, repeats, callback };
    this.#timers.add(timer);
    this.#arm(timer, ms);

    return () => {
      this.#timers.delete(timer);
      timer.cancel?.();
    };
  }

  start(clock: Clock): void {
    this.#clock = clock;
    for (const timer of this.#timers) this.#arm(timer, timer.ms);
  }

  stop(): void {
    this.#clock = undefined;
    for (const timer of this.#timers) timer.cancel?.();
  }

  #arm(timer: Timer, delay: number): void {
    const clock = this.#clock;
    if (!clock) return;

    const due = clock.now() + delay;
    timer.cancel = clock.after(delay, () => {
      // A little lateness is made up, so that a clock on screen does not drift. A lot is let go.
      const late = clock.now() - due;
      if (timer.repeats)
        this.#arm(timer, Math.abs(late) < timer.ms / 2 ? timer.ms - late : timer.ms);
      else this.#timers.delete(timer);
      timer.callback();
    });
  }
}
