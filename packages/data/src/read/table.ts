// What a table panel is given.
import type { Column, Dataset } from '../dataset/dataset.ts';
import type { Reading } from './arrival.ts';
import { cellReader } from './cells.ts';
import { holdsIdentifiers } from './identifiers.ts';
import { isRecord, textOf } from './selection.ts';
import { keysOf, type Sheet, type Strip } from './sheet.ts';
import { isPlaceholder } from './tables/header.ts';

type Row = Record<string, unknown>;

/** `007` and an id of twenty digits stay as they are, as does anything with a unit or a space after it. */
const BARE =
  /^(?!-?0\d|\+\d+(?: |$)|-?\d{16}|\d+\.\d+\.\d+\.\d+$)[-+−(]?[\d.,'’\s０-９]+(?:e[-+]?\d+)?[-)]?$|^[-+]?(?:NaN|Inf(?:inity)?)$/i;

export function tableOfSheet(sheet: Sheet, factor: number): Reading {
  const read = sheet.map(typed);
  const records = (sheet[0]?.cells ?? []).map((_, row) =>
    Object.fromEntries(sheet.map(({ name }, index) => [name, read[index]!.members[row]])),
  );
  const columns = read.map(({ column }) => column);
  return {
    datasets: [scaled({ query: '', columns, records }, factor)],
    note: read.find(({ doubt }) => doubt)?.doubt,
  };
}

/** An array of objects, an object's members, or one value. */
export function tableOfData(data: unknown, factor: number): Reading {
  const records = rowsOf(data);
  const columns = keysOf(records).map((name): Column => {
    const cells = records.map((row) => (Object.hasOwn(row, name) ? (row[name] ?? null) : null));
    const printed = cells.map((cell) => (cell === null ? undefined : textOf(cell)));
    return cells.every((cell) => cell === null || typeof cell === 'number')
      ? { type: 'number', name, labels: {}, values: cells, printed }
      : { type: 'text', name, labels: {}, values: printed.map((cell) => cell ?? null) };
  });
  return { datasets: [scaled({ query: '', columns, records }, factor)], value: data };
}

function rowsOf(data: unknown): Row[] {
  if (Array.isArray(data)) return data.map((item) => (isRecord(item) ? item : { value: item }));
  if (!isRecord(data)) return data == null ? [] : [{ value: data }];

  return Object.entries(data).map(([name, value]) =>
    isRecord(value) ? { name, ...value } : { name, value },
  );
}

/** `members` are its cells as a row has them: in a column of text too, a number is a number. */
function typed({ name, keys, cells, decimal }: Strip): {
  column: Column;
  members: unknown[];
  doubt?: string | undefined;
} {
  const isIdentifiers = !keys && holdsIdentifiers(name, cells);
  const read = cellReader(decimal);
  let doubt: string | undefined;

  const values = cells.map((cell, row) => {
    const isKept = keys ? holdsIdentifiers(keys[row]!, [cell]) : isIdentifiers;
    if (cell.length > 40 || (isKept && !isPlaceholder(cell))) return cell;

    const isBare = BARE.test(cell);
    const value = isBare || cell.length < 12 ? read(cell) : undefined;
    if (isBare && typeof value === 'object' && value?.isAmbiguous) doubt ??= value.reason();
    return value === null || (isBare && typeof value === 'number') ? value : cell;
  });

  if (values.some(isNumber) && values.every((value) => typeof value !== 'string')) {
    return {
      column: { type: 'number', name, labels: {}, values, printed: cells },
      members: values,
    };
  }
  const column: Column = {
    type: 'text',
    name,
    labels: {},
    values: cells.map((cell) => cell || null),
  };
  const members = values.map((value, row) => value ?? column.values[row]);
  return { column, members, doubt };
}

function isNumber(value: unknown): value is number {
  return typeof value === 'number';
}

function scaled(table: Dataset, factor: number): Dataset {
  if (factor === 1) return table;

  const columns = table.columns.map((column): Column => {
    if (column.type === 'text') return column;
    const values = Array.from(column.values, (value) => (value === null ? null : value * factor));
    return { ...column, values, printed: undefined };
  });
  return { query: table.query, columns };
}
