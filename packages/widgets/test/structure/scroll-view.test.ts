import { Box, Text } from '@mullion/core';
import { expect, test } from 'vitest';
import { ScrollView } from '../../src/index.ts';
import { show } from '../show.ts';

const letters = (count: number) =>
  new Text({ content: [...'abcdefghij'].slice(0, count).join('\n') });

test('with no border, a scrollbar takes a column only while it is needed', () => {
  const text = letters(2);
  const screen = show(new ScrollView({ children: [text] }), 4, 2);
  expect([screen.lines(), text.bounds.width]).toEqual([['a', 'b'], 4]);

  text.content = 'a\nb\nc';
  expect([screen.lines(), text.bounds.width]).toEqual([['a  ┃', 'b  │'], 3]);
  text.content = 'a';
  expect(screen.lines()).toEqual(['a', '']);
});

test('keys, the wheel and the scrollbar scroll it', () => {
  const view = new ScrollView({ border: 'single', children: [letters(10)] });
  const screen = show(view, 4, 5);
  const offsets = [
    () => screen.press('down'),
    () => screen.press('pagedown'),
    () => screen.wheel(1, 1, -1),
    () => screen.press('end'),
    () => screen.click(3, 1),
    () => screen.drag([3, 1], [0, 3]),
  ].map((act) => act() ?? view.scrollY);
  expect(offsets).toEqual([1, 4, 1, 7, 0, 7]);
});

test('the thumb is at an end only when the content is', () => {
  const view = new ScrollView({ children: [new Box({ height: 1000 })] });
  const screen = show(view, 3, 5);
  const thumbAt = (offset: number) => {
    view.scrollY = offset;
    return screen.lines().indexOf('  ┃');
  };
  expect([0, 1, 994, 995].map(thumbAt)).toEqual([0, 1, 3, 4]);
});

test('it leaves the focus to its children, and keeps that in sight', () => {
  const children = [...'abcd'].map((content) => new Text({ content, focusable: true }));
  const screen = show(new ScrollView({ children }), 3, 2);
  screen.press('tab', 'tab', 'tab');
  expect([children[3]!.focused, screen.lines()]).toEqual([true, ['c │', 'd ┃']]);
});

test('a key that an inner one cannot use scrolls the outer', () => {
  const inner = new ScrollView({ height: 2, children: [letters(3)] });
  const outer = new ScrollView({ children: [inner, letters(5)] });
  show(outer, 5, 3).press('down', 'down');
  expect([inner.scrollY, outer.scrollY]).toEqual([1, 1]);
});

test('content that always overflows by one cell each way comes to rest', () => {
  const child = new Box({ width: '100%', height: '100%', marginLeft: 1, marginTop: 1 });
  const screen = show(new ScrollView({ children: [child] }), 6, 4);
  screen.lines();

  let frames = 0;
  screen.app.on('frame', () => frames++);
  screen.lines();
  expect(frames).toBe(0);
});

test('a share of the width that is not a whole number of cells gives no sideways scrollbar', () => {
  const middle = new ScrollView({ flex: 4, border: 'single', children: [letters(2)] });
  const children = [new Box({ flex: 3 }), middle, new Box({ flex: 4 })];
  const screen = show(new Box({ flexDirection: 'row', children }), 40, 6);

  for (let width = 40; width < 140; width++) {
    screen.resize(width, 6);
    expect(screen.text()).not.toContain('━');
  }
});

test('with follow it stays at the end, except while the user has scrolled away', () => {
  const text = new Text({ content: '0' });
  const { lines, press, wheel, resize } = show(
    new ScrollView({ follow: true, children: [text] }),
    8,
    3,
  );
  let count = 0;
  function lastAfterGrowing() {
    for (let step = 0; step < 5; step++) text.content += `\n${++count}`;
    return Number.parseInt(lines().at(-1), 10);
  }

  expect([lastAfterGrowing(), lastAfterGrowing()]).toEqual([5, 10]);
  wheel(0, 0, -1);
  expect(lastAfterGrowing()).toBe(7);
  press('end');
  resize(8, 2);
  expect(lastAfterGrowing()).toBe(20);
});
