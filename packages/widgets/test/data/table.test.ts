import { Box, renderToString, Text } from '@mullion/core';
import { expect, expectTypeOf, test } from 'vitest';
import { Table } from '../../src/index.ts';
import { NO_COLOR, show } from '../show.ts';

const hosts = [
  { name: 'db-10', load: 7 },
  { name: 'api', load: 120 },
  { name: 'db-2', load: 31 },
];

const hostTable = () => new Table({ columns: [{ key: 'name' }, { key: 'load' }], rows: hosts });

function numbered(count: number, options = {}) {
  const rows = Array.from({ length: count }, (_, id) => ({ id }));
  return new Table({ columns: [{ key: 'id' }], rows, ...options });
}

test('the type of the rows is inferred, and a key that they lack does not compile', () => {
  const table = new Table({ columns: [{ key: 'name', title: 'Name' }], rows: [{ name: 'db-1' }] });
  expectTypeOf(table.selected).toEqualTypeOf<{ name: string } | undefined>();
  // @ts-expect-error
  new Table({ columns: [{ key: 'nmae' }], rows: hosts });

  expect(renderToString(table)).toBe('Name\ndb-1');
});

test('columns fit their cells, and numbers go to the right', () => {
  expect(show(hostTable(), 20, 4).lines()).toEqual([
    'name   load',
    'db-10     7',
    'api     120',
    'db-2     31',
  ]);
});

test('a fixed column cuts its cells, and flexible ones share what is left', () => {
  const table = new Table({
    columns: [
      { key: 'a', width: 4 },
      { key: 'b', flex: 1, textAlign: 'center' },
      { key: 'c', flex: 2, textAlign: 'right' },
    ],
    rows: [{ a: '日本語', b: 'xyz', c: 'end' }],
  });
  expect(show(table, 23, 2).lines()).toEqual([
    'a       b             c',
    '日…    xyz          end',
  ]);
});

test('cells are formatted, styled, computed and drawn', () => {
  const table = new Table({
    columns: [
      { key: 'load', format: (load) => ({ text: `${load.toFixed(1)}%`, fg: 'red' }) },
      { key: 'x2', value: (row) => row.load * 2 },
      { key: 'load', title: 'bar', width: 4, draw: (view, load) => view.size(load, 5).fill('#') },
    ],
    rows: [{ load: 2 }, { load: 9 }],
  });
  const screen = show(table, 20, 4);

  expect(screen.lines()).toEqual(['load  x2  bar', '2.0%   4  ##', '9.0%  18  ####', '']);
  expect(screen.cell(0, 1)).toMatchObject({ fg: 'red' });
});

test('odd values stay on their row, and missing ones are blank', () => {
  const circular: Record<string, unknown> = {};
  circular.self = circular;
  const values = ['a\r\nb\tc\x07', null, NaN, 10n, new Date(NaN), { a: 1 }, ['x', 'y'], circular];
  const rows = [...values.map((value) => ({ value })), null];
  const table = new Table({
    columns: [{ key: 'value' }],
    rows: rows as { value: unknown }[],
    hideHeader: true,
  });

  expect(renderToString(table).split('\n')).toEqual([
    ...['a b c', '', 'NaN', '10', '', '{"a":1}', '["x","y"]', '{…}', ''],
  ]);
});

test('only rows near those in sight are looked at', () => {
  const seen = new Set<number>();
  const format = (id: number) => String(seen.add(id) && id);
  const screen = show(numbered(1_000_000, { columns: [{ key: 'id', format }] }), 10, 4);
  screen.press('end');

  expect(screen.lines()).toEqual(['    id   │', '999997   │', '999998   │', '999999   ┃']);
  expect(seen.size).toBeLessThanOrEqual(200);
});

test('the header stays while the wheel scrolls the rows', () => {
  const screen = show(numbered(10, { border: 'single' }), 6, 6);
  screen.wheel(1, 2, 1);
  expect(screen.lines()).toEqual(['┌────┐', '│id  │', '│ 3  ┃', '│ 4  │', '│ 5  │', '└────┘']);
});

test('a table that is too wide scrolls sideways', () => {
  const rows = [{ left: 'abcdef', right: 'ghijkl' }];
  const screen = show(new Table({ columns: [{ key: 'left' }, { key: 'right' }], rows }), 8, 3);
  expect(screen.lines()).toEqual(['left', 'abcdef', '━━━━━───']);

  screen.press('right', 'right');
  expect(screen.lines()).toEqual(['  right', '  ghijkl', '───━━━━━']);
});

test('the scrollbar can be dragged, and does not select', () => {
  const table = numbered(100);
  const screen = show(table, 6, 5);
  screen.drag([5, 0], [2, 20]);

  expect(screen.lines().at(-1)).toBe('99   ┃');
  expect(table.selected).toBeUndefined();
});

test('keys move the selection and keep it in sight', () => {
  const table = numbered(20);
  const screen = show(table, 6, 4);
  const after = (key: string) => {
    screen.press(key);
    return [table.selected?.id, table.scrollY];
  };

  expect(['down', 'down', 'pagedown', 'end', 'down', 'pageup', 'home'].map(after)).toEqual([
    [0, 0],
    [1, 0],
    [4, 2],
    [19, 17],
    [19, 17],
    [16, 16],
    [0, 0],
  ]);
});

test('a click selects, and a double click or Enter activates', () => {
  const table = hostTable();
  const events: string[] = [];
  table.on('select', ({ row }) => events.push(`select ${row?.name}`));
  table.on('activate', ({ row }) => events.push(`activate ${row.name}`));

  const screen = show(table, 20, 6);
  screen.click(1, 2);
  screen.click(1, 2);
  screen.click(1, 5);
  screen.press('down', 'enter');
  expect(events).toEqual(['select api', 'activate api', 'select db-2', 'activate db-2']);
});

test('a click on a title sorts, and another reverses', () => {
  const screen = show(hostTable(), 20, 4);
  screen.click(1, 0);
  expect(screen.lines()).toEqual(['name▲  load', 'api     120', 'db-2     31', 'db-10     7']);

  screen.click(8, 0);
  expect(screen.lines().slice(0, 2)).toEqual(['name  ▼load', 'api     120']);
  screen.click(9, 0);
  expect(screen.lines().slice(0, 2)).toEqual(['name  ▲load', 'db-10     7']);
  expect(hosts[0]!.name).toBe('db-10');
});

test('s goes through the columns that can be sorted, and S reverses', () => {
  const table = hostTable();
  table.columns = [{ key: 'name' }, { key: 'x', value: () => 1, sortable: false }, { key: 'load' }];
  const sorts: string[] = [];
  table.on('sort', ({ sort }) => sorts.push(`${sort?.key} ${sort?.order}`));

  show(table, 20, 4).press('s', 's', 'S', 's');
  expect(sorts).toEqual(['name ascending', 'load descending', 'load ascending', 'name ascending']);
});

test.each([
  ['ascending', '1 2 NaN'],
  ['descending', '2 1 NaN'],
] as const)('missing values go last in %s order', (order, expected) => {
  const rows = [NaN, 1, null, 2].map((n) => ({ n }));
  const table = new Table({ columns: [{ key: 'n' }], rows, sort: { key: 'n', order } });
  table.hideHeader = true;
  expect(renderToString(table).trim().split(/\s+/).join(' ')).toBe(expected);
});

test('a filter is text in any cell, or a function', () => {
  const table = hostTable();
  const screen = show(table, 11, 3);

  table.filter = 'DB';
  expect(screen.lines()).toEqual(['name   load', 'db-10     7', 'db-2     31']);
  table.filter = (row) => row.load > 100;
  expect([table.rowCount, screen.lines()[1]]).toEqual([1, 'api     120']);
  table.filter = 'nothing';
  expect(screen.lines()[1]).toBe('  No data');
});

test('when a live table is sorted again, the selection stays on its row, and in sight', () => {
  const rowsAt = (sign: number) => Array.from({ length: 50 }, (_, id) => ({ id, load: sign * id }));
  const columns = [{ key: 'load' as const }];
  const table = new Table({ columns, rows: rowsAt(1), rowKey: 'id', sort: { key: 'load' } });
  const screen = show(table, 8, 4);
  screen.press('down', 'down');

  table.rows = rowsAt(-1);
  expect(table.selected).toEqual({ id: 1, load: -1 });
  expect(screen.lines()[3]).toMatch(/^ {2}-1/);
});

test('new rows do not pull the view back to a selection that was scrolled away from', () => {
  const table = numbered(50, { selectedKey: 0 });
  const screen = show(table, 8, 4);
  screen.wheel(0, 1, 4);
  table.rows = [...table.rows];

  screen.lines();
  expect(table.scrollY).toBe(12);
});

test('a key can be selected before its row comes', () => {
  const table = numbered(0, { selectedKey: 40 });
  const selected: unknown[] = [];
  table.on('select', ({ row }) => selected.push(row));
  const screen = show(table, 8, 4);

  table.rows = numbered(50).rows;
  expect(screen.lines()[3]).toMatch(/^40/);
  expect(selected).toEqual([{ id: 40 }]);
});

test('rows that share a key can each be selected', () => {
  const rows = [1, 2, 3].map((n) => ({ zone: 'eu', n }));
  const table = new Table({ columns: [{ key: 'zone' }, { key: 'n' }], rows });
  show(table, 10, 4).press('down', 'down', 'down');

  table.sort = { key: 'n', order: 'descending' };
  expect(table.selected?.n).toBe(3);
});

test('Enter and a click on the header do no harm to an empty table', () => {
  const table = numbered(0);
  const events: string[] = [];
  table.on('select', ({ type }) => events.push(type));
  table.on('activate', ({ type }) => events.push(type));

  const screen = show(table, 9, 3);
  screen.press('down', 'enter', 'end');
  screen.click(0, 0);
  screen.click(0, 1);
  expect([table.selected, events]).toEqual([undefined, []]);
  expect(screen.lines()).toEqual(['id▲', ' No data', '']);
});

test('a row changed and removed in one tick leaves nothing selected, and keys go on from there', () => {
  const table = hostTable();
  const screen = show(table, 20, 4);
  screen.press('down', 'down');

  table.rows = hosts.with(1, { name: 'api', load: 0 });
  table.rows = hosts.toSpliced(1, 1);
  screen.press('enter');
  expect(table.selected).toBeUndefined();

  screen.press('down');
  expect(table.selected?.name).toBe('db-2');
});

test('without colour, the selection is inverted with the focus and underlined without', () => {
  const table = hostTable();
  const screen = show(table, 20, 4, NO_COLOR);
  expect(screen.cell(0, 1)).toMatchObject({ underline: true });

  screen.press('down', 'down');
  expect([screen.cell(0, 2), screen.cell(19, 2)]).toMatchObject([
    { inverse: true },
    { inverse: true },
  ]);
  table.blur();
  expect(screen.cell(0, 2)).toMatchObject({ underline: true });
  expect(screen.cell(0, 1)?.underline).toBeFalsy();
});

test('it gives way to its neighbours in a column', () => {
  const root = new Box({ children: [numbered(1000), new Text({ content: 'footer' })] });
  expect(show(root, 6, 4).lines()).toEqual(['id   ┃', ' 0   │', ' 1   │', 'footer']);
});

test('it describes the titles and the rows in sight, with their places', () => {
  const table = hostTable();
  const screen = show(table, 20, 3);
  screen.press('end');

  expect(table.describe()).toMatchObject({
    role: 'table',
    children: [
      { role: 'columnheader', label: 'name' },
      { role: 'columnheader', label: 'load', bounds: { x: 7, y: 0, width: 4, height: 1 } },
      { role: 'row', label: 'api 120', children: [{ role: 'cell' }, { label: '120' }] },
      { role: 'row', selected: true, bounds: { x: 0, y: 2, width: 19, height: 1 } },
    ],
  });
});

test('a fault in a column is named', () => {
  expect(() => new Table({ columns: [{ key: 'a', widht: 3 } as never] })).toThrow(
    "Table.columns[0] has no option 'widht'. Did you mean 'width'?",
  );
});

test('text sorts as people sort it, after any numbers', () => {
  const sorted = [2n, 10, 'a-9', 'A-010', 'a-11', 'ea', 'Éb', 'ez'];
  const rows = sorted.toReversed().map((v) => ({ v }));
  const table = new Table({ columns: [{ key: 'v' }], rows, sort: { key: 'v' }, hideHeader: true });
  expect(table.describe().children.map((row) => row.label)).toEqual(sorted.map(String));
});
