import { readFileSync } from 'node:fs';
import { unitOf } from '@mullion/data/units/unit.ts';
import { formatValue } from '@mullion/widgets';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { unit } from '../src/schema/format-schema.ts';

const write = (id, value, decimals?, zone = 'utc') => unitOf(id, zone).write(value, { decimals });

test.each(['every-unit', 'common-units'])("%s is written as Grafana's library does", (name) => {
  const text = readFileSync(new URL(`expected/${name}.tsv`, import.meta.url), 'utf8');
  const [[, ...heads], ...rows] = text
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\t'));
  const samples = heads.map((head) => head.split(' to ').map(Number));

  const wrong = rows.flatMap(([id, ...cells]) =>
    cells
      .map((wanted, at) => ({ id, of: heads[at], wanted, got: write(id, ...samples[at]) }))
      .filter(({ wanted, got }) => wanted !== '' && wanted !== got),
  );
  expect(rows.length).toBeGreaterThan(20);
  expect(wrong).toEqual([]);
});

test('an axis or a crosshair that asks for more digits gets them', () => {
  expect(formatValue(1_234_567, unitOf('Bps', 'utc'))).toBe('1.23 MB/s');
  expect(formatValue(1_234_567, unitOf('Bps', 'utc'), { digits: 6 })).toBe('1.23457 MB/s');
});

test("dates are written in the dashboard's time zone", () => {
  const time = Date.UTC(2026, 6, 1, 22, 30);
  expect(write('dateTimeAsIso', time, undefined, 'Europe/Oslo')).toBe('2026-07-02 00:30:00');
  expect(write('time:HH:mm Z', time, undefined, 'Asia/Kolkata')).toBe('04:00 +05:30');
  expect(write('dateTimeAsIso', 1e300)).toBe('Invalid date');
});

test('ages and dates of today go by the present', () => {
  const now = Date.UTC(2026, 6, 1, 12);
  const clock = vi.spyOn(Date, 'now').mockReturnValue(now);
  const ages = [10, 89, 3000, 7200, 90_000, 4e6, 1e8, -600].map((seconds) =>
    write('dateTimeFromNow', now - seconds * 1000),
  );
  const today = write('dateTimeAsIsoNoDateIfToday', now - 60_000);
  clock.mockRestore();

  expect(ages).toEqual([
    'a few seconds ago',
    'a minute ago',
    'an hour ago',
    '2 hours ago',
    'a day ago',
    '2 months ago',
    '3 years ago',
    'in 10 minutes',
  ]);
  expect(today).toBe('11:59:00');
});

test('a unit named like a member of every object is a suffix like any other', () => {
  expect(write('constructor', 2)).toBe('2 constructor');
});

test("Moment's local tokens are written as a time and a date", () => {
  const time = Date.UTC(2026, 2, 1, 15, 4);
  expect(write('time:LT L', time)).toBe('3:04 PM 03/01/2026');
  expect(write('time:Do [of] MMMM', time)).toBe('1st of March');
});

test("our own files take every one of Grafana's ids, and no other word", () => {
  const text = readFileSync(new URL('expected/every-unit.tsv', import.meta.url), 'utf8');
  const ids = text.match(/^[^\t\n]+/gm).slice(1);
  expect(ids.filter((id) => !v.is(unit, id))).toEqual(['jobs']);
});

test.each([
  ['kbytes', '1.50 MiB'],
  ['watt', '1.54 kW'],
  ['si:mF', '1.54 F'],
  ['short', formatValue(1536, 'si')],
  ['Bps', formatValue(1536, 'bytes/s')],
])('in our own files, 1536 in %s is %s', (id, text) => {
  expect(formatValue(1536, v.parse(unit, id))).toBe(text);
});
