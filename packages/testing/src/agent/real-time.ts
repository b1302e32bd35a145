import timers from 'node:timers';

// Taken now, so that a test's fake timers do not stop the harness.
export const realTimers: Pick<
  typeof timers,
  'setTimeout' | 'clearTimeout' | 'setImmediate' | 'clearImmediate'
> = { ...timers };

/** Milliseconds that only go forward. */
export const realNow: () => number = performance.now.bind(performance);

/** The time of day from which `realNow` counts. */
export const realOrigin: number = performance.timeOrigin;

/** Resolves when every promise that waits for no timer and no I/O has settled. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => realTimers.setImmediate(resolve));
}
