import { join } from 'node:path';
import { launch } from 'mullion/testing';
import 'mullion/testing/vitest';
import { expect, test } from 'vitest';

const PROGRAM = join(import.meta.dirname, 'fixtures/core/hand-over.js');

async function interruptChild(key) {
  const term = await launch(process.execPath, { args: [PROGRAM], handshake: 'off' });
  await term.waitForText('ready');
  await term.press(key);
  await term.waitForText('child');
  await term.write('\x03');
  return term;
}

test.each([
  ['a blocking child', 's'],
  ['an asynchronous child', 'a'],
])('Ctrl+C ends only %s, though a launcher passes it on afterwards', async (_, key) => {
  const term = await interruptChild(key);
  await term.waitForText('survived');
  await term.press('q');

  expect(await term.waitForExit()).toMatchObject({ code: 0 });
  await expect(term).toBeRestored();
});

test('a SIGINT that comes later still ends the app', async () => {
  const term = await interruptChild('a');
  await term.waitForText('survived');
  await term.press('k');

  expect(await term.waitForExit()).toMatchObject({ signal: 'SIGINT' });
  await expect(term).toBeRestored();
});
