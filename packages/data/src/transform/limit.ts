import { lengthOf, type Transform } from '../dataset/dataset.ts';
import { indexes, takeRows } from './columns.ts';

/** Keeps the first rows of each dataset, or with a negative count the last. */
export function limit(count: number): Transform {
  return (datasets) =>
    datasets.map((dataset) => {
      const rows = indexes(lengthOf(dataset));
      const kept = count < 0 ? rows.slice(count) : rows.slice(0, count);
      return kept.length < rows.length
        ? { ...takeRows(dataset, kept), step: dataset.step }
        : dataset;
    });
}
