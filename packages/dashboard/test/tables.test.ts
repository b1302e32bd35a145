import { expect, test } from 'vitest';
import { loadDashboard } from '../src/index.ts';
import { prometheus } from './prometheus-mock.ts';
import { save } from './running.ts';

async function show(panel, height = 10) {
  const file = loadDashboard(
    save(JSON.stringify({ version: 1, rows: [{ type: 'table', ...panel }] })),
  );
  const { screen, panels } = await file.sampleOnce({ width: 70, height });
  const lines = screen
    .split('\n')
    .slice(1, -1)
    .map((line) => line.slice(1, -2).trim().split(/ {2,}/).join('|'));
  return { ...panels[0], screen, lines: lines.filter(Boolean) };
}

const printing = (text) => ({ command: `printf '%s' '${text}'` });

const SERIES = {
  rps: [
    [{ handler: '/b', job: 'api' }, 19.82142857142857],
    [{ handler: '/a', job: 'api' }, 30],
  ],
  errors: [
    [{ handler: '/b', job: 'api' }, 0.5],
    [{ handler: '/c', job: 'api' }, 2],
  ],
  codes: [
    [{ handler: '/a', code: '200' }, 7],
    [{ handler: '/a', code: '500' }, 1],
  ],
  none: [],
};

async function queries(...names) {
  const { url } = await prometheus((query) => SERIES[query]);
  return names.map((label) => ({ url, prometheus: label, label }));
}

test("a query's labels are columns, and its figure is rounded on the screen alone", async () => {
  const { lines, value } = await show({ source: await queries('rps') });

  expect(lines).toEqual(['handler|job|value', '/a|api|30', '/b|api|19.8']);
  expect(value[1]).toEqual({ name: '/b api', handler: '/b', job: 'api', value: 19.82142857142857 });
});

test('labelled queries join on their labels, and a row that one lacks has an empty cell', async () => {
  const { value } = await show({ source: await queries('rps', 'errors', 'none') });

  expect(value).toMatchObject([
    { handler: '/a', rps: 30, errors: null, none: null },
    { handler: '/b', errors: 0.5 },
    { handler: '/c', rps: null, errors: 2 },
  ]);
});

test('a query with more labels has a row for each of its series', async () => {
  const { value } = await show({ source: await queries('rps', 'codes') });

  expect(value.filter(({ handler }) => handler === '/a')).toMatchObject([
    { code: '200', rps: 30, codes: 7 },
    { code: '500', rps: 30, codes: 1 },
  ]);
});

test('a file that asks for name and value still gets its queries one under another', async () => {
  const columns = [{ key: 'name' }, { key: 'value' }];
  const { lines } = await show({ source: await queries('rps', 'errors'), columns });

  expect(lines).toEqual(['name|value', '/a api|30', '/b api|19.8', '/b api|0.5', '/c api|2']);
});

test('a table has every series of a query, past the 20 that a chart has', async () => {
  const { url } = await prometheus(() =>
    Array.from({ length: 25 }, (_, n) => [{ pod: `web${n}` }, n]),
  );
  const { value, screen } = await show({ source: { url, prometheus: 'up' } });

  expect(value).toHaveLength(25);
  expect(screen).toContain('+18 rows');
});

test('a column is scaled, renamed, mapped, and read in its unit', async () => {
  const { lines } = await show({
    source: printing('PID  RSS  SIZE  UP\n7    2048 1.5G  1\n8    512  -     0\n'),
    columns: [
      { key: 'RSS', title: 'Memory', unit: 'bytes', multiply: 1024 },
      { key: 'SIZE', unit: 'bytes' },
      { key: 'UP', mappings: [{ value: 0, text: 'down' }] },
    ],
  });

  expect(lines).toEqual(['Memory|SIZE|UP', '2 MiB|1.5 GiB|1', '512 KiB|-|down']);
});

test('each key that matches nothing says so', async () => {
  const { note } = await show({
    source: printing('PID RSS\n7 2048\n'),
    columns: [{ key: 'pid' }, { key: 'RSS' }],
    sort: { key: 'rss' },
  });

  expect(note).toBe(
    "There is no column 'pid'. Did you mean 'PID'? There is no column 'rss'. Did you mean 'RSS'?",
  );
});

test('limit keeps the first rows of the sort, and says how many there were', async () => {
  const source = printing('SIZE  PATH\n900M  /usr\n4.0K  /tmp\n1.2G  /var\n');
  const { value, note } = await show({
    source,
    limit: 2,
    sort: { key: 'SIZE', order: 'descending' },
  });

  expect(value.map((row) => row.PATH)).toEqual(['/var', '/usr']);
  expect(note).toBe('2 of 3 rows');
  expect((await show({ source, limit: 1 })).value).toMatchObject([{ PATH: '/var' }]);
});

test.each([
  ['ms', 1500, '1.5 s'],
  ['us', 1500, '1.5 ms'],
  ['percentunit', 0.5, '50%'],
  ['KiB', 2048, '2 MiB'],
  ['celsius', 21, '21°C'],
])('in the unit %s, %d reads %s', async (unit, value, text) => {
  const { lines } = await show({
    source: printing(`[{"n":${value}}]`),
    columns: [{ key: 'n', unit }],
  });

  expect(lines[1]).toBe(text);
});
