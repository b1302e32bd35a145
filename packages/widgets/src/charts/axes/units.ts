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

/** How exactly a value is written. With neither, it has about three digits. */
export interface Precision {
  /** Significant digits. */
  readonly digits?: number | undefined;
  /** The digits after the point. They win over `digits`. */
  readonly decimals?: number | undefined;
}

/** A unit of your own that can be written more or less exactly. */
export interface CustomUnit {
  /** It gets `digits` only where an axis or a crosshair needs more than usual. */
  write(value: number, precision: Precision): string;
  /** The unit whose ticks are round for this one too, and which says if it is a percentage. */
  readonly like?: UnitName | null | undefined;
}

/**
 * How values are written: a name, a suffix for a plain number, or a function of your own.
 *
 * @example new Gauge({ value: 61, unit: { suffix: '°C' } });
 */
export type Unit =
  UnitName | { readonly suffix: string } | CustomUnit | ((value: number) => string);

/** What is written where there is no value. */
export const MISSING = '–';

/** Enough to tell any two numbers apart. */
export const MAX_DIGITS = 17;

export const USUAL_DIGITS = 3;

/** A percentage that differs from 100 only past this many decimals is an error of arithmetic. */
const MAX_PERCENT_DECIMALS = 11;

/** Writes a finite value that is not negative, to some significant digits or `fixed` decimals. */
type Writer = (value: number, digits: number, fixed?: number) => string;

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
function brief(value: number, digits: number, decimals: number, fixed?: number): string {
  if (fixed !== undefined && value < 1e15) return value.toFixed(fixed);
  if (digits > USUAL_DIGITS) return decimal(value, digits);
  return value < 10 ** -decimals ? decimal(value, 1) : decimal(value, digits, decimals);
}

function plain(value: number, digits: number, fixed?: number): string {
  const text = brief(value, digits, Infinity, fixed);
  return value < 10_000
    ? text
    : text.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** Divides by `base` until the figure is under 1000, and names the power. */
function prefixed(base: number, suffixes: readonly string[], decimals = 2): Writer {
  return (value, digits, fixed) => {
    const rounded = (figure: number): number =>
      Number(fixed === undefined ? figure.toPrecision(digits) : figure.toFixed(fixed));
    const limit = digits > USUAL_DIGITS || fixed !== undefined ? base : 1000;

    let power = 0;
    while (rounded(value / base ** power) >= limit) {
      if (++power === suffixes.length) return decimal(value, digits) + suffixes[0];
    }
    const most = power === 0 ? decimals : 2;
    return brief(value / base ** power, digits, most, fixed) + suffixes[power];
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

/** From a minute on it is written in parts, which have no decimals to fix. */
function duration(seconds: number, digits: number, fixed?: number): string {
  if (seconds === 0) return '0 s';
  if (seconds < 1e-9 || seconds >= 1e10) return `${decimal(seconds, digits)} s`;
  if (Number(seconds.toPrecision(digits)) < 60) return shortTime(seconds * 1e9, digits, fixed);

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

const percent: Writer = (value, digits, fixed) => `${brief(value, digits, 1, fixed)}%`;

const WRITERS: Readonly<Record<UnitName, Writer>> = {
  number: plain,
  si: (value, ...precision) =>
    value >= 1e-9 && value < 1
      ? belowOne(value * 1e9, ...precision)
      : aboveOne(value, ...precision),
  percent,
  ratio: (value, ...precision) => percent(Math.min(value * 100, Number.MAX_VALUE), ...precision),
  bytes: binary('B'),
  'bytes/s': binary('B/s'),
  'bits/s': prefixed(1000, large('bit/s', ' '), 0),
  '/s': prefixed(1000, large('/s')),
  seconds: duration,
  milliseconds: (value, ...precision) =>
    value === 0 ? '0 ms' : duration(value / 1000, ...precision),
};

const nameRule = is.oneOf(...Object.keys(WRITERS));
const suffixRule = is.shape({ suffix: is.string }, { required: ['suffix'] });
const customRule = is.shape({ write: is.callback, like: nameRule }, { required: ['write'] });

export const decimalsRule: Rule = is.integer({ min: 0, max: 20 });

export const unitRule: Rule = {
  ...is.either(
    nameRule,
    { ...suffixRule, expected: '{ suffix }' },
    { ...customRule, expected: '{ write }' },
    is.callback,
  ),
  explain(value) {
    if (!is.object.test(value)) return nameRule.explain?.(value);

    const custom = 'write' in (value as object) || 'like' in (value as object);
    return (custom ? customRule : suffixRule).explain?.(value);
  },
};

const optionsRule = is.shape({
  digits: is.integer({ min: 1, max: MAX_DIGITS }),
  decimals: decimalsRule,
});

/** The built-in unit that a unit is, or is like. */
export function familyOf(unit: Unit | null | undefined): UnitName {
  if (typeof unit === 'string') return unit;
  return (unit && 'like' in unit && unit.like) || 'number';
}

/** The value that is 100%, if a unit is a percentage. */
export function wholeOf(unit: Unit | null | undefined): number | undefined {
  const family = familyOf(unit);
  if (family === 'ratio') return 1;
  return family === 'percent' ? 100 : undefined;
}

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
    /** The digits after the point, in place of `digits`. */
    decimals: number;
  }>,
): string {
  check('formatValue: unit', unit, unitRule);
  if (options) check('formatValue: options', options, optionsRule);
  if (value == null) return MISSING;

  check('formatValue: value', value, is.figure);
  if (!Number.isFinite(value)) return MISSING;

  const decimals = options?.decimals ?? undefined;
  const digits = options?.digits === USUAL_DIGITS ? undefined : (options?.digits ?? undefined);
  const text = write(value, unit, { digits, decimals });
  return decimals === undefined ? offTheEnds(text, value, unit) : text;
}

function write(value: number, unit: Unit, precision: Precision): string {
  if (typeof unit === 'function') return String(unit(value));
  if (typeof unit === 'object' && 'write' in unit) return String(unit.write(value, precision));

  const writer = typeof unit === 'string' ? WRITERS[unit] : plain;
  const figure = writer(Math.abs(value), precision.digits ?? USUAL_DIGITS, precision.decimals);
  const sign = value < 0 && /[1-9]/.test(figure) ? '-' : '';
  return sign + figure + (typeof unit === 'string' ? '' : unit.suffix);
}

/** 0% and 100% mean none and all, so a percentage that only rounds to one gets more decimals. */
function offTheEnds(text: string, value: number, unit: Unit): string {
  const whole = wholeOf(unit);
  if (whole === undefined || value === 0 || Math.abs(value) === whole) return text;

  let exact = text;
  for (let decimals = 1; [0, 100].includes(Math.abs(Number.parseFloat(exact))); decimals++) {
    if (decimals > MAX_PERCENT_DECIMALS) return text;
    exact = write(value, unit, { decimals });
  }
  return exact;
}
