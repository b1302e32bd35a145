import type { Color, Options } from '@mullion/core';
import type { Unit } from './axes/units.ts';
import type { Threshold } from './marks/colors.ts';

/** What a widget is given to show. `null` is a value that is missing, which NaN is not. */
export type Datum = number | string | null;

/**
 * Stands text or a colour in for some values.
 *
 * @example { value: 0, text: 'down', color: 'danger' }
 */
export type Mapping = Options<{ text: string | ((value: Datum) => string); color: Color }> &
  (
    | { value: Datum }
    /** Both ends count, and either may be left out. */
    | Options<{ from: number; to: number }>
    | { when: (value: Datum) => boolean }
  );

/** How a value is written and coloured. */
export type ValueFormat = Options<{
  /** @defaultValue `'number'` */
  unit: Unit;
  /** The digits after the point. Left out, there are about three digits in all. */
  decimals: number;
  /** A value takes the colour of the highest that it has reached. */
  thresholds: readonly Threshold[];
  /** The first that matches is used. Its colour wins over a threshold's. */
  mappings: readonly Mapping[];
}>;
