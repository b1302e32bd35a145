import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { launch } from 'mullion/testing';
import 'mullion/testing/vitest';
import { expect, onTestFinished, test } from 'vitest';

const cwd = `${import.meta.dirname}/fixtures/testing`;
const node = (file, options) => launch('node', { args: [file], cwd, ...options });
const shell = (script, options) => launch('sh', { args: ['-c', script], cwd, ...options });

function scratchFile(name) {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

test('less is searched, paged and left', async () => {
  const file = scratchFile('numbers');
  writeFileSync(file, Array.from({ length: 200 }, (_, index) => `line ${index}\n`).join(''));
  const term = await launch('less', {
    args: [file],
    width: 20,
    height: 4,
    env: { LESS: '-Ps', LESSHISTFILE: '-' },
  });

  await term.waitForText('line 2');
  await term.type('/line 150\n');
  await term.waitForText('line 152');
  await expect(term).toMatchScreen();

  await term.press('down');
  await term.waitForText('line 153');
  await term.press('q');
  expect(await term.waitForExit()).toEqual({ code: 0, signal: null });
  await expect(term).toBeRestored();
});

test('a blessed app takes keys and clicks', async () => {
  const term = await node('blessed-list.cjs', { width: 24, height: 5, env: { TERM: 'xterm' } });
  await term.waitForText('gamma');
  await term.press('down', 'enter');
  await expect(term).toShowText('chose beta');

  await term.getByText('gamma').click({ count: 2 });
  await expect(term).toShowText('chose gamma');
  await term.press('q');
  expect((await term.waitForExit()).code).toBe(0);
});

test('a program that prints nothing can be typed to', async () => {
  const term = await launch('cat');
  await term.type('hi\n');
  await term.waitForText('hi\nhi');
  await expect(term.getByRole('button').bounds({ timeout: 1 })).rejects.toThrow('role "button"');
});

test('all that a program prints before it exits at once is kept', async () => {
  const term = await shell('printf "\\033]0;Title\\007"; seq 10001 14000; exit 3');
  expect(await term.waitForExit()).toEqual({ code: 3, signal: null });
  const numbers = Array.from({ length: 4000 }, (_, index) => String(10_001 + index));
  expect([...term.scrollback(), ...term.lines()]).toEqual([...numbers, '']);
  expect(term.title).toBe('Title');
});

test('the folder, the environment and the size are as given', async () => {
  const env = { ADDED: 'a b', HOME: undefined };
  const term = await shell('basename "$PWD"; echo "$ADDED|$HOME|"; stty size', {
    env,
    width: 33,
    height: 9,
  });
  await term.waitForExit();
  expect(term.text()).toBe('testing\na b||\n9 33');
});

test('modes that a program leaves on are seen after it', async () => {
  const term = await shell('stty raw; printf "\\033[?25l\\033[?7l\\033[?1002;1006h\\033[>1u"');
  await term.waitForExit();
  expect(term.modes()).toMatchObject({
    raw: true,
    cursorVisible: false,
    autowrap: false,
    mouseTracking: 'drag',
    mouseEncoding: 'sgr',
    kittyFlags: 1,
  });
});

test('a program that cannot start is named', async () => {
  await expect(launch('no-such-program')).rejects.toThrow("Cannot start 'no-such-program'");
});

test('a crash shows in the next failure', async () => {
  const term = await node('run-panel.js');
  await term.press('f4');
  await expect(term.waitForText('never')).rejects.toThrow(/exited with code 1.*a bad handler/s);
});

test.each(['SIGTERM', 'SIGKILL'])('%s is reported', async (signal) => {
  const term = await node('run-panel.js');
  await term.signal(signal);
  expect(await term.waitForExit()).toEqual({ code: null, signal });
});

test('the clock runs unless it is frozen', async () => {
  const term = await node('run-panel.js');
  await term.waitForText(/ticks [1-9]/);
});

async function expectHandshake(term) {
  expect(term.lines()[0]).toBe('no input');
  await term.press('a');
  await term.advance(2000);
  expect(term.lines().slice(0, 2)).toEqual(['a', 'ticks 2 at 12:00:02']);
}

test('an app is reached through npm', async () => {
  await expectHandshake(
    await launch('npm', {
      args: ['start'],
      cwd,
      clock: 'frozen',
      env: { npm_config_update_notifier: 'false' },
    }),
  );
});

test('an app is reached through tsx', async () => {
  await expectHandshake(
    await launch('../../../node_modules/.bin/tsx', {
      args: ['run-panel.js'],
      cwd,
      clock: 'frozen',
    }),
  );
});

test('an app is reached with its stdin on a pipe', async () => {
  await expectHandshake(await shell('echo data | node run-panel.js', { clock: 'frozen' }));
});

test('an app is reached in a bundle with its own copy of Mullion', async () => {
  const outfile = scratchFile('bundle.mjs');
  buildSync({
    entryPoints: [join(cwd, 'run-panel.js')],
    bundle: true,
    format: 'esm',
    platform: 'node',
    outfile,
  });
  await expectHandshake(await node(outfile, { clock: 'frozen' }));
});

test('with the handshake off, nothing is added to the app', async () => {
  const term = await node('run-panel.js', { handshake: 'off' });
  await term.waitForText('no input');
  await term.press('a');
  await term.waitForText(/^a\n/);
  await expect(term.waitForApp({ timeout: 1 })).rejects.toThrow('a Mullion app');
});

test('locators know the row that an inline app starts on', async () => {
  const term = await node('inline.js');
  const host = term.getByLabel('db-2');
  expect((await host.bounds()).y).toBe(5);
  await host.click();
  await expect(host).toShowText('clicked');
});

test('the handshake follows the terminal from app to child to app, and leaves nothing to read', async () => {
  const term = await node('in-turn.js');
  await term.waitForText('waiting');
  await term.signal('SIGUSR2');
  await term.waitForApp();
  expect(term.lines()[0]).toBe('no input');

  await term.press('e');
  await expect(term).toBeRestored();
  await term.waitForText('child');
  await term.type('one\n');
  await term.waitForApp();
  await term.press('x');
  expect(term.lines()[0]).toMatch(/x$/);

  await term.press('q');
  await term.waitForApp();
  await term.press('y');
  expect(term.text()).toBe('second got y');

  await term.press('ctrl+c');
  await term.waitForText('prompt');
  await term.type('two\n');
  await term.waitForExit();
  expect(term.text()).toBe('waiting\nchild\none\nchild got [one]\nprompt\ntwo\nshell got [two]');
});
