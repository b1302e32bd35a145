import { isFigure, quantityOf } from '../../quantity.ts';
import { oneLine } from '../marks/labels.ts';
import type { Period } from '../series/downsample.ts';
import { sumOf } from '../series/pile.ts';
import type { Points } from '../series/points.ts';
import { extentIn } from '../series/summary.ts';
import { pointsOf, type Series } from '../series/values.ts';

/** A row of a heatmap, which shows the peaks of its members. */
export interface Band {
  readonly label: string;
  readonly members: readonly Points[];
}

/**
 * The series that each of up to `rows` rows shows: one, or where there are too few rows, several.
 * A histogram has its buckets to spare at the ends, so with `mayTrim` those that are `empty` go first.
 */
export function bandsOf(
  all: readonly Series[],
  merge: 'peak' | 'sum',
  period: Period,
  rows: number,
  mayTrim: boolean,
): { bands: Band[]; empty: number } {
  const series = merge === 'sum' && mayTrim ? trimmed(all, period, rows) : all;
  const size = Math.ceil(series.length / Math.max(1, rows));

  const bands = Array.from({ length: size && Math.ceil(series.length / size) }, (_, index) => {
    const members = series.slice(index * size, (index + 1) * size);
    const points = members.map(({ values }) => pointsOf(values));
    const summed = merge === 'sum' && points.length > 1;
    const labels = members.map(({ label }) => oneLine(label));
    return { label: labelOf(labels, summed), members: summed ? [sumOf(points, period)] : points };
  });
  return { bands, empty: all.length - series.length };
}

/** Without the series at either end that are all zero, as far as that brings them down to `rows`. */
function trimmed(series: readonly Series[], period: Period, rows: number): readonly Series[] {
  const isEmpty = (index: number): boolean => {
    const { low, high } = extentIn([pointsOf(series[index]!.values)], period);
    return low >= 0 && high <= 0;
  };

  let from = 0;
  let to = series.length;
  while (to - from > rows && isEmpty(from)) from++;
  while (to - from > rows && isEmpty(to - 1)) to--;
  return series.slice(from, to);
}

/** Buckets that are added up are one wider bucket, which is named for its bound as they were. */
function labelOf(labels: readonly string[], summed: boolean): string {
  const [first = ''] = labels;
  if (labels.length === 1 || first === '') return first;

  const bounds = labels.map((label) => quantityOf(label) ?? Number.NaN);
  const greatest = summed ? labels[bounds.indexOf(Math.max(...bounds))] : undefined;
  return greatest ?? `${first}${isFigure(first) ? ' ' : ''}+${labels.length - 1}`;
}

/** The greatest value in each column, or NaN where there is none. */
export function mergePeaks(rows: readonly number[][]): number[] {
  return rows.reduce((merged, row) =>
    merged.map((value, column) =>
      Number.isNaN(value) || row[column]! > value ? row[column]! : value,
    ),
  );
}
