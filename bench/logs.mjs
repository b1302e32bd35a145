// What a large log costs to open, and what a flood of lines costs to follow. Linux only.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { launch } from 'mullion/testing';
import { median, verdict } from './verdict.mjs';

const { values: options } = parseArgs({
  options: {
    parts: { type: 'string', default: 'open,flood' },
    rounds: { type: 'string', default: '5' },
    seconds: { type: 'string', default: '10' },
  },
});

const node = process.execPath;
const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
/** The large files stay here for the next run. */
const folder = join(tmpdir(), 'mullion-bench-logs');
mkdirSync(folder, { recursive: true });

const END = Date.UTC(2024, 2, 1);
const LINES_A_SECOND = 100;
const iso = (time) => new Date(time).toISOString();

/** A log that ends at `END`. It has the same lines in each second, but for their time. */
function logOfSize(megabytes) {
  const path = join(folder, `${megabytes}.log`);
  if (existsSync(path)) return path;

  const line = (n) =>
    `{"time":"TIME","level":"info","msg":"request done","route":"/p/${n}","ms":${n}}\n`;
  const block = Array.from({ length: LINES_A_SECOND }, (_, n) => line(n)).join('');
  const secondAt = (time) => block.replaceAll('TIME', iso(time));
  const seconds = Math.ceil((megabytes * 1e6) / secondAt(END).length);

  const file = openSync(`${path}.part`, 'w');
  for (let left = seconds; left > 0; left--) writeSync(file, secondAt(END - left * 1000));
  closeSync(file);
  renameSync(`${path}.part`, path);
  return path;
}

function timeOpening(path, type) {
  const args = [cli, 'show', path, '--type', type, '--from', iso(END - 600_000), '--json'];
  const began = performance.now();
  const [{ value }] = JSON.parse(execFileSync(node, args)).panels;
  const took = performance.now() - began;

  const isRight =
    type === 'log' ? value.at(-1).includes(iso(END - 1000)) : value.count === 600 * LINES_A_SECOND;
  if (!isRight) throw new Error(`${path} gave ${JSON.stringify(value)}.`);
  return took;
}

function compareOpening() {
  const paths = [100, 1000].map(logOfSize);

  for (const type of ['log', 'stat']) {
    const rounds = Array.from({ length: +options.rounds }, () =>
      paths.map((path) => timeOpening(path, type)),
    );
    const [small, large] = [0, 1].map((at) => median(rounds.map((round) => round[at])));
    console.log(
      `the last ten minutes as a ${type}: ${small.toFixed(0)} ms in 100 MB, ${large.toFixed(0)} ms in 1 GB,`,
      verdict(large / small, 2),
    );
  }
}

const SCRIPTS = {
  /** 20,000 lines a second, each with the time when it was due. */
  'write.cjs': `const start = Date.now();
    let count = 0;
    setInterval(() => {
      let text = '';
      for (const due = (Date.now() - start) * 20; count < due; count++) {
        const time = new Date(start + count / 20).toISOString();
        const level = count % 50 ? 'info' : 'error';
        text += \`{"time":"\${time}","level":"\${level}","msg":"request done","id":\${count}}\\n\`;
      }
      process.stdout.write(text);
    }, 10);
    process.stdout.on('error', () => process.exit());
    setTimeout(process.exit, ${+options.seconds + 2} * 1000);`,
  'keep.cjs': `const lines = [];
    let count = 0;
    require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
      lines[count++ % 10000] = line;
    });`,
  /** Ends the process, and leaves all the CPU that it has used, from its start. */
  'measure.cjs': `setTimeout(() => {
      const { user, system } = process.cpuUsage();
      require('node:fs').writeFileSync('cpu', String((user + system) / 1000));
      process.exit();
    }, ${options.seconds} * 1000);`,
};

const WRITER = `"${node}" write.cjs`;
const MEASURED = `"${node}" -r ./measure.cjs`;
const FLOODS = {
  pipe: [`${WRITER} | `, { stdin: true }],
  stream: ['', { stream: WRITER }],
  file: [`${WRITER} > flood.log & `, { file: 'flood.log' }],
};

const usedCpu = () => Number(readFileSync(join(folder, 'cpu'), 'utf8'));

async function followFlood(before, source) {
  writeFileSync(join(folder, 'flood.log'), '');
  writeFileSync(
    join(folder, 'flood.json'),
    JSON.stringify({ version: 1, rows: [{ type: 'log', source }] }),
  );
  const args = ['-c', `${before}${MEASURED} "${cli}" run flood.json; wait`];

  // A launch may return seconds after the program has started.
  const end = Date.now() + (options.seconds - 1) * 1000;
  const term = await launch('sh', { args, cwd: folder, width: 160, height: 46 });

  // It has a second to catch up with what was written while it started.
  await term.waitForText('"time"');
  await sleep(1000);

  let late = Date.now() < end ? 0 : Number.NaN;
  for (; Date.now() < end; await sleep(50)) {
    const [, newest] = [...term.text().matchAll(/"time":"([^"]+)"/g)].at(-1) ?? [];
    late = Math.max(late, Date.now() - Date.parse(newest));
  }
  await term.waitForExit({ timeout: 30_000 });
  await term.close();
  return { cpu: usedCpu(), late };
}

async function compareFloods() {
  for (const [name, script] of Object.entries(SCRIPTS)) writeFileSync(join(folder, name), script);

  for (const [name, [before, source]] of Object.entries(FLOODS)) {
    spawnSync('sh', ['-c', `${WRITER} | ${MEASURED} keep.cjs`], { cwd: folder });
    const floor = usedCpu();
    const { cpu, late } = await followFlood(before, source);
    console.log(
      `20,000 lines a second from a ${name}: ${cpu.toFixed(0)} ms of CPU, readline ${floor.toFixed(0)} ms,`,
      verdict(cpu / floor, 6),
    );
    console.log('  seconds late, at worst:', verdict(late / 1000, 1));
  }
  rmSync(join(folder, 'flood.log'));
}

const parts = options.parts.split(',');
if (parts.includes('open')) compareOpening();
if (parts.includes('flood')) await compareFloods();
