import { countBefore, type Extent, emptyExtent, follows, type Points, widen } from './points.ts';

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

/** A bucket for each column that has a value. The cost follows the columns, not the points. */
export function toBuckets(points: Points, columns: Columns, join: Join): Bucket[] {
  const buckets: Bucket[] = [];
  const stop = points.countUpTo(columns.period.end);
  const joins = (index: number): boolean =>
    join !== 'none' &&
    follows(points, index) &&
    !Number.isNaN(points.value(index - 1)) &&
    !Number.isNaN(points.value(index));

  let from = countBefore(points, columns.period.start);
  if (from < stop && joins(from) && columns.of(points.time(from)) > 0) {
    const value = valueEntering(points, from, columns.period.start, join);
    buckets.push({ column: 0, low: value, high: value, first: value, last: value, joined: false });
  }

  let before = points.time(from - 1);
  let last = points.value(from - 1);
  let time = points.time(from);

  while (from < stop) {
    const column = columns.of(time);
    const end = columns.endOf(column);
    const first = points.value(from);
    const joined = join !== 'none' && time - before <= points.maxGap && !Number.isNaN(first + last);
    let low = first;
    let high = first;
    let to = from + 1;

    // Most columns of most charts have one point, which takes no search.
    before = time;
    last = first;
    time = points.time(to);
    if (to < stop && time <= end) {
      to = Math.min(stop, points.countUpTo(end));
      ({ low, high } = points.extent(from, to));
      before = points.time(to - 1);
      last = points.value(to - 1);
      time = points.time(to);
    }

    if (low <= high) buckets.push({ column, low, high, first, last, joined });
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

/** A period cut into equal slices, each of which includes its end. */
export class Slices {
  readonly count: number;
  readonly period: Period;
  readonly #length: number;
  readonly #end: number;

  constructor(period: Period, count: number) {
    this.count = count;
    this.period = period;
    this.#length = period.end - period.start || 1;

    // As with columns, a window moves by whole slices.
    const step = this.#length / count;
    this.#end = period.sliding && step > 1 ? Math.ceil(period.end / step) * step : period.end;
  }

  of(time: number): number {
    const slice = this.count - 1 - Math.floor(((this.#end - time) * this.count) / this.#length);
    return Math.max(0, Math.min(this.count - 1, slice));
  }

  /** In slices from the left edge, with the fraction. */
  placeOf(time: number): number {
    return time >= this.period.end
      ? this.count
      : this.count * (1 - (this.#end - time) / this.#length);
  }

  endOf(slice: number): number {
    if (slice < 0 && !this.period.sliding) return -Infinity;

    const end = this.#end - (this.#length * (this.count - 1 - slice)) / this.count;
    return Math.min(this.period.end, end);
  }
}

/**
 * One value for each slice: the furthest from zero, or NaN. A point stands for the time since the
 * one before it, so sparse points make wide bars.
 */
export function toPeaks(points: Points, slices: Slices): number[] {
  const stop = points.countUpTo(slices.period.end);
  let from = points.countUpTo(slices.endOf(-1));

  return Array.from({ length: slices.count }, (_, slice) => {
    const to = points.countUpTo(slices.endOf(slice));
    if (to <= from) return from < stop && follows(points, from) ? points.value(from) : Number.NaN;

    const { low, high } = points.extent(from, to);
    from = to;
    if (low > high) return Number.NaN;
    return high >= -low ? high : low;
  });
}
