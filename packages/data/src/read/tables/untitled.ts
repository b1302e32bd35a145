// Finds the cells of rows that have no titles over them, as `ls -l` and `uniq -c` print.
import { checkSize, holdsForMost, SAMPLE_ROWS } from './grid.ts';
import { isFigure, isPlaceholder } from './header.ts';
import { counted, hasWideGap, Ink, joined, type Span, type Word } from './words.ts';

type Words = readonly Word[];

const TWO_NUMBERS = /^[\d.]+ +[\d.]+(?: |$)/;

export const FILE_MODE: RegExp = /^[-bcdlps][-rwxsStT]{9}[.+@]?$/;

export function placeUntitled(rows: readonly Words[]): string[][] {
  // In `ls -l` all that follows the date is a name, whatever it is like.
  const dates = rows.map((words) =>
    FILE_MODE.test(words[0]!.text) ? words.findIndex(({ text }) => text.includes(' ')) : -1,
  );
  if (!dates.every((index, row) => index > 0 && index < rows[row]!.length - 1))
    return placeAny(rows);

  const isEven = dates.every((index) => index === dates[0]);
  const fronts = rows.map((words, row) => words.slice(0, dates[row]! + 1));
  const cells = isEven
    ? fronts.map((words) => counted(words, words.length))
    : placeByGutters(fronts);
  return cells.map((front, row) => [...front, joined(rows[row]!.slice(dates[row]! + 1)).text]);
}

function placeAny(rows: readonly Words[]): string[][] {
  // Names of several words may each end in a colon, as those of `lscpu` do.
  const colons = rows.map((words) => words.findIndex(({ text }) => text.endsWith(':')) + 1);
  if (!colons.includes(0) && new Set(colons).size > 1) {
    return rows.map((words, row) =>
      counted([joined(words.slice(0, colons[row])), ...words.slice(colons[row])], 2),
    );
  }
  const byPlace = rows.some(hasWideGap) ? placeByGutters(rows) : [];
  if ((byPlace[0]?.length ?? 0) < 2) return placeByCount(rows);

  // A figure that is too long for its place closes a gutter for all the rows.
  const isEven = rows.every(({ length }) => length === rows[0]!.length);
  const isRunTogether = holdsForMost(byPlace, (cells) =>
    cells.some((cell) => TWO_NUMBERS.test(cell)),
  );
  return isRunTogether && isEven ? placeByCount(rows) : byPlace;
}

function isFigures(cells: readonly string[]): boolean {
  return holdsForMost(
    cells.filter((cell) => !isPlaceholder(cell)),
    isFigure,
  );
}

function placeByGutters(rows: readonly Words[]): string[][] {
  const ink = new Ink(rows);
  const runs = ink.runs((count) => count > 0);
  const sample = rows.slice(0, SAMPLE_ROWS);
  checkSize(sample.length, runs.length);

  const cells = cellsIn(runs, sample);
  const figures = runs.map((_, index) => isFigures(cells.map((row) => row[index]!)));
  const lastFigures = figures.lastIndexOf(true);

  // Words after the last figures are a name or a command, whose spaces line up only by chance.
  const columns = runs.filter((run, index) => {
    if (index === 0) return true;
    if (run.start - runs[index - 1]!.end > 1)
      return index <= lastFigures + 1 || 2 * ink.depth(run) > rows.length;
    return (
      index <= lastFigures + 1 &&
      (figures[index] || figures[index - 1] || ink.depth(run) === rows.length)
    );
  });
  checkSize(rows.length, columns.length);
  return cellsIn(columns, rows);
}

function cellsIn(columns: readonly Span[], rows: readonly Words[]): string[][] {
  return rows.map((words) => {
    let next = 0;
    return columns.map((_, index) => {
      const first = next;
      while (next < words.length && words[next]!.start < (columns[index + 1]?.start ?? Infinity))
        next++;
      return next > first ? joined(words.slice(first, next)).text : '';
    });
  });
}

/** A name with spaces in it is at one end of a row, and its figures at the other. */
function placeByCount(rows: readonly Words[]): string[][] {
  const fewest = rows.reduce((least, { length }) => Math.min(least, length), Infinity);
  checkSize(rows.length, fewest);

  const sample = rows.slice(0, SAMPLE_ROWS);
  const isFiguresAt = (index: number): boolean =>
    isFigures(sample.map((words) => words.at(index)!.text));
  const places = Array.from({ length: fewest }, (_, index) => index);

  const isEven = rows.every(({ length }) => length === fewest);
  const trailing = places.findIndex((index) => !isFiguresAt(-1 - index));
  if (!isEven && trailing > 0 && !isFiguresAt(0)) {
    return rows.map((words) =>
      [joined(words.slice(0, -trailing)), ...words.slice(-trailing)].map(({ text }) => text),
    );
  }

  const lastFigures = places.findLastIndex(isFiguresAt);
  const count = lastFigures < 0 ? fewest : lastFigures + 2;
  return rows.map((words) => counted(words, count));
}
