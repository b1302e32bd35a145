// What a file can say of a panel's picture, in our format and in Grafana's.
import { expect, test } from 'vitest';
import { findAll } from '../src/board/build.ts';
import { loadDashboard, Panel } from '../src/index.ts';
import * as grafana from './grafana-server.ts';
import { eventually, run } from './running.ts';

const { NOW } = grafana;

async function show(file) {
  const running = run(file, { now: NOW, width: 100, height: 30 });
  const panel = await eventually(() => {
    running.text();
    const [found] = findAll(running.app.root, Panel);
    expect(found.report()).toMatchObject({ status: 'ok' });
    expect(found.controller.isPending).toBe(false);
    return found;
  });
  return { ...running, panel, widget: panel.widget };
}

const ours = (panel, rest = {}, options = {}) =>
  show(loadDashboard({ version: 1, rows: [panel], ...rest }, options));
const printing = (text) => ({ command: `printf '${text}'` });
const column = (name, labels, values) => ({ type: 'number', name, labels, values });

test("a series' colour follows from its query, whichever is answered first", async () => {
  async function keysWhenLate(late) {
    let release;
    const first = new Promise((resolve) => (release = resolve));
    async function query({ text, to }) {
      if (text === late) await first;
      else setImmediate(release);
      return [{ columns: [{ type: 'time', name: 't', values: [to] }, column(text, {}, [1])] }];
    }
    const source = ['b', 'a'].map((text) => ({ dataSource: 'db', query: text }));
    const { widget } = await ours(
      { type: 'lineChart', source },
      {},
      { dataSources: { db: { query } } },
    );
    return widget.series.map(({ label, colorKey }) => [label, colorKey]);
  }

  for (const late of 'ab')
    expect(await keysWhenLate(late)).toEqual([
      ['b', 0],
      ['a', 1],
    ]);
});

test('a file gives a colour by name or by label', async () => {
  const source = printing('code,n\\n200,1\\n404,2\\n500,3\\n');
  const { widget } = await ours({
    type: 'lineChart',
    source,
    colors: { 200: 'success', 'code=500': 'danger' },
  });

  expect(widget.series.map(({ color }) => color)).toEqual(['success', undefined, 'danger']);
});

test('soft limits reach the axis from both formats', async () => {
  const server = await grafana.prometheus({ up: [[{}, 1, 2]] });
  const fieldConfig = { defaults: { custom: { axisSoftMin: 0, axisSoftMax: 100 } } };
  const theirs = await show(
    server.load(grafana.dashboard(grafana.panel('timeseries', 'up', { fieldConfig }))),
  );
  const own = await ours({ type: 'lineChart', softMin: 0, softMax: 100, source: printing('2') });

  for (const { text } of [theirs, own]) expect(text()).toMatch(/100 ┤/);
});

test("a figure's percent change is from its first value in view", async () => {
  const server = await grafana.prometheus({ up: [[{}, 80, 90, 100]] });
  const theirs = await show(
    server.load(
      grafana.dashboard(grafana.panel('stat', 'up', { options: { showPercentChange: true } })),
    ),
  );
  const own = await ours({
    type: 'figures',
    trend: 'percent',
    source: printing('time,n\\n2030-01-01,80\\n2030-01-02,100\\n'),
  });

  for (const { text } of [theirs, own]) expect(text()).toMatch(/▲ 25(\.0)?%/);
});

test("a table's footer has the figures of the rows that the filter leaves", async () => {
  const source = printing('name,size,n\\nab,1024,1\\nac,2048,2\\nd,4096,6\\n');
  const columns = [
    { key: 'name' },
    { key: 'size', unit: 'bytes' },
    { key: 'n', footer: ['sum', 'max'] },
  ];
  const { text, widget } = await ours({ type: 'table', footer: 'sum', columns, source });
  expect(text()).toMatch(/(Sum|Total) +7 KiB +9 .*\n.*Max +6 /);

  widget.filter = 'a';
  expect(text()).toMatch(/(Sum|Total) +3 KiB +3 /);
});

test.each([
  [{ options: { footer: { show: true, reducer: ['mean'] } } }, /Mean +3 /],
  [{ options: { footer: { show: true, reducer: ['count'], countRows: true } } }, /Count 2/],
  [
    {
      fieldConfig: {
        overrides: [grafana.override('byName', 'Value', { 'custom.footer.reducers': ['max'] })],
      },
    },
    /Max +4 /,
  ],
])("Grafana's footer %j", async (rest, shown) => {
  const server = await grafana.prometheus({
    up: [
      [{ job: 'a' }, 2],
      [{ job: 'b' }, 4],
    ],
  });
  const panel = grafana.panel('table', { expr: 'up', format: 'table', instant: true }, rest);

  expect((await show(server.load(grafana.dashboard(panel)))).text()).toMatch(shown);
});

const countsOf = ({ panel }) => JSON.stringify(panel.report().value);

test('a histogram counts every row of a table, and every point of a series', async () => {
  const server = await grafana.prometheus({ up: [[{}, 1, 2, 3, 11]] });
  const theirs = await show(
    server.load(
      grafana.dashboard(grafana.panel('histogram', 'up', { options: { bucketSize: 10 } })),
    ),
  );
  const own = await ours({
    type: 'histogram',
    bucketSize: 10,
    source: printing('path,ms\\n/a,1\\n/a,2\\n/b,3\\n/c,11\\n'),
  });

  for (const each of [theirs, own])
    expect(countsOf(each)).toMatch(/"from":0,"to":10\D+3\D.*"from":10,"to":20\D+1\D/);
});

test('with buckets, each has what the one below it has not counted', async () => {
  const { url } = await grafana.prometheus({
    h: [
      [{ le: '+Inf' }, 10],
      [{ le: '1' }, 7],
      [{ le: '0.5' }, 4],
    ],
  });
  const source = { prometheus: 'h', url, step: '1m' };

  expect(countsOf(await ours({ type: 'histogram', buckets: true, source }))).toMatch(
    /"to":0.5\D+4\D.*"to":1\D+3\D.*"to":null\D+3\D/,
  );
});

test('annotations are given, or come from the rows of a table, and one that fails only warns', async () => {
  const annotations = [
    { time: '2030-01-02 11:00', end: '2030-01-02 11:10', text: 'freeze' },
    {
      source: printing('time,version\\n2030-01-02T11:30:00Z,1.10\\n'),
      text: 'deploy {{version}}',
      color: 'warning',
    },
    { source: { command: 'exit 3' } },
  ];
  const { widget, panel } = await ours(
    { type: 'lineChart', source: printing('1') },
    { annotations, from: 'now-2h', timeZone: 'utc' },
  );

  expect(widget.annotations).toMatchObject([
    { time: Date.UTC(2030, 0, 2, 11), end: Date.UTC(2030, 0, 2, 11, 10), text: 'freeze' },
    { time: Date.UTC(2030, 0, 2, 11, 30), text: 'deploy 1.10', color: 'warning' },
  ]);
  expect(panel.report().note).toBe('annotations: Exit status 3.');
});

test("Grafana's come from the points of a query that are not 0", async () => {
  const server = await grafana.prometheus({
    up: [[{}, 1]],
    reloads: [[{ pod: 'a' }, 1, 0, 0, 2, 1, 0]],
  });
  const list = [
    { builtIn: 1, datasource: '-- Grafana --', enable: true },
    { name: 'Off', expr: 'off', enable: false },
    { name: 'Elsewhere', expr: 'elsewhere', filter: { ids: [9] } },
    { name: 'Reloads', expr: 'reloads', enable: true, titleFormat: 'reload of {{pod}}' },
  ];
  const { widget } = await show(
    server.load(
      grafana.dashboard(grafana.panel('timeseries', 'up'), [], { annotations: { list } }),
    ),
  );
  const minute = (count) => Date.UTC(2030, 0, 2, 12) - count * 60_000;

  expect(server.queries().sort()).toEqual(['reloads', 'up']);
  expect(widget.annotations).toMatchObject([
    { time: minute(5), text: 'reload of a' },
    { time: minute(2), end: minute(1) },
  ]);
});
