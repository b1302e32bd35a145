import type { Host } from '@mullion/core';
import { isSame } from '../find-row.ts';
import { CellEditor, type EditedCell } from './cell-editor.ts';
import { editableText } from './cells.ts';
import type { AnyColumn } from './columns.ts';

/** What editing a cell needs of its table. */
interface EditedTable<Row> extends Pick<EditedCell, 'locate'> {
  readonly selection: {
    readonly selected: Row | undefined;
    selectedKey: unknown;
    markedKeys: readonly unknown[];
  };
  /** Whether the edited column is the one that tells the rows apart. */
  readonly editsKey: boolean;
  keyOf(row: Row): unknown;
  /** Raises `edit`, reads the rows again, and returns whether the text was taken. */
  offer(row: Row, value: string): boolean;
}

/** Edits a cell of the selected row. That row is known by its key, since new data may replace it meanwhile. */
export function editCell<Row>(app: Host, column: AnyColumn, table: EditedTable<Row>): CellEditor {
  const { selection } = table;
  const first = selection.selected!;
  const key = table.keyOf(first);

  function current(): Row | undefined {
    const row = selection.selected;
    return row !== undefined && isSame(table.keyOf(row), key) ? row : undefined;
  }

  function moveKeyTo(after: unknown): void {
    if (isSame(selection.selectedKey, key)) selection.selectedKey = after;
    if (selection.markedKeys.some((each) => isSame(each, key)))
      selection.markedKeys = selection.markedKeys.map((each) => (isSame(each, key) ? after : each));
  }

  function accept(value: string): boolean {
    const row = current() ?? first;
    if (!table.offer(row, value)) return false;

    // The listener may have changed the row's key in place, or put a row with the new key there.
    if (!isSame(table.keyOf(row), key)) moveKeyTo(table.keyOf(row));
    else if (table.editsKey && !current())
      moveKeyTo(typeof key === 'number' ? Number(value) : value);
    return true;
  }

  return new CellEditor(app, editableText(column, first), {
    locate: () => current() && table.locate(),
    accept,
  });
}
