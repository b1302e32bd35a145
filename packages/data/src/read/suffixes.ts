// What the letters after a number mean, given the unit that it is wanted in.
import type { Unit } from '@mullion/widgets';
import { findDurationUnit, millisecondsIn } from './duration.ts';

type Kind = 'size' | 'flow' | 'duration' | 'share' | 'count' | 'rate';

/** What each unit measures, and how many bytes, nanoseconds or hundredths one of it is. */
const UNITS: Readonly<Record<string, readonly [Kind, number]>> = {
  bytes: ['size', 1],
  'bytes/s': ['flow', 1],
  'bits/s': ['flow', 1 / 8],
  seconds: ['duration', 1e9],
  milliseconds: ['duration', 1e6],
  percent: ['share', 1],
  ratio: ['share', 100],
  si: ['count', 1],
  '/s': ['rate', 1],
};

const PREFIXES = 'KMGTPE';
const SIZE = /^([kmgtpe]?)(i?)(b|bytes?|bits?)?$/i;
const PER_SECOND = /(?:\/s(?:ec)?|ps)$/;
const FRACTIONS: Readonly<Record<string, number>> = { m: 1e3, u: 1e6, µ: 1e6, μ: 1e6, n: 1e9 };

/** `3d4h`, `1 hour, 5 minutes`; and `1-02:03:04` or `2:03.45`. A bare `2:03` may be hours or minutes. */
const PARTS = /^(?:\d+(?:\.\d+)?\s?[a-zµμ]+,?\s?){2,6}$/;
const CLOCK = /^(?:(?:(\d+)(?:-| days?, ))?(\d+):|(?=.*\.))(\d+):([0-5]\d(?:\.\d+)?)$/;

const multiples = new WeakMap<object, readonly [Kind, number]>();

/** Says that one of a unit is so many of another, so that sizes or times can be read in it. */
export function declareMultiple<Own extends object>(unit: Own, base: string, factor: number): Own {
  const [kind, size] = UNITS[base]!;
  multiples.set(unit, [kind, size * factor]);
  return unit;
}

function measureOf(unit: Unit | undefined): readonly [Kind, number] | undefined {
  if (typeof unit === 'object') return multiples.get(unit);
  return typeof unit === 'string' && Object.hasOwn(UNITS, unit) ? UNITS[unit] : undefined;
}

/** An amount with a suffix, in a unit. It is `undefined` if the suffix is not of that unit's kind. */
export function inUnit(amount: number, suffix: string, unit: Unit | undefined): number | undefined {
  if (typeof unit === 'object' && !multiples.has(unit))
    return 'suffix' in unit && suffix === unit.suffix.trim() ? amount : undefined;

  const [kind, size] = measureOf(unit) ?? [];
  const base = kind && inBase(amount, suffix, kind, size === 1 / 8);
  // Fifteen digits hide the noise of the arithmetic, as in 1.1 * 1000.
  return base === undefined ? undefined : Number((base / size!).toPrecision(15));
}

/** The unit that a message should offer for a suffix. */
export function unitFor(suffix: string): string | undefined {
  // Minutes to most programs, and thousandths to Kubernetes.
  if (suffix === 'm') return 'seconds or si';

  const names = ['seconds', 'bytes', 'bytes/s', 'si', '/s'] as const;
  return names.find((name) => inUnit(1, suffix, name) !== undefined);
}

/** A length of time that is written in several parts, in a unit of time. */
export function readSpan(text: string, unit: Unit | undefined): number | undefined {
  if (measureOf(unit)?.[0] !== 'duration') return undefined;

  const [clock, days = 0, hours = 0, minutes, seconds] = CLOCK.exec(text) ?? [];
  const spelt = clock ? `${days}d${hours}h${minutes}m${seconds}s` : text;
  if (!PARTS.test(spelt)) return undefined;

  let total = 0;
  for (const [, count, suffix] of spelt.matchAll(/([\d.]+)\s?([a-zµμ]+)/g)) {
    total += inBase(Number(count), suffix!, 'duration', false) ?? Number.NaN;
  }
  return Number.isNaN(total) ? undefined : inUnit(total, 'ns', unit);
}

function inBase(amount: number, suffix: string, kind: Kind, isBits: boolean): number | undefined {
  if (kind === 'share') return suffix === '%' ? amount : undefined;
  if (kind === 'duration') {
    const unit = findDurationUnit(suffix.length > 1 ? suffix.toLowerCase() : suffix);
    // A month has no one length, and a capital M may be a million.
    if (!unit || unit === 'M' || unit === 'Q') return undefined;
    return amount * (millisecondsIn(unit) * 1e6);
  }

  const stem = kind === 'flow' || kind === 'rate' ? suffix.replace(PER_SECOND, '') : suffix;
  if (kind === 'size' || kind === 'flow') return inBytes(amount, stem, kind, isBits);

  if (Object.hasOwn(FRACTIONS, stem)) return amount / FRACTIONS[stem]!;
  return /^[kKMGTPE]?$/.test(stem) ? amount * 1000 ** powerOf(stem) : undefined;
}

/** As in GNU's tools, `K` and `KiB` are 1024 bytes and `kB` is 1000. */
function inBytes(amount: number, stem: string, kind: Kind, isBits: boolean): number | undefined {
  const [whole, prefix = '', binary, word] = SIZE.exec(stem) ?? [];
  if (whole === undefined || (binary && !prefix)) return undefined;

  const countsBits = word ? /^bit/i.test(word) || (word === 'b' && kind === 'flow') : isBits;
  const step = binary || (!word && !countsBits) ? 1024 : 1000;
  return (amount * step ** powerOf(prefix)) / (countsBits ? 8 : 1);
}

function powerOf(prefix: string): number {
  return prefix === '' ? 0 : PREFIXES.indexOf(prefix.toUpperCase()) + 1;
}

/** Whether a unit is of sizes or of times, which a percentage is not. */
export function isMeasure(unit: Unit | undefined): boolean {
  return ['size', 'flow', 'duration'].includes(measureOf(unit)?.[0] ?? '');
}
