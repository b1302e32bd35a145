import { Box, Text } from '@mullion/core';
import { describe, expect, test, vi } from 'vitest';
import * as w from '../src/index.ts';
import { show } from './show.ts';

const inBox = (...children) => show(new Box({ children }), 40, 10);
const highlighted = ({ roles }) =>
  roles('menuitem').flatMap(({ label, selected }) => (selected ? [label] : []));

describe("a menu's highlight", () => {
  test('stays on its option when others come and go, and goes to a neighbour with it', () => {
    const select = new w.Select({ options: ['prod', 'staging', 'dev', 'test'], value: 'prod' });
    const screen = inBox(select);
    screen.press('enter', 'down', 'down');

    select.options = ['qa', 'prod', 'staging', { value: 'dev', label: 'Dev' }, 'test'];
    expect(highlighted(screen)).toEqual(['Dev']);
    select.options = ['qa', 'prod', 'staging', 'test'];
    expect(highlighted(screen)).toEqual(['test']);
  });

  test('starts on the value, though its item comes later', () => {
    const menu = new w.Menu({ items: ['a', 'b'] });
    const screen = inBox(menu);
    Object.assign(menu, { value: 'z', items: ['a', 'y', 'z'] });
    expect(highlighted(screen)).toEqual(['z']);
  });

  test('stays in an open submenu, which gets the new items and goes with its row', () => {
    const menu = new w.Menu({ items: ['a', { label: 'More', items: ['x', 'y'] }], width: 12 });
    const screen = inBox(menu);
    screen.press('down', 'right', 'down');

    menu.items = ['new', 'a', { label: 'More', items: ['w', 'x', 'y'] }];
    expect([highlighted(screen), screen.roles('menuitem').length]).toEqual([['More', 'y'], 6]);
    menu.items = ['a'];
    expect(screen.roles('menu')).toHaveLength(1);
  });
});

describe.each([w.Select, w.RadioGroup])('a choice that is no longer offered', (Input) => {
  function form(required) {
    const input = new Input({ options: ['eu-1', 'eu-2'], value: 'eu-2' });
    const form = new w.Form({ fields: { zone: new w.Field({ input, required }) } });
    return { input, form, ...inBox(form) };
  }

  test.each([[['eu-1']], [['eu-1', { value: 'eu-2', disabled: true }]]])(
    `is not submitted from a ${Input.name} with %j`,
    (options) => {
      const [needed, optional] = [form(true), form(false)];
      for (const { input } of [needed, optional]) input.options = options;

      expect([needed.form.submit(), optional.form.values()]).toEqual([false, { zone: undefined }]);
      expect(needed.text()).toContain('Required');
    },
  );

  test(`is chosen again when a ${Input.name} has it back`, () => {
    const { input, form: whole } = form(true);
    input.options = [];
    input.options = ['eu-2'];
    expect(whole.values()).toEqual({ zone: 'eu-2' });
  });
});

test("a dialog's focused button stays focused, and closes with its new value", async () => {
  const buttons = (seconds) => [{ label: 'Wait' }, { label: 'Retry', value: seconds }];
  const dialog = new w.Dialog({ buttons: buttons(5) });
  const { app, press } = inBox();
  const result = dialog.open(app);
  press('tab');

  dialog.buttons = [{ label: 'Help' }, ...buttons(4)];
  press('enter');
  expect(await result).toBe(4);
});

describe('tabs', () => {
  const tab = (label) => ({ label, content: new Text({ content: `page ${label}` }) });

  test('stay on their page when others come before it, by its widget or else by its label', () => {
    const [a, b] = [tab('a'), tab('b')];
    const tabs = new w.Tabs({ tabs: [a, b] });
    const { press, text } = inBox(tabs);
    press(']');
    const selected = vi.fn();
    tabs.on('select', selected);

    tabs.tabs = [tab('new'), a, { ...b, label: 'b (2)' }];
    expect([text().includes('page b'), selected.mock.calls]).toEqual([true, []]);
    tabs.tabs = [tab('b (2)'), tab('a')];
    expect(text()).toContain('page b (2)');
  });

  test('take an index that is set along with them as it is', () => {
    const [a, b, c] = [...'abc'].map(tab);
    const tabs = new w.Tabs({ tabs: [a, b] });
    const { text } = inBox(tabs);
    Object.assign(tabs, { selectedIndex: 1, tabs: [a, c, b] });
    expect(text()).toContain('page c');
  });
});

test('a hidden field whose text cannot be parsed is submitted as undefined', () => {
  const input = new w.TextInput();
  const proxy = new w.Field({ input, parse: (text) => new URL(text), visible: false });
  const form = new w.Form({ fields: { proxy } });
  const submitted = vi.fn();
  form.on('submit', ({ values }) => submitted(values));

  inBox(form).press('enter');
  expect(submitted.mock.calls).toEqual([[{ proxy: undefined }]]);
});

test('of rows that share a key, the selection stays on its own, and a date is a key by value', () => {
  const rows = (...pids) => pids.map((pid) => ({ day: new Date(0), pid }));
  const list = new w.List({ items: rows(1, 2, 3), itemKey: 'day', format: ({ pid }) => `${pid}` });
  inBox(list).press('down', 'down');

  list.items = rows(3, 1, 2);
  expect(list.selected.pid).toBe(2);
});
