// Values that are milliseconds since 1970.
import { offsetAt } from '../time/zones.ts';
import { entry } from './entry.ts';
import type { Write } from './figures.ts';

const ISO = ['YYYY-MM-DD ', 'HH:mm:ss'] as const;
const US = ['MM/DD/YYYY ', 'h:mm:ss a'] as const;

/** Moment.js has these for English. */
const LOCAL_TOKENS: Readonly<Record<string, string>> = {
  LT: 'h:mm A',
  LTS: 'h:mm:ss A',
  L: 'MM/DD/YYYY',
  LL: 'MMMM D, YYYY',
  LLL: 'MMMM D, YYYY h:mm A',
  LLLL: 'dddd, MMMM D, YYYY h:mm A',
  l: 'M/D/YYYY',
  ll: 'MMM D, YYYY',
  lll: 'MMM D, YYYY h:mm A',
  llll: 'ddd, MMM D, YYYY h:mm A',
};

const FORMS: Readonly<Record<string, readonly [day: string, clock: string]>> = {
  Iso: ISO,
  US,
  System: ISO,
};

const TOKEN =
  /\[([^[\]]*)\]|LTS?|L{1,4}|l{1,4}|YYYY|YY|M{1,4}|Do|DD?|d{3,4}|HH?|hh?|mm?|ss?|S{1,3}|[aAXxQ]|ZZ?/g;

const two = (value: number): string => String(value).padStart(2, '0');

export function ordinal(count: number): string {
  return count + ((Math.floor(count / 10) !== 1 && ['', 'st', 'nd', 'rd'][count % 10]) || 'th');
}

/** By the tokens of Moment.js, which Grafana's formats are written in. */
function formatDate(time: number, format: string, zone: string): string {
  if (!(Math.abs(time) < 8e15)) return 'Invalid date';

  const offset = offsetAt(time, zone);
  const wall = new Date(time + offset);
  const hours = wall.getUTCHours();
  const named = (part: 'month' | 'weekday', token: string): string =>
    wall.toLocaleString('en', { timeZone: 'UTC', [part]: token.length > 3 ? 'long' : 'short' });

  const counts: Readonly<Record<string, number>> = {
    M: wall.getUTCMonth() + 1,
    Q: Math.floor(wall.getUTCMonth() / 3) + 1,
    D: wall.getUTCDate(),
    H: hours,
    h: hours % 12 || 12,
    m: wall.getUTCMinutes(),
    s: wall.getUTCSeconds(),
    X: Math.floor(time / 1000),
    x: Math.trunc(time),
  };

  return format.replace(TOKEN, (token, literal: string | undefined) => {
    const letter = token[0]!;
    if (literal !== undefined) return literal;
    if (token in LOCAL_TOKENS) return formatDate(time, LOCAL_TOKENS[token]!, zone);
    if (token === 'Do') return ordinal(wall.getUTCDate());
    if (letter === 'Y') return String(wall.getUTCFullYear()).slice(-token.length);
    if (letter === 'S')
      return String(wall.getUTCMilliseconds()).padStart(3, '0').slice(0, token.length);
    if (letter === 'a') return hours < 12 ? 'am' : 'pm';
    if (letter === 'A') return hours < 12 ? 'AM' : 'PM';
    if (letter === 'Z') {
      const minutes = Math.abs(offset) / 60_000;
      const parts = [two(Math.floor(minutes / 60)), two(minutes % 60)];
      return (offset < 0 ? '-' : '+') + parts.join(token === 'Z' ? ':' : '');
    }
    if (token.length > 2) return named(letter === 'M' ? 'month' : 'weekday', token);
    return String(counts[letter]).padStart(token.length, '0');
  });
}

/** Each is used while the rounded count is under its limit. */
const AGES = [
  ['minute', 60, 45],
  ['hour', 3600, 22],
  ['day', 86_400, 26],
  ['month', 2_629_746, 11],
  ['year', 31_556_952, Infinity],
] as const;

function age(seconds: number): string {
  if (Math.round(seconds) < 45) return 'a few seconds';

  const [name, size] = AGES.find(([, length, limit]) => Math.round(seconds / length) < limit)!;
  const count = Math.round(seconds / size);
  return count > 1 ? `${count} ${name}s` : `${name === 'hour' ? 'an' : 'a'} ${name}`;
}

const fromNow: Write = (time) => {
  const seconds = (Date.now() - time) / 1000;
  return seconds < 0 ? `in ${age(-seconds)}` : `${age(seconds)} ago`;
};

export const DATE_IDS: readonly string[] = [
  'dateTimeFromNow',
  'dateTimeAsSystem',
  ...['Iso', 'US', 'Local'].flatMap((name) => [
    `dateTimeAs${name}`,
    `dateTimeAs${name}NoDateIfToday`,
  ]),
];

export function dateWriter(id: string, zone: string): Write | undefined {
  if (id === 'dateTimeFromNow') return fromNow;
  if (id.startsWith('time:')) return (time) => formatDate(time, id.slice(5), zone);

  const [, name, isBrief] = /^dateTimeAs(\w+?)(NoDateIfToday)?$/.exec(id) ?? [];
  const [day, clock] = entry(FORMS, name) ?? [];
  if (!day && name !== 'Local') return undefined;

  const dayOf = (time: number): string => formatDate(time, ISO[0], zone);
  return (time) => {
    const isToday = Boolean(isBrief) && dayOf(time) === dayOf(Date.now());
    return day
      ? formatDate(time, (isToday ? '' : day) + clock, zone)
      : inLocale(time, isToday, zone);
  };
}

/** The locale of the process stands for that of a browser. */
function inLocale(time: number, isClockAlone: boolean, zone: string): string {
  if (!(Math.abs(time) < 8e15)) return 'Invalid date';

  return new Date(time + offsetAt(time, zone)).toLocaleString(undefined, {
    ...(!isClockAlone && { year: 'numeric', month: '2-digit', day: '2-digit' }),
    hour: '2-digit',
    minute: '2-digit',
    second: '2-digit',
    timeZone: 'UTC',
  });
}
