import { type Dataset, numbersOf, type Transform, timeOf } from '../dataset/dataset.ts';
import { checkSize, indexes, jointQuery } from './columns.ts';
import { VALUE } from './names.ts';
import { reduce } from './reducers.ts';

interface DistributeOptions {
  /** The milliseconds of each slice, from the length of time that the points cover. */
  slice(span: number): number;
  /** The size of each bucket, from the distance between the lowest value and the highest. */
  bucket(span: number): number;
  /** Buckets are of the logarithms to this base. Values of 0 and less are then in none. */
  base?: number | undefined;
}

/**
 * Counts the points of all series, by slices of time and buckets of value. Each bucket becomes a
 * series, with its lower bound as the label `ge`.
 */
export function distribute({ slice, bucket, base }: DistributeOptions): Transform {
  return (datasets) => {
    const [times, values]: [number[], number[]] = [[], []];
    for (const dataset of datasets) {
      const clock = timeOf(dataset)?.values ?? [];
      for (const column of numbersOf(dataset)) {
        for (let row = 0; row < clock.length; row++) {
          const given = column.values[row] ?? Number.NaN;
          const value = base ? Math.log(given) / Math.log(base) : given;
          if (!Number.isFinite(value) || clock[row] == null) continue;

          times.push(clock[row]!);
          values.push(value);
        }
      }
    }
    if (values.length === 0) return [];

    const [across, up] = [binsOf(times, slice), binsOf(values, bucket)];
    checkSize(across.count, up.count);

    const counts = indexes(up.count).map(() => new Float64Array(across.count));
    for (const [at, value] of values.entries()) counts[up.of(value)]![across.of(times[at]!)]!++;

    const starts = Float64Array.from(indexes(across.count), across.start);
    return counts.map((cells, at): Dataset => {
      const bound = base ? base ** up.start(at) : up.start(at);
      const ge = String(Number(bound.toPrecision(12)));
      return {
        query: jointQuery(datasets),
        step: across.size,
        columns: [
          { name: 'Time', type: 'time', labels: {}, values: starts },
          { name: VALUE, type: 'number', labels: { ge }, title: ge, values: cells },
        ],
      };
    });
  };
}

function binsOf(values: readonly number[], sizeFor: (span: number) => number) {
  const [low, high] = [reduce(values, 'min')!, reduce(values, 'max')!];
  const size = sizeFor(high - low);
  // A value on a bound must not fall under it by an error of division.
  const place = (value: number): number => Math.floor(value / size + 1e-9);
  const first = place(low);

  return {
    size,
    count: place(high) - first + 1,
    of: (value: number) => place(value) - first,
    start: (bin: number) => (first + bin) * size,
  };
}
