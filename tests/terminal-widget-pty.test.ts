import { fileURLToPath } from 'node:url';
import { launch } from 'mullion/testing';
import 'mullion/testing/vitest';
import { expect, test } from 'vitest';

const panel = fileURLToPath(new URL('fixtures/terminal-widget/panel.mjs', import.meta.url));

test('a shell in a panel takes typing, hears of a resize, and exits', async () => {
  const term = await launch(process.execPath, { args: [panel, 'sh'], width: 40, height: 10 });
  await term.waitForText('│$ ');

  await term.type('echo $((6 * 7)) q; stty size\n');
  await term.waitForText(/│42 q +│\n│7 38 +│\n│\$ /);
  await term.waitFor(() => term.cursor.x === 3 && term.cursor.y === 4 && term.cursor.visible);

  await term.resize({ width: 60, height: 14 });
  await term.type('stty size\n');
  await term.waitForText('│11 58');

  await term.type('exit 5\n');
  await term.waitForText('ended with 5');

  await term.press('q');
  expect(await term.waitForExit()).toMatchObject({ code: 0 });
  await expect(term).toBeRestored();
});

test('the app can be quit while a program prints without end', async () => {
  const term = await launch(process.execPath, { args: [panel, 'yes'] });
  await term.waitForText('│y ');

  await term.press('ctrl+]', 'q');
  expect(await term.waitForExit()).toMatchObject({ code: 0 });
  await expect(term).toBeRestored();
});
