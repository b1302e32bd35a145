import type { Column, Transform } from '../dataset/dataset.ts';
import {
  type Columns,
  columnOf,
  groupRows,
  type Shown,
  shownColumns,
  takeCells,
  takeRows,
  testFor,
  withColumns,
} from './columns.ts';
import { type Summary, summaryOf, typeOf } from './summary.ts';

/** A column that has one cell for each group. */
export interface Aggregate {
  readonly name: string;
  readonly summary: Summary;
}

/**
 * Makes one row of the rows that are alike in some columns. Each column gives the aggregates that
 * are asked of it, and is otherwise left out, as is a dataset that has none of the columns.
 */
export function groupBy(
  by: Columns,
  aggregates: (shown: Shown) => readonly Aggregate[],
): Transform {
  return (datasets) => {
    const test = testFor(by, datasets);

    return shownColumns(datasets).flatMap((all, at) => {
      const keys = all.filter(({ column, name }) => test(column, name)).map(({ column }) => column);
      if (keys.length === 0) return [];

      const groups = groupRows(keys);
      const firsts = groups.map((rows) => rows[0]!);
      const summed = all.flatMap((shown) =>
        aggregates(shown).map(({ name, summary }) =>
          columnOf(
            { name, type: typeOf(shown.column, summary) },
            groups.map((rows) => summaryOf(takeCells(shown.column, rows), summary)),
          ),
        ),
      );
      const columns = [...keys.map((key) => takeCells(key, firsts)), ...summed];
      return [{ query: datasets[at]!.query, columns }];
    });
  };
}

/** Makes a dataset of the rows that are alike in some columns, whose cells become labels. */
export function splitBy(by: Columns, keepsColumns = false): Transform {
  return (datasets) => {
    const test = testFor(by, datasets);

    return shownColumns(datasets).flatMap((all, at) => {
      const keys = all.filter(({ column, name }) => test(column, name)).map(({ column }) => column);
      if (keys.length === 0) return [datasets[at]!];

      const rest = datasets[at]!.columns.filter((each) => keepsColumns || !keys.includes(each));
      return groupRows(keys).map((rows) => {
        const labels = Object.fromEntries(
          keys.map(({ name, values }) => [name, String(values[rows[0]!] ?? '')]),
        );
        const labelled = rest.map(
          (column): Column =>
            column.type === 'time'
              ? column
              : { ...column, labels: { ...column.labels, ...labels } },
        );
        return takeRows(withColumns(datasets[at]!, labelled), rows);
      });
    });
  };
}
