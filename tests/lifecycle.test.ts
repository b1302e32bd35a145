import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { launch } from 'mullion/testing';
import 'mullion/testing/vitest';
import { describe, expect, test } from 'vitest';

const APP = join(import.meta.dirname, 'fixtures/core/lifecycle.js');
const TAKEN = {
  alternateScreen: true,
  cursorVisible: false,
  raw: true,
  mouseTracking: 'any',
  bracketedPaste: true,
  kittyFlags: 5,
};

/** With no handshake, the process is just as users run it. */
async function run(command, args, options) {
  const env = { NODE: process.execPath, APP, PS1: '$ ', HISTFILE: '/dev/null', ...options?.env };
  return launch(command, { args, width: 60, height: 24, handshake: 'off', ...options, env });
}

async function started(launching) {
  const term = await launching;
  await term.waitFor(() => term.modes().kittyFlags === 5);
  return term;
}

const app = (args = [], options) => started(run(process.execPath, [APP, ...args], options));
const script = (text, options) => run('sh', ['-c', text], options);

describe('the terminal is given back', () => {
  test.each([
    ['app.exit()', 'q', 0],
    ['Ctrl+C', 'ctrl+c', 0],
    ['process.exit()', 'x', 3],
  ])('on %s', async (_, key, code) => {
    const term = await app();
    expect(term.modes()).toMatchObject(TAKEN);
    await term.press(key);
    expect(await term.waitForExit()).toMatchObject({ code });
    await expect(term).toBeRestored();
    expect(term.text()).toBe('');
  });

  test.each([
    ['a timer', ['t']],
    ['a handler', ['h']],
    ['a rejected promise', ['r']],
    ['draw', ['d', 'q']],
  ])('before an error from %s is printed', async (_, keys) => {
    const term = await app([], { height: 50 });
    await term.press(...keys);
    expect(await term.waitForExit()).toMatchObject({ code: 1 });
    await expect(term).toBeRestored();
    expect(term.text()).toContain('Error: boom');
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
    'on %s, which still ends the process',
    async (signal) => {
      const term = await app();
      await term.signal(signal);
      expect(await term.waitForExit()).toMatchObject({ signal });
      await expect(term).toBeRestored();
    },
  );

  test('with no mouse report left for the shell', async () => {
    const term = await started(
      script('"$NODE" "$APP"; echo over; read line; echo "shell got [$line]"'),
    );
    await term.write(`q${'\x1b[<35;5;5M'.repeat(3000)}`);
    await term.waitForText('over');
    await term.type('ls\n');
    await term.waitForExit();
    expect(term.text()).toBe('over\nls\nshell got [ls]');
  });

  test('with no reply to a query left for the shell, when it quits at once', async () => {
    const term = await script(
      '"$NODE" "$APP" brief; echo over; read line; echo "shell got [$line]"',
    );
    await term.waitForText('over');
    await term.type('ls\n');
    await term.waitForExit();
    expect(term.text()).toBe('over\nls\nshell got [ls]');
    await expect(term).toBeRestored();
  });
});

describe('suspending', () => {
  test.each([
    ['Ctrl+Z', (term) => term.press('ctrl+z')],
    [
      'SIGTSTP',
      (term) => process.kill(Number(spawnSync('pgrep', ['-P', term.pid]).stdout), 'SIGTSTP'),
    ],
  ])('on %s gives the terminal back, and fg takes it again at its new size', async (_, suspend) => {
    const term = await run('bash', ['--norc', '--noediting', '-i']);
    await term.type('"$NODE" "$APP"\n');
    await started(term);

    await suspend(term);
    await term.waitForText(/Stopped/);
    await expect(term).toBeRestored();

    await term.resize({ width: 30, height: 10 });
    await term.type('fg\n');
    await started(term);
    await term.waitFor(() => term.lines()[9] === `└${'─'.repeat(28)}┘`);
    expect(term.modes()).toMatchObject(TAKEN);
  });
});

describe('handing over', () => {
  test.each([
    ['blocking', 'e'],
    ['running', 'E'],
  ])('to a %s child gives it every key', async (_, key) => {
    const term = await app();
    await term.press(key);
    await term.waitForText('editing');
    await expect(term).toBeRestored();

    await term.type('quit x\n');
    await term.waitForText('back');
    await started(term);
    expect(term.modes()).toMatchObject(TAKEN);

    await term.press('q');
    await term.waitForExit();
    expect(term.text()).toBe('editing\nquit x\ngot quit x');
  });

  test.each([
    ['blocking', 'e'],
    ['running', 'E'],
  ])('Ctrl+C ends a %s child and not the app', async (_, key) => {
    const term = await app();
    await term.press(key);
    await term.waitForText('editing');
    await term.press('ctrl+c');
    await term.waitForText('back');
    await term.press('x');
    expect(await term.waitForExit()).toMatchObject({ code: 3 });
  });
});

describe('the screen', () => {
  const box = (width, height, ...rows) => [
    `┌${'─'.repeat(width - 2)}┐`,
    ...Array.from({ length: height - 2 }, (_, y) => `│${(rows[y] ?? '').padEnd(width - 2)}│`),
    `└${'─'.repeat(width - 2)}┘`,
  ];

  test('does not scroll with its last cell set, and is interactive under CI', async () => {
    const term = await app([], { env: { CI: 'true' } });
    expect(term.lines()).toEqual(box(60, 24, 'row 0'));
  });

  test('is whole after a quick resize and back', async () => {
    const term = await app([], { width: 80 });
    await Promise.all([
      term.resize({ width: 40, height: 10 }),
      term.resize({ width: 80, height: 24 }),
    ]);
    await expect.poll(() => term.lines(), { timeout: 15_000 }).toEqual(box(80, 24, 'row 0'));
  });

  test('stays whole while the process prints, and the messages follow', async () => {
    const term = await app();
    await term.press('p');
    await term.waitForText('printed');
    expect(term.lines()).toEqual(box(60, 24, 'printed'));

    await term.press('q');
    await term.waitForExit();
    expect(term.text()).toMatch(/^logged\nwritten\ncomplained\n.*Warning: warned/);
  });

  test('takes its size from the environment where the terminal has none', async () => {
    const term = await started(
      script('stty cols 0 rows 0; COLUMNS=20 LINES=4 exec "$NODE" "$APP"'),
    );
    expect(term.text().split('\n')).toEqual(box(20, 4, 'row 0'));
  });

  describe('inline', () => {
    test('grows under what was there, takes clicks, and stays with its last change', async () => {
      const term = await started(
        script('printf "before\\nprompt"; "$NODE" "$APP" inline; echo after'),
      );
      await term.press('g');
      await term.waitForText('three');
      expect(term.text().split('\n')).toEqual([
        'before',
        'prompt',
        ...box(60, 5, 'one', 'two', 'three'),
      ]);

      await term.click({ x: 4, y: 3 });
      await term.waitForText('clicked 4,1');
      await term.press('l');
      await term.waitForExit();
      expect(term.text().split('\n')).toEqual(['before', 'prompt', ...box(60, 3, 'last'), 'after']);
      await expect(term).toBeRestored();
    });

    test('prints messages above itself', async () => {
      const term = await app(['inline']);
      await term.press('p');
      await term.waitForText('printed');
      expect(term.text()).toMatch(
        /^logged\nwritten\ncomplained\n.*Warning: warned[^┌]*\n┌─+┐\n│printed +│\n└─+┘$/,
      );
    });

    test('taller than the terminal shows its end, and the scrollback is kept', async () => {
      const term = await started(script('seq 40; exec "$NODE" "$APP" inline 30'));
      expect(term.lines()).toEqual(
        box(60, 32, ...Array.from({ length: 30 }, (_, row) => `row ${row}`)).slice(-24),
      );

      await term.press('g');
      await term.waitForText('three');
      expect(term.scrollback()).toEqual(Array.from({ length: 40 }, (_, line) => `${line + 1}`));
    });

    test('leaves no fragment when the terminal narrows', async () => {
      const term = await started(script('echo before; exec "$NODE" "$APP" inline'));
      await term.resize({ width: 25, height: 24 });
      await expect
        .poll(() => term.text().split('\n'), { timeout: 15_000 })
        .toEqual(['before', ...box(25, 3, 'row 0')]);
    });
  });
});

describe('pipes', () => {
  const env = { PATH: process.env.PATH, COLUMNS: '9', LINES: '3' };
  const FRAME = '┌───────┐\n│row 0  │\n└───────┘\n';

  test('a pipe gets one plain frame', () => {
    expect(spawnSync(process.execPath, [APP], { env, encoding: 'utf8' })).toMatchObject({
      status: 0,
      stdout: FRAME,
      stderr: '',
    });
  });

  test('an inline app is written whole, however tall', () => {
    expect(
      spawnSync(process.execPath, [APP, 'inline', '30'], { env, encoding: 'utf8' }).stdout,
    ).toContain('row 29');
  });

  test('a dumb terminal gets the same', async () => {
    const term = await run(process.execPath, [APP], { width: 9, height: 3, env: { TERM: 'dumb' } });
    await term.waitForExit();
    expect(term.output()).toBe(FRAME.replaceAll('\n', '\r\n'));
  });

  test('with data on stdin, keys come from the terminal', async () => {
    const term = await started(script('echo x | "$NODE" "$APP" stdin'));
    await term.waitForText('read x');
    await term.press('q');
    expect(await term.waitForExit()).toMatchObject({ code: 0 });
    await expect(term).toBeRestored();
  });

  test('a reader that has gone ends the app quietly', async () => {
    const child = spawn(process.execPath, [APP], { env });
    child.stdout.destroy();
    const [errors, [code]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    expect({ errors, code }).toEqual({ errors: [], code: 0 });
  });
});
