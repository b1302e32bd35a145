import * as is from '../checks/is.ts';
import type { Options } from '../checks/options.ts';
import { check } from '../checks/rule.ts';
import type { Clock } from '../widget/clock.ts';
import type { Dispose } from '../widget/emitter.ts';

/** Node takes a longer delay for 1 ms. */
const MAX_TIMEOUT = 2 ** 31 - 1;

function soon(callback: () => void): Dispose {
  const immediate = setImmediate(callback);
  return () => clearImmediate(immediate);
}

/** The time of day less the process's time, and the machine's uptime less the same, at the last look. */
let offsets: { readonly day: number; readonly boot: number } | undefined;
let slept = 0;

/** On Linux the process's time stands still while the machine sleeps. Its uptime tells that from a clock that is set. */
function monotonic(): number {
  const time = performance.now();
  const day = Date.now() - time;

  if (!offsets || Math.abs(day - offsets.day) > 1000) {
    const boot = process.getBuiltinModule('node:os').uptime() * 1000 - time;
    if (offsets && boot - offsets.boot > 1500) slept += boot - offsets.boot;
    offsets = { day, boot };
  }
  return time + slept;
}

export const systemClock: Clock = {
  now: () => Date.now(),
  monotonic,
  soon,
  after(ms, callback) {
    let timer: NodeJS.Timeout;
    const wait = (left: number): void => {
      const then = left > MAX_TIMEOUT ? () => wait(left - MAX_TIMEOUT) : callback;
      timer = setTimeout(then, Math.min(left, MAX_TIMEOUT));
    };
    wait(ms);
    return () => clearTimeout(timer);
  },
};

interface Timer {
  due: number;
  readonly callback: () => void;
}

const optionsRule = is.shape({ now: is.number() });

/**
 * A clock that moves only when it is told to.
 *
 * @example
 * const clock = new ManualClock();
 * const app = new App({ root, clock, device: new MemoryDevice() });
 * clock.advance(60_000);
 */
export class ManualClock implements Clock {
  #now: number;
  /** How far `set` has moved the time of day, in all. */
  #shift = 0;
  /** The last is the next that is due. */
  #timers: Timer[] = [];

  constructor(options?: Options<{ /** @defaultValue `0` */ now: number }>) {
    check('ManualClock: options', options ?? {}, optionsRule);
    this.#now = options?.now ?? 0;
  }

  now(): number {
    return this.#now;
  }

  monotonic(): number {
    return this.#now - this.#shift;
  }

  soon(callback: () => void): Dispose {
    return soon(callback);
  }

  after(ms: number, callback: () => void): Dispose {
    const timer = { due: this.#now + Math.max(0, ms), callback };
    this.#timers.splice(this.#timers.findLastIndex(({ due }) => due > timer.due) + 1, 0, timer);
    return () => {
      this.#timers = this.#timers.filter((other) => other !== timer);
    };
  }

  /** The milliseconds until the next timer is due, or `undefined` if there is none. */
  untilNext(): number | undefined {
    const next = this.#timers.at(-1);
    return next && next.due - this.#now;
  }

  /** Moves forward, and calls each timer that falls due at its own time. */
  advance(ms: number): void {
    check('ManualClock.advance: ms', ms, is.number({ min: 0 }));

    const end = this.#now + ms;
    for (let next = this.#timers.at(-1); next && next.due <= end; next = this.#timers.at(-1)) {
      this.#timers.pop();
      this.#now = next.due;
      next.callback();
    }
    this.#now = end;
  }

  /** Changes the time of day. As when a real clock is set, timers still wait what they had left. */
  set(now: number): void {
    check('ManualClock.set: now', now, is.number());
    for (const timer of this.#timers) timer.due += now - this.#now;
    this.#shift += now - this.#now;
    this.#now = now;
  }
}
