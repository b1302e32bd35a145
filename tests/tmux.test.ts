import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Emulator } from '@mullion/emulator';
import { App, MemoryDevice } from 'mullion';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { busyScreen } from './fixtures/core/busy-screen.js';
import { HEIGHTS, PRINTED } from './inline-lines.ts';
import { looks } from './looks.ts';

const SIZE = { width: 60, height: 24 };
const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 10 });

beforeEach(({ skip }) => skip(spawnSync('tmux', ['-V']).status !== 0, 'tmux is not installed'));

/** Runs a fixture in a tmux server of its own, from a script in which `"$@"` stands for it. */
function inTmux(fixture, { args = [], script = 'echo before; "$@"; echo after; cat' } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-'));
  const env = { PATH: process.env.PATH, LANG: 'C.UTF-8', COLORTERM: 'truecolor' };
  const tmux = (...words) =>
    execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', join(folder, 'socket'), ...words], {
      env,
      encoding: 'utf8',
    });

  const program = [process.execPath, join(import.meta.dirname, 'fixtures/core', fixture), ...args];
  const size = ['-x', SIZE.width, '-y', SIZE.height];
  tmux('new-session', '-d', '-c', folder, ...size, 'sh', '-c', script, 'sh', ...program);
  onTestFinished(() => {
    tmux('kill-session');
    rmSync(folder, { recursive: true });
  });

  return { tmux, folder, lines: () => tmux('capture-pane', '-p').trimEnd().split('\n') };
}

/** tmux's own account of its cells, read back through an emulator. It leaves out erased cells at the ends of rows. */
function cellsOf(tmux) {
  const emulator = new Emulator(SIZE);
  emulator.write(
    tmux('capture-pane', '-p', '-e', '-N').replace(/\n$/, '').replaceAll('\n', '\r\n'),
  );
  return emulator;
}

test('tmux shows each frame as it was painted, and is given back as it was', async () => {
  const { tmux, lines } = inTmux('busy-app.js');
  const model = new App({ root: busyScreen(), device: new MemoryDevice(SIZE) });
  model.run();
  onTestFinished(() => model.exit());

  for (let step = 0; step < 20; step++) {
    await eventually(lines).toEqual(model.screen.lines());
    expect(looks(cellsOf(tmux), SIZE.height - 1)).toEqual(looks(model.screen, SIZE.height - 1));

    tmux('send-keys', 'n');
    model.press('n');
    model.flush();
  }

  tmux('send-keys', 'q');
  await eventually(lines).toEqual(['before', 'after']);
  expect(
    tmux(
      'display',
      '-p',
      '#{alternate_on} #{cursor_flag} #{wrap_flag} #{mouse_any_flag} #{mouse_sgr_flag}',
    ),
  ).toBe('0 1 1 0 0\n');
});

test("tmux's keys and pastes arrive under their names", async () => {
  const keys = {
    Up: 'up',
    'C-Left': 'ctrl+left',
    'M-x': 'alt+x',
    'S-F5': 'shift+f5',
    F1: 'f1',
    F12: 'f12',
    BTab: 'shift+tab',
    BSpace: 'backspace',
    DC: 'delete',
    Home: 'home',
    End: 'end',
    NPage: 'pagedown',
    'C-Space': 'ctrl+space',
    한: '한',
    Enter: 'enter',
  };
  const { tmux, lines } = inTmux('echo-input.js');
  await eventually(lines).toEqual(['ready']);

  tmux('send-keys', ...Object.keys(keys));
  tmux('set-buffer', 'q\nq');
  tmux('paste-buffer', '-p');
  tmux('send-keys', 'Escape');
  await eventually(lines).toEqual(['ready', ...Object.values(keys), 'paste "q\\nq"', 'escape']);
});

test('an app ends quietly when its terminal goes away without a signal', async () => {
  const { tmux, lines, folder } = inTmux('lifecycle.js', {
    script: `trap '' HUP; "$@" 2>errors; echo $? >status`,
  });
  await eventually(() => lines()[1]).toContain('row 0');

  // This closes the pane's pty, and gives the pane a new one.
  tmux('respawn-pane', '-k', 'cat');
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  await eventually(() => read('status')).toBe('0\n');
  expect(read('errors')).toBe('');
});

test('an inline app leaves no fragment and loses no line when tmux narrows', async () => {
  // tmux makes room for rewrapped rows by pushing as many into its history, out of any program's reach.
  const earlier = Array.from({ length: 15 }, (_, line) => `line ${line}`);
  const { tmux, lines } = inTmux('lifecycle.js', {
    args: ['inline'],
    script: `echo '${earlier.join('\n')}'; "$@"`,
  });
  await eventually(() => lines().length).toBe(earlier.length + 3);

  tmux('resize-window', '-x', '12');
  const history = () => tmux('capture-pane', '-p', '-S', '-').trimEnd().split('\n');
  await eventually(history).toEqual([...earlier, '┌──────────┐', '│row 0     │', '└──────────┘']);
});

test('an inline app that has grown above its input leaves no copies when tmux narrows', async () => {
  const { tmux, lines } = inTmux('inline.js', { args: ['growing'], script: 'seq 30; "$@"' });
  await eventually(() => lines().at(-1)).toMatch(/^╰/);
  for (const row of ['reply 0', 'reply 1', 'reply 2']) {
    tmux('send-keys', 'F2');
    await eventually(lines).toContain(row);
  }

  tmux('resize-window', '-x', '25');
  await eventually(lines).toContain(`╭${'─'.repeat(23)}╮`);
  const history = tmux('capture-pane', '-p', '-S', '-').trimEnd().split('\n');
  expect(history.slice(28, -3)).toEqual(['29', '30', 'reply 0', 'reply 1', 'reply 2']);
});

test.each(['on', 'external'])(
  'a drag puts the text in a buffer of tmux, with set-clipboard %s',
  async (setting) => {
    const { tmux, lines } = inTmux('two-panels.js');
    tmux('set-option', '-s', 'set-clipboard', setting);
    await eventually(() => lines()[1]).toContain('one 日本語');

    tmux('send-keys', '-l', '\x1b[<0;6;2M\x1b[<32;30;3M\x1b[<0;30;3m');
    const buffers = () => tmux('list-buffers', '-F', '#{buffer_size}');
    await eventually(buffers).not.toBe('');
    expect(tmux('show-buffer')).toBe('日本語 two three');
  },
);

test("an inline app leaves each of its lines in tmux's history once", async () => {
  const { tmux } = inTmux('inline.js', {
    args: ['printing', ...HEIGHTS],
    script: '"$@"; echo after; cat',
  });
  const history = () => tmux('capture-pane', '-p', '-S', '-').trimEnd().split('\n');
  await eventually(history).toEqual([...PRINTED, 'after']);
});
