import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { launch } from 'mullion/testing';
import 'mullion/testing/vitest';
import { describe, expect, test } from 'vitest';
import { HEIGHTS, PRINTED } from './inline-lines.ts';

const PROGRAM = join(import.meta.dirname, 'fixtures/core/inline.js');

const run = (...args) =>
  launch(process.execPath, { args: [PROGRAM, ...args], width: 60, height: 24, handshake: 'off' });
const piped = (...args) => spawnSync(process.execPath, [PROGRAM, ...args], { encoding: 'utf8' });
const history = (term) => [...term.scrollback(), ...term.lines()].join('\n').trimEnd().split('\n');

test('what is printed and logged is in the terminal once and in order, as it is in a pipe', async () => {
  const term = await run('printing', ...HEIGHTS);
  await term.waitForExit();
  expect(history(term)).toEqual(PRINTED);
  expect(piped('printing', ...HEIGHTS).stdout).toBe(`${PRINTED.join('\n')}\n`);
});

describe('questions', () => {
  test('take answers that are typed ahead', async () => {
    const term = await run('questions');
    await term.waitForText('? Name?');
    await term.write('ada\r\x1b[B\ry\r');

    expect(await term.waitForExit()).toMatchObject({ code: 0 });
    expect(history(term)).toEqual(['✓ Name? ada', '✓ Region? us', '✓ Sure? yes', 'ada us true']);
    await expect(term).toBeRestored();
  });

  test('end with status 130 on Ctrl+C', async () => {
    const term = await run('questions');
    await term.waitForText('? Name?');
    await term.write('ada\r\x03');

    expect(await term.waitForExit()).toMatchObject({ code: 130 });
    expect(history(term)).toEqual(['✓ Name? ada', '✗ Region? cancelled']);
    await expect(term).toBeRestored();
  });

  test('are asked on stderr while stdout is piped', async () => {
    const script = '"$@" | sed "s/^/piped: /"';
    const args = ['-c', script, 'sh', process.execPath, PROGRAM, 'questions'];
    const term = await launch('sh', { args, handshake: 'off' });
    await term.waitForText('? Name?');
    await term.write('ada\r\x1b[B\ry\r');

    await term.waitForExit();
    expect(history(term)).toEqual([
      '✓ Name? ada',
      '✓ Region? us',
      '✓ Sure? yes',
      'piped: ada us true',
    ]);
    await expect(term).toBeRestored();
  });

  test('fail at once without a terminal', () => {
    const { status, stdout, stderr } = piped('questions');
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toContain('Cannot ask "Name?": the output is not an interactive terminal.');
  });
});

test("a listener takes errors from the process's own timers and promises, or leaves them", async () => {
  const term = await run('surviving');
  await term.waitForText('ready');
  await term.press('t');
  await term.waitForText('ready, timer');
  await term.press('r');
  await term.waitForText('ready, timer, promise');
  await term.press('f');

  expect(await term.waitForExit()).toMatchObject({ code: 1 });
  expect(history(term).join('\n')).toContain('Error: fatal');
  await expect(term).toBeRestored();
});
