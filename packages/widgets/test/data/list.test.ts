import { renderToString } from '@mullion/core';
import { expect, test } from 'vitest';
import { List, ScrollView } from '../../src/index.ts';
import { show } from '../show.ts';

test('items are text, spans or whatever format makes of them, each cut to one line', () => {
  const items = ['one\ntwo', { text: '日本語のテキスト', fg: 'red' }, 3, null];
  expect(renderToString(new List({ items }), { width: 8 })).toBe('one two\n日本語…\n3\n');

  const list = new List({ items: [{ host: 'db' }], format: (item) => ['• ', item.host] });
  expect(renderToString(list)).toBe('• db');
});

test('the selection follows its key through new items and a filter', () => {
  const items = [1, 2, 3].map((id) => ({ id, name: `job ${id}` }));
  const list = new List({ items, itemKey: 'id', format: (item) => item.name });
  const selected: unknown[] = [];
  list.on('select', ({ item }) => selected.push(item?.name));
  show(list, 10, 3).press('down', 'down');

  list.items = [{ id: 2, name: 'renamed' }, items[0]!];
  expect(list.selected?.name).toBe('renamed');
  list.filter = 'JOB';
  list.filter = '';
  expect(selected).toEqual(['job 1', 'job 2', undefined, 'renamed']);
});

test('Enter activates the selection, and goes on to the app where there is none', () => {
  const list = new List({ items: ['a', 'b'] });
  const screen = show(list, 10, 3);
  const events: string[] = [];
  list.on('activate', ({ item }) => events.push(item));
  screen.app.bind('enter', () => events.push('app'));

  screen.press('enter', 'end', 'enter');
  expect(events).toEqual(['app', 'b']);
});

test('inside a scroll view, the view follows the selection', () => {
  const list = new List({ items: [...'abcdefgh'] });
  const screen = show(new ScrollView({ children: [list] }), 3, 3);
  screen.press('end');

  expect(screen.lines()).toEqual(['f │', 'g │', 'h ┃']);
  const inSight = list.describe().children;
  expect(inSight.map((item) => [item.label, item.bounds?.y])).toEqual([
    ['f', 0],
    ['g', 1],
    ['h', 2],
  ]);
});
