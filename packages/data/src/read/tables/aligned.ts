// Tables whose columns are set apart by spaces, as `ps`, `df` and `kubectl` print them.
import { quote } from '../quote.ts';
import { checkSize, type Grid, holdsForMost, SAMPLE_ROWS, widthOf } from './grid.ts';
import { isFigure, isGuessedHeader, isHeader, isPlaceholder } from './header.ts';
import { type Placed, placeUnder } from './under-titles.ts';
import { FILE_MODE, placeUntitled } from './untitled.ts';
import {
  byCodePoints,
  chunksOf,
  counted,
  hasWideGap,
  NOT_ASCII,
  type Word,
  wordsOf,
} from './words.ts';

/** How far down the titles are looked for, under a summary such as `top` prints. */
const MAX_PREAMBLE = 20;

const RULE = /^(?=.*[-=─━═]{2})[-=─━═+ ]+$/;
const SENTENCE = /[:,.!](?: |$)|^[A-Z][a-z]+(?: [a-z]+){2}/;
const COUNT =
  /^\(\d+ rows?(?: affected)?\)$|^\d+ rows? (?:in set|selected)\b|^Time: [\d.,]+ ms|^Empty set\b/;

/** The sum that `ls -l` begins with, and the groups of columns that `vmstat` names. */
const BANNER = /^total \d[\d.,]*[A-Za-z]{0,3}$|^[a-z]* ?-{2,}[a-z]+-{2,} +-+[a-z]/;

const GUESSED_COLUMNS = "The columns are a guess. Set 'header' or 'delimiter' to settle them.";
const GUESSED_TITLES = "The first line is taken for titles. Set 'header' to say whether it is.";

/** Whether a line says how many rows there were, as a database's shell does after them. */
export function isFooter(line: string): boolean {
  return COUNT.test(line.trimStart());
}

/** `given` has no tabs or escapes, and no spaces at the ends of its lines. */
export function readAligned(given: readonly string[], hasHeader: boolean | undefined): Grid {
  const lines = given.filter((line, index) => !isFooter(line) && !isBanner(line, index, given));
  const top = lines.findIndex((line) => line !== '');
  const start = hasHeader === false ? -1 : findUnderSentences(lines, top);
  if (start < 0) return readFirstTable(lines, hasHeader);

  // `netstat` goes on with another sentence, over another table.
  const end = lines.findIndex(
    (line, index) => index > start && isSentence(line) && isTitleLine(lines[index + 1] ?? ''),
  );
  if (end < 0) return readFirstTable(lines.slice(start), true);

  const notice = `The table under ${quote(lines[end]!)} is left out.`;
  return { ...readFirstTable(lines.slice(start, end), true), notice };
}

function isSentence(line: string): boolean {
  return /^(?:\p{Lu}|.*[:.]$)/u.test(line) && !/ {2}/.test(line) && / \(?\p{Ll}|[:.]$/u.test(line);
}

function isTitleLine(line: string): boolean {
  const words = wordsOf(line);
  const isTitle = ({ text }: Word): boolean => !isFigure(text) && !isPlaceholder(text);
  return words.length > 1 && words.every(isTitle) && !RULE.test(line) && !isSentence(line);
}

/** The line of titles that stands right under some sentences, or -1. */
function findUnderSentences(lines: readonly string[], top: number): number {
  const start = lines.findIndex((line, index) => index >= top && !isSentence(line));
  if (start <= top || start > top + MAX_PREAMBLE || !isTitleLine(lines[start]!)) return -1;

  const header = wordsOf(lines[start]!);
  const titles = header.map(({ text }) => text);
  const rows = lines.slice(start + 1, start + SAMPLE_ROWS).filter((line) => line !== '');
  if (rows.length === 0) return titles.every((title) => /^\p{Lu}/u.test(title)) ? start : -1;

  const placed = placeUnder(
    header,
    rows.map((line) => wordsOf(line)),
  );
  const isOverRows = isHeader(placed.titles, placed.rows);
  return isOverRows && !isGuessedHeader(placed.titles, placed.rows) ? start : -1;
}

function readFirstTable(lines: readonly string[], hasHeader: boolean | undefined): Grid {
  const ruled = hasHeader === false ? undefined : ruledHeader(lines);
  const start = ruled ?? (hasHeader === false ? 0 : startOf(lines));
  const table = lines.slice(start).filter((line) => !RULE.test(line));
  const filled = table.filter((line) => line !== '');
  if (filled.length === 0) return { titles: undefined, rows: [] };

  const titled = (): Grid => readTitled(table, ruled === undefined ? '' : lines[ruled + 1]!);
  if (hasHeader || ruled !== undefined) return titled();

  const untitled = (count: number): string[][] =>
    placeUntitled(filled.slice(0, count).map((line) => wordsOf(line, true)));
  if (hasHeader === undefined && !hasFigures(filled[0]!)) {
    const grid = titled();
    if (isHeader(grid.titles!, grid.rows)) {
      return isGuessedHeader(grid.titles!, grid.rows) ? { ...grid, notice: GUESSED_TITLES } : grid;
    }
  } else if (hasHeader === undefined) {
    const [first, ...others] = untitled(SAMPLE_ROWS);
    if (isHeader(first!, others)) return titled();
  }

  const rows = untitled(Infinity);
  const isDoubtful = widthOf(rows) > 2;

  // Gutters, or as many words in each row, leave no doubt of where the columns are.
  const sample = filled.slice(0, SAMPLE_ROWS).map((line) => wordsOf(line, true));
  const isClear =
    sample.some(hasWideGap) ||
    sample.every((words) => words.length === sample[0]!.length || FILE_MODE.test(words[0]!.text));
  const isGuess = isDoubtful && !isClear && hasHeader === undefined;
  return { titles: undefined, rows, isDoubtful, notice: isGuess ? GUESSED_COLUMNS : undefined };
}

function isBanner(line: string, index: number, lines: readonly string[]): boolean {
  if (!BANNER.test(line)) return false;
  if (!line.startsWith('total')) return true;

  // Over rows of a name and a figure, it is one of them.
  return index === 0 && wordsOf(lines[1] ?? '').length !== 2;
}

function hasFigures(line: string): boolean {
  return wordsOf(line).some(({ text }) => isFigure(text));
}

/** The line of titles that has a rule under it. A rule under figures is over their total. */
function ruledHeader(lines: readonly string[]): number | undefined {
  const top = lines.findIndex((line) => line !== '' && !RULE.test(line));
  const rule = lines.slice(0, MAX_PREAMBLE).findIndex((line, index) => {
    const above = lines[index - 1];
    if (!RULE.test(line) || !above || RULE.test(above)) return false;

    // A heading may have a rule of its own, over titles that have another.
    const below = lines[index + 1] ?? '';
    if (RULE.test(lines[index + 2] ?? '') && lines[index + 3] && !hasFigures(below)) return false;
    return index - 1 === top || !hasFigures(above);
  });
  return rule < 0 ? undefined : rule - 1;
}

/** The first line that the lines under it are in line with, if it can be their titles. */
function startOf(lines: readonly string[]): number {
  const top = Math.max(
    0,
    lines.findIndex((line) => line !== ''),
  );
  const head = lines.slice(0, top + MAX_PREAMBLE + SAMPLE_ROWS).map((line) => wordsOf(line));

  // A summary has figures, and an empty line after it.
  const below = lines.slice(0, top + MAX_PREAMBLE).indexOf('', top) + 1;
  const isSummarized =
    below > 0 && hasFigures(lines[top]!) && /^[^a-z\d]+$/.test(lines[below] ?? '');

  for (
    let start = isSummarized ? below : top;
    start < Math.min(top + MAX_PREAMBLE, lines.length);
    start++
  ) {
    const header = head[start]!;
    const rows = head.slice(start + 1, start + SAMPLE_ROWS).filter(({ length }) => length > 0);
    if (header.length < 2 || rows.length === 0) continue;
    if (start > top && hasFigures(lines[start]!)) continue;

    const { titles, rows: cells, inLine } = placeUnder(header, rows);
    const isEven = rows.every(({ length }) => length === header.length);
    if (!isEven && (titles.length < 2 || !holdsForMost(inLine, Boolean))) continue;

    const isApart = lines[start + 1] === '' && !isEven;
    const isOverFigures = holdsForMost(cells, (row) => row.some(isFigure));
    const isBelowHeading = lines[start - 1] === '' && start === top + 2;
    if (
      start === top ? !isApart : isOverFigures || isBelowHeading || /^[^a-z]+$/.test(lines[start]!)
    ) {
      return start;
    }
  }
  return top;
}

function readTitled(table: readonly string[], ruleLine: string): Grid {
  const [headerLine, ...rest] = table.slice(table.findIndex((line) => line !== ''));
  const header = wordsOf(headerLine!);
  const key = (words: readonly Word[]): string => words.map(({ text }) => text).join(' ');
  const isRepeat = (line: string): boolean =>
    line.includes(header[0]!.text) && key(wordsOf(line)) === key(header);
  const body = rest.filter((line) => !isRepeat(line));
  const lines = body.filter((line) => line !== '');
  const rows = lines.map((line) => wordsOf(line));

  const dashes = wordsOf(ruleLine);
  const rule = dashes.length > 1 ? dashes : undefined;
  const isPadded = rule || header[0]!.start > 0 || hasWideGap(header) || rows.some(hasWideGap);
  if (!isPadded) {
    const grid = readCounted(header, rows, lines);
    return SENTENCE.test(headerLine!) ? { ...grid, isDoubtful: true } : grid;
  }

  const countInLine = ({ inLine }: Placed): number => inLine.filter(Boolean).length;
  let placed = placeUnder(header, rows, rule);
  if (countInLine(placed) < rows.length && table.some((line) => NOT_ASCII.test(line))) {
    const measured = (line: string): Word[] => wordsOf(line, false, byCodePoints);
    const other = placeUnder(measured(headerLine!), lines.map(measured), rule);
    if (countInLine(other) > countInLine(placed)) placed = other;
  }

  // What follows an empty line and is out of line is a legend or another table.
  const gap = body.indexOf(
    '',
    body.findIndex((line) => line !== ''),
  );
  const before = body.slice(0, Math.max(0, gap)).filter((line) => line !== '').length;
  if (gap > 0 && before < rows.length && !holdsForMost(placed.inLine.slice(before), Boolean)) {
    const first = placeUnder(header, rows.slice(0, before), rule);
    if (holdsForMost(first.inLine, Boolean)) placed = first;
  }

  const isInLine = rows.length === 0 || 2 * countInLine(placed) >= placed.rows.length;
  if (!rule && (!isInLine || placed.titles.length < 2)) return readCounted(header, rows, lines);

  const cells = unwrapped(placed.rows, rows);
  const stray = cells.length === placed.rows.length ? lines[placed.inLine.indexOf(false)] : '';
  const notice = stray ? `${quote(stray.trim())} is out of line with the titles.` : undefined;
  return { titles: placed.titles, rows: cells, notice };
}

/** `df` and its like give a long name a line to itself, and the rest of its row the next. */
function unwrapped(cells: readonly string[][], rows: readonly (readonly Word[])[]): string[][] {
  const isName = (index: number): boolean =>
    rows[index]?.length === 1 &&
    cells[index + 1]?.[0] === '' &&
    rows[index]![0]!.start === 0 &&
    rows[index]![0]!.end >= rows[index + 1]![0]!.start - 8 &&
    rows[index + 1]!.length > 1;

  if (!rows.some(({ length }) => length === 1)) return [...cells];

  return cells.flatMap((row, index) => {
    if (isName(index)) return [];
    return [isName(index - 1) ? [rows[index - 1]![0]!.text, ...row.slice(1)] : row];
  });
}

/** Rows that are not in line with their titles are parted by their wide gaps, or word by word. */
function readCounted(
  header: readonly Word[],
  given: readonly Word[][],
  lines: readonly string[],
): Grid {
  checkSize(given.length, header.length);
  const isEven = (titles: readonly Word[], rows: readonly Word[][]): boolean =>
    rows.every(({ length }) => length === titles.length);
  const gridOf = (titles: readonly Word[], rows: readonly Word[][]): Grid => {
    const count = Math.min(titles.length, widthOf(rows) || Infinity);
    return { titles: counted(titles, count), rows: rows.map((words) => counted(words, count)) };
  };
  if (isEven(header, given)) return gridOf(header, given);

  const [wideHeader, wideRows] = [chunksOf(header), given.map(chunksOf)];
  if (wideHeader.length > 1 && isEven(wideHeader, wideRows)) return gridOf(wideHeader, wideRows);

  const rows = lines.map((line) => wordsOf(line, true));
  const isDoubtful = !isEven(header, rows);
  return { ...gridOf(header, rows), isDoubtful, notice: isDoubtful ? GUESSED_COLUMNS : undefined };
}
