// The transformations that make one table of several answers.
import {
  type Dataset,
  lengthOf,
  numbersOf,
  type Transform,
  timeOf,
} from '@mullion/data/dataset/dataset.ts';
import {
  cellsOf,
  columnOf,
  mapColumns,
  shownColumns,
  takeRows,
} from '@mullion/data/transform/columns.ts';
import { adjoin, joinByFirstColumns } from '@mullion/data/transform/join.ts';
import { merge } from '@mullion/data/transform/merge.ts';
import { VALUE } from '@mullion/data/transform/names.ts';
import { sortBy } from '@mullion/data/transform/sort.ts';
import { byNames } from '../fields/matchers.ts';
import { type Json, supported, text } from '../json.ts';
import { forgetNames } from './naming.ts';

const JOINS = { outer: 'aligned', outerTabular: 'outer', inner: 'inner' } as const;

/** A dataset that lacks the column is left out, and so leaves an inner join with no rows. */
export function joinByField({ byField, mode: given }: Json): Transform {
  const mode = supported(JOINS, given ?? 'outer', 'the join');
  const isKey = byNames([text(byField)]);

  return (datasets) => {
    if (datasets.length <= 1) return datasets;

    const tables = shownColumns(datasets).flatMap((all, at) => {
      const key = text(byField)
        ? all.find(({ column, name }) => isKey(column, name))?.column
        : timeOf(datasets[at]!);
      const others = datasets[at]!.columns.filter((each) => each !== key);
      return key ? { ...datasets[at]!, columns: [key, ...others] } : [];
    });
    if (tables.length === 0) return [];

    const joined = joinByFirstColumns(forgetNames(tables), { mode, matchedFirst: true });
    return [mode === 'inner' && tables.length < datasets.length ? takeRows(joined, []) : joined];
  };
}

/** Series become one table, so that a row has a value of each. */
export function asColumns(datasets: readonly Dataset[]): readonly Dataset[] {
  const [name, ...others] = new Set(datasets.map((dataset) => timeOf(dataset)?.name));
  return name && others.length === 0 ? joinByField({ byField: name })(datasets) : datasets;
}

/** Columns lose the names that earlier steps gave them. */
export function mergeTables(datasets: readonly Dataset[]): readonly Dataset[] {
  if (datasets.length <= 1) return datasets;

  const unnamed = forgetNames(datasets, 'name');
  const merged = merge()(unnamed);
  return merged === unnamed ? datasets : merged;
}

/** Times keep their names, where other columns of one name are numbered. */
export function concatenate(datasets: readonly Dataset[]): readonly Dataset[] {
  const titled = mapColumns(forgetNames(datasets), (column) =>
    column.type === 'time' ? { title: column.name, ...column } : column,
  );
  return adjoin()(titled);
}

function isTimeSeries(dataset: Dataset): boolean {
  const time = timeOf(dataset);
  const rises = time && cellsOf(time).every((at, row, all) => row === 0 || at! > all[row - 1]!);
  return Boolean(rises) && numbersOf(dataset).length > 0;
}

/** One table of every point of every series, as `Time`, `Metric` and `Value`, with the newest first. */
export function seriesToRows(datasets: readonly Dataset[]): readonly Dataset[] {
  const filled = datasets.filter((dataset) => lengthOf(dataset) > 0);
  if (filled.length === 0 || !filled.every(isTimeSeries)) return filled;

  const series = filled.flatMap((dataset) =>
    shownColumns([dataset])[0]!
      .filter(({ column }) => column.type === 'number')
      .map((shown) => ({ ...shown, time: timeOf(dataset)! })),
  );
  const columns = [
    columnOf(
      { name: 'Time', type: 'time' },
      series.flatMap(({ time }) => cellsOf(time)),
    ),
    columnOf(
      { name: 'Metric', type: 'text' },
      series.flatMap(({ time, name }) => cellsOf(time).fill(name)),
    ),
    columnOf(
      { name: VALUE },
      series.flatMap(({ column }) => cellsOf(column)),
    ),
  ];
  return sortBy({ column: 'Time', order: 'descending' })([{ query: '', columns }]);
}
