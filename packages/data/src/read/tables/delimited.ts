// CSV and TSV, as programs write them and as spreadsheets save them.
import { createRequire } from 'node:module';
import type * as Csv from 'csv-parse/sync';
import { quote } from '../quote.ts';
import { checkSize, type Grid, holdsForMost, SAMPLE_ROWS, widthOf } from './grid.ts';
import { isFigure, isHeader, withHeader } from './header.ts';

/** Where several fit as well, the first is the least likely to be within a cell. */
const DELIMITERS = ['\t', ';', '|', ','];

/** How many characters are looked at to find the delimiter. */
const SAMPLE_LENGTH = 100_000;
const MAX_PREAMBLE = 20;

const TIGHT_COMMA = /,(?! )/;
const QUOTED = /"[^"]*"/g;

const UNIT = /^(?:-?|[%°]\w?|m?s|[kKMG]i?B|\(\D{1,12}\)|\[\D{1,12}\])$/;

let csv: typeof Csv | undefined;

/** A bundler follows the bare `require`, and runs the module only now. In Node it throws, and one is made. */
function loadParser(): typeof Csv {
  try {
    return require('csv-parse/sync');
  } catch {
    return createRequire(import.meta.url)('csv-parse/sync');
  }
}

/** The delimiter that parts most of the first lines alike. With `isSure`, the text is known to have one. */
export function delimiterOf(text: string, isSure: boolean): string | undefined {
  const declared = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  if (declared) return declared;

  const all = text
    .slice(0, SAMPLE_LENGTH)
    .replace(QUOTED, 'q')
    .split('\n', SAMPLE_ROWS + 1);
  const isCut = text.length > SAMPLE_LENGTH && all.length > 2;
  const lines = (isCut ? all.slice(0, -1) : all).filter(
    (line) => line.trim() !== '' && !line.startsWith('# '),
  );

  const fits = DELIMITERS.map((delimiter) => ({
    delimiter,
    score: fitOf(lines, delimiter, isSure),
  }));
  const best = fits.reduce((a, b) => (b.score > a.score ? b : a));
  return best.score > 0 ? best.delimiter : undefined;
}

/** How many lines have the usual number of cells, or 0 if the delimiter is more likely a part of them. */
function fitOf(lines: readonly string[], delimiter: string, isSure: boolean): number {
  const rows = lines.map((line) => line.split(delimiter).map((cell) => cell.trim()));
  const start = rows.findIndex(({ length }) => length > 1);
  if (start < 0) return 0;

  const parted = rows.filter(({ length }) => length > 1);
  const usual = commonest(parted.map(({ length }) => length));
  const score = parted.filter(({ length }) => length === usual).length;
  if (delimiter === '\t' && start === 0) return parted.length;

  // Under one title or several, commas in figures are decimal marks, and those in words are lists.
  const [first, ...body] = parted.slice(parted.findIndex(({ length }) => length >= usual));
  const isTitled = !first!.some(isFigure) || (usual > 2 && isHeader(first!, body));
  if (start > 0 && !isTitled && delimiter !== '\t') return 0;
  if (isSure) return score;

  if (!holdsForMost(rows.slice(start), ({ length }) => length > 1)) return 0;
  if (delimiter === '\t') return score;
  if (delimiter === ',' && isProse(lines[start]!)) return 0;
  if (start > 0 && !holdsForMost(body, (row) => row.some(isFigure)) && / {2}/.test(lines[0]!))
    return 0;

  const isSpaced = (row: readonly string[]): boolean => row.some((cell) => /\S {2,}\S/.test(cell));
  const isNameAndNumber = (line: string): boolean => /^[^\d,][^,]* -?\d+,\d+\S?$/.test(line);
  if (isSpaced(first!) && holdsForMost(parted, isSpaced)) return 0;
  if (delimiter === ',' && !isTitled && lines.every(isNameAndNumber)) return 0;
  return isTitled || 2 * score > parted.length ? score : 0;
}

/** A sentence has a space after each comma, and more words between them than a title has. */
function isProse(line: string): boolean {
  return !/,\S/.test(line) && line.split(',').some((part) => part.trim().split(' ').length > 4);
}

/**
 * Rows with no titles and no quotes, whose cells may be sentences, as `git log --format=%h,%an,%s`
 * prints them. Only the commas with no space after them are as many in every line.
 */
export function readUnquoted(given: readonly string[]): Grid | undefined {
  const countsOf = (lines: readonly string[], comma: RegExp | string): Set<number> =>
    new Set(lines.map((line) => line.split(comma).length));

  const lines = given.filter((line) => line.trim() !== '');
  const sample = lines.slice(0, SAMPLE_ROWS);
  const [count = 0, other] = countsOf(sample, TIGHT_COMMA);
  if (count < 3 || other !== undefined || countsOf(sample, ',').size === 1) return undefined;
  if (sample.some((line) => /(?:^|,)"|[\t;|]/.test(line.split(', ', 1)[0]!))) return undefined;

  checkSize(lines.length, count);
  const rows = lines.map((line) => line.split(TIGHT_COMMA).map((cell) => cell.trim()));
  const isData = rows[0]!.some((cell) => isFigure(cell) || /^(?=.*\d)[\da-f]{7,}$|, /.test(cell));
  return isData ? { titles: undefined, rows, delimiter: ',' } : undefined;
}

function commonest(counts: readonly number[]): number {
  const times = new Map<number, number>();
  for (const count of counts) times.set(count, (times.get(count) ?? 0) + 1);
  return [...times].reduce((a, b) => (b[1] > a[1] ? b : a), [0, 0])[0];
}

/** With `isExact`, the table begins on the first line, whatever that looks like. */
export function readDelimited(
  text: string,
  delimiter: string,
  hasHeader: boolean | undefined,
  isExact: boolean,
): Grid {
  const records = parse(text.replace(/^"?sep=."?\n/i, '\n'), delimiter).map((record) =>
    record.map((cell) => cell.trim()),
  );
  const table = withoutFooter(isExact ? records : records.slice(startOf(records)));
  const filled = table.filter((record) => lengthOf(record) > 0);

  // A sheet may begin some columns in, and a spreadsheet pads all rows to its widest.
  const left = filled.reduce(
    (least, record) => Math.min(least, record.findIndex(Boolean)),
    Infinity,
  );
  const right = filled.reduce((most, record) => Math.max(most, lengthOf(record)), 0);
  checkSize(filled.length - 1, right);
  const rows = filled.map((record) =>
    left > 0 || record.length > right ? record.slice(left, right) : record,
  );

  // CSV that has nothing but words has titles, as nearly all CSV has.
  const isWords = delimiter !== '\t' && !rows[0]?.some(isFigure);
  const grid = withHeader(rows, hasHeader ?? (isWords || undefined));
  return { ...fitted(withoutUnits(grid), delimiter), delimiter };
}

/** A logger may write a row of units under its titles. */
function withoutUnits(grid: Grid): Grid {
  const [first, second] = grid.rows;
  const isUnits = grid.titles && second?.some(isFigure) && first!.every((cell) => UNIT.test(cell));
  return isUnits ? { ...grid, rows: grid.rows.slice(1) } : grid;
}

function parse(text: string, delimiter: string): string[][] {
  // With no quotes there is nothing to parse. Most TSV does not use them as CSV does.
  const hasQuotes =
    delimiter === '\t' ? /(?:^|\t)"[^"]*(?:""[^"]*)*"(?:\t|$)/m.test(text) : text.includes('"');
  const split = (): string[][] => text.split('\n').map((line) => line.split(delimiter));
  if (!hasQuotes) return split();

  csv ??= loadParser();
  const options = {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
  };
  const isBlank = delimiter.trim() === '';
  try {
    try {
      return csv.parse(text, { ...options, trim: !isBlank });
    } catch {
      // Trimming allows spaces around a quoted cell, but no more words after one.
      return csv.parse(text, options);
    }
  } catch (error) {
    if (isBlank) return split();

    const { code, records, message } = error as Csv.CsvError;
    if (code !== 'CSV_QUOTE_NOT_CLOSED') throw new Error(`This is not valid CSV. ${message}`);
    throw new Error(`A quote in row ${Number(records) + 1} is never closed.`);
  }
}

/** The number of cells up to the last that has something in it. */
function lengthOf(record: readonly string[]): number {
  return record.findLastIndex(Boolean) + 1;
}

function filledIn(record: readonly string[]): number {
  return record.filter(Boolean).length;
}

/** Passes over a title, comments, and notes such as `Exported,2024-01-31` that are narrower than the table. */
function startOf(records: readonly (readonly string[])[]): number {
  const head = records.slice(0, MAX_PREAMBLE + SAMPLE_ROWS);
  const widest = widthOf(head.map((record) => record.filter(Boolean)));

  const start = head.slice(0, MAX_PREAMBLE).findIndex((record, index) => {
    const filled = filledIn(record);
    const below = head.slice(index + 1).filter((each) => filledIn(each) > 0);
    if (filled === 0 || (/^#(?: |$)/.test(record[0]!) && filled < widest)) return false;
    if (filled === widest || below.length === 0) return true;

    // It is no part of the table if a fuller row of titles is yet to come.
    const titles = below
      .slice(0, MAX_PREAMBLE)
      .findIndex((each) => filledIn(each) > Math.max(filled, 1));
    if (titles < 0) return true;
    const [next, ...body] = below.slice(titles);
    const isOverTitles =
      !next!.some(isFigure) && (filled === 1 || holdsForMost(body, (row) => row.some(isFigure)));
    if (filled === 1 && record[0] !== '')
      return (
        !isOverTitles && titles === 0 && record.length === next!.length && !isHeader(next!, body)
      );
    return !isOverTitles || (record[0] === '' && lengthOf(record) === lengthOf(next!));
  });
  return Math.max(0, start);
}

/** Drops a count of the rows, and lone cells under an empty row, such as where the figures came from. */
function withoutFooter(records: readonly (readonly string[])[]): readonly (readonly string[])[] {
  const last = records.findLastIndex((record) => filledIn(record) > 1);
  if (last < 0) return records;

  const isNote = (record: readonly string[], index: number): boolean =>
    index > last &&
    (filledIn(record) === 0 || (record.length === 1 && /^\(\d+ rows?\)$|^# /.test(record[0]!)));
  const end = records.findIndex(isNote);
  return end < 0 ? records : records.slice(0, end);
}

/** A row with more cells than there are titles would put its figures under the wrong ones. */
function fitted(grid: Grid, delimiter: string): Grid {
  const { titles, rows } = grid;
  const long = titles && rows.find((row) => row.length > titles.length);
  if (!titles || !long) return grid;

  const count = titles.length;
  if (delimiter === '\t') {
    const isRowNamed = rows.every(
      (row) => row.length === count + 1 && !isFigure(row[0]!) && isFigure(row[count]!),
    );
    if (isRowNamed) return { titles: ['', ...titles], rows };
    return {
      titles,
      rows: rows.map((row) =>
        row.length > count ? [...row.slice(0, count - 1), row.slice(count - 1).join(' ')] : row,
      ),
    };
  }
  throw new Error(
    `The row ${quote(long.join(delimiter))} has ${long.length} cells under ${count} titles. Quote each cell with ${quote(delimiter)} in it, or set 'delimiter' or 'skip'.`,
  );
}
