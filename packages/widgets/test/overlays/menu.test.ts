import { Box } from '@mullion/core';
import { expect, test, vi } from 'vitest';
import { Menu, showMenu } from '../../src/index.ts';
import { NO_COLOR, show } from '../show.ts';

const ITEMS = [
  { value: 'restart', label: 'Restart', hint: 'r' },
  { value: 'pause', label: 'Pause', disabled: true },
  { label: 'Signal', items: ['HUP', 'TERM'] },
  { separator: true },
  { value: 'remove', label: 'Remove', danger: true },
];

function popUp() {
  const driver = show(new Box(), 34, 8, NO_COLOR);
  return { ...driver, chosen: showMenu(driver.app, ITEMS, { anchor: { x: 0, y: 0 } }) };
}

test('a submenu opens beside its item', () => {
  const { press, lines } = popUp();
  press('down', 'right');

  expect(lines().slice(1)).toEqual([
    '╭──────────────╮',
    '│ Restart    r │',
    '│ Pause        │╔══════╗',
    '│ Signal     ▸ │║ HUP  ║',
    '│──────────────│║ TERM ║',
    '│ Remove       │╚══════╝',
    '╰──────────────╯',
  ]);
});

test.each([
  ['enter', 'restart'],
  ['up enter', 'remove'],
  ['down down space', 'remove'],
  ['pagedown enter', 'remove'],
  ['end home enter', 'restart'],
  ['r enter', 'remove'],
  ['r r enter', 'restart'],
  ['r e s enter', 'restart'],
  ['p enter', 'restart'],
  ['s enter down enter', 'TERM'],
  ['s right left down enter', 'remove'],
  ['s right escape escape', undefined],
])('%s chooses %s, and leaves no menu open', async (keys, value) => {
  const { press, chosen, roles } = popUp();
  press(...keys.split(' '));
  expect([await chosen, roles('menu')]).toEqual([value, []]);
});

test('the highlight follows the mouse, and a click chooses what is enabled', async () => {
  const { hover, clickOn, inverted, chosen } = popUp();

  hover(3, 6);
  expect(inverted().trim()).toBe('Remove');
  clickOn('Pause');
  clickOn('Signal');
  clickOn('HUP');
  expect(await chosen).toBe('HUP');
});

test('a click elsewhere dismisses it', async () => {
  const { click, chosen } = popUp();
  click(30, 0);
  expect(await chosen).toBeUndefined();
});

test('letters and arrows do not act on what is beneath a popup', () => {
  const { app, press } = popUp();
  const beneath = vi.fn();
  app.bind(['q', 'left', 'right'], beneath);

  press('q', 'left', 'right');
  expect(beneath).not.toHaveBeenCalled();
});

test('in a page it raises activate, and keeps its place when the items change', () => {
  const menu = new Menu({ items: ['a', 'b'] });
  const heard = vi.fn();
  menu.on('activate', ({ value }) => heard(value));
  const { press } = show(menu);

  press('down');
  menu.items = ['c', 'a', 'b'];
  press('enter');
  expect(heard.mock.calls).toEqual([['b']]);
});

test('a menu that contains itself is refused', () => {
  const items: unknown[] = [];
  items.push({ label: 'again', items });
  expect(() => new Menu({ items })).toThrow('Menu.items[0]');
});
