import type { Period } from './downsample.ts';
import { countBefore, type Points, present } from './points.ts';

/** What is in view of a series, for JSON. It is as short for a million points as for three. */
export interface Summary {
  readonly latest: number | null;
  readonly min: number | null;
  readonly max: number | null;
  readonly count: number;
}

export function summarize(points: Points, period: Period, latest: number): Summary {
  const from = countBefore(points, period.start);
  const to = points.countUpTo(period.end);
  const { low, high } = points.extent(from, to);

  return {
    latest: present(latest) ?? null,
    min: present(low) ?? null,
    max: present(high) ?? null,
    count: to - from,
  };
}
