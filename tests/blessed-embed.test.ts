import { PassThrough } from 'node:stream';
import blessed from 'blessed';
import { Box, type KeyEvent, type Point, Text, type View, Widget } from 'mullion';
import { BlessedHost, embed } from 'mullion/blessed';
import { expect, onTestFinished, test, vi } from 'vitest';

/** The least that a text input does. */
class Field extends Widget {
  text = '';

  constructor() {
    super({ height: 1, focusable: true });
    this.on('key', (event: KeyEvent) => {
      if (event.text === '') return;

      this.text += event.text;
      this.invalidate();
      event.stopPropagation();
    });
  }

  override draw(view: View): void {
    view.write(this.text);
  }

  override caret(): Point {
    return { x: this.text.length, y: 0 };
  }
}

function blessedApp(columns = 12, rows = 4) {
  const input = new PassThrough();
  const output = Object.assign(new PassThrough().resume(), { columns, rows, isTTY: true });
  const screen = blessed.screen({
    input,
    output,
    terminal: '/dev/null/xterm-256color',
    forceUnicode: true,
  });
  onTestFinished(() => screen.destroy());

  const cells = () => (screen as unknown as { lines: [number, string][][] }).lines;
  return {
    screen,
    output,
    cells,
    lines: () =>
      cells().map((row) =>
        row
          .map(([, text]) => text)
          .join('')
          .trimEnd(),
      ),
    send(...inputs: string[]) {
      for (const each of inputs) input.emit('data', Buffer.from(each));
    },
  };
}

test("it shows widgets inside the box's border, and follows the box's size", () => {
  const { screen, output, lines } = blessedApp();
  const text = new Text({ content: 'up', textAlign: 'right' });
  embed(text, { parent: screen, left: '50%', height: 3, border: 'line' });
  screen.render();
  expect(lines()).toEqual(['      ┌────┐', '      │  up│', '      └────┘', '']);

  output.columns = 16;
  output.emit('resize');
  expect(lines()[1]).toBe('        │    up│');
});

test('setting a property renders the screen', async () => {
  const { screen, lines } = blessedApp();
  const text = new Text({ content: 'old' });
  embed(text, { parent: screen });
  screen.render();

  text.content = 'new';
  await vi.waitFor(() => expect(lines()[0]).toBe('new'), 30_000);
});

test("colours are blessed's nearest, and default ones are the box's", () => {
  const { screen, cells } = blessedApp();
  const content = [
    { text: 'a', fg: 'brightRed', bold: true },
    { text: 'b', bg: '#5f87af' },
  ] as const;
  embed(new Text({ content }), { parent: screen, style: { fg: 'green', bg: 'blue' } });
  screen.render();

  const unpack = ([bits]: [number, string]) => [bits >> 18, (bits >> 9) & 511, bits & 511];
  expect(cells()[0]!.slice(0, 2).map(unpack)).toEqual([
    [1, 9, 4],
    [0, 2, 67],
  ]);
});

test('widgets get keys first, and the screen gets those that they leave', () => {
  const { screen, send } = blessedApp();
  const field = new Field();
  const seen: string[] = [];
  screen.key(['q', 'C-c', 'escape', 'enter'], (_, key) => seen.push(key.full));
  embed(field, { parent: screen, top: 1, left: 2 });

  send('q', '🚀', '\x03', '\x1b', '\r', 'x');
  screen.render();
  expect([field.text, seen]).toEqual(['q🚀x', ['C-c', 'escape', 'enter']]);
  expect(screen.program).toMatchObject({ x: 6, y: 1, cursorHidden: false });
});

test("Tab goes through the widgets, and then to blessed's own binding", () => {
  const { screen, send } = blessedApp();
  const [first, second] = [new Field(), new Field()];
  const box = embed(new Box({ children: [first, second] }), { parent: screen });
  const list = blessed.list({ parent: screen, keys: true });
  screen.key('tab', () => screen.focusNext());

  send('\t');
  expect([screen.focused === box, second.focused]).toEqual([true, true]);
  send('\t');
  expect([screen.focused === list, first.focused, screen.grabKeys]).toEqual([true, false, false]);
  send('\t');
  expect([screen.focused === box, first.focused]).toEqual([true, true]);
});

test('the mouse arrives in local coordinates, and a drag may leave the box', () => {
  const { screen, send } = blessedApp();
  const widget = new Box();
  const seen: string[] = [];
  widget.on('mouse', ({ action, x, y }) => seen.push(`${action} ${x},${y}`));
  embed(widget, { parent: screen, left: 2, top: 1, width: 4 });
  screen.render();

  send('\x1b[<0;4;2M', '\x1b[<0;4;2m', '\x1b[<0;3;3M', '\x1b[<32;11;3M', '\x1b[<0;11;3m');
  expect(seen).toEqual(['down 1,0', 'up 1,0', 'click 1,0', 'down 0,1', 'drag 8,1', 'up 8,1']);
});

test('with mouse: false, the terminal keeps the mouse', () => {
  const { screen } = blessedApp();
  embed(new Text(), { parent: screen, mouse: false });
  expect(screen.program.mouseEnabled).toBeFalsy();

  embed(new Text(), { parent: screen });
  expect(screen.program.mouseEnabled).toBe(true);
});

test.each(['box', 'screen'] as const)('destroying the %s unmounts the widgets', (which) => {
  const { screen } = blessedApp();
  const text = new Text();
  const box = embed(text, { parent: screen });
  expect(text.app).toBeDefined();

  ({ box, screen })[which].destroy();
  expect([text.app, screen.grabKeys]).toEqual([undefined, false]);
});

test('a host inside it leaves the real screen its elements and its process listeners', () => {
  const { screen, lines } = blessedApp();
  const listeners = process.listeners('SIGTERM');
  embed(new BlessedHost({ create: () => blessed.box({ content: 'inner' }) }), { parent: screen });
  screen.append(blessed.box({ top: 1, content: 'outer' }));
  screen.render();

  expect(lines().slice(0, 2)).toEqual(['inner', 'outer']);
  expect(process.listeners('SIGTERM')).toEqual(listeners);
});

test('arguments are checked', () => {
  expect(() => embed({} as never, {} as never)).toThrow(/embed: widget must be a Widget/);
  expect(() => embed(new Text(), {} as never)).toThrow(/parent must be a blessed screen/);
});
