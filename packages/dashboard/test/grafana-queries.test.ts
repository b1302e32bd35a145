import { withBuiltIns } from '@mullion/sources/data-source/steps.ts';
import { inQuery } from '@mullion/sources/variables/substitute.ts';
import { describe, expect, test } from 'vitest';
import { dashboard, NOW, panel, prometheus } from './grafana-server.ts';

const day = { from: '2030-01-01T12:00:50Z', to: '2030-01-02T12:00:50Z' };

describe('steps', () => {
  const expr = '$__interval $__rate_interval $__range $__range_s $__interval_ms';

  test.each([
    ['a thousand points', { maxDataPoints: 1000 }, {}, undefined, '1m 75s'],
    ['few points', { maxDataPoints: 120 }, {}, undefined, '10m 615s'],
    ['half the width of a browser', { gridPos: { w: 12, h: 8 } }, {}, undefined, '2m 135s'],
    ["the panel's floor", { interval: '>5m' }, {}, undefined, '5m 315s'],
    ["the query's floor", { maxDataPoints: 5000 }, { interval: '30s' }, undefined, '30s 2m'],
    [
      'a floor that is a variable',
      { maxDataPoints: 5000 },
      { interval: '$least' },
      undefined,
      '30s 2m',
    ],
    ['a factor', { maxDataPoints: 1000 }, { intervalFactor: 2, step: 7 }, undefined, '2m 75s'],
    ['slow scrapes', { maxDataPoints: 5000 }, {}, 60_000, '1m 4m'],
  ])('over a day with %s', async (_, rest, target, scrapeInterval, intervals) => {
    const server = await prometheus();
    const least = { name: 'least', type: 'custom', query: '30s,1m' };
    await server.sample(dashboard(panel('timeseries', { expr, ...target }, rest), [least]), {
      ...day,
      scrapeInterval,
    });

    const [{ query, start, end, step }] = server.asked;
    expect(query).toBe(`${intervals} 86400s 86400 ${step * 1000}`);
    expect([start % step, end % step, end - start]).toEqual([0, 0, 86_400]);
    expect(NOW / 1000 - end).toBeLessThan(+step);
  });

  test('a query is over the range unless it says otherwise, and a hidden one is not sent', async () => {
    const server = await prometheus();
    const targets = [
      'a',
      { expr: 'b', instant: true },
      { expr: 'c', instant: true, range: true },
      { expr: 'd', hide: true },
      '',
    ];
    await server.sample(dashboard(panel('stat', targets)));
    expect(server.asked.map(({ query, path }) => `${query} ${path}`).sort()).toEqual([
      'a query_range',
      'b query',
      'c query',
      'c query_range',
    ]);
  });

  test('a panel can have a range of its own', async () => {
    const server = await prometheus();
    const { until } = server.show(
      dashboard(
        panel('stat', { expr: '$__range', instant: true }, { timeFrom: '5m', timeShift: '1d' }),
      ),
    );
    await until(() => expect(server.asked).toMatchObject([{ query: '300s' }]));
    expect(NOW / 1000 - server.asked[0].time).toBeCloseTo(86_400, -1);
  });
});

test('series are named by their legend, or else by their labels', async () => {
  const one = [[{ __name__: 'up', job: 'a', host: 'b' }, 1]];
  const server = await prometheus({ one, only: [[{ job: 'a' }, 1]], bare: [[{}, 1]] });
  const targets = [
    { expr: 'one', legendFormat: '{{ job }}{{gone}} in $zone' },
    'one',
    { expr: 'only', legendFormat: '__auto' },
    'bare',
  ];
  const { panels } = await server.sample(
    dashboard(panel('timeseries', targets), [{ name: 'zone', type: 'constant', query: 'eu' }]),
  );
  expect(Object.keys(panels[0].value)).toEqual([
    'a in eu',
    'up{host="b", job="a"}',
    '{job="a"}',
    'bare',
  ]);
});

describe('variables', () => {
  async function sent(expr, variables, answers = {}, given = {}) {
    const server = await prometheus(answers);
    const { panels } = await server.sample(
      dashboard(panel('stat', expr, { title: '$v' }), variables),
      { variables: given },
    );
    return { query: server.queries().at(-1), ...panels[0], asked: server.asked };
  }
  const custom = (rest) => [
    { name: 'v', type: 'custom', query: 'a.b,c-d, Label : e\\,"f"', ...rest },
  ];

  test.each([
    [{}, 'a.b', 'a.b'],
    [{ multi: true }, 'a\\\\.b', 'a.b'],
    [{ multi: true, current: { value: ['a.b', 'c-d'] } }, '(a\\\\.b|c-d)', 'a.b + c-d'],
    [{ current: { value: 'e,"f"' } }, 'e,\\"f\\"', 'Label'],
    [{ current: { value: 'gone' } }, 'a.b', 'a.b'],
    [{ includeAll: true, current: { value: '$__all' } }, '(a\\\\.b|c-d|e,\\"f\\")', 'All'],
    [{ includeAll: true, allValue: '.+', current: { value: ['$__all'] } }, '.+', 'All'],
  ])('%j is escaped as it is declared', async (rest, value, title) => {
    expect(await sent('m{l=~"$v"}', custom(rest))).toMatchObject({
      query: `m{l=~"${value}"}`,
      title,
    });
  });

  test('whole names are replaced, in every spelling, and other names stay', async () => {
    const { query } = await sent(`f("$v", "[[v]]", "\${v:pipe}", "$vv", "$1")`, custom({}));
    expect(query).toBe('f("a.b", "a.b", "a.b", "$vv", "$1")');
  });

  test.each(['${v.', '${v:', '${__from:', '"\\'])('a long run of %s is passed over', (run) => {
    const expr = run.repeat(100_000);
    const scope = new Map();
    expect(withBuiltIns(inQuery(`$ ${expr}`, scope), { from: 0, to: 1 })).toBe(`$ ${expr}`);
  });

  test('one is asked for after those that it depends on, then cut and sorted', async () => {
    const variables = [
      {
        name: 'v',
        type: 'query',
        query: { query: 'label_values(up{job="$job",a="b"}, host)' },
        regex: '/(.*):/',
        sort: 4,
      },
      { name: 'job', type: 'query', query: 'label_values(job)' },
    ];
    const answers = {
      'label/job/values': ['node'],
      'up{job="node",a="b"}': ['h9:1', 'h10:1', 'h10:2', 'other'],
    };
    expect((await sent('m{h="$v"}', variables, answers)).query).toBe('m{h="h10"}');
  });

  test.each([
    [
      'query_result(top)',
      '/id="(?<value>\\w+)|name="(?<text>\\w+)/g',
      [[{ id: 'x1', name: 'Ex' }, 5]],
      'Ex',
    ],
    ['top', '/id="(\\w+)/', [{ id: 'x1' }], 'x1'],
  ])('the options of %s come of its series', async (query, regex, top, title) => {
    expect(
      await sent('m{id="$v"}', [{ name: 'v', type: 'query', query, regex }], { top }),
    ).toMatchObject({ query: 'm{id="x1"}', title });
  });

  test('an automatic interval follows the range, and the command line sets the rest', async () => {
    const variables = [
      {
        name: 'v',
        type: 'interval',
        query: '1m,5m',
        auto: true,
        current: { value: '$__auto_interval_v' },
      },
      { name: 'text', type: 'textbox', query: 'old' },
    ];
    expect((await sent('m{t="$text"}[$v]', variables, {}, { text: 'say "hi"' })).query).toBe(
      'm{t="say \\"hi\\""}[2m]',
    );
  });

  test("a server's value cannot change the shape of a query", async () => {
    const variables = [{ name: 'v', type: 'query', query: 'label_values(x)' }];
    const { status, query } = await sent('sum by ($v) (m)', variables, {
      'label/x/values': ['a) (secret'],
    });
    expect([status, query]).toEqual(['failed', undefined]);
  });

  test('one whose options cannot be had stops the panels that use it, and says why', async () => {
    const variables = [{ name: 'v', type: 'query', query: 'label_values(x)' }];
    const { error, query } = await sent('m{l="$v"}', variables, { 'label/x/values': 'too many' });
    expect([error, query]).toEqual(['The variable v: Prometheus: too many', undefined]);
  });

  test('a transformation takes the value, and not the label', async () => {
    const server = await prometheus({
      m: [
        [{ host: 'a' }, 1],
        [{ host: 'b' }, 2],
      ],
    });
    const filters = [{ fieldName: 'host', config: { id: 'equal', options: { value: '$v' } } }];
    const given = panel(
      'table',
      { expr: 'm', format: 'table' },
      { transformations: [{ id: 'filterByValue', options: { filters } }] },
    );
    const { panels } = await server.sample(
      dashboard(given, [{ name: 'v', type: 'custom', query: 'Second : b' }]),
    );
    expect(panels[0].value).toMatchObject([{ host: 'b', Value: 2 }]);
  });

  test('rows and panels repeat, each copy with one value', async () => {
    const server = await prometheus();
    const all = (name, query) => ({
      name,
      type: 'custom',
      query,
      includeAll: true,
      current: { value: '$__all' },
    });
    const panels = [
      { type: 'row', title: '$a', repeat: 'a' },
      panel('stat', 'm{l="$a$b"}', { title: '$a$b', repeat: 'b' }),
    ];
    const sampled = await server.sample(dashboard(panels, [all('a', 'x,y'), all('b', '1,2')]));

    expect(sampled.panels.map(({ title }) => title)).toEqual(['x1', 'x2', 'y1', 'y2']);
    expect(sampled.screen).toMatch(/x1 .* x2 /);
    expect(server.queries()).toContain('m{l="y2"}');
  });
});
