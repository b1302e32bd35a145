import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Table } from '../../src/index.ts';
import { show } from '../show.ts';

const rowsFrom = (start, end) =>
  Array.from({ length: Math.max(0, end - start) }, (_, at) => ({ id: start + at }));

/** A table over a million rows, whose loads the test answers. */
function overSource(options) {
  const loads = [];
  const load = (request) =>
    new Promise((resolve, reject) => loads.push({ ...request, resolve, reject }));
  const table = new Table({
    columns: [{ key: 'id', textAlign: 'left' }],
    rowSource: { count: 1_000_000, load },
    ...options,
  });
  const shown = show(table, 20, 4);

  return {
    ...shown,
    table,
    loads,
    rows: () =>
      shown
        .lines()
        .slice(1)
        .map((line) => line.slice(0, 19).trimEnd()),
    async answer(given = ({ start, end }) => rowsFrom(start, end)) {
      shown.app.flush();
      loads.at(-1).resolve(given(loads.at(-1)));
      await turn();
      shown.app.flush();
    },
  };
}

test('only the rows in sight are loaded, and the cursor waits for its row', async () => {
  const { table, loads, rows, press, answer } = overSource();
  expect(rows()).toEqual(['Loading…', '·', '·']);
  await answer();
  expect(rows()).toEqual(['0', '1', '2']);

  press('end', 'up', 'enter');
  expect(table.selected).toBeUndefined();
  await answer();
  expect(rows()).toEqual(['999997', '999998', '999999']);
  expect(table.selected).toEqual({ id: 999_998 });
  expect(loads.map(({ start, end }) => [start, end])).toEqual([
    [0, 50],
    [999_950, 1_000_000],
  ]);
});

test('a load that is no longer wanted is aborted, and its answer is not shown', async () => {
  const { table, loads, rows, press, app } = overSource();
  press('end');
  table.filter = 'x';
  press('s');
  loads[0].resolve(rowsFrom(0, 50));
  await turn();

  expect(rows()[0]).toBe('Loading…');
  expect(loads.at(-1)).toMatchObject({
    start: 0,
    filter: 'x',
    sort: { key: 'id', order: 'ascending' },
  });
  expect(loads.map(({ signal }) => signal.aborted)).toEqual([true, true, true, false]);
  app.exit();
  expect(loads.at(-1).signal.aborted).toBe(true);
});

test('a failure shows in place, once, and r tries again', async () => {
  const { table, loads, rows, press, answer } = overSource({ alignSelf: 'flex-start' });
  const errors = [];
  table.on('loadError', ({ error }) => errors.push(error.message));
  loads[0].reject(new Error('no route'));
  await turn();
  expect([rows()[0], loads.length, errors]).toEqual([
    expect.stringContaining('✗ no route'),
    1,
    ['no route'],
  ]);

  press('r');
  await answer(() => 'nonsense');
  expect(errors[1]).toMatch(/^What rowSource.load gives must be/);
  press('r');
  await answer();
  expect(rows()[0]).toMatch(/^0 /);
});

test('a filter’s count is the one that is stated, or where the rows end', async () => {
  const { table, answer, press, loads } = overSource({ filter: 'a' });
  await answer(() => ({ rows: rowsFrom(0, 2), count: 2 }));
  expect(table.rowCount).toBe(2);

  table.filter = 'b';
  press('end');
  for (let round = 0; round < 25 && !table.selected; round++)
    await answer(({ start, end }) => rowsFrom(start, Math.min(end, 1234)));
  expect([table.rowCount, table.selected]).toEqual([1234, { id: 1233 }]);
  expect(loads.length).toBeLessThan(25);
});

test('setting the source again reloads, and keeps the selection and the marks without a word', async () => {
  const { table, answer, press, rows } = overSource({ markable: true });
  await answer();
  press('down', 'down', 'space');
  const selections = [];
  table.on('select', ({ row }) => selections.push(row));

  const { count, load } = table.rowSource;
  table.rowSource = { count, load };
  expect(rows()).toEqual(['  0', '✓ 1', '  2']);
  table.rowSource = { count, load: (request) => load(request) };
  expect(rows()[0]).toBe('Loading…');

  await answer(({ end }) => rowsFrom(1, end + 1));
  expect([rows(), table.selected, selections]).toEqual([['✓ 1', '  2', '  3'], { id: 1 }, []]);
});

test('rows that are far away are dropped, and a part of the rows is never copied or marked as all', async () => {
  const { table, answer, press, loads, app } = overSource({ markable: true });
  for (let page = 0; page < 45; page++) {
    table.scrollY = page * 50;
    await answer();
  }
  press('ctrl+a');
  expect([table.markedKeys, table.textToCopy(true)]).toEqual([[], undefined]);

  table.scrollY = 0;
  app.flush();
  expect(loads).toHaveLength(46);
});
