import { Text } from '@mullion/core';
import { expect, test } from 'vitest';
import { List, Tabs } from '../../src/index.ts';
import { NO_COLOR, show } from '../show.ts';

const pages = (...labels: string[]) =>
  labels.map((label) => ({ label, content: new Text({ content: `page ${label}` }) }));

test('the labels are over a rule that joins the border and marks the one that is shown', () => {
  const tabs = new Tabs({ border: 'round', tabs: pages('One', 'Two'), selectedIndex: 1 });
  expect(show(tabs, 14, 5).lines()).toEqual([
    '╭────────────╮',
    '│ One  Two   │',
    '├─────━━━━━──┤',
    '│page Two    │',
    '╰────────────╯',
  ]);
});

test('keys and clicks turn the page', () => {
  const tabs = new Tabs({ tabs: pages('a', 'b', 'c') });
  const shown: unknown[] = [];
  tabs.on('select', ({ tab }) => shown.push(tab.label));

  const screen = show(tabs, 12, 3);
  screen.press('left', 'right', ']', 'ctrl+pageup');
  screen.click(7, 0);
  screen.click(11, 0);
  expect(shown).toEqual(['c', 'a', 'b', 'a', 'c']);
});

test('a page fills the room, keeps its state, and passes the focus on', () => {
  const [first, second] = [new List({ items: [...'abcdef'] }), new List({ items: ['x'] })];
  const tabs = new Tabs({ tabs: [first, second].map((content) => ({ label: 'L', content })) });
  const screen = show(tabs, 8, 5);
  screen.press('tab', 'end', 'right', ']');
  expect([second.focused, second.bounds.height]).toEqual([true, 3]);

  screen.press('[');
  expect(screen.lines().slice(2)).toEqual(['d      │', 'e      ┃', 'f      ┃']);
});

test('labels that do not fit scroll, behind arrows that can be clicked', () => {
  const screen = show(new Tabs({ tabs: pages('alpha', 'beta', 'gamma', 'delta') }), 15, 3);
  expect(screen.lines()[0]).toBe(' alpha  beta  ›');

  screen.click(14, 0);
  expect(screen.lines()).toEqual(['‹ beta  gamma ›', '───────━━━━━━━─', 'page gamma']);
});

test('a page that is taken away has its own properties back', () => {
  const list = pages('a', 'b');
  const tabs = new Tabs({ tabs: list, selectedIndex: 5 });
  expect([tabs.selected?.label, list[0]!.content.visible]).toEqual(['b', false]);

  tabs.tabs = list.slice(1);
  expect(list[0]!.content).toMatchObject({ visible: true, flexGrow: 0, parent: undefined });
});

test('the focus shows without colour, and the tabs describe themselves', () => {
  const tabs = new Tabs({ tabs: pages('a', 'b') });
  expect(show(tabs, 10, 3, NO_COLOR).cell(1, 0)).toMatchObject({ inverse: true });
  expect(tabs.describe().children).toMatchObject([
    {
      children: [
        { role: 'tab', selected: true },
        { label: 'b', bounds: { x: 3, y: 0, width: 3 } },
      ],
    },
    { value: 'page a' },
  ]);
});

test('children, and one widget in two tabs, are refused', () => {
  const [tab] = pages('a');
  expect(() => new Tabs({ children: [new Text()] })).toThrow('Give it tabs');
  expect(() => new Tabs({ tabs: [tab!, tab!] })).toThrow('each with a widget of its own');
});
