import type { Datum } from '@mullion/widgets';
import type { Column, Transform } from '../dataset/dataset.ts';
import { type Columns, cellsOf, changeColumns, columnOf, numberIn } from './columns.ts';

/** Puts each cell of some columns through a function. Empty cells stay empty. */
export function convert(
  columns: Columns,
  type: Column['type'],
  change: (cell: number | string, column: Column) => Datum,
): Transform {
  return changeColumns(columns, ({ column }) =>
    columnOf(
      { ...column, type },
      cellsOf(column).map((cell) => (cell === null ? null : change(cell, column))),
    ),
  );
}

export function scale(columns: Columns, factor: number): Transform {
  return convert(columns, 'number', (cell) => {
    const value = numberIn(cell);
    return value === null ? null : value * factor;
  });
}
