// A script stands in for the package manager here. package.test.ts runs the real one.
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { launch } from 'mullion/testing';
import { expect, test } from 'vitest';
import 'mullion/testing/vitest';
import { cli, mullion, sandbox, succeed } from './fixtures/cli/sandbox.ts';

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The environment in which `name` is the package manager, and does what a shell script says. */
function managedBy(name, script) {
  const bin = sandbox({ [name]: `#!/bin/sh\nmkdir node_modules\n${script}\n` });
  return { PATH: bin + delimiter + process.env.PATH, npm_config_user_agent: `${name}/9.0.0` };
}

test('without a terminal it asks nothing, and makes the dashboard', async () => {
  const cwd = sandbox();
  const { status, stdout } = await mullion(['create', 'app', '--no-install'], { cwd });

  expect(status).toBe(0);
  expect(stdout).toMatch(/dashboard template.*cd app\n {2}npm install\n {2}npm start/s);
  expect(readdirSync(join(cwd, 'app'))).toEqual(
    '.gitignore README.md build.mjs package.json src test tsconfig.json vendor vitest.config.ts'.split(
      ' ',
    ),
  );
});

test('the project keeps a tarball of this copy, which has nothing to build', async () => {
  const cwd = sandbox();
  await mullion(['create', '.', '--no-install'], { cwd });
  const spec = manifestOf(cwd).dependencies.mullion;
  expect(spec).toMatch(/^file:vendor\/mullion-.+\.tgz$/);

  await succeed('tar', ['-xzf', spec.slice('file:'.length)], { cwd });
  expect(readFileSync(join(cwd, 'package/dist/cli.js'))).toEqual(readFileSync(cli));
  expect(manifestOf(join(cwd, 'package'))).not.toHaveProperty('scripts');

  const manual = readdirSync(join(cwd, 'package/docs'));
  expect(manual).toContain('README.md');
  expect(manual).not.toContain('pictures');
});

test('--from takes a URL, a folder or a tarball', async () => {
  const cwd = sandbox({ 'fork/package.json': '{}', 'fork.tgz': 'an archive' });
  const specFrom = async (from, dir) => {
    await mullion(['create', dir, '--no-install', '--from', from], { cwd });
    return manifestOf(join(cwd, dir)).dependencies.mullion;
  };

  expect(await specFrom('git+file:///srv/mullion#v1', 'a')).toBe('git+file:///srv/mullion#v1');
  expect(await specFrom('fork', 'b')).toBe(`file:${cwd}/fork`);
  expect(await specFrom('./fork.tgz', 'c')).toBe('file:vendor/mullion.tgz');
  expect(readFileSync(join(cwd, 'c/vendor/mullion.tgz'), 'utf8')).toBe('an archive');
});

test.each([
  [`Zoë's "Café" $(date)`, 'zoes-cafe-date'],
  ['nested/deeper/My App', 'my-app'],
  ['-dash', 'dash'],
  ['_.hidden', 'hidden'],
  ['日本語', 'app'],
  ['mullion', 'mullion-app'],
  ['http', 'http-app'],
])('the folder %s gets the name %s, and a cd that can be pasted', async (dir, name) => {
  const cwd = sandbox();
  const { stdout } = await mullion(['create', '--no-install', '--', dir], { cwd });
  const [cd] = /cd .*/.exec(stdout);

  expect(manifestOf(join(cwd, dir)).name).toBe(name);
  expect(await succeed('sh', ['-c', `${cd} && pwd`], { cwd })).toBe(`${join(cwd, dir)}\n`);
});

test.each(['README.md', 'src/main.ts', 'package-lock.json', 'node_modules/mine'])(
  'it writes nothing where %s is in the way',
  async (path) => {
    const cwd = sandbox({ [path]: 'mine' });
    const { status, stderr } = await mullion(['create', '.'], { cwd, env: managedBy('npm', '') });

    expect(status).toBe(1);
    expect(stderr).toContain('exists already');
    expect(readdirSync(cwd)).toEqual([path.split('/')[0]]);
    expect(readFileSync(join(cwd, path), 'utf8')).toBe('mine');
  },
);

test('it does not write through a link that leads nowhere', async () => {
  const cwd = sandbox();
  symlinkSync('elsewhere', join(cwd, 'README.md'));

  expect((await mullion(['create', '.', '--no-install'], { cwd })).status).toBe(1);
  expect(readdirSync(cwd)).toEqual(['README.md']);
});

test.each([
  ['pnpm', 'pnpm test'],
  ['yarn', 'yarn test'],
  ['bun', 'bun run test'],
])('it follows %s', async (name, testCommand) => {
  const cwd = sandbox();
  const env = managedBy(name, 'echo "doing $1"');
  const { stdout } = await mullion(['create', 'app'], { cwd, env });
  const readme = readFileSync(join(cwd, 'app/README.md'), 'utf8');

  expect(stdout).toContain(`Installing with ${name}...\n  doing install\n`);
  expect(stdout).toContain(testCommand);
  expect(readme).toContain(`\`${testCommand}\``);
  expect(readme).toContain(`\`${name} run test:update\``);
  expect(readme).not.toContain('`npm');
  expect(readme).toContain('on the npm registry');
});

test('a failed install leaves only what was there, and says why', async () => {
  const cwd = sandbox({ 'notes.txt': 'mine', 'src/old.ts': 'mine' });
  const script = 'touch package-lock.json; echo "npm error code X\nnpm error disk full"; exit 1';
  const { status, stderr } = await mullion(['create', '.'], { cwd, env: managedBy('npm', script) });

  expect(status).toBe(1);
  expect(stderr).toBe('mullion: npm install failed: disk full. Nothing was left behind.\n');
  expect(readdirSync(cwd, { recursive: true }).sort()).toEqual(['notes.txt', 'src', 'src/old.ts']);
});

test('a package manager that is not there leaves nothing', async () => {
  const cwd = sandbox();
  const { stderr } = await mullion(['create', 'a/b'], { cwd, env: { PATH: sandbox() } });

  expect(stderr).toContain('npm could not be started');
  expect(readdirSync(cwd)).toEqual([]);
});

test.each([
  ['Ctrl+C', (term) => term.press('ctrl+c'), 130],
  ['SIGTERM', (term) => term.signal('SIGTERM'), 143],
])('%s during the install stops all of it, and leaves nothing', async (_, stop, code) => {
  const cwd = sandbox();
  // The install ends only when the process that it has started does.
  const env = managedBy('npm', 'tail -f /dev/null & echo compiling; wait');
  const term = await launch('node', { args: [cli, 'create', 'a/b', '--yes'], cwd, env });
  await term.waitForText('compiling');
  expect(existsSync(join(cwd, 'a/b/node_modules'))).toBe(true);
  await stop(term);

  expect(await term.waitForExit()).toMatchObject({ code });
  expect(term.text()).toContain('Cancelled. Nothing was left behind.');
  expect(readdirSync(cwd)).toEqual([]);
  await expect(term).toBeRestored();
});

test('in a terminal it asks for the folder and the template', async () => {
  const cwd = sandbox();
  const term = await launch('node', { args: [cli, 'create'], cwd, env: managedBy('npm', '') });
  await term.waitForText('? Folder');
  await term.type('my app\n');
  await term.waitForText('? Template');
  await term.press('down', 'enter');

  expect(await term.waitForExit()).toMatchObject({ code: 0 });
  expect(term.lines().slice(0, 2)).toEqual(['✓ Folder my app', '✓ Template minimal']);
  expect(readFileSync(join(cwd, 'my app/src/main.ts'), 'utf8')).toContain('Count');
  await expect(term).toBeRestored();
});

test('Ctrl+C at a question makes nothing', async () => {
  const cwd = sandbox();
  const term = await launch('node', { args: [cli, 'create', 'app'], cwd });
  await term.waitForText('? Template');
  await term.press('ctrl+c');

  expect(await term.waitForExit()).toMatchObject({ code: 130 });
  expect(readdirSync(cwd)).toEqual([]);
});
