// What transforms share: finding columns, and making new ones of old.
import type { Datum } from '@mullion/widgets';
import type { Column, Dataset, Transform } from '../dataset/dataset.ts';
import { nearest } from '../read/nearest.ts';
import { quote } from '../read/quote.ts';
import { shownNames } from './names.ts';

/** A column with the name that it is shown by. */
export interface Shown {
  readonly column: Column;
  readonly name: string;
}

export type ColumnTest = (column: Column, shownName: string) => boolean;

/** Some columns: by their names, each of which must be there, or by a test. */
export type Columns = readonly string[] | ColumnTest;

/** A transform was asked for a column that the data does not have. */
export class NoSuchColumn extends Error {
  constructor(name: string, datasets: readonly Dataset[]) {
    const names = [...new Set(shownNames(datasets).values())];
    const likely = nearest(name, names.slice(0, 200));
    const listed = names.slice(0, 8).map(quote).join(', ') + (names.length > 8 ? ', ...' : '');
    const advice = likely ? `Did you mean ${quote(likely)}?` : `There are ${listed}.`;
    super(`There is no column ${quote(name)}. ${advice}`);
  }
}

/** The columns of each dataset, with their names. */
export function shownColumns(datasets: readonly Dataset[]): Shown[][] {
  const names = shownNames(datasets);
  return datasets.map(({ columns }) =>
    columns.map((column) => ({ column, name: names.get(column)! })),
  );
}

/** The column of each dataset that is shown as `name`, or else is called so. It throws if none has one. */
export function findColumns(datasets: readonly Dataset[], name: string): (Column | undefined)[] {
  const found = shownColumns(datasets).map(
    (all) =>
      (all.find((each) => each.name === name) ?? all.find((each) => each.column.name === name))
        ?.column,
  );
  if (!found.some(Boolean) && datasets.some(({ columns }) => columns.length > 0)) {
    throw new NoSuchColumn(name, datasets);
  }
  return found;
}

export function testFor(columns: Columns, datasets: readonly Dataset[]): ColumnTest {
  if (typeof columns === 'function') return columns;

  const names = new Set(columns);
  for (const name of names) findColumns(datasets, name);
  return (column, shownName) => names.has(shownName) || names.has(column.name);
}

/** Changes some columns, and leaves them where they are. */
export function changeColumns(columns: Columns, change: (shown: Shown) => Column): Transform {
  return (datasets) => {
    const test = testFor(columns, datasets);
    return shownColumns(datasets).map((all, at) =>
      withColumns(
        datasets[at]!,
        all.map((each) => (test(each.column, each.name) ? change(each) : each.column)),
      ),
    );
  };
}

/** For a change that leaves the cells as they are. */
export function mapColumns(
  datasets: readonly Dataset[],
  change: (column: Column, dataset: Dataset) => Column,
): Dataset[] {
  return datasets.map((dataset) => ({
    ...dataset,
    columns: dataset.columns.map((column) => change(column, dataset)),
  }));
}

export function cellsOf({ values }: Column): Datum[] {
  return Array.from<Datum>(values);
}

/** A cell as a number, if it is one or spells one. */
export function numberIn(cell: Datum | undefined): number | null {
  if (typeof cell !== 'string') return cell ?? null;
  return cell.trim() === '' || Number.isNaN(Number(cell)) ? null : Number(cell);
}

/** A column of these cells. It is text if any of them is, and otherwise has the type of `like`. */
export function columnOf(
  like: Pick<Column, 'name'> & Partial<Pick<Column, 'type' | 'labels' | 'title' | 'settings'>>,
  cells: readonly Datum[],
): Column {
  const { name, labels = {}, title, settings, type = 'number' } = like;
  const named = { name, labels, ...(title && { title }), ...(settings && { settings }) };

  return type === 'text' || cells.some((cell) => typeof cell === 'string')
    ? { ...named, type: 'text', values: cells.map((cell) => (cell === null ? null : String(cell))) }
    : { ...named, type, values: cells as readonly (number | null)[] };
}

/** Some of a column's cells, in the order given. A row that it does not have is an empty cell. */
export function takeCells(column: Column, rows: readonly number[]): Column {
  const { values, printed } = column;
  const taken = columnOf(
    column,
    rows.map((row) => values[row] ?? null),
  );
  return printed ? { ...taken, printed: rows.map((row) => printed[row]) } : taken;
}

export function takeRows({ query, columns, records }: Dataset, rows: readonly number[]): Dataset {
  return {
    query,
    columns: columns.map((column) => takeCells(column, rows)),
    ...(records && { records: rows.map((row) => records[row]!) }),
  };
}

/** The same rows with other columns, which its records no longer match. */
export function withColumns({ query, step }: Dataset, columns: readonly Column[]): Dataset {
  return { query, columns, ...(step !== undefined && { step }) };
}

/** The query of a dataset that was made of several. */
export function jointQuery(datasets: readonly Dataset[]): string {
  return [...new Set(datasets.map(({ query }) => query))].join('-');
}

export function indexes(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** The same for rows whose cells are the same. */
export function keyOf(cells: readonly Datum[]): string {
  return cells.map((cell) => (typeof cell === 'string' ? JSON.stringify(cell) : cell)).join();
}

/** Items by their keys, in the order that each key first came. */
export function gather<T, K>(items: Iterable<T>, key: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const name = key(item);
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return groups;
}

/** The rows of each group that is alike in these columns. */
export function groupRows(columns: readonly Column[]): number[][] {
  const rows = indexes(columns[0]?.values.length ?? 0);
  const key = (row: number): string => keyOf(columns.map(({ values }) => values[row] ?? null));
  return [...gather(rows, key).values()];
}

const MAX_CELLS = 5_000_000;

/** Refuses a table that is too large to make, as a join of unrelated data may be. */
export function checkSize(rows: number, columns: number): void {
  if (rows * columns <= MAX_CELLS) return;
  throw new Error(
    `The result would have ${rows} rows of ${columns} columns, and the limit is ${MAX_CELLS} cells.`,
  );
}
