// Rows become columns, and columns rows.
import type { Datum } from '@mullion/widgets';
import { lengthOf, type Transform } from '../dataset/dataset.ts';
import {
  checkSize,
  columnOf,
  findColumns,
  groupRows,
  indexes,
  shownColumns,
  takeCells,
} from './columns.ts';

interface PivotOptions {
  /** The columns whose cells name the rows and the columns, and the one that fills them. */
  rows: string;
  columns: string;
  values: string;
  /** The head of the first column. */
  corner?: string | undefined;
  /** For a cell that no row gives a value. */
  empty?: Datum | undefined;
}

/** Makes a matrix of a table. Where several rows fall in one cell, the last counts. */
export function pivot(options: PivotOptions): Transform {
  return (datasets) => {
    const found = [options.rows, options.columns, options.values].map((name) =>
      findColumns(datasets, name),
    );

    return datasets.map((dataset, at) => {
      const [down, across, values] = found.map((each) => each[at]);
      if (!down || !across || !values) return dataset;

      const lines = groupRows([down]);
      const heads = groupRows([across]);
      checkSize(lines.length, heads.length);

      const lineOf = new Map(lines.flatMap((rows, line) => rows.map((row) => [row, line])));
      const filled = heads.map((rows) => {
        const cells: Datum[] = Array(lines.length).fill(options.empty ?? null);
        for (const row of rows)
          cells[lineOf.get(row)!] = values.values[row] ?? options.empty ?? null;
        return columnOf({ name: String(across.values[rows[0]!] ?? ''), type: values.type }, cells);
      });

      const firsts = lines.map((rows) => rows[0]!);
      const corner = { ...takeCells(down, firsts), name: options.corner ?? down.name };
      return { query: dataset.query, columns: [corner, ...filled] };
    });
  };
}

/** Turns each table on its side. A first column of text or times labels the new columns. */
export function transpose(namesHead: string, valueName: string): Transform {
  return (datasets) =>
    shownColumns(datasets).map((all, at) => {
      const dataset = datasets[at]!;
      const heads = all[0]?.column.type === 'number' ? undefined : all.shift()?.column;
      const types = new Set(all.map(({ column }) => column.type));
      const type = types.size === 1 ? [...types][0]! : 'text';

      const turned = indexes(lengthOf(dataset)).map((row) => {
        const label = String(heads ? (heads.values[row] ?? '') : row + 1);
        return columnOf(
          { name: valueName, type, labels: { [heads?.name ?? 'row']: label } },
          all.map(({ column }) => column.values[row] ?? null),
        );
      });
      const names = all.map(({ name }) => name);
      return {
        query: dataset.query,
        columns: [columnOf({ name: namesHead, type: 'text' }, names), ...turned],
      };
    });
}
