import type { Options, Widget, WidgetProps } from '@mullion/core';

export type Patch = Options<Omit<WidgetProps, 'children'>>;
type Values = Record<string, unknown>;

interface Overridden {
  /** In the order that they came. The last one to name a property wins. */
  readonly patches: Map<Overrides, Patch>;
  /** The widget's own values, to go back to. */
  readonly own: Values;
  applied: Values;
}

const overridden = new WeakMap<Widget, Overridden>();

/** Clears what would keep a widget from taking exactly the rectangle that it is given. */
export const UNCONSTRAINED: Patch = {
  minWidth: null,
  minHeight: null,
  maxWidth: null,
  maxHeight: null,
  aspectRatio: null,
  right: null,
  bottom: null,
  marginTop: 0,
  marginRight: 0,
  marginBottom: 0,
  marginLeft: 0,
};

/**
 * Sets properties of other widgets for a while, and then gives them their own values back. Several
 * can hold the same widget, as when a panel in a grid is zoomed.
 */
export class Overrides {
  #held = new Map<Widget, Patch>();

  /** Replaces all that this has set. A widget that is no longer named is let go. */
  set(patches: Iterable<readonly [Widget, Patch]>): void {
    const before = this.#held;
    this.#held = new Map(patches);

    for (const [widget, patch] of this.#held) apply(widget, this, patch);
    for (const widget of before.keys()) if (!this.#held.has(widget)) apply(widget, this, undefined);
  }
}

function apply(widget: Widget, owner: Overrides, patch: Patch | undefined): void {
  const state: Overridden = overridden.get(widget) ?? { patches: new Map(), own: {}, applied: {} };
  overridden.set(widget, state);
  if (patch) state.patches.set(owner, patch);
  else state.patches.delete(owner);

  const properties = widget as unknown as Values;
  const { own, applied } = state;
  const wanted: Values = Object.assign({}, ...state.patches.values());
  state.applied = {};

  for (const name of Object.keys({ ...applied, ...wanted })) {
    // A value that is not the one applied was set by the widget's user, and is its own from now on.
    if (!(name in applied) || properties[name] !== applied[name]) own[name] = properties[name];

    properties[name] = name in wanted ? wanted[name] : own[name];
    if (name in wanted) state.applied[name] = properties[name];
  }
}
