// Labels become columns.
import {
  type Column,
  type Dataset,
  type Labels,
  lengthOf,
  numbersOf,
  type Transform,
  timeOf,
} from '../dataset/dataset.ts';
import { cellsOf, checkSize, columnOf, indexes, takeRows, withColumns } from './columns.ts';

export function labelIn(labels: Labels, key: string): string | null {
  return Object.hasOwn(labels, key) ? labels[key]! : null;
}

/** A column for each label that any of these has, with a row for each of them. */
export function labelColumns(all: readonly Labels[]): Column[] {
  const keys = [...new Set(all.flatMap(Object.keys))];
  checkSize(all.length, keys.length);
  return keys.map((name) => {
    const values = all.map((labels) => labelIn(labels, name));
    return { name, type: 'text', labels: {}, values };
  });
}

/**
 * One table of some series, with a row for each point: the time, the labels and the value, in
 * order of time. A label that a series lacks is empty text.
 */
export function tabulate(datasets: readonly Dataset[], query: string, valueName: string): Dataset {
  const series = datasets.flatMap((dataset) =>
    numbersOf(dataset).map((column) => ({ column, time: timeOf(dataset) })),
  );
  const byName = labelColumns(
    series.map(({ column: { labels } }) =>
      Object.fromEntries(Object.entries(labels).sort(([a], [b]) => (a < b ? -1 : 1))),
    ),
  );

  const owners = series.flatMap(({ column }, at) => Array(column.values.length).fill(at));
  checkSize(owners.length, byName.length + 2);

  const times = series.flatMap(({ column, time }) =>
    time ? cellsOf(time) : Array(column.values.length).fill(null),
  );
  const columns = [
    columnOf({ name: 'Time', type: 'time' }, times),
    ...byName.map((column) =>
      columnOf(
        column,
        owners.map((at) => column.values[at] ?? ''),
      ),
    ),
    columnOf(
      { name: valueName },
      series.flatMap(({ column }) => cellsOf(column)),
    ),
  ];
  const rows = indexes(times.length).sort((a, b) => times[a] - times[b]);
  return { ...takeRows({ query, columns }, rows), step: datasets[0]?.step };
}

export interface UnlabelOptions {
  /** @defaultValue all of them */
  keep?: readonly string[] | undefined;
  /** This label's value becomes the name of its column. */
  naming?: string | undefined;
}

/** Takes the labels off each dataset's columns, and adds a column for each. */
export function labelsToColumns({ keep, naming }: UnlabelOptions = {}): Transform {
  const isKept = (key: string): boolean => !keep || keep.includes(key);

  return (datasets) =>
    datasets.map((dataset) => {
      const added = new Map<string, Column>();

      const plain = dataset.columns.map((column): Column => {
        let { name } = column;
        for (const [key, value] of Object.entries(column.labels)) {
          if (!isKept(key)) continue;
          if (key === naming) name = value;
          else added.set(JSON.stringify([key, value]), constant(key, value, lengthOf(dataset)));
        }

        const isSeries = column.title !== undefined || Object.keys(column.labels).length > 0;
        if (!isSeries) return column;
        const settings = { ...column.settings, name: undefined };
        return { ...column, name, labels: {}, title: undefined, settings };
      });
      return withColumns(dataset, [...plain, ...added.values()]);
    });
}

function constant(name: string, value: string, length: number): Column {
  return { name, type: 'text', labels: {}, values: Array(length).fill(value) };
}
