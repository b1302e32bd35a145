import type { Extent } from '../series/points.ts';
import { familyOf, type Unit, type UnitName } from './units.ts';

/** In seconds, the steps that are round on a clock and not in tens. */
export const CLOCK_STEPS: readonly number[] = [
  1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400,
];

const DAY = 86_400;
const DECIMAL = [1, 2, 2.5, 5];

/** Without the error that binary fractions leave: 0.3, not 0.30000000000000004. */
export function tidy(value: number): number {
  if (Number.isInteger(value) && Math.abs(value) < 1e15) return value || 0;
  return Number(value.toPrecision(15));
}

/** Multiples of a power of ten, from under `least` to over a hundred times it. */
export function decimalSteps(least: number): number[] {
  const power = Math.floor(Math.log10(least));
  return [0, 1, 2].flatMap((more) => DECIMAL.map((lead) => Number(`${lead}e${power + more}`)));
}

/** Powers of two, unless all the ticks are fractions of one prefix: 8.1 GiB is round, as 256 MiB is. */
function byteSteps(least: number, { low, high }: Extent): number[] {
  if (high - low < 1) return decimalSteps(least);

  const prefix = 1024 ** Math.floor(Math.log2(Math.max(-low, high)) / 10);
  if (prefix > 1 && least < prefix && (low >= prefix || high <= -prefix)) {
    return decimalSteps(least / prefix).map((step) => step * prefix);
  }

  const power = Math.floor(Math.log2(Math.max(1, least)));
  return Array.from({ length: 9 }, (_, more) => 2 ** (power + more));
}

function clockSteps(least: number, second: number): number[] {
  const days = decimalSteps(Math.max(1, least / second / DAY)).filter((count) => count > 1);
  return [
    ...decimalSteps(least).filter((step) => step < second),
    ...CLOCK_STEPS.map((step) => step * second),
    ...days.map((count) => count * DAY * second),
  ];
}

function candidates(least: number, range: Extent, unit: UnitName): number[] {
  if (unit === 'seconds') return clockSteps(least, 1);
  if (unit === 'milliseconds') return clockSteps(least, 1000);
  if (unit === 'bytes' || unit === 'bytes/s') return byteSteps(least, range);
  return decimalSteps(least);
}

/** Distances between ticks that are round in a unit, from `least` upwards. */
export function roundSteps(least: number, range: Extent, unit: Unit): number[] {
  return candidates(least, range, familyOf(unit)).filter(
    (step) => step >= least && step > 0 && step < Infinity,
  );
}

/** The multiples of a step from `low` to `high`. There are none if they cannot be told apart. */
export function multiples(step: number, low: number, high: number): number[] {
  const first = Math.ceil(tidy(low / step));
  const last = Math.floor(tidy(high / step));
  if (!(Math.max(-first, last) < 1e13)) return [];

  return Array.from({ length: last - first + 1 }, (_, index) => tidy((first + index) * step));
}
