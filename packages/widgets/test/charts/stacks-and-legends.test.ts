import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { LineChart, seriesColor, TimeSeries } from '../../src/index.ts';
import { drawn, mount } from './mount.ts';

const flat = (label, value, more = {}) => ({ label, values: [value, value], ...more });
const BARE = { axes: 'none', legend: 'none', marker: 'block', kind: 'area' };

/** The colour of each row in the first column, from the top, as its initial. */
function colorsOf(options, height) {
  const { cell } = mount(new LineChart({ ...BARE, ...options }), 4, height);
  return Array.from({ length: height }, (_, y) => cell(0, y))
    .map(({ text, fg }) => (text === ' ' ? ' ' : fg[0]))
    .join('');
}

describe('a stack', () => {
  const series = [
    flat('a', 1, { stack: 's', color: 'red' }),
    flat('b', 3, { stack: 's', color: 'green' }),
  ];

  test('has its first series at the bottom, and reaches their sum', () => {
    expect(colorsOf({ series, min: 0, max: 8 }, 8)).toBe('    gggr');
  });

  test('of shares fills the plot', () => {
    expect(colorsOf({ series, stacking: 'percent' }, 8)).toBe('ggggggrr');
  });

  test("gives each series' own value under the crosshair", () => {
    expect(drawn(new LineChart({ series, cursor: 1 }), 30, 8)[0]).toBe('■ a 1   ■ b 3');
  });

  test('leaves a line that crosses it thin', () => {
    const line = flat('c', 2, { kind: 'line' });
    const chart = new LineChart({ ...BARE, marker: 'braille', series: [...series, line] });
    expect(drawn(chart, 2, 4).slice(1)).toEqual(['██', '⠒⠒', '▆▆']);
  });

  test('of shares sends any other series to the right axis, and says so', () => {
    const chart = new LineChart({ series: [...series, flat('c', 2)], stacking: 'percent' });
    expect(drawn(chart, 40, 8)[0]).toBe('■ a 1   ■ b 3   ■ c → 2');
  });
});

test('a series below the axis is mirrored, and nothing is written as negative', () => {
  const series = [flat('in', 4, { color: 'red' }), flat('out', 4, { color: 'green', below: true })];
  expect(colorsOf({ series }, 6)).toMatch(/^ *r+g+ *$/);
  expect(drawn(new LineChart({ series }), 30, 12).join('\n')).not.toContain('-');
});

test('a second axis has its own unit and range', () => {
  const chart = new LineChart({
    series: [flat('a', 512, { unit: 'bytes' }), flat('b', 0.5, { axis: 'right', unit: 'ratio' })],
    min: 0,
    max: 1024,
    rightAxis: { min: 0, max: 1 },
  });
  expect(drawn(chart, 40, 12)[1]).toMatch(/^ *1 KiB ┤ +├ 100%$/);
});

describe('a legend', () => {
  const series = Array.from({ length: 9 }, (_, n) =>
    flat(`s${n}`, n, { figures: { Max: 10 * n } }),
  );
  const tableOf = (lines) =>
    lines.slice(lines.findIndex((line) => line.includes('Max'))).map((line) => line.split(/ {2,}/));

  test('with figures is a table, which counts the series that it has no room for', () => {
    expect(tableOf(drawn(new LineChart({ series }), 30, 10))).toEqual([
      ['+6 more', 'Max'],
      ['■ s8', '80'],
      ['■ s7', '70'],
      ['■ s6', '60'],
    ]);
  });

  test('with too little room lists those that are largest in view, unless it is told not to', () => {
    const series = [
      { label: 'was big', values: [900, 1, 1] },
      { label: 'missing', values: [5, null, null] },
      { label: 'spiked', values: [1, -50, 2] },
      { label: 'steady', values: [9, 9, 9] },
    ];
    const first = (more) => drawn(new LineChart({ series, window: 2, ...more }), 28, 5)[0];

    expect(first()).toBe('■ spiked 2   ■ steady 9 +2');
    expect(first({ legendOrder: 'given' })).toMatch(/^■ was big 1 /);
  });

  test('writes a figure in its own unit, if it has one', () => {
    const figures = { Max: 2048, Count: { value: 2048, unit: 'number' } };
    const chart = new LineChart({ series: [flat('a', 1, { unit: 'bytes', figures })] });
    expect(tableOf(drawn(chart, 50, 10))[1]).toEqual(['■ a', '2 KiB', '2048']);
  });

  test('has no last value for a series that ended long before the chart does', () => {
    const until = (time) => TimeSeries.from([time - 1000, time], [7, 7], { maxGap: 1500 });
    const series = [
      { label: 'alive', values: until(60_000) },
      { label: 'gone', values: until(30_000) },
    ];
    const lines = drawn(new LineChart({ series, legend: 'full' }), 30, 10);
    expect(lines.slice(-2).join()).toMatch(/alive +7,■ gone +–/);
  });

  test('lists the greatest first under a crosshair', () => {
    const [, first] = tableOf(drawn(new LineChart({ series, cursor: 0 }), 40, 10));
    expect(first).toEqual(['■ s8', '8', '80']);
  });

  test('that is full picks by key and by click, and scrolls to what is picked', () => {
    const chart = new LineChart({ series, legend: 'full' });
    const { press, text, clickOn } = mount(chart, 30, 10);

    press(...Array(7).fill('down'));
    expect(chart.picked).toBe('s6');
    expect(text()).toContain('s6');
    expect(text()).not.toContain('s0');

    clickOn('s5');
    expect(chart.picked).toBe('s5');
    press('escape');
    expect(chart.picked).toBeUndefined();
  });

  test('has a different colour for each of many series', () => {
    expect(new Set(Array.from({ length: 2000 }, (_, n) => seriesColor(n))).size).toBe(2000);
  });
});

test('a picked series is plotted alone', () => {
  const series = [flat('a', 2, { color: 'red' }), flat('b', 4, { color: 'green' })];
  expect(colorsOf({ series, picked: 'a', min: 0, max: 4 }, 4)).toBe('  rr');
});

test('the time axis has labels through the hour that comes twice', () => {
  vi.stubEnv('TZ', 'America/New_York');
  onTestFinished(() => void vi.unstubAllEnvs());

  const times = [Date.UTC(2026, 10, 1, 5, 15), Date.UTC(2026, 10, 1, 7, 15)];
  const chart = new LineChart({ series: [{ values: TimeSeries.from(times, [1, 2]) }] });
  expect(drawn(chart, 70, 10).at(-1).trim().split(/ +/)).toEqual([
    '01:30',
    '01:00',
    '01:30',
    '02:00',
  ]);
});

test('a series over arrays leaves them alone when it grows, and refuses those that do not match', () => {
  const [times, values] = [
    [1000, 2000],
    [5, null],
  ];
  const series = TimeSeries.from(times, values);
  series.append(3000, 7);

  expect([series.valueAt(1500), series.latest.value, series.length, times.length]).toEqual([
    5, 7, 3, 2,
  ]);
  expect(() => TimeSeries.from([1, 2], [1])).toThrow(/a value for each time/);
  expect(() => TimeSeries.from([2, 1], [1, 1])).toThrow(/in order/);
});
