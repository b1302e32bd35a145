// What holds for a query in every format: its figures, its refreshes and its state.
import { Widget } from '@mullion/core';
import { LineChart, Stat } from '@mullion/widgets';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findAll } from '../src/board/build.ts';
import {
  Dashboard,
  fromFunction,
  fromPrometheus,
  loadDashboard,
  Panel,
  transformsFrom,
} from '../src/index.ts';
import * as grafana from './grafana-server.ts';
import { prometheus } from './prometheus-mock.ts';
import { eventually, run, scripted } from './running.ts';

const NOW = 1_700_000_040_000;
const wave = (seconds) => Math.round(100 * Math.sin(seconds / 97));

function open(subject, now = NOW) {
  const running = run(subject, { now, width: 100, height: 20 });
  const [panel] = findAll(running.app.root, Panel);
  const reaches = (report) =>
    eventually(() => {
      running.text();
      expect(panel.report()).toMatchObject(report);
      return panel.report();
    });
  return { ...running, panel, reaches };
}

/** A stepwise data source in memory, which keeps its requests, and answers by `reply` if that is set. */
function stepwise(valueAt = wave) {
  const source = {
    requests: [],
    reply: undefined,
    isStepwise: () => true,
    query(request) {
      const { from, to, step, instant } = request;
      const times = instant
        ? [to]
        : Array.from({ length: (to - from) / step + 1 }, (_, n) => from + n * step);
      const columns = [
        { type: 'time', name: 'Time', values: times },
        { type: 'number', name: 'Value', values: times.map((time) => valueAt(time / 1000)) },
      ];
      source.requests.push({ ...request, points: times.length });
      return source.reply ? source.reply([{ columns }], request) : [{ columns }];
    },
  };
  return source;
}

function ours(db, panel, source, rest = {}) {
  const rows = [{ type: 'stat', ...panel, source: { dataSource: 'db', query: 'x', ...source } }];
  return loadDashboard({ version: 1, from: 'now-1h', rows, ...rest }, { dataSources: { db } });
}

test('one query with one step gives the same figures from our file, TypeScript and Grafana', async () => {
  const { url, calls } = await prometheus(() => [[{}, wave]]);
  const reducers = {
    mean: 'mean',
    min: 'min',
    max: 'max',
    sum: 'sum',
    count: 'count',
    last: 'last',
  };
  const setting = fc.record({
    step: fc.constantFrom(15, 30, 45, 60, 300),
    minutes: fc.integer({ min: 5, max: 360 }),
    now: fc.integer({ min: NOW, max: NOW + 86_400_000 }),
    reduce: fc.constantFrom(...Object.keys(reducers)),
    query: fc.constantFrom('x', 'rate(x[$__rate_interval])', 'f(x[$__range:$__interval])'),
  });

  await fc.assert(
    fc.asyncProperty(setting, async ({ step, minutes, now, reduce, query }) => {
      const from = `now-${minutes}m`;
      const rows = [{ type: 'stat', reduce, source: { prometheus: query, url, step: `${step}s` } }];
      const source = fromPrometheus(query, { url, step: step * 1000 });
      const options = { reduceOptions: { calcs: [reducers[reduce]] } };
      const target = grafana.panel('stat', { expr: query, interval: `${step}s` }, { options });
      const subjects = [
        loadDashboard({ version: 1, from, rows }),
        new Dashboard({ from, content: new Panel({ widget: new Stat(), source, reduce }) }),
        loadDashboard(
          grafana.dashboard(target, [], { time: { from, to: 'now' }, timezone: 'browser' }),
          {
            variables: { PROMETHEUS_URL: url },
          },
        ),
      ];

      calls.length = 0;
      const figures = [];
      for (const subject of subjects) {
        const { app, reaches } = open(subject, now);
        const { value } = await reaches({ status: 'ok' });
        figures.push(typeof value === 'number' ? value : Object.values(value)[0]);
        app.exit();
      }
      expect(figures).toEqual(Array(3).fill(figures[0]));
      expect(calls).toEqual(Array(3).fill(calls[0]));
    }),
    { seed: 21, numRuns: Number(process.env.FUZZ_RUNS ?? 20) },
  );
});

describe.each([
  ['with a step', { step: '15s', interval: '5s' }],
  ['without one', { interval: '5s' }],
])('a query %s', (_, source) => {
  test('has the same mean however long it has been open', async () => {
    const early = open(ours(stepwise(), { reduce: 'mean' }, source));
    await early.advance(300_000);
    const late = open(ours(stepwise(), { reduce: 'mean' }, source), NOW + 300_000);

    const { value } = await late.reaches({ status: 'ok' });
    await early.reaches({ value });
  });

  test('asks for at most two points at a refresh', async () => {
    const db = stepwise();
    const { advance } = open(ours(db, { type: 'lineChart' }, source));
    await advance(0);
    db.requests.length = 0;
    await advance(100_000);

    const points = db.requests.reduce((sum, each) => sum + each.points, 0);
    expect(points).toBeGreaterThanOrEqual(20);
    expect(points).toBeLessThanOrEqual(40);
  });

  test('is stale after two refreshes with no answer, fails at its timeout, and fills in what it missed', async () => {
    const db = stepwise();
    const { advance, panel, reaches } = open(
      ours(db, { type: 'lineChart' }, { ...source, timeout: '30s' }),
    );
    await reaches({ status: 'ok' });

    db.reply = (_datasets, { signal }) =>
      new Promise((_resolve, reject) => signal.addEventListener('abort', reject));
    await advance(10_000);
    expect(panel.report().status).toBe('ok');
    await advance(1000);
    expect(panel.report()).toMatchObject({ status: 'stale', error: 'No new data for 11s.' });
    await advance(24_000);
    expect(panel.report()).toMatchObject({
      status: 'failed',
      error: 'No answer in 30s.',
      value: wave(NOW / 1000),
    });

    db.reply = undefined;
    await advance(10_000);
    await reaches({ status: 'ok' });
    const missed = panel.widget.series[0].values.toArray().filter(({ time }) => time > NOW);
    expect(missed.length).toBeGreaterThanOrEqual(3);
    expect(missed.map(({ value }) => value)).toEqual(missed.map(({ time }) => wave(time / 1000)));
  });

  test('is neither stale nor failed while it waits for its first answer', async () => {
    const db = Object.assign(stepwise(), { reply: () => new Promise(() => {}) });
    const { advance, panel } = open(ours(db, {}, { ...source, timeout: '1m' }));
    await advance(59_000);

    expect(panel.report().status).toBe('waiting');
  });

  test('has every step from a server that holds back the last 30 seconds', async () => {
    const db = stepwise();
    const { advance, clock, panel } = open(ours(db, { type: 'lineChart' }, source));
    db.reply = ([dataset], { from, instant }) => {
      const [time, value] = dataset.columns;
      const settled = time.values.findLastIndex((each) => each <= clock.now() - 30_000);
      if (instant) return [dataset];
      if (from > clock.now() - 30_000) return [];

      const values = value.values.map((_each, row) => value.values[Math.min(row, settled)]);
      return [{ columns: [time, { ...value, values }] }];
    };
    await advance(180_000);

    const points = panel.widget.series[0].values
      .toArray()
      .filter(({ time }) => time >= NOW && time <= NOW + 120_000);
    expect(points.length).toBeGreaterThanOrEqual(8);
    expect(points.map(({ value }) => value)).toEqual(points.map(({ time }) => wave(time / 1000)));
  });

  test('asks again for the steps that came with a notice, once there is none', async () => {
    const db = stepwise(() => 2);
    const half = ([
      {
        columns: [time, value],
      },
    ]) => [{ columns: [time, { ...value, values: value.values.map(() => 1) }] }];
    db.reply = (datasets) => ({ datasets: half(datasets), notices: ['partial'] });
    const { advance, reaches } = open(ours(db, { reduce: 'min' }, source));
    await reaches({ value: 1, note: 'partial' });

    db.reply = undefined;
    await advance(15_000);
    expect(await reaches({ value: 2 })).not.toHaveProperty('note');
  });
});

test("a legend's figures leave out what has left the window", async () => {
  const rows = [
    {
      type: 'lineChart',
      window: '5s',
      figures: ['max'],
      source: { dataSource: 'db', query: 'x', range: 0 },
    },
  ];
  const db = stepwise((seconds) => (seconds * 1000 === NOW ? 999 : 1));
  const { advance, text } = open(loadDashboard({ version: 1, rows }, { dataSources: { db } }));
  await advance(1000);
  expect(text()).toContain('999');

  await advance(8000);
  expect(text()).not.toContain('999');
});

describe.each([3_600_000, -3_600_000])("setting the machine's clock by %i ms", (shift) => {
  test('keeps the history, the age of the data, and the time that an alert has held', async () => {
    const chart = new LineChart({ window: 60_000 });
    const alerts = [{ above: 0, for: 5000 }];
    const panel = new Panel({
      widget: chart,
      source: scripted(1, 2, 3, 4, 5, 6, new Error('down')),
      alerts,
      border: 'round',
    });
    const { advance, clock, text } = open(panel);
    await advance(2500);
    clock.set(clock.now() + shift);

    await advance(2000);
    expect(panel.report()).toMatchObject({ status: 'ok', alerts: [] });
    expect(chart.series[0].values.toArray()).toEqual(
      [1, 2, 3, 4, 5].map((value) => ({ time: NOW + shift + (value - 1) * 1000, value })),
    );
    await advance(500);
    expect(panel.report().alerts).toHaveLength(1);
    await advance(2000);
    expect(text()).toContain('2s old');
  });
});

test("a counter's rate is not thrown by one slow answer", async () => {
  let running;
  const source = fromFunction(async () => {
    const count = (running?.clock.now() ?? NOW) / 10;
    if (count % 300 === 0)
      await new Promise((resolve) => running?.clock.after(950, resolve) ?? resolve());
    return count;
  });
  const chart = new LineChart();
  running = open(new Panel({ widget: chart, source: source.select({ counter: true }) }));
  await running.advance(10_000);

  expect(new Set(chart.series[0].values.toArray().map(({ value }) => value))).toEqual(
    new Set([100]),
  );
});

describe('a source with dates of its own', () => {
  const command = 'printf "time,n\\n2020-01-01,1\\n2020-01-02,2\\n2020-01-03,4\\n2020-01-04,8\\n"';
  const sample = async (panel, from, to) =>
    (
      await loadDashboard(
        { version: 1, rows: [{ ...panel, source: { command } }] },
        { from, to },
      ).sampleOnce()
    ).panels[0];

  test('is cut to a range in the past', async () => {
    const range = ['2020-01-02', '2020-01-03 12:00'];

    expect((await sample({ type: 'stat', reduce: 'sum' }, ...range)).value).toEqual({ n: 6 });
    expect((await sample({ type: 'table' }, ...range)).value).toMatchObject([{ n: 2 }, { n: 4 }]);
  });

  test('says when it is from if the range hides all of it', async () => {
    expect(await sample({ type: 'stat' }, 'now-1h')).toMatchObject({
      value: {},
      note: expect.stringMatching(
        /Nothing is in this time range. The data is from 2020-01-01.* to 2020-01-04/,
      ),
    });
  });
});

test('sampling once ends for a range in the past, and for one that cannot be read', async () => {
  const rows = ['echo 1', 'exit 3'].map((command) => ({ type: 'stat', source: { command } }));
  const past = await loadDashboard(
    { version: 1, rows },
    { from: 'now-10m', to: 'now-5m' },
  ).sampleOnce();
  const server = await grafana.prometheus();
  const bad = await server.sample(
    grafana.dashboard(grafana.panel('stat', 'up', { timeFrom: 'soon' })),
  );

  expect(past.screen).toContain('No data at this time');
  expect([...past.panels, ...bad.panels].map(({ status }) => status)).toEqual([
    'waiting',
    'failed',
    'failed',
  ]);
});

test('sampling once does not wait a whole interval for a counter', async () => {
  const source = { command: 'echo 5', counter: true, interval: '1h' };
  const { panels } = await loadDashboard({
    version: 1,
    rows: [{ type: 'stat', source }],
  }).sampleOnce();

  expect(panels).toMatchObject([{ status: 'ok', value: 0 }]);
});

test('a query that pays no heed to its signal is still asked again', async () => {
  const db = Object.assign(stepwise(), { reply: () => new Promise(() => {}) });
  const { advance, reaches } = open(ours(db, {}, { timeout: '2s' }));
  await advance(2000);
  await reaches({ status: 'failed' });

  db.reply = undefined;
  await advance(1000);
  await reaches({ status: 'ok' });
});

describe('transforms', () => {
  const rows = [
    { host: 'a', used: 1 },
    { host: 'b', used: 99 },
    { host: 'b', used: 70 },
  ];

  test("that name a table's columns work under a chart", async () => {
    const source = { command: `echo '${JSON.stringify(rows)}'` };
    const transforms = { group: { by: 'host', reduce: { used: 'sum' } } };
    const file = loadDashboard({ version: 1, rows: [{ type: 'barChart', source, transforms }] });

    expect((await file.sampleOnce()).panels[0].value).toEqual({ a: 1, b: 169 });
  });

  test('give update their rows', async () => {
    const given = [];
    const transforms = transformsFrom([{ filter: { column: 'used', above: 80 } }]);
    const update = (value) => given.push(value);
    await open(
      new Panel({ widget: new Widget(), source: scripted(rows), transforms, update }),
    ).advance(0);

    expect(given).toEqual([[rows[1]]]);
  });
});

test("a panel's widget and update can be set in either order", async () => {
  const panel = new Panel({ widget: new Stat(), source: scripted(7) });
  const { advance } = open(panel);
  const given = [];
  panel.widget = new Widget();
  expect(panel.report().error).toContain('Give it an update function');

  panel.update = (value) => given.push(value);
  await advance(0);
  expect([given, panel.report().status]).toEqual([[7], 'ok']);
});
