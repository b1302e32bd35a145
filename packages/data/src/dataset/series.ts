// Datasets of one series each, over arrays that are cut and joined without being read.
import { type Dataset, identityOf, type NumberColumn, numbersOf, timeOf } from './dataset.ts';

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

/** Those without times of their own are of `time`. Rows that are alike in all but value are numbered. */
export function seriesIn(datasets: readonly Dataset[], time: number): KeyedSeries[] {
  const counts = new Map<string, number>();
  const now = Float64Array.of(time);

  return datasets.flatMap((dataset) => {
    const own = timeOf(dataset);
    const times = own ? packed(own.values) : now;

    return numbersOf(dataset).map(({ name, labels, title, settings, values }) => {
      const identity = identityOf({ name, labels });
      const count = (counts.get(identity) ?? 0) + 1;
      counts.set(identity, count);

      const id = count > 1 ? `${identity}${count}` : identity;
      return { id, heading: { name, labels, title, settings }, times, values: packed(values) };
    });
  });
}

function packed(values: ArrayLike<number | null>): Float64Array {
  if (values instanceof Float64Array) return values;
  return Float64Array.from(values, (value) => value ?? Number.NaN);
}

export function datasetOf({ heading, times, values }: Series, query = '', step?: number): Dataset {
  return {
    query,
    step,
    columns: [
      { type: 'time', name: 'Time', labels: {}, values: times },
      { ...heading, type: 'number', values },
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
  return { times: times.subarray(start, end), values: values.subarray(start, end) };
}

export function pointAt(time: number, value: number): Points {
  return { times: Float64Array.of(time), values: Float64Array.of(value) };
}

export function joined(all: readonly (Points | undefined)[]): Points {
  const parts = all.filter((part): part is Points => !!part?.times.length);
  if (parts.length === 1) return parts[0]!;

  const length = parts.reduce((total, { times }) => total + times.length, 0);
  const whole = { times: new Float64Array(length), values: new Float64Array(length) };
  let offset = 0;
  for (const { times, values } of parts) {
    whole.times.set(times, offset);
    whole.values.set(values, offset);
    offset += times.length;
  }
  return whole;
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
