import { renderToString, wrapText } from '@mullion/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Log } from '../../src/index.ts';
import { NO_COLOR, show } from '../show.ts';

function counted(count: number, options = {}) {
  const log = new Log(options);
  for (let line = 0; line < count; line++) log.append(`line ${line}`);
  return log;
}

/** The rows without the scrollbar. */
const text = (lines: string[]) => lines.map((line) => line.replace(/ *[│┃]$/, ''));

test('it follows the end', () => {
  const log = counted(10);
  const screen = show(log, 12, 3);
  expect(screen.lines()).toEqual(['line 7     │', 'line 8     │', 'line 9     ┃']);

  log.append('more');
  expect(text(screen.lines())).toEqual(['line 8', 'line 9', 'more']);
});

test('it holds still once the user scrolls, counts what is new, and follows again at the end', () => {
  const log = counted(10);
  const screen = show(log, 20, 3);
  screen.wheel(0, 0, -1);
  log.append('a\nb');

  expect(log.following).toBe(false);
  expect(text(screen.lines())).toEqual(['line 4', 'line 5', 'line 6     ↓ 2 new']);

  screen.press('end');
  log.append('c');
  expect([log.following, text(screen.lines())]).toEqual([true, ['a', 'b', 'c']]);
});

test('the oldest lines are dropped, without moving those in sight', () => {
  const log = counted(10, { maxLines: 10 });
  const screen = show(log, 30, 2);
  screen.press('home', 'down', 'down', 'down');

  log.append('a\nb');
  expect([log.lineCount, log.lines()[0], text(screen.lines())[0]]).toEqual([
    10,
    'line 2',
    'line 3',
  ]);
  log.append('c\nd\ne');
  expect(text(screen.lines())[0]).toBe('line 5');
});

test('maxLines can be changed both ways, and clear empties it', () => {
  const log = counted(7, { maxLines: 5 });
  log.maxLines = 2;
  log.maxLines = 3;
  log.append('a\nb');
  expect(log.lines()).toEqual(['line 6', 'a', 'b']);

  log.clear();
  expect(renderToString(log, { width: 9 })).toBe('No output');
  log.append('c');
  expect(log.lines()).toEqual(['c']);
});

test('scrollY and the scrollbar go by lines', () => {
  const log = counted(100);
  const screen = show(log, 12, 4);
  log.scrollY = 50;
  expect(text(screen.lines())[0]).toBe('line 50');

  screen.drag([11, 1], [11, 0]);
  expect(text(screen.lines())[0]).toBe('line 0');
  screen.drag([11, 0], [11, 9]);
  expect(log.following).toBe(true);
});

test('every row of any wrapped text can be reached, one key at a time', () => {
  const lines = fc.array(fc.stringMatching(/^[ab日 ]{0,40}$/), { minLength: 1, maxLength: 8 });
  const property = fc.property(lines, fc.integer({ min: 1, max: 4 }), (lines, height) => {
    const log = new Log({ border: 'single' });
    const screen = show(log, 8, height + 2);
    for (const line of lines) log.append(line);
    screen.lines();

    const rows = lines.flatMap((line) => wrapText(line, 6));
    for (let top = Math.max(0, rows.length - height); top >= 0; top--) {
      const shown = log.describe().children.map((row) => row.value);
      expect(shown).toEqual(rows.slice(top, top + height));
      screen.press('up');
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('its natural height is that of its rows', () => {
  const log = new Log();
  log.append('a b c d e f g h i j k l');
  expect(renderToString(log, { width: 2 }).replaceAll('\n', '')).toBe('abcdefghijkl');
});

test('without wrapping it scrolls sideways', () => {
  const log = new Log({ wrap: 'none' });
  log.append('0123456789');
  const screen = show(log, 5, 3);
  screen.press('right');
  expect(screen.lines()[0]).toBe('…567…');
});

test('what is written does not depend on where the chunks are cut', () => {
  const stream = 'one \x1b[31mtwo\r\nstill red\x1b[0m plain\n\nlast';

  for (let cut = 0; cut <= stream.length; cut++) {
    const log = new Log({ ansi: true });
    const screen = show(log, 20, 4);
    log.write(stream.slice(0, cut));
    screen.lines();
    log.write(stream.slice(cut));

    expect(screen.lines()).toEqual(['one two', 'still red plain', '', 'last']);
    const colors = [screen.cell(0, 0), screen.cell(0, 1), screen.cell(0, 3)].map(
      (cell) => cell?.fg,
    );
    expect(colors.map((fg) => fg === 'red')).toEqual([false, true, false]);
  }
});

test('colours are shown only on request, and other escapes never', () => {
  const log = new Log();
  log.append('\x1b[32mok\x1b[0m\x1b]0;title\x07\x1b[2J!');
  const screen = show(log, 10, 1);
  expect([screen.lines(), screen.cell(0, 0)?.fg === 'green']).toEqual([['ok!'], false]);

  log.ansi = true;
  expect(screen.cell(0, 0)).toMatchObject({ fg: 'green' });
});

test('a stream with no line break is bounded too', () => {
  const log = new Log({ maxLines: 3 });
  for (let chunk = 0; chunk < 20; chunk++) log.write('x'.repeat(7000));
  expect(log.lines().map((line) => line.length)).toEqual([10_000, 10_000, 10_000]);
});

test('a search marks its matches and goes to the nearest above; n and N go on, around the ends', () => {
  const log = counted(50);
  const screen = show(log, 12, 3, NO_COLOR);
  log.search = 'NE 1';
  expect(text(screen.lines())).toEqual(['line 18', 'line 19', 'line 20']);
  expect([1, 2, 5, 6].map((x) => Boolean(screen.cell(x, 1)?.inverse))).toEqual([
    false,
    true,
    true,
    false,
  ]);
  expect([0, 1].map((y) => Boolean(screen.cell(2, y)?.underline))).toEqual([false, true]);

  screen.press('n');
  expect(text(screen.lines())[1]).toBe('line 1');
  screen.press('N', 'N');
  expect(screen.cell(2, 0)).toMatchObject({ underline: true });
  expect(text(screen.lines())[0]).toBe('line 18');
});

test('a search is for text, not a pattern, and runs across spans', () => {
  const log = new Log({ search: '(a.' });
  log.append(['x(', { text: 'a.b', fg: 'red' }]);
  const screen = show(log, 10, 1);

  expect([0, 1, 3, 4].map((x) => Boolean(screen.cell(x, 0)?.inverse))).toEqual([
    false,
    true,
    true,
    false,
  ]);
  log.search = '.*';
  expect(log.findNext()).toBe(false);
});

test('n is left to the app while there is no search', () => {
  const log = counted(1);
  const { app } = show(log, 10, 1);
  const hints = () => app.bindings().map((binding) => binding.description);
  expect(hints()).toEqual(['scroll', 'copy']);

  log.search = 'line';
  expect(hints()).toEqual(['scroll', 'next match', 'copy']);
});
