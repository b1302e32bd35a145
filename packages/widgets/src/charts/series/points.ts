/** The lowest and the highest of some values. With none, `low` is above `high`. */
export interface Extent {
  low: number;
  high: number;
}

export function emptyExtent(): Extent {
  return { low: Infinity, high: -Infinity };
}

/** Widens an extent to hold a value. NaN leaves it as it is. */
export function widen(extent: Extent, value: number): void {
  if (value < extent.low) extent.low = value;
  if (value > extent.high) extent.high = value;
}

/** A measurement as charts keep it: finite, or NaN where it is missing. */
export function reading(value: number | null | undefined): number {
  return Number.isFinite(value) ? (value as number) : Number.NaN;
}

/** A reading as users and JSON get it. */
export function present(value: number | null | undefined): number | undefined {
  return Number.isFinite(value) ? (value as number) : undefined;
}

/** Values in order of time, as charts read them. In an array, a value's time is its index. */
export interface Points {
  readonly length: number;
  /** Points further apart than this have missing data between them. */
  readonly maxGap: number;
  time(index: number): number;
  /** NaN where it is missing, and outside the series. */
  value(index: number): number;
  /** The value that is in force at a time, or NaN. */
  valueAt(time: number): number;
  /** How many points are at or before a time. */
  countUpTo(time: number): number;
  /** Of the points from `from` up to, but not including, `to`. */
  extent(from: number, to: number): Extent;
}

/** The nearest time on one side of a time. Times are not all whole numbers. */
export function nudge(time: number, direction: 1 | -1): number {
  return time + direction * Math.max(Math.abs(time) * Number.EPSILON, Number.MIN_VALUE);
}

export function countBefore(points: Points, time: number): number {
  return points.countUpTo(nudge(time, -1));
}

/** Whether the point at `index` follows the one before it closely enough to be joined to it. */
export function follows(points: Points, index: number): boolean {
  return points.time(index) - points.time(index - 1) <= points.maxGap;
}

/** The value of the last point at or before a time, unless that point is too long ago. */
export function inForce(points: Points, time: number): number {
  const index = points.countUpTo(time) - 1;
  return time - points.time(index) <= points.maxGap ? points.value(index) : Number.NaN;
}

/** Points in two arrays that are someone else's, and never change. */
export class PairedPoints implements Points {
  readonly length: number;
  readonly maxGap: number;
  readonly #times: ArrayLike<number>;
  readonly #values: ArrayLike<number | null>;

  constructor(times: ArrayLike<number>, values: ArrayLike<number | null>, maxGap: number) {
    this.length = times.length;
    this.maxGap = maxGap;
    this.#times = times;
    this.#values = values;
  }

  time(index: number): number {
    return index >= 0 && index < this.length ? this.#times[index]! : Number.NaN;
  }

  value(index: number): number {
    return index >= 0 && index < this.length ? reading(this.#values[index]) : Number.NaN;
  }

  valueAt(time: number): number {
    return inForce(this, time);
  }

  countUpTo(time: number): number {
    const times = this.#times;
    let low = 0;
    let high = this.length;

    while (low < high) {
      const middle = (low + high) >>> 1;
      if (times[middle]! <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  extent(from: number, to: number): Extent {
    const values = this.#values;
    const extent = emptyExtent();
    for (let index = from; index < to; index++) widen(extent, reading(values[index]));
    return extent;
  }
}

export class ArrayPoints implements Points {
  readonly maxGap = 1;
  readonly #values: readonly (number | null | undefined)[];

  constructor(values: readonly (number | null | undefined)[]) {
    this.#values = values;
  }

  get length(): number {
    return this.#values.length;
  }

  time(index: number): number {
    return index;
  }

  value(index: number): number {
    return reading(this.#values[index]);
  }

  valueAt(time: number): number {
    return this.value(Math.floor(time));
  }

  countUpTo(time: number): number {
    return Math.max(0, Math.min(this.length, Math.floor(time) + 1));
  }

  extent(from: number, to: number): Extent {
    const extent = emptyExtent();
    for (let index = from; index < to; index++) widen(extent, this.value(index));
    return extent;
  }
}
