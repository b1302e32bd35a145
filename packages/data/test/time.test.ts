import { ManualClock } from '@mullion/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseDuration } from '../src/read/duration.ts';
import { formatInterval } from '../src/time/intervals.ts';
import { monotonicTime } from '../src/time/monotonic.ts';
import { resolveTimeRange, shiftSpan, timeRule } from '../src/time/range.ts';
import { describeRange, parseTimeRange } from '../src/time/range-text.ts';
import { formatSpan } from '../src/time/spans.ts';

const DAY = 86_400_000;

function resolve(text, now, calendar = {}) {
  const span = resolveTimeRange(parseTimeRange(text), Date.parse(now), {
    timeZone: 'utc',
    ...calendar,
  });
  return [span.from, span.to]
    .map((time) => new Date(time).toJSON().replace(':00.000Z', ''))
    .join(' ');
}

describe('a duration', () => {
  test.each([
    ['1h30m', 5_400_000],
    ['1h 30m', 5_400_000],
    ['1 hour, 30 minutes', 5_400_000],
    ['1.5h', 5_400_000],
    ['1.1h', 3_960_000],
    ['.5s', 500],
    ['500ms', 500],
    ['1500us', 1.5],
    [' 5 min ', 300_000],
    ['>10s', 10_000],
    ['1w', 7 * DAY],
    ['1M', 30 * DAY],
    ['1y', 365 * DAY],
    ['PT5M', 300_000],
    ['P1MT1M', 30 * DAY + 60_000],
    ['P1DT0.5S', DAY + 500],
    ['0s', 0],
  ])('%j is %d ms', (text, ms) => {
    expect(parseDuration(text)).toBe(ms);
  });

  test.each([
    '',
    'h',
    '5',
    '5x',
    '-5s',
    '1h30',
    '1H30M',
    '1.2.3s',
    'P',
    'PT',
    'P5',
    '1e3s',
    '1s'.repeat(99),
  ])('%j is none', (text) => expect(parseDuration(text)).toBeUndefined());

  test('a bare number counts what its format says', () => {
    expect([parseDuration('30', 's'), parseDuration('30', 'ms')]).toEqual([30_000, 30]);
  });

  test('is read back as it was written', () => {
    const isReadBack = (ms) =>
      parseDuration(formatInterval(ms)) === ms &&
      formatSpan(parseDuration(formatSpan(ms))) === formatSpan(ms);
    fc.assert(fc.property(fc.nat(), isReadBack), { seed: 1 });
  });
});

describe('a range', () => {
  const now = '2026-06-10T12:00Z';

  test.each([
    ['now-1h30m', {}, '2026-06-10T10:30 2026-06-10T12:00'],
    ['last 1.5 days', {}, '2026-06-09T00:00 2026-06-10T12:00'],
    ['this week', {}, '2026-06-08T00:00 2026-06-10T12:00'],
    ['now/w to now/w', { weekStart: 0 }, '2026-06-07T00:00 2026-06-13T23:59:59.999Z'],
    ['now/w', { weekStart: 6 }, '2026-06-06T00:00 2026-06-10T12:00'],
    ['now/fy', { fiscalYearStartMonth: 9 }, '2025-10-01T00:00 2026-06-10T12:00'],
    [
      'now-1Q/fQ to now-1Q/fQ',
      { fiscalYearStartMonth: 1 },
      '2026-02-01T00:00 2026-04-30T23:59:59.999Z',
    ],
    ['now/y', { fiscalYearStartMonth: 9 }, '2026-01-01T00:00 2026-06-10T12:00'],
    ['1h', { nowDelay: 300_000 }, '2026-06-10T11:00 2026-06-10T11:55'],
    ['now-1h to now-1m', { nowDelay: 300_000 }, '2026-06-10T11:00 2026-06-10T11:59'],
    ['2026-03-31||-1M to 20260401T120000', {}, '2026-02-28T00:00 2026-04-01T12:00'],
  ])('%s, with %j', (text, calendar, expected) => {
    expect(resolve(text, now, calendar)).toBe(expected);
  });

  test.each([
    ['Europe/Berlin', '2026-03-29T12:00Z', '2026-03-28T23:00 2026-03-29T21:59:59.999Z'],
    ['America/New_York', '2026-11-01T12:00Z', '2026-11-01T04:00 2026-11-02T04:59:59.999Z'],
    ['America/Santiago', '2026-09-06T12:00Z', '2026-09-06T04:00 2026-09-07T02:59:59.999Z'],
    ['America/Santiago', '2026-09-05T12:00Z', '2026-09-05T04:00 2026-09-06T03:59:59.999Z'],
    ['America/Havana', '2026-11-01T12:00Z', '2026-11-01T04:00 2026-11-02T04:59:59.999Z'],
  ])('is a whole day in %s at %s, where the clocks change', (timeZone, time, expected) => {
    expect(resolve('now/d to now/d', time, { timeZone })).toBe(expected);
  });

  test('says so when the delay leaves nothing of it', () => {
    expect(() => resolve('1m', now, { nowDelay: 300_000 })).toThrow('in the last 5m');
  });

  test('is shifted by the calendar', () => {
    const noon = Date.parse('2026-03-29T10:00Z');
    const { to } = shiftSpan({ from: noon, to: noon }, '1d', { timeZone: 'Europe/Berlin' });
    expect(noon - to).toBe(23 * 3_600_000);
  });

  test.each([
    'now-',
    'now-5',
    'now/2d',
    'now/fd',
    'nowhere',
    '2026-02-30',
    'now-999999999y-1d',
    'x||-1d',
  ])('cannot start at %j', (text) => expect(timeRule.test(text)).toBe(false));

  test('is read back from its description, also in an hour that comes twice', () => {
    const calendar = { timeZone: 'America/New_York' };
    const change = Date.parse('2026-11-01T06:00Z');
    const time = fc.integer({ min: -9000, max: 90_000 }).map((seconds) => change + 1000 * seconds);
    const range = fc.oneof(
      fc
        .tuple(time, time)
        .map((ends) => ({ from: `${Math.min(...ends)}`, to: `${Math.max(...ends)}` })),
      fc
        .constantFrom('now-90s', 'now-1h30m', 'now-1Q', 'now-1d/d', 'now/fy')
        .map((from) => ({ from, to: 'now' })),
    );

    fc.assert(
      fc.property(range, (given) => {
        const read = parseTimeRange(describeRange(given, calendar.timeZone));
        expect(resolveTimeRange(read, change, calendar)).toEqual(
          resolveTimeRange(given, change, calendar),
        );
      }),
      { seed: 1 },
    );
  });
});

test('monotonic time passes with a clock, and ignores its being set', () => {
  const clock = new ManualClock({ now: 5000 });
  const start = monotonicTime(clock);
  clock.advance(100);
  clock.set(0);
  clock.advance(20);

  expect(monotonicTime(clock) - start).toBe(120);
  expect(monotonicTime({ now: () => 7 })).toBe(7);
});
