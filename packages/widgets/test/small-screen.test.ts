import { Box, Text } from '@mullion/core';
import { expect, test, vi } from 'vitest';
import * as w from '../src/index.ts';
import { show } from './show.ts';

const numbered = (word, length) => Array.from({ length }, (_, index) => `${word}${index + 1}.`);
const field = (label) => new w.Field({ label, input: new w.TextInput() });
const small = (root = new Box()) => show(root, 40, 10);
const buttons = [{ label: 'Save', value: true }];

/** All that comes on the screen while an action is repeated. */
function seenWhile({ text }, action, times = 40) {
  let seen = text();
  for (let count = 0; count < times; count++) {
    action();
    seen += text();
  }
  return seen;
}

const missing = (words, seen) => words.filter((word) => !seen.includes(word));

test('a dialog with a message and many fields shows each of them, and its button', async () => {
  const screen = small();
  const labels = numbered('field', 6);
  const result = new w.Dialog({ message: 'Read me', children: labels.map(field), buttons }).open(
    screen.app,
  );
  expect(screen.text()).toContain('Read me');

  for (const label of labels) {
    screen.type('typed');
    expect(screen.text()).toMatch(new RegExp(`${label} +typed`));
    screen.press('tab');
  }
  screen.clickOn('Save');
  expect(await result).toBe(true);
});

test('the text of a dialog can be read to both ends, as a message or as a child', () => {
  const lines = numbered('line', 20);
  const content = lines.join('\n');

  for (const options of [{ message: content }, { children: [new Text({ content })] }]) {
    const screen = small();
    new w.Dialog({ ...options, buttons }).open(screen.app);
    const seen = ['up', 'down'].map((key) => seenWhile(screen, () => screen.press(key))).join();
    expect(missing([...lines, 'Save'], seen)).toEqual([]);
  }
});

test('a list in a dialog gives way, so that the button stays in sight', () => {
  const { app, press, text } = small();
  new w.Dialog({ children: [new w.List({ items: numbered('item', 50) })], buttons }).open(app);
  press('end');
  expect(text()).toMatch(/item50.*Save/s);
});

test('a prompt with a long message shows the answer, and what is wrong with it', () => {
  const { app, type, text } = small();
  w.prompt(app, numbered('word', 60).join(' '), { validate: () => 'Taken' });
  type('nightly\r');
  expect(text()).toMatch(/nightly.*Taken/s);
});

test.each([
  ['as the root', (app, form) => Object.assign(app, { root: form })],
  [
    'over a footer',
    (app, form) => Object.assign(app.root, { children: [form, new Text({ content: 'footer' })] }),
  ],
  ['in a dialog', (app, form) => new w.Dialog({ children: [form] }).open(app)],
])('a tall form %s can be submitted by the mouse alone', (_, place) => {
  const fields = Object.fromEntries(numbered('field', 8).map((label) => [label, field(label)]));
  const form = new w.Form({ fields });
  const submitted = vi.fn();
  form.on('submit', submitted);

  const { app, wheel, clickOn } = small();
  place(app, form);
  app.flush();
  wheel(5, 4, 10);
  clickOn('Submit');
  expect(submitted).toHaveBeenCalledOnce();
});

test('a form goes back to its first wrong field, and shows the error', () => {
  const fields = Object.fromEntries(numbered('field', 8).map((label) => [label, field(label)]));
  fields['field2.'].required = true;
  const { press, text } = small(new w.Form({ fields }));
  press('shift+tab', 'enter');
  expect(text()).toMatch(/field2.*Required/s);
});

test('a select in the middle of the screen reaches its last option', () => {
  const select = new w.Select({ options: numbered('zone', 30), marginTop: 5 });
  const screen = small(new Box({ children: [select] }));
  screen.press('enter');
  expect(
    missing(
      select.options,
      seenWhile(screen, () => screen.press('down')),
    ),
  ).toEqual([]);
  screen.press('end', 'enter');
  expect(select.value).toBe('zone30.');
});

test('a submenu too wide to go beside its menu can be read to its end', async () => {
  const screen = small();
  const items = numbered('a rather long name for item ', 15);
  const menu = [...items, { label: 'More', items: numbered('a rather long name for extra ', 15) }];
  const result = w.showMenu(screen.app, menu, { anchor: { x: 30, y: 8 } });

  screen.press('end', 'right', 'end');
  screen.clickOn('extra 15.');
  expect(await result).toBe('a rather long name for extra 15.');
});

test('buttons that do not fit on a row wrap, and each can be reached', () => {
  const screen = small();
  const labels = numbered('A long answer ', 9);
  new w.Dialog({ message: 'Which?', buttons: labels.map((label) => ({ label })) }).open(screen.app);
  expect(
    missing(
      [...labels, 'Which?'],
      seenWhile(screen, () => screen.press('tab')),
    ),
  ).toEqual([]);
});

test('in an inline app a dialog goes under the live lines, and leaves no trace', async () => {
  const live = new Text({ content: 'one\ntwo' });
  const { app, lines, press } = show(live, 40, 10, undefined, { mode: 'inline' });
  const answer = w.confirm(app, 'Go on?');
  expect(lines().slice(0, 5).join('\n')).toMatch(/^one\ntwo\n╭─+╮\n.*\n│ +Go on\?/);

  live.content = numbered('line', 30).join('\n');
  expect(lines().join('\n')).toMatch(/line30\.\n╭.*Go on\?.*╯$/s);

  live.content = 'one';
  press('y');
  expect([await answer, lines()]).toEqual([true, ['one']]);
});
