import { join } from 'node:path';
import { launch } from 'mullion/testing';
import { expect, test } from 'vitest';
import 'mullion/testing/vitest';

const args = ['--import', 'tsx', join(import.meta.dirname, '../src/main.ts')];

test('a form without a name is refused', async () => {
  const term = await launch('node', { args, width: 64, height: 20 });
  await term.press('enter');

  await expect(term).toMatchScreen();
});

test('a whole form is printed as JSON', async () => {
  const term = await launch('node', { args });
  await term.type('search');
  await term.getByRole('checkbox').click();
  await term.press('enter');

  expect(await term.waitForExit()).toMatchObject({ code: 0 });
  expect(JSON.parse(term.text())).toEqual({
    name: 'search',
    port: 8080,
    region: 'eu-west',
    public: true,
  });
});
