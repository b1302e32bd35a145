// What `KeyHints` and `Help` share: bindings to show, kept up to date.
import {
  type Binding,
  type Description,
  type Dispose,
  is,
  normalizeKey,
  type Properties,
  type Rule,
  type Widget,
  type WidgetProps,
} from '@mullion/core';

export interface BindingListProps extends WidgetProps {
  /** Left out, they are those in force, and they follow the focus. */
  bindings: readonly Binding[] | undefined;
}

type BindingList = Widget & BindingListProps;

const keyRule: Rule = {
  expected: "a key such as 'ctrl+up'",
  test(value) {
    try {
      return keysOf(value as string).every(normalizeKey);
    } catch {
      return false;
    }
  },
};

const bindingRule = is.shape(
  { keys: is.array(keyRule), description: is.string, priority: is.number(), after: is.string },
  { required: ['keys', 'description'] },
);

export const bindingListProperties: Properties<BindingListProps> = {
  bindings: { rule: is.array(bindingRule), affects: 'layout' },
};

export function followBindings(list: BindingList): void {
  let stop: Dispose | undefined;
  list.on('mount', () => {
    stop = list.app?.on('bindingsChange', () => list.invalidate('layout'));
  });
  list.on('unmount', () => stop?.());
}

/** The keys of a sequence, or a key by itself. */
export function keysOf(sequence: string): string[] {
  return sequence.split(/(?<=\S) +(?=\S)/);
}

export function listedBindings(list: BindingList): readonly Binding[] {
  return list.bindings ?? list.app?.bindings() ?? [];
}

/** The app's own come before those that widgets bind for themselves. */
export function byPriority(a: Binding, b: Binding): number {
  return (b.priority ?? 0) - (a.priority ?? 0);
}

export function describeBindings(list: BindingList): Description[] {
  return listedBindings(list).map(({ keys, description }) => ({
    role: 'listitem',
    label: description,
    value: keys,
    children: [],
  }));
}
