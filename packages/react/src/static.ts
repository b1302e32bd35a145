import { type Box, check, is, type Rule } from '@mullion/core';
import type { ReactElement, ReactNode } from 'react';
import { useApp } from './hooks.ts';
import { React } from './peers.ts';

export interface StaticProps<Item> {
  /** A list that grows at its end. To begin another, give the `Static` a new `key`. */
  items: readonly Item[];
  /** Is called for each item when it is new. */
  children: (item: Item, index: number) => ReactNode;
}

// `is.array` would visit every item in every render.
const itemsRule: Rule = { expected: 'an array', test: Array.isArray };

/**
 * Prints each new item once, above the app, as `app.print` does. It takes no room, and an item is
 * unmounted as soon as it is printed.
 *
 * @example <Static items={done}>{(step) => <Text>✓ {step}</Text>}</Static>
 */
export function Static<Item>({ items, children }: StaticProps<Item>): ReactElement | null {
  check('Static.items', items, itemsRule);
  check('Static.children', children, is.callback);

  const app = useApp();
  const page = React.useRef<Box>(null);
  const printed = React.useRef<Box>(null);
  const [count, setCount] = React.useState(0);
  const { length } = items;

  React.useLayoutEffect(() => {
    // `StrictMode` and `Suspense` run an effect again for the same page.
    if (page.current && page.current !== printed.current) app.print(page.current);
    printed.current = page.current;
    setCount(length);
  }, [app, length, count]);

  if (length <= count) return null;

  const fresh = items
    .slice(count)
    .map((item, at) =>
      React.createElement(React.Fragment, { key: at }, children(item, count + at)),
    );
  return React.createElement('slot', null, React.createElement('Box', { ref: page }, fresh));
}
