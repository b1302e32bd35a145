import { type Column, type Dataset, lengthOf } from '../dataset/dataset.ts';
import { countUpTo } from '../dataset/series.ts';
import type { Span } from './range.ts';

/**
 * The rows of a dataset whose times are in a span. A dataset with a step keeps the step that the span
 * begins in. Series in typed arrays are in order, and are cut without a copy.
 */
export function cutRows(dataset: Dataset, times: ArrayLike<number | null>, span: Span): Dataset {
  const after = span.from - (dataset.step ?? 1);

  if (times instanceof Float64Array) {
    return sliceRows(dataset, countUpTo(times, after), countUpTo(times, span.to));
  }

  const isInside = (time: number | null): boolean =>
    time === null || (time > after && time <= span.to);
  const rows = Array.from(times, (time, row) => (isInside(time) ? row : -1)).filter(
    (row) => row >= 0,
  );
  return rows.length === times.length ? dataset : pickRows(dataset, rows);
}

/** The rows from `start` up to `end`, which is left out. */
export function sliceRows(dataset: Dataset, start: number, end: number): Dataset {
  if (start <= 0 && end >= lengthOf(dataset)) return dataset;

  return mapRows(dataset, (values) =>
    values instanceof Float64Array
      ? values.subarray(start, end)
      : Array.prototype.slice.call(values, start, end),
  );
}

/** The same rows in the order of their times. */
export function sortRows(dataset: Dataset, times: ArrayLike<number | null>): Dataset {
  let row = 1;
  while (row < times.length && times[row - 1]! <= times[row]!) row++;
  if (row >= times.length) return dataset;

  const rows = Array.from(times, (_, index) => index).sort((a, b) => times[a]! - times[b]!);
  return pickRows(dataset, rows);
}

function pickRows(dataset: Dataset, rows: readonly number[]): Dataset {
  return mapRows(dataset, (values) => rows.map((row) => values[row]));
}

function mapRows(dataset: Dataset, take: (values: ArrayLike<unknown>) => unknown): Dataset {
  const columns = dataset.columns.map(({ values, printed, ...rest }) => ({
    ...rest,
    values: take(values),
    printed: printed && take(printed),
  }));
  const records = dataset.records && (take(dataset.records) as object[]);
  return { ...dataset, columns: columns as Column[], records };
}
