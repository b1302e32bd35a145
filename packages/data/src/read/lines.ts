// Lines that are rows of a table, as `vmstat 1` and a piped CSV file give them.

import type { Reading, Wish } from './arrival.ts';
import { withoutEscapes } from './plain-lines.ts';
import { type Asked, evidentGrid, readSample, readSheet } from './sample.ts';
import { Absent, namesTable, structured } from './selection.ts';
import { sheetOf } from './sheet.ts';
import { MAX_ROWS } from './tables/grid.ts';
import { isFigure } from './tables/header.ts';
import { isEpoch } from './times.ts';

/** While lines still come, a table has no more than these, as it is read again for each batch. */
const LIVE_ROWS = 1000;
const MAX_KEPT_LENGTH = 16 * 2 ** 20;
const MAX_TITLES_LENGTH = 4096;

export function mayBeRow(line: unknown, { pattern, format }: Asked): line is string {
  if (typeof line !== 'string' || pattern != null || format === 'json' || format === 'text')
    return false;
  return !/^\s*\{/.test(line) && typeof structured(line) === 'string';
}

/** Reads each line by itself, or as a row under the last line of titles. */
export class RowReader {
  readonly #asked: Asked;
  readonly #wish: Wish;
  #titles: string | undefined;
  #count = 0;
  /** Among lines that are samples by themselves, words are a complaint and no titles. */
  #hasLoneSamples = false;

  constructor(asked: Asked, wish: Wish) {
    this.#asked = { ...asked, format: asked.format === 'lines' ? 'auto' : asked.format };
    this.#wish = wish;
  }

  /** It gives nothing for a line that says nothing. */
  read(line: unknown): Reading | Absent | undefined {
    const { skip, header, field } = this.#asked;
    const asked = { ...this.#asked, skip: null };
    const isSeries = this.#wish.shape === 'series';
    if (this.#count++ < (skip ?? 0) || (isSeries && `${line}`.trim() === '')) return undefined;
    if (!mayBeRow(line, asked) || (!isSeries && field == null))
      return readSample(line, asked, this.#wish);

    const hasTitles = header === true || (header == null && !this.#hasLoneSamples);
    if (hasTitles && (line === this.#titles || (header ? !this.#titles : isTitles(line)))) {
      const isExpected = this.#count <= 2 || line === this.#titles || namesTable(asked);
      this.#titles = line;
      if (isExpected) return new Absent(absence(line, asked, this.#wish));
    } else {
      const reading = this.#readRow(line, asked);
      if (reading) return reading;
    }

    const reading = readSample(line, asked, this.#wish);
    if (!(reading instanceof Absent) && !namesTable(asked))
      [this.#hasLoneSamples, this.#titles] = [true, undefined];
    return reading;
  }

  #readRow(line: string, asked: Asked): Reading | undefined {
    // A line of a time and a figure can be told only by its coming again.
    const isTimed =
      this.#count > 1 &&
      asked.decimal == null &&
      isEpoch(line.split(',', 1)[0]!) &&
      line.includes(',');
    const isDated = /^\d{4}-\d\d-\d\d[^,;]{0,30}[,;]\S/.test(line);
    if (this.#titles === undefined && !isTimed && !isDated) return undefined;

    const grid =
      this.#titles === undefined
        ? evidentGrid(line, { ...asked, format: 'csv' })
        : evidentGrid(`${this.#titles}\n${line}`, asked);
    const isRow =
      grid?.rows.length === 1 && grid.rows[0]!.length === (grid.titles ?? grid.rows[0]!).length;
    const isNamed = asked.field == null || grid?.titles !== undefined;
    return isRow && isNamed
      ? readSheet(sheetOf(grid, asked.decimal ?? 'auto'), asked, this.#wish)
      : undefined;
  }
}

function isTitles(line: string): boolean {
  const words =
    line.length > MAX_TITLES_LENGTH
      ? []
      : withoutEscapes(line)
          .trim()
          .split(/[\s,;|"]+/);
  return words.length > 1 && !words.some(isFigure);
}

/** Why a line of titles is no sample, in case no row ever comes under it. */
function absence(line: string, asked: Asked, wish: Wish): string {
  try {
    const reading = readSample(line, { ...asked, format: 'text' }, wish);
    return reading instanceof Absent ? reading.message : '';
  } catch (error) {
    return (error as Error).message;
  }
}

/** Gathers the lines of JSON that is printed with indentation, as `jq` prints it. */
export class GrowingDocument {
  #lines: string[] = [];
  #length = 0;

  /** It gives a line that is in no document as it is, a document at its last line, and nothing before that. */
  add(line: unknown): unknown {
    if (typeof line !== 'string') return line;
    if (this.#lines.length === 0 && !/^(?:\[?\{|\[)$/.test(plainStart(line))) return line;

    this.#lines.push(line);
    this.#length += line.length;
    const isInside = this.#lines.length === 1 || /^(?:\s|$|\}, ?\{$)/.test(plainStart(line));
    if (isInside && this.#length < MAX_KEPT_LENGTH) return undefined;

    const text = this.#lines.join('\n');
    [this.#lines, this.#length] = [[], 0];
    return structured(text) === text ? line : text;
  }
}

function plainStart(line: string): string {
  return withoutEscapes(line.slice(0, 40)).trimEnd();
}

/** Gathers lines into a table. It begins anew when its first line comes again. */
export class GrowingTable {
  #first: string | undefined;
  #lines: string[] = [];
  #length = 0;
  #total = 0;
  /** The lines that have a blank one before them, which may part one record from the next. */
  readonly #gaps = new Set<number>();

  get isEmpty(): boolean {
    return this.#first === undefined;
  }

  add(line: string): void {
    const plain = withoutEscapes(line);
    if (plain.trim() === '') {
      this.#gaps.add(this.#total);
      return;
    }

    if (this.#first === undefined || (plain === this.#first && isTitles(plain))) {
      [this.#first, this.#lines, this.#length, this.#total] = [plain, [], 0, 0];
      this.#gaps.clear();
      return;
    }

    this.#total++;
    this.#lines.push(plain);
    this.#length += plain.length;
    if (this.#lines.length < MAX_ROWS && this.#length < MAX_KEPT_LENGTH) return;

    this.#gaps.clear();
    this.#lines = this.#kept(Math.min(LIVE_ROWS, this.#lines.length / 2));
    this.#length = this.#lines.reduce((sum, { length }) => sum + length, 0);
  }

  read(asked: Asked, wish: Wish, hasEnded: boolean): Reading | Absent {
    const lines = hasEnded ? this.#lines : this.#kept(LIVE_ROWS);
    const isWhole = hasEnded && lines.length === this.#total;
    const spaced = isWhole
      ? lines.map((line, at) => (this.#gaps.has(at) ? `\n${line}` : line))
      : lines;
    const reading = readSample([this.#first, ...spaced].join('\n'), asked, wish);
    if (reading instanceof Absent || lines.length === this.#total) return reading;
    return { ...reading, note: `the last ${lines.length} of ${this.#total} lines` };
  }

  /** The newest lines, after any titles and rules that the first line has under it. */
  #kept(count: number): string[] {
    if (this.#lines.length <= count) return this.#lines;

    const heads = Math.max(
      0,
      this.#lines.slice(0, 4).findIndex((line) => !isTitles(line) && /\w/.test(line)),
    );
    return [...this.#lines.slice(0, heads), ...this.#lines.slice(heads - count)];
  }
}
