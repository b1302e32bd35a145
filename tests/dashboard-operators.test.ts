// The host and the service in examples/dashboards, against a real Prometheus and node exporter.
import { statfsSync } from 'node:fs';
import 'mullion/testing/vitest';
import { formatValue } from 'mullion/widgets';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { sandbox } from './fixtures/cli/sandbox.ts';
import { eventually, example, launchRun, panel, serve } from './fixtures/dashboard/running.ts';
import {
  freeAddress,
  isInstalled,
  startPrometheus,
  startServer,
} from './fixtures/dashboard/servers.ts';

const hasServers = ['prometheus', 'prometheus-node-exporter'].every(isInstalled);
const undo = [];
let address: string;
let exporter: string;

const get = (path) => fetch(`http://${address}${path}`);

const textIn = async (term, title) =>
  (await panel(term, title).lines()).join('\n').replace(/ +/g, ' ');

beforeAll(async () => {
  if (!hasServers) return;

  [address, exporter] = [await freeAddress(), await freeAddress()];
  const jobs = Object.entries({ api: address, node: exporter });
  const config = {
    global: { scrape_interval: '250ms' },
    scrape_configs: jobs.map(([job_name, target]) => ({
      job_name,
      static_configs: [{ targets: [target] }],
    })),
  };
  const folder = sandbox({ 'config.json': JSON.stringify(config) }, (remove) => undo.push(remove));
  const collectors = ['cpu', 'filesystem', 'loadavg', 'meminfo', 'netdev', 'stat', 'time', 'uname'];
  const flags = ['disable-defaults', ...collectors].map((name) => `--collector.${name}`);
  undo.unshift(
    startServer('prometheus-node-exporter', exporter, folder, flags),
    startPrometheus(address, folder),
  );

  // The series endpoint refuses a call with no selector, which gives the service its errors.
  const ready =
    'rate(node_cpu_seconds_total[1m]) and on() rate(prometheus_http_requests_total{code="400"}[1m]) > 0';
  await eventually(async () => {
    await get('/api/v1/series');
    const { data } = await (await get(`/api/v1/query?query=${encodeURIComponent(ready)}`)).json();
    expect(data.result).not.toEqual([]);
  });
});

afterAll(async () => {
  for (const step of undo) await step();
});

beforeEach(({ skip }) =>
  skip(!hasServers, 'prometheus or prometheus-node-exporter is not on the PATH.'),
);

/** Runs an example through a proxy that keeps the server's answer to each poll. The app's clock is frozen. */
async function watch(name, size) {
  const polls = new Map();
  const port = await serve(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://proxy');
    const answer = await get(request.url);
    const text = await answer.text();
    if (pathname.endsWith('/query'))
      polls.set(searchParams.get('query'), JSON.parse(text).data.result);
    response.writeHead(answer.status).end(text);
  });

  const args = [example(name), '-e', `PROMETHEUS_URL=http://127.0.0.1:${port}`];
  const term = await launchRun(args, { ...size, now: Date.now() });

  /** The figure that the server gave, for the query that starts so and the series with these labels. */
  function figure(start, unit, labels = {}, factor = 1) {
    const [, result] = [...polls].findLast(([query]) => query.startsWith(start));
    const { value } = result.find(({ metric }) =>
      Object.keys(labels).every((key) => metric[key] === labels[key]),
    );
    return formatValue(value[1] * factor, unit);
  }
  const shows = (title, textOf) =>
    eventually(async () => expect(await textIn(term, title)).toContain(textOf()));
  return { term, figure, shows, polls };
}

const SIZES = [
  { width: 80, height: 24 },
  { width: 160, height: 46 },
];

test.each(SIZES)("the host's figures are the server's, at $width columns", async (size) => {
  const { term, figure, shows } = await watch('host.yaml', size);

  await shows('CPU busy', () => figure('1 - avg(', 'ratio'));
  await shows('Memory used', () => figure('1 - sum(', 'ratio'));
  await shows('CPU by mode', () => `user ${figure('avg by (mode)', 'ratio', { mode: 'user' })}`);
  await shows('Memory', () => `used ${figure('sum(node_memory_MemTotal', 'bytes')}`);
  await shows('Network', () => `in ${figure('sum(rate(node_network_receive', 'bits/s', {}, 8)}`);

  const { blocks, bsize } = statfsSync('/');
  const root = { mountpoint: '/' };
  await shows('File systems', () => {
    const free = figure('max by (mountpoint) (node_filesystem_avail', 'bytes', root);
    return `/ ${formatValue(blocks * bsize, 'bytes')} ${free} ${figure('max by (mountpoint) (1 -', 'ratio', root)}`;
  });
  expect(term.text()).toContain(`Host ${exporter}`);
  expect(term.text()).not.toMatch(/failing|No series/);
});

test.each(SIZES)("the service's figures are the server's, at $width columns", async (size) => {
  const { term, figure, shows } = await watch('service.yaml', size);
  const series = { handler: '/api/v1/series' };

  await shows('Errors', () => '/api/v1/series 100%');
  await shows('Handlers', () => {
    const cells = [
      figure('sum by (handler) (rate', '/s', series),
      '100%',
      figure('histogram_quantile', 'seconds', series),
    ];
    return `/api/v1/series ${cells.join(' ')}`;
  });
  await shows('Latency, in seconds', () => '0.1');
  expect(term.text()).not.toMatch(/failing|No series|alert/);
});

test("the service's alert fires for the handler that fails, and a pick narrows every panel", async () => {
  const { term, shows, polls } = await watch('service.yaml', SIZES[1]);
  await eventually(() => expect(polls.size).toBe(4));
  await eventually(() => expect(term.text()).not.toContain('Waiting'));

  // The clock moves on only when every poll has been answered, or they would run out of time.
  for (let seconds = 0; seconds < 35; seconds += 5) {
    polls.clear();
    await get('/api/v1/series');
    await term.advance(5000);
    await eventually(() => expect(polls.size).toBe(4));
  }
  await expect(term).toShowText(/Requests are failing:.*\n.*\/api\/v1\/series 100%/);

  await term.press('escape', 'v');
  await term.type('Handler\r');
  await expect(term).toShowText('/metrics');
  await term.type('/metrics');
  await term.press('enter');
  await expect(term).toShowText('Handler /metrics');
  await shows('Handlers', () => '/metrics');
  expect(await textIn(term, 'Handlers')).not.toContain('/api/v1/series');
});
