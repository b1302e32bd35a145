import { expect, test } from 'vitest';
import { Heatmap, LineChart, StateTimeline, TimeSeries } from '../../src/index.ts';
import { drawn } from './mount.ts';

function over(from, to) {
  return [{ values: TimeSeries.from([Date.parse(from), Date.parse(to)], [1, 2]) }];
}

function axisOf(timeZone, from, to, width = 80) {
  const chart = new LineChart({ series: over(from, to), timeZone });
  return drawn(chart, width, 10).at(-1).trim().split(/ {2,}/);
}

test.each([LineChart, Heatmap, StateTimeline])('the axis and the crosshair of %o', (Chart) => {
  const series = over('2024-03-01T00:00Z', '2024-03-01T06:00Z');
  const text = (more) =>
    drawn(new Chart({ series, timeZone: 'Asia/Kathmandu', ...more }), 90, 10).join('\n');

  expect(text()).toMatch(/07:00 +08:00 +09:00 +10:00 +11:00/);
  expect(text({ cursor: Date.parse('2024-03-01T06:00Z') })).toContain('11:45:00');
});

test('an hour that is skipped has no label, and one that comes twice has two', () => {
  expect(axisOf('Europe/Oslo', '2026-03-28T23:30Z', '2026-03-29T03:30Z', 60)).toEqual([
    '01:00',
    '03:00',
    '04:00',
    '05:00',
  ]);
  expect(axisOf('Europe/Oslo', '2026-10-24T22:30Z', '2026-10-25T02:30Z', 60)).toEqual([
    '01:00',
    '02:00',
    '02:00',
    '03:00',
  ]);
});

test('a day has one label, though its midnight is skipped or comes twice', () => {
  expect(axisOf('America/Santiago', '2024-09-06T12:00Z', '2024-09-10T12:00Z', 60)).toEqual([
    'Sep 7',
    'Sep 8',
    'Sep 9',
    'Sep 10',
  ]);
  expect(axisOf('America/Havana', '2024-11-03T02:30Z', '2024-11-03T06:30Z', 60)).toEqual([
    '23:00',
    'Nov 3',
    '00:00',
    '01:00',
  ]);
});

test('a zone that does not exist is refused', () => {
  expect(() => new LineChart({ timeZone: 'Mars/Olympus' })).toThrow(/timeZone.*Mars\/Olympus/);
});
