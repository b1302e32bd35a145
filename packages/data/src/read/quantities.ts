import type { Unit } from '@mullion/widgets';
import type { Column, NumberColumn } from '../dataset/dataset.ts';
import { cellReader, markOf } from './cells.ts';
import type { Decimal } from './number.ts';
import { withoutEscapes } from './plain-lines.ts';

/** Where no unit is given, the first of these that reads the most cells is taken. */
const LIKELY_UNITS = ['seconds', 'bytes', 'bytes/s', 'si'] as const;

/** As after a count of restarts: `12 (3m ago)`. */
const REMARK = /(?<=\S) \([^()]{1,40}\)$/;

/**
 * A column of sizes, durations or percentages as numbers in a unit, with `null` for each cell that is
 * none. Without a unit they are in bytes or seconds, which is enough to put them in order.
 */
export function asNumbers(
  column: Column,
  { unit, decimal }: { unit?: Unit | undefined; decimal?: Decimal | undefined },
): NumberColumn | undefined {
  if (column.type !== 'text') return column;

  const cells = column.values.map((cell) =>
    withoutEscapes(cell ?? '')
      .trim()
      .replace(REMARK, ''),
  );
  const mark = (decimal !== 'auto' && decimal) || (markOf(cells) ?? 'auto');
  let best: (number | null)[] = [];
  let most = 0;

  for (const each of unit === undefined ? LIKELY_UNITS : [unit]) {
    const values = cells
      .map(cellReader(mark, each))
      .map((value) => (typeof value === 'number' ? value : null));
    const count = values.filter((value) => value !== null).length;
    if (count > most) [best, most] = [values, count];
    if (most === values.length) break;
  }
  if (most === 0) return undefined;

  const printed = column.printed ?? column.values.map((cell) => cell ?? undefined);
  return { ...column, type: 'number', values: best, printed };
}
