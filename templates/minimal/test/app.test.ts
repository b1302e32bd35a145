import { join } from 'node:path';
import { launch } from 'mullion/testing';
import { expect, test } from 'vitest';
import 'mullion/testing/vitest';

const args = ['--import', 'tsx', join(import.meta.dirname, '../src/main.ts')];

test('space counts', async () => {
  const term = await launch('node', { args, width: 40, height: 8 });
  await term.press('space', 'space');

  await expect(term).toMatchScreen();
});

test('q quits, and the terminal is as it was', async () => {
  const term = await launch('node', { args });
  await term.press('q');

  expect(await term.waitForExit()).toMatchObject({ code: 0 });
  await expect(term).toBeRestored();
});
