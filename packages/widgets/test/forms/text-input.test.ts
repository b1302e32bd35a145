import { App, Box, MemoryDevice, renderToString } from '@mullion/core';
import { Emulator } from '@mullion/emulator';
import { describe, expect, test, vi } from 'vitest';
import { TextInput } from '../../src/index.ts';
import { NO_COLOR, show } from '../show.ts';

const FAMILY = '👨‍👩‍👧';

/** Edits text in which `|` is the caret, and returns it in that form, with `[]` around a selection. */
function edit(marked: string, keys: string, options = {}) {
  const input = new TextInput({ value: marked.replace('|', ''), ...options });
  input.select(marked.indexOf('|'), marked.indexOf('|'));
  show(input).press(...keys.split(' '));

  const { value, selection } = input;
  const selected = value.slice(selection.start, selection.end);
  const middle = selected ? `[${selected}]` : '|';
  return value.slice(0, selection.start) + middle + value.slice(selection.end);
}

test('shows its placeholder while it is empty', () => {
  const input = new TextInput({ value: '', placeholder: 'filter' });
  expect(renderToString(input, { width: 10, height: 1 })).toBe('filter');
});

test('the real cursor ends the frame at the caret, four cells into 日本', () => {
  const terminal = new Emulator({ width: 20, height: 3 });
  const device = new MemoryDevice({ width: 20, height: 3, output: (text) => terminal.write(text) });
  const app = new App({ root: new Box({ padding: 1, children: [new TextInput()] }), device });

  app.run();
  device.send('日本');
  app.flush();
  expect(terminal.cursor).toMatchObject({ x: 1 + 4, y: 1, visible: true });
  app.exit();
});

test('q is typed once, though q quits and the input was focused twice', () => {
  const input = new TextInput();
  const { app, type } = show(input);
  app.bind(['q', 'é'], () => app.exit(), { description: 'quit' });

  input.focus();
  input.focus();
  type('qé');
  expect(input.value).toBe('qé');
  expect(app.running).toBe(true);
});

test('the bindings that typing hides are not listed', () => {
  const { app } = show(new TextInput());
  app.bind(['q', 'f10'], () => {}, { description: 'quit' });
  expect(app.bindings()).toEqual([{ keys: ['f10'], description: 'quit' }]);
});

test.each([
  ['ab|c', 'left', 'a|bc'],
  ['|abc', 'ctrl+b backspace', '|abc'],
  ['abc|', 'ctrl+f delete', 'abc|'],
  ['ab|c', 'ctrl+a', '|abc'],
  ['a|bc', 'ctrl+e', 'abc|'],
  ['one two-three|', 'alt+b alt+b', 'one |two-three'],
  ['|one  two', 'alt+f ctrl+right', 'one  two|'],
  ['cd /usr/local |', 'ctrl+w', 'cd |'],
  ['cd /usr/local|', 'alt+backspace', 'cd /usr/|'],
  ['one| two three', 'alt+d', 'one| three'],
  ['one |two', 'ctrl+u end ctrl+y', 'twoone |'],
  ['one| two', 'ctrl+k ctrl+k home ctrl+y', ' two|one'],
  ['a|bc', 'ctrl+d', 'a|c'],
  ['a|bc', 'ctrl+t', 'ba|c'],
  ['abc|', 'ctrl+t', 'acb|'],
  ['|abc', 'ctrl+t', '|abc'],
  ['abc|', 'shift+left shift+left', 'a[bc]'],
  ['abc|', 'shift+home left', '|abc'],
  ['one two|', 'ctrl+shift+left X', 'one X|'],
  ['a|bc', 'alt+a backspace', '|'],
  ['ab|', 'shift+left alt+w home ctrl+y', 'b|ab'],
  ['ab|', 'shift+left ctrl+x home ctrl+y', 'b|a'],
  [`a${FAMILY}|`, 'backspace', 'a|'],
  ['|e\u0301x', 'right', 'e\u0301|x'],
  ['🇳🇴🇸🇪🇫🇮|', 'left backspace', '🇳🇴|🇫🇮'],
  ['|\u0301', 'e', 'e\u0301|'],
])('%s, then %s, gives %s', (before, keys, after) => {
  expect(edit(before, keys)).toBe(after);
});

describe('undo', () => {
  test.each([
    ['|', 'a b space c d ctrl+z', 'ab |'],
    ['|', 'a b space c d ctrl+z ctrl+_', '|'],
    ['|', 'a b ctrl+z alt+z', 'ab|'],
    ['|', 'a left b ctrl+z', '|a'],
    ['abc|', 'backspace backspace ctrl+z', 'abc|'],
    ['|abc', 'delete delete ctrl+z', '|abc'],
    ['abc|', 'shift+left x ctrl+z', 'ab[c]'],
    ['|', 'a ctrl+z b alt+z', 'b|'],
  ])('%s, then %s, gives %s', (before, keys, after) => {
    expect(edit(before, keys)).toBe(after);
  });

  test('Ctrl+Z goes on to the app only until something is edited', () => {
    const { app, press } = show(new TextInput());
    const suspend = vi.fn();
    app.bind('ctrl+z', suspend);

    press('ctrl+z', 'a', 'ctrl+z', 'ctrl+z');
    expect(suspend).toHaveBeenCalledOnce();
  });

  test('does not reach past a value that was set', () => {
    const input = new TextInput();
    show(input).type('old');
    input.value = 'new';
    input.undo();
    expect(input.value).toBe('new');
  });
});

describe('a password', () => {
  test('is a dot for each character, and is in no description', () => {
    const { lines, app } = show(new TextInput({ password: true, value: `pw${FAMILY}` }));
    expect(lines()[0]).toBe('•••');
    expect(JSON.stringify(app.describe())).not.toContain('pw');
  });

  test('does not show where its words end', () => {
    expect(edit('one two|', 'alt+b', { password: true })).toBe('|one two');
  });
});

describe('a paste', () => {
  test('is one line, and one step to undo', () => {
    const input = new TextInput({ value: '>' });
    const { paste, press } = show(input);

    paste('a\r\nb\tc\n');
    expect(input.value).toBe('>a b c');
    press('ctrl+z');
    expect(input.value).toBe('>');
  });

  test('of 10 MB arrives whole, and can be edited at both ends', () => {
    const input = new TextInput();
    const { paste, press, lines } = show(input, 10, 1);

    paste('日本語x'.repeat(1_000_000));
    press('!');
    expect(lines()).toEqual(['x日本語x!']);
    press('home', '>');
    expect(lines()).toEqual(['>日本語x日']);
    expect(input.value.length).toBe(4_000_002);
  });

  test('past maxLength is refused whole, and says so', () => {
    const input = new TextInput({ value: 'ab', maxLength: 4 });
    const refused = vi.fn();
    input.on('tooLong', ({ length }) => refused(length));

    show(input).paste('cde');
    expect(input.value).toBe('ab');
    expect(refused).toHaveBeenCalledWith(5);
  });
});

test('a value that is too long already can still be shortened', () => {
  expect(edit('abcd|', 'backspace x', { maxLength: 2 })).toBe('abc|');
});

test('a read-only input selects, but does not change', () => {
  expect(edit('abc|', 'x backspace ctrl+u shift+left', { readOnly: true })).toBe('ab[c]');
});

test('scrolls as little as keeps the caret in sight', () => {
  const input = new TextInput({ value: '0123456789' });
  const { lines, press } = show(input, 5, 1);

  expect([lines()[0], input.caret().x]).toEqual(['6789', 4]);
  press('left', 'left', 'left', 'left', 'left');
  expect([lines()[0], input.caret().x]).toEqual(['56789', 0]);
  press('ctrl+k');
  expect([lines()[0], input.caret().x]).toEqual(['1234', 4]);
});

test('controls in a value take a cell each, and have no effect', () => {
  expect(show(new TextInput({ value: 'a\x1b[31m\nb\u202e' })).lines()[0]).toBe('a�[31m b�');
});

test('the mouse places the caret, and selects by dragging and by clicking again', () => {
  const input = new TextInput({ value: '日本 and more' });
  const { click, drag, inverted } = show(input, 20, 1, NO_COLOR);

  click(3, 0);
  expect(input.selection).toEqual({ start: 1, end: 1 });
  drag([2, 0], [7, 0]);
  expect([inverted(), input.caret()]).toEqual(['本 an', undefined]);
  click(6, 0);
  click(6, 0);
  expect(inverted()).toBe('and');
  click(6, 0);
  expect(inverted()).toBe('日本 and more');
});

test('raises change for each new value, and submit for Enter', () => {
  const input = new TextInput();
  const heard: string[] = [];
  input.on('change', ({ value }) => heard.push(value));
  input.on('submit', ({ value }) => heard.push(`submit ${value}`));

  show(input).press('a', 'left', 'backspace', 'enter');
  input.value = 'b';
  expect(heard).toEqual(['a', 'submit a', 'b']);
});

test('a change listener can rewrite the value', () => {
  const input = new TextInput();
  input.on('change', ({ value }) => {
    input.value = value.toUpperCase();
  });
  const { type, lines } = show(input);

  type('ab');
  expect(lines()[0]).toBe('AB');
});

test('Enter goes on to the app unless submit is cancelled', () => {
  const input = new TextInput();
  const { app, press } = show(input);
  const enter = vi.fn();
  app.bind('enter', enter);

  press('enter');
  input.on('submit', (event) => event.preventDefault());
  press('enter');
  expect(enter).toHaveBeenCalledOnce();
});

test.each(['stopPropagation', 'preventDefault'])('a listener takes a paste with %s', (method) => {
  const input = new TextInput();
  input.on('paste', (event) => event.text === 'secret' && event[method]());
  const { paste } = show(input);
  paste('secret');
  paste('plain');
  expect(input.value).toBe('plain');
});

test('a listener or a binding takes a key that is not ASCII', () => {
  const input = new TextInput();
  input.on('key', (event) => event.key === 'é' && event.stopPropagation());
  input.bind('ß', () => {});
  show(input).type('éßü');
  expect(input.value).toBe('ü');
});

test('a space or a sign is typed while Shift is down, however the terminal reports that', () => {
  const input = new TextInput();
  show(input).type('I\x1b[32;2uAM\x1b[27;2;32~HERE\x1b[27;2;33~');
  expect(input.value).toBe('I AM HERE!');
});
