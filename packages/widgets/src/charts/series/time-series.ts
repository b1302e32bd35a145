import { check, Emitter, is, type Options, type Rule } from '@mullion/core';
import { PairedPoints, type Points, present, reading } from './points.ts';
import { Ring } from './ring.ts';

/** One point of a `TimeSeries`. */
export interface TimePoint {
  /** In milliseconds since 1970. */
  readonly time: number;
  /** `undefined` where the measurement is missing. */
  readonly value: number | undefined;
}

export type TimeSeriesOptions = Options<{
  /**
   * How many points are kept, up to 16,777,216. Each takes about 21 bytes.
   * @defaultValue `10_000`
   */
  capacity: number;
  /**
   * Points that are more milliseconds than this older than the newest are forgotten.
   * @defaultValue `Infinity`
   */
  maxAge: number;
  /**
   * A silence of more milliseconds than this is missing data: charts leave a gap.
   * @defaultValue `Infinity`
   */
  maxGap: number;
}>;

export interface TimeSeriesEvents {
  /** A point was appended, or the series was cleared. */
  change: Record<never, never>;
}

/** Well inside what a `Date` can hold, and less than today's time in microseconds. */
export const MAX_TIME = 1e15;

export const timeRule: Rule = {
  ...is.number({ min: -MAX_TIME, max: MAX_TIME }),
  expected: 'a time in milliseconds since 1970',
};

const duration = is.number({ min: 0, max: Infinity });
const optionsRule = is.shape({
  capacity: is.integer({ min: 1, max: 2 ** 24 }),
  maxAge: duration,
  maxGap: duration,
});

const fromOptionsRule = is.shape({ maxGap: duration });
const arrayRule: Rule = {
  expected: 'an array or a typed array',
  test: (value) => typeof value === 'object' && is.integer().test((value as [] | null)?.length),
};

const USUAL_CAPACITY = 10_000;

export const POINTS: unique symbol = Symbol('points');

/**
 * Measurements over time, of which the latest are kept. Charts that show it repaint as it grows.
 *
 * @example
 * const load = new TimeSeries({ capacity: 3600 });
 * app.every(1000, () => load.append(app.clock.now(), os.loadavg()[0]));
 */
export class TimeSeries extends Emitter<TimeSeriesEvents> {
  /** @internal */
  [POINTS]: Points;
  readonly #maxAge: number;

  /**
   * A series over two arrays, in constant time. They are not copied, so the times must be in order
   * and neither may change. The first `append` copies them, with room for 10,000 points more.
   *
   * @example TimeSeries.from([1000, 2000, 3000], [0.5, null, 0.7]);
   */
  static from(
    times: ArrayLike<number>,
    values: ArrayLike<number | null>,
    options?: Pick<TimeSeriesOptions, 'maxGap'>,
  ): TimeSeries {
    check('TimeSeries.from: times', times, arrayRule);
    check('TimeSeries.from: values', values, arrayRule);
    check('TimeSeries.from: options', options ?? {}, fromOptionsRule);
    if (times.length !== values.length) {
      throw new TypeError(
        `TimeSeries.from needs a value for each time, not ${values.length} for ${times.length}.`,
      );
    }
    if (times.length > 0) {
      const last = times.length - 1;
      check('TimeSeries.from: times[0]', times[0], timeRule);
      check(`TimeSeries.from: times[${last}]`, times[last], timeRule);
      if (times[0]! > times[last]!)
        throw new TypeError('TimeSeries.from: times must be in order, with the oldest first.');
    }

    const series = new TimeSeries({ capacity: 1 });
    series[POINTS] = new PairedPoints(times, values, options?.maxGap ?? Infinity);
    return series;
  }

  constructor(options?: TimeSeriesOptions) {
    super();
    check('TimeSeries: options', options ?? {}, optionsRule);

    this[POINTS] = new Ring(options?.capacity ?? USUAL_CAPACITY, options?.maxGap ?? Infinity);
    this.#maxAge = options?.maxAge ?? Infinity;
  }

  /** How many points are kept now. */
  get length(): number {
    return this[POINTS].length;
  }

  get oldest(): TimePoint | undefined {
    return this.length > 0 ? this.#point(0) : undefined;
  }

  get latest(): TimePoint | undefined {
    return this.length > 0 ? this.#point(this.length - 1) : undefined;
  }

  /**
   * Adds a point, in constant time. `null`, `undefined`, NaN and the infinities record that the
   * value is missing. Clocks get set back, so a time before the latest counts as the latest.
   */
  append(time: number, value: number | null | undefined): void {
    check('TimeSeries.append: time', time, timeRule);
    if (value != null) check('TimeSeries.append: value', value, is.figure);

    const points = this.#ring();
    const latest = this.latest?.time ?? time;
    points.push(Math.max(time, latest), reading(value));
    while (time - points.time(0) > this.#maxAge) points.drop(1);

    this.emit('change');
  }

  /** The value of the last point at or before a time, or `undefined` if it is missing. */
  valueAt(time: number): number | undefined {
    check('TimeSeries.valueAt: time', time, timeRule);
    return present(this[POINTS].valueAt(time));
  }

  clear(): void {
    this.#ring().drop(this.length);
    this.emit('change');
  }

  /** A copy of the points, oldest first. */
  toArray(): TimePoint[] {
    return Array.from({ length: this.length }, (_, index) => this.#point(index));
  }

  /** The points in a form that can change. */
  #ring(): Ring {
    const points = this[POINTS];
    if (points instanceof Ring) return points;

    const ring = new Ring(points.length + USUAL_CAPACITY, points.maxGap);
    for (let index = 0; index < points.length; index++)
      ring.push(points.time(index), points.value(index));
    this[POINTS] = ring;
    return ring;
  }

  #point(index: number): TimePoint {
    return { time: this[POINTS].time(index), value: present(this[POINTS].value(index)) };
  }
}
