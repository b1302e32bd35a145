// The ends of a time range as people write them: `now-6h`, `now-1d/d`, `2026-03-01 12:00`.
import type { Rule } from '@mullion/core';
import { splitDuration } from '../read/duration.ts';
import { quote } from '../read/quote.ts';
import { addTime, type Calendar, findPeriod, type Period } from './calendar.ts';
import { formatSpan } from './spans.ts';
import { timeAtWall } from './zones.ts';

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

/** Moves or rounds a time. It gives NaN if it cannot. */
type Step = (time: number, side: Side, calendar: Calendar) => number;

/** A time without a date starts from `now`. */
interface Expression {
  readonly date: string | undefined;
  readonly steps: readonly Step[];
}

/** `now`, or a date and `||`, and then steps that move or round it. */
const RELATIVE = /^(?:now|(.+)\|\|)\s*((?:[-+/][^-+/]+){0,8})$/;
const PERIOD = /^1?([smhdwM]|f?[Qy])$/;
const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?(Z|[-+]\d\d:?\d\d)?$/;
/** `20260301T120000`, as Grafana's addresses may have it. */
const COMPACT_DATE = /^(\d{4})(\d\d)(\d\d)(?:T(\d\d)(\d\d)(\d\d))?$/;
const LATEST = Date.UTC(9999, 0);
const MOST_PARSED = 200;

/** Every panel resolves the same few texts, many times a second. */
const parsed = new Map<string, Expression>();

export const timeRule: Rule = {
  expected: 'a time such as now-6h, now/d or 2026-03-01 12:00',
  test: (value) =>
    typeof value === 'string' &&
    !Number.isNaN(resolveTime(value, 'from', 2e12, { timeZone: 'utc' })),
};

/** The span that a range stands for at some moment. It throws if there is none. */
export function resolveTimeRange(range: TimeRange, now: number, calendar: Calendar): Span {
  const from = requireTime(range.from, 'from', now, calendar);
  const to = requireTime(range.to, 'to', now, calendar);
  if (from > to)
    throw new Error(`The time range ends at ${quote(range.to)}, before ${quote(range.from)}.`);

  // As in Grafana, the delay moves only an end that is plain `now`.
  const delay = range.to.trim() === 'now' ? (calendar.nowDelay ?? 0) : 0;
  if (from <= to - delay) return { from, to: to - delay };
  throw new Error(`All of the time range is in the last ${formatSpan(delay)}, which is left out.`);
}

/** A span moved back by a panel's time shift, such as `1w` or `1d/d`. It throws for a bad one. */
export function shiftSpan({ from, to }: Span, shift: string, calendar: Calendar): Span {
  return {
    from: requireTime(`now-${shift}`, 'from', from, calendar),
    to: requireTime(`now-${shift}`, 'to', to, calendar),
  };
}

/** A date, or a count since 1970. It is NaN for other text. */
export function parseAbsoluteTime(text: string, zone: string): number {
  // As a number, a time that is not long past has 10 digits in seconds and 13 in milliseconds.
  if (/^\d{9,14}$/.test(text)) return Number(text) * (text.length <= 10 ? 1000 : 1);

  const spelt = text.replace(COMPACT_DATE, '$1-$2-$3T$4:$5:$6').replace(/T::$/, '');
  const [, day, clock = '00:00', offset] = DATE.exec(spelt) ?? [];
  const time = Date.parse(`${day}T${clock}${offset ?? 'Z'}`);
  if (Number.isNaN(time) || new Date(day!).toJSON()?.slice(0, 10) !== day) return Number.NaN;
  return offset ? time : timeAtWall(time, zone);
}

function requireTime(text: string, side: Side, now: number, calendar: Calendar): number {
  const time = resolveTime(text, side, now, calendar);
  if (Number.isNaN(time)) throw new Error(`${quote(text)} is not ${timeRule.expected}.`);
  return time;
}

/** NaN for text that is no time. */
function resolveTime(text: string, side: Side, now: number, calendar: Calendar): number {
  if (parsed.size > MOST_PARSED) parsed.clear();
  if (!parsed.has(text)) parsed.set(text, parseExpression(text.trim()));

  const { date, steps } = parsed.get(text)!;
  let time = date === undefined ? now : parseAbsoluteTime(date, calendar.timeZone);
  for (const step of steps) if (Math.abs(time) < LATEST) time = step(time, side, calendar);
  return date === text.trim() || Math.abs(time) < LATEST ? time : Number.NaN;
}

function parseExpression(text: string): Expression {
  const [, date, rest] = RELATIVE.exec(text) ?? [];
  if (rest === undefined) return { date: text, steps: [] };

  const steps = [...rest.replaceAll(' ', '').matchAll(/([-+/])([^-+/]+)/g)].map(([, sign, step]) =>
    sign === '/' ? parseRounding(step!) : parseMove(sign === '-' ? -1 : 1, step!),
  );
  return { date: date?.trim(), steps };
}

/** The end of a range is rounded up, to the last moment of its period. */
function parseRounding(text: string): Step {
  const [, period] = PERIOD.exec(text) ?? [];
  if (!period) return () => Number.NaN;

  return (time, side, calendar) => {
    const [first, last] = findPeriod(time, period as Period, calendar);
    return side === 'from' ? first : last;
  };
}

function parseMove(sign: number, text: string): Step {
  // A unit alone is one of it, and a fiscal year is as long as any other.
  const parts = splitDuration(text.replace(/f([Qy])$/, '$1').replace(/^[a-zA-Z]$/, '1$&'));
  if (!parts?.length) return () => Number.NaN;

  return (start, _side, { timeZone }) =>
    parts.reduce(
      (time, [count, unit]) =>
        Math.abs(time) < LATEST ? addTime(time, sign * count, unit, timeZone) : Number.NaN,
      start,
    );
}
