import { Box, renderToString, Text } from '@mullion/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Grid, List } from '../../src/index.ts';
import { show } from '../show.ts';

const panels = (ids: string) => [...ids].map((id) => new Box({ id, title: id, border: 'single' }));
const areasOf = (grid: Grid) => grid.children.map(({ bounds }) => Object.values(bounds));

test('tracks are cells, percentages and shares, inside the padding and between gaps', () => {
  const grid = new Grid({
    columns: [4, '25%', '1fr', '2fr'],
    rows: [2],
    gap: 1,
    padding: 1,
    border: 'single',
    children: panels('abcde'),
  });
  show(grid, 31, 12);
  expect(areasOf(grid)).toEqual([
    [2, 2, 4, 2],
    [7, 2, 6, 2],
    [14, 2, 5, 2],
    [20, 2, 9, 2],
    [2, 5, 4, 5],
  ]);
});

test('equal tracks leave no gap and never overlap', () => {
  const count = fc.integer({ min: 1, max: 9 });
  const property = fc.property(count, fc.integer({ min: 0, max: 90 }), (columns, width) => {
    const grid = new Grid({ columns, children: Array.from({ length: columns }, () => new Box()) });
    show(grid, width, 1);

    let edge = 0;
    for (const { bounds } of grid.children) {
      expect(bounds.x).toBe(edge);
      expect(Math.abs(bounds.width - width / columns)).toBeLessThan(1);
      edge += bounds.width;
    }
    expect(edge).toBe(width);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('areas span tracks, and neighbours can share a border', () => {
  const grid = new Grid({
    areas: ['a a b', 'c d b'],
    shareBorders: true,
    children: panels('abcd'),
  });
  expect(renderToString(grid, { width: 25, height: 5 }).split('\n')).toEqual([
    '┌─ a ───────────┬─ b ───┐',
    '│               │       │',
    '├─ c ───┬─ d ───┤       │',
    '│       │       │       │',
    '└───────┴───────┴───────┘',
  ]);
});

test('a scrollbar shows on a shared border', () => {
  const list = new List({ border: 'single', items: [...'abcd'] });
  const grid = new Grid({ shareBorders: true, children: [list, new Box({ border: 'single' })] });
  expect(show(grid, 7, 4).lines()).toEqual(['┌──┬──┐', '│a ┃  │', '│b │  │', '└──┴──┘']);
});

test('placed children go first, and the others flow around them', () => {
  const [a, b, c, d] = panels('abcd');
  const grid = new Grid({ columns: 3, children: [a!, b!, c!] });
  grid.place(d!, { column: 0, row: 0, rowSpan: 2 });
  grid.place(b!, { columnSpan: 2 });

  show(grid, 30, 10);
  expect(areasOf(grid)).toEqual([
    [10, 0, 10, 5],
    [10, 5, 20, 5],
    [20, 0, 10, 5],
    [0, 0, 10, 10],
  ]);
});

test('it follows its size and its children, and one that leaves has its own size back', () => {
  const text = new Text({ width: 3 });
  const grid = new Grid({ columns: 2, children: [text, new Box()] });
  const screen = show(grid, 20, 4);
  screen.resize(40, 6);
  expect(areasOf(grid)).toEqual([
    [0, 0, 20, 6],
    [20, 0, 20, 6],
  ]);

  text.remove();
  screen.lines();
  expect(areasOf(grid)).toEqual([[0, 0, 20, 6]]);
  expect(text).toMatchObject({ width: 3, height: 'auto', left: undefined });
});

test('its natural height is that of its rows', () => {
  const grid = new Grid({ columns: 1, rows: [3, '1fr'], children: panels('ab') });
  expect(renderToString(grid).split('\n')).toHaveLength(11);
});

test.each([
  [{ areas: ['a b', 'a'] }, 'Grid.areas[1] must have 2 names'],
  [{ areas: ['a b', 'a a'] }, 'Grid.areas must make a rectangle of "a"'],
  [{ areas: ['b a', 'a a'] }, 'Grid.areas must make a rectangle of "a"'],
  [{ columns: ['1px'] }, 'Grid.columns[0] must be'],
  [{ columns: 1e9 }, 'up to 1000'],
])('%j is refused', (options, message) => {
  expect(() => new Grid(options as never)).toThrow(message);
});

test('a tall panel keeps its scrollbar beside several, and they keep their titles', () => {
  const list = new List({ id: 'a', border: 'single', items: [...'123456'], scrollY: 3 });
  const grid = new Grid({
    areas: ['a b', 'a c'],
    shareBorders: true,
    children: [list, ...panels('bc')],
  });
  expect(show(grid, 17, 5).lines()).toEqual([
    '┌───────┬─ b ───┐',
    '│4      │       │',
    '│5      ┃─ c ───┤',
    '│6      ┃       │',
    '└───────┴───────┘',
  ]);
});
