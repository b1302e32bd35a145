import { check, is, type Options, type Rule } from '@mullion/core';

/** The units that are built in. `'percent'` runs to 100, and `'ratio'` to 1. */
export type UnitName =
  | 'number'
  | 'si'
  | 'percent'
  | 'ratio'
  | 'bytes'
  | 'bytes/s'
  | 'bits/s'
  | '/s'
  | 'seconds'
  | 'milliseconds';

/**
 * How values are written: a name, a suffix for a plain number, or a function of your own.
 *
 * @example new Gauge({ value: 61, unit: { suffix: '°C' } });
 */
export type Unit = UnitName | { readonly suffix: string } | ((value: number) => string);

/** What is written where there is no value. */
export const MISSING = '–';

/** Enough to tell any two numbers apart. */
export const MAX_DIGITS = 17;

/** Writes a finite value that is not negative, to some significant digits. */
type Writer = (value: number, digits: number) => string;

/** Zeros at the end stay if they come of rounding, so that a live figure keeps its width. */
function decimal(value: number, digits: number, maxDecimals = Infinity): string {
  if (value === 0) return '0';
  if (value >= 1e15 || value < 1e-6)
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');

  const magnitude = Math.floor(Math.log10(Number(value.toPrecision(digits))));
  const text = value.toFixed(Math.max(0, Math.min(digits - 1 - magnitude, maxDecimals)));
  const exact = digits < 15 && Math.abs(Number(text) - value) <= value * 1e-14;
  return exact ? String(Number(text)) : text;
}

/** At the usual three digits, no more than `decimals`, unless that would hide a small value. */
function brief(value: number, digits: number, decimals: number): string {
  if (digits > 3) return decimal(value, digits);
  return value < 10 ** -decimals ? decimal(value, 1) : decimal(value, digits, decimals);
}

function plain(value: number, digits: number): string {
  const text = decimal(value, digits);
  return value < 10_000
    ? text
    : text.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** Divides by `base` until the figure is under 1000, and names the power. */
function prefixed(base: number, suffixes: readonly string[], decimals = 2): Writer {
  return (value, digits) => {
    let power = 0;
    const limit = digits > 3 ? base : 1000;
    while (Number((value / base ** power).toPrecision(digits)) >= limit) {
      if (++power === suffixes.length) return decimal(value, digits) + suffixes[0];
    }
    return brief(value / base ** power, digits, power === 0 ? decimals : 2) + suffixes[power];
  };
}

const large = (unit: string, gap = ''): string[] =>
  ['', ...'kMGTPE'].map((prefix) => gap + prefix + unit);
const binary = (unit: string): Writer =>
  prefixed(1024, [` ${unit}`, ...[...'KMGTPE'].map((prefix) => ` ${prefix}i${unit}`)], 0);

const aboveOne = prefixed(1000, large(''));
const belowOne = prefixed(1000, ['n', 'µ', 'm', '']);
const shortTime = prefixed(1000, [' ns', ' µs', ' ms', ' s']);

const TIME_PARTS = [
  [86_400, 'd'],
  [3600, 'h'],
  [60, 'm'],
  [1, 's'],
] as const;

function duration(seconds: number, digits: number): string {
  if (seconds === 0) return '0 s';
  if (seconds < 1e-9 || seconds >= 1e10) return `${decimal(seconds, digits)} s`;
  if (Number(seconds.toPrecision(digits)) < 60) return shortTime(seconds * 1e9, digits);

  // Three digits are worth two parts, and each digit more another, and then decimals.
  const top = TIME_PARTS.findIndex(([size]) => Math.round(seconds) >= size);
  const parts = TIME_PARTS.slice(top, top + Math.max(1, digits - 1));
  const decimals = Math.max(0, digits - 1 - parts.length);
  const least = parts.at(-1)![0];
  const total = Number((seconds / least).toFixed(decimals)) * least;

  return TIME_PARTS.map(([size, name], index) => {
    const count = (total % (TIME_PARTS[index - 1]?.[0] ?? Infinity)) / size;
    const shown = size === 1 ? Number(count.toFixed(decimals)) : Math.floor(count);
    return shown > 0 ? shown + name : '';
  })
    .filter(Boolean)
    .join(' ');
}

const WRITERS: Readonly<Record<UnitName, Writer>> = {
  number: plain,
  si: (value, digits) =>
    value >= 1e-9 && value < 1 ? belowOne(value * 1e9, digits) : aboveOne(value, digits),
  percent: (value, digits) => `${brief(value, digits, 1)}%`,
  ratio: (value, digits) => `${brief(Math.min(value * 100, Number.MAX_VALUE), digits, 1)}%`,
  bytes: binary('B'),
  'bytes/s': binary('B/s'),
  'bits/s': prefixed(1000, large('bit/s', ' '), 0),
  '/s': prefixed(1000, large('/s')),
  seconds: duration,
  milliseconds: (value, digits) => (value === 0 ? '0 ms' : duration(value / 1000, digits)),
};

const nameRule = is.oneOf(...Object.keys(WRITERS));
const suffixRule = is.shape({ suffix: is.string }, { required: ['suffix'] });
const optionsRule = is.shape({ digits: is.integer({ min: 1, max: MAX_DIGITS }) });

export const unitRule: Rule = {
  ...is.either(nameRule, { ...suffixRule, expected: '{ suffix }' }, is.callback),
  explain: (value) => (is.object.test(value) ? suffixRule : nameRule).explain?.(value),
};

/**
 * A value as the charts write it. One that is missing or not finite is a dash.
 *
 * @example formatValue(1536, 'bytes'); // '1.5 KiB'
 */
export function formatValue(
  value: number | null | undefined,
  unit: Unit,
  options?: Options<{
    /**
     * Significant digits. The whole part of a figure is never rounded to them.
     * @defaultValue `3`
     */
    digits: number;
  }>,
): string {
  check('formatValue: unit', unit, unitRule);
  if (options) check('formatValue: options', options, optionsRule);
  if (value == null) return MISSING;

  check('formatValue: value', value, is.figure);
  if (!Number.isFinite(value)) return MISSING;
  if (typeof unit === 'function') return String(unit(value));

  const size = Math.abs(value);
  const digits = options?.digits ?? 3;
  const text =
    typeof unit === 'string' ? WRITERS[unit](size, digits) : plain(size, digits) + unit.suffix;
  return value < 0 ? `-${text}` : text;
}
