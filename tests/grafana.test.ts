import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { loadDashboard } from 'mullion/dashboard';
import 'mullion/testing/vitest';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { hostSeries, startPrometheus } from '../bench/prometheus.mjs';
import { mullion } from './fixtures/cli/sandbox.ts';
import { example, launchRun, panel } from './fixtures/dashboard/running.ts';
import { isInstalled } from './fixtures/dashboard/servers.ts';

const folder = process.env.GRAFANA_DASHBOARDS_DIR;
const hasServer = ['prometheus', 'promtool'].every(isInstalled);

const END = Date.UTC(2025, 0, 2);
const range = { from: `${END - 3_600_000}`, to: `${END}` };
let server;

beforeAll(async () => {
  if (hasServer) server = await startPrometheus(hostSeries(), END - 4_000_000, END);
});
afterAll(() => server?.stop());
beforeEach(({ skip }) => skip(!hasServer, 'prometheus and promtool are not on the PATH.'));

const flags = () => [
  example('grafana-host.json'),
  ...['--from', range.from, '--to', range.to, '-e', `PROMETHEUS_URL=${server.url}`],
];

test("other people's dashboards open, and a real server takes their queries", async ({ skip }) => {
  skip(!folder, 'GRAFANA_DASHBOARDS_DIR does not name a folder of dashboards.');

  const reports = [];
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.json'))) {
    const file = loadDashboard(join(folder, name), { variables: { PROMETHEUS_URL: server.url } });
    const { panels } = await file.sampleOnce();
    expect(panels.length, name).toBeGreaterThan(0);
    reports.push(...panels.map((each) => ({ ...each, name })));
  }

  // Text has no time, as it asks nothing.
  const isOthers = ({ status, time, error }) =>
    status === 'ok' ? time === null : /support the data source|'(alert|dash)list'/.test(error);
  const asking = reports.filter((each) => !isOthers(each));
  const faults = asking.filter(({ status }) => status !== 'ok');
  const listed = faults.map(({ name, title, error }) => `${name}, ${title}: ${error}`).join('\n');
  expect(faults.length / asking.length, `Of ${asking.length}:\n${listed}`).toBeLessThanOrEqual(
    0.01,
  );
}, 180_000);

test('--json has the figures of every panel, unformatted, and those of folded rows too', async () => {
  const { status, stdout } = await mullion(['run', ...flags(), '--json']);
  const { panels } = JSON.parse(stdout);
  const values = Object.fromEntries(panels.map(({ title, value }) => [title, value]));

  expect([status, ...new Set(panels.map((each) => each.status))]).toEqual([0, 'ok']);
  expect(values.Cores).toEqual({ cores: 8 });
  expect(values.Memory).toEqual({ total: 16 * 2 ** 30 });
  expect(values.Uptime).toEqual({ up: 40 * 86_400 });
  expect(values.Filesystems[0]).toMatchObject({ Mount: '/', Size: 100e9 });
  expect(Object.values(values['CPU by mode']).reduce((sum, share) => sum + share)).toBeCloseTo(
    1,
    6,
  );
});

test('it runs in a small terminal, where a row opens and a panel is inspected', async () => {
  const term = await launchRun(flags(), { width: 80, height: 24 });
  await expect(panel(term, 'Memory')).toShowText('16 GiB');

  await term.press('ctrl+p');
  await term.type('Filesystems');
  await term.press('enter');
  await expect(panel(term, 'Filesystems')).toShowText(/\/var +186 GiB/);

  await term.press('i');
  await expect(term).toShowText('node_filesystem_size_bytes{instance="web-1:9100"}');
});
