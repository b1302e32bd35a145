import type { UiEvent, Widget } from '@mullion/core';
import type { FunctionComponent, ReactElement, ReactNode, Ref } from 'react';

/** The details of each event that a widget raises, by name. */
export type EventsOf<W> = W extends { '~events'?(events: infer Events): void } ? Events : never;

/** The event that a listener gets, from its details. */
export type ListenerEvent<Details, Owner> = Details &
  UiEvent<Details extends { target: infer Target } ? Target : Owner>;

export type EventHandlerProps<W, Events = EventsOf<W>> = {
  [Type in keyof Events & string as `on${Capitalize<Type>}`]?:
    | ((event: ListenerEvent<Events[Type], W>) => unknown)
    | null
    | undefined;
};

export type WidgetOrElement<T> = T extends Widget ? T | ReactElement : T;
export type WithElementFields<T> = [Extract<T[keyof T], Widget>] extends [never]
  ? T
  : { [K in keyof T]: WidgetOrElement<T[K]> };

/** Where a property holds a widget, as itself, an item, a field or an item's field, an element will do. */
export type WithElements<T> = T extends Widget
  ? T | ReactElement
  : T extends readonly (infer Item)[]
    ? [Extract<Item | Item[keyof Item], Widget>] extends [never]
      ? T
      : readonly (Item extends Widget ? WidgetOrElement<Item> : WithElementFields<Item>)[]
    : T extends object
      ? WithElementFields<T>
      : T;

/** The props of a widget's component, from the widget and the options of its constructor. */
export type PropsOf<W extends Widget, Options> = {
  [K in keyof Options as Exclude<K, 'children'>]: WithElements<Options[K]>;
} & EventHandlerProps<W> & {
    children?: ReactNode;
    /** The widget itself. */
    ref?: Ref<W> | undefined;
    /** Takes the focus when it is mounted, and whenever this becomes true. */
    autoFocus?: boolean | undefined;
  };

/** The props of the component for a widget class. */
export type PropsOfClass<Class extends new (options: never) => Widget> = PropsOf<
  InstanceType<Class>,
  NonNullable<ConstructorParameters<Class>[0]>
>;

export type ComponentOf<Class extends new (options: never) => Widget> = FunctionComponent<
  PropsOfClass<Class>
>;
