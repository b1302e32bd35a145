import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from 'mullion/testing';
import 'mullion/testing/vitest';
import { describe, expect, test } from 'vitest';
import { isAlive } from '../packages/dashboard/test/running.ts';
import { cli, mullion, run, sandbox, write } from './fixtures/cli/sandbox.ts';
import {
  eventually,
  example,
  launchRun,
  panel,
  rows,
  serve,
  writtenPid,
} from './fixtures/dashboard/running.ts';

const fixture = (name) => join(import.meta.dirname, 'fixtures/dashboard', name);
const HANGS = 'trap "" TERM HUP; sleep 600 & echo $! > pid; wait';
const fine = { type: 'text', title: 'Fine', source: { command: 'echo "pid $$"', interval: 100 } };

async function expectWell(term, ...titles) {
  for (const title of titles) await expect(panel(term, title)).toMatchDescription({ value: 'ok' });
}

/** The panel that `fine` describes gets another sample. */
async function expectOthersToGoOn(term) {
  await term.waitForText(/pid \d+ /);
  const [before] = /pid \d+ /.exec(term.text());
  await term.waitFor(() => !term.text().includes(before));
}

async function quit(term) {
  await term.press('q');
  expect(await term.waitForExit()).toEqual({ code: 0, signal: null });
  await expect(term).toBeRestored();
}

describe('in a terminal', () => {
  test('the machine overview fills every panel, pauses, zooms and quits', async () => {
    const term = await launchRun([example('machine.yaml')], { cwd: sandbox() });
    await expectWell(
      term,
      'CPU',
      'Memory',
      'Memory in use',
      'Disk in use',
      'Load',
      'Cores',
      'Processes',
    );

    await term.press('p', 'z');
    expect(term.text()).toContain('paused');
    expect(term.text()).not.toContain('Processes');

    await term.press('escape', 'l');
    expect(term.text()).toMatch(/Processes.*● live/s);
    await quit(term);
  });

  test("the example in sampler's format runs with -c and -e", async () => {
    const folder = sandbox({ a: '', b: '', 'c/d': '' });
    const term = await launchRun(['-c', example('sampler.yml'), '-e', `folder=${folder}`]);
    await expectWell(
      term,
      'Load average',
      'In the folder',
      'Processes',
      'This minute',
      'Time',
      'System',
    );

    await expect(panel(term, 'In the folder').getByRole('chart')).toMatchDescription({
      value: [
        { label: 'files', values: [2, null] },
        { label: 'folders', values: [null, 1] },
      ],
    });
    await term.waitForText(/Questions answered: ([2-9]|\d\d)/);
    await quit(term);
  });

  test('a pipe is charted while the keys still work', async () => {
    const words = [process.execPath, fixture('ping.mjs'), cli, example('ping.yaml')];
    const term = await launch('sh', { args: ['-c', '"$0" "$1" | "$0" "$2" run "$3"', ...words] });
    const newest = () => Number([...term.text().matchAll(/icmp_seq=(\d+)/g)].at(-1)[1]);
    await term.waitForText('round trip 12.5 ms');

    await term.press('p');
    expect(term.text()).toContain('paused');
    const paused = newest();

    await term.press('l');
    await term.waitFor(() => newest() > paused);
    await quit(term);
  });

  test('a command that hangs is ended and named, and the other panels go on', async () => {
    const hung = { type: 'stat', title: 'Hung', source: { command: HANGS, interval: '1h' } };
    const cwd = sandbox({ 'd.json': rows(hung, fine) });
    const term = await launchRun(['d.json'], { cwd });
    const pid = await writtenPid(cwd);
    await expectOthersToGoOn(term);

    await term.advance(10_000);
    await expect(panel(term, 'Hung')).toShowText('No answer in 10s.');
    await eventually(() => expect(isAlive(pid)).toBe(false));
    await quit(term);
  });

  test('commands that print without end leave the keys and the other panels working', async () => {
    const cwd = sandbox({
      'd.json': rows(
        { type: 'text', title: 'Polled', source: { command: 'yes' } },
        { type: 'log', title: 'Lines', source: { stream: 'yes again' } },
        { type: 'lineChart', title: 'Numbers', source: { stream: 'yes 7', label: 'n' } },
        fine,
      ),
    });
    const term = await launchRun(['d.json'], { cwd });

    await expect(panel(term, 'Polled')).toShowText('It printed over 1 MiB');
    await expect(panel(term, 'Lines')).toShowText('again');
    await expect(panel(term, 'Numbers')).toShowText('n 7');
    await expectOthersToGoOn(term);
    await quit(term);
  });

  test.each(['SIGTERM', 'SIGHUP'])('%s ends every command with the app', async (signal) => {
    const cwd = sandbox({ 'd.json': rows({ type: 'log', source: { stream: HANGS } }) });
    const term = await launchRun(['d.json'], { cwd });
    const pid = await writtenPid(cwd);

    await term.signal(signal);
    await term.waitForExit();
    await eventually(() => expect(isAlive(pid)).toBe(false));
  });

  test('saving the file reloads it', async () => {
    const cwd = sandbox({ 'd.json': rows(fine) });
    const term = await launchRun(['d.json'], { cwd });

    write(cwd, { 'd.json': rows({ ...fine, title: 'Renamed' }) });
    await expectWell(term, 'Renamed');
  });
});

describe('for scripts', () => {
  const jobs = { type: 'gauge', title: 'Jobs', unit: 'number', source: { command: 'echo "$n"' } };
  const broken = { type: 'stat', title: 'Broken', source: { command: 'echo denied >&2; exit 3' } };
  const runFile = (text, ...flags) =>
    mullion(['run', 'd.yaml', ...flags], {
      cwd: sandbox({ 'd.yaml': text }),
      env: { COLUMNS: '20', LINES: '3' },
    });

  test.each([[['--once']], [[]]])('with %j and no terminal it prints the screen', async (flags) => {
    expect(await runFile(rows(jobs), '-e', 'n=50', ...flags)).toEqual({
      status: 0,
      stdout: '╭─ Jobs ───────────╮\n│ ████▌░░░░     50 │\n╰──────────────────╯\n',
      stderr: '',
    });
  });

  test('--once --json prints titles and values, and fails if a source did', async () => {
    const { status, stdout, stderr } = await runFile(
      rows(jobs, broken),
      '--once',
      '--json',
      '-e=n=5',
    );
    const error = 'Exit status 3: denied';

    expect(JSON.parse(stdout).panels).toEqual([
      { title: 'Jobs', status: 'ok', value: 5, time: expect.any(Number), error: null, alerts: [] },
      { title: 'Broken', status: 'failed', value: null, time: null, error, alerts: [] },
    ]);
    expect({ status, stderr }).toEqual({ status: 2, stderr: `mullion: Broken: ${error}\n` });
  });

  test('an interrupted --once leaves no command running', async () => {
    const cwd = sandbox({ 'd.json': rows({ type: 'stat', source: { command: HANGS } }) });
    const child = spawn(process.execPath, [cli, 'run', 'd.json', '--once'], { cwd });
    const pid = await writtenPid(cwd);

    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    await eventually(() => expect(isAlive(pid)).toBe(false));
  });

  test('--check runs nothing', async () => {
    const cwd = sandbox({ 'd.json': rows({ type: 'text', source: { command: 'touch ran' } }) });

    expect(await mullion(['run', '--check', '-c=d.json'], { cwd })).toMatchObject({
      status: 0,
      stdout: 'd.json is valid.\n',
    });
    expect(readdirSync(cwd)).toEqual(['d.json']);
  });

  test.each([
    ['--check', "d.yaml:1:1: 'version' is missing."],
    ['--env=n', "--env takes name=value, not 'n'."],
    ['--config=other.yaml', 'Name the file once'],
  ])('a mistake with %s gives status 1', async (flag, message) => {
    const { status, stdout, stderr } = await runFile(
      'rows: [{ type: log, source: { file: a } }]',
      flag,
    );

    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toContain(message);
  });
});

test('a stored version 1 file keeps opening, and keeps its meaning', async () => {
  const data = { resultType: 'vector', result: [{ metric: { job: 'db' }, value: [1, '1'] }] };
  const port = await serve((_, response) => response.end(JSON.stringify({ depth: 9, data })));
  const text = readFileSync(fixture('version-1.yaml'), 'utf8');
  const cwd = sandbox({
    'd.yaml': text.replaceAll('127.0.0.1:1', `127.0.0.1:${port}`),
    'app.txt': 'up\n',
  });

  const script = 'echo piped | "$0" "$1" run d.yaml --json -e TOKEN=t0ken';
  const { stdout, stderr } = await run('sh', ['-c', script, process.execPath, cli], { cwd });
  const { panels } = JSON.parse(stdout);

  expect(stderr).toBe('');
  expect(panels.flatMap(({ alerts }) => alerts)).toEqual(['Full: 60%']);
  expect(Object.fromEntries(panels.map(({ title, value }) => [title, value]))).toEqual({
    Line: { jobs: 42, load: 3 },
    Bars: { a: 1, b: 2 },
    Heat: { 0: 1, 1: 2 },
    Spark: 7,
    Gauge: 60,
    Stat: 3,
    Table: [{ name: 'db', size: 2048 }],
    Text: 'hello',
    Big: 'OK',
    File: ['up'],
    Pipe: ['piped'],
    HTTP: 9,
    Prometheus: { db: 1 },
  });
});
