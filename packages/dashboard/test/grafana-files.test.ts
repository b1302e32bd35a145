import { describe, expect, test } from 'vitest';
import { parseDashboard } from '../src/board/read.ts';
import { dashboard, panel, prometheus } from './grafana-server.ts';

const read = (data) =>
  parseDashboard('d.json', typeof data === 'string' ? data : JSON.stringify(data));
const outline = ({ title, folded, repeat, grid, sections, pages, cell }) => {
  if (cell) return `${title} ${cell.x},${cell.y} ${cell.width}x${cell.height}`;
  const heading = [title, folded && 'folded', repeat].filter(Boolean).join(', ');
  return [heading, ...(grid ?? sections ?? pages).map(outline)];
};
const at = (x, y, w, h) => ({ gridPos: { x, y, w, h } });
const simple = dashboard(panel('stat', 'up'));

describe('a file is known by what it holds', () => {
  test.each([
    ['bare', simple],
    ['as the API gives it', { meta: {}, dashboard: simple }],
    ['as a resource', { apiVersion: 'dashboard.grafana.app/v1', spec: simple }],
    ['with a version of its own and no schema', { version: 7, panels: simple.panels }],
    [
      'as YAML',
      'panels:\n  - { type: stat, title: stat, gridPos: { w: 24, h: 8 }, targets: [{ expr: up }] }',
    ],
  ])('%s', (_, data) => {
    const { format, model } = read(data);
    expect([format, outline(model)]).toEqual(['grafana', ['', ['', 'stat 0,0 24x8']]]);
  });

  test('one of ours that says panels is told what it should say', () => {
    expect(() =>
      read({ version: 1, panels: [{ type: 'stat', source: { command: 'true' } }] }),
    ).toThrow("'panels' is not a key");
  });

  test('a large one opens, and one past a limit is refused', () => {
    const padded = { ...simple, description: 'x'.repeat(2 ** 21), tags: Array(20_000).fill(1) };
    expect(read(padded).format).toBe('grafana');
    expect(() => read(dashboard(Array(2001).fill({})))).toThrow(
      '2001 panels, and the limit is 2000',
    );
  });

  test('a broken one is told where', () => {
    const text = JSON.stringify(simple, null, 2);
    expect(() => read(text.slice(0, 150))).toThrow(/d\.json:\d+:\d+: .*ends too soon/);
    expect(() => read(text.replace('41,', '41'))).toThrow(/d\.json:3:3: This is not valid JSON/);
    expect(() => read({ schemaVersion: 41 })).toThrow('d.json: The dashboard has no panels.');
  });
});

describe('layouts', () => {
  const stat = (title, rest) => panel('stat', 'up', { title, ...rest });

  test("an open row's panels follow it, and a folded row's are inside it", () => {
    const { model } = read(
      dashboard([
        {
          type: 'row',
          title: 'Shut',
          collapsed: true,
          panels: [stat('d', at(0, 30, 6, 4))],
          ...at(0, 9, 24, 1),
        },
        stat('c', at(12, 5, 12, 4)),
        stat('a saved copy', { repeatPanelId: 2, ...at(0, 6, 6, 1) }),
        stat('b', at(0, 5, 12, 4)),
        { type: 'row', title: 'Open', repeat: 'host', ...at(0, 4, 24, 1) },
        stat('a', at(20, 0, 99, 4)),
      ]),
    );
    expect(outline(model)).toEqual([
      '',
      ['', 'a 0,0 24x4'],
      ['Open, host', 'b 0,5 12x4', 'c 12,5 12x4'],
      ['Shut, folded', 'd 0,30 6x4'],
    ]);
  });

  test('old rows have spans of twelve, and wrap', () => {
    const rows = [
      { title: 'Unseen', height: '150px', panels: [8, 4, 6].map((span) => stat('s', { span })) },
      { title: 'Shut', collapse: true, panels: [stat('t', { span: 12, height: 380 })] },
    ];
    expect(outline(read({ version: 3, rows }).model)).toEqual([
      '',
      ['', 's 0,0 16x4', 's 16,0 8x4', 's 0,4 12x4'],
      ['Shut, folded', 't 0,0 24x10'],
    ]);
  });

  test('v2 has tabs, rows and grids, and the variables of its tabs', async () => {
    const of = (kind, spec, group?) => ({ kind, spec, group });
    const element = (title, expr) =>
      of('Panel', {
        title,
        vizConfig: of('VizConfig', { fieldConfig: { defaults: { unit: 'bytes' } } }, 'stat'),
        data: of('QueryGroup', {
          queries: [
            of('PanelQuery', { refId: 'A', query: of('DataQuery', { expr }, 'prometheus') }),
          ],
          transformations: [of('Transformation', { options: { limitField: 1 } }, 'limit')],
        }),
      });
    const item = (name, place = {}) => of('Item', { element: { name }, ...place });
    const grid = of('GridLayout', { items: [item('a', { x: 6, y: 0, width: 6, height: 4 })] });
    const variables = [of('CustomVariable', { name: 'n', query: '3,4', current: { value: '4' } })];
    const file = of('Dashboard', {
      elements: { a: element('A', 'a'), b: element('B', 'b{n="$n"}') },
      layout: of('TabsLayout', {
        tabs: [
          of('Tab', {
            title: 'One',
            layout: of('RowsLayout', { rows: [of('Row', { title: 'Row', layout: grid })] }),
          }),
          of('Tab', {
            title: 'Two',
            variables,
            layout: of('AutoGridLayout', { items: [item('b'), item('b')] }),
          }),
        ],
      }),
    });
    expect(outline(read(file).model)).toEqual([
      '',
      ['One', ['Row', 'A 6,0 6x4']],
      ['Two', ['', 'B 0,0 12x9', 'B 12,0 12x9']],
    ]);

    const server = await prometheus({ a: [[{}, 2048, 1]], 'b{n="4"}': [[{}, 7]] });
    const { screen, panels } = await server.sample(file);
    expect(panels.map(({ value }) => Object.values(value))).toEqual([[2048], [7], [7]]);
    expect(screen).toContain('KiB');
  });
});

describe('what cannot be shown says what is missing, asks nothing, and stops no other panel', () => {
  const tempo = { name: 'traces', type: 'datasource', query: 'tempo' };

  test.each([
    ["the panel type 'geomap'", panel('geomap', 'no')],
    ["the data source 'influxdb'", panel('stat', 'no', { datasource: { type: 'influxdb' } })],
    ["the data source 'tempo'", panel('stat', 'no', { datasource: '$traces' })],
    ["the data source 'tempo'", panel('stat', ['no', { expr: 'no', datasource: 'Our Tempo' }])],
    ['other languages', panel('stat', { rawSql: 'select 1' }, { datasource: 'Sales' })],
    ['other languages', panel('stat', 'count_over_time({a="b"} |= "no" [1m])')],
    ['expressions', panel('stat', ['no', { datasource: { type: '__expr__' }, expression: '$A' }])],
    ["the transformation 'smooth'", panel('stat', 'no', { transformations: [{ id: 'smooth' }] })],
    [
      "the calculation 'mode'",
      panel('stat', 'no', { options: { reduceOptions: { calcs: ['mode'] } } }),
    ],
    ['library panel', { libraryPanel: { uid: 'x', name: 'Shared' } }],
    ["x axis is a 'histogram'", panel('graph', 'no', { xaxis: { mode: 'histogram' } })],
  ])('%s', async (reason, odd) => {
    const server = await prometheus({ up: [[{}, 1]] });
    const file = dashboard([odd, panel('stat', 'up')], [tempo]);
    const { panels } = await server.sample(file);

    expect(panels.map(({ status }) => status)).toEqual(['unsupported', 'ok']);
    expect(panels[0].error).toContain(reason);
    expect(server.load(file).unsupported[0].reason).toContain(reason);
    expect(server.queries()).toEqual(['up']);
  });

  test('saved ad hoc filters would change every figure', async () => {
    const server = await prometheus();
    const withFilters = (filters) =>
      server.load(dashboard(panel('stat', 'up'), [{ name: 'f', type: 'adhoc', filters }]));
    expect(withFilters([]).unsupported).toEqual([]);
    expect(withFilters([{ key: 'a', value: 'b' }]).unsupported).toHaveLength(1);
  });

  test('a query that fails leaves the others of a chart, but no table that was to be joined', async () => {
    const server = await prometheus({ up: [[{}, 1]], bad: 'parse error' });
    const joined = panel('table', ['up', 'bad'], { transformations: [{ id: 'merge' }] });
    const { panels } = await server.sample(dashboard([panel('timeseries', ['up', 'bad']), joined]));

    expect(panels.map(({ value }) => value)).toEqual([{ up: 1 }, null]);
    expect(panels[1].error).toBe('Query B: Prometheus: parse error');
  });
});

test('an export brings its constants and library panels, and a panel may borrow queries', async () => {
  const server = await prometheus({ 'up{env="prod"}': [[{}, 1]] });
  const borrower = panel(
    'gauge',
    { panelId: 1 },
    { datasource: { type: 'datasource', uid: '-- Dashboard --' } },
  );
  const lender = panel('stat', 'up{env="$env"}', { id: 1, datasource: '$DS' });
  const file = dashboard(
    [lender, borrower, { libraryPanel: { uid: 'x' } }],
    [{ name: 'env', type: 'constant', query: `\${VAR_ENV}` }],
    {
      __inputs: [
        { name: 'DS', type: 'datasource', pluginId: 'prometheus' },
        { name: 'VAR_ENV', type: 'constant', value: 'prod' },
      ],
      __elements: { x: { uid: 'x', model: { ...lender, title: 'Shared' } } },
    },
  );

  const { panels } = await server.sample(file);
  expect(panels.map(({ title, value }) => [title, ...Object.values(value)])).toEqual([
    ['stat', 1],
    ['gauge', 1],
    ['Shared', 1],
  ]);
});

test('a file runs no command and chooses no server', async () => {
  const other = await prometheus();
  const { url } = other;
  const keys = {
    url,
    command: 'exit 1',
    headers: { a: 'b' },
    tokenEnv: 'HOME',
    alerts: [{ when: 'true' }],
  };
  const file = dashboard(
    panel('stat', { expr: 'up', ...keys }, { ...keys, datasource: { type: 'prometheus', url } }),
    [{ name: 'PROMETHEUS_URL', type: 'constant', query: url }],
    { variables: { PROMETHEUS_URL: url } },
  );

  const server = await prometheus();
  await server.sample(file);
  expect([server.queries(), other.asked]).toEqual([['up'], []]);
  expect(JSON.stringify(read(file).model.sections)).not.toMatch(/exit 1|HOME|127\.0|headers|when/);
});

test('any value in any place gives a dashboard or a plain refusal', () => {
  const rich = dashboard(
    ['timeseries', 'stat', 'table', 'heatmap', 'graph', 'singlestat', 'text'].map((type) =>
      panel(
        type,
        { expr: 'up', format: 'table' },
        {
          fieldConfig: {
            defaults: { unit: 's', mappings: [{ type: 'range', options: {} }] },
            overrides: [{ matcher: { id: 'byName' }, properties: [{ id: 'color' }] }],
          },
          options: { legend: { calcs: ['max'] } },
          transformations: [{ id: 'organize', options: {} }],
        },
      ),
    ),
    [{ name: 'a', type: 'custom', query: 'x', current: { value: 'x' } }],
  );
  let places = 0;
  JSON.stringify(rich, (_, value) => ++places && value);

  for (let place = 2; place <= places; place++) {
    for (const odd of [null, -1, 'constructor', [null], {}]) {
      let count = 0;
      const text = JSON.stringify(rich, (_, value) => (++count === place ? odd : value));
      let said;
      try {
        said = read(text).model.sections.flatMap(({ grid }) =>
          grid.map((each) => each.unsupported),
        );
      } catch (error) {
        said = [error.message];
      }
      expect(said.filter((each) => each && !/does not support|no panels/.test(each))).toEqual([]);
    }
  }
});
