import type { Period } from './downsample.ts';
import { countBefore, type Extent, emptyExtent, type Points, present } from './points.ts';

/** What is in view of a series, for JSON. It is as short for a million points as for three. */
export interface Summary {
  readonly latest: number | null;
  readonly min: number | null;
  readonly max: number | null;
  readonly count: number;
}

/** The extent of all the values in a period. */
export function extentIn(series: readonly Points[], { start, end }: Period): Extent {
  const all = emptyExtent();
  for (const points of series) {
    const { low, high } = points.extent(countBefore(points, start), points.countUpTo(end));
    all.low = Math.min(all.low, low);
    all.high = Math.max(all.high, high);
  }
  return all;
}

/** How far from zero a series gets in a period, or NaN. */
export function peakIn(points: Points, period: Period): number {
  const { low, high } = extentIn([points], period);
  return low <= high ? Math.max(high, -low) : Number.NaN;
}

export function summarize(points: Points, period: Period, latest: number): Summary {
  const { low, high } = extentIn([points], period);

  return {
    latest: present(latest) ?? null,
    min: present(low) ?? null,
    max: present(high) ?? null,
    count: points.countUpTo(period.end) - countBefore(points, period.start),
  };
}
