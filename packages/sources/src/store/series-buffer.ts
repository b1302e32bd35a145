import type { Points } from '@mullion/data/dataset/series.ts';

const LEAST_ROOM = 8;
const NONE = new Float64Array(0);

/** The latest points of a series. What it has handed out is never written to again, so it needs no copy. */
export class SeriesBuffer {
  #times: Float64Array;
  #values: Float64Array;
  #first = 0;
  #end: number;

  /** It begins with some points, which are not copied until one is added. */
  constructor({ times, values }: Points = { times: NONE, values: NONE }) {
    this.#times = times;
    this.#values = values;
    this.#end = times.length;
  }

  get points(): Points {
    if (this.length === this.#times.length) return { times: this.#times, values: this.#values };
    return {
      times: this.#times.subarray(this.#first, this.#end),
      values: this.#values.subarray(this.#first, this.#end),
    };
  }

  get length(): number {
    return this.#end - this.#first;
  }

  get lastTime(): number {
    return this.#times[this.#end - 1] ?? -Infinity;
  }

  get lastValue(): number {
    return this.#values[this.#end - 1] ?? Number.NaN;
  }

  /** A time before the last counts as the last. */
  push(time: number, value: number): void {
    const at = Math.max(time, this.lastTime);
    if (this.#end === this.#times.length) this.#grow();

    this.#times[this.#end] = at;
    this.#values[this.#end++] = value;
  }

  /**
   * Keeps at most `count` points, and none from before the one that is in force at `time`. Returns the
   * time from which it is still whole, if it has dropped any.
   */
  trim(count: number, time: number): number | undefined {
    const before = this.#first;
    this.#first = Math.max(before, this.#end - count);
    while (this.#first + 1 < this.#end && this.#times[this.#first + 1]! <= time) this.#first++;
    return this.#first > before ? this.#times[this.#first] : undefined;
  }

  /** Moves every point in time. */
  shift(ms: number): void {
    this.#times = this.#times.map((time) => time + ms);
  }

  copy(): SeriesBuffer {
    return new SeriesBuffer(this.points);
  }

  #grow(): void {
    const { times, values } = this.points;
    const room = Math.max(LEAST_ROOM, Math.ceil(times.length * 1.5));

    this.#times = new Float64Array(room);
    this.#values = new Float64Array(room);
    this.#times.set(times);
    this.#values.set(values);
    [this.#first, this.#end] = [0, times.length];
  }
}
