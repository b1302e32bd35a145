import {
  type Box as BoxWidget,
  check,
  type Options,
  type Rule,
  type TextProps,
  type TextStyle,
  type Text as TextWidget,
  Widget,
  type WidgetProps,
} from '@mullion/core';
import type { FunctionComponent, ReactElement } from 'react';
import { replaceElements } from './host/element-props.ts';
import type { Props } from './host/instance.ts';
import type { ElementType } from './host/reconciler.ts';
import { React } from './peers.ts';
import type { ComponentOf, PropsOf } from './props.ts';

/**
 * Holds other elements: in a column, unless `flexDirection` says otherwise.
 *
 * @example <Box flexDirection="row" gap={1} border="round">{children}</Box>
 */
export const Box: FunctionComponent<PropsOf<BoxWidget, Options<WidgetProps>>> =
  'Box' satisfies ElementType as never;

/**
 * Shows strings and numbers. Inside another `Text` it is a span, and takes only a style.
 *
 * @example <Text>load <Text fg="danger" bold>{load}%</Text></Text>
 */
export const Text: FunctionComponent<PropsOf<TextWidget, Options<TextProps> & TextStyle>> =
  'Text' satisfies ElementType as never;

const classRule: Rule = {
  expected: 'a class that extends Widget',
  test: (value) =>
    typeof value === 'function' && (value === Widget || value.prototype instanceof Widget),
};

const components = new WeakMap<object, FunctionComponent<Props>>();
const NONE: readonly string[] = [];

function componentOf(type: { readonly name: string }): FunctionComponent<Props> {
  function Component(given: Props): ReactElement {
    const slots: ReactElement[] = [];
    const replaced = replaceElements(given, (element, path) =>
      slots.push(React.createElement('slot', { key: path, path } as object, element)),
    );

    const props = { type, given, slotted: replaced ? Object.keys(replaced) : NONE, ref: given.ref };
    return React.createElement('widget', props, given.children as ReactElement, slots);
  }

  Component.displayName = type.name;
  return Component;
}

/**
 * A component for any widget class. Its props are the widget's properties, `onChange` is its
 * `change` event, and `ref` is the widget. One class always gives the same component.
 *
 * @example
 * const Level = component(Gauge);
 * const Pods = component(Table<Pod>);
 */
export function component<Class extends new (options: never) => Widget>(
  type: Class,
): ComponentOf<Class> {
  check('component: the first argument', type, classRule);

  if (!components.has(type)) components.set(type, componentOf(type));
  return components.get(type) as never;
}
