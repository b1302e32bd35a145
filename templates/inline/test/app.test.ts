import { join } from 'node:path';
import { launch } from 'mullion/testing';
import { expect, test } from 'vitest';
import 'mullion/testing/vitest';

const args = ['--import', 'tsx', join(import.meta.dirname, '../src/main.ts')];

test('the answers and the finished steps stay in the terminal', async () => {
  const term = await launch('node', { args, width: 44, height: 8 });
  await term.waitForText('Name of the release?');
  await term.type('v2\n');
  await term.waitForText('Steps?');
  await term.press('space', 'enter');

  expect(await term.waitForExit()).toMatchObject({ code: 0 });
  await expect(term).toMatchScreen();
});

test('Ctrl+C stops the work with status 130, and the terminal is as it was', async () => {
  const term = await launch('node', { args });
  await term.waitForText('Name of the release?');
  await term.write('\r\r');
  await term.waitForText('Running');
  await term.press('ctrl+c');

  expect(await term.waitForExit()).toMatchObject({ code: 130 });
  expect(term.text()).not.toContain('Released');
  await expect(term).toBeRestored();
});
