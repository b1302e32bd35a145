import 'mullion/testing/vitest';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { mullion, sandbox } from './fixtures/cli/sandbox.ts';
import { eventually, example, launchRun, panel, rows } from './fixtures/dashboard/running.ts';
import { freeAddress, isInstalled, startPrometheus } from './fixtures/dashboard/servers.ts';

const hasPrometheus = isInstalled('prometheus');

let address: string;
let folder: string;
let removeFolder: () => void;
let stop;

/** Starts it, and waits until it has scraped itself for long enough to have a past: a rewind and a step, of 2 s each. */
async function start() {
  stop = startPrometheus(address, folder);

  await eventually(async () => {
    const response = await fetch(`http://${address}/api/v1/query?query=up offset 4s`);
    expect((await response.json()).data.result).toHaveLength(1);
  });
}

beforeAll(async () => {
  if (!hasPrometheus) return;

  address = await freeAddress();
  const config = {
    global: { scrape_interval: '200ms' },
    scrape_configs: [{ job_name: 'itself', static_configs: [{ targets: [address] }] }],
  };
  folder = sandbox({ 'config.json': JSON.stringify(config) }, (remove) => {
    removeFolder = remove;
  });
  await start();
});

afterAll(async () => {
  await stop?.();
  removeFolder?.();
});

beforeEach(({ skip }) => skip(!hasPrometheus, 'The prometheus program is not on the PATH.'));

const toServer = () => ['-e', `PROMETHEUS_URL=http://${address}`];

test("each kind of a real server's answers is read", async () => {
  const sources = {
    labels: { prometheus: 'up' },
    legend: { prometheus: 'up', legend: '{{job}}!' },
    scalar: { prometheus: '1 + 1' },
    empty: { prometheus: 'no_such_metric' },
    nan: { prometheus: 'vector(0) / 0' },
    infinite: { prometheus: 'vector(1) / 0' },
    quoted: { prometheus: 'sum(up{job!="a&b=#+é"})' },
    long: { prometheus: `sum(up{job!="${'x'.repeat(3000)}"})` },
    // A point for each interval would be far past the server's limit of 11,000.
    month: { prometheus: 'vector(3)', range: '30d' },
    capped: { prometheus: '{__name__=~"go_.+"}', maxSeries: 2 },
    mistake: { prometheus: 'sum(up' },
    matrix: { prometheus: 'up[1m]' },
  };
  const panels = Object.entries(sources).map(([title, source]) => ({
    type: title === 'capped' ? 'barChart' : 'stat',
    title,
    source,
  }));
  const cwd = sandbox({ 'd.json': rows(...panels) });
  const env = { LINES: '60' };

  const { stdout } = await mullion(['run', 'd.json', '--json', ...toServer()], { cwd });
  const { capped, ...others } = Object.fromEntries(
    JSON.parse(stdout).panels.map(({ title, value, error }) => [title, error ?? value]),
  );
  expect(Object.keys(capped)).toHaveLength(2);
  expect(others).toEqual({
    labels: { [`${address} itself`]: 1 },
    legend: { 'itself!': 1 },
    scalar: 2,
    empty: {},
    nan: 'NaN',
    infinite: '+Inf',
    quoted: 1,
    long: 1,
    month: 3,
    mistake: expect.stringMatching(/^Prometheus: .*unclosed left parenthesis/),
    matrix: expect.stringContaining('Wrap it in a function'),
  });

  const { stdout: screen } = await mullion(['run', 'd.json', '--once', ...toServer()], {
    cwd,
    env,
  });
  expect(screen).toMatch(/2 of \d+ series/);
  expect(screen).toContain('No series');
  expect(screen).not.toContain('no history');
});

test('the example starts with a past, and outlives its server being stopped and started', async () => {
  const term = await launchRun([example('prometheus.yaml'), ...toServer()], {
    width: 140,
    now: Date.now(),
  });
  const heap = panel(term, 'Heap');
  await expect(heap).toMatchDescription({ value: 'ok' });

  // Its clock is frozen, so what is there two seconds back came from the range query.
  await term.press(',', ',');
  expect(term.text()).toMatch(/paused \S+ -2s/);
  await expect(heap).toShowText(/in use [\d.]+ MiB/);
  await term.press('l');

  await stop();
  await term.advance(2000);
  await expect(heap).toShowText(/(refused|dropped) the connection/);
  await expect(heap).toShowText(/\ds old/);
  await expect(term).toShowText('7 failing');

  await start();
  await term.resume();
  await term.waitFor(() => !term.text().includes('failing'));
  await term.press(']');
  await expect(panel(term, 'Up')).toShowText(new RegExp(`itself ${address} +1`));
});
