// A whole time range in words. What `describeRange` writes, `parseTimeRange` reads.
import { parseDuration } from '../read/duration.ts';
import { parseAbsoluteTime, type TimeRange } from './range.ts';
import { formatTime, offsetAt } from './zones.ts';

export const NAMED_RANGES: Readonly<Record<string, string>> = {
  today: 'now/d to now',
  yesterday: 'now-1d/d to now-1d/d',
  'this week': 'now/w to now',
};

const DAY = /^\d{4}-\d\d-\d\d/;

/** `last 6h`, or both of its ends. The second has its date only where that is another. */
export function describeRange({ from, to }: TimeRange, zone: string): string {
  const length = from.replace(/^now-/, '');
  if (to === 'now' && length !== from && parseDuration(length) !== undefined)
    return `last ${length}`;

  const start = describeTime(from.trim(), zone);
  const end = describeTime(to.trim(), zone);
  const isSameDay = DAY.test(end) && !end.includes('||') && start.startsWith(end.slice(0, 11));
  return `${start} to ${isSameDay ? end.slice(11) : end}`;
}

/** Splits `45m`, `yesterday` or `2026-03-01 12:00 to 13:00` into its ends, which are not checked. */
export function parseTimeRange(given: string): TimeRange {
  const text = given.trim();
  const name = text.toLowerCase();
  const spelt = Object.hasOwn(NAMED_RANGES, name) ? NAMED_RANGES[name]! : text;
  const [start = '', ...ends] = spelt.split(/\s+to\s+/);
  const end = ends.join(' to ') || 'now';

  const [day] = DAY.exec(start) ?? [];
  return { from: parseRangeStart(start), to: day && /^\d\d:/.test(end) ? `${day} ${end}` : end };
}

/** As the start of a range, `6h`, `-6h` and `last 6h` can mean only `now-6h`. */
export function parseRangeStart(text: string): string {
  const length = text.replace(/^(?:last\s+|-)/i, '');
  return parseDuration(length) === undefined ? text : `now-${length}`;
}

function describeTime(text: string, zone: string): string {
  const time = parseAbsoluteTime(text, zone);
  if (Number.isNaN(time)) return text;

  const shown = formatTime(time, zone).replace(/:00$/, '');
  if (!(time - parseAbsoluteTime(shown, zone) >= 1000)) return shown;

  // The clocks went back, and this is the second time that they read so.
  const offset = offsetAt(time, zone);
  return `${shown}${offset < 0 ? '-' : '+'}${formatTime(Math.abs(offset), 'utc').slice(11, 16)}`;
}
