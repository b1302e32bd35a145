import { is, type Properties } from '@mullion/core';
import type { RowPickerEvents, RowPickerProps } from '../row-picker.ts';
import { type Column, columnRule } from './columns.ts';
import { type Footer, footerRule } from './footer.ts';
import { type RowSource, rowSourceRule } from './row-source.ts';
import { type Sort, sortRule } from './sorting.ts';

export interface TableProps<Row = Record<string, unknown>> extends RowPickerProps {
  /** @defaultValue `[]` */
  columns: readonly Column<NoInfer<Row>>[];
  /**
   * The table never changes the array. After changing it in place, set it again.
   * @defaultValue `[]`
   */
  rows: readonly Row[];
  /** Loads the rows that come into sight, in place of `rows`. Setting it again loads them again. */
  rowSource: RowSource<Row> | undefined;
  /**
   * What tells a row from the others when the rows are replaced: a field's name, or a function.
   * @defaultValue the value in the first column
   */
  rowKey: NoInfer<(keyof Row & string) | ((row: Row) => unknown)> | undefined;
  /** Without one, the rows stay in the order that they were given in. */
  sort: Sort | undefined;
  /**
   * Keeps the rows that have this text in a cell, in either case, or those that a function passes.
   * @defaultValue `''`
   */
  filter: string | ((row: NoInfer<Row>) => boolean);
  /** @defaultValue `false` */
  hideHeader: boolean;
  /** Figures that stay in sight under the rows, or a function of the rows that pass the filter. */
  footer: Footer | ((rows: readonly NoInfer<Row>[]) => Footer) | undefined;
  /**
   * What the cursor is. With `'cell'`, Left and Right move it from column to column.
   * @defaultValue `'row'`
   */
  selectionMode: 'row' | 'cell';
  /**
   * The key of the column that the cell cursor is in.
   * @defaultValue the first column
   */
  selectedColumn: string | undefined;
  /**
   * How many columns at the left stay in sight while the others scroll sideways.
   * @defaultValue `0`
   */
  frozenColumns: number;
}

export interface TableEvents<Row = Record<string, unknown>> extends RowPickerEvents {
  /** Another row is selected, or none. With a cell cursor, `column` is the key of its column. */
  select: { readonly row: Row | undefined; readonly column?: string | undefined };
  /** Enter was pressed on a row, or it was double-clicked. */
  activate: { readonly row: Row; readonly column?: string | undefined };
  /** `sort` has been set. */
  sort: { readonly sort: Sort | undefined };
  /**
   * The user has given a cell another text. The table leaves the row as it is, for a listener to
   * change. Cancelling the event keeps the input open.
   */
  edit: { readonly row: Row; readonly column: string; readonly value: string };
  /** `rowSource` could not load some rows. The table says why in their place. */
  loadError: { readonly error: Error };
}

export const tableProperties: Properties<TableProps, RowPickerProps> = {
  columns: { rule: is.array(columnRule), default: [] },
  rows: { rule: is.array(), default: [] },
  rowSource: { rule: rowSourceRule },
  rowKey: { rule: is.either(is.string, is.callback) },
  sort: { rule: sortRule },
  filter: { rule: is.either(is.string, is.callback), default: '' },
  hideHeader: { rule: is.boolean, default: false },
  footer: { rule: footerRule },
  selectionMode: { rule: is.oneOf('row', 'cell'), default: 'row' },
  selectedColumn: { rule: is.string },
  frozenColumns: { rule: is.integer({ min: 0 }), default: 0 },
};
