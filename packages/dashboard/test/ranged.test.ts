// Prometheus as a source that is asked for any time, and as Prometheus 3, Thanos and Mimir answer.
import { BarChart, Heatmap, LineChart, Stat } from '@mullion/widgets';
import { expect, test } from 'vitest';
import { Dashboard, fromPrometheus, Panel } from '../src/index.ts';
import { prometheus } from './prometheus-mock.ts';
import { eventually, run, sample, serve } from './running.ts';

const NOW = 1_700_000_000_000;
const HOUR = 3_600_000;

/** The one series has each time as its value. */
async function watch(
  widget,
  { seriesOf = () => [[{}, (time) => time]], panel: options = {}, board = {}, intercept } = {},
) {
  const server = await prometheus(seriesOf);
  const source = fromPrometheus('x', { url: server.url });
  const panel = new Panel({ widget, source, border: 'round', ...options });
  const dashboard = new Dashboard({ content: panel, ...board });
  server.intercept = intercept;
  server.now = () => NOW;

  const running = run(dashboard, { now: NOW, width: 100 });
  server.now = () => running.clock.now();
  const status = (wanted) => eventually(() => expect(panel.report().status).toBe(wanted));
  await status('ok');
  return { ...running, server, panel, dashboard, status };
}

const pointsOf = (chart) => chart.series[0].values.toArray();

test('a chart fills a window that is longer than its range, and than the history', async () => {
  const chart = new LineChart({ window: 24 * HOUR });
  await watch(chart);

  await eventually(() => expect(pointsOf(chart)[0].time).toBeLessThanOrEqual(NOW - 24 * HOUR));
  expect(pointsOf(chart).every(({ time, value }) => value === time / 1000)).toBe(true);
});

test('rewinding past what is held fetches it', async () => {
  const { dashboard, panel } = await watch(new Stat());
  dashboard.time = NOW - 5 * HOUR;

  await eventually(() => expect(panel.report().value).toBeCloseTo((NOW - 5 * HOUR) / 1000, -1));
  dashboard.time = undefined;
  expect(panel.report().value).toBe(NOW / 1000);
});

test("a time range wins over a chart's window, which comes back without it", async () => {
  const chart = new LineChart({ window: 60_000 });
  const { dashboard, press, text } = await watch(chart, { board: { from: 'now-6h' } });
  expect(chart.window).toBe(6 * HOUR);

  press('-', '<');
  expect([chart.window, dashboard.time]).toEqual([12 * HOUR, NOW - 6 * HOUR]);
  expect(text()).toContain('last 12h');
  await eventually(() => expect(pointsOf(chart)[0].time).toBeLessThanOrEqual(NOW - 18 * HOUR));

  Object.assign(dashboard, { from: undefined, time: undefined });
  expect(chart.window).toBe(60_000);
});

test('an outage is a gap until the server returns, and is then filled in', async () => {
  const chart = new LineChart({ window: 60_000 });
  const { server, advance, status } = await watch(chart);

  server.intercept = (_, response) => response.writeHead(503).end();
  await advance(1000);
  await status('failed');
  expect(pointsOf(chart).at(-1).value).toBeUndefined();

  server.intercept = undefined;
  await advance(1000);
  await status('ok');
  await eventually(() => {
    const filled = pointsOf(chart).filter(({ time }) => time > NOW && time < NOW + 2000);
    expect(filled.map(({ value }) => value)).toContain(NOW / 1000 + 1);
    expect(pointsOf(chart).some(({ value }) => value === undefined)).toBe(false);
  });
});

test('history that never comes does not hide the present', async () => {
  const { panel } = await watch(new LineChart(), { intercept: ({ isRange }) => isRange });

  expect(panel.report().value).toBe(NOW / 1000);
});

test('a panel that has some of its answers says that it waits for the rest', async () => {
  const server = await prometheus(() => [[{}, 1]]);
  server.intercept = ({ query }) => query === 'slow';
  const source = ['quick', 'slow'].map((query) => fromPrometheus(query, { url: server.url }));
  const { text } = run(new Panel({ widget: new BarChart(), source, border: 'round' }));

  await eventually(() => expect(text()).toMatch(/loading…[\s\S]*█/));
});

test('a range of fixed times is written as dates', () => {
  const [from, to] = [9, 17].map((hour) => `${new Date(2026, 2, 1, hour).getTime()}`);

  expect(run(new Dashboard({ from, to }), { width: 100 }).text()).toContain(
    '2026-03-01 09:00 to 17:00',
  );
});

test('a server that asks for a wait is asked for no history until then', async () => {
  const intercept = ({ isRange }, response) =>
    isRange && response.writeHead(429, { 'retry-after': '60' }).end('too many');
  const { server, advance, panel } = await watch(new LineChart(), { intercept });
  await eventually(() => expect(panel.report().note).toMatch(/no history: .*429.*wait of 1m/));

  await advance(40_000);
  expect(server.calls.filter(({ isRange }) => isRange)).toHaveLength(1);
});

test('a reducer goes over the time in view', async () => {
  const { panel } = await watch(new Stat({ window: 600_000 }), { panel: { reduce: 'min' } });

  await eventually(() => expect(panel.report().value).toBeCloseTo(NOW / 1000 - 600, -1));
});

test('the highest are kept, from all the series and not from the first 20', async () => {
  const seriesOf = () => Array.from({ length: 30 }, (_, n) => [{ pod: `web${n}` }, n]);
  const bars = new BarChart();
  const { text } = await watch(bars, { seriesOf, panel: { limit: 3 } });

  expect(bars.labels).toEqual(['web29', 'web28', 'web27']);
  expect(text()).toContain('3 of 30 series');
});

const BUCKETS = [
  [{ le: '+Inf' }, 10],
  [{ le: '10' }, 9],
  [{ le: '2.5' }, 7],
  [{ le: '0.25' }, 4],
];

test('buckets stand in numeric order', async () => {
  const map = new Heatmap();
  await watch(map, { seriesOf: () => BUCKETS });

  expect(map.series.map(({ label }) => label)).toEqual(['0.25', '2.5', '10', '+Inf']);
});

test('with buckets, each has what the one below it has not counted', async () => {
  const { url } = await prometheus(() => BUCKETS);
  const rows = [{ type: 'heatmap', title: 'it', buckets: true, source: { url, prometheus: 'x' } }];
  const { it } = await sample(JSON.stringify({ version: 1, rows }));

  expect(it.value).toEqual({ 0.25: 4, 2.5: 3, 10: 2, '+Inf': 1 });
});

const vector = (result, more) =>
  JSON.stringify({ status: 'success', data: { resultType: 'vector', result }, ...more });
const one = [{ metric: { __name__: 'my.metric', 'service.name': 'caisse café' }, value: [1, '5'] }];

test.each([
  ["Prometheus 3's UTF-8 names", 200, vector(one), { value: { 'caisse café': 5 } }],
  [
    "Prometheus 3's infos, which are no warnings",
    200,
    vector(one, { infos: ['a hint'] }),
    { status: 'ok' },
  ],
  [
    "Thanos's partial response",
    200,
    vector(one, { warnings: ['store down'] }),
    { status: 'ok', note: 'store down' },
  ],
  ["Thanos's null result", 200, vector(null), { status: 'ok', value: {} }],
  [
    "Mimir's plain-text refusal",
    401,
    'no org id\n',
    { error: expect.stringMatching(/HTTP 401.*no org id/) },
  ],
  [
    "Mimir's limit",
    422,
    '{"status":"error","errorType":"execution","error":"too many chunks"}',
    { error: 'Prometheus: too many chunks' },
  ],
  [
    'a native histogram',
    200,
    vector([{ metric: {}, histogram: [1, {}] }]),
    { error: expect.stringMatching(/histogram_quantile/) },
  ],
  [
    "a proxy's login page",
    200,
    '<html>Sign in</html>',
    { error: expect.stringMatching(/not from Prometheus/) },
  ],
])('an answer is read: %s', async (_, code, body, report) => {
  const url = await serve((_request, response) => response.writeHead(code).end(body));
  const source = { url, prometheus: 'x', legend: '{{service.name}}', range: 0 };
  const { it } = await sample(
    JSON.stringify({ version: 1, rows: [{ type: 'barChart', title: 'it', source }] }),
  );

  expect(it).toMatchObject(report);
});

test.each([
  'lineChart',
  'barChart',
  'sparkline',
  'heatmap',
  'stateTimeline',
  'gauge',
  'stat',
  'figures',
  'table',
  'log',
  'text',
  'bigText',
])('a %s shows the figure of a query, a command and a URL', async (type) => {
  const { url } = await prometheus(() => [[{}, 42]]);
  const sources = [
    { url, prometheus: 'x' },
    { command: 'echo 42' },
    { url: await serve((_, response) => response.end('42')) },
  ];
  const rows = sources.map((source, index) => ({ type, title: `${index}`, source }));
  const reports = Object.values(await sample(JSON.stringify({ version: 1, rows })));

  expect(
    reports.map(({ status, value }) => [status, JSON.stringify(value).includes('42')]),
  ).toEqual(Array(3).fill(['ok', true]));
});
