import type { Dispose } from './emitter.ts';

/** Where an app gets its time. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Calls back once, after so many milliseconds. */
  after(ms: number, callback: () => void): Dispose;
  /** Calls back when the work in hand is done and waiting input has been read. No time need pass. */
  soon(callback: () => void): Dispose;
}
