import type { Receiver } from '../route/routing.ts';
import { hasListeners, raise } from '../widget/emitter.ts';
import type { Host } from '../widget/host.ts';

/** Anything can be thrown, `undefined` too, so what was thrown is kept in a box. */
export interface Failure {
  readonly error: unknown;
}

/** Tells an app's listeners of an error that would end it, and returns whether one has taken it. */
export function offerError(app: Host & Receiver, thrown: unknown): boolean {
  if (!hasListeners(app, 'error')) return false;

  try {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown });
    return raise(app, 'error', { error, widget: app.root, fatal: true }).defaultPrevented;
  } catch {
    // A listener that fails has not taken it, and the first error is the one to report.
    return false;
  }
}
