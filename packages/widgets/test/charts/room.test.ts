import { expect, test } from 'vitest';
import { Figures, Heatmap, Stat } from '../../src/index.ts';
import { drawn } from './mount.ts';

const inked = (lines) => lines.filter((line) => /[▀▄█]/.test(line)).length;

test.each([
  [80, 24, 8],
  [160, 46, 15],
  [240, 67, 23],
])('the digits of a stat of %ix%i are %i rows high', (width, height, rows) => {
  expect(inked(drawn(new Stat({ value: 88 }), width, height))).toBe(rows);
});

test('labels that would be cut short take the spare lines', () => {
  const items = [
    { label: 'primary database', value: 50 },
    { label: 'standby database', value: 100 },
  ];
  const lines = (height) => drawn(new Figures({ items, look: 'gauge' }), 18, height);

  expect(lines(4)).toEqual([
    'primary database',
    expect.stringMatching(/^█{7}.* 50$/),
    'standby database',
    expect.stringMatching(/^█{14} 100$/),
  ]);
  expect(lines(2)[0]).toMatch(/^primary.*….* 50$/);
});

test('words that stand for figures are cut as names are', () => {
  const items = ['east', 'west'].map((zone) => ({
    label: '',
    value: `production-cluster-${zone}`,
  }));
  expect(drawn(new Figures({ items }), 12, 2)).toEqual(['product…east', 'product…west']);
});

test('a heatmap fills its height, though its rows do not divide it', () => {
  const series = Array.from({ length: 10 }, (_, n) => ({ label: `s${n}`, values: [n, 1] }));
  expect(inked(drawn(new Heatmap({ series }), 30, 31))).toBe(29);
});
