import { expect, test } from 'vitest';
import * as charts from '../../src/index.ts';
import { seriesOf } from './mount.ts';

const { BarChart, Figures, Gauge, Heatmap, LineChart, Sparkline, Stat, StateTimeline } = charts;
const said = (widget) => widget.describe().valueText;

test.each([
  [[1, 2, 3, 4], 'latest 4, range 1 to 4, rising'],
  [[9, 8, null, 2], 'latest 2, range 2 to 9, falling'],
  [[5, 5], 'latest 5, steady'],
  [[5, null], 'latest missing, was 5'],
  [[...Array(99).fill(1), 50], 'latest 50, range 1 to 50, no clear trend'],
  [[], 'no data'],
])('a series is said as its latest value, range and trend: %#', (values, sentence) => {
  expect(said(new Sparkline({ values }))).toBe(sentence);
  expect(said(new LineChart({ series: [{ values: seriesOf(values) }] }))).toBe(sentence);
  expect(said(new Heatmap({ series: [{ values }] }))).toBe(sentence);
});

test('each series is said in its own unit, and only what is in view', () => {
  const series = [
    { label: 'read', values: [1e9, 1024, 2048] },
    { label: 'busy', values: [0, 0.5, 0.5], unit: 'ratio' },
  ];
  const chart = new LineChart({ series, unit: 'bytes', window: 2 });
  expect(said(chart)).toBe(
    'read: latest 2 KiB, range 1 KiB to 2 KiB, rising; busy: latest 50%, steady',
  );

  chart.cursor = 1;
  expect(said(chart)).toBe('at 1, read: 1 KiB; busy: 50%');
});

test('series past the tenth are counted', () => {
  const series = Array.from({ length: 14 }, (_, n) => ({ label: `s${n}`, values: [n] }));
  expect(said(new LineChart({ series }))).toMatch(/s9: latest 9, steady; and 4 more$/);
});

const mappings = [
  { value: 0, text: 'down' },
  { value: 1, text: 'up' },
];

test.each([
  ['99.96%', new Gauge({ value: 99.96 })],
  ['missing', new Gauge()],
  ['80 ms, range 80 ms to 100 ms, down 20%', new Stat({ values: [100, 80], unit: 'milliseconds' })],
  [
    'api: ok 3, bad missing',
    new BarChart({
      labels: ['api'],
      series: [
        { label: 'ok', values: [3] },
        { label: 'bad', values: [] },
      ],
    }),
  ],
  ['db: up', new Figures({ mappings, items: [{ label: 'db', value: 1 }] })],
  [
    'db: up, 2 changes',
    new StateTimeline({ mappings, series: [{ label: 'db', values: [1, 0, 0, 1] }] }),
  ],
])('another chart says "%s"', (sentence, widget) => {
  expect(said(widget)).toBe(sentence);
});
