import { Box, renderToString } from '@mullion/core';
import { expect, test, vi } from 'vitest';
import { Checkbox, Help, KeyHints, showHelp, TextInput } from '../../src/index.ts';
import { ASCII, show } from '../show.ts';

function page(width = 40, height = 12) {
  const children = [new KeyHints(), new Checkbox(), new TextInput()];
  const driver = show(new Box({ children }), width, height);
  const { app } = driver;
  const refresh = vi.fn();

  app.bind('f5', refresh, { description: 'refresh' });
  app.bind(['?', 'f1'], () => showHelp(app), { description: 'help' });
  return { ...driver, refresh };
}

test('hints follow the focus and the bindings', () => {
  const { app, lines, press } = page();
  expect(lines()[0]).toBe('space toggle  f5 refresh  ?/f1 help');

  press('tab');
  const unbind = app.bind('escape', () => {}, { description: 'back' });
  expect(lines()[0]).toBe('f5 refresh  f1 help  esc back');
  unbind();
  expect(lines()[0]).toBe('f5 refresh  f1 help');
});

test('where hints do not fit, whole ones go, and help stays', () => {
  expect(page(26).lines()[0]).toBe('f5 refresh  ?/f1 help');
});

test('a click on a hint runs its binding', () => {
  const { clickOn, click, refresh } = page();
  clickOn('refresh');
  click(39, 0);
  expect(refresh).toHaveBeenCalledOnce();
});

test('arrows and digits are grouped, and ASCII spells the arrows out', () => {
  const bindings = [
    { keys: ['up', 'down'], description: 'move' },
    { keys: ['1', '2', '3'], description: 'page' },
  ];
  expect(show(new KeyHints({ bindings })).lines()[0]).toBe('↑↓ move  1-3 page');
  expect(show(new KeyHints({ bindings }), 30, 1, ASCII).lines()).toEqual([
    'up/down move  1-3 page',
  ]);
});

test('help lists what was in force before it opened, and its own key closes it', () => {
  const { press, text, roles } = page();

  press('f1');
  expect(text()).toMatch(/space {2}toggle.*f5 {2}refresh.*\? f1 {2}help/s);
  press('f1');
  expect(roles('list')).toHaveLength(1);
});

test('help that is taller than the screen scrolls', () => {
  const { app, press, text } = page(30, 8);
  for (const key of 'abcdefghijklmnop') app.bind(key, () => {}, { description: `the key ${key}` });

  press('?');
  expect(text()).not.toContain('the key p');
  press('end');
  expect(text()).toContain('the key p');
});

test('a long list goes into columns', () => {
  const bindings = [...'abcdefghijklmn'].map((key) => ({ keys: [key], description: 'act' }));
  const rows = renderToString(new Help({ bindings }), { width: 20, height: 7 }).split('\n');
  expect([rows[0], rows[6]]).toEqual(['a  act    h  act', 'g  act    n  act']);
});

test('a hint for a key that does not exist is refused', () => {
  expect(() => new KeyHints({ bindings: [{ keys: ['click'], description: 'open' }] })).toThrow(
    "KeyHints.bindings[0].keys[0] must be a key such as 'ctrl+up', not 'click'.",
  );
});
