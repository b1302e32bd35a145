import { describe, expect, test } from 'vitest';
import { List, Table, Tree } from '../../src/index.ts';
import { NO_COLOR, show } from '../show.ts';

const hosts = () => [
  { name: 'web', zone: 'east', owner: 'ada', cpu: 5 },
  { name: 'db', zone: 'west', owner: 'grace', cpu: 70 },
  { name: 'cache', zone: 'north', owner: 'alan', cpu: 20 },
];
const keyed = (...keys) => keys.map((key) => ({ key, editable: key !== 'cpu' }));
const tableOf = (options) =>
  new Table({ rows: hosts(), columns: keyed('name', 'zone', 'owner', 'cpu'), ...options });

function heard(widget, type) {
  const events = [];
  widget.on(type, (event) => events.push(event));
  return events;
}

describe('marks', () => {
  test('follow their keys through sorting, filtering and new data', () => {
    const table = tableOf({ columns: keyed('name'), markable: true });
    const { press, lines, roles } = show(table, 12, 4);
    press('down', 'space', 'down', 'down', 'space');
    expect(table.markedKeys).toEqual(['web', 'cache']);

    table.filter = 'db';
    table.sort = { key: 'name' };
    table.rows = hosts();
    table.filter = '';
    expect(lines()).toEqual(['  name▲', '✓ cache', '  db', '✓ web']);
    expect(roles('row').map((row) => row.marked)).toEqual([true, undefined, true]);
  });

  test('are made by Shift and an arrow, Ctrl+A and a click, and each change is raised', () => {
    const list = new List({ items: ['a', 'b', 'c'], markable: true });
    const events = heard(list, 'mark');
    const { press, click } = show(list);
    press('down', 'shift+down', 'ctrl+a');
    click(0, 1);
    list.filter = 'c';
    press('ctrl+a');
    expect(events.map(({ markedKeys }) => markedKeys.join(''))).toEqual(['ab', 'abc', 'ac', 'a']);
  });

  test('take Space from folding in a tree', () => {
    const tree = new Tree({ nodes: [{ label: 'a', children: [{ label: 'b' }] }], markable: true });
    const { press, lines, click } = show(tree, 12, 2);
    press('down', 'space');
    expect(lines()).toEqual(['✓ ▸ a', '']);
    click(2, 0);
    expect(lines()).toEqual(['✓ ▾ a', '  └── b']);
  });

  test('match a key that is plain data by its value', () => {
    const table = tableOf({ markable: true, rowKey: ({ name, zone }) => [name, zone] });
    const { press } = show(table);
    press('down', 'space', 'down', 'space', 'up', 'space');
    expect(table.markedKeys).toEqual([['db', 'west']]);
  });
});

describe('a cell cursor', () => {
  test('moves by key and click, shows without colour, and is what is sorted and copied', () => {
    const table = tableOf({ selectionMode: 'cell' });
    const events = heard(table, 'select');
    const { press, inverted, clickOn } = show(table, 30, 4, NO_COLOR);
    press('down', 'right');
    expect(inverted()).toBe('east ');
    expect(events.at(-1)).toMatchObject({ row: { name: 'web' }, column: 'zone' });

    clickOn('grace');
    press('s');
    expect([table.textToCopy(false), table.sort.key]).toEqual(['grace', 'owner']);
  });

  test('brings its column out from under the frozen ones', () => {
    const table = tableOf({ selectionMode: 'cell', frozenColumns: 1, markable: true });
    const { press, lines, click } = show(table, 20, 5);
    press('down', 'space', 'right', 'right', 'right');
    expect(lines().slice(0, 2)).toEqual(['  name  │ owner  cpu', '✓ web   │ ada      5']);
    expect(table.hiddenColumns).toBe(1);

    press('left', 'left');
    expect(lines()[1]).toBe('✓ web    east   ada');
    press('right', 'right');
    click(3, 0);
    expect(table.sort.key).toBe('name');
  });

  test('can reach every column where the frozen ones would leave no room', () => {
    const table = tableOf({ selectionMode: 'cell', frozenColumns: 3 });
    const { press, inverted } = show(table, 10, 5);
    press('down', 'right', 'right');
    expect(inverted()).toBe('ada  ');
  });
});

describe('editing', () => {
  test('opens over the cell, raises the text, and leaves the row alone', () => {
    const table = tableOf({ selectionMode: 'cell' });
    const events = heard(table, 'edit');
    const { press, type, lines, app } = show(table);
    press('down', 'down', 'right', 'f2', 'down');
    type('s q');
    expect(lines()[2]).toMatch(/^db {5}wests q/);

    press('enter');
    expect(events).toMatchObject([
      { row: { name: 'db', zone: 'west' }, column: 'zone', value: 'wests q' },
    ]);
    expect([lines()[2], app.focused]).toEqual(['db     west   grace   70', table]);
  });

  test('raises nothing after Escape, for the same text, or in a column that is not editable', () => {
    const table = tableOf({ selectionMode: 'cell' });
    const events = heard(table, 'edit');
    const { press, app } = show(table);
    press('f2', 'down', 'f2', 'x', 'escape', 'f2', 'enter', 'right', 'right', 'right', 'f2');
    expect([events, app.focused]).toEqual([[], table]);
  });

  test('stays open while a listener refuses it, and a click elsewhere accepts', () => {
    const table = tableOf({ columns: keyed('cpu', 'zone') });
    table.on('edit', (event) => {
      if (event.value === '') event.preventDefault();
      else event.row.zone = event.value;
    });
    const { press, click, lines } = show(table);
    press('down', 'f2', 'ctrl+u', 'enter', 'x');
    click(20, 6);
    expect(lines()[1]).toBe('  5  x');
  });

  test('follows its row through new data, and raises the newest row', () => {
    const table = tableOf();
    const events = heard(table, 'edit');
    const { press, lines } = show(table);
    press('down', 'f2', '1');
    table.rows = hosts().reverse();
    press('2');
    expect(lines()[3]).toMatch(/^web12/);
    press('enter');
    expect(events[0].row).toBe(table.rows[2]);
  });

  test.each(['changed', 'replaced'])(
    'of the key takes the selection and the mark along, in a row that is %s',
    (how) => {
      const table = tableOf({ markable: true, sort: { key: 'name' } });
      table.on('edit', ({ row, value: name }) => {
        if (how === 'changed') row.name = name;
        else table.rows = table.rows.map((each) => (each === row ? { ...row, name } : each));
      });
      show(table).press('down', 'space', 'f2', 'ctrl+u', 'z', 'enter');
      expect([table.selected.zone, table.markedKeys]).toEqual(['north', ['z']]);
    },
  );
});

test('a footer stays in sight, in its columns’ units, and follows the filter', () => {
  const table = tableOf({
    columns: [{ key: 'name' }, { key: 'cpu', unit: 'percent' }],
    footer: (rows) => ({ name: 'Together', cpu: rows.reduce((sum, { cpu }) => sum + cpu, 0) }),
  });
  const { lines, press } = show(table, 14, 4);
  const texts = () => lines().map((line) => line.slice(0, 13).trimEnd());
  press('end');
  expect(texts()).toEqual(['name      cpu', 'db        70%', 'cache     20%', 'Together  95%']);
  expect(table.hiddenRows).toBe(1);

  table.filter = 'web';
  expect(texts()).toEqual(['name      cpu', 'web        5%', 'Together   5%', '']);
});

test('equal columns and an equal sort do not sort again, and another comparison does', () => {
  let reads = 0;
  const rows = Array.from({ length: 5000 }, (_, id) => ({
    id,
    get size() {
      reads++;
      return id;
    },
  }));
  const columns = (more) => [
    { key: 'id' },
    { key: 'size', colorize: 'bar', format: (size) => `${size}`, ...more },
  ];
  const table = new Table({ rows, columns: columns(), sort: { key: 'size' } });
  const { lines, press } = show(table);
  press('down');

  reads = 0;
  Object.assign(table, { columns: columns(), sort: { key: 'size' }, rowKey: (row) => row.id });
  lines();
  expect(reads).toBeLessThan(1000);

  table.selectedKey = undefined;
  table.columns = columns({ compare: (a, b) => b - a });
  expect(lines()[1]).toMatch(/^4999/);
});
