import type { Clock } from '@mullion/core';

/** The time for intervals and ages. Only the difference between two readings has a meaning. */
export function monotonicTime(clock: Clock): number {
  return clock.monotonic?.() ?? clock.now();
}
