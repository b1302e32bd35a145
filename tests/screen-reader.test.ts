import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from 'mullion/testing';
import 'mullion/testing/vitest';
import { expect, test } from 'vitest';
import { cli, sandbox, write } from './fixtures/cli/sandbox.ts';
import { eventually, rows } from './fixtures/dashboard/running.ts';

const FORM = ['--import', 'tsx', join(import.meta.dirname, '../templates/form/src/main.ts')];
const env = { MULLION_SCREEN_READER: '1' };

const listen = (args, more) =>
  launch(process.execPath, { args, env: { ...env, ...more }, handshake: 'off' });

test.each(['xterm-256color', 'dumb'])(
  'the form template can be filled in from its output alone, where TERM is %s',
  async (TERM) => {
    const term = await listen(FORM, { TERM });
    await term.waitFor(() => term.output().includes('Focus: Name, text field, required: blank'), {
      timeout: 30_000,
    });

    /** Sends keys, and gives the last line of what is said in answer. */
    async function say(keys) {
      const before = term.output().length;
      await term.write(keys);
      await term.waitFor(() => term.output().slice(before).endsWith('\n'));
      return term.output().trimEnd().split(/\r*\n/).at(-1);
    }
    async function pressUntil(keys, wanted) {
      for (let tries = 0; tries < 8; tries++) if ((await say(keys)).includes(wanted)) return;
      throw new Error(`Never heard '${wanted}' in:\n${term.output()}`);
    }

    expect(await say('\r')).toBe('Alert: Required');
    await term.write('search');
    await pressUntil('\t', 'Focus: Region, combo box');
    await say('\r');
    await pressUntil('\x1b[B', 'ap-south, selected');
    expect(await say('\r')).toBe('Focus: Region, combo box: ap-south');
    await pressUntil('\t', 'checkbox, not checked');
    expect(await say(' ')).toBe('Open to the internet, checkbox, checked');
    await pressUntil('\t', 'Focus: Create, button');

    const values = { name: 'search', port: 8080, region: 'ap-south', public: true };
    expect(JSON.parse(await say('\r'))).toEqual(values);
    await term.waitForExit();
    expect(term.output()).toMatch(/^[ -~\r\n]+$/);
    await expect(term).toBeRestored();
  },
);

test('a pipe gets the same lines', () => {
  const { stdout } = spawnSync(process.execPath, FORM, { env, encoding: 'utf8' });
  expect(stdout).toMatch(/^New service, form\nName, text field, required: blank\n/);
});

test('a dashboard file is read with its data, and then says nothing but its alert', async () => {
  const command = 'echo >> runs; echo $(( $(cat base) + $(wc -l < runs) ))';
  const source = { command, interval: 100 };
  const alerts = { above: 5000, message: 'Too deep' };
  const board = rows({ type: 'stat', title: 'Queue', source, alerts });
  const cwd = sandbox({ 'board.json': board, base: '0' });
  const term = await launch(process.execPath, {
    args: [cli, 'run', 'board.json'],
    cwd,
    env,
    handshake: 'off',
  });

  async function afterSamples(count) {
    const runs = () => readFileSync(join(cwd, 'runs')).length;
    const wanted = runs() + count;
    await eventually(() => expect(runs()).toBeGreaterThan(wanted));
    return term.output();
  }

  await eventually(() => expect(term.output()).toMatch(/Focus: Queue, region: ok\s+$/));
  const first = term.output();
  expect(await afterSamples(5)).toBe(first);

  write(cwd, { base: '9000' });
  await eventually(() => expect(term.output()).toContain('Too deep'));
  const said = (await afterSamples(5)).slice(first.length);
  expect(said.trim()).toMatch(/^Alert: .*Too deep.*$/);
});
