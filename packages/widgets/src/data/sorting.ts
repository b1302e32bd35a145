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

type SortKey = number | bigint | string;

const ACCENTS = /[\u0300-\u036f]/g;
const NUMBER = /0*(\d+)/g;

/** A sorted copy. Rows that tie keep their order, and those with no value go last either way. */
export function sortRows<Row>(rows: readonly Row[], column: AnyColumn, sort: Sort): Row[] {
  const values = rows.map((row) => cellValue(column, row));
  const present: number[] = [];
  const missing: number[] = [];
  for (let index = 0; index < rows.length; index++) {
    (isMissing(values[index]) ? missing : present).push(index);
  }

  const { compare } = column;
  const keys = compare ? values : values.map(sortKey);
  const order = (compare ?? compareKeys) as (a: unknown, b: unknown) => number;
  const sign = sort.order === 'descending' ? -1 : 1;
  present.sort((a, b) => sign * order(keys[a], keys[b]));
  return present.concat(missing).map((index) => rows[index]!);
}

function isMissing(value: unknown): boolean {
  return value == null || Number.isNaN(value instanceof Date ? value.getTime() : value);
}

/**
 * What a value is compared by. Text is compared as people sort it: without case or accents, and
 * with `db-2` before `db-10`. `Intl.Collator` would do that anew in each comparison.
 */
function sortKey(value: unknown): SortKey {
  if (isQuantity(value)) return value.valueOf();

  return (typeof value === 'string' ? value : plainText(toLine(value)))
    .toLowerCase()
    .normalize('NFD')
    .replace(ACCENTS, '')
    .replace(NUMBER, (_, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`);
}

/** Quantities go before text. */
function compareKeys(a: SortKey, b: SortKey): number {
  const kinds = Number(typeof a === 'string') - Number(typeof b === 'string');
  return kinds || (a < b ? -1 : Number(a > b));
}

export function isQuantity(value: unknown): value is number | bigint | Date {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Date;
}
