// Moving and rounding a time by the calendar of a zone, whatever its clocks do in between.
import { type DurationUnit, millisecondsIn } from '../read/duration.ts';
import { offsetAt, timeAtWall } from './zones.ts';

/** What gives words such as `now` and `this week` their meaning. */
export interface Calendar {
  /** `local`, `utc`, or a name such as `Europe/Paris`. */
  readonly timeZone: string;
  /** From 0 for Sunday to 6. The default is Monday. */
  readonly weekStart?: number | undefined;
  /** From 0 for January, which is the default, to 11. */
  readonly fiscalYearStartMonth?: number | undefined;
  /** A range that ends at `now` ends so many milliseconds earlier, as the newest data is not whole. */
  readonly nowDelay?: number | undefined;
}

/** `fQ` and `fy` are the fiscal quarter and year. */
export type Period = DurationUnit | 'fQ' | 'fy';

export const WEEKDAYS: readonly string[] = [
  'sunday',
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
];
const DAYS: Partial<Record<Period, number>> = { d: 1, w: 7 };
const MONTHS: Partial<Record<Period, number>> = { M: 1, Q: 3, fQ: 3, y: 12, fy: 12 };

/** A day's name as a `weekStart`. */
export function parseWeekday(name: string): number | undefined {
  const day = WEEKDAYS.indexOf(name.trim().toLowerCase());
  return day < 0 ? undefined : day;
}

/** Whole days and longer units keep the time of day. Anything else has a fixed length. */
export function addTime(time: number, count: number, unit: DurationUnit, zone: string): number {
  const isFixed = !(unit in DAYS || unit in MONTHS) || !Number.isInteger(count);
  if (isFixed) return time + Math.round(count * millisecondsIn(unit));

  const offset = offsetAt(time, zone);
  const wall = addToWall(time + offset, count, unit);
  if (!(Math.abs(wall) < 8e15)) return Number.NaN;

  // Of a time of day that comes twice, the one with the same offset is taken.
  return offsetAt(wall - offset, zone) === offset ? wall - offset : timeAtWall(wall, zone);
}

/** The first and the last millisecond of the hour, day or other period that has a time in it. */
export function findPeriod(time: number, period: Period, calendar: Calendar): [number, number] {
  const { timeZone, weekStart = 1, fiscalYearStartMonth = 0 } = calendar;
  const wall = new Date(time + offsetAt(time, timeZone));
  const months = MONTHS[period];

  if (!months && !DAYS[period]) {
    const length = millisecondsIn(period as DurationUnit);
    const start = time - modulo(+wall, length);
    return [start, start + length - 1];
  }

  wall.setUTCHours(0, 0, 0, 0);
  if (period === 'w') wall.setUTCDate(wall.getUTCDate() - modulo(wall.getUTCDay() - weekStart, 7));
  if (months) {
    const first = period.startsWith('f') ? fiscalYearStartMonth : 0;
    wall.setUTCMonth(wall.getUTCMonth() - modulo(wall.getUTCMonth() - first, months), 1);
  }

  // Where the clocks skip midnight, a day starts at 01:00, and still ends at the next midnight.
  return [timeAtWall(+wall, timeZone), timeAtWall(addToWall(+wall, 1, period), timeZone) - 1];
}

function addToWall(wall: number, count: number, period: Period): number {
  const date = new Date(wall);
  const day = date.getUTCDate();
  const months = MONTHS[period];
  if (!months) return date.setUTCDate(day + count * DAYS[period]!);

  // Day 0 is the last of the month before.
  date.setUTCMonth(date.getUTCMonth() + count * months + 1, 0);
  return date.setUTCDate(Math.min(day, date.getUTCDate()));
}

function modulo(value: number, size: number): number {
  return ((value % size) + size) % size;
}
