// A table as named columns of text, each with the decimal mark that it is to be read by.

import { type Cells, type Mark, markOf } from './cells.ts';
import type { Decimal } from './number.ts';
import { quote } from './quote.ts';
import { textOf } from './selection.ts';
import { checkSize, type Grid, widthOf } from './tables/grid.ts';

export interface Strip {
  /** No two are alike. */
  readonly name: string;
  readonly isTitled: boolean;
  /** It names each row, whatever its cells are like. */
  readonly isName?: boolean | undefined;
  /** The key of each cell, where they are the values of `key: value` lines. */
  readonly keys?: Cells | undefined;
  readonly cells: Cells;
  readonly decimal: Decimal | 'doubtful';
}

export type Sheet = readonly Strip[];

export function sheetOf(
  { titles, rows, delimiter, nameColumn, pairs }: Grid,
  given: Decimal,
): Sheet {
  const width = Math.max(titles?.length ?? 0, widthOf(rows));
  const columns = Array.from({ length: width }, (_, index) => rows.map((row) => row[index] ?? ''));
  const marks = columns.map((cells) => (given === 'auto' ? markOf(cells) : undefined));
  const known = new Set(marks.filter((mark): mark is Mark => mark !== undefined));
  const shared = known.size === 1 ? [...known][0] : undefined;

  // A spreadsheet saves with semicolons where the comma is its decimal mark.
  function decimalOf(cells: Cells, own: Mark | undefined): Strip['decimal'] {
    if (given !== 'auto') return given;
    if (own ?? shared) return (own ?? shared)!;
    if (delimiter !== ';') return 'auto';
    return cells.some((cell) => cell.includes('.')) ? 'doubtful' : 'comma';
  }

  const names = namesFor(titles, width);
  return columns
    .map((cells, index) => ({
      name: names[index]!,
      isTitled: !!titles?.[index],
      isName: index === nameColumn,
      keys: pairs?.map(([key]) => key),
      cells,
      decimal: decimalOf(cells, marks[index]),
    }))
    .filter(({ isTitled, cells }) => isTitled || cells.some(Boolean));
}

/** The members of objects as a grid. JSON's numbers need no guessing, so they are read with a point. */
export function sheetOfRecords(records: readonly Record<string, unknown>[], given: Decimal): Sheet {
  return keysOf(records).map((name) => {
    const members = records.map((record) => record[name]);
    const isText = members.some((member) => typeof member === 'string');
    const cells = members.map((member) =>
      member == null ? '' : textOf(typeof member === 'boolean' ? Number(member) : member),
    );
    const decimal = given === 'auto' ? (markOf(cells) ?? given) : given;
    return { name, isTitled: true, cells, decimal: isText ? decimal : 'point' };
  });
}

export function keysOf(records: readonly object[]): string[] {
  checkSize(records.length, 0);
  const keys = new Set<string>();
  for (const record of records) for (const key of Object.keys(record)) keys.add(key);

  checkSize(records.length, keys.size);
  return [...keys];
}

/** The column that a key of a selection names. Case and spacing count only where they tell two apart. */
export function stripNamed(sheet: Sheet, key: string, name: string): Strip {
  const loosely = (text: string): string =>
    text
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s_]+/g, '');
  const strip =
    sheet.find((each) => each.name === name) ??
    sheet.find((each) => loosely(each.name) === loosely(name));
  if (strip) return strip;

  const names = sheet.slice(0, 8).map((each) => quote(each.name));
  throw new Error(
    `There is no column ${quote(name)} for '${key}', but there are ${names.join(', ')}.`,
  );
}

function namesFor(titles: Grid['titles'], width: number): string[] {
  const taken = new Set(titles);
  const counts = new Map<string, number>();

  return Array.from({ length: width }, (_, index) => {
    const title = titles?.[index]?.replace(/\s*\n\s*/g, ' ');
    const base =
      title || (titles && index === 0 && !taken.has('name') ? 'name' : `column ${index + 1}`);
    let count = (counts.get(base) ?? 0) + 1;
    while (count > 1 && taken.has(`${base} ${count}`)) count++;

    counts.set(base, count);
    return count > 1 ? `${base} ${count}` : base;
  });
}
