import { type App, Box, type Widget } from '@mullion/core';
import type { Context, ReactNode } from 'react';
import type { Instance } from './host/instance.ts';
import type { Fiber, Place } from './host/place.ts';
import { type Container, reconciler, updateCount } from './host/reconciler.ts';
import { WidgetInstance } from './host/widget-instance.ts';
import { React } from './peers.ts';

const CONCURRENT_ROOT = 1;

/** Effects may answer an update with another. After so many rounds, React goes on in its own time. */
const MAX_ROUNDS = 20;

export const RootContext: Context<Root | undefined> = React.createContext<Root | undefined>(
  undefined,
);

/** The React tree of one app, under a `Box` that outlives each run. */
export class Root implements Container {
  readonly stale: Set<Instance> = new Set();
  readonly edited: Map<Instance, () => void> = new Map();
  readonly top: WidgetInstance = new WidgetInstance(this, Box, {});
  app!: App;
  /** The first error that nothing caught, in a box since anything can be thrown. */
  failure: { readonly error: unknown } | undefined;

  readonly #element: ReactNode;
  #fiberRoot: unknown;
  #shown: ReactNode = null;
  #updatesSeen = -1;

  constructor(element: ReactNode) {
    this.#element = React.createElement(RootContext, { value: this }, element);
    this.top.finish();
  }

  get widget(): Widget {
    return this.top.widget;
  }

  /** Whether a component is in sight, and not on a hidden tab or under a screen. */
  shows(place: Place): boolean {
    const tree = (this.#fiberRoot as { current: Fiber } | undefined)?.current;
    const widget = tree && place.widgetIn(tree, this.top);
    return widget !== undefined && this.app.shows(widget);
  }

  mount(): void {
    // An error that a boundary caught is the boundary's to show or to log.
    const ignore = (): void => {};
    const uncaught = (error: unknown, { componentStack }: { componentStack?: string | null }) =>
      this.fail(withComponentStack(error, componentStack));

    this.failure = undefined;
    this.#fiberRoot = reconciler.createContainer(
      this,
      CONCURRENT_ROOT,
      null,
      false,
      null,
      '',
      uncaught,
      ignore,
      ignore,
      ignore,
      null,
    );
    this.#show(this.#element);
  }

  unmount(): void {
    if (this.#fiberRoot) this.#show(null);
    this.#fiberRoot = undefined;
  }

  /**
   * Commits every update that is waiting, but for transitions, and runs their effects. It returns
   * false if React is at work already, further up the stack.
   */
  settle(): boolean {
    if (reconciler.flushSyncWork()) return false;

    for (let round = 0; round < MAX_ROUNDS && this.#fiberRoot && !this.failure; round++) {
      reconciler.flushPassiveEffects();
      if (this.#updatesSeen === updateCount()) break;

      // An urgent update that changes nothing takes along those that would wait for a later turn.
      this.#updatesSeen = updateCount();
      reconciler.updateContainerSync(this.#shown, this.#fiberRoot);
      reconciler.flushSyncWork();
    }
    for (const [instance, control] of this.edited) {
      this.edited.delete(instance);
      control();
    }
    return true;
  }

  fail(error: unknown): void {
    this.failure ??= { error };
    queueMicrotask(() => this.endIfFailed());
  }

  /** A listener hears of the error, but cannot keep the app going: React has dropped the whole tree. */
  endIfFailed(): void {
    const { app, failure } = this;
    if (!failure || !app.running) return;

    app.reportError(failure.error);
    if (app.running) app.exit();
  }

  #show(element: ReactNode): void {
    this.#shown = element;
    reconciler.updateContainerSync(element, this.#fiberRoot);
    this.settle();
  }
}

/** Node prints an error's `stack`, so that is where the components go. */
function withComponentStack(thrown: unknown, stack: string | null | undefined): unknown {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown });
  if (stack) Reflect.set(error, 'stack', `${error.stack}\n\nIn the components:${stack}`);
  return error;
}
