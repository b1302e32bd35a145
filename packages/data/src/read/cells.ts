// The cells of a column as numbers. What one cell leaves in doubt, such as `1,234`, the others may settle.
import type { Unit } from '@mullion/widgets';
import { type Decimal, parseNumber, type Unread } from './number.ts';
import { quote } from './quote.ts';
import { isPlaceholder } from './tables/header.ts';

export type Cells = readonly string[];
export type Mark = 'point' | 'comma';

const MAX_LENGTH = 60;
const DIGITS = /^[-+−($€£¥]{0,3}([\d.,'’\s]*\d)(?![\d.,:/]|-\d)/;
const EITHER = /^[1-9]\d{0,2}[.,]\d{3}$/;
const ADDRESS = /^\d+\.\d+\.\d+\.\d+$/;

/** The decimal mark that some cells can only have, if they agree on one. */
export function markOf(cells: Cells): Mark | undefined {
  let found: Mark | undefined;

  for (const cell of cells) {
    const digits =
      cell.length < MAX_LENGTH && /[.,]/.test(cell) ? DIGITS.exec(cell)?.[1] : undefined;
    if (!digits || !/[.,]/.test(digits) || EITHER.test(digits) || ADDRESS.test(digits)) continue;

    const mark = (['point', 'comma'] as const).find(
      (each) => typeof parseNumber(digits, each) === 'number',
    );
    if (mark && found && mark !== found) return undefined;
    found ??= mark;
  }
  return found;
}

/** Reads one cell. It is `null` if it says that it has no value. */
type CellReader = (cell: string) => number | null | Unread;

/** `'doubtful'` is for text in which a point is as likely to group digits as a comma is. */
export function cellReader(decimal: Decimal | 'doubtful', unit?: Unit): CellReader {
  const mark = decimal === 'doubtful' ? 'auto' : decimal;

  return (cell) => {
    if (decimal === 'doubtful' && /^-?[1-9]\d{0,2}\.\d{3}(?!\d)/.test(cell)) {
      const reason = () =>
        `In ${quote(cell)} the point may group digits. Set 'decimal' to point or comma.`;
      return { reason, isAmbiguous: true };
    }

    const value = parseNumber(cell, mark, unit);
    if (typeof value === 'number') return value;
    if (isPlaceholder(cell)) return null;

    const plain = cell.length < MAX_LENGTH ? respelt(cell) : cell;
    return plain === cell ? value : parseNumber(plain, mark, unit);
  };
}

/** Accounts write a loss as `(5)` or `5-`, and East Asian keyboards type wide digits. */
function respelt(cell: string): string {
  const narrow = /[０-９]/.test(cell) ? cell.normalize('NFKC') : cell;
  return narrow.replace(/^\(([$€£¥]?[\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2');
}
