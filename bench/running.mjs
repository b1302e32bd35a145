// What a whole dashboard costs to start and to leave running, with all that it spawns. Linux only.
import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs, stripVTControlCharacters } from 'node:util';
import pty from 'node-pty';
import { buildRelease } from './released.mjs';
import { median, verdict } from './verdict.mjs';

const { values: options } = parseArgs({
  options: {
    parts: { type: 'string', default: 'start,release,panels,monitor,file' },
    'warm-up': { type: 'string', default: '10' },
    seconds: { type: 'string', default: '60' },
    starts: { type: 'string', default: '21' },
  },
});

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const node = process.execPath;
const cli = here('../dist/cli.js');
const dashboards = here('../examples/dashboards');
const home = mkdtempSync(join(tmpdir(), 'mullion-bench-'));
const env = { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8', COLORTERM: 'truecolor' };
const TICK_MS = 1000 / Number(execFileSync('getconf', ['CLK_TCK']));

const SMALL_FILE = `version: 1
rows:
  - { type: stat, title: Users, source: { command: who | wc -l } }
  - { type: lineChart, title: Load, source: { command: "cut -d' ' -f1 /proc/loadavg" } }
`;

/** The commands of machine.yaml, as often as it runs them. */
const LOOP = `node vitals.mjs &
while :; do df -P .; sleep 30; done &
while :; do ps -A -o pid,pcpu,pmem,comm=COMMAND; sleep 2; done`;

/** `shown` resolves with the milliseconds until the program has written `text`. */
function open([program, ...args], text) {
  const started = performance.now();
  const child = pty.spawn(program, args, {
    name: 'xterm-256color',
    cols: 160,
    rows: 46,
    cwd: dashboards,
    env,
  });

  let output = '';
  const shown = new Promise((resolve, reject) => {
    const listener = child.onData((data) => {
      const arrived = performance.now();
      output += data;
      if (!stripVTControlCharacters(output).includes(text)) return;
      listener.dispose();
      resolve(arrived - started);
    });
    child.onExit(() => reject(new Error(`${program} ended before it showed '${text}': ${output}`)));
  });
  const ended = new Promise((resolve) => child.onExit(resolve));

  const close = () => {
    process.kill(-child.pid, 'SIGTERM');
    return ended;
  };
  return { pid: child.pid, shown, close };
}

/** That of a process, of the children that it has waited for, and of those that still run. */
function familyCpuMs(pid) {
  const read = (path) => readFileSync(`/proc/${pid}/${path}`, 'utf8');
  try {
    const [user, system] = read('stat').split(') ').at(-1).split(' ').slice(13, 15).map(Number);
    let sum = (user + system) * TICK_MS;

    for (const task of readdirSync(`/proc/${pid}/task`)) {
      sum += Number.parseInt(read(`task/${task}/schedstat`), 10) / 1e6;
      for (const child of read(`task/${task}/children`).match(/\d+/g) ?? [])
        sum += familyCpuMs(child);
    }
    return sum;
  } catch (error) {
    if (error.code === 'ENOENT' || error.code === 'ESRCH') return 0;
    throw error;
  }
}

/** The two run at once, so that they watch the same machine and share its slow spells. */
async function cpuMsPerSecond(...contenders) {
  const runs = contenders.map(([command, text]) => open(command, text));
  try {
    await Promise.all(runs.map(({ shown }) => shown));
    await sleep(options['warm-up'] * 1000);
    const before = runs.map(({ pid }) => familyCpuMs(pid));
    await sleep(options.seconds * 1000);
    return runs.map(({ pid }, index) => (familyCpuMs(pid) - before[index]) / options.seconds);
  } finally {
    await Promise.all(runs.map(({ close }) => close()));
  }
}

/** They take turns, after one start each that is not counted and is long enough to fill the code cache. */
async function firstFrameMs(...contenders) {
  const times = contenders.map(() => []);

  for (const [command, text] of contenders) {
    const run = open(command, text);
    await run.shown;
    await sleep(1000);
    await run.close();
  }

  for (let round = 0; round < options.starts; round++) {
    for (const [index, [command, text]] of contenders.entries()) {
      const run = open(command, text);
      times[index].push(await run.shown);
      await run.close();
    }
  }
  return times.map(median);
}

function write(name, text) {
  writeFileSync(join(home, name), text);
  return join(home, name);
}

/** Each panel has a query of its own. */
function grafanaFile(length) {
  const panels = Array.from({ length }, (_, index) => ({
    type: index % 2 ? 'timeseries' : 'stat',
    options: { legend: { showLegend: true } },
    title: `Panel ${index}`,
    gridPos: { x: (index % 4) * 6, y: (index >> 2) * 8, w: 6, h: 8 },
    targets: [{ refId: 'A', expr: `metric_${index}` }],
  }));
  return write(`${length}.json`, JSON.stringify({ schemaVersion: 39, panels }));
}

/** Answers every range query with one point, of a series that a legend will name. */
async function startServer(name) {
  const server = createServer((request, response) => {
    const end = Number(new URL(request.url, 'http://bench').searchParams.get('end'));
    const result = [{ metric: { name }, values: [[end, '1']] }];
    response.end(JSON.stringify({ status: 'success', data: { resultType: 'matrix', result } }));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

const PARTS = {
  start: {
    figure: 'ms to the first frame of a small file, beside a bare node',
    target: 2.5,
    measure() {
      const file = write('small.yaml', SMALL_FILE);
      const bare = write('bare.mjs', "process.stdout.write('Load'); process.stdin.resume();");
      return firstFrameMs([[node, cli, 'run', file], 'Load'], [[node, bare], 'Load']);
    },
  },
  release: {
    figure: '`mullion run` of a small file to its first frame, over the released build',
    target: 0.65,
    measure() {
      const file = write('small.yaml', SMALL_FILE);
      const builds = [cli, join(buildRelease(), 'dist/cli.js')];
      return firstFrameMs(...builds.map((build) => [[node, build, 'run', file], 'Load']));
    },
  },
  panels: {
    figure: 'ms to the first data of 2,000 panels, over that of 200',
    target: 11,
    async measure() {
      const flags = ['--env', `PROMETHEUS_URL=${await startServer('answered')}`];
      const files = [2000, 200].map(grafanaFile);
      return firstFrameMs(...files.map((file) => [[node, cli, 'run', file, ...flags], 'answered']));
    },
  },
  monitor: {
    figure: 'CPU ms a second of the monitor, beside btop',
    target: 2,
    measure() {
      if (spawnSync('btop', ['--version']).error)
        throw new Error('Install btop to compare with it.');
      mkdirSync(join(home, '.config/btop'), { recursive: true });
      writeFileSync(join(home, '.config/btop/btop.conf'), 'update_ms = 500\n');
      const monitor = here('../examples/dist/system-monitor/main.js');
      return cpuMsPerSecond([[node, monitor], 'running'], [['btop'], '500ms']);
    },
  },
  file: {
    figure: 'CPU ms a second of machine.yaml, beside a shell loop',
    target: 1.5,
    measure: () =>
      cpuMsPerSecond(
        [[node, cli, 'run', 'machine.yaml'], 'Program'],
        [['sh', '-c', LOOP], 'COMMAND'],
      ),
  },
};

const table = {};
try {
  for (const name of options.parts.split(',')) {
    const { figure, target, measure } = PARTS[name];
    const [mullion, other] = await measure();
    table[figure] = {
      mullion: Number(mullion.toFixed(2)),
      other: Number(other.toFixed(2)),
      ratio: verdict(mullion / other, target),
    };
  }
} finally {
  rmSync(home, { recursive: true });
}
console.table(table);
