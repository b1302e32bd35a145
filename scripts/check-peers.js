// Installs the built package beside other versions of its peers, outside the checkout, and uses them.
// Usage: node scripts/check-peers.js [SET ...]
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Between them, the oldest and newest versions that the manual names, and each kind of vitest. */
const SETS = {
  oldest: 'vitest@3.0.0 react@19.0.0 react-reconciler@0.31.0 tsx@4.19.0',
  older: 'vitest@3 react@19.1 react-reconciler@0.32 tsx',
  newer: 'vitest@4.0 react@19.2 react-reconciler@0.33 tsx',
  newest: 'vitest@5 react@19 react-reconciler tsx node@24',
};
const COMMON = '@xterm/headless node-pty blessed @types/node@22 @types/react';

const checkout = fileURLToPath(new URL('..', import.meta.url));
const home = mkdtempSync(join(tmpdir(), 'mullion-peers-'));
const bin = (name) => join(checkout, 'node_modules/.bin', name);
const run = (cwd, command, args, env) =>
  execFileSync(command, args, { cwd, env: { ...process.env, ...env }, encoding: 'utf8' });

function check(name, tarball) {
  const folder = join(home, name);
  const packages = `${SETS[name]} ${COMMON}`.split(' ');
  const template = join(checkout, 'templates/react');
  const common = JSON.parse(
    readFileSync(join(checkout, 'templates/project/tsconfig.json'), 'utf8'),
  );

  mkdirSync(folder);
  for (const part of ['src', 'test'])
    cpSync(join(template, part), join(folder, part), { recursive: true });
  common.compilerOptions.jsx = 'react-jsx';
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(common));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run(folder, 'npm', ['install', '--no-audit', '--loglevel=error', tarball, ...packages]);

  const ownNode = packages.some((each) => each.startsWith('node@'));
  const node = ownNode ? join(folder, 'node_modules/.bin/node') : process.execPath;
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--testTimeout=60000'];
  const dev = ['node_modules/mullion/dist/cli.js', 'dev', 'src/main.tsx'];

  run(folder, bin('tsc'), []);
  run(folder, node, vitest, { CI: 'true' });
  run(folder, node, [dev[0], 'snapshot', '--wait-for', '1 of 1 done', '--', node, ...dev]);
  run(checkout, bin('vitest'), ['run', 'tests/testing-vitest.test.ts'], {
    PEERS_FOLDER: folder,
    PEERS_NODE: node,
  });
}

try {
  const pack = ['pack', '--ignore-scripts', '--json', '--pack-destination', home];
  const [{ filename }] = JSON.parse(run(checkout, 'npm', pack));

  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SETS)) {
    try {
      check(name, join(home, filename));
      console.log(`✓ ${SETS[name]}`);
    } catch (error) {
      console.log(`✗ ${SETS[name]}\n${error.stdout ?? error.message}`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(home, { recursive: true, force: true });
}
