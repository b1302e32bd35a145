import { type Color, check, is, type Options, type Property, type Rule } from '@mullion/core';
import { decimalsRule, formatValue, type Unit, unitRule } from './axes/units.ts';
import { type Threshold, thresholdColor, thresholdsRule } from './marks/colors.ts';
import { oneLine } from './marks/labels.ts';
import { reading } from './series/points.ts';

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

/** A value as it is shown. It has no colour unless a mapping or a threshold gives it one. */
export interface Shown {
  readonly text: string;
  readonly color: Color | undefined;
}

/** What every widget that writes values has, beside its unit. */
export interface FormatProps {
  /** The digits after the point. Left out, there are about three digits in all. */
  decimals: number | undefined;
  /**
   * Text and colours that stand in for some values. The first that matches is used.
   * @defaultValue `[]`
   */
  mappings: readonly Mapping[];
}

export const datumRule: Rule = {
  expected: 'a number, a string or null',
  test: (value) => value == null || typeof value === 'number' || typeof value === 'string',
};

const end = is.number({ min: -Infinity, max: Infinity });
const mappingShape = is.shape({
  value: datumRule,
  from: end,
  to: end,
  when: is.callback,
  text: is.either(is.string, is.callback),
  color: is.color,
});

/** A mapping with the keys of all its forms. */
type AnyMapping = Pick<Mapping, 'text' | 'color'> &
  Options<{ value: Datum; from: number; to: number; when: (value: Datum) => boolean }>;

function hasOneTest({ value, from, to, when }: AnyMapping): boolean {
  return Number(value !== undefined) + Number((from ?? to) != null) + Number(when != null) <= 1;
}

const mappingsRule = is.array({
  expected: mappingShape.expected,
  test: (value) => mappingShape.test(value) && hasOneTest(value as AnyMapping),
  explain: (value) =>
    mappingShape.explain?.(value) ?? " may have only one of 'value', 'when' and a range.",
});

/** The rule of each key of a `ValueFormat`. */
export const formatFields: Readonly<Record<keyof ValueFormat, Rule>> = {
  unit: unitRule,
  decimals: decimalsRule,
  thresholds: thresholdsRule,
  mappings: mappingsRule,
};

const FORMAT_KEYS = Object.keys(formatFields) as (keyof ValueFormat)[];

export const formatProperties: {
  readonly decimals: Property<number | undefined>;
  readonly mappings: Property<readonly Mapping[]> & { readonly default: readonly Mapping[] };
} = {
  decimals: { rule: decimalsRule, affects: 'layout' },
  mappings: { rule: mappingsRule, default: [], affects: 'layout' },
};

/** A format, with another's keys where it has none. */
export function formatOf(own: ValueFormat, defaults: ValueFormat): ValueFormat {
  return {
    unit: own.unit ?? defaults.unit,
    decimals: own.decimals ?? defaults.decimals,
    thresholds: own.thresholds ?? defaults.thresholds,
    mappings: own.mappings ?? defaults.mappings,
  };
}

/**
 * The text and the colour that every widget gives a value. Other keys of `format` are ignored, so a
 * column or a series can be passed as it is.
 *
 * @example displayValue(0.93, { unit: 'ratio', thresholds: [{ value: 0.9 }] }); // 93%, 'danger'
 */
export function displayValue(
  value: Datum | undefined,
  format: ValueFormat,
): { text: string; color: Color | undefined } {
  check('displayValue: value', value, datumRule);
  check('displayValue: format', format, is.object);
  for (const name of FORMAT_KEYS) {
    const given = format[name];
    if (given != null) check(`displayValue: format.${name}`, given, formatFields[name]);
  }
  return show(value, format);
}

/** The same for a format that has been checked. `digits` count only where it has no `decimals`. */
export function show(value: Datum | undefined, format: ValueFormat, digits?: number): Shown {
  const { unit, decimals, thresholds } = format;
  const mapping = mappingFor(value, format);
  const mapped = typeof mapping?.text === 'function' ? mapping.text(value ?? null) : mapping?.text;
  const isText = typeof value === 'string';
  const text =
    mapped ?? (isText ? value : formatValue(value, unit ?? 'number', { digits, decimals }));
  const color =
    mapping?.color ?? (isText ? undefined : thresholdColor(thresholds ?? [], reading(value)));

  return { text: oneLine(String(text)), color };
}

export function mappingFor(value: Datum | undefined, format: ValueFormat): Mapping | undefined {
  return format.mappings?.find((mapping) => matches(mapping, value ?? null));
}

function matches({ value: wanted, from, to, when }: AnyMapping, value: Datum): boolean {
  if (when) return when(value);
  if (wanted === null || value === null) return wanted === value;
  // Text that was read from a program is the same value as the number that it spells.
  if (wanted !== undefined) return String(wanted) === String(value);
  return typeof value === 'number' && value >= (from ?? -Infinity) && value <= (to ?? Infinity);
}
