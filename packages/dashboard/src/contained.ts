import type { Host } from '@mullion/core';

/** For an app's callback to something that apps share: what it throws ends that app, and no other. */
export function contained<Args extends unknown[]>(
  app: Host,
  callback: (...args: Args) => unknown,
): (...args: Args) => void {
  return (...args) => {
    try {
      callback(...args);
    } catch (error) {
      app.reportError(error);
    }
  };
}
