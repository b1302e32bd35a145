import { Box } from '@mullion/core';
import type ReactReconciler from 'react-reconciler';
import { createReconciler, React } from '../peers.ts';
import { ComponentInstance, type ComponentProps } from './component-instance.ts';
import type { Instance, Props, Tree } from './instance.ts';
import { Slot } from './slot.ts';
import { isPlain, Run, TextInstance } from './text.ts';
import { WidgetInstance } from './widget-instance.ts';

/** `Box` and `Text` are most of any app, so they are elements of their own, with no function around them. */
export type ElementType = 'Box' | 'Text' | 'widget' | 'slot';

export interface Container extends Tree {
  readonly top: Instance;
  /** Something was thrown where no error boundary can catch it. */
  fail(error: unknown): void;
}

type Place = typeof IN_BOX;
const IN_BOX = { inText: false };
const IN_TEXT = { inText: true };

// React's numbers for priorities. `react-reconciler/constants` would be one more module to load.
const NO_PRIORITY = 0;
const DEFAULT_PRIORITY = 32;

let priority = NO_PRIORITY;
let updates = 0;

/** Grows with each update that any component asks for, transitions apart. */
export const updateCount = (): number => updates;

function createInstance(type: string, props: Props, tree: Tree, { inText }: Place): Instance {
  if (type === 'Text') return inText ? new Run(tree, props) : new TextInstance(tree, props);
  if (type === 'slot') return new Slot(tree, props);

  const name = type === 'widget' ? (props as ComponentProps).type.name : type;
  if (inText) throw new TypeError(`<${name}> cannot be inside <Text>, which holds only text.`);
  if (type === 'Box') return new WidgetInstance(tree, Box, props);
  if (type === 'widget') return new ComponentInstance(tree, props as ComponentProps);
  throw new TypeError(`A terminal has no <${type}>. Use Box, Text or component(AnyWidget).`);
}

function createTextInstance(text: string, tree: Tree, { inText }: Place): Instance {
  if (inText) return new Run(tree, { children: text });
  throw new TypeError(`The text ${JSON.stringify(text.slice(0, 40))} must be inside <Text>.`);
}

function syncStale(container: Container): void {
  for (const instance of container.stale) {
    container.stale.delete(instance);
    try {
      instance.sync();
    } catch (error) {
      container.fail(error);
    }
  }
}

const nothing = (): void => {};
const never = (): boolean => false;
const none = (): null => null;

const mutation = {
  supportsMutation: true,
  createInstance,
  createTextInstance,
  getRootHostContext: () => IN_BOX,
  getChildHostContext: (_: Place, type: string) => (type === 'Text' ? IN_TEXT : IN_BOX),
  shouldSetTextContent: (type: string, props: Props) => type === 'Text' && isPlain(props.children),
  appendInitialChild: (parent: Instance, child: Instance) => parent.append(child),
  finalizeInitialChildren(instance: Instance) {
    instance.finish();
    return false;
  },
  getPublicInstance: (instance: Instance) => instance.widget ?? instance,

  appendChild: (parent: Instance, child: Instance) => parent.insert(child),
  insertBefore: (parent: Instance, child: Instance, next: Instance) => parent.insert(child, next),
  removeChild: (parent: Instance, child: Instance) => parent.remove(child),
  appendChildToContainer: ({ top }: Container, child: Instance) => top.insert(child),
  insertInContainerBefore: ({ top }: Container, child: Instance, next: Instance) =>
    top.insert(child, next),
  removeChildFromContainer: ({ top }: Container, child: Instance) => top.remove(child),
  clearContainer: nothing,

  commitUpdate: (instance: Instance, _type: string, _old: Props, props: Props) =>
    instance.update(props),
  commitTextUpdate: (run: Instance, _old: string, text: string) => run.update({ children: text }),
  resetTextContent: (instance: Instance) => instance.touch(),
  hideInstance: (instance: Instance) => instance.setHidden(true),
  hideTextInstance: (instance: Instance) => instance.setHidden(true),
  unhideInstance: (instance: Instance) => instance.setHidden(false),
  unhideTextInstance: (instance: Instance) => instance.setHidden(false),
  detachDeletedInstance: (instance: Instance) => instance.release(),
  prepareForCommit: none,
  resetAfterCommit: syncStale,
};

const scheduling = {
  supportsMicrotasks: true,
  scheduleMicrotask: queueMicrotask,
  scheduleTimeout: setTimeout,
  cancelTimeout: clearTimeout,
  noTimeout: -1,
  getCurrentUpdatePriority: () => priority,
  setCurrentUpdatePriority(next: number) {
    priority = next;
  },
  resolveUpdatePriority() {
    updates++;
    return priority || DEFAULT_PRIORITY;
  },
  shouldAttemptEagerTransition: never,
  trackSchedulerEvent: nothing,
  resolveEventType: none,
  // React's mark for an update that no event caused.
  resolveEventTimeStamp: () => -1.1,
};

/** What a browser has and a terminal does not: images to wait for, forms' actions and animations. */
const absent = {
  maySuspendCommit: never,
  maySuspendCommitOnUpdate: never,
  maySuspendCommitInSyncRender: never,
  startSuspendingCommit: none,
  waitForCommitToBeReady: none,
  NotPendingTransition: null,
  HostTransitionContext: React.createContext(null),
  createFragmentInstance: none,

  suspendOnActiveViewTransition: nothing,
  measureInstance: none,
  wasInstanceInViewport: never,
  applyViewTransitionName: nothing,
  restoreViewTransitionName: nothing,
  restoreRootViewTransitionName: nothing,
  createViewTransitionInstance: none,
  startViewTransition(_state: unknown, _root: unknown, _types: unknown, ...steps: (() => void)[]) {
    const [mutate, layOut, _animate, spawnWork] = steps;
    for (const step of [mutate, layOut, spawnWork]) step!();
    return null;
  },
};

type Reconciler = ReturnType<typeof ReactReconciler>;

/**
 * Where the console has `timeStamp`, React's development build records each render for a browser's
 * profiler. React 19.2 never clears those records, and Node keeps them all.
 */
function createUnprofiled(config: object): Reconciler {
  const { timeStamp } = console;
  Reflect.set(console, 'timeStamp', undefined);
  try {
    return createReconciler(config as never);
  } finally {
    Reflect.set(console, 'timeStamp', timeStamp);
  }
}

export const reconciler: Reconciler = createUnprofiled({
  rendererPackageName: 'mullion',
  isPrimaryRenderer: true,
  ...mutation,
  ...scheduling,
  ...absent,
});
