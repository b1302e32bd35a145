// The ends of a time range as people write them: `now-6h`, `now-1d/d`, `2026-03-01 12:00`.
import type { Rule } from '@mullion/core';
import { quote } from '../read/quote.ts';
import { formatTime, offsetAt, timeAtWall } from './zones.ts';

/** In milliseconds since 1970. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface TimeRange {
  readonly from: string;
  readonly to: string;
}

type Side = keyof TimeRange;

const RELATIVE = /^now((?:[-+]\d{0,9}[smhdwMQy]|\/[smhdwMQy]){0,8})$/;
const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?(Z|[-+]\d\d:?\d\d)?$/;
const FIXED: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: 3_600_000 };
const DAY = 86_400_000;
const MONTHS: Readonly<Record<string, number>> = { M: 1, Q: 3, y: 12 };
const LATEST = Date.UTC(9999, 0);

export const timeRule: Rule = {
  expected: 'a time such as now-6h, now/d or 2026-03-01 12:00',
  test: (value) => typeof value === 'string' && !Number.isNaN(timeOf(value, 'from', 2e12, 'utc')),
};

/** The span that a range stands for at some moment. It throws if there is none. */
export function spanOf(range: TimeRange, now: number, zone: string): Span {
  const [from, to] = (['from', 'to'] as const).map((side) => {
    const time = timeOf(range[side], side, now, zone);
    if (Number.isNaN(time)) throw new Error(`${quote(range[side])} is not ${timeRule.expected}.`);
    return time;
  }) as [number, number];

  if (from <= to) return { from, to };
  throw new Error(`The time range ends at ${quote(range.to)}, before ${quote(range.from)}.`);
}

/** `last 6h`, or both of its ends. The second has its date only where that is another. */
export function describeRange({ from, to }: TimeRange, zone: string): string {
  const [, length] = /^now-(\d+\w)$/.exec(from) ?? [];
  if (length && to === 'now') return `last ${length}`;

  const [start, end] = [from, to].map((text) => {
    const time = absolute(text.trim(), zone);
    return Number.isNaN(time) ? text : formatTime(time, zone).replace(/:00$/, '');
  }) as [string, string];
  return `${start} to ${/^\d/.test(end) && start.startsWith(end.slice(0, 11)) ? end.slice(11) : end}`;
}

/** NaN for text that is no time. The end of a range is rounded up, to the last moment of its unit. */
function timeOf(given: string, side: Side, now: number, zone: string): number {
  const text = given.trim();
  const [, steps] = RELATIVE.exec(text.replaceAll(' ', '')) ?? [];
  if (steps === undefined) return absolute(text, zone);

  let time = now;
  for (const [, sign, count, unit] of steps.matchAll(/([-+/])(\d*)(\w)/g)) {
    if (sign !== '/') time = moved(time, Number(sign! + (count || 1)), unit!, zone);
    else if (side === 'from') time = startOf(time, unit!, zone);
    else time = moved(startOf(time, unit!, zone), 1, unit!, zone) - 1;
    if (!(Math.abs(time) < LATEST)) return Number.NaN;
  }
  return time;
}

function absolute(text: string, zone: string): number {
  // As a number, a time that is not long past has 10 digits in seconds and 13 in milliseconds.
  if (/^\d{9,14}$/.test(text)) return Number(text) * (text.length <= 10 ? 1000 : 1);

  const [, day, clock = '00:00', offset] = DATE.exec(text) ?? [];
  const time = Date.parse(`${day}T${clock}${offset ?? 'Z'}`);
  if (Number.isNaN(time) || new Date(day!).toJSON().slice(0, 10) !== day) return Number.NaN;
  return offset ? time : timeAtWall(time, zone);
}

/** Days and longer go by the calendar, whatever the clocks do in between. */
function moved(time: number, count: number, unit: string, zone: string): number {
  if (unit in FIXED) return time + count * FIXED[unit]!;

  const wall = new Date(time + offsetAt(time, zone));
  const day = wall.getUTCDate();
  if (unit in MONTHS) {
    // Day 0 is the last of the month before.
    wall.setUTCMonth(wall.getUTCMonth() + count * MONTHS[unit]! + 1, 0);
    wall.setUTCDate(Math.min(day, wall.getUTCDate()));
  } else {
    wall.setUTCDate(day + count * (unit === 'w' ? 7 : 1));
  }
  return Number.isNaN(+wall) ? Number.NaN : timeAtWall(+wall, zone);
}

/** A week starts on Monday. */
function startOf(time: number, unit: string, zone: string): number {
  const wall = new Date(time + offsetAt(time, zone));
  if (unit in FIXED) return time - (+wall % FIXED[unit]!);

  wall.setUTCHours(0, 0, 0, 0);
  if (unit in MONTHS)
    wall.setUTCMonth(wall.getUTCMonth() - (wall.getUTCMonth() % MONTHS[unit]!), 1);
  return timeAtWall(+wall - (unit === 'w' ? ((wall.getUTCDay() + 6) % 7) * DAY : 0), zone);
}
