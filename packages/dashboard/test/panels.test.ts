import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Box, Text, Widget } from '@mullion/core';
import { BarChart, Gauge, LineChart, Log, Sparkline, Stat, Table } from '@mullion/widgets';
import { describe, expect, test } from 'vitest';
import { fromFile, fromFunction, Panel, type PanelProps } from '../src/index.ts';
import { run, scratchFolder, scripted, typedLines } from './running.ts';

const down = new Error('The database is down.');

async function show(widget, source, options: Partial<PanelProps> = {}) {
  const panel = new Panel({ title: 'Queue', border: 'round', widget, source, ...options });
  const running = run(panel);
  await running.advance(0);
  return { ...running, panel };
}

const plotted = (chart, index = 0) =>
  chart.series[index].values.toArray().map(({ value }) => value);

describe('a source that fails', () => {
  test('is named in its own panel with the age of the data, while others go on', async () => {
    const failing = new Panel({ border: 'round', widget: new Text(), source: scripted('7', down) });
    const other = new Panel({ widget: new Text(), source: scripted('a', 'b', 'c', 'd') });
    const { advance, text } = run(new Box({ children: [failing, other] }), { width: 30 });
    await advance(3000);

    expect(text().trimEnd().split('\n')).toEqual([
      '╭─────────── failed, 3s old ─╮',
      '│7                           │',
      '│✗ The database is down.     │',
      '╰────────────────────────────╯',
      'd',
    ]);
    expect(failing.report()).toMatchObject({ status: 'failed', value: '7', time: 0 });
  });

  test('recovers by itself, and leaves a gap in the chart', async () => {
    const chart = new LineChart();
    const { advance, panel, text } = await show(chart, scripted(5, down, 6));
    await advance(2000);

    expect(panel.report()).toMatchObject({ status: 'ok', value: 6, error: null });
    expect(text()).not.toMatch(/✗|old/);
    expect(plotted(chart)).toEqual([5, undefined, 6]);
  });

  test('is named by its label among several', async () => {
    const feeds = [scripted(1).select({ label: 'web' }), scripted(down).select({ label: 'db' })];
    const { panel } = await show(new LineChart(), feeds);

    expect(panel.report()).toMatchObject({ value: { web: 1 }, error: `db: ${down.message}` });
  });

  test('cannot reach the terminal through its message', async () => {
    const { written, text } = await show(new Stat(), scripted(new Error('a\x1b]0;title\x07b')));

    expect(text()).toContain('✗ a');
    expect(written()).not.toContain('\x1b]0;title');
  });
});

describe.each([Stat, Gauge, LineChart, BarChart, Sparkline])('a %o shows no 0', (Kind) => {
  test.each([
    ['before the first sample', new Promise(() => {}), 'Waiting for data'],
    ['for a failure', down, down.message],
    ['for no output', '', 'The output is empty'],
    ['for words', 'n/a', "'n/a' is not a number."],
    ['for a function that returns nothing', undefined, "'undefined' is not a number."],
    ['for no series', {}, 'No series'],
  ])('%s', async (_, sample, message) => {
    const widget = new Kind();
    const { text } = await show(widget, scripted(sample));

    expect(text()).toContain(message);
    expect(widget.visible).toBe(false);
  });

  test('for null', async () => {
    const { panel, text } = await show(new Kind(), scripted(null));

    expect(panel.report().value).toBe('NaN');
    expect(text()).not.toMatch(/\b0\b/);
  });
});

describe('a stream that falls silent', () => {
  test('is stale after its timeout, and no line is drawn across the silence', async () => {
    const { source, type } = typedLines(5000);
    const chart = new LineChart();
    const { advance, panel, text } = await show(chart, source);
    type('1');

    await advance(5000);
    expect(panel.report().status).toBe('ok');
    await advance(3000);
    expect(panel.report().status).toBe('stale');
    expect(text()).toMatch(/8s old.*! No new data for 8s\./s);

    type('2');
    expect(panel.report()).toMatchObject({ status: 'ok', value: 2 });
    expect(plotted(chart)).toEqual([1, undefined, 2]);
  });

  test('says why its lines were passed over', async () => {
    const { source, type } = typedLines(5000);
    const { advance, panel } = await show(new Stat(), source.select({ field: 'dpeth' }));
    type('{"depth":1}');
    await advance(6000);

    expect(panel.report().error).toBe(
      "No data in 5s. There is no field 'dpeth', but there are 'depth'.",
    );
  });

  test('says that its file is empty', async () => {
    const path = join(scratchFolder(), 'export.csv');
    writeFileSync(path, '');
    const source = fromFile(path, { timeout: 5000 });
    const looked = new Promise((resolve) => source.once('change', resolve));
    const { advance, panel } = await show(new Table(), source);
    await looked;
    await advance(6000);

    expect(panel.report().error).toBe(`No data in 5s. ${path} is empty.`);
  });

  test('is no fault in a log', async () => {
    const { source, type } = typedLines(5000);
    const { advance, panel } = await show(new Log(), source);
    type('started');
    await advance(60_000);

    expect(panel.report()).toMatchObject({ status: 'ok', value: ['started'] });
  });
});

test('among JSON Lines, other text is passed over, but a broken record is a failure', async () => {
  const { source, type } = typedLines();
  const { panel } = await show(new Stat(), source.select({ field: 'ms' }));

  type('{"ms":1}', 'Connecting...');
  expect(panel.report()).toMatchObject({ status: 'ok', value: 1 });
  type('{"ms":2,}');
  expect(panel.report().error).toBe(`'{"ms":2,}' is not valid JSON.`);
});

describe('numbers', () => {
  test('that are ambiguous name the option that settles them', async () => {
    const source = scripted('1,234');
    const unsettled = await show(new Stat(), source);
    const settled = await show(new Stat(), source.select({ decimal: 'point' }));

    expect(unsettled.panel.report().error).toMatch("1234 or 1.234. Set 'decimal'");
    expect(settled.panel.report().value).toBe(1234);
  });

  test('of a counter are its growth in a second, with a gap where it was reset', async () => {
    const chart = new LineChart();
    const feed = scripted(100, 130, 5, 15).select({ counter: true, multiply: 2 });
    await (await show(chart, feed)).advance(3000);

    expect(plotted(chart)).toEqual([60, undefined, 20]);
  });

  test("named min and max set a gauge's range", async () => {
    const { text } = await show(new Gauge(), scripted({ min: 100, used: 150, max: 200 }));

    expect(text()).toContain('50%');
  });

  test('past 200 series are left out, and the border says so', async () => {
    const { panel, text } = await show(new BarChart(), scripted(Array(250).fill(1)));

    expect(Object.keys(panel.report().value)).toHaveLength(200);
    expect(text()).toContain('200 of 250 series');
  });

  test('are kept for only the last 200 names, and only so many of each', async () => {
    const { source, type } = typedLines();
    const chart = new LineChart();
    await show(chart, source);
    type(...Array.from({ length: 300 }, (_, index) => `{"job${index}":1}`));
    type(...Array(30_000).fill('{"job299":2}'));

    expect(chart.series).toHaveLength(200);
    expect(chart.series.at(-1).values.length).toBe(20_000);
  });
});

describe('a table', () => {
  test('sorts numbers as such, and shows them as they were printed', async () => {
    const table = new Table({ sort: { key: 'CPU' } });
    const { text } = await show(table, scripted('NAME CPU\ndb 10.0\nweb 9.50'));

    expect(text()).toMatch(/web +9\.50.*db +10\.0/s);
  });

  test('follows an array that is changed in place', async () => {
    const rows = [];
    const source = fromFunction(() => rows.push({ job: `job${rows.length}` }) && rows);
    const { advance, text } = await show(new Table(), source);
    await advance(1000);

    expect(text()).toContain('job1');
  });
});

describe('update', () => {
  test('fills a widget of any kind, with a value of any kind', async () => {
    const seen = [];
    const source = scripted(new Set('a'), new Set('a'), new Set('b'));
    const { advance } = await show(new Box(), source, { update: (set) => seen.push(...set) });
    await advance(2000);

    expect(seen).toEqual(['a', 'b']);
  });

  test('fails only its panel when it throws, until the next sample that it can take', async () => {
    const widget = new Text();
    const update = ({ user }) => Object.assign(widget, { content: user.name });
    const { advance, panel, text } = await show(widget, scripted({}, { user: { name: 'root' } }), {
      update,
    });
    expect(panel.report().status).toBe('failed');
    expect(text()).toContain("reading 'name'");

    await advance(1000);
    expect(panel.report().status).toBe('ok');
    expect(text()).toContain('root');
  });
});

test('a source is sampled once for all its panels, and only while one is mounted', async () => {
  let count = 0;
  const source = fromFunction(() => ({ a: ++count, b: -count }));
  const panels = ['a', 'b'].map(
    (field) => new Panel({ widget: new Stat(), source: source.select({ field }) }),
  );
  const root = new Box({ children: panels });
  const { advance } = run(root);

  await advance(2000);
  expect(panels.map((panel) => panel.report().value)).toEqual([3, -3]);

  root.children = [];
  await advance(5000);
  expect(count).toBe(3);
});

test('a panel says what is wrong with its options', () => {
  const [widget, source] = [new Stat(), scripted(1)];
  class Dot extends Widget {}

  expect(() => new Panel({ widget, source: 'uptime' })).toThrow(/Panel.source must be a source/);
  expect(() => new Panel({ widget: new Dot(), source })).toThrow('Give it an update function');
  expect(() => new Panel({ widget, source, alerts: [{ for: 1 }] })).toThrow("needs 'above'");
  expect(() => new Panel({ widget, source, alerts: [{ abve: 1 }] })).toThrow("mean 'above'?");
});
