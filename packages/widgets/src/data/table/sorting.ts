import { is, type Options, type Rule } from '@mullion/core';
import { quantityOf } from '../../quantity.ts';
import { bareText } from './cells.ts';
import { type AnyColumn, cellValue } from './columns.ts';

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
const THOUSANDTHS = /^[\d.]+m?$/;
/** What programs print where there is no value. */
const NOTHING = /^\s*(?:[-–?]*|n\/a|<?(?:none|unknown|null)>?)\s*$/i;

/** A sorted copy. Rows that tie keep their order, and those with no value go last either way. */
export function sortRows<Row>(rows: readonly Row[], column: AnyColumn, sort: Sort): Row[] {
  const { compare } = column;
  const given = rows.map((row) => cellValue(column, row));
  const values = compare ? given : (asQuantities(given) ?? given);
  const present: number[] = [];
  const missing: number[] = [];
  for (let index = 0; index < rows.length; index++) {
    (isMissing(values[index]) ? missing : present).push(index);
  }

  const keys = compare ? values : values.map(sortKey);
  const order = (compare ?? compareKeys) as (a: unknown, b: unknown) => number;
  const sign = sort.order === 'descending' ? -1 : 1;
  present.sort((a, b) => sign * order(keys[a], keys[b]));
  return present.concat(missing).map((index) => rows[index]!);
}

export function reversed(sort: Sort): Sort {
  return { ...sort, order: sort.order === 'descending' ? 'ascending' : 'descending' };
}

/** Numbers start from the largest, since that is the end that a dashboard is watched for. */
export function firstSortBy(column: AnyColumn, rows: readonly unknown[]): Sort {
  return { key: column.key, order: hasQuantities(rows, column) ? 'descending' : 'ascending' };
}

/** The sortable column after the one that is sorted by, around the end. */
export function nextSortable(
  columns: readonly AnyColumn[],
  sort: Sort | undefined,
): AnyColumn | undefined {
  const sortable = columns.filter((column) => column.sortable !== false);
  const keys = [...new Set(sortable.map((column) => column.key))];
  const next = keys[((sort ? keys.indexOf(sort.key) : -1) + 1) % keys.length];
  return sortable.find(({ key }) => key === next);
}

/** Whether a column has numbers or dates, or text that stands for numbers. */
function hasQuantities(rows: readonly unknown[], column: AnyColumn): boolean {
  const values = rows.map((row) => cellValue(column, row));
  return isQuantity((asQuantities(values) ?? values).find((value) => value != null));
}

/**
 * Values with their text read as numbers, sizes or durations, if most of them are such. The rest
 * is then missing. The column decides, since a name or a hash may look like one by chance.
 */
function asQuantities(values: readonly unknown[]): unknown[] | undefined {
  const texts = values.map((value) => {
    const text = value == null || isQuantity(value) ? '' : bareText(value);
    return NOTHING.test(text) ? undefined : text;
  });
  // Among bare numbers, as in Kubernetes, `250m` is a quarter and no duration.
  const inThousandths = texts.every((text) => text === undefined || THOUSANDTHS.test(text));
  let lead = 0;

  const read = texts.map((text, index) => {
    const value = values[index];
    if (text === undefined && !isQuantity(value)) return undefined;

    const quantity = text ? quantityOf(inThousandths ? text.replace('m', 'e-3') : text) : value;
    lead += quantity === undefined ? -1 : 1;
    return quantity;
  });
  return lead > 0 ? read : undefined;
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

  return bareText(value)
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

function isQuantity(value: unknown): value is number | bigint | Date {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Date;
}
