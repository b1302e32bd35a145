import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadPeer, Pty } from '../src/index.ts';
import { checkSpawnHelper } from '../src/peers.ts';

function shell(script, options = {}) {
  const run = { output: '' };
  run.pty = new Pty('sh', {
    args: ['-c', script],
    width: 80,
    height: 24,
    output: (text) => {
      run.output += text;
    },
    ...options,
  });
  onTestFinished(() => run.pty.close());
  return run;
}

const isAlive = (pid) => /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid]).stdout);

test('a program that prints 20 kB and exits at once loses none of it', async () => {
  const text = '日本語x'.repeat(2000);
  const runs = Array.from({ length: 40 }, () => shell(`printf %s ${text}`));
  for (const run of runs) {
    expect(await run.pty.exited).toEqual({ code: 0, signal: null });
    expect(run.output).toBe(text);
  }
});

test('closing ends every job, even one that ignores the hang-up', async () => {
  const run = shell('trap "" HUP; sleep 99 & a=$!; set -m; sleep 99 & echo $a $! .; wait');
  await expect.poll(() => run.output, { timeout: 30_000 }).toContain('.');
  const jobs = run.output.match(/\d+/g);
  expect(jobs.map(isAlive)).toEqual([true, true]);

  expect(await run.pty.close()).toEqual({ code: null, signal: 'SIGKILL' });
  await expect.poll(() => jobs.map(isAlive), { timeout: 30_000 }).toEqual([false, false]);
});

test.each([
  ['stty raw', true],
  ['stty raw; stty -raw', false],
])('raw mode is known after `%s` has exited', async (script, expected) => {
  const answers = [];
  const { pty } = shell(script, { closing: () => answers.push(pty.isRaw()) });
  await pty.exited;
  expect(answers).toEqual([expected]);
});

test('a program that cannot start is named', () => {
  const start = (command, cwd) => () => new Pty(command, { width: 9, height: 9, cwd, output() {} });
  expect(start('no-such-program')).toThrow("Cannot start 'no-such-program': it is not on the PATH");
  expect(start('node app.js')).toThrow('belong in `args`');
  expect(start(import.meta.filename)).toThrow('is not executable');
  expect(start('sh', '/no/such/folder')).toThrow('no folder /no/such/folder');
});

test('a missing peer gives the command that installs it', () => {
  expect(() => loadPeer('no-such-peer')).toThrow('npm install no-such-peer');
});

test('a spawn-helper without its execute bit gives the command that mends it', () => {
  const folder = mkdtempSync(join(tmpdir(), 'node-pty-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const helper = join(folder, `prebuilds/darwin-${process.arch}/spawn-helper`);
  mkdirSync(join(helper, '..'), { recursive: true });
  writeFileSync(helper, '');

  expect(() => checkSpawnHelper(folder)).toThrow(`chmod +x '${helper}'`);
  chmodSync(helper, 0o755);
  expect(() => checkSpawnHelper(folder)).not.toThrow();
});
