import { renderToString, Widget } from '@mullion/core';
import { describe, expect, test } from 'vitest';
import * as charts from '../../src/index.ts';
import { mount, seriesOf, TERMINALS } from './mount.ts';

const { BarChart, BigText, Canvas, Figures, Gauge, Heatmap, LineChart } = charts;
const { Histogram, Sparkline, Stat, StateTimeline } = charts;

const DATA = [
  [],
  [0],
  [1, 1],
  [-3, 2],
  [-5, -7],
  [1, Number.NaN, 2],
  [null, Infinity, -Infinity],
  [1e308, -1e308, Number.MAX_VALUE],
  [Number.MAX_VALUE, Number.MAX_VALUE],
  [Number.MIN_VALUE, 0],
  [1, 1 + Number.EPSILON],
];

const SIZES = [0, 1, 2, 3].flatMap((width) => [0, 1, 2, 3].map((height) => [width, height]));
const label = 'a\tlong\n日本 label';
const twice = (values) => [{ label, values }, { values }];
const thresholds = [{ value: 1, label }];

/** For each widget, its ways to show some values. */
const WIDGETS = {
  BarChart: (values) =>
    ['horizontal', 'vertical'].flatMap((direction) =>
      [false, true].map(
        (stacked) => new BarChart({ labels: [label], series: twice(values), direction, stacked }),
      ),
    ),
  BigText: (values) => [new BigText({ content: values.join('\n'), scale: 2 })],
  Canvas: (values) => {
    const points = values.map((value) => ({ x: value ?? 0, y: -value }));
    const paint = (brush) => {
      brush.polygon(points, { filled: true });
      for (const point of points) brush.circle(point, point.x);
    };
    return [
      new Canvas({ paint }),
      new Canvas({ paint, edges: { left: 0, right: 0, top: 1e308, bottom: -1e308 } }),
    ];
  },
  Figures: (values) =>
    ['stat', 'gauge', 'share'].map(
      (look) => new Figures({ look, items: values.map((value) => ({ label, value })) }),
    ),
  Gauge: (values) => [
    new Gauge({ label, value: values[0], unit: 'bytes', look: 'segments' }),
    new Gauge({ value: values[0], min: -1e308, max: 1e308, color: ['success', 'danger'] }),
    new Gauge({ value: values[0], min: 1, max: 1 }),
  ],
  Heatmap: (values) => [
    new Heatmap({ series: twice(values), cursor: 0 }),
    new Heatmap({ series: twice(seriesOf(values)), window: 5000 }),
  ],
  Histogram: (values) => [
    new Histogram({ series: twice(values), unit: 'seconds' }),
    new Histogram({ series: [{ buckets: values.map((count) => ({ from: 1, to: 1, count })) }] }),
  ],
  LineChart: (values) => [
    new LineChart({
      series: twice(values).map((each) => ({ ...each, stack: 'all', kind: 'area' })),
      annotations: [{ time: 0, end: 5, text: label }],
      softMax: 1,
      cursor: 0,
    }),
    new LineChart({ series: twice(values), kind: 'area', cursor: 0, thresholds }),
    new LineChart({ series: twice(values), scale: 'log', min: -1, window: 1 }),
    new LineChart({
      series: twice(seriesOf(values)),
      kind: 'step',
      min: 5,
      max: 2,
      unit: 'seconds',
    }),
    new LineChart({ series: twice(seriesOf(values)), window: 1e15, unit: 'bytes' }),
  ],
  Sparkline: (values) =>
    ['bars', 'area', 'line'].flatMap((kind) =>
      [values, seriesOf(values)].map(
        (each) => new Sparkline({ values: each, kind, color: ['info', 'danger'] }),
      ),
    ),
  Stat: (values) => [
    new Stat({ values, label, unit: 'ratio' }),
    new Stat({ value: values[0], previous: values[1] }),
  ],
  StateTimeline: (values) => [
    new StateTimeline({ series: twice(values), cursor: 0, thresholds }),
    new StateTimeline({ series: twice(seriesOf(values)), window: 5000 }),
  ],
};

test('every chart is in the table', () => {
  const modules = Object.values(import.meta.glob('../../src/charts/*.ts', { eager: true }));
  const names = Object.values(charts)
    .filter((each) => each.prototype instanceof Widget)
    .map(({ name }) => name)
    .filter((name) => modules.some((module) => name in module));
  expect(Object.keys(WIDGETS)).toEqual(names.sort());
});

describe.each(Object.entries(WIDGETS))('%s', (_, make) => {
  test.each(Object.keys(TERMINALS))(
    'draws any data at any size on a %s terminal',
    (terminal) => {
      for (const widget of DATA.flatMap(make)) {
        const { app, text, hover } = mount(widget, 40, 12, TERMINALS[terminal]);

        for (const [width, height] of [[40, 12], [9, 5], ...SIZES]) {
          app.device.resize({ width, height });
          text();
          hover(1, 1);
          app.press('left');
          if (!(widget instanceof BigText)) expect(text()).not.toMatch(/NaN|Infinity|undefined/);
          if (terminal === 'console' || terminal === 'ascii')
            expect(text()).not.toMatch(/[⠀-⣿▁-▃▅-▇▉-▋▍-▏]/);
        }
        app.exit();
      }
    },
    60_000,
  );

  test('describes itself in values that JSON can hold', () => {
    for (const widget of DATA.flatMap(make)) {
      expect(JSON.parse(JSON.stringify(widget.describe()))).toEqual(widget.describe());
    }
  });

  test('has a natural size', () => {
    for (const widget of make([1, 4, 2]))
      expect(renderToString(widget).split('\n').length).toBeLessThan(20);
    expect(renderToString(make([1, 4, 2])[0]).trim()).not.toBe('');
  });
});
