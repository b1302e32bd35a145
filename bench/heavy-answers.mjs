// Heavy answers, in the command on a real terminal, beside a script that only fetches and parses them:
// the longest time that no key can be answered, the peak memory, and the time to a table's first screen.
// Usage: node bench/heavy-answers.mjs [RUNS] [SCENE]
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { launch } from 'mullion/testing';
import { range } from './scenes.mjs';
import { judge, median } from './verdict.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const RUNS = Number(process.argv[2] ?? 5);
const [POINTS, STEP, END] = [1000, 15, Math.floor(Date.now() / 60_000) * 60];
const START = END - (POINTS - 1) * STEP;

const labelsOf = (n) => ({
  __name__: 'load',
  pod: `web-${(n * 7919) % 10_000}`,
  zone: `z${n % 3}`,
});
const sampleOf = (n, at) => `${50 + 40 * Math.sin(at / 40 + n) + ((n * at) % 7)}`;
const answerOf = (resultType, result) =>
  Buffer.from(JSON.stringify({ status: 'success', data: { resultType, result } }));
const vector = (count) =>
  answerOf(
    'vector',
    range(count).map((n) => ({ metric: labelsOf(n), value: [END, sampleOf(n, POINTS - 1)] })),
  );

const ANSWERS = {
  'query_range load': answerOf(
    'matrix',
    range(1000).map((n) => ({
      metric: labelsOf(n),
      values: range(POINTS).map((at) => [START + at * STEP, sampleOf(n, at)]),
    })),
  ),
  // One fewer, so that the panel's note tells whether the history has come.
  'query load': vector(999),
  'query pods': vector(10_000),
};

const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://bench');
  response.end(ANSWERS[`${pathname.split('/').at(-1)} ${searchParams.get('query')}`]);
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${server.address().port}`;
const folder = mkdtempSync(join(tmpdir(), 'mullion-'));

const TIME = ['--from', `${START * 1000}`, '--to', `${END * 1000}`];
const CHART = { path: 'query_range?query=load', shows: /1000 series/, flags: TIME };
const TABLE = { path: 'query?query=pods', shows: /web-\d+/, flags: [] };
const grafana = (type, target) => ({
  schemaVersion: 41,
  panels: [{ type, gridPos: { x: 0, y: 0, w: 24, h: 20 }, targets: [target] }],
});
const ours = (type, source) => ({ version: 1, rows: [{ type, source }] });

const SCENES = {
  chart: { ...CHART, file: ours('lineChart', { prometheus: 'load', step: '15s' }) },
  'live chart': {
    ...CHART,
    flags: [],
    file: ours('lineChart', { prometheus: 'load', range: '4h', interval: '15s' }),
  },
  'Grafana chart': { ...CHART, file: grafana('timeseries', { expr: 'load' }) },
  table: { ...TABLE, file: ours('table', { prometheus: 'pods', interval: '1m' }) },
  'Grafana table': {
    ...TABLE,
    file: grafana('table', { expr: 'pods', instant: true, format: 'table' }),
  },
};

/** Runs Node until its screen shows something, and gives what the probe saw. */
async function measure(args, shows) {
  const report = join(folder, 'report.json');
  const term = await launch(process.execPath, {
    args: ['--require', here('stall-probe.cjs'), ...args],
    env: { PROMETHEUS_URL: url, PROBE_REPORT: report, PROBE_PATTERN: shows.source },
    width: 160,
    height: 46,
  });

  try {
    await term.waitForText(shows, { timeout: 60_000 });
    rmSync(report, { force: true });
    process.kill(term.pid, 'SIGUSR2');
    return await readWhenWritten(report);
  } finally {
    await term.close();
  }
}

async function readWhenWritten(path) {
  for (let tries = 0; tries < 3000; tries++) {
    try {
      return JSON.parse(readFileSync(path, 'utf8'));
    } catch {
      await setTimeout(10);
    }
  }
  throw new Error('The probe wrote no report.');
}

const FIGURES = {
  chart: [
    ['stall', 0.25, 'ms'],
    ['stall by CPU', 0.25, 'ms'],
    ['memory', 0.8, 'MB'],
  ],
  table: [
    ['time', 2.5, 'ms'],
    ['CPU', 2.5, 'ms'],
  ],
};

try {
  for (const [name, { file, path, shows, flags }] of Object.entries(SCENES)) {
    if (process.argv[3] && process.argv[3] !== name) continue;

    const board = join(folder, 'board.json');
    writeFileSync(board, JSON.stringify(file));
    const script = `fetch('${url}/api/v1/${path}').then((reply) => reply.text()).then((text) => {
      require('node:fs').writeSync(1, 'parsed ' + JSON.parse(text).data.result.length);
      process.stdin.resume();
    })`;

    const [mine, plain] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      mine.push(await measure([here('../dist/cli.js'), 'run', board, ...flags], shows));
      plain.push(await measure(['-e', script], /parsed/));
    }

    for (const [key, limit, unit] of FIGURES[name.split(' ').at(-1)]) {
      const [a, b] = [mine, plain].map((runs) => median(runs.map((each) => each[key])));
      judge(`${name}: ${key}`, a / b, limit, `${a.toFixed(0)} ${unit} and ${b.toFixed(0)} ${unit}`);
    }
  }
} finally {
  server.close();
  rmSync(folder, { recursive: true, force: true });
}
