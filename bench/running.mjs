// What a whole dashboard costs to start and to leave running, with all that it spawns. Linux only.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs, stripVTControlCharacters } from 'node:util';
import pty from 'node-pty';
import { median, verdict } from './verdict.mjs';

const { values: options } = parseArgs({
  options: {
    parts: { type: 'string', default: 'start,monitor,file' },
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
  const env = { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8', COLORTERM: 'truecolor' };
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

async function firstFrameMs(...contenders) {
  const times = contenders.map(() => []);

  for (let round = 0; round < options.starts; round++) {
    for (const [index, [command, text]] of contenders.entries()) {
      const run = open(command, text);
      times[index].push(await run.shown);
      await run.close();
    }
  }
  return times.map(median);
}

const PARTS = {
  start: {
    figure: 'ms to the first frame of a small file, beside a bare node',
    target: 2.5,
    measure() {
      const [file, bare] = [join(home, 'small.yaml'), join(home, 'bare.mjs')];
      writeFileSync(file, SMALL_FILE);
      writeFileSync(bare, "process.stdout.write('Load'); process.stdin.resume();");
      return firstFrameMs([[node, cli, 'run', file], 'Load'], [[node, bare], 'Load']);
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
