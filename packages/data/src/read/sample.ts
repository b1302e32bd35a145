// Reads one whole sample as a panel wishes it.
import type { Column } from '../dataset/dataset.ts';
import type { Reading, Wish } from './arrival.ts';
import { type Figures, readFigures } from './figures.ts';
import { parseJson } from './json.ts';
import { isMetricsPage, readMetricsPage } from './metrics.ts';
import { parseNumber } from './number.ts';
import { findValue, pickFigures, respellKilobytes } from './pairs.ts';
import { plainLines } from './plain-lines.ts';
import { quote } from './quote.ts';
import {
  Absent,
  isRecord,
  type Layout,
  namesTable,
  type Selection,
  select,
  structured,
  textOf,
} from './selection.ts';
import { seriesOfSheet } from './series.ts';
import { type Sheet, sheetOf, sheetOfRecords, stripNamed } from './sheet.ts';
import { unitFor } from './suffixes.ts';
import { tableOfData, tableOfSheet } from './table.ts';
import { readCountedLines } from './tables/counted-lines.ts';
import { type Grid, type Pair, SAMPLE_ROWS, widthOf } from './tables/grid.ts';
import { isFigure } from './tables/header.ts';
import { parsePair } from './tables/key-values.ts';
import { readGrid } from './tables/read-grid.ts';
import { isEpoch } from './times.ts';

export type Asked = Selection & Layout;

/** Enough of the end of some output to have its last line. */
const TAIL_LENGTH = 4096;

/** It throws the reason why a sample cannot be read. */
export function readSample(sample: unknown, asked: Asked, wish: Wish): Reading | Absent {
  const { field, pattern, format } = asked;
  const data = namesTable(asked) ? sample : structured(sample);
  if (typeof data === 'string' && format === 'json')
    return readSample(parseJson(data), { ...asked, format: 'text' }, wish);

  const isOpen =
    typeof data === 'string' &&
    pattern == null &&
    !namesTable(asked) &&
    (format ?? 'auto') === 'auto';
  const isWanted = field != null || wish.shape === 'series' || wish.shape === 'table';
  if (isOpen && isWanted && isMetricsPage(data)) return readMetrics(data, asked, wish);

  const part = select(field == null ? sample : data, asked);
  if (!(part instanceof Absent)) return readPart(part, { ...asked, field: null }, wish);

  if (field == null || pattern != null) return part;

  const grid = typeof data === 'string' ? evidentGrid(data, asked) : undefined;
  const pairs = isOpen ? findPairs(data, grid, field) : undefined;
  if (pairs) return readKey(pairs, field, asked, wish);

  const sheet = sheetIn(data, grid, asked);
  return (sheet && readSheet(sheet, asked, wish)) ?? part;
}

function readMetrics(text: string, asked: Asked, wish: Wish): Reading | Absent {
  const reading = readMetricsPage(text, asked, wish);
  if (reading instanceof Absent || wish.shape === 'series' || wish.shape === 'table')
    return reading;
  return readPart(reading.value, asked, wish);
}

/** The keys and values in which to look for a field: also those of one line, or of two columns with no titles. */
function findPairs(
  text: string,
  grid: Grid | undefined,
  field: string,
): readonly Pair[] | undefined {
  if (/^column ?\d+$/i.test(field) || grid?.titles) return undefined;
  if (grid?.pairs) return grid.pairs;
  if (grid && widthOf(grid.rows) === 2) return grid.rows.map(([key, value]) => [key!, value ?? '']);

  // A line with another key, as a stream has, is no block.
  const pairs = plainLines(text)
    .map(parsePair)
    .filter((pair) => pair !== undefined);
  return pairs.some(([key]) => key === field) ? pairs : undefined;
}

function readKey(
  pairs: readonly Pair[],
  field: string,
  asked: Asked,
  wish: Wish,
): Reading | Absent {
  const value = findValue(pairs, field);
  if (value instanceof Absent) return value;
  if (wish.shape === 'table') return readTable({ titles: [field], rows: [[value]] }, asked);

  const part = wish.shape === 'series' ? respellKilobytes(value, asked, wish.unit) : value;
  return readPart(part, { ...asked, field: null, format: 'text' }, wish);
}

/** A table as a panel wishes it. It is `undefined` for a chart of a table that has no numbers. */
export function readSheet(sheet: Sheet, asked: Asked, wish: Wish): Reading | undefined {
  if (wish.shape === 'series') return seriesOfSheet(sheet, asked, wish.unit);

  const strips = asked.field == null ? sheet : [stripNamed(sheet, 'field', asked.field)];
  if (wish.shape === 'table') return tableOfSheet(strips, asked.multiply ?? 1);
  return readPart(strips[0]!.cells.join('\n'), asked, wish);
}

/** The table in some text, where it is said to be one or cannot well be anything else. */
export function evidentGrid(text: string, asked: Asked): Grid | undefined {
  if (namesTable(asked)) return readGrid(text, asked);
  if ((asked.format ?? 'auto') !== 'auto') return undefined;

  const counted = text[0] === ' ' ? readCountedLines(text.split(/\r?\n/)) : undefined;
  if (counted && !isPaddedAmounts(counted)) return counted;

  const last = plainLines(text.slice(-TAIL_LENGTH)).at(-1) ?? '';
  const decimal = asked.decimal ?? 'auto';
  const isLone = !text.trim().includes('\n');
  if (isLone && !last.includes('\t') && !/^[^\d\s,;]+(?:[,;][^\s,;]+)+$/.test(last))
    return undefined;

  // The number on the last line is the sample, unless it is two cells with a comma between them.
  const isNumber =
    typeof parseNumber(last, decimal) === 'number' ||
    (isFigure(last) && /^[^\t:/;]*$/.test(last) && !/,.*,|[^\d].*,|\d-|\d +\d/.test(last));
  const mayBeRow = last.includes(',') && (decimal === 'auto' || decimal === 'point');
  if (isNumber && !mayBeRow && asked.field == null) return undefined;

  const grid = gridOrNothing(text, asked, isNumber);
  if (!grid || grid.isDoubtful || (!grid.titles && widthOf(grid.rows) < 2)) return undefined;
  if (!isNumber || asked.field != null) return grid;

  // A sentence has a space after its comma.
  const isTitled = grid.titles && !text.includes(`${grid.titles[0]}, `);
  const isTimed = grid.rows.every(([first]) => isEpoch(first!));
  return grid.delimiter === ',' && (isTitled || isTimed) ? grid : undefined;
}

/** `     42 ms` is a number with its unit, and no count of the line `ms`. */
function isPaddedAmounts({ rows }: Grid): boolean {
  const suffix = rows.at(-1)![1]!;
  const isUnit = unitFor(suffix) !== undefined || !/[\p{L}\d]{2}|^[\da-z/]/iu.test(suffix);
  return isUnit && rows.every(([, text]) => text === suffix);
}

/** Output that ends in a number may have any number of lines over it, in any shape. */
function gridOrNothing(text: string, asked: Asked, isNumber: boolean): Grid | undefined {
  try {
    return readGrid(text, asked);
  } catch (error) {
    if (isNumber && !/^[^\d\s,]+,\S/.test(text)) return undefined;
    throw error;
  }
}

function sheetIn(data: unknown, grid: Grid | undefined, asked: Asked): Sheet | undefined {
  const decimal = asked.decimal ?? 'auto';
  if (Array.isArray(data) && data.length > 0 && data.every(isRecord))
    return sheetOfRecords(data, decimal);
  return grid && sheetOf(grid, decimal);
}

function readTable(grid: Grid, { decimal, multiply }: Asked): Reading {
  const reading = tableOfSheet(sheetOf(grid, decimal ?? 'auto'), multiply ?? 1);
  return withNotice(reading, grid.notice);
}

function withNotice(reading: Reading, notice: string | undefined): Reading {
  const [first, ...others] = reading.datasets;
  if (!first || notice === undefined) return reading;
  return { ...reading, datasets: [{ ...first, notices: [notice] }, ...others] };
}

function readPart(part: unknown, asked: Asked, wish: Wish): Reading {
  if (wish.shape === 'value') return { datasets: [], value: part };
  if (wish.shape === 'text' || wish.shape === 'lines') {
    return oneRow([{ type: 'text', name: '', labels: {}, values: [textOf(part)] }], part);
  }

  const data = namesTable(asked) ? part : structured(part);
  const decimal = asked.decimal ?? 'auto';
  const factor = asked.multiply ?? 1;
  if (wish.shape === 'table') {
    if (typeof data !== 'string') return tableOfData(data, factor);
    if (isJsonLines(data)) return readJsonLines(data, factor);
    return readTable(readGrid(data, asked), asked);
  }

  const isTabular = asked.pattern == null;
  const grid = isTabular && typeof data === 'string' ? evidentGrid(data, asked) : undefined;
  const keyed = grid?.pairs && pickFigures(grid.pairs, asked, wish.unit);
  if (keyed) return withNotice(rowOfFigures(keyed, factor), grid.notice);

  const sheet = isTabular ? sheetIn(data, grid, asked) : undefined;
  const series = sheet && seriesOfSheet(sheet, asked, wish.unit);
  if (series) return withNotice(series, grid?.notice);
  if (sheet && namesTable(asked)) throw new Error('The table has no column of numbers.');

  const [, time, rest] = (typeof data === 'string' && /^\s*(\d+),(\d+)\s*$/.exec(data)) || [];
  if (time && decimal === 'auto' && isEpoch(time)) {
    throw new Error(
      `${quote(`${time},${rest}`)} may be one number or two. Set 'decimal' to comma, or 'format' to csv.`,
    );
  }

  return rowOfFigures(readFigures(data, decimal, wish.unit), factor);
}

function rowOfFigures(figures: Figures, factor: number): Reading {
  return oneRow(
    Array.from(figures, ([name, value]) => ({
      type: 'number',
      name,
      labels: {},
      values: [value * factor],
    })),
  );
}

function oneRow(columns: readonly Column[], value?: unknown): Reading {
  return { datasets: [{ query: '', columns }], value };
}

/** A program may print a warning before its first object. */
function isJsonLines(text: string): boolean {
  if (/^\s*(?:\{\s*"|\[\s*\{)/.test(text)) return true;

  const lines = text.split('\n', SAMPLE_ROWS).filter((line) => line.trim() !== '');
  const count = lines.filter((line) => isRecord(structured(line))).length;
  return count > 0 && 2 * count >= lines.length;
}

/** An object on each line, as `docker ps --format json` prints. Any other line is kept, as `line`. */
function readJsonLines(text: string, factor: number): Reading {
  const lines = plainLines(text);
  const items = lines.map(structured);
  const strays = lines.filter((line, index) => items[index] === line);

  // One document that is broken has no line that is an object, or has one only by chance.
  if (!items.some(isRecord) || /^[[{]$/.test(lines[0]!) || /^\s*\[\s*\{/.test(text)) {
    return tableOfData(lines.map(parseJson), factor);
  }

  const records = items.map((item) => (typeof item === 'string' ? { line: item } : item));
  const notice = `${strays.length} of ${lines.length} lines ${strays.length === 1 ? 'is' : 'are'} not JSON.`;
  return withNotice(tableOfData(records, factor), strays.length > 0 ? notice : undefined);
}
