// Reads one whole sample as a panel wishes it.
import type { Column } from '../dataset/dataset.ts';
import type { Reading, Wish } from './arrival.ts';
import { readFigures } from './figures.ts';
import { parseNumber } from './number.ts';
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
import { tableOfData, tableOfSheet } from './table.ts';
import { type Grid, widthOf } from './tables/grid.ts';
import { isFigure } from './tables/header.ts';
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

  const part = select(field == null ? sample : data, asked);
  if (!(part instanceof Absent)) return readPart(part, { ...asked, field: null }, wish);

  const sheet = field == null || pattern != null ? undefined : sheetIn(data, asked);
  return (sheet && readSheet(sheet, asked, wish)) ?? part;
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

/** Output that ends in a number may have any number of lines over it, in any shape. */
function gridOrNothing(text: string, asked: Asked, isNumber: boolean): Grid | undefined {
  try {
    return readGrid(text, asked);
  } catch (error) {
    if (isNumber && !/^[^\d\s,]+,\S/.test(text)) return undefined;
    throw error;
  }
}

function sheetIn(data: unknown, asked: Asked): Sheet | undefined {
  const decimal = asked.decimal ?? 'auto';
  if (Array.isArray(data) && data.length > 0 && data.every(isRecord))
    return sheetOfRecords(data, decimal);

  const grid = typeof data === 'string' ? evidentGrid(data, asked) : undefined;
  return grid && sheetOf(grid, decimal);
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
    if (/^\s*(?:\{\s*"|\[\s*\{)/.test(data)) return tableOfData(parseJsonLines(data), factor);
    return tableOfSheet(sheetOf(readGrid(data, asked), decimal), factor);
  }

  const sheet = asked.pattern == null ? sheetIn(data, asked) : undefined;
  const series = sheet && seriesOfSheet(sheet, asked, wish.unit);
  if (series) return series;
  if (sheet && namesTable(asked)) throw new Error('The table has no column of numbers.');

  const [, time, rest] = (typeof data === 'string' && /^\s*(\d+),(\d+)\s*$/.exec(data)) || [];
  if (time && decimal === 'auto' && isEpoch(time)) {
    throw new Error(
      `${quote(`${time},${rest}`)} may be one number or two. Set 'decimal' to comma, or 'format' to csv.`,
    );
  }

  const figures = [...readFigures(data, decimal, wish.unit)];
  return oneRow(
    figures.map(([name, value]) => ({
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

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Error(`${quote(text.trim())} is not valid JSON.`);
  }
}

/** An object on each line, as `docker ps --format json` prints. */
function parseJsonLines(text: string): unknown[] {
  return plainLines(text).map(parseJson);
}
