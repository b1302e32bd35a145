import { type Extent, emptyExtent, follows, type Points, widen } from './points.ts';

/** The stretch of time, or of indices, that is in view. */
export interface Period {
  readonly start: number;
  readonly end: number;
  /** Whether it is a window that slides along the data. */
  readonly sliding: boolean;
}

/** Which column each time falls in. The period's ends are the middles of the outer columns. */
export class Columns {
  readonly count: number;
  readonly period: Period;
  /** The time that a column covers. */
  readonly step: number;
  readonly #origin: number;

  constructor(period: Period, count: number) {
    const { start, end, sliding } = period;
    this.count = count;
    this.period = period;
    this.step = (end - start || 1) / Math.max(1, count - 1);

    // A window moves by whole columns, so that each keeps its points and the plot does not shimmer.
    const last = sliding ? Math.round(end / this.step) * this.step : end;
    this.#origin = last - (count - 1) * this.step;
  }

  of(time: number): number {
    const column = Math.ceil((time - this.#origin) / this.step - 0.5);
    return Math.max(0, Math.min(this.count - 1, column));
  }

  /** The latest time that falls in a column. */
  endOf(column: number): number {
    return column >= this.count - 1 ? this.period.end : this.#origin + (column + 0.5) * this.step;
  }
}

/** The points in one column. Its two ends and two extremes are all that a line through them shows. */
export interface Bucket extends Extent {
  readonly column: number;
  readonly first: number;
  readonly last: number;
  /** Whether a line comes to it from the bucket before. */
  readonly joined: boolean;
}

/** How a line gets from one point to the next, if it does. */
export type Join = 'slope' | 'step' | 'none';

/** How many points are before a period. */
export function countBefore(points: Points, { start }: Period): number {
  // Times are not all whole numbers, so this steps back by the least that it safely can.
  return points.countUpTo(start - Math.max(Math.abs(start) * Number.EPSILON, Number.MIN_VALUE));
}

/** A bucket for each column that has a value. The cost follows the columns, not the points. */
export function toBuckets(points: Points, columns: Columns, join: Join): Bucket[] {
  const buckets: Bucket[] = [];
  const stop = points.countUpTo(columns.period.end);
  const joins = (index: number): boolean =>
    join !== 'none' &&
    follows(points, index) &&
    !Number.isNaN(points.value(index - 1)) &&
    !Number.isNaN(points.value(index));

  let from = countBefore(points, columns.period);
  if (from < stop && joins(from) && columns.of(points.time(from)) > 0) {
    const value = valueEntering(points, from, columns.period.start, join);
    buckets.push({ column: 0, low: value, high: value, first: value, last: value, joined: false });
  }

  while (from < stop) {
    const column = columns.of(points.time(from));
    const to = Math.min(stop, Math.max(from + 1, points.countUpTo(columns.endOf(column))));
    const { low, high } = points.extent(from, to);

    if (low <= high) {
      const first = points.value(from);
      buckets.push({ column, low, high, first, last: points.value(to - 1), joined: joins(from) });
    }
    from = to;
  }
  return buckets;
}

/** Where the line to the point at `index` crosses the left edge. */
function valueEntering(points: Points, index: number, edge: number, join: Join): number {
  const before = points.time(index - 1);
  const share = join === 'step' ? 0 : (edge - before) / (points.time(index) - before);
  return points.value(index - 1) * (1 - share) + points.value(index) * share;
}

/** The extent of the values in some buckets, or of only those above a `floor`. */
export function extentOf(buckets: Iterable<Bucket>, floor: number = -Infinity): Extent {
  const extent = emptyExtent();
  for (const { low, high, first, last } of buckets) {
    for (const value of [low, high, first, last]) if (value > floor) widen(extent, value);
  }
  return extent;
}

/**
 * One value for each of `count` slices of a period: the furthest from zero, or NaN. A point stands
 * for the time since the one before it, so sparse points make wide bars.
 */
export function toPeaks(points: Points, period: Period, count: number): number[] {
  const length = period.end - period.start || 1;
  const step = length / count;
  const last = period.sliding ? Math.ceil(period.end / step) * step : period.end;
  const stop = points.countUpTo(period.end);
  let from = period.sliding ? points.countUpTo(last - length) : 0;

  return Array.from({ length: count }, (_, slice) => {
    const end = last - (length * (count - 1 - slice)) / count;
    const to = slice === count - 1 ? stop : Math.min(stop, points.countUpTo(end));
    if (to <= from) return from < stop && follows(points, from) ? points.value(from) : Number.NaN;

    const { low, high } = points.extent(from, to);
    from = to;
    if (low > high) return Number.NaN;
    return high >= -low ? high : low;
  });
}
