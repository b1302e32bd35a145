import { displayValue, Figures, Heatmap, LineChart, StateTimeline } from '@mullion/widgets';
import { describe, expect, test } from 'vitest';
import { findAll } from '../src/board/build.ts';
import { colorOf } from '../src/grafana/fields/colors.ts';
import { contentOf } from '../src/grafana/panels/text.ts';
import { Panel } from '../src/panels/panel.ts';
import { dashboard, override, panel, prometheus } from './grafana-server.ts';

const [GREEN, ORANGE, RED] = ['green', 'orange', 'red'].map(colorOf);
const steps = [
  { color: 'green', value: 500 },
  { color: 'orange', value: 50 },
  { color: 'red', value: 90 },
];
const fields = (defaults, ...overrides) => ({ fieldConfig: { defaults, overrides } });
const hosts = [
  [{ host: 'web' }, 10, 30, 'NaN'],
  [{ host: 'db' }, 50, 100, 90],
];
const byHost = { expr: 'load', legendFormat: '{{ host }}' };

/** The widget of a lone panel, once it has its data, and the screen. */
async function shown(given, kind?, answers = { load: hosts }) {
  const { app, text, until } = (await prometheus(answers)).show(dashboard(given));
  await until(() => expect(findAll(app.root, Panel)[0].report()).toMatchObject({ status: 'ok' }));
  return { widget: kind && findAll(app.root, kind)[0], screen: text() };
}

async function figures(given, answers?) {
  const { widget } = await shown(given, Figures, answers);
  return widget.items.map((item) => {
    const { text, color = item.color } = displayValue(item.value, item);
    return [item.label, text, color];
  });
}

describe('figures', () => {
  test.each([
    [undefined, '30', '90'],
    [[], '–', '90'],
    [['mean'], '20', '80'],
  ])('each series has one, by the calculations %j', async (calcs, web, db) => {
    const all = await figures(panel('stat', byHost, { options: { reduceOptions: { calcs } } }));
    expect(all.map(([label, text]) => [label, text])).toEqual([
      ['web', web],
      ['db', db],
    ]);
  });

  test('the first threshold is the base, and a step counts once it is reached', async () => {
    const all = await figures(
      panel('gauge', byHost, fields({ unit: 'Bps', thresholds: { steps } })),
    );
    expect(all).toEqual([
      ['web', '30 B/s', GREEN],
      ['db', '90 B/s', RED],
    ]);
  });

  test('thresholds can be percentages of the range of all the series', async () => {
    const thresholds = { mode: 'percentage', steps };
    const all = await figures(panel('bargauge', byHost, fields({ thresholds })));
    expect(all.map((each) => each[2])).toEqual([GREEN, ORANGE]);
  });

  test("the first mapping wins, an override's comes first, and a later override wins", async () => {
    const range = (from, to, text) => ({ type: 'range', options: { from, to, result: { text } } });
    const exact = { type: 'value', options: { 90: { text: 'full', color: 'red' } } };
    const config = fields(
      {
        mappings: [range(null, 30, 'low'), range(0, null, 'any')],
        color: { mode: 'fixed', fixedColor: 'green' },
      },
      override('byRegexp', 'd.', {
        displayName: `Host \${__field.labels.host}`,
        mappings: [exact],
      }),
      override('byRegexp', 'e', { displayName: 'not anchored' }),
      override('byName', 'Host db', { displayName: 'Database' }),
    );
    expect(await figures(panel('stat', byHost, config))).toEqual([
      ['web', 'low', GREEN],
      ['Database', 'full', RED],
    ]);
  });

  test('a label can be the figure, and a pattern can map it', async () => {
    const mappings = [{ type: 'regex', options: { pattern: 'v(.*)-rc', result: { text: '$1' } } }];
    const options = { reduceOptions: { fields: '/^version$/' } };
    const given = panel(
      'stat',
      { expr: 'info', format: 'table', instant: true },
      { options, ...fields({ mappings }) },
    );
    expect((await figures(given, { info: [[{ version: 'v1.10-rc' }, 1]] }))[0][1]).toBe('1.10');
  });

  test("an empty answer shows the panel's word for it", async () => {
    expect((await shown(panel('stat', 'none', fields({ noValue: 'All clear' })))).screen).toContain(
      'All clear',
    );
  });

  test('a pie is shares, with the largest first', async () => {
    expect((await shown(panel('piechart', byHost))).screen).toMatch(
      /db .*90 .*75%[\s\S]*web .*30 .*25%/,
    );
  });

  test('a singlestat takes the mean, and keeps its levels, its postfix and its old mappings', async () => {
    const old = {
      format: 'none',
      postfix: ' jobs',
      thresholds: '50,90',
      colors: ['green', 'orange', 'red'],
      colorValue: true,
      valueMaps: [{ value: '20', text: 'calm' }],
    };
    expect(await figures(panel('singlestat', byHost, old))).toEqual([
      ['web', 'calm', GREEN],
      ['db', '80 jobs', ORANGE],
    ]);
  });
});

describe('charts', () => {
  const looks = ({ series }) =>
    series.map(({ label, kind, stack, below, axis, figures }) => ({
      label,
      kind,
      stack,
      below,
      axis,
      figures,
    }));
  const wanted = [
    {
      label: 'db',
      kind: 'bars',
      stack: undefined,
      below: true,
      axis: 'right',
      figures: { Max: 100, Last: 90 },
    },
    {
      label: 'web',
      kind: 'area',
      stack: 'A',
      below: false,
      axis: 'left',
      figures: { Max: 30, Last: 30 },
    },
  ];

  test('a time series has stacks, bars, a second axis and a sorted legend of figures', async () => {
    const custom = {
      stacking: { mode: 'normal', group: 'A' },
      fillOpacity: 20,
      scaleDistribution: { type: 'log' },
    };
    const config = fields(
      { custom },
      override('byName', 'db', {
        unit: 's',
        'custom.drawStyle': 'bars',
        'custom.transform': 'negative-Y',
        'custom.stacking': { mode: 'none' },
      }),
    );
    const legend = {
      displayMode: 'table',
      calcs: ['max', 'lastNotNull'],
      sortBy: 'Max',
      sortDesc: true,
    };
    const { widget } = await shown(
      panel('timeseries', byHost, { ...config, options: { legend } }),
      LineChart,
    );
    expect([looks(widget), widget.scale]).toEqual([wanted, 'log']);
  });

  test('the old graph has them too', async () => {
    const old = {
      stack: true,
      yaxes: [{ format: 'short', logBase: 10 }, { format: 's' }],
      legend: {
        values: true,
        alignAsTable: true,
        max: true,
        current: true,
        sort: 'max',
        sortDesc: true,
      },
      seriesOverrides: [
        { alias: '/d/', yaxis: 2, bars: true, stack: false, transform: 'negative-Y' },
      ],
    };
    const { widget, screen } = await shown(panel('graph', byHost, old), LineChart);
    expect([looks(widget), widget.scale]).toEqual([wanted, 'log']);
    expect(screen).toContain('1.67 mins');
  });

  test.each([
    [undefined, []],
    ['line', [50, 90]],
  ])('thresholds are drawn only where the style asks: %s', async (mode, values) => {
    const config = fields({ thresholds: { steps }, custom: { thresholdsStyle: { mode } } });
    const { widget } = await shown(panel('timeseries', byHost, config), LineChart);
    expect(widget.thresholds.map(({ value }) => value)).toEqual(values);
  });

  test('a series is hidden or unlisted by its name or its values', async () => {
    const config = fields(
      {},
      override('byNames', { mode: 'exclude', names: ['db'] }, { 'custom.hideFrom': { viz: true } }),
      override(
        'byValue',
        { reducer: 'max', op: 'gte', value: 100 },
        { 'custom.hideFrom': { legend: true } },
      ),
    );
    const { widget } = await shown(panel('timeseries', byHost, config), LineChart);
    expect(widget.series).toMatchObject([{ label: 'db', unlisted: true }]);
  });

  const rowsOf = ({ series }) =>
    series.map(({ label, values }) => [
      label,
      values.toArray().reduce((sum, { value }) => sum + value, 0),
    ]);

  test("a heatmap's buckets are ordered, subtracted and named in their unit", async () => {
    const answers = {
      h: [
        ['+Inf', 10],
        ['0.5', 2],
        ['120', 9],
        ['2', 5],
      ].map(([le, count]) => [{ le }, count]),
    };
    const given = panel(
      'heatmap',
      { expr: 'h', format: 'heatmap' },
      { options: { yAxis: { unit: 's' } } },
    );
    expect(rowsOf((await shown(given, Heatmap, answers)).widget)).toEqual([
      ['+Inf', 1],
      ['2 mins', 4],
      ['2 s', 3],
      ['500 ms', 2],
    ]);
  });

  test('a heatmap can count the points itself', async () => {
    const options = { calculate: true, calculation: { yBuckets: { mode: 'size', value: '50' } } };
    const { widget } = await shown(panel('heatmap', byHost, { options }), Heatmap);
    expect(rowsOf(widget)).toEqual([
      ['100', 1],
      ['50', 2],
      ['0', 2],
    ]);
  });

  test.each([
    ['state-timeline', 'bands'],
    ['status-history', 'cells'],
  ])('a %s names its states', async (type, look) => {
    const mappings = [{ type: 1, value: '100', text: 'Flat out' }];
    const { widget, screen } = await shown(
      panel(type, byHost, fields({ mappings })),
      StateTimeline,
    );
    expect(widget.look).toBe(look);
    expect(screen).toContain('Flat out');
  });
});

describe('tables', () => {
  const answers = {
    size: [
      [{ disk: '/' }, 2048],
      [{ disk: '/var' }, 4096],
    ],
    full: [[{ disk: '/var' }, 0.5]],
  };
  const asTables = (...all) => all.map((expr) => ({ expr, format: 'table', instant: true }));
  const rows = /disk +▼Size +Full[\s│]+\/var +4 KiB +50%[\s│]+\/ +2 KiB +none/;

  test('queries are merged, and their columns are named, formatted and sorted', async () => {
    const given = panel('table', asTables('size', 'full'), {
      transformations: [
        { id: 'merge' },
        { id: 'organize', options: { renameByName: { 'Value #A': 'Size' } } },
      ],
      options: { sortBy: [{ displayName: 'Size', desc: true }] },
      ...fields(
        { unit: 'bytes' },
        override('byName', 'Time', { 'custom.hidden': true }),
        override('byName', 'Value #B', {
          displayName: 'Full',
          unit: 'percentunit',
          noValue: 'none',
        }),
      ),
    });
    expect((await shown(given, undefined, answers)).screen).toMatch(rows);
  });

  test('the old table has styles', async () => {
    const styles = [
      { pattern: 'Time', type: 'hidden' },
      { pattern: 'Value #A', alias: 'Size', type: 'number', unit: 'bytes' },
      { pattern: '/#B/', alias: 'Full', type: 'number', unit: 'percentunit' },
    ];
    const { screen } = await shown(
      panel('table', asTables('size', 'full'), { styles, transform: 'table' }),
      undefined,
      answers,
    );
    expect(screen).toMatch(/disk +Size +Full[\s│]+\/ +2 KiB[\s│]+\/var +4 KiB +50%/);
  });

  test('a time stays a date whatever the unit, and a sort that has lost its column is no fault', async () => {
    const config = fields({}, override('byRegexp', '/.*/', { unit: 'bytes' }));
    const given = panel('table', asTables('none', 'size'), {
      ...config,
      options: { sortBy: [{ displayName: 'gone' }] },
    });
    const { screen } = await shown(given, undefined, answers);
    expect(screen).toMatch(/Time +disk +Value #B +│\n│ 2030-01-02 12:00:5\d +\/ +2 KiB/);
    expect(screen).not.toMatch(/gone|\+\d row/);
  });
});

test.each([
  [
    'html',
    '<h2>Disks</h2>\n  <ul><li>a <b>b</b></li></ul><script>alert(1)</script>',
    '## Disks\n\n- a b',
  ],
  ['markdown', '**a** <span style="x">b</span> `<i>` 1 < 2<!-- c -->', '**a** b `<i>` 1 < 2'],
  ['code', '# a\n<b>', '    # a\n    <b>'],
])('a text panel of %s keeps its words', (mode, content, markdown) => {
  expect(contentOf({ options: { mode, content } })).toBe(markdown);
});

test('a colour can be read on a dark terminal and a light one', () => {
  expect(
    ['green', 'rgba(50, 172, 45, 0.97)', '#000', '#FFFFFF', 'transparent', 'nope'].map(colorOf),
  ).toEqual(['#73bf69', '#32ac2d', '#555555', '#c8c8c8', 'muted', undefined]);
});
