import { is, type Property } from '@mullion/core';
import type { Extent } from '../series/points.ts';

/** The ends of a range that a user has fixed. */
export interface Bounds {
  readonly min: number | undefined;
  readonly max: number | undefined;
}

export const boundProperties: Readonly<Record<keyof Bounds, Property<number | undefined>>> = {
  min: { rule: is.number() },
  max: { rule: is.number() },
};

/** Gives a value's place in a range, from 0 to 1. What is outside goes to the ends, and NaN stays. */
export type Scale = (value: number) => number;

export function linearScale({ low, high }: Extent): Scale {
  // The distance between two finite numbers may not be finite, but that between their halves is.
  const shrink = Number.isFinite(high - low) ? 1 : 0.5;
  const span = high * shrink - low * shrink;

  return (value) =>
    value === high ? 1 : Math.max(0, Math.min(1, (value * shrink - low * shrink) / span));
}

/** How full a gauge is. A range of no length, as of a swap file that is not there, has nothing to fill. */
export function fractionOf(value: number, min: number, max: number): number {
  return min === max && value <= min ? 0 : linearScale({ low: min, high: max })(value);
}

/** Zero and what is under it have no place on it. */
export function logScale({ low, high }: Extent): Scale {
  const scale = linearScale({ low: Math.log10(low), high: Math.log10(high) });
  return (value) => (value > 0 ? scale(Math.log10(value)) : Number.NaN);
}

export function finite(value: number): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));
}

export function withZero({ low, high }: Extent): Extent {
  return { low: Math.min(0, low), high: Math.max(0, high) };
}

/** The range to plot: the bounds where they are given, else the data's. It always has a length. */
export function rangeOf(data: Extent, { min, max }: Bounds): Extent {
  const known = data.low <= data.high;
  const low = min ?? (known ? data.low : 0);
  const high = max ?? (known ? data.high : 0);
  if (low < high) return { low, high };
  if (min !== undefined && max !== undefined && min > max) return { low: max, high: min };

  const middle = min ?? max ?? low;
  const margin = Math.abs(middle) || 1;
  const below = finite(middle - margin);
  const above = finite(middle + margin);

  if (max === undefined && (min !== undefined || middle === 0)) return { low: middle, high: above };
  if (min === undefined && max !== undefined) return { low: below, high: middle };
  return { low: below, high: above };
}
