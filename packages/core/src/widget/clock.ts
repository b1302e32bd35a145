import type { Dispose } from './emitter.ts';

/** Where an app gets its time. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /**
   * Milliseconds since some fixed moment, for intervals and ages. Setting the time of day does not
   * change it. Where a clock has none, `now` is used in its place.
   */
  monotonic?(): number;
  /** Calls back once, after so many milliseconds. */
  after(ms: number, callback: () => void): Dispose;
  /** Calls back when the work in hand is done and waiting input has been read. No time need pass. */
  soon(callback: () => void): Dispose;
}
