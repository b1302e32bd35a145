import type { Clock, Dispose } from '@mullion/core';
import type { Settings } from './protocol.ts';
import { nextTurn, realNow, realTimers } from './real-time.ts';

interface Timer {
  due: number;
  readonly callback: () => void;
}

/** Node takes a longer delay for 1 ms. */
const MAX_TIMEOUT = 2 ** 31 - 1;

/** A clock that can run or stand still, and go from one to the other with its timers kept. */
export class TestClock implements Clock {
  /** The time, or while the clock runs, what it was at `#runningSince`. */
  #time: number;
  #runningSince: number | undefined;
  /** How far `set` has moved the time of day, in all. */
  #shift = 0;
  /** The last is the next that is due. */
  #timers: Timer[] = [];
  #disarm: Dispose | undefined;
  /** The timers that have been called, and whose promises may not have settled yet. */
  #firing = 0;

  constructor({ frozen, now }: Settings) {
    this.#time = now ?? Date.now();
    if (!frozen) this.resume();
  }

  get frozen(): boolean {
    return this.#runningSince === undefined;
  }

  now(): number {
    return this.#time + (this.frozen ? 0 : Math.floor(realNow() - this.#runningSince!));
  }

  monotonic(): number {
    return this.now() - this.#shift;
  }

  soon(callback: () => void): Dispose {
    const immediate = realTimers.setImmediate(callback);
    return () => realTimers.clearImmediate(immediate);
  }

  after(ms: number, callback: () => void): Dispose {
    // A timer that sets itself again with no delay must not hold time still for ever.
    const timer = { due: this.now() + (ms > 0 ? ms : Math.sign(this.#firing)), callback };
    this.#timers.splice(this.#timers.findLastIndex(({ due }) => due > timer.due) + 1, 0, timer);
    this.#arm();

    return () => {
      this.#timers = this.#timers.filter((other) => other !== timer);
      this.#arm();
    };
  }

  untilNext(): number | undefined {
    const next = this.#timers.at(-1);
    return next && next.due - this.now();
  }

  freeze(): void {
    this.#time = this.now();
    this.#runningSince = undefined;
    this.#arm();
  }

  resume(): void {
    this.#runningSince ??= realNow();
    this.#arm();
  }

  /** As when a real clock is set, timers still wait what they had left. */
  set(now: number): void {
    const shift = now - this.now();
    for (const timer of this.#timers) timer.due += shift;
    this.#time += shift;
    this.#shift += shift;
  }

  /** Moves a frozen clock forward. What each timer's promises do is done before the next is called. */
  async advance(ms: number): Promise<void> {
    const end = this.#time + ms;
    while ((this.#timers.at(-1)?.due ?? Infinity) <= end) {
      this.#time = Math.max(this.#time, this.#timers.at(-1)!.due);
      this.#fire();
      await nextTurn();
    }
    this.#time = end;
  }

  #fire(): void {
    const timer = this.untilNext()! <= 0 ? this.#timers.pop() : undefined;
    this.#firing++;
    this.soon(() => this.#firing--);
    this.#arm();
    timer?.callback();
  }

  #arm(): void {
    this.#disarm?.();
    this.#disarm = undefined;

    const wait = this.untilNext();
    if (wait === undefined) return;

    if (wait <= 0) {
      this.#disarm = this.soon(() => this.#fire());
    } else {
      // A timer that is waiting keeps the process alive, even on a frozen clock.
      const delay = this.frozen ? MAX_TIMEOUT : Math.min(Math.ceil(wait), MAX_TIMEOUT);
      const timeout = realTimers.setTimeout(() => this.#fire(), delay);
      this.#disarm = () => realTimers.clearTimeout(timeout);
    }
  }
}
