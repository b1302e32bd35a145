import { is, Text, Widget } from '@mullion/core';
import { describe, expect, test } from 'vitest';
import { loadDashboard, SourceError } from '../src/index.ts';
import * as grafana from './grafana-server.ts';
import { eventually, run, save } from './running.ts';

const NOW = 1_700_000_000_000;
const series = (times, values, labels = { host: 'a' }) => ({
  columns: [
    { type: 'time', name: 'time', values: times },
    { type: 'number', name: 'depth', labels, values },
  ],
});
const steady = { query: async ({ from, to }) => [series([from, to], [3, 5])] };
const asking = (dataSource, rest = {}) => ({ dataSource, query: 'depth', ...rest });

async function sample(rows, options, rest = {}) {
  const file = loadDashboard({ version: 1, rows: [rows].flat(), ...rest }, options);
  return file.sampleOnce({ width: 100, height: 30 });
}

describe('a data source', () => {
  test.each([
    ['stat', { a: 5 }],
    ['lineChart', { a: 5 }],
    ['barChart', { a: 5 }],
    ['table', [{ name: 'a', host: 'a', value: 5 }]],
    ['text', '5'],
  ])('fills a %s', async (type, value) => {
    const { panels } = await sample(
      { type, source: asking('steady') },
      { dataSources: { steady } },
    );

    expect(panels).toMatchObject([{ status: 'ok', value }]);
  });

  test('gets the range, the step, its options and the built-in variables', async () => {
    const requests = [];
    const spy = { query: (request) => requests.push(request) && [] };
    const path = save(`
      version: 1
      from: now-1h
      rows:
        - type: stat
          source: { dataSource: spy, query: $__range $__interval, step: 30s, options: { n: 5, s: "5", on: true } }`);
    run(loadDashboard(path, { dataSources: { spy } }), { now: NOW });

    const expected = { text: '3600s 30s', from: NOW - 3_600_000, to: NOW, step: 30_000 };
    await eventually(() =>
      expect(requests).toMatchObject([{ ...expected, options: { n: 5, s: '5', on: true } }]),
    );
  });

  test('has its answer cut to the range, and put in order', async () => {
    const wide = {
      query: ({ from, to }) => [series([to, from - 1, to + 1, from], [2, 99, 99, 4])],
    };
    const rows = ['max', 'last'].map((reduce) => ({
      type: 'stat',
      reduce,
      source: asking('wide'),
    }));
    const { panels } = await sample(rows, { dataSources: { wide } }, { from: 'now-1h' });

    expect(panels.map(({ value }) => value)).toEqual([{ a: 4 }, { a: 2 }]);
  });

  test('may give rows, whose text names the series', async () => {
    const columns = [
      { type: 'text', name: 'city', values: ['Oslo', 'Lima'] },
      { type: 'number', name: 'orders', values: [3, 8] },
    ];
    const rows = ['barChart', 'table'].map((type) => ({ type, source: asking('sql') }));
    const { panels } = await sample(rows, { dataSources: { sql: { query: () => [{ columns }] } } });

    expect(panels.map(({ value }) => value)).toEqual([
      { Oslo: 3, Lima: 8 },
      [
        { city: 'Oslo', orders: 3 },
        { city: 'Lima', orders: 8 },
      ],
    ]);
  });

  const throwing = (error) => () => {
    throw error;
  };
  test.each([
    ['throws', throwing(new Error('no disk')), 'no disk'],
    ['throws no error', throwing(undefined), 'undefined'],
    ['never answers', () => new Promise(() => {}), 'No answer in 50ms.'],
    ['returns nothing', () => {}, 'must be a list of datasets, not undefined'],
    ['returns no columns', () => [{}], "needs a list of 'columns'"],
    ['returns columns of two lengths', () => [series([1], [1, 2])], "'depth' has 2 values"],
    ['returns text for a number', () => [series([1], ['7'])], "has '7' in row 1"],
    ['returns a Date', () => [series([new Date()], [7])], 'has a Date in row 1'],
  ])('that %s fails its own panel alone', async (_, query, cause) => {
    const rows = [asking('bad', { timeout: 50 }), asking('steady')].map((source) => ({
      type: 'stat',
      source,
    }));
    const { panels } = await sample(rows, { dataSources: { steady, bad: { query } } });

    expect(panels).toMatchObject([
      { status: 'failed', value: null, error: expect.stringContaining(cause) },
      { status: 'ok', value: { a: 5 } },
    ]);
  });

  test('has its notices shown in the panel and in the report', async () => {
    const partial = {
      query: ({ to }) => ({ datasets: [series([to], [1])], notices: ['shard 2 is down'] }),
    };
    const { panels, screen } = await sample(
      { type: 'stat', source: asking('partial') },
      { dataSources: { partial } },
    );

    expect(panels[0].note).toBe('shard 2 is down');
    expect(screen).toContain('! shard 2 is down');
  });

  test('that is not known is a mistake in the file', () => {
    const rows = [{ type: 'stat', source: asking('stedy') }];

    expect(() => loadDashboard({ version: 1, rows }, { dataSources: { steady } })).toThrow(
      "dashboard.rows[0].source.dataSource: There is no data source 'stedy'. Did you mean 'steady'?",
    );
  });

  test('is found by a Grafana file, which gives its rawSql', async () => {
    const texts = [];
    const postgres = { query: (request) => texts.push(request.text) && steady.query(request) };
    const panels = [
      { uid: 'postgres' },
      'postgres',
      { type: 'postgres', uid: 'gone' },
      { type: 'mysql' },
    ].map((datasource, index) =>
      grafana.panel('stat', { rawSql: `select ${index}` }, { datasource }),
    );
    const sampled = await loadDashboard(grafana.dashboard(panels), {
      dataSources: { postgres },
    }).sampleOnce();

    expect(sampled.panels.map(({ status }) => status)).toEqual(['ok', 'ok', 'ok', 'unsupported']);
    expect(texts).toEqual(['select 0', 'select 1', 'select 2']);
  });
});

describe("a variable's value", () => {
  async function sent(options, own, query = 'x = $v') {
    const texts = [];
    const db = { query: ({ text }) => texts.push(text) && [], options: () => options, ...own };
    const variables = {
      v: { dataSource: 'db', query: 'list', multiple: true, all: true, value: 'all' },
    };
    const { panels } = await sample(
      { type: 'stat', source: { dataSource: 'db', query } },
      { dataSources: { db } },
      { variables },
    );
    return texts[0] ?? panels[0].error;
  }

  test('goes through escape, each of several by itself', async () => {
    const escapeText = (value) => `'${value.replaceAll("'", "''")}'`;

    expect(await sent(["O'Hara", 'b'], { escape: escapeText })).toBe("x = 'b','O''Hara'");
  });

  test.each(['web-1', '1.5', '-3', '1h30m', 'Zürich'])(
    'may be %s where there is no escape',
    async (value) => {
      expect(await sent([value])).toBe(`x = ${value}`);
    },
  );

  test.each(["a'", 'a b', 'a--b', 'a;b', 'a\n'])(
    'may not be %j where there is none',
    async (value) => {
      expect(await sent([value])).toContain('it would change the query');
    },
  );

  test('makes no comment of a minus before it', async () => {
    expect(await sent(['-3'], {}, '5-$v')).toBe('5- -3');
  });

  test('is filled into a filter', async () => {
    const source = { command: 'printf "level,n\\na.c,1\\nabc,2\\nx,3\\n"' };
    const rows = [{ equals: '$v' }, { matches: '^$v$' }].map((condition) => ({
      type: 'table',
      source,
      transforms: { filter: { column: 'level', ...condition } },
    }));
    const variables = { v: { options: ['a.c', 'x', 'y'], multiple: true, value: ['a.c', 'x'] } };
    const { panels } = await sample(rows, {}, { variables });

    expect(panels.map(({ value }) => value.map(({ n }) => n))).toEqual([
      [1, 3],
      [1, 3],
    ]);
  });
});

describe('a panel type', () => {
  const tally = {
    options: { noun: is.string, most: is.integer() },
    create: (options) => Object.assign(new Text(), { given: options }),
    show(widget, { datasets, from, to, state }) {
      widget.content = `${datasets.length} ${widget.given.noun} in ${to - from} ms, ${state}`;
    },
  };
  const extensions = (more) => ({ dataSources: { steady }, panelTypes: { tally, ...more } });

  test('is made with its options, and filled with its data', async () => {
    const panel = { type: 'tally', options: { noun: 'queue' }, source: asking('steady') };
    const { screen, panels } = await sample(panel, extensions(), { from: 'now-1m' });

    expect(screen).toContain('1 queue in 60000 ms, ok');
    expect(panels[0].value).toEqual({ a: 5 });
  });

  test("has a file's options checked by its rules", () => {
    const path = save('version: 1\nrows:\n  - { type: tally, options: { most: many, nuon: x } }');

    expect(() => loadDashboard(path, extensions())).toThrow(
      /:3:37: 'most' must be .*\n.*:3:43: .*Did you mean 'noun'/,
    );
  });

  test('gets a table from a command that prints no numbers', async () => {
    const cells = {
      ...tally,
      report: (_, { datasets }) => datasets[0].columns.map(({ name }) => name),
    };
    const panel = { type: 'cells', source: { command: 'printf "a,b\\nx,y\\n"', header: true } };

    expect((await sample(panel, extensions({ cells }))).panels).toMatchObject([
      { status: 'ok', value: ['a', 'b'] },
    ]);
  });

  test('can be named by a Grafana file', async () => {
    const panel = grafana.panel('tally', 'depth', {
      datasource: 'steady',
      options: { noun: 'line' },
    });
    const { screen } = await loadDashboard(grafana.dashboard(panel), extensions()).sampleOnce();

    expect(screen).toContain('1 line in 3600000 ms');
  });

  const fail = () => {
    throw new SourceError('other', 'it broke');
  };
  class Broken extends Widget {
    draw = fail;
  }
  test.each([
    ['create', { create: fail }, 'it broke'],
    ['create, by making no widget', { create: () => ({}) }, 'must create a new Widget'],
    ['needs', { needs: fail }, 'it broke'],
    ['show', { show: fail }, 'it broke'],
    ['an asynchronous show', { show: async () => fail() }, 'it broke'],
    ['draw', { create: () => new Broken(), show() {} }, 'it broke'],
  ])('that fails in %s fails its own panel alone', async (_, own, cause) => {
    const rows = ['bad', 'tally'].map((type) => ({ type, source: asking('steady') }));
    const { panels } = await sample(rows, extensions({ bad: { ...tally, ...own } }));

    expect(panels).toMatchObject([
      { status: 'failed', error: expect.stringContaining(cause) },
      { status: 'ok' },
    ]);
  });
});
