// Dashboards against real servers that hang and come back, on the real clock.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import 'mullion/testing/vitest';
import { expect, onTestFinished, test } from 'vitest';
import { sandbox } from './fixtures/cli/sandbox.ts';
import { eventually, example, launchRun, panel } from './fixtures/dashboard/running.ts';
import { freeAddress, isInstalled, startServer } from './fixtures/dashboard/servers.ts';

const SERVERS = {
  prometheus: (address) => [
    '--config.file=config.json',
    '--storage.tsdb.path=data',
    `--web.listen-address=${address}`,
  ],
  'victoria-metrics': (address) => [
    '-promscrape.config=config.json',
    '-storageDataPath=data',
    // It holds back more than a step, as by default, and fills a gap as Prometheus does.
    '-search.latencyOffset=7s',
    '-search.minStalenessInterval=5m',
    `-httpListenAddr=${address}`,
  ],
};

const others = process.env.GRAFANA_DASHBOARDS_DIR;
const grafanaFile = others ? join(others, 'node-exporter-full.json') : example('grafana-host.json');

async function startWithExporter(program, finished) {
  const [address, exporter] = [await freeAddress(), await freeAddress()];
  const config = {
    global: { scrape_interval: '500ms' },
    scrape_configs: [{ job_name: 'node', static_configs: [{ targets: [exporter] }] }],
  };
  const datasources = [
    {
      name: 'main',
      type: 'prometheus',
      url: `http://${address}`,
      jsonData: { timeInterval: '1s', timeout: 15 },
    },
  ];
  const cwd = sandbox(
    {
      'config.json': JSON.stringify(config),
      'servers.yaml': JSON.stringify({ apiVersion: 1, datasources }),
    },
    finished,
  );

  const collectors = ['cpu', 'filesystem', 'loadavg', 'meminfo', 'netdev', 'stat', 'time', 'uname'];
  const flags = ['disable-defaults', ...collectors].map((name) => `--collector.${name}`);
  const server = spawn(program, SERVERS[program](address), { cwd, stdio: 'ignore' });
  finished(startServer('prometheus-node-exporter', exporter, cwd, flags));
  finished(() => server.kill('SIGKILL') && once(server, 'exit'));

  await eventually(async () => {
    const query = 'rate(node_cpu_seconds_total[1m] offset 5s)';
    const { data } = await (await fetch(`http://${address}/api/v1/query?query=${query}`)).json();
    expect(data.result).not.toEqual([]);
  });
  return { server, cwd };
}

test.for(Object.keys(SERVERS))(
  'panels go stale, then fail, then recover with the missed time, while %s is stopped and continued',
  { timeout: 180_000 },
  async (program, { skip }) => {
    skip(
      !isInstalled('prometheus-node-exporter') || !!spawnSync(program, ['--version']).error,
      'A server is not on the PATH.',
    );

    const { server, cwd } = await startWithExporter(program, onTestFinished);
    const flags = ['--data-sources', 'servers.yaml', '--from', 'now-2m', '--refresh', '5s'];
    const options = { cwd, env: { PROMETHEUS_URL: '' }, width: 200, height: 50, timeout: 60_000 };
    const [host, full] = await Promise.all(
      [example('host.yaml'), grafanaFile].map((file) => launchRun([file, ...flags], options)),
    );
    const panels = [panel(host, 'Memory'), panel(full, others ? 'Memory Basic' : 'Memory')];
    const reach = (value) =>
      Promise.all(panels.map((each) => expect(each).toMatchDescription({ value })));
    await reach('ok');

    const stopped = Date.now();
    server.kill('SIGSTOP');
    await reach('stale');
    await reach('failed');
    for (const term of [host, full]) expect(term.text()).not.toContain('● live');

    const continued = Date.now();
    server.kill('SIGCONT');
    await reach('ok');

    // A server answers with its last sample for a while, so the steps of the outage have values.
    await host.press('ctrl+p');
    await host.type('Memory');
    await host.press('enter', 'i', 'right');
    const middle = new Date(Math.round((stopped + continued) / 10_000) * 5000);
    const clock = middle.toTimeString().slice(0, 8);
    await expect(host).toShowText(new RegExp(`${clock} +\\d{6}`));
  },
);
