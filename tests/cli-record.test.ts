import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from 'mullion/testing';
import 'mullion/testing/vitest';
import { expect, test } from 'vitest';
import { checkout, cli, mullion, run, sandbox, write } from './fixtures/cli/sandbox.ts';

const CONFIG = `export default { test: { server: { deps: { external: ['/dist/'] } } } };`;
const source = (path) => readFileSync(join(checkout, path), 'utf8');

function createProject(files) {
  const cwd = sandbox({
    'package.json': '{ "type": "module" }',
    'vitest.config.js': CONFIG,
    ...files,
  });
  symlinkSync(join(checkout, 'node_modules'), join(cwd, 'node_modules'));
  const read = (path) => readFileSync(join(cwd, path), 'utf8');

  /** Records a program while `work` is done in it. Resolves with the statements of the test. */
  async function record(output, program, work) {
    const args = [cli, 'record', '--output', output, '--', ...program];
    const term = await launch(process.execPath, {
      args,
      cwd,
      width: 64,
      height: 20,
      timeout: 40_000,
    });
    await work(term);
    expect(await term.waitForExit()).toMatchObject({ code: 0 });
    await expect(term).toBeRestored();
    return read(output)
      .split('  });\n\n')[1]
      .replace(/\s+\}\);\n$/, '')
      .trim()
      .split(/\s*\n\s*/);
  }

  const vitest = (env) =>
    run(
      join(checkout, 'node_modules/.bin/vitest'),
      ['run', '--no-cache', '--configLoader=native'],
      {
        cwd,
        env: { CI: 'true', NO_COLOR: '1', ...env },
      },
    );
  return { cwd, read, record, vitest };
}

test('a recorded test reads well, passes at once, and fails when the app changes', {
  timeout: 180_000,
}, async () => {
  const { cwd, record, vitest } = createProject({
    'main.ts': source('templates/form/src/main.ts'),
  });

  const steps = await record(
    'test/form.test.ts',
    ['node', '--import', 'tsx', 'main.ts'],
    async (term) => {
      await term.waitForText('New service');
      await term.type("it's `x`\\");
      await term.getByText('internet').click();
      await term.press('enter');
    },
  );
  expect(steps).toEqual([
    expect.stringMatching(/^await term.waitForText/),
    "await term.type('it\\'s `x`\\\\');",
    "await term.getByText('internet').click();",
    'await expect(term).toMatchScreen();',
    "await term.press('enter');",
    'expect(await term.waitForExit()).toEqual({ code: 0, signal: null });',
    'await expect(term).toMatchScreen();',
  ]);
  expect(await vitest()).toMatchObject({ status: 0 });

  write(cwd, {
    'main.ts': source('templates/form/src/main.ts').replace('New service', 'Old service'),
    'test/form.test.ts': readFileSync(join(cwd, 'test/form.test.ts'), 'utf8').replace(
      'toMatchScreen()',
      'toMatchScreen({ timeout: 0 })',
    ),
  });
  expect((await vitest()).stderr).toContain('does not match');
});

test('secrets, timers, running figures and other programs are recorded so that they repeat', {
  timeout: 240_000,
}, async () => {
  const { cwd, read, record, vitest } = createProject({
    'login.js': source('tests/fixtures/testing/login.js'),
    'timer.js': `import { App, Text } from 'mullion';
      const app = new App({ root: new Text({ content: 'Waiting' }) });
      app.after(300, () => { app.root.content = 'Rung'; });
      await app.run();`,
    'stars.js': `process.stdin.setRawMode(true).on('data', (key) => key[0] === 13 ? process.exit() : process.stdout.write('*'));
      process.stdout.write('Who goes there? ');`,
    'live.js': `import { App } from 'mullion';
      import { Gauge } from 'mullion/widgets';
      const app = new App({ root: new Gauge({ label: 'Load', value: Math.random() * 100 }) });
      app.every(60_000, () => {});
      await app.run();`,
    'count.js': `let n = 0;
      setInterval(() => process.stdout.write('\\rSeen ' + ++n + ' times'), 100);`,
  });

  const login = await record('login.test.js', ['node', 'login.js'], async (term) => {
    await term.waitForText('Sign in');
    await term.type('ada\thuntx');
    await term.press('backspace');
    await term.type('er2');
    await term.press('f1');
    await term.waitForText('Got hunter2');
    await term.press('escape');
  });
  expect(login).toContain('await term.type(process.env.PASSWORD);');

  const script =
    'printf "Name: "; read name; stty -echo; printf "PIN: "; read pin; echo; echo "Hello $name"';
  const shell = await record('shell.test.js', ['sh', '-c', script], async (term) => {
    await term.waitForText('Name:');
    await term.type('ada\n');
    await term.waitForText('PIN:');
    await term.type('908172\n');
  });
  expect(shell.slice(0, 5)).toEqual([
    "await term.waitForText('Name:');",
    "await term.type('ada');",
    "await term.press('enter');",
    "await term.waitForText('PIN:');",
    'await term.type(process.env.PIN);',
  ]);

  await record('stars.test.js', ['node', 'stars.js'], async (term) => {
    await term.waitForText('there?');
    await term.type('swordfish\n');
  });

  const timer = await record('timer.test.js', ['node', 'timer.js'], async (term) => {
    await term.waitForText('Rung');
    await term.press('ctrl+]');
  });
  expect(timer).toEqual(['await term.advance(300);', 'await expect(term).toMatchScreen();']);

  const count = await record('count.test.js', ['node', 'count.js'], async (term) => {
    await term.waitForText(/Seen \d\d/);
    await term.press('ctrl+]');
  });
  expect(count).toEqual(['await expect(term).toMatchScreen({ mask: [/Seen *\\d[\\d.,:]*/] });']);

  const live = await record('live.test.js', ['node', 'live.js'], async (term) => {
    await term.waitForText('Load');
    await term.press('ctrl+c');
  });
  expect(live).toContain("await expect(term.getByLabel('Load')).toBeOnScreen();");

  const snapshots = readdirSync(join(cwd, '__snapshots__'));
  const written = snapshots.map(
    (name) => read(`__snapshots__/${name}`) + read(name.replace('.snap', '')),
  );
  expect(written).toHaveLength(6);
  expect(written.join()).not.toMatch(/hunt|908172|sword/);

  const { status, stderr } = await vitest({
    PASSWORD: 'another one',
    PIN: '1',
    WHO_GOES_SECRET: 'abc',
  });
  expect(status, stderr).toBe(0);
});

test.each(['app.test.ts', '__snapshots__/app.test.ts.snap'])(
  'nothing is run if %s exists',
  async (path) => {
    const cwd = sandbox({ [path]: 'mine' });
    const { status, stderr } = await mullion(
      ['record', '-o', 'app.test.ts', '--', 'touch', 'started'],
      { cwd },
    );

    expect(status).toBe(1);
    expect(stderr).toContain(`${path} exists already`);
    expect(readFileSync(join(cwd, path), 'utf8')).toBe('mine');
    expect(existsSync(join(cwd, 'started'))).toBe(false);
  },
);

test('a name that is taken during the recording is left alone, and the test gets another', async () => {
  const cwd = sandbox();
  const args = [cli, 'record', '-o', 'a.test.js', '--', 'sh', '-c', 'echo mine > a.test.js'];
  await (await launch(process.execPath, { args, cwd })).waitForExit();

  expect(readFileSync(join(cwd, 'a.test.js'), 'utf8')).toBe('mine\n');
  expect(readdirSync(cwd).join()).toMatch(/a-\d+\.test\.js/);
});
