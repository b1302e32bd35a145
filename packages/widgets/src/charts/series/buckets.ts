// Counts of values by range, for a histogram.
import { finite } from '../axes/scale.ts';
import { roundSteps, tidy } from '../axes/steps.ts';
import type { Unit } from '../axes/units.ts';
import type { Period } from './downsample.ts';
import { countBefore, type Points } from './points.ts';
import { extentIn } from './summary.ts';

/** How many values are at least `from`, and less than `to`. Either end may be infinite. */
export interface HistogramBucket {
  from: number;
  to: number;
  count: number | null;
}

/** The counts of some series in the same buckets, which have one edge more than each has counts. */
export interface Distribution {
  readonly edges: readonly number[];
  readonly counts: readonly (readonly number[])[];
}

interface Bucketing {
  readonly bucketSize: number | undefined;
  readonly bucketCount: number;
  readonly bucketOffset: number;
  readonly unit: Unit;
}

export const MAX_BUCKETS = 1000;
/** In buckets: what keeps 0.3 out of the bucket that ends at three times 0.1. */
const SLACK = 1e-9;

/** Counts the values that are in view of each series, in buckets of one size. */
export function countValues(
  series: readonly Points[],
  period: Period,
  bucketing: Bucketing,
): HistogramBucket[][] {
  const { low, high } = extentIn(series, period);
  if (low > high) return series.map(() => []);

  const { bucketOffset } = bucketing;
  const size = sizeOf(series, period, bucketing);
  const placeOf = (value: number): number => Math.floor(value / size - bucketOffset / size + SLACK);
  const first = placeOf(low);
  const length = placeOf(high) - first + 1;
  const edge = (index: number): number => finite(tidy(tidy((first + index) * size) + bucketOffset));

  return series.map((points) => {
    const counts = new Array<number>(length).fill(0);
    const stop = points.countUpTo(period.end);
    for (let index = countBefore(points, period.start); index < stop; index++) {
      const value = points.value(index);
      if (!Number.isNaN(value)) counts[placeOf(value) - first]!++;
    }
    return counts.map((count, index) => ({ from: edge(index), to: edge(index + 1), count }));
  });
}

/** A round size. One that was given is multiplied if it would make too many buckets. */
function sizeOf(series: readonly Points[], period: Period, bucketing: Bucketing): number {
  const { bucketSize, bucketCount, unit } = bucketing;
  const range = extentIn(series, period);
  const { low, high } = range;
  const magnitude = Math.max(-low, high);
  const sizeFor = (count: number): number =>
    finite(Math.max(high / count - low / count, magnitude * 1e-12, 1e-300));

  if (bucketSize !== undefined)
    return finite(bucketSize * Math.ceil(sizeFor(MAX_BUCKETS) / bucketSize));

  // Whole numbers would leave every other bucket of a half empty.
  const isWhole = series.every((points) => areWhole(points, period));
  const least = low === high && !isWhole ? magnitude / 10 : sizeFor(bucketCount);
  const fits = (size: number): boolean =>
    (!isWhole || Number.isInteger(size)) &&
    Math.floor(high / size + SLACK) - Math.floor(low / size + SLACK) < Math.max(2, bucketCount);
  return roundSteps(isWhole ? Math.max(1, least) : least, range, unit).find(fits) ?? least;
}

function areWhole(points: Points, { start, end }: Period): boolean {
  const stop = points.countUpTo(end);
  for (let index = countBefore(points, start); index < stop; index++)
    if (points.value(index) % 1) return false;
  return true;
}

/** Where the series' buckets differ, they are joined until none lies across an edge. */
export function distributionOf(series: readonly (readonly HistogramBucket[])[]): Distribution {
  const edges: number[] = [];
  for (const { from, to } of series.flat().sort((a, b) => a.from - b.from || a.to - b.to || 0)) {
    const last = edges.at(-1);
    if (last === undefined || from > last) edges.push(from, to);
    else if (from === last && !(to === last && edges.at(-2) === last)) edges.push(to);
    else edges[edges.length - 1] = Math.max(last, to);
  }

  const counts = series.map((buckets) => {
    const sums = new Array<number>(Math.max(0, edges.length - 1)).fill(0);
    let place = 0;
    for (const { from, to, count } of buckets.toSorted((a, b) => a.to - b.to || 0)) {
      while (edges[place + 1]! < to) place++;
      // A bucket of one value comes after the bucket that ends at that value.
      const own = from === to && edges[place]! < to && edges[place + 2] === to ? place + 1 : place;
      if (Number.isFinite(count) && count! > 0) sums[own] = finite(sums[own]! + count!);
    }
    return sums;
  });
  return { edges, counts };
}

/** Adds up neighbours, so that there are at most `most` buckets. */
export function merged(distribution: Distribution, most: number): Distribution {
  const { edges, counts } = distribution;
  const stride = Math.ceil((edges.length - 1) / Math.max(1, most));
  if (stride <= 1) return distribution;

  const kept = edges.filter((_, index) => index % stride === 0 || index === edges.length - 1);
  const sums = (each: readonly number[]): number[] =>
    kept.slice(1).map((_, index) => total(each.slice(index * stride, (index + 1) * stride)));
  return { edges: kept, counts: counts.map(sums) };
}

export function total(counts: readonly number[]): number {
  return counts.reduce((sum, count) => finite(sum + count), 0);
}
