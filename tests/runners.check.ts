// A packed Mullion under each test runner, from its makers' npm package. `npm run test:runtimes` runs this.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { lend, pack, run, sandbox, succeed } from './fixtures/cli/sandbox.ts';

const INSTALL_TIMEOUT = 900_000;
const CASES = ['fails in a pty', 'fails in memory'];
const JEST = { NODE_OPTIONS: '--experimental-vm-modules' };

const home = sandbox({ 'package.json': '{ "type": "module" }' }, afterAll);
const reported = () =>
  readFileSync(join(home, 'test-results/mullion/index.html'), 'utf8').match(
    /(?<=<h2>).*(?=<\/h2>)/g,
  );

async function output(path, args, env) {
  const { status, stdout, stderr } = await run(join(home, 'node_modules', path), args, {
    cwd: home,
    env: { NO_COLOR: '1', ...env },
  });
  expect(status, stdout + stderr).toBe(1);
  return stdout + stderr;
}

beforeAll(async () => {
  const packages = [
    `./${(await pack(home)).filename}`,
    'jest@30',
    'jest29@npm:jest@29',
    'bun@1',
    'node@24',
  ];
  await succeed('npm', ['install', ...packages, '--prefer-offline', '--no-audit'], { cwd: home });
  lend(home, 'node-pty', '@xterm/headless', 'vitest');
  cpSync(join(import.meta.dirname, 'fixtures/testing/runners'), home, { recursive: true });
}, INSTALL_TIMEOUT);

beforeEach(() => rmSync(join(home, '__snapshots__'), { recursive: true, force: true }));

test.each([
  ['vitest', 'vitest/vitest.mjs', ['run', '--globals', '--no-cache'], {}],
  ['jest', 'jest/bin/jest.js', ['--runInBand'], JEST],
  ['jest', 'jest29/bin/jest.js', ['--runInBand'], JEST],
])(
  'the matchers of %s give the right results under %s',
  { timeout: 240_000 },
  async (RUNNER, path, flags, env) => {
    const args = [...flags, 'matchers.test.js'];
    expect(await output(path, [...args, '-u'], { ...env, RUNNER, WORD: 'cat' })).toMatch(
      /3 failed\W+4 passed/,
    );

    const changed = await output(path, args, { ...env, RUNNER, WORD: 'cut', CI: 'true' });
    expect(changed).toMatch(/4 failed\W+3 passed/);
    expect(changed).toContain('│cat         │ in the snapshot');
    expect(changed).toContain('0│stuck');
    expect(reported()).toEqual([...CASES, 'word', 'fails by running out of time']);
  },
);

test('Jest ends without the matchers too', async () => {
  const said = await output('jest/bin/jest.js', ['--runInBand', 'plain.test.js'], JEST);
  expect(said).toContain('2 failed, 2 passed');
  expect(reported()).toEqual(CASES);
});

test('node --test ends on Node 24', async () => {
  const said = await output('.bin/node', ['--test', '--test-reporter=tap', 'node.js']);
  expect(said).toMatch(/# pass 2\n# fail 2/);
  expect(reported()).toEqual(CASES);
});

test('bun test ends', async () => {
  expect(await output('.bin/bun', ['test', './plain.test.js'])).toMatch(/2 pass\s+2 fail/);
});
