import { type Column, type Dataset, numbersOf } from '@mullion/data/dataset/dataset.ts';
import { nameSeries } from '@mullion/data/dataset/legend.ts';
import type { Selection } from '@mullion/data/read/selection.ts';

/** What `field` and `multiply` leave of a query's answer. `field` is the name of a series. */
export function selectSeries(
  datasets: readonly Dataset[],
  { field, multiply }: Selection,
  legend: string | null | undefined,
  query: string,
): readonly Dataset[] {
  if ((field ?? multiply) == null) return datasets;

  const all = datasets.flatMap(numbersOf);
  const names = nameSeries(all, legend, query);
  const kept = new Set<Column>(all.filter((_, index) => field == null || names[index] === field));

  const select = (column: Column): Column[] => {
    if (column.type !== 'number') return [column];
    if (!kept.has(column)) return [];
    if (multiply == null) return [column];

    const values = Float64Array.from(column.values, (value) => (value ?? Number.NaN) * multiply);
    return [{ ...column, values, printed: undefined }];
  };
  return datasets
    .filter(({ columns }) => field == null || columns.some((column) => kept.has(column)))
    .map((dataset) => ({ ...dataset, columns: dataset.columns.flatMap(select) }));
}
