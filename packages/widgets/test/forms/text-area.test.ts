import { expect, test } from 'vitest';
import { TextArea } from '../../src/index.ts';
import { NO_COLOR, show } from '../show.ts';

test('wraps between words as it is typed in, and back as it is erased', () => {
  const area = new TextArea();
  const { type, press, lines } = show(area, 9, 3);

  type('one two three\rx');
  expect(lines()).toEqual(['one two', 'three', 'x']);
  expect(area.caret()).toEqual({ x: 1, y: 2 });

  press('ctrl+home', 'alt+d', 'alt+d', 'o');
  expect(lines()).toEqual(['o three', 'x', '']);
});

test('up and down keep their column across a short line and wide characters', () => {
  const area = new TextArea({ value: 'abcde\nx\n日本語' });
  const { press } = show(area, 20, 3);

  press('left', 'up');
  expect(area.caret()).toEqual({ x: 1, y: 1 });
  press('up');
  expect(area.caret()).toEqual({ x: 4, y: 0 });
  press('up');
  expect(area.caret()).toEqual({ x: 0, y: 0 });
});

test('scrolls to the caret, and marks the sides that have more', () => {
  const area = new TextArea({ value: '1\n2\n3\n4\n5\n6\n7' });
  const { press, lines } = show(area, 4, 3);

  expect(lines()).toEqual(['5  ↑', '6', '7']);
  press('pageup', 'up');
  expect(lines()).toEqual(['4  ↑', '5', '6  ↓']);
});

test('the wheel leaves the caret behind, and a key comes back to it', () => {
  const area = new TextArea({ value: '1\n2\n3\n4\n5' });
  const { wheel, press, lines } = show(area, 4, 2);

  wheel(0, 0, -2);
  expect([lines(), area.caret()]).toEqual([['1', '2  ↓'], undefined]);
  press('x');
  expect(lines()).toEqual(['4  ↑', '5x']);
});

test('a selection across lines shows without colour, line break and all', () => {
  const area = new TextArea({ value: 'one\ntwo\nthree' });
  const { drag, inverted, press } = show(area, 10, 3, NO_COLOR);

  drag([1, 0], [2, 1]);
  expect(inverted()).toBe('ne tw');
  press('backspace');
  expect(area.value).toBe('oo\nthree');
});

test('Ctrl+K takes the rest of the line, and then its break, which may be CRLF', () => {
  const area = new TextArea({ value: 'ab\r\ncd' });
  const { press } = show(area);

  press('ctrl+home', 'ctrl+k');
  expect(area.value).toBe('\r\ncd');
  press('ctrl+k');
  expect(area.value).toBe('cd');
});

test('wraps again when its width changes', () => {
  const { resize, lines } = show(new TextArea({ value: 'one two' }), 10, 2);
  resize(5, 2);
  expect(lines()).toEqual(['one', 'two']);
});

test.each([
  ['lines', 'some words\n', 'some words'],
  ['one line', 'some words ', 'some words'],
  ['one word', 'abcdefghij', 'abcdefghij'],
])('takes a paste of 10 MB of %s', (_, unit, firstRow) => {
  const area = new TextArea();
  const { paste, press, lines } = show(area, 11, 3);

  paste(unit.repeat(1_000_000));
  press('!');
  expect(lines()[2]).toBe('!');
  press('ctrl+home');
  expect(lines()[0]).toBe(firstRow);
  expect(area.value.length).toBe(unit.length * 1_000_000 + 1);
});
