// Fits what `count` and `group` make of rows to a table or a chart.
import { type Column, type Dataset, numbersOf, timeOf } from '@mullion/data/dataset/dataset.ts';
import { sortRows } from '@mullion/data/time/cut.ts';
import { gather, indexes, withColumns } from '@mullion/data/transform/columns.ts';
import { labelColumns } from '@mullion/data/transform/labels.ts';
import { stacked } from '../panel-types/tabulate.ts';

/** Series of buckets as one table, with a row for each bucket of each group. */
export function tableOfBuckets(datasets: readonly Dataset[]): readonly Dataset[] {
  const isSeries = (each: Dataset): boolean =>
    each.columns.length === 2 && !!timeOf(each) && numbersOf(each).length === 1;
  if (datasets.length === 0 || !datasets.every(isSeries)) return datasets;

  const labelsAt = (index: number) => numbersOf(datasets[index]!)[0]!.labels;
  const groups = gather(indexes(datasets.length), (index) => JSON.stringify(labelsAt(index)));
  const tables = [...groups.values()].map((members) => {
    const first = datasets[members[0]!]!;
    const time = timeOf(first)!;
    const keys = labelColumns(Array.from(time.values, () => labelsAt(members[0]!)));
    const figures = members
      .flatMap((index) => numbersOf(datasets[index]!))
      .map(({ name, values }): Column => ({ type: 'number', name, labels: {}, values }));
    return withColumns(first, [time, ...keys, ...figures]);
  });

  const table = stacked(tables);
  return [sortRows(table, table.columns[0]!.values as ArrayLike<number>)];
}

/** A number that rows were grouped by, such as a status, names a series and is none itself. */
export function withKeysAsText(dataset: Dataset, keys: readonly string[]): Dataset {
  const asText = (column: Column): Column => {
    if (column.type !== 'number' || !keys.includes(column.name)) return column;

    const values = Array.from(
      column.values,
      (cell, row) => column.printed?.[row] ?? `${cell ?? ''}`,
    );
    return { ...column, type: 'text', values };
  };
  return { ...dataset, columns: dataset.columns.map(asText) };
}

/** Puts the label of its source before the name of each series. */
export function withLabel(dataset: Dataset, label: string | null | undefined): Dataset {
  if (!label) return dataset;

  const isLone = numbersOf(dataset).length === 1;
  const labelled = (column: Column): Column => {
    const name = column.title ?? (isLone ? '' : column.name);
    return column.type === 'number' ? { ...column, title: `${label} ${name}`.trim() } : column;
  };
  return { ...dataset, columns: dataset.columns.map(labelled) };
}
