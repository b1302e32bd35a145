// Finds the cells of rows by where they stand under a line of titles.
import { checkSize, holdsForMost } from './grid.ts';
import { isFigure } from './header.ts';
import {
  chunksOf,
  counted,
  hasWideGap,
  Ink,
  isWholeTitle,
  joined,
  joinedWhere,
  overlaps,
  type Span,
  type Word,
} from './words.ts';

type Words = readonly Word[];

const MAX_TITLE_LENGTH = 80;

export interface Placed {
  readonly titles: string[];
  readonly rows: string[][];
  /** For each row, whether it is in line with the titles. */
  readonly inLine: boolean[];
}

/** `rule` is the line of dashes under the titles, if it has a stretch for each column. */
export function placeUnder(header: Words, rows: readonly Words[], rule?: readonly Span[]): Placed {
  const ink = new Ink(rows, Math.max(header.at(-1)!.end, rule?.at(-1)?.end ?? 0));
  const titles = rule
    ? ruledTitles(header, rule)
    : titlesOf(
        header.flatMap((word) => partTouching(word, ink)),
        rows,
        ink,
      );
  checkSize(rows.length, titles.length);

  const cuts = titles.slice(1).map((right, index) => cutBetween(titles[index]!, right, ink));
  const placed: Placed = { titles: titles.map(({ text }) => text), rows: [], inLine: [] };
  for (const words of rows) {
    const { cells, isInLine } = place(words, titles, cuts);
    placed.rows.push(cells);
    placed.inLine.push(isInLine);
  }
  return placed;
}

/** Titles that touch, as in `SizeName`, are parted at a capital that has a gutter beside it. */
function partTouching(word: Word, ink: Ink): Word[] {
  const { text, start, end } = word;
  if (text.length > MAX_TITLE_LENGTH || end - start !== text.length) return [word];

  for (const { index } of text.matchAll(/(?<=[a-z)])[A-Z]|(?<=[A-Z]{2})%(?=[A-Z])/g)) {
    const x = start + index;
    const isBlank = (from: number): boolean => ink.depth({ start: from, end: from + 2 }) === 0;
    const isEdge = (isBlank(x - 2) && ink.begun[x]! > 0) || (isBlank(x) && ink.filled[x - 1]! > 0);
    if (!isEdge || ink.depth({ start, end: x }) === 0 || ink.depth({ start: x, end }) === 0)
      continue;

    const left = { text: text.slice(0, index), start, end: x };
    return [left, ...partTouching({ text: text.slice(index), start: x, end }, ink)];
  }
  return [word];
}

function ruledTitles(header: Words, rule: readonly Span[]): Word[] {
  let next = 0;
  return rule.map((span, index) => {
    const first = next;
    while (next < header.length && header[next]!.start < (rule[index + 1]?.start ?? Infinity))
      next++;
    return { ...span, text: next > first ? joined(header.slice(first, next)).text : '' };
  });
}

/** As `docker` and `kubectl` print: all is flush left, three spaces or more apart, and one space is within a cell. */
function isFlushLeft(header: Words, rows: readonly Words[]): boolean {
  const titles = chunksOf(header);
  const starts = new Set(titles.map(({ start }) => start));
  const isApart = (cell: Word, index: number, cells: Words): boolean =>
    starts.has(cell.start) && (index === 0 || cell.start - cells[index - 1]!.end >= 3);
  if (
    titles.length < 3 ||
    !titles.every(isApart) ||
    !rows.every((row) => chunksOf(row).every(isApart))
  )
    return false;

  const isRunOn = (word: Word, index: number, row: Words): boolean =>
    starts.has(word.start) && row[index - 1]?.end === word.start - 1;
  if (rows.some((row) => row.some(isRunOn))) return false;

  // Figures that fill their columns may be a single space apart.
  const ends = new Set(
    header.filter((word, index) => header[index + 1]?.start === word.end + 1).map(({ end }) => end),
  );
  const isParted = (word: Word, index: number, row: Words): boolean =>
    ends.has(word.end) &&
    row[index + 1]?.start === word.end + 1 &&
    (isFigure(word.text) || isFigure(row[index + 1]!.text));
  return !rows.every((row) => row.some(isParted));
}

function titlesOf(header: Words, rows: readonly Words[], ink: Ink): Words {
  if (isFlushLeft(header, rows)) return chunksOf(header);
  if (holdsForMost(rows, (words) => countsOff(words, header))) {
    return withUntitled(header, rows.length, ink);
  }

  // Where columns are set well apart, one space is within a title unless the rows say otherwise.
  const chunks = chunksOf(header);
  const isSpacious = chunks.length > 1 && chunks.length >= header.length / 2;

  const titles = joinedWhere(header, (left, right) => {
    if (right.start - left.end !== 1 || isWholeTitle(left) || isWholeTitle(right)) return false;

    const spanning = ink.filled[left.end]!;
    const apart = ink.depth(left) > 0 ? ink.wordsBegun(right) : 0;
    if (spanning > 0 || apart > 0) return spanning >= apart;
    return isSpacious || (/^[a-z(]/.test(right.text) && /^[A-Z]/.test(left.text));
  });
  return withUntitled(titles, rows.length, ink);
}

/** Adds the columns that have no title over them, as the first of `free` has none. */
function withUntitled(titles: Words, rowCount: number, ink: Ink): Words {
  const blocks = chunksOf(ink.runs((rows) => rows > 0).map((run) => ({ ...run, text: '' })));
  const untitled: Word[] = [];
  let next = 0;

  for (const [index, block] of blocks.entries()) {
    while (next < titles.length && titles[next]!.end <= block.start) next++;
    if (next < titles.length && overlaps(titles[next]!, block)) continue;

    // Otherwise it may be the end of a long cell with two spaces in it.
    const isFull = rowCount > 1 && ink.depth(block) === rowCount;
    if (index === 0 ? next === 0 : isFull) untitled.push({ ...block, text: '' });
  }

  // A first column may be a single space from the second, if that begins under its title.
  const { start } = titles[0]!;
  const isTight = start > 1 && ink.filled[start - 1] === 0 && ink.begun[0] === rowCount;
  if (isTight && ink.filled[start] && untitled[0]?.start !== 0) {
    untitled.push({ start: 0, end: start - 1, text: '' });
  }
  return [...titles, ...untitled].sort((a, b) => a.start - b.start);
}

/** The place between two titles that the fewest rows cross. */
function cutBetween(left: Span, right: Span, ink: Ink): number {
  const between = { start: left.end, end: right.start };
  if (between.end <= between.start) return right.start;

  const least = ink.filled.subarray(between.start, between.end).reduce((a, b) => Math.min(a, b));
  const gutters = ink.runs((rows) => rows === least, between);
  const widthOf = ({ start, end }: Span): number => end - start;

  // Spaces within cells may line up too. A column that is flush left begins with its title.
  const last = gutters.at(-1)!;
  const isFlush = last.end === right.start && ink.begun[right.start]! > 0;
  if (isFlush && widthOf(last) > 1) return last.end - 1;

  const ordered = isFlush ? gutters.reverse() : gutters;
  return ordered.reduce((a, b) => (widthOf(b) > widthOf(a) ? b : a)).end - 1;
}

/** Whether there is a word for each title in turn: under it, or pushed on by one that is too long. */
function countsOff(words: Words, titles: readonly Span[]): boolean {
  if (words.length < titles.length) return false;

  let drift = 0;
  return titles.every((title, index) => {
    const word = words[index]!;
    if (word.end <= title.start || word.start < (titles[index - 1]?.end ?? 0)) return false;

    const isPushed = index > 0 && word.start - words[index - 1]!.end === 1;
    if (isPushed) drift = Math.max(drift, Math.min(word.start - title.start, word.end - title.end));
    return isPushed || word.start < title.end + drift;
  });
}

function place(
  words: Words,
  titles: Words,
  cuts: readonly number[],
): { cells: string[]; isInLine: boolean } {
  let next = 0;
  let drift = 0;

  const cells = titles.map((_, column) => {
    const cut = cuts[column] ?? Infinity;
    const first = next;
    for (; next < words.length && words[next]!.start - drift < cut; next++) {
      // The last word has none to push on.
      if (next < words.length - 1) drift = Math.max(drift, words[next]!.end - cut);
    }
    return next > first ? joined(words.slice(first, next)) : undefined;
  });
  const isUnder = cells.every(
    (cell, index) => !cell || titles[index]!.text === '' || overlaps(cell, titles[index]!),
  );
  const byPlace = cells.map((cell) => cell?.text ?? '');
  const isFull = !cells.includes(undefined);
  if (drift === 0 && isUnder && isFull) return { cells: byPlace, isInLine: true };
  if (countsOff(words, titles)) return { cells: counted(words, titles.length), isInLine: true };
  if (drift === 0 && isUnder) return { cells: byPlace, isInLine: true };

  const parts = [hasWideGap(words) ? chunksOf(words) : [], words].find(
    ({ length }) => length === titles.length,
  );
  return { cells: parts ? counted(parts, titles.length) : byPlace, isInLine: false };
}
