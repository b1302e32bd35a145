import type { Datum } from '@mullion/widgets';
import {
  type Column,
  cellOf,
  type Dataset,
  lengthOf,
  type Transform,
  timeOf,
} from '../dataset/dataset.ts';
import {
  cellsOf,
  checkSize,
  columnOf,
  findColumns,
  gather,
  indexes,
  jointQuery,
  NoSuchColumn,
  takeCells,
  takeRows,
} from './columns.ts';

interface JoinOptions {
  /** @defaultValue the time */
  on?: string | null | undefined;
  /**
   * `'outer'` and `'inner'` are those of SQL. `'aligned'` has one row for each key, with the last
   * that each dataset has for it, in order of numbers or times.
   * @defaultValue `'outer'`, or `'aligned'` for the time
   */
  mode?: 'outer' | 'inner' | 'aligned' | null | undefined;
  /** In an outer join, the rows that have a partner come before those that have none. */
  matchedFirst?: boolean | undefined;
}

/** A row that a table does not have. */
const NONE = -1;

/** An empty key matches no other, and a number matches the text that spells it. */
const sqlKeyOf = ([cell]: readonly Datum[]): unknown => (cell === null ? {} : String(cell));

/**
 * Each row of one table with every row of the other whose cells in some pairs of columns have the
 * same key. Each pair becomes one column, in the place of the left one.
 */
export function joinTables(
  left: Dataset,
  right: Dataset,
  pairs: ReadonlyMap<Column, Column>,
  keyOf: (cells: readonly Datum[]) => unknown,
  { mode, matchedFirst }: JoinOptions = {},
): Dataset {
  const [leftKeys, rightKeys] = [[...pairs.keys()], [...pairs.values()]];
  const keyIn = (columns: Column[], row: number) => keyOf(columns.map((each) => cellOf(each, row)));
  const groups = gather(indexes(lengthOf(right)), (row) => keyIn(rightKeys, row));
  const matches = indexes(lengthOf(left)).map(
    (row) => groups.get(keyIn(leftKeys, row)) ?? (mode === 'inner' ? [] : [NONE]),
  );
  const count = matches.reduce((sum, { length }) => sum + length, 0);
  checkSize(count, left.columns.length + right.columns.length);

  const paired = matches.flatMap((some, row) => some.map((other) => [row, other] as const));
  if (matchedFirst) paired.sort((a, b) => Number(a[1] === NONE) - Number(b[1] === NONE));

  const matched = new Set(matches.flat());
  const alone = indexes(mode === 'inner' ? 0 : lengthOf(right)).filter((row) => !matched.has(row));
  const lefts = [...paired.map(([row]) => row), ...alone.map(() => NONE)];
  const rights = [...paired.map(([, row]) => row), ...alone];

  const columns = left.columns.map((column) => {
    const other = pairs.get(column);
    if (!other) return takeCells(column, lefts);
    return columnOf(
      column,
      lefts.map((row, at) => (row === NONE ? cellOf(other, rights[at]!) : cellOf(column, row))),
    );
  });
  const added = right.columns.filter((column) => !rightKeys.includes(column));
  return {
    query: left.query,
    columns: [...columns, ...added.map((column) => takeCells(column, rights))],
  };
}

/** Gives tables whose first columns are keys the same rows, so that they can stand side by side. */
function align(tables: readonly Dataset[]): Dataset {
  const all = tables.map(({ columns }) => cellsOf(columns[0]!));
  const first = all[0]!;
  const isSame = all.every(
    (each) => each.length === first.length && each.every((key, row) => key === first[row]),
  );
  const keys = isSame ? first : [...new Set(all.flat())];
  checkSize(keys.length, tables.flatMap(({ columns }) => columns).length);

  const order = indexes(keys.length);
  const isInOrder = isSame && keys.every((key, row) => row === 0 || key! > keys[row - 1]!);
  if (!isInOrder) order.sort((a, b) => Number(keys[a]) - Number(keys[b]) || 0);
  const sorted = order.map((row) => keys[row]!);

  const others = tables.flatMap((table, at) => {
    const places = isSame ? undefined : new Map(all[at]!.map((key, row) => [key, row]));
    const rows = places ? sorted.map((key) => places.get(key) ?? NONE) : order;
    return takeRows({ query: table.query, columns: table.columns.slice(1) }, rows).columns;
  });
  return { ...tables[0]!, columns: [columnOf(tables[0]!.columns[0]!, sorted), ...others] };
}

export function joinByFirstColumns(tables: readonly Dataset[], options: JoinOptions): Dataset {
  const byKeys = (left: Dataset, right: Dataset): Dataset =>
    joinTables(left, right, new Map([[left.columns[0]!, right.columns[0]!]]), sqlKeyOf, options);

  const { columns } = options.mode === 'aligned' ? align(tables) : tables.reduce(byKeys);
  const step = tables[0]!.step;
  const isRegular = tables.every((each) => each.step === step);
  return { query: jointQuery(tables), columns, step: isRegular ? step : undefined };
}

/** Makes one table of several, side by side, by a column that each of them has. */
export function join({ on, mode }: JoinOptions = {}): Transform {
  return (all) => {
    const datasets = all.filter(({ columns }) => columns.length > 0);
    if (datasets.length <= 1) return datasets;

    const keys = on ? findColumns(datasets, on) : datasets.map(timeOf);
    const tables = datasets.map((dataset, at): Dataset => {
      const key = keys[at];
      if (!key) throw new NoSuchColumn(on ?? 'Time', [dataset]);
      return { ...dataset, columns: [key, ...dataset.columns.filter((each) => each !== key)] };
    });
    return [joinByFirstColumns(tables, { mode: mode ?? (on ? 'outer' : 'aligned') })];
  };
}

/** Puts all the columns side by side, row by row as they come. */
export function adjoin(): Transform {
  return (datasets) => {
    if (datasets.length <= 1) return datasets;

    const columns = datasets.flatMap((each) => each.columns);
    const length = datasets.reduce((most, each) => Math.max(most, lengthOf(each)), 0);
    checkSize(length, columns.length);

    const rows = indexes(length);
    return [{ query: jointQuery(datasets), columns: columns.map((each) => takeCells(each, rows)) }];
  };
}
