import type { Datum } from '@mullion/widgets';
import type { Column, Transform } from '../dataset/dataset.ts';
import { cellsOf, findColumns, indexes, takeRows } from './columns.ts';

interface SortOptions {
  column: string;
  /** @defaultValue `'ascending'` */
  order?: 'ascending' | 'descending' | null | undefined;
}

let collator: Intl.Collator | undefined;

const isBlank = (cell: Datum): boolean => cell === null || cell === '' || Number.isNaN(cell);

/** Text that is all numbers sorts as numbers. */
function keysOf(column: Column): Datum[] {
  const cells = cellsOf(column);
  const numbers = cells.map((cell) => (isBlank(cell) ? null : Number(cell)));
  return numbers.some(Number.isNaN) ? cells : numbers;
}

function compare(a: Datum, b: Datum): number {
  if (typeof a === 'number') return a - (b as number) || 0;
  collator ??= new Intl.Collator('en', { sensitivity: 'base' });
  return collator.compare(a as string, b as string);
}

/** Orders the rows of each dataset. Equal rows keep their order, and empty cells always come last. */
export function sortBy({ column, order }: SortOptions): Transform {
  const sign = order === 'descending' ? -1 : 1;

  return (datasets) =>
    findColumns(datasets, column).map((found, at) => {
      if (!found) return datasets[at]!;

      const keys = keysOf(found);
      const rows = indexes(keys.length);
      const filled = rows.filter((row) => !isBlank(keys[row]!));
      filled.sort((a, b) => sign * compare(keys[a]!, keys[b]!));
      return takeRows(datasets[at]!, filled.concat(rows.filter((row) => isBlank(keys[row]!))));
    });
}
