// Datasets of one series each, over arrays that are cut and joined without being read.
import { type Dataset, identityOf, type NumberColumn, timeOf } from './dataset.ts';

/** What a series is, apart from its points. */
export type Heading = Pick<NumberColumn, 'name' | 'labels' | 'title' | 'settings'>;

/** In order of time. NaN is a gap. */
export interface Points {
  readonly times: Float64Array;
  readonly values: Float64Array;
}

export interface Series extends Points {
  readonly heading: Heading;
}

/** A series with its identity. */
export type KeyedSeries = Series & { readonly id: string };

const NO_LABELS = {};

/** Those without times of their own are of `time`. Rows that are alike in all but value are numbered. */
export function seriesIn(datasets: readonly Dataset[], time: number): KeyedSeries[] {
  const counts = new Map<string, number>();
  const now = Float64Array.of(time);
  const all: KeyedSeries[] = [];

  for (const dataset of datasets) {
    const own = timeOf(dataset);
    const times = own ? packed(own.values) : now;

    for (const column of dataset.columns) {
      if (column.type !== 'number') continue;

      const identity = identityOf(column);
      const count = (counts.get(identity) ?? 0) + 1;
      counts.set(identity, count);

      const { name, labels, title, settings, values } = column;
      const id = count > 1 ? `${identity}${count}` : identity;
      all.push({ id, heading: { name, labels, title, settings }, times, values: packed(values) });
    }
  }
  return all;
}

function packed(values: ArrayLike<number | null>): Float64Array {
  if (values instanceof Float64Array) return values;
  return Float64Array.from(values, (value) => value ?? Number.NaN);
}

export function datasetOf({ heading, times, values }: Series, query = '', step?: number): Dataset {
  const { name, labels, title, settings } = heading;
  return {
    query,
    step,
    columns: [
      { type: 'time', name: 'Time', labels: NO_LABELS, values: times },
      { type: 'number', name, labels, values, title, settings },
    ],
  };
}

/** How many of some times, which are in order, are no later than one. */
export function countUpTo(times: ArrayLike<number | null>, time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle]! <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The points after one time, and up to another. */
export function between({ times, values }: Points, after: number, upTo: number): Points {
  const [start, end] = [countUpTo(times, after), countUpTo(times, upTo)];
  if (start === 0 && end === times.length) return { times, values };
  return { times: times.subarray(start, end), values: values.subarray(start, end) };
}

export function pointAt(time: number, value: number): Points {
  return { times: arrayOf(time), values: arrayOf(value) };
}

/** It is several times quicker than `Float64Array.of`. */
export function arrayOf(value: number): Float64Array {
  const array = new Float64Array(1);
  array[0] = value;
  return array;
}

/** If its times would be the same as `likely`, they are that array, and so are kept and looked through once. */
export function joined(all: readonly (Points | undefined)[], likely?: Float64Array): Points {
  const parts = all.filter((part): part is Points => !!part?.times.length);
  if (parts.length === 1) return parts[0]!;

  const times = parts.map((part) => part.times);
  return {
    times: likely && isJoinOf(likely, times) ? likely : concatenated(times),
    values: concatenated(parts.map((part) => part.values)),
  };
}

function concatenated(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((total, { length }) => total + length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

function isJoinOf(whole: Float64Array, parts: readonly Float64Array[]): boolean {
  let offset = 0;
  for (const part of parts) {
    for (let at = 0; at < part.length; at++) if (part[at] !== whole[offset++]) return false;
  }
  return offset === whole.length;
}

/** A counter's growth in a second. One that falls has been reset, and its growth is not known. */
export function growth(before: number, after: number, ms: number): number {
  return after < before || ms <= 0 ? Number.NaN : ((after - before) * 1000) / ms;
}

/** The growth up to each point but the first. */
export function ratesOf({ times, values }: Points): Points {
  const rates = values
    .subarray(1)
    .map((value, index) => growth(values[index]!, value, times[index + 1]! - times[index]!));
  return { times: times.subarray(1), values: rates };
}
