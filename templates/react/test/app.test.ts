import { join } from 'node:path';
import { launch } from 'mullion/testing';
import { expect, test } from 'vitest';
import 'mullion/testing/vitest';

// tsx reads how to compile JSX from the tsconfig.json of the folder that it runs in.
const program = { args: ['--import', 'tsx', 'src/main.tsx'], cwd: join(import.meta.dirname, '..') };

test('tasks are added and ticked', async () => {
  const term = await launch('node', { ...program, width: 44, height: 10 });
  await term.type('Write a test\nShip it\n');
  await term.getByRole('checkbox', { label: 'Write a test' }).click();

  await expect(term).toMatchScreen();
});

test('Ctrl+C quits with status 130, and the terminal is as it was', async () => {
  const term = await launch('node', program);
  await term.press('ctrl+c');

  expect(await term.waitForExit()).toMatchObject({ code: 130 });
  await expect(term).toBeRestored();
});
