import type { Column, Transform } from '../dataset/dataset.ts';
import { type Columns, changeColumns } from './columns.ts';

/** Changes the names that some columns are shown by, and not what they are. */
export function rename(
  columns: Columns,
  nameFor: (shownName: string, column: Column) => string,
): Transform {
  return changeColumns(columns, ({ column, name }) => ({
    ...column,
    settings: { ...column.settings, name: nameFor(name, column) },
  }));
}
