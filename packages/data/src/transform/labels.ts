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
import { checkSize, columnOf, indexes, takeRows, withColumns } from './columns.ts';

export function labelIn(labels: Labels, key: string): string | null {
  return Object.hasOwn(labels, key) ? labels[key]! : null;
}

/** A column for each label that any of these has, with a row for each of them. */
export function labelColumns(all: readonly Labels[]): Column[] {
  const names = new Set<string>();
  for (const labels of all) for (const name of Object.keys(labels)) names.add(name);

  const keys = [...names];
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
  const labels: Labels[] = [];
  const owners: number[] = [];
  const times: (number | null)[] = [];
  const values: (number | null)[] = [];

  for (const dataset of datasets) {
    const time = timeOf(dataset);
    for (const column of numbersOf(dataset)) {
      checkSize(owners.length + column.values.length, 2);
      for (let row = 0; row < column.values.length; row++) {
        owners.push(labels.length);
        times.push(time?.values[row] ?? null);
        values.push(column.values[row] ?? null);
      }
      labels.push(column.labels);
    }
  }

  // The labels of the first series come first, and those of each series are in order.
  const firstOf = ({ values }: Column): number =>
    Array.prototype.findIndex.call(values, (each) => each !== null);
  const byName = labelColumns(labels)
    .map((column) => ({ column, first: firstOf(column) }))
    .sort((a, b) => a.first - b.first || (a.column.name < b.column.name ? -1 : 1));
  checkSize(owners.length, byName.length + 2);

  const columns = [
    columnOf({ name: 'Time', type: 'time' }, times),
    ...byName.map(({ column }) =>
      columnOf(
        column,
        owners.map((at) => column.values[at] ?? ''),
      ),
    ),
    columnOf({ name: valueName }, values),
  ];
  const rows = indexes(times.length).sort((a, b) => times[a]! - times[b]!);
  return { ...takeRows({ query, columns }, rows), step: datasets[0]?.step };
}

interface UnlabelOptions {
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
