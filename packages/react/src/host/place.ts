import type { Widget } from '@mullion/core';
import { Instance } from './instance.ts';
import { Slot } from './slot.ts';

/** The little that is read of React's own tree. No public API tells a hook what it is inside. */
export interface Fiber {
  readonly child: Fiber | null;
  readonly sibling: Fiber | null;
  readonly stateNode: unknown;
  readonly memoizedState: Hook | null;
}

interface Hook {
  readonly memoizedState: unknown;
  readonly next?: Hook | null;
}

/** Where a component is among the widgets. The component keeps it as state, and is found by it. */
export class Place {
  /** The nearest element above the component, which is the same for as long as it is mounted. */
  #parent: Instance | undefined;

  /** The widget that the component is in. One walk of the tree finds those of all components. */
  widgetIn(tree: Fiber, top: Instance): Widget | undefined {
    if (!this.#parent) Place.#findAll(tree.child, top);

    for (let each = this.#parent; each; each = each.parent) {
      const widget = each instanceof Slot ? each.held : each.widget;
      if (widget) return widget;
    }
    return undefined;
  }

  static #findAll(first: Fiber | null, parent: Instance): void {
    for (let fiber = first; fiber; fiber = fiber.sibling) {
      const { stateNode, child } = fiber;
      const hooks = stateNode === null ? fiber.memoizedState : null;
      for (let hook: Hook | null | undefined = hooks; hook; hook = hook.next)
        if (hook.memoizedState instanceof Place) hook.memoizedState.#parent = parent;

      Place.#findAll(child, stateNode instanceof Instance ? stateNode : parent);
    }
  }
}
