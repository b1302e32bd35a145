import { is, type Options, plainText, type Rule } from '@mullion/core';
import { type AnyColumn, cellValue } from './columns.ts';
import { toLine } from './row-text.ts';

/** The column that a table is sorted by, by its key. */
export type Sort = { key: string } & Options<{
  /** @defaultValue `'ascending'` */
  order: 'ascending' | 'descending';
}>;

export const sortRule: Rule = is.shape(
  { key: is.string, order: is.oneOf('ascending', 'descending') },
  { required: ['key'] },
);

let collator: Intl.Collator | undefined;

/** A sorted copy. Rows that tie keep their order, and those with no value go last either way. */
export function sortRows<Row>(rows: readonly Row[], column: AnyColumn, sort: Sort): Row[] {
  const values = rows.map((row) => cellValue(column, row));
  const present: number[] = [];
  const missing: number[] = [];
  for (let index = 0; index < rows.length; index++) {
    (isMissing(values[index]) ? missing : present).push(index);
  }

  const compare = column.compare ?? compareValues;
  const sign = sort.order === 'descending' ? -1 : 1;
  present.sort((a, b) => sign * compare(values[a]!, values[b]!));
  return present.concat(missing).map((index) => rows[index]!);
}

function isMissing(value: unknown): boolean {
  return value == null || Number.isNaN(value instanceof Date ? value.getTime() : value);
}

/** Quantities by size, and after them text as people sort it: `db-2` before `DB-10`. */
function compareValues(a: unknown, b: unknown): number {
  if (isQuantity(a)) return !isQuantity(b) || a < b ? -1 : Number(a > b);
  if (isQuantity(b)) return 1;

  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(toText(a), toText(b));
}

export function isQuantity(value: unknown): value is number | bigint | Date {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Date;
}

function toText(value: unknown): string {
  return typeof value === 'string' ? value : plainText(toLine(value));
}
