import { describe, expect, test, vi } from 'vitest';
import { Box, Text } from '../src/index.ts';
import { start } from './running-app.ts';

const text = (content, options) => new Text({ content, ...options });
const field = (content) => text(content, { focusable: true });
const dots = () => text('........\n'.repeat(5));

describe('a modal', () => {
  test('is centred and opaque, and dims what is under it until it closes', async () => {
    const { app, lines, cell } = start(dots(), { width: 8, height: 3 });
    const modal = text('a  b');
    const result = app.open(modal);
    expect(lines()).toEqual(['........', '..a  b..', '........']);
    expect([cell(0, 0).dim, cell(2, 1).dim]).toEqual([true, false]);

    app.close(modal, 42);
    expect(await result).toBe(42);
    expect(cell(2, 1)).toMatchObject({ text: '.', dim: false });
  });

  test('traps the focus and the mouse, and gives the focus back', async () => {
    const [first, second, yes, no] = ['first', 'second', 'yes', 'no'].map(field);
    const { app, send, click } = start(new Box({ children: [first, second] }));
    second.focus();
    const result = app.open(new Box({ children: [yes, no] }));

    send('\t\t');
    click(0, 0);
    first.focus();
    expect(app.focused).toBe(yes);

    send('\x1b');
    expect(await result).toBeUndefined();
    expect(app.focused).toBe(second);
  });

  test('keeps keys from the base layer, but not from the app', () => {
    const root = field('x');
    const { app, send } = start(root);
    const [inBase, inApp] = [vi.fn(), vi.fn()];
    root.bind('x', inBase);
    app.bind('x', inApp);

    app.open(text('nothing to focus'));
    send('x');
    expect([inBase.mock.calls.length, inApp.mock.calls.length]).toEqual([0, 1]);
  });

  test('can refuse to close', () => {
    const { app, send } = start(new Box());
    const modal = text('stay');
    modal.on('beforeClose', (event) => event.preventDefault());
    app.open(modal);
    send('\x1b');
    expect(modal.app).toBe(app);
  });

  test('is no larger than the screen', () => {
    const { app, lines } = start(new Box(), { width: 4, height: 3 });
    app.open(new Box({ width: 99, height: 99, border: 'single' }));
    expect(lines()).toEqual(['┌──┐', '│  │', '└──┘']);
  });
});

describe('a popup', () => {
  test.each([
    [{ x: 1, y: 0 }, 'below', ['........', '.ab.....', '........']],
    [{ x: 7, y: 2 }, 'below', ['........', '......ab', '........']],
    [{ x: 0, y: 0 }, 'above', ['........', 'ab......', '........']],
    [{ x: 7, y: 0 }, 'right', ['.....ab.', '........', '........']],
  ])('at %j, %s, flips and shifts to stay on screen', (anchor, placement, expected) => {
    const { app, lines } = start(dots(), { width: 8, height: 3 });
    app.open(text('ab'), { layer: 'popup', anchor, placement });
    expect(lines()).toEqual(expected);
  });

  test('follows its anchor, and closes with it', async () => {
    const anchor = text('anchor');
    const { app, lines } = start(new Box({ children: [anchor] }), { height: 3 });
    const result = app.open(text('tip'), { layer: 'popup', anchor });
    anchor.marginTop = 1;
    expect(lines()).toEqual(['', 'anchor', 'tip']);

    anchor.remove();
    expect(await result).toBeUndefined();
    expect(lines()).toEqual(['', '', '']);
  });

  test('closes on a click elsewhere, which does nothing more', () => {
    const root = dots();
    const { app, click } = start(root);
    const heard = vi.fn();
    root.on('mouse', heard);
    const popup = text('menu');
    app.open(popup, { layer: 'popup', anchor: { x: 0, y: 0 } });

    click(9, 4);
    expect(popup.app).toBeUndefined();
    expect(heard).not.toHaveBeenCalled();
  });

  test('from inside a modal is above it, and Escape closes it first', () => {
    const { app, send, lines } = start(new Box(), { width: 4, height: 3 });
    const anchor = field('pick');
    app.open(new Box({ children: [anchor, text('....'), text('....')] }));
    app.open(field('ab'), { layer: 'popup', anchor });
    expect(lines()).toEqual(['pick', 'ab..', '....']);

    send('\x1b');
    expect(lines()).toEqual(['pick', '....', '....']);
    expect(app.focused).toBe(anchor);
  });

  test.each([
    [1, ' |本'],
    [0, '| 本'],
  ])('over half of a wide glyph at %i blanks the other half, until it closes', (x, line) => {
    const { app, lines } = start(text('\n日本'), { height: 2 });
    const popup = text('|');
    app.open(popup, { layer: 'popup', anchor: { x, y: 0 } });
    expect(lines()[1]).toBe(line);
    app.close(popup);
    expect(lines()[1]).toBe('日本');
  });

  test('with a translucent background tints what is under it', () => {
    const { app, cell } = start(text('\nxx', { bg: '#000000' }));
    app.open(new Box({ width: 1, height: 1, bg: '#ffffff80' }), {
      layer: 'popup',
      anchor: { x: 0, y: 0 },
    });
    expect(cell(0, 1)).toMatchObject({ text: 'x', bg: '#808080' });
  });
});

test('toasts stack above a later modal, and leave the focus alone', () => {
  const root = field('');
  const { app, lines, cell } = start(root, { width: 6, height: 4 });
  app.open(field('one'), { layer: 'toast' });
  app.open(text('two'), { layer: 'toast' });
  expect(app.focused).toBe(root);

  app.open(new Box({ width: '100%', height: '100%' }));
  expect(lines()).toEqual(['', '  two', '  one', '']);
  expect(cell(2, 1).dim).toBe(false);
});
