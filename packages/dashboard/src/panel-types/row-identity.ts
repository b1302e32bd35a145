// Which of a table's columns say which row is which.
import { asNumbers } from '@mullion/data/read/quantities.ts';
import type { Row, Sheet } from './sheet.ts';

const NAME = /^(?:name|id)$/i;
/** The titles of columns whose numbers name a row, and measure nothing. */
const IDENTIFIER = /id$|^(?:port|number|no\.?|key)$/i;

/**
 * The column to follow a row by, where that is not the first. A rank, a reading or a status passes from
 * row to row, and would take the selection with it.
 */
export function findIdentity(keys: readonly string[], { rows, fields }: Sheet): string | undefined {
  const isUnique = (key: string) => new Set(rows.map((row) => row[key])).size === rows.length;
  const isName = (key: string): boolean => {
    const column = fields.get(key)?.column;
    if (!column) return false;
    return IDENTIFIER.test(key) || (column.type === 'text' && !asNumbers(column, {}));
  };

  const [first] = keys;
  if (first === undefined || NAME.test(first) || IDENTIFIER.test(first)) return undefined;

  const named = keys.filter((key) => NAME.test(key)).find(isUnique);
  return named ?? (isName(first) ? undefined : keys.filter(isName).find(isUnique));
}

/** As many of a row's first cells as it takes to tell it from the others. */
export function describeRow(keys: readonly string[], sheet: Sheet, row: Row): string {
  const cells: string[] = [];
  let alike = sheet.rows;

  for (const key of keys) {
    cells.push(sheet.rawOf(key, row));
    alike = alike.filter((other) => Object.is(other[key], row[key]));
    if (alike.length <= 1) break;
  }
  return cells.join(' ');
}
