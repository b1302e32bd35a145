import {
  type App,
  check,
  type Dispose,
  is,
  type KeyEvent,
  type Options,
  type Widget,
} from '@mullion/core';
import type { RefObject } from 'react';
import { useApp, useLatest } from './hooks.ts';
import { Place } from './host/place.ts';
import { LayerContext } from './layers.ts';
import { React } from './peers.ts';
import { RootContext } from './root.ts';

export type KeyOptions = Options<{
  /** A word or two for key hints and help. A binding without one is not listed. */
  description: string;
  /**
   * The key works only while the focus is in this widget.
   * @defaultValue the `Modal` or `Popup` that the component is in, or else the app
   */
  target: RefObject<Widget | null>;
  /** @defaultValue `false` */
  disabled: boolean;
}>;

interface Bound {
  /** When its component was first rendered. */
  readonly rank: number;
  readonly bind: () => Dispose;
  unbind: Dispose;
}

const optionsRule = is.shape({ description: is.string, target: is.object, disabled: is.boolean });
const boundTo = new WeakMap<App | Widget, Bound[]>();
let ranks = 0;

/** The newest binding wins, but a child's effects run before its parent's. This puts the child's last. */
function bindInRank(owner: App | Widget, rank: number, bind: () => Dispose): Dispose {
  const all = boundTo.get(owner) ?? [];
  boundTo.set(owner, all);

  const bound: Bound = { rank, bind, unbind: bind() };
  const at = all.findLastIndex((other) => other.rank < rank) + 1;
  for (const later of all.slice(at)) {
    later.unbind();
    later.unbind = later.bind();
  }
  all.splice(at, 0, bound);

  return () => {
    all.splice(all.indexOf(bound), 1);
    bound.unbind();
  };
}

/**
 * Binds a key, or any of several, while the component is in sight. A handler that returns `false`
 * lets the key go on. Of two components that bind one key, the inner or the later gets it first.
 *
 * @example useKey('q', () => app.exit(), { description: 'quit' });
 */
export function useKey(
  keys: string | readonly string[],
  handler: (event: KeyEvent) => unknown,
  options?: KeyOptions,
): void {
  check('useKey: handler', handler, is.callback);
  check('useKey: options', options ?? {}, optionsRule);

  const { description, target, disabled } = options ?? {};
  const app = useApp();
  const layer = React.useContext(LayerContext);
  const root = React.useContext(RootContext)!;
  const [place] = React.useState(() => new Place());
  const latest = useLatest(handler);
  const [rank] = React.useState(() => ranks++);
  const [widget, setWidget] = React.useState<Widget | null>(null);
  const scope = layer === 'base' ? app : layer;
  const owner = target ? widget : scope;

  // A ref says nothing when it changes, and an ancestor's is not set yet in a layout effect.
  React.useEffect(() => {
    if (target) setWidget(target.current);
  });

  React.useLayoutEffect(() => {
    if (!owner || disabled) return;

    const when = target ? undefined : () => root.shows(place);
    return bindInRank(owner, rank, () =>
      owner.bind(keys, (event) => latest.current(event), { description, when }),
    );
  }, [owner, disabled, description, JSON.stringify(keys)]);
}
