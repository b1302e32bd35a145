// Dates and times as programs and spreadsheets write them. One without an offset is local.

import type { Cells } from './cells.ts';
import { quote } from './quote.ts';
import type { DateOrder } from './selection.ts';
import { holdsForMost } from './tables/grid.ts';

const MAX_LENGTH = 64;
const DAY = 86_400_000;
/** How far the clock of whatever wrote a table may be ahead of ours. */
const LEEWAY = 300_000;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

const CLOCK =
  /(\d\d?):(\d\d)(?::(\d\d)([.,]\d+)?)?(?:\s?([ap])\.?m\.?)?(?: ?(Z|UTC|GMT)?(?:([-+])(\d\d?)(?::?(\d\d))?)?)?(?: UTC)?/i;
const NUMERIC = /^(\d{4}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)\.?$/;
const COMPACT = /^((?:19|20)\d\d)(?:-?([01]\d)(?:([0-3]\d))?)?$/;
const DAY_FIRST = /^(?:[a-z]{3,9},? )?(\d\d?)\.?[-/ ]([a-z]{3,9})\.?[-/ ](\d{4}|\d\d)$/i;
const MONTH_FIRST = /^(?:[a-z]{3,9},? )??([a-z]{3,9})\.? +(?:(\d\d?),? +)?(\d{4})$/i;
const EPOCH = /^(\d{9,10})(?:(\d{3}|\d{6}|\d{9})|[.,](\d+))?$/;
const SERIAL = /^[2-7]\d{4}(?:[.,]\d+)?$/;

/** Day 0 of a spreadsheet's dates. */
const SERIAL_ZERO = Date.UTC(1899, 11, 30);

type Parts = readonly [year: number, month: number, day: number];

export function isClock(cell: string): boolean {
  return cell.length < MAX_LENGTH && CLOCK.exec(cell)?.[0] === cell;
}

/** Whether a cell spells a date, in any order. A bare number does not. */
export function isDate(cell: string): boolean {
  return (
    /\d[^\d.,]|\d\.\d+\.|^\D/.test(cell) &&
    (['dmy', 'mdy'] as const).some((order) => timeOf(cell, order) !== null)
  );
}

/** Whether a number is a time since 1970 of about these years, in seconds or a thousandth part of them. */
export function isEpoch(cell: string): boolean {
  return /^1[2-9]\d{8}/.test(cell) && EPOCH.test(cell);
}

/** Milliseconds since 1970, or `null` for each cell that is no time. It throws if day and month cannot be told apart. */
export function readTimes(cells: Cells, given: DateOrder | null | undefined): (number | null)[] {
  if (holdsForMost(cells, isClock)) return readClocks(cells);

  const inOrder = (order: DateOrder) => cells.map((cell) => timeOf(cell, order));
  if (given) return inOrder(given);

  const dayFirst = inOrder('dmy');
  if (!cells.some((cell) => /^\d\d?[-/]\d/.test(cell))) return dayFirst;

  const monthFirst = inOrder('mdy');
  const [byDay, byMonth] = [dayFirst, monthFirst].map(
    (times) => times.filter((time) => time !== null).length,
  );
  if (byDay !== byMonth) return byDay! > byMonth! ? dayFirst : monthFirst;

  const doubtful = cells.find((_, row) => dayFirst[row] !== monthFirst[row]);
  if (doubtful === undefined) return dayFirst;
  throw new Error(
    `${quote(doubtful)} may have the day or the month first. Set 'dateOrder' to dmy or mdy.`,
  );
}

/** Hours without a day are the latest that are not still to come, and may run through midnight. */
function readClocks(cells: Cells): (number | null)[] {
  const now = new Date();
  const today: Parts = [now.getFullYear(), now.getMonth() + 1, now.getDate()];
  let latest = now.getTime() + LEEWAY;

  const times = cells.toReversed().map((cell) => {
    let time = isClock(cell) ? at(today, CLOCK.exec(cell)!) : null;
    if (time === null) return null;

    time -= Math.max(0, Math.ceil((time - latest) / DAY)) * DAY;
    latest = time + DAY / 2;
    return time;
  });
  return times.reverse();
}

function timeOf(cell: string, order: DateOrder): number | null {
  if (cell.length > MAX_LENGTH) return null;

  const [, seconds, parts, fraction] = EPOCH.exec(cell) ?? [];
  if (seconds) return Math.round(1000 * Number(`${seconds}.${parts ?? fraction ?? 0}`));
  if (/^1\.\d{6,}e\+?(?:0?9|12)$/i.test(cell)) return timeOf(String(Number(cell)), order);
  if (SERIAL.test(cell)) {
    const wall = new Date(
      SERIAL_ZERO + Math.round((Number(cell.replace(',', '.')) * DAY) / 1000) * 1000,
    );
    return new Date(wall.toISOString().slice(0, -1)).getTime();
  }

  // `date` prints the clock before the year, and an access log puts a colon before it.
  const text = cell.replace(/^(\d\d\/[a-z]{3}\/\d{4}):/i, '$1 ');
  const clock = CLOCK.exec(text);
  const rest = clock
    ? text.slice(0, clock.index).replace(/[T_, ]+$/, '') +
      ' ' +
      text.slice(clock.index + clock[0].length).trim()
    : text;
  const date = dateOf(rest.trim(), order);
  return date ? at(date, clock ?? []) : null;
}

function dateOf(text: string, order: DateOrder): Parts | undefined {
  const [, a, , b, c] = NUMERIC.exec(text) ?? [];
  if (a && b && c) {
    if (a.length === 4 || order === 'ymd') return [yearOf(a), +b, +c];
    if (c.length < 2) return undefined;
    return order === 'dmy' ? [yearOf(c), +b, +a] : [yearOf(c), +a, +b];
  }

  const [, year, month = 1, day = 1] = COMPACT.exec(text) ?? [];
  if (year) return [+year, +month, +day];

  const [, first, name, last] = DAY_FIRST.exec(text) ?? [];
  if (first) return [yearOf(last!), monthOf(name!), +first];

  const [, word, date = 1, itsYear] = MONTH_FIRST.exec(text) ?? [];
  return word ? [+itsYear!, monthOf(word), +date] : undefined;
}

function yearOf(digits: string): number {
  return digits.length === 4 ? +digits : +digits + (+digits < 70 ? 2000 : 1900);
}

function monthOf(name: string): number {
  return MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1;
}

function at([year, month, day]: Parts, clock: readonly (string | undefined)[]): number | null {
  const [
    ,
    hours = 0,
    minutes = 0,
    seconds = 0,
    fraction = '',
    half,
    zone,
    sign,
    zoneHours = 0,
    zoneMinutes = 0,
  ] = clock;
  const hour = half ? (+hours % 12) + (/p/i.test(half) ? 12 : 0) : +hours;
  const isReal =
    month >= 1 &&
    month <= 12 &&
    day >= 1 &&
    Date.UTC(year, month - 1, day) < Date.UTC(year, month, 1);
  if (!isReal || hour > 24 || +minutes > 59 || +seconds > 60) return null;

  const ms = Math.round(1000 * Number(`0.${fraction.slice(1)}`));
  const parts = [year, month - 1, day, hour, +minutes, +seconds, ms] as const;
  if (!zone && !sign) return new Date(...parts).getTime();
  return Date.UTC(...parts) - (sign === '-' ? -1 : 1) * (60 * +zoneHours + +zoneMinutes) * 60_000;
}
