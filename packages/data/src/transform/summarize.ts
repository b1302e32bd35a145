import type { Column, Transform } from '../dataset/dataset.ts';
import { type ColumnTest, columnOf, jointQuery, shownColumns } from './columns.ts';
import type { Aggregate } from './group.ts';
import { labelColumns } from './labels.ts';
import { summaryOf, typeOf } from './summary.ts';

interface SummarizeOptions {
  /** The head of the column of names. Left out, there is none. */
  names?: string | undefined;
  /** Each label has a column, and so is not in the name. */
  labels?: boolean | undefined;
}

/** Makes one table, with a row for each column that is picked and a column for each aggregate. */
export function summarize(
  picks: ColumnTest,
  aggregates: readonly Aggregate[],
  { names, labels }: SummarizeOptions,
): Transform {
  return (datasets) => {
    const picked = shownColumns(datasets)
      .flat()
      .filter(({ column, name }) => picks(column, name));
    if (picked.length === 0) return [];

    const series = picked.map(({ column }) => column);
    const called = picked.map(({ column, name }) => (labels ? column.name : name));
    const columns = [
      ...(names ? [columnOf({ name: names, type: 'text' }, called)] : []),
      ...(labels ? labelColumns(series.map((each) => each.labels)) : []),
      ...aggregates.map(({ name, summary }) =>
        columnOf(
          { name },
          series.map((column) => summaryOf(column, summary)),
        ),
      ),
    ];
    return [{ query: jointQuery(datasets), columns }];
  };
}

/** Leaves each dataset one row. With several aggregates, a label `reducer` tells them apart. */
export function collapse(picks: ColumnTest, aggregates: readonly Aggregate[]): Transform {
  const collapsed = (column: Column): Column[] =>
    aggregates.map(({ name, summary }) => {
      const labels = aggregates.length > 1 ? { ...column.labels, reducer: name } : column.labels;
      const type = typeOf(column, summary);
      return columnOf({ ...column, labels, type }, [summaryOf(column, summary)]);
    });

  return (datasets) =>
    shownColumns(datasets).flatMap((all, at) => {
      const picked = all.filter(({ column, name }) => picks(column, name));
      const columns = picked.flatMap(({ column }) => collapsed(column));
      return columns.length > 0 ? [{ query: datasets[at]!.query, columns }] : [];
    });
}
