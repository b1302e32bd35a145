import { Box, Text } from '@mullion/core';
import { expect, test } from 'vitest';
import { List, Split } from '../../src/index.ts';
import { show } from '../show.ts';

const texts = (...all: string[]) => all.map((content) => new Text({ content }));
const widths = (split: Split) => split.children.map((pane) => pane.bounds.width);

test('the divider joins the border, and can be dragged', () => {
  const split = new Split({ flexDirection: 'row', border: 'round', children: texts('a', 'b') });
  const sizes: unknown[] = [];
  split.on('change', (event) => sizes.push(event.sizes));

  const screen = show(split, 13, 3);
  expect(screen.lines()).toEqual(['╭─────┬─────╮', '│a    │b    │', '╰─────┴─────╯']);
  screen.drag([6, 1], [8, 1]);
  expect(screen.lines()).toEqual(['╭───────┬───╮', '│a      │b  │', '╰───────┴───╯']);
  expect(sizes).toEqual([[7, 3]]);
});

test('a column has a divider across it, and the shares outlast a resize', () => {
  const screen = show(new Split({ sizes: [1, 3], children: texts('a', 'b') }), 3, 5);
  expect(screen.lines()).toEqual(['a', '───', 'b', '', '']);
  screen.resize(3, 9);
  expect(screen.lines().indexOf('───')).toBe(2);
});

test('dragging moves only the two neighbours, as far as their limits allow', () => {
  const children = [new Box(), new Box({ minWidth: 6 }), new Box()];
  const split = new Split({ flexDirection: 'row', children });
  const screen = show(split, 32, 2);

  screen.drag([10, 0], [30, 0]);
  expect(widths(split)).toEqual([14, 6, 10]);
  screen.drag([14, 0], [0, 0]);
  expect(widths(split)).toEqual([3, 17, 10]);
});

test('between panes with borders, the borders are the divider', () => {
  const children = [new Box({ border: 'single' }), new Box({ border: 'single' })];
  const screen = show(new Split({ flexDirection: 'row', children }), 12, 2);
  screen.drag([5, 0], [3, 0]);
  expect(screen.lines()[0]).toBe('┌──┐┌──────┐');
  screen.drag([4, 0], [7, 0]);
  expect(screen.lines()[0]).toBe('┌─────┐┌───┐');
});

test('keys move the divider beside the focus, however fast they come', () => {
  const split = new Split({ flexDirection: 'row', children: [new Box(), new List(), new Box()] });
  show(split, 32, 2).press('alt+right', 'alt+right', 'alt+right');
  expect(widths(split)).toEqual([10, 13, 7]);
});

test('a pane that is hidden or removed leaves its room to the others', () => {
  const [a, b, c] = texts('a', 'b', 'c');
  const screen = show(new Split({ flexDirection: 'row', children: [a!, b!, c!] }), 11, 1);
  b!.visible = false;
  expect(screen.lines()[0]).toMatch(/^a {4}\Sc$/);

  a!.remove();
  expect([screen.lines(), a!.flexBasis]).toEqual([['c'], 'auto']);
});

test('the divider of a split inside another joins the lines around it', () => {
  const inner = new Split({ children: texts('b', 'c') });
  const children = [...texts('a'), inner];
  const screen = show(new Split({ flexDirection: 'row', border: 'single', children }), 9, 9);
  expect(screen.lines()[4]).toBe('│   ├───┤');

  inner.sizes = [2, 1];
  expect(screen.lines().slice(4, 6)).toEqual(['│   │   │', '│   ├───┤']);
});

test('it leaves room for its neighbours', () => {
  const root = new Box({
    children: [new Split({ children: texts('a', 'b') }), ...texts('footer')],
  });
  expect(show(root, 6, 6).lines()).toEqual(['a', '', '──────', 'b', '', 'footer']);
});

test('each key moves the divider by one cell, even from an uneven split', () => {
  const split = new Split({ flexDirection: 'row', children: [new Box(), new Box()] });
  show(split, 36, 1).press('alt+right', 'alt+right');
  expect([widths(split), split.sizes]).toEqual([
    [20, 15],
    [20, 15],
  ]);
});
