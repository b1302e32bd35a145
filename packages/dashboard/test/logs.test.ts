import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Log } from '@mullion/widgets';
import { describe, expect, test } from 'vitest';
import { loadDashboard } from '../src/board/load.ts';
import { Panel } from '../src/panels/panel.ts';
import { eventually, run, scratchFolder } from './running.ts';

const START = Date.UTC(2024, 2, 1, 12);
const iso = (second: number) => new Date(START + second * 1000).toISOString();
const json = (second, level, msg, more = {}) =>
  JSON.stringify({ ts: iso(second), level, msg, ...more });
const text = (lines: string[]) => lines.map((line) => `${line}\n`).join('');

const TRACE = ['Error: boom', '    at main (app.js:1:1)'];
const APP = [
  json(0, 'info', 'started', { route: '/a', ms: 10 }),
  json(10, 'ERROR', 'failed', { route: '/a', ms: 30 }),
  ...TRACE,
  'a stray line',
  json(130, 'warn', 'slow', { route: '/b', ms: 900 }),
];
const ERRORS = { filter: { column: 'level', equals: 'error' } };

function put(content: string | Buffer, name = 'app.log', folder = scratchFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const board = (rows, settings = {}, options = {}) =>
  loadDashboard({ version: 1, timeZone: 'utc', ...settings, rows }, options);

async function once(panel, settings = {}, options = {}) {
  const { screen, panels } = await board([panel], settings, options).sampleOnce({ width: 120 });
  return { screen, ...panels[0] };
}

/** Runs one panel on a clock that moves on by a second each time that an assertion fails. */
function watch(panel, settings = {}, options = {}) {
  const running = run(board([panel], settings, options), { now: START + 200_000, width: 80 });
  const find = (widget) =>
    widget instanceof Panel ? widget : widget.children.map(find).find(Boolean);
  const until = (assertion) =>
    eventually(() => {
      try {
        assertion(find(running.app.root).report());
      } catch (error) {
        running.clock.advance(1000);
        throw error;
      }
    });
  return { ...running, until, widget: () => find(running.app.root).widget as Log };
}

describe.each([
  ['a file', (path) => ({ file: path })],
  ['a packed file', () => ({ file: put(gzipSync(text(APP)), 'app.log.2.gz') })],
  ['a command', (path) => ({ command: ['cat', path] })],
  ['a stream', (path) => ({ stream: `cat '${path}'; sleep 30` })],
])('a log from %s', (_, sourceOf) => {
  test('is filtered, tabled, counted and grouped', async () => {
    const source = sourceOf(put(text(APP)));
    const everyMinute = { every: '1m', by: 'route', reduce: { ms: 'max' } };
    const { panels } = await board([
      { type: 'log', source },
      { type: 'log', source, transforms: ERRORS },
      { type: 'table', source, transforms: [{ pick: ['level', 'ms'] }] },
      { type: 'stat', source, transforms: [ERRORS, { count: true }] },
      { type: 'barChart', source, transforms: { count: { by: 'route' } } },
      { type: 'barChart', source, transforms: { group: everyMinute }, reduce: 'max' },
      { type: 'table', source, transforms: { count: { every: '1m' } } },
    ]).sampleOnce();

    expect(panels.map(({ error }) => error).filter(Boolean)).toEqual([]);
    expect(panels.slice(0, 6).map(({ value }) => value)).toEqual([
      APP,
      [APP[1], ...TRACE],
      [
        { level: 'info', ms: 10 },
        { level: 'error', ms: 30 },
        { level: null, ms: null },
        { level: 'warn', ms: 900 },
      ],
      { count: 1 },
      { '/a': 2, '/b': 1 },
      { '/a': 30, '/b': 900 },
    ]);
    expect(panels[6].value.map(({ count }) => count)).toEqual([3, 0, 1]);
  });

  test('is cut by its own times, and says what a range hides', async () => {
    const panel = { type: 'log', source: sourceOf(put(text(APP))) };
    expect((await once(panel, { from: iso(5), to: iso(60) })).value).toEqual(APP.slice(1, -1));

    const { value, screen } = await once(panel, { from: 'now-1h' });
    expect(value).toEqual([]);
    expect(screen).toContain('hides all 4 lines, from 2024-03-01 12:00:00 to 2024-03-01 12:02:10.');
  });
});

test("'fields' reads any other format, and a pattern that runs away fails its panel alone", async () => {
  const file = put(`${iso(0)} /a took 5 ms\n${iso(1)} /a took 7 ms\n${'a'.repeat(60)}!`);
  const transforms = { group: { every: '1m', by: 'route', reduce: { ms: 'sum' } } };
  const { panels } = await board([
    { type: 'lineChart', source: { file, fields: '(?<route>/\\S*) took (?<ms>\\d+)' }, transforms },
    { type: 'log', source: { file, fields: '^(?<word>(a+)+)$' } },
  ]).sampleOnce();

  expect(panels[0].value).toEqual({ '/a': 12 });
  expect(panels[1].error).toContain('takes too long to match');
  expect(() => board([{ type: 'log', source: { file, fields: '(a)' } }])).toThrow('named group');
});

test('groups keep their names in a table and in a chart, also where they are numbers', async () => {
  const source = { file: put(text(APP)), label: 'app' };
  const { panels } = await board([
    { type: 'table', source, transforms: { count: { every: '2m', by: 'route' } } },
    { type: 'barChart', source, transforms: { group: { by: 'ms', reduce: { msg: 'count' } } } },
  ]).sampleOnce();

  expect(panels[0].value).toEqual([
    { time: START, route: '/a', count: 2 },
    { time: START, route: '/b', count: 0 },
    { time: START + 120_000, route: '/a', count: 0 },
    { time: START + 120_000, route: '/b', count: 1 },
  ]);
  expect(panels[1].value).toMatchObject({ 'app 10': 1, 'app 30': 1, 'app 900': 1 });
});

test("with 'pattern' or 'field' too, all of a file is counted, and not only its end", async () => {
  const lines = Array.from({ length: 4000 }, (_, n) =>
    json(n, 'info', 'a', n % 2 ? { ms: 2 } : {}),
  );
  const file = put(text(lines));
  const sum = { group: { every: '1d', reduce: { value: 'sum' } } };
  const { panels } = await board([
    { type: 'stat', source: { file, field: 'ms' }, transforms: { count: true } },
    { type: 'stat', source: { file, pattern: '"ms":(\\d+)' }, transforms: sum },
  ]).sampleOnce();

  expect(panels.map(({ value }) => value)).toEqual([{ count: 2000 }, { value: 4000 }]);
});

test('a threshold on a count judges the count, though it names no column', async () => {
  const panel = { type: 'stat', source: { file: put(text(APP)) }, transforms: { count: true } };
  const { panels } = await board(
    [3, 4].map((above) => ({ ...panel, alerts: { above } })),
  ).sampleOnce();

  expect(panels.map(({ status, alerts }) => [status, alerts.length])).toEqual([
    ['ok', 1],
    ['ok', 0],
  ]);
});

test('the rows of a CSV file are grouped over time too', async () => {
  const file = put(text(['time,route,ms', `${iso(0)},/a,5`, `${iso(1)},/a,7`]), 'times.csv');
  const transforms = { group: { every: '1m', by: 'route', reduce: { ms: 'sum' } } };
  expect((await once({ type: 'lineChart', source: { file }, transforms })).value).toEqual({
    '/a': 12,
  });
});

test('a stream of snapshots is no log, and a table may still name the key of a time', async () => {
  const file = put(text(['{"cpu":1}', '{"cpu":2}']));
  expect((await once({ type: 'table', source: { file } })).screen).not.toMatch(/\b1\b/);

  const log = put(text(APP.slice(0, 2)));
  for (const source of [{ command: ['cat', log] }, { file: log }]) {
    const { screen, note } = await once({ type: 'table', source, columns: [{ key: 'ts' }] });
    expect([screen.includes('12:00:10'), note]).toEqual([true, undefined]);
  }
});

test('an empty log counts 0, and a last line with no end counts', async () => {
  const transforms = [{ filter: { column: 'ms', above: 20 } }, { count: true }];
  const count = async (content) =>
    (await once({ type: 'stat', source: { file: put(content) }, transforms })).value.count;

  expect(await count('')).toBe(0);
  expect(await count(APP.join('\n'))).toBe(2);
  expect(await count(APP.join('\r'))).toBe(2);
});

test('a large file is searched for its range, and a count of only a part of it says so', async () => {
  const lines = Array.from({ length: 210_000 }, (_, n) => `${iso(n)} ${'x'.repeat(20)}`);
  const source = { file: put(text(lines)) };
  const counted = { type: 'stat', source, transforms: { count: true } };

  const middle = await once(counted, { from: iso(5000), to: iso(5599) });
  expect([middle.error, middle.value, middle.note]).toEqual([null, { count: 600 }, undefined]);
  expect((await once({ type: 'log', source }, { from: 'now-1h' })).note).toBe(
    'The range hides all lines: about 210,000, from 2024-03-01 12:00:00 to 2024-03-03 22:19:59.',
  );
  expect(await once(counted)).toMatchObject({
    value: { count: 200_000 },
    note: 'Only the last 200,000 of 210,000 entries are used, from 2024-03-01 14:46:40.',
  });
}, 60_000);

test('several files are one log, and rotating them repeats nothing', async () => {
  const folder = scratchFolder();
  const line = (second) => `${iso(second)} INFO at ${second}`;
  const file = [
    put(text([line(2), line(4)]), 'app.log', folder),
    put(text([line(1)]), 'app.log.1', folder),
    put(gzipSync(text([line(0)])), 'app.log.2.gz', folder),
    put(text([line(3)]), 'other.log', folder),
  ];
  const { until } = watch({ type: 'log', source: { file } });
  await until(({ value }) => expect(value).toEqual([0, 1, 2, 3, 4].map(line)));

  appendFileSync(file[0], text([line(5)]));
  renameSync(file[0], file[1]);
  writeFileSync(file[0], text([line(6)]));
  await until(({ value }) => expect(value).toEqual([0, 1, 2, 3, 4, 5, 6].map(line)));
});

test('a packed file that is cut short fails, and a packed table is read', async () => {
  const broken = put(gzipSync(text(APP)).subarray(0, 40), 'app.log.gz');
  expect((await once({ type: 'log', source: { file: broken } })).error).toContain(
    'cannot be unpacked',
  );

  const file = put(gzipSync('name,n\na,1\n'), 'table.csv.gz');
  expect((await once({ type: 'table', source: { file } })).value).toEqual([{ name: 'a', n: 1 }]);
});

test('the count of a log that is in use falls to 0 when it goes quiet', async () => {
  const file = put(text([json(190, 'error', 'a'), json(195, 'error', 'b')]));
  const { until } = watch({
    type: 'stat',
    source: { file },
    transforms: { count: { every: '1m' } },
  });

  await until(({ value }) => expect(value).not.toBe(null));
  await until(({ value, status }) => expect([value, status]).toEqual([{ count: 0 }, 'ok']));
});

test.each(['command', 'stream'])(
  'a %s that prints its lines again adds only the new',
  async (kind) => {
    const file = put(text(APP));
    const { until } = watch({ type: 'log', source: { [kind]: ['cat', file] } });
    await until(({ value }) => expect(value).toEqual(APP));

    appendFileSync(file, text([json(140, 'info', 'new')]));
    await until(({ value }) => expect(value).toEqual([...APP, json(140, 'info', 'new')]));
  },
);

test('levels have colours, also in a stack trace', async () => {
  const {
    until,
    app,
    text: screen,
  } = watch({ type: 'log', wrap: 'none', source: { file: put(text(APP)) } });
  await until(({ value }) => expect(value).toEqual(APP));

  const rows = screen().split('\n');
  const colorOf = (part) =>
    app.screen.cell(
      10,
      rows.findIndex((row) => row.includes(part)),
    ).fg;
  expect(colorOf('at main')).toEqual(colorOf('failed'));
  expect(colorOf('stray')).toEqual(colorOf('started'));
  expect(new Set(['started', 'failed', 'slow'].map(colorOf)).size).toBe(3);
});

test('fields are shown as columns, and a line that has none is shown as it is', async () => {
  const source = { file: put(text(APP)) };
  const { screen, value } = await once({
    type: 'log',
    source,
    columns: ['time', 'level', 'ms', 'msg'],
  });

  expect(value).toEqual(APP);
  expect(
    screen
      .split('\n')
      .slice(1, 7)
      .map((row) => row.slice(1, -1).trimEnd()),
  ).toEqual([
    ' 2024-03-01 12:00:00.000  info    10  started',
    ' 2024-03-01 12:00:10.000  error   30  failed',
    ...TRACE.map((line) => ` ${line}`),
    ' a stray line',
    ' 2024-03-01 12:02:10.000  warn   900  slow',
  ]);
  expect((await once({ type: 'log', source, columns: ['mgs'] })).note).toBe(
    "The log has no field 'mgs'.",
  );
});

describe("a data source's log", () => {
  const lines = {
    a: [
      [3, 'a 3'],
      [1, 'a 1'],
    ],
    b: [
      [2, 'b 2'],
      [4, 'b 4'],
      [5, 'b 5'],
    ],
  };
  const sourceOf = (all) => ({
    dataSources: {
      logs: {
        query: async ({ text: app }) => [
          {
            columns: [
              { type: 'time', name: 'time', values: all[app].map(([at]) => START + at * 1000) },
              {
                type: 'text',
                name: 'line',
                labels: { app },
                values: all[app].map(([, line]) => line),
              },
            ],
          },
        ],
      },
    },
  });
  const source = ['a', 'b'].map((query) => ({ dataSource: 'logs', query }));
  const show = (options) =>
    once({ type: 'log', source, ...options }, { from: iso(0), to: iso(60) }, sourceOf(lines));

  test('is merged by time, and shown as its options say', async () => {
    expect((await show({})).value).toEqual(['a 1', 'b 2', 'a 3', 'b 4', 'b 5']);

    const options = { newestFirst: true, dedup: 'numbers', showTime: true, showLabels: true };
    const { value, screen } = await show(options);
    expect(value).toEqual(['b 4', 'a 3', 'b 2', 'a 1']);
    expect(screen.split('\n')[1]).toContain('2024-03-01 12:00:04.000  2×  app=b  b 4');
  });

  test.each([false, true])(
    'keeps its place over refreshes, with newestFirst: %s',
    async (newestFirst) => {
      const all = { a: Array.from({ length: 40 }, (_, n) => [n, `line ${n}.`]) };
      const panel = { type: 'log', source: source[0], newestFirst, search: 'line' };
      const { until, widget, text: screen } = watch(panel, { from: 'now-1h' }, sourceOf(all));
      const top = () => /line \d+/.exec(screen())[0];
      await until(() => expect(screen()).toContain('line 39.'));

      all.a.push([40, 'line 40.']);
      await until(() => expect(screen()).toContain('line 40.'));
      widget().scrollY = 15;
      const before = top();

      all.a = [...all.a.slice(3), [41, 'line 41.']];
      await until(({ value }) => expect(value).toContain('line 41.'));
      expect([top(), widget().search]).toEqual([before, 'line']);
    },
  );
});
