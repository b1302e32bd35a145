import { join } from 'node:path';
import { launch } from 'mullion/testing';
import { expect, test } from 'vitest';
import 'mullion/testing/vitest';

const args = ['--import', 'tsx', join(import.meta.dirname, '../src/main.ts')];

test('an answer streams in above the editor, and Up recalls its question', async () => {
  const term = await launch('node', { args, width: 60, height: 24 });
  await term.waitForText('Ask anything');
  await term.type('Why is it');
  await term.press('alt+enter');
  await term.type('so slow?');
  await term.press('enter');
  await term.waitForText('That is all.');
  await term.waitFor(() => !term.text().includes('Answering'));

  await term.press('up');
  await term.waitForText('│ so slow?');
  await expect(term).toMatchScreen();
});

test('Tab completes a command, and the terminal is as it was afterwards', async () => {
  const term = await launch('node', { args });
  await term.waitForText('Ask anything');
  await term.type('/q');
  await term.press('tab');
  await term.waitForText('/quit');
  await term.press('enter', 'enter');

  expect(await term.waitForExit()).toMatchObject({ code: 0 });
  await expect(term).toBeRestored();
});
