// What Mullion's own panel types have in common: their options in a file are schemas, with descriptions.
import type { Widget } from '@mullion/core';
import type { Settings, Transform } from '@mullion/data/dataset/dataset.ts';
import type { Gradient } from '@mullion/widgets';
import { reducer } from '../schema/transform-schema.ts';
import {
  color,
  either,
  integer,
  list,
  number,
  oneOf,
  optional,
  type Schema,
  span,
} from '../schema/values.ts';
import type { PanelType, Presentation } from './panel-type.ts';

type Field<Value = unknown> = Schema<Value | undefined>;

export interface BuiltInType<Shows extends Widget = Widget> extends PanelType<Shows, object> {
  /** A `Panel` that is given a widget of this class has this type. */
  readonly widget: abstract new (
    ...args: never[]
  ) => Shows;
  /** The widget's options that a file can give. The compiler checks each against the widget. */
  readonly fields?: { readonly [K in keyof Shows]?: Field<Shows[K]> };
  /** It has something to show without a `source`. */
  readonly needsNoSource?: boolean;
  /** The keys that are the panel's, and not its widget's. */
  readonly panelFields?: Readonly<Record<string, Field>>;
  /** What is wrong with those keys together, in words that follow the panel's name. */
  findMistake?(given: never): string | undefined;
  /** What those keys mean, where they are not the panel's own `reduce`, `order`, `limit` or `window`. */
  translate?(given: never): {
    readonly options?: object;
    readonly presentation?: Presentation;
    readonly settings?: Settings;
    readonly transforms?: readonly Transform[];
  };
}

export const gradient: Field<Gradient> = optional(
  either<Gradient>(Array.isArray, list(color), color),
  'A colour, or a list of them from low to high.',
);
export const window: Field<number> = optional(span(1000), 'How much time is in view.');
export const legend: Field<'auto' | 'none'> = optional(oneOf(['auto', 'none']));
export const wrap: Field<'word' | 'character' | 'none'> = optional(
  oneOf(['word', 'character', 'none']),
);
export const textAlign: Field<'left' | 'center' | 'right'> = optional(
  oneOf(['left', 'center', 'right']),
);
export const cells: Field<number> = optional(integer({ min: 0, max: 10_000 }));

export const bounds: Readonly<Record<'min' | 'max', Field<number>>> = {
  min: optional(number(), 'The low end of the range.'),
  max: optional(number(), 'The high end of the range.'),
};

export const ranking: Readonly<Record<'order' | 'limit', Field>> = {
  order: optional(oneOf(['ascending', 'descending']), 'Orders them by value.'),
  limit: optional(
    integer({ min: 1 }),
    'Keeps only so many: the highest, unless there is another order.',
  ),
};
export const reduce: Field = optional(
  reducer,
  'Makes each figure of all the time in view, and not of the latest value.',
);
export const trend: Field<'auto' | 'percent' | 'none'> = optional(
  oneOf(['auto', 'percent', 'none']),
  'How the change since the start of the time in view is written.',
);
export const better: Field<'higher' | 'lower'> = optional(
  oneOf(['higher', 'lower']),
  'Which way is good news.',
);
