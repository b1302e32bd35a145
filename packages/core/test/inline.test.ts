import { Emulator } from '@mullion/emulator';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { App, Box, ManualClock, MemoryDevice, Text, Widget } from '../src/index.ts';
import { seeded } from './seeded.ts';

const numbered = (name, count) => Array.from({ length: count }, (_, index) => `${name} ${index}`);

/** An app on xterm.js, under some lines that the shell has left. */
function inTerminal(root, { width = 20, height = 6, before = [], ...options } = {}) {
  const emulator = new Emulator({ width, height, scrollback: 100_000 });
  const writes = [];
  const output = (text) => {
    writes.push(text);
    emulator.write(text);
  };
  const device = new MemoryDevice({ width, height, output });
  for (const line of before) emulator.write(`${line}\r\n`);

  const clock = new ManualClock();
  const app = new App({ root, device, clock, mode: 'inline', maxFps: Infinity, ...options });
  const done = app.run();
  onTestFinished(() => app.exit());

  function all() {
    app.flush();
    const text = [...emulator.scrollback(), ...emulator.lines()].join('\n').trimEnd();
    return text === '' ? [] : text.split('\n');
  }
  return { app, device, emulator, writes, done, all };
}

describe('print', () => {
  test('puts text, spans and widgets above the app, in order', () => {
    const { app, all, emulator } = inTerminal(new Text({ content: 'live' }), {
      width: 8,
      height: 9,
    });
    app.print('one');
    app.print(['t', { text: 'wo', fg: 'red' }]);
    app.print(new Text({ content: 'three', border: 'round' }));

    expect(all()).toEqual(['one', 'two', '╭──────╮', '│three │', '╰──────╯', 'live']);
    expect([0, 1].map((x) => emulator.cell(x, 1).fg)).toEqual(['default', 'red']);
  });

  test('lets no control through', () => {
    const { app, all, emulator } = inTerminal(new Box(), { width: 40 });
    app.print('a\x1b]0;title\x07b\rc\x9b2J');
    expect(all()).toEqual(['a]0;titlebc2J']);
    expect(emulator.title).toBe('');
  });

  test('sends as much for the thousandth line as for the first', () => {
    const { app, writes } = inTerminal(new Text({ content: 'live' }));
    for (let line = 0; line < 1000; line++) {
      app.print('a line');
      app.flush();
    }
    expect(writes.at(-1)).toBe(writes.at(-999));
  });

  test('waits for the end of a full-screen app', () => {
    const { app, all } = inTerminal(new Text({ content: 'full' }), { mode: 'fullscreen' });
    app.print('later');
    expect(all()).toEqual(['full']);
    app.exit();
    app.print('last');
    expect(all()).toEqual(['later', 'last']);
  });

  test('leaves a widget free to be used again, and throws what it throws', () => {
    const { app, all } = inTerminal(new Box());
    const note = new Text({ content: 'note' });
    app.print(note);
    app.root.add(note);
    expect(all()).toEqual(['note', 'note']);

    const broken = Object.assign(new Widget({ height: 1 }), { draw: () => JSON.parse('') });
    expect(() => app.print(broken)).toThrow(SyntaxError);
    expect(() => app.print(note)).toThrow(/parent|mounted|child/);
    expect(() => app.print(undefined)).toThrow('print: content');
    expect(all()).toEqual(['note', 'note']);
  });
});

test('an app that is taller than the window shows its end, and grows without being erased', () => {
  const text = new Text({ content: numbered('row', 10).join('\n') });
  const { app, all, writes } = inTerminal(text);
  expect(all()).toEqual(numbered('row', 10).slice(4));

  text.content += '\nrow 10';
  expect(all()).toEqual(numbered('row', 11).slice(5));
  expect(writes.at(-1)).not.toContain('\x1b[J');

  app.exit();
  expect(all()).toEqual(numbered('row', 11));
});

test('whatever is printed, grown and shrunk, each line ends up in the terminal once', () => {
  const step = fc.record({
    action: fc.constantFrom('text', 'widget', 'live', 'live', 'dialog', 'handOver'),
    rows: fc.integer({ min: 0, max: 12 }),
    painted: fc.boolean(),
  });
  const window = fc.record({ height: fc.integer({ min: 1, max: 8 }), shell: fc.nat(10) });

  return fc.assert(
    fc.asyncProperty(window, fc.array(step, { maxLength: 20 }), async (given, steps) => {
      const root = new Box();
      const printed = numbered('shell', given.shell);
      const { app, all, writes } = inTerminal(root, { height: given.height, before: printed });
      let live = [];

      for (const [index, { action, rows, painted }] of steps.entries()) {
        const lines = numbered(`${action} 語${index}`, rows);
        const widget = new Box({ children: lines.map((content) => new Text({ content })) });

        if (action === 'live') {
          live = lines;
          root.children = [widget];
        } else if (action === 'handOver') {
          await app.handOver(() => {});
        } else if (action === 'dialog') {
          app.open(widget);
          app.flush();
          app.close(widget);
        } else if (rows > 0) {
          app.print(action === 'text' ? lines.join('\n') : widget);
          printed.push(...lines);
        }
        if (painted) expect(all()).toEqual([...printed, ...live.slice(-given.height)]);
      }

      app.exit();
      expect(all()).toEqual([...printed, ...live]);
      expect(writes.join('')).not.toMatch(/\[[23]J/);
    }),
    seeded(150),
  );
});

test('`interrupted` tells Ctrl+C from any other exit', async () => {
  const { app, device, done } = inTerminal(new Box());
  const seen = [];
  app.on('exit', () => seen.push(app.interrupted));
  device.send('\x03');
  await done;
  expect(app.interrupted).toBe(true);

  app.run();
  const unbind = app.on('beforeExit', (event) => event.preventDefault());
  device.send('\x03');
  expect(app.interrupted).toBe(false);
  unbind();
  app.exit();
  expect([...seen, app.interrupted]).toEqual([true, false, false]);
});

test('GNU screen is sent no link that is too long for it', () => {
  const [short, long] = ['https://a.test/', `https://a.test/${'é'.repeat(400)}`];
  const content = [short, long].map((link) => ({ text: 'link ', link }));
  let sent = '';
  const env = { TERM: 'screen', STY: '1.pts' };
  const device = new MemoryDevice({ env, output: (more) => (sent += more) });
  const app = new App({ root: new Text({ content }), device, mode: 'inline' });
  app.run();
  app.print(content);
  app.exit();

  expect(new Set(sent.match(/https:[^\p{Cc}]*/gu))).toEqual(new Set([short]));
});

describe('copy', () => {
  function copying(text, env) {
    let sent = '';
    const device = new MemoryDevice({ env, output: (more) => (sent += more) });
    return { asked: new App({ root: new Box(), device }).copy(text), sent };
  }

  test('sends OSC 52, in pieces through GNU screen', () => {
    const text = '日本\n'.repeat(100);
    const sequence = `\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`;
    expect(copying(text)).toEqual({ asked: true, sent: sequence });

    const pieces = copying(text, { TERM: 'screen', STY: '1.pts' }).sent.split('\x1b\\');
    expect(pieces.map((piece) => piece.slice(2)).join('')).toBe(sequence);
    expect(pieces.every((piece) => piece.length < 256)).toBe(true);
  });

  test('sends nothing past its limit, or to the Linux console', () => {
    expect(copying('é'.repeat(375_000)).asked).toBe(true);
    expect(copying('é'.repeat(375_001))).toEqual({ asked: false, sent: '' });
    expect(copying('a', { TERM: 'linux' })).toEqual({ asked: false, sent: '' });
  });
});
