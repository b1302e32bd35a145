// A packed Mullion on each runtime, from its makers' npm package. `npm run test:runtimes` runs this.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from 'mullion/testing';
import 'mullion/testing/vitest';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { checkout, pack, sandbox, succeed, write } from './fixtures/cli/sandbox.ts';

const INSTALL_TIMEOUT = 900_000;
const RUNTIMES = {
  'node@20': [],
  'node@22': [],
  'node@24': [],
  'bun@1': [],
  'deno@2': ['run', '-A'],
};

const PROGRAMS = {
  'app.js': `
    import { App, Box, Text } from 'mullion';
    import { Gauge, Markdown } from 'mullion/widgets';
    const text = new Text({ content: 'pressed 0' });
    const children = [text, new Gauge({ value: 40 }), new Markdown({ content: '**日本** ok' })];
    const app = new App({ root: new Box({ border: 'round', children }) });
    app.bind('n', () => { text.content = 'pressed 1'; });
    app.bind('q', () => app.exit());
    await app.run();`,
  'react.js': `
    import { createElement, useState } from 'react';
    import { Box, createApp, Text, useApp, useKey } from 'mullion/react';
    function Counter() {
      const [app, [count, setCount]] = [useApp(), useState(0)];
      useKey('n', () => setCount(count + 1));
      useKey('q', () => app.exit());
      return createElement(Box, { border: 'round' }, createElement(Text, null, 'pressed ', count));
    }
    await createApp(createElement(Counter)).run();`,
  'board.yaml': `
    version: 1
    rows:
      - { type: table, source: { command: 'printf "host,load\\\\ndb-1,7\\\\n"' } }`,
};

const home = sandbox({ 'package.json': '{ "type": "module" }', ...PROGRAMS }, afterAll);
const npm = (cwd, ...args) => succeed('npm', [...args, '--prefer-offline', '--no-audit'], { cwd });

beforeAll(async () => {
  const { devDependencies } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
  const peers = ['react', 'react-reconciler'].map((name) => `${name}@${devDependencies[name]}`);
  await npm(home, 'install', `./${(await pack(home)).filename}`, ...peers);
}, INSTALL_TIMEOUT);

describe.each(Object.entries(RUNTIMES))('on %s', (spec, flags) => {
  const folder = join(home, 'runtimes', spec);
  const program = join(folder, 'node_modules/.bin', spec.split('@')[0]);

  beforeAll(async () => {
    write(folder, { 'package.json': '{}' });
    await npm(folder, 'install', spec);
  }, INSTALL_TIMEOUT);

  test.each([
    ['an app', ['app.js'], /日本 ok/, 'n', 'pressed 1'],
    ['a React app', ['react.js'], 'pressed 0', 'n', 'pressed 1'],
    [
      'mullion run',
      ['node_modules/mullion/dist/cli.js', 'run', 'board.yaml'],
      /db-1 +7/,
      'p',
      'paused',
    ],
  ])(
    '%s draws, takes keys, is resized, and gives the terminal back',
    async (_, args, first, key, next) => {
      // Through env, the test's own agent is left out, and the runtime is seen as a user sees it.
      const term = await launch('env', {
        args: ['-u', 'NODE_OPTIONS', program, ...flags, ...args],
        cwd: home,
      });
      await expect(term).toShowText(first);
      await term.press(key);
      await expect(term).toShowText(next);

      await term.resize({ width: 50, height: 12 });
      await term.waitFor(() => term.cell(49, 0).text === '╮');
      await term.press('q');
      expect(await term.waitForExit()).toMatchObject({ code: 0 });
      await expect(term).toBeRestored();
    },
  );
});
