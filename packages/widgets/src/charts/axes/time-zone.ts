import type { Rule } from '@mullion/core';
import { recall } from '../../recall.ts';

/** `'local'`, `'utc'`, or a name from the IANA database, such as `'Europe/Oslo'`. */
export type TimeZone = 'local' | 'utc' | (string & {});

const formats = new Map<string, Intl.DateTimeFormat>();
const MAX_FORMATS = 16;

/** What to add to a time so that its UTC fields read as a clock in the zone does. */
export function offsetAt(time: number, zone: TimeZone): number {
  if (zone === 'utc') return 0;
  if (zone === 'local') return -new Date(time).getTimezoneOffset() * 60_000;

  const format = recall(
    formats,
    MAX_FORMATS,
    zone,
    (timeZone) => new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }),
  );
  const [, sign, hours = 0, minutes = 0] = /GMT([-+])(\d+):(\d+)/.exec(format.format(time)) ?? [];
  return (sign === '-' ? -1 : 1) * (+hours * 60 + +minutes) * 60_000;
}

export const timeZoneRule: Rule = {
  expected: "'local', 'utc' or the name of a time zone, such as 'Europe/Oslo'",
  test(value) {
    try {
      return typeof value === 'string' && Number.isFinite(offsetAt(0, value));
    } catch {
      return false;
    }
  },
};
