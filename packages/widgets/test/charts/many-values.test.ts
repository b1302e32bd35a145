import { describe, expect, test } from 'vitest';
import { Figures, Heatmap, StateTimeline } from '../../src/index.ts';
import { drawn, mount, seriesOf, TERMINALS } from './mount.ts';

const itemsOf = (values) => Object.entries(values).map(([label, value]) => ({ label, value }));
const words = (lines) => lines.map((line) => line.trim().split(/ +/));

describe('Figures', () => {
  test('are big where there is room, and a list where there is not', () => {
    const make = () => new Figures({ items: itemsOf({ first: 12, second: 'ok', third: null }) });
    expect(drawn(make(), 60, 5).join('')).toMatch(/█.*No data.*first.*second.*third/);
    expect(words(drawn(make(), 14, 3))).toEqual([
      ['first', '12'],
      ['second', 'ok'],
      ['third', '–'],
    ]);
  });

  test('as gauges are full at the highest, at 100%, or at their own max', () => {
    const items = [
      ...itemsOf({ a: 20, b: 10 }),
      { label: 'c', value: 0.2, unit: 'ratio' },
      { label: 'd', value: 3, max: 10 },
    ];
    expect(drawn(new Figures({ look: 'gauge', items }), 16, 4, TERMINALS.colourless)).toEqual([
      'a ■■■■■■■■■■  20',
      'b ■■■■■·····  10',
      'c ■■········ 20%',
      'd ■■■·······   3',
    ]);
  });

  test('as shares are of the whole, with those that are left out', () => {
    const figures = new Figures({ look: 'share', items: itemsOf({ a: 2, b: 3, c: 5, d: -1 }) });
    const [first, last] = words(drawn(figures, 24, 2));
    expect([first.at(-1), last]).toEqual(['20%', ['+3', 'more']]);
  });
});

describe('StateTimeline', () => {
  const mappings = [
    { value: 0, text: 'down', color: 'red' },
    { value: 1, text: 'up', color: 'green' },
  ];

  function colorsOf(values, width) {
    const { cell } = mount(
      new StateTimeline({ mappings, series: [{ label: '', values }] }),
      width,
      1,
    );
    return Array.from({ length: width }, (_, x) => cell(x, 0))
      .map(({ text, fg, inverse }) => (text === ' ' && !inverse ? ' ' : fg[0]))
      .join('');
  }

  test('gives each state its share of the row, and leaves a gap for what is missing', () => {
    expect(colorsOf([1, 1, 0, null, 1], 10)).toBe('ggggrr  gg');
  });

  test('gives a cell to one bad point in thousands', () => {
    const values = Array.from({ length: 5000 }, (_, n) => Number(n !== 2700));
    expect(colorsOf(seriesOf(values), 10)).toBe('gggggrgggg');
  });

  test('takes values between two thresholds for one state', () => {
    const series = [{ label: 'a', values: [1, 2, 60, 70] }];
    const timeline = new StateTimeline({ series, thresholds: [{ value: 50 }] });
    expect(drawn(timeline, 30, 3)[0]).toBe('■ < 50   ■ 50+');
  });
});

test('buckets that share a row are added up, after the empty ones have gone', () => {
  const counts = { 32: 0, 16: 1, 8: 2, 4: 3, 2: 4, 1: 0 };
  const series = [32, 16, 8, 4, 2, 1].map((le) => ({ label: `${le}`, values: [counts[le]] }));
  const rowsAt = (height) =>
    words(drawn(new Heatmap({ series, merge: 'sum', cursor: 0 }), 30, height));

  expect(rowsAt(6)[0].slice(0, 2)).toEqual(['+2', 'empty']);
  expect(rowsAt(3).map((row) => row.filter((word) => /^\d+$/.test(word)).at(-1))).toEqual([
    '1',
    '5',
    '4',
  ]);
});
