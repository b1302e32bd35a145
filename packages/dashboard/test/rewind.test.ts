import { Box, Text } from '@mullion/core';
import { BarChart, Gauge, LineChart, Log, Stat, Table, toggleZoom } from '@mullion/widgets';
import { expect, test } from 'vitest';
import { Dashboard, fromFunction, Panel } from '../src/index.ts';
import { run, scripted } from './running.ts';

/** A panel of each kind, all fed the seconds since the start. */
async function counting(seconds: number, history?: number) {
  let count = 0;
  const source = fromFunction(() => count++);
  const widgets = [LineChart, BarChart, Gauge, Stat, Table, Text, Log].map((Kind) => new Kind());
  const panels = widgets.map((widget) => new Panel({ widget, source, flex: 1, border: 'round' }));
  const dashboard = new Dashboard({ history, content: new Box({ children: panels }) });
  const running = run(dashboard, { width: 80, height: 60 });
  await running.advance(seconds * 1000);

  /** The count that each widget has on the screen. */
  function shown() {
    running.text();
    const [chart, bars, gauge, stat, table, text] = widgets;
    return [
      chart.describe().value[0].latest,
      bars.series[0].values[0],
      gauge.value,
      stat.value,
      table.rows[0].value,
      Number(text.describe().value),
      Number(panels[6].report().value.at(-1)),
    ];
  }
  return { ...running, dashboard, panels, shown, source };
}

const all = (count: number) => Array(7).fill(count);

test('p freezes the view while collection goes on, and l returns to the present', async () => {
  const { advance, press, shown, source, text } = await counting(5);
  press('p');
  const frozen = text().split('\n').slice(0, -1);
  await advance(20_000);

  expect(text().split('\n').slice(0, -1)).toEqual(frozen);
  expect(text()).toMatch(/paused \d\d:\d\d:05 -20s/);
  expect(source.latest.value).toBe(25);

  press('l');
  expect(shown()).toEqual(all(25));
  expect(text()).toContain('● live');
});

test('the keys move every chart and figure through the history together', async () => {
  const { press, shown, dashboard } = await counting(70);
  const steps = [
    [',', 69],
    ['<', 39],
    ['.', 40],
    ['<', 10],
    ['<', 0],
    ['>', 30],
    ['>', 60],
    ['>', 70],
  ] as const;

  for (const [key, count] of steps) {
    press(key);
    expect(shown()).toEqual(all(count));
  }
  expect(dashboard.time).toBeUndefined();
});

test('a log loses and repeats no line for having been rewound', async () => {
  const { advance, press, text } = await counting(1);
  press(',');
  await advance(1000);
  press('l');
  await advance(1000);

  expect(text()).toMatch(/╮\n│0 +│\n│1 +│\n│2 +│\n│3 +│\n│ +│/);
});

test('it goes back no further than its history', async () => {
  const { press, shown } = await counting(40, 10_000);
  press('<');

  expect(shown()).toEqual(all(30));
});

test('a pause that outlasts the history is not taken for a failure', async () => {
  const { advance, panels, press, text } = await counting(30, 10_000);
  press('p');
  await advance(20_000);

  expect(panels[0].report()).toMatchObject({ value: null, error: null });
  expect(text()).toContain('No data at this time');
  expect(text()).not.toContain('failing');
});

test('time moves it from code, and raises an event', async () => {
  const { dashboard, shown } = await counting(5);
  const times = [];
  dashboard.on('timeChange', ({ time }) => times.push(time));
  dashboard.time = 2500;

  expect(shown()).toEqual(all(2));
  expect(times).toEqual([2500]);
});

test('a past failure is shown as it was', async () => {
  const content = new Panel({ widget: new Stat(), source: scripted(1, new Error('down'), 2) });
  const { advance, press } = run(new Dashboard({ content }));
  await advance(2000);
  press(',');

  expect(content.report()).toMatchObject({ status: 'failed', error: 'down', value: 1 });
});

test('a zoomed panel still shows that it is paused', async () => {
  const { panels, press, text } = await counting(1);
  toggleZoom(panels[0]);
  press('p');

  expect(text().match(/╭/g)).toHaveLength(1);
  expect(text()).toContain('paused');
});
