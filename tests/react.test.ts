import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from 'mullion/testing';
import { expect, test } from 'vitest';
import 'mullion/testing/vitest';
import { checkout, cli, lend, run, sandbox } from './fixtures/cli/sandbox.ts';

const fragile = join(import.meta.dirname, 'fixtures/react/fragile.js');

test.each([
  ['a key', 'x', 'development'],
  ['outside the app', 't', 'production'],
])(
  'an error from %s gives the terminal back, and names the components',
  async (_, key, NODE_ENV) => {
    const term = await launch('node', {
      args: [fragile],
      env: { NODE_ENV },
      width: 200,
      height: 60,
    });
    await term.waitForText('whole');
    await term.write(key);

    expect(await term.waitForExit()).toMatchObject({ code: 1 });
    expect(term.text()).toMatch(/snapped.*In the components:\s+at Fragile.*at Page/s);
    await expect(term).toBeRestored();
  },
);

test('mullion dev inspects a React app, and shows its error at its source', async () => {
  const term = await launch('node', { args: [cli, 'dev', fragile], width: 100, height: 30 });
  await term.waitForText('whole');
  await term.press('f12');
  await term.waitForText('#status');
  await term.press('f12');
  await expect(term).not.toShowText('#status');

  await term.press('x');
  await term.waitForText("if (broken) throw new Error('snapped');");
  await term.press('r');
  await term.waitForText('whole');
});

test('only mullion/react needs React, and it says what to install', async () => {
  const cwd = sandbox();
  for (const part of ['dist', 'package.json'])
    cpSync(join(checkout, part), join(cwd, 'node_modules/mullion', part), { recursive: true });
  const load = (path) => run(process.execPath, ['-e', `import('${path}')`], { cwd });

  expect(await load('mullion/widgets')).toMatchObject({ status: 0 });
  expect((await load('mullion/react')).stderr).toContain('needs the package react. Run: npm');
  lend(cwd, 'react');
  expect((await load('mullion/react')).stderr).toContain('needs the package react-reconciler.');
});
