// Tells a row of titles from a row of data.
import { parseNumber } from '../number.ts';
import { type Grid, holdsForMost, isSameRow, SAMPLE_ROWS } from './grid.ts';

type Row = readonly string[];

const PLACEHOLDER =
  /^(?:[-–—?]{0,3}|n\/?a|#n\/a|\[n\/a\]|null|\(null\)|nil|none|<(?:none|unknown|nil)>|\\N|#[a-z/0]+[!?])$/i;
const DATE_OR_CLOCK = /^\d+[-/:.]\d|^\d\d?[-/ ][a-z]{3,9}[-/ ]\d|^[a-z]{3,9}[.,]? +\d\d?\b.*\d\d/i;
const UNITS = ['seconds', 'bytes/s'] as const;
const YEAR = /^(?:19|20)\d\d$/;

/** Words that stand over the names of things far more often than they are one. */
const TITLE_WORD =
  /^(?:name|host(?:name)?|node|server|service|region|country|city|team|product|item|category|label|key|metric|type|kind|id|code|status|bucket|path|endpoint|handler|route|job|app|pod|year|month|day|date|time)s?$/i;

/** A cell that says that it has no value, as `-` and `N/A` do. */
export function isPlaceholder(cell: string): boolean {
  return cell.length < 12 && PLACEHOLDER.test(cell);
}

/** A number, a size, a duration or a time. */
export function isFigure(cell: string): boolean {
  if (cell.length > 60 || !/\d/.test(cell)) return false;
  if (DATE_OR_CLOCK.test(cell)) return true;

  return UNITS.some((unit) => {
    const value = parseNumber(cell, 'auto', unit);
    return typeof value === 'number' || value.isAmbiguous;
  });
}

/** Rows as a grid, with the first for its titles if it is said to be them, or looks it. */
export function withHeader(rows: readonly Row[], hasHeader: boolean | undefined): Grid {
  const [first] = rows;
  if (!first) return { titles: undefined, rows };

  // A program that runs on prints its titles again.
  const body = rows.filter((row) => !isSameRow(row, first));
  return (hasHeader ?? isHeader(first, body))
    ? { titles: first, rows: body }
    : { titles: undefined, rows };
}

export function isHeader(first: Row, body: readonly Row[]): boolean {
  if (body.length === 0) return !first.some(isFigure);

  const sample = body.slice(0, SAMPLE_ROWS);
  if ([first, ...sample].every(([name]) => name?.endsWith(':'))) return false;
  const columns = first.map((title, index) => {
    const cells = sample.map((row) => row[index] ?? '').filter((cell) => !isPlaceholder(cell));
    return { title, cells, isFigures: holdsForMost(cells, isFigure) };
  });
  const figures = columns.filter(({ title, isFigures }) => isFigures && !isPlaceholder(title));
  const words = columns.filter(({ isFigures }) => !isFigures);
  const isWorded = ({ title }: { title: string }): boolean =>
    !isFigure(title) && !/^[-+]?(?:nan|inf)(?:inity)?$/i.test(title);
  if (figures[0] && (isWorded(figures[0]) || holdsForMost(figures, isWorded))) return true;

  const isNamed = words.some(({ title }) => TITLE_WORD.test(title));
  if (figures.length === 0) {
    const isLikeData = ({ title, cells }: (typeof columns)[number]): boolean =>
      /^\.{0,2}\/./.test(title) || isFigure(title) || cells.includes(title);
    const isList = first.length === 1 && !isCapitals(first[0]!);
    return isNamed || (!isList && !columns.some(isLikeData));
  }

  // All the titles over figures are figures themselves, as years, codes and percentiles are.
  if (first[0] === '' && columns[0]!.cells.length === sample.length) return true;

  const titles = figures.map(({ title }) => title);
  const isYears =
    titles.every((title) => YEAR.test(title)) &&
    !figures.every(({ cells }) => holdsForMost(cells, (cell) => YEAR.test(cell)));
  if (titles.length === 1) return isYears && isNamed;

  const isUnlike = figures.every(({ title, cells }) => !isBare(title) && cells.every(isBare));
  const isShouted = words.some(({ title, cells }) => isCapitals(title) && !cells.some(isCapitals));
  const amounts = titles.map(Number.parseFloat);
  const isOrdered = [1, -1].some((sign) =>
    amounts.every((amount, index) => index === 0 || sign * (amount - amounts[index - 1]!) > 0),
  );
  const isNear = Math.abs(amounts[0]! - amounts.at(-1)!) <= 10 * amounts.length;
  return (
    isUnlike || (isOrdered && (isNamed || (isYears && isNear) || (isShouted && titles.length > 2)))
  );
}

/** Whether nothing but its place says that a row is the titles: it is of the same stuff as the others. */
export function isGuessedHeader(first: Row, body: readonly Row[]): boolean {
  const sample = body.slice(0, SAMPLE_ROWS);
  const isTelling = (title: string, index: number): boolean => {
    const cells = sample.map((row) => row[index] ?? '').filter((cell) => !isPlaceholder(cell));
    const isSetOff = /^[A-Z]/.test(title) && !holdsForMost(cells, (cell) => /^[A-Z]/.test(cell));
    return TITLE_WORD.test(title) || isCapitals(title) || isSetOff || holdsForMost(cells, isFigure);
  };
  return sample.length > 0 && !first.some(isTelling);
}

function isBare(cell: string): boolean {
  return /^-?[\d.,]+$/.test(cell);
}

function isCapitals(cell: string): boolean {
  return /^[A-Z]{3}[A-Z_ ]*$/.test(cell);
}
