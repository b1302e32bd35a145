import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as charts from '../../src/index.ts';
import { drawn, TERMINALS } from './mount.ts';

const { BarChart, Figures, Gauge, Heatmap, LineChart, ProgressBar, Stat, StateTimeline } = charts;
const { displayValue, formatValue } = charts;

describe('displayValue', () => {
  const format = {
    unit: 'percent',
    thresholds: [{ value: 90 }, { value: 70, color: 'warning' }],
    mappings: [
      { value: 0, text: 'idle' },
      { value: null, text: 'gone', color: 'muted' },
      { from: 95, to: 96, color: 'info' },
      { from: 95, text: (value) => `over ${value}` },
      { when: (value) => value === 'ok', color: 'success' },
    ],
  };

  test.each([
    [0, 'idle', undefined],
    ['0', 'idle', undefined],
    [69.9, '69.9%', undefined],
    [70, '70%', 'warning'],
    [90, '90%', 'danger'],
    [96, '96%', 'info'],
    [97, 'over 97', 'danger'],
    ['ok', 'ok', 'success'],
    [null, 'gone', 'muted'],
    [Number.NaN, '–', undefined],
  ])('shows %s as %s', (value, text, color) => {
    expect(displayValue(value, format)).toEqual({ text, color });
  });

  test('writes the decimals that are asked for, in the unit that they round to', () => {
    expect(displayValue(1536, { unit: 'bytes', decimals: 2 }).text).toBe('1.50 KiB');
    expect(displayValue(999.96, { unit: 'si', decimals: 1 }).text).toBe('1.0k');
    expect(displayValue(-0.004, { decimals: 1 }).text).toBe('0.0');
  });

  test('names a mapping that has two tests', () => {
    expect(() => displayValue(1, { mappings: [{ value: 1, from: 0 }] })).toThrow(/only one of/);
  });
});

test('rounding never makes a percentage 0 or 100', () => {
  const gaps = fc.double({ min: 0, max: 8, noNaN: true }).map((power) => 10 ** -power);

  fc.assert(
    fc.property(gaps, fc.constantFrom(0, 100), fc.constantFrom(-1, 1), (gap, end, sign) => {
      const value = end + sign * gap;
      const texts = [formatValue(value, 'percent'), formatValue(value / 100, 'ratio')];
      if (value > 0 && value < 100) texts.push(new Gauge({ value }).describe().valueText);
      for (const text of texts) expect([0, 100]).not.toContain(Math.abs(Number.parseFloat(text)));
    }),
    { seed: 12 },
  );
  expect(drawn(new ProgressBar({ value: 0.9996 }), 20, 1)[0]).not.toContain('100%');
});

test('a gauge of a ratio is full at 1', () => {
  const gauge = new Gauge({ value: 0.5, unit: 'ratio', valueWidth: 0 });
  expect(drawn(gauge, 4, 1, TERMINALS.colourless)).toEqual(['██░░']);
});

describe('in any room', () => {
  const value = 7_777_777;
  const label = 'port 7777777';
  const names = [...'abcdefghijkl'];
  const series = names.map((name) => ({ label: name, values: [value, value] }));
  const items = names.map((name) => ({ label: name, value }));
  const bars = { labels: names, series: [{ values: names.map(() => value) }] };
  const SIZES = [1, 2, 3, 4, 5, 7, 9, 12, 16, 22].flatMap((width) =>
    [1, 2, 3, 6].map((height) => [width, height]),
  );

  test.each([
    ['BarChart', () => new BarChart({ ...bars, labels: [label] })],
    ['Figures', () => new Figures({ items: [{ label, value }, ...items] })],
    ['Figures as gauges', () => new Figures({ look: 'gauge', items })],
    ['Gauge', () => new Gauge({ label, value, max: value, unit: 'number' })],
    [
      'Heatmap',
      () => new Heatmap({ series: [{ label, values: [value] }], cursor: 0, legend: 'none' }),
    ],
    ['LineChart', () => new LineChart({ series, axes: 'none', cursor: 0 })],
    ['a full legend', () => new LineChart({ series, axes: 'none', legend: 'full' })],
    ['Stat', () => new Stat({ label, value })],
    ['StateTimeline', () => new StateTimeline({ series, cursor: 0 })],
  ])('%s shows no part of a number', (_, make) => {
    for (const [width, height] of SIZES) {
      const text = drawn(make(), width, height).join('\n');
      for (const number of text.match(/(?<![+\d])7[\d.,]*M?/g) ?? [])
        expect(['7,777,777', '7777777', '7.78M'], text).toContain(number);
    }
  });

  test.each([
    ['BarChart', () => new BarChart(bars)],
    ['Figures', () => new Figures({ items })],
    ['Figures as shares', () => new Figures({ look: 'share', items })],
    ['StateTimeline', () => new StateTimeline({ series })],
  ])('%s counts what it leaves out', (_, make) => {
    for (const height of [1, 2, 3, 6, 11]) {
      const lines = drawn(make(), 24, height);
      const shown = lines.filter((line) => /^ *[a-l] /.test(line)).length;
      const [, omitted] = /\+(\d+)/.exec(lines.join('\n'));
      expect(shown + Number(omitted), lines.join('\n')).toBe(names.length);
    }
  });

  test('upright bars are counted, however low the chart', () => {
    for (const height of [1, 2, 3, 6]) {
      const chart = new BarChart({ ...bars, direction: 'vertical' });
      expect(drawn(chart, 9, height)[0]).toMatch(/\+\d/);
    }
  });
});
