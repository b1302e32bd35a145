import { Emulator } from '@mullion/emulator';
import { describe, expect, onTestFinished, test } from 'vitest';
import { App, Box, ManualClock, MemoryDevice, renderToString, Text } from '../src/index.ts';

const SCREEN = { layer: 'screen' };
const text = (content, options) => new Text({ content, ...options });

/** An app on xterm.js, under a line that the shell has left. */
function inTerminal(root, mode) {
  const emulator = new Emulator({ width: 20, height: 4, scrollback: 100 });
  const device = new MemoryDevice({ width: 20, height: 4, output: (out) => emulator.write(out) });
  emulator.write('$ app\r\n');

  const app = new App({ root, device, mode, clock: new ManualClock(), maxFps: Infinity });
  void app.run();
  onTestFinished(() => app.exit());

  function lines() {
    app.flush();
    return emulator.lines().join('\n').trimEnd().split('\n');
  }
  return { app, device, emulator, lines };
}

describe('a screen', () => {
  test('hides what is under it, which gets no keys, and comes back with its changes and its focus', async () => {
    const under = text('under', { focusable: true });
    const pressed = [];
    under.bind('d', () => pressed.push('under'), { description: 'delete' });
    const { app, lines } = inTerminal(new Box({ children: [text('top'), under] }));

    const over = text('over');
    const closed = app.open(over, SCREEN);
    under.content = 'changed';
    app.press('d');
    expect(lines()).toEqual(['over']);
    expect(over.bounds).toMatchObject({ width: 20, height: 4 });
    expect([pressed, app.bindings(), app.shows(under)]).toEqual([[], [], false]);
    expect(app.describe().children).toHaveLength(1);

    app.close(over, 42);
    expect(await closed).toBe(42);
    expect(lines()).toEqual(['top', 'changed']);
    expect(app.focused).toBe(under);
  });

  test('goes over another, and has dialogs of its own', () => {
    const { app, lines } = inTerminal(text('base'));
    app.open(text('first'), SCREEN);
    app.open(text('second'), SCREEN);
    app.open(text('ask'));
    expect(lines()).toEqual(['second', '        ask']);

    for (const shown of ['second', 'first', 'base']) {
      app.press('escape');
      expect(lines()).toEqual([shown]);
    }
  });

  test('takes an inline app to the alternate screen, and prints what waited when it is back', () => {
    const { app, lines, emulator } = inTerminal(text('live'), 'inline');
    const over = text('a\nb\nc\nd');
    app.open(over, SCREEN);
    app.print('early');
    expect(lines()).toEqual(['a', 'b', 'c', 'd']);
    app.print('late');
    expect(lines()).toEqual(['a', 'b', 'c', 'd']);

    app.close(over);
    expect(lines()).toEqual(['$ app', 'early', 'late', 'live']);
    expect(emulator.scrollback()).toEqual([]);
  });

  test('leaves the frame of an inline app behind, if that ends under it', () => {
    const { app, lines } = inTerminal(text('live'), 'inline');
    app.open(text('over'), SCREEN);
    expect(lines()).toEqual(['over']);
    app.print('said');
    app.exit();
    expect(lines()).toEqual(['$ app', 'said', 'live']);
  });
});

test('a binding acts, and is listed, only while its `when` holds', () => {
  const { app } = inTerminal(text(''));
  let holds = false;
  let count = 0;
  app.bind(['x', 'g g'], () => count++, { description: 'count', when: () => holds });

  for (const key of 'xgg') app.press(key);
  expect([count, app.bindings().length]).toEqual([0, 0]);
  holds = true;
  for (const key of 'xgg') app.press(key);
  expect([count, app.bindings().length]).toEqual([2, 1]);
});

test.each([
  [['left'], undefined, ['│ab']],
  [['top', 'bottom'], undefined, ['────────', 'ab', '────────']],
  [['top', 'left'], 'T', ['╭─ T ───', '│ab']],
  [['bottom'], 'T', ['T', 'ab', '────────']],
  [[], undefined, ['ab']],
])('a border on the sides %j takes room only there', (borderSides, title, expected) => {
  const widget = text('ab', { border: 'round', borderSides, title });
  expect(renderToString(widget, { width: 8 }).trimEnd().split('\n')).toEqual(expected);
});
