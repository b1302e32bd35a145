import { join } from 'node:path';
import { launch } from 'mullion/testing';
import { expect, test } from 'vitest';
import 'mullion/testing/vitest';

const run = (file: string) => ['--import', 'tsx', join(import.meta.dirname, file)];

test('it charts a minute of readings', async () => {
  const term = await launch('node', { args: run('sample-app.ts'), clock: 'frozen' });
  await term.advance(60_000);

  await expect(term).toMatchScreen();
});

test('it reads this machine, and q gives the terminal back', async () => {
  const term = await launch('node', { args: run('../src/main.ts') });
  await expect(term).toShowText(/Memory +[\d.]+%/);
  await term.press('q');

  expect(await term.waitForExit()).toMatchObject({ code: 0 });
  await expect(term).toBeRestored();
});
