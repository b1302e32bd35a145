import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Text } from '@mullion/core';
import { LimitError } from '@mullion/sources/loki/api.ts';
import { fetchPages } from '@mullion/sources/loki/pages.ts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadDashboard } from '../src/board/load.ts';
import { dashboard, panel } from './grafana-server.ts';
import { createLoki } from './loki-stand-in.ts';
import { eventually, run, save, scratchFolder, serve } from './running.ts';

const NOW = Date.UTC(2024, 0, 2, 12);
const HOUR = { from: `${NOW - 3_600_000}`, to: `${NOW}` };

const ago = (seconds, now = NOW) => BigInt(now - seconds * 1000) * 1_000_000n;

/** Reports the columns that it is given. */
const columns = {
  create: () => new Text(),
  show() {},
  report: (_, { datasets }) =>
    Object.fromEntries(
      datasets.flatMap((each) => each.columns.map(({ name, values }) => [name, [...values]])),
    ),
};

async function loki(settings?) {
  const server = createLoki(settings);
  const url = await serve(server.listener);
  const load = (file, { variables, ...options } = {}) =>
    loadDashboard(save(JSON.stringify(file)), {
      variables: { LOKI_URL: url, ...variables },
      panelTypes: { columns },
      ...options,
    });
  const sample = (file, options?) =>
    load(file, { ...HOUR, ...options }).sampleOnce({ width: 120, height: 40 });
  const first = async (file, options?) => (await sample(file, options)).panels[0];
  return { ...server, url, load, sample, first };
}

const ours = (source, rest = {}, variables = {}) => ({
  version: 1,
  variables,
  rows: [{ type: 'columns', source, ...rest }],
});

const theirs = (type, targets, rest = {}, variables = []) =>
  dashboard(panel(type, targets, { datasource: { type: 'loki' }, ...rest }), variables);

function show(file) {
  const running = run(file, { width: 100, height: 20, now: NOW });
  const until = (assertion) =>
    eventually(() => {
      running.text();
      running.clock.advance(50);
      assertion();
    });
  return { ...running, until, sees: (text) => until(() => expect(running.text()).toMatch(text)) };
}

describe('a log query', () => {
  test('gives the last hour of all streams, oldest first, with labels and fields', async () => {
    const server = await loki();
    const now = Date.now();
    server.push({ app: 'api', line: 'x' }, [
      [ago(3700, now), 'too old'],
      [ago(3000, now), '{"level":"warning","ms":12,"app":"inner"}', { trace_id: 'ab' }],
      [ago(10, now), 'ERROR lost\n\tat pay.js:1\n'],
    ]);
    server.push({ app: 'web' }, [[ago(20, now), 'plain']]);

    const { panels } = await server.load(ours({ loki: '{app=~".+"}' })).sampleOnce();
    expect(panels[0].value).toMatchObject({
      time: [now - 3_000_000, now - 20_000, now - 10_000],
      line: ['{"level":"warning","ms":12,"app":"inner"}', 'plain', 'ERROR lost\n\tat pay.js:1'],
      level: ['warn', null, 'error'],
      app: ['api', 'web', 'api'],
      'fields.line': ['x', null, 'x'],
      trace_id: ['ab', null, null],
      ms: [12, null, null],
    });
  });

  test('takes a pattern for its fields, and refuses one for a value', async () => {
    const server = await loki();
    server.push({ app: 'api' }, [[ago(1), 'took 12 ms']]);
    const file = (key) => ours({ loki: '{app="api"}', [key]: 'took (?<ms>[0-9]+)' });

    expect((await server.first(file('fields'))).value.ms).toEqual([12]);
    expect(() => server.load(file('pattern'))).toThrow("takes no 'pattern'");
  });

  test('can be counted, and an alert can watch the count', async () => {
    const server = await loki();
    server.push(
      { app: 'api' },
      [1, 2, 3].map((seconds) => [ago(seconds, Date.now()), 'level=error']),
    );
    const transforms = [{ count: { by: 'level' } }];
    const alerts = [2, 3].map((above) => ({ column: 'count', above }));
    const file = ours({ loki: '{app="api"}' }, { type: 'barChart', transforms, alerts });

    const { panels } = await server.load(file).sampleOnce();
    expect(panels[0].value).toEqual({ error: 3 });
    expect(panels[0].alerts).toHaveLength(1);
  });

  test('pages past the limit of the server, and says when its own limit cuts', async () => {
    const server = await loki({ maxEntries: 10 });
    const texts = Array.from({ length: 45 }, (_, at) => `line ${at}`);
    server.push(
      { app: 'api' },
      texts.map((text, at) => [ago(100 - Math.floor(at / 7)), text]),
    );

    const all = await server.sample(ours({ loki: '{app="api"}' }));
    expect(all.panels[0].value.line).toEqual(texts);
    expect(all.screen).not.toContain('Limited');

    const cut = await server.sample(ours({ loki: '{app="api"}', maxLines: 25 }));
    expect(cut.panels[0].value.line).toEqual(texts.slice(-25));
    expect(cut.screen).toContain('Limited to the newest 25 lines');
  });

  test('loses and repeats no line in paging, or else says so', async () => {
    const scene = fc.record({
      times: fc.array(fc.bigInt({ min: 0n, max: 12n }), { maxLength: 80, size: 'max' }),
      serverLimit: fc.integer({ min: 1, max: 30 }),
      limit: fc.integer({ min: 1, max: 100 }),
      direction: fc.constantFrom('backward', 'forward'),
    });

    const property = fc.asyncProperty(scene, async ({ times, serverLimit, limit, direction }) => {
      const all = times.sort((a, b) => Number(a - b)).map((timestamp, id) => ({ timestamp, id }));
      const cut = (lines, most) =>
        direction === 'backward' ? lines.slice(-most) : lines.slice(0, most);
      const fetchPage = async ({ start, end, limit: most }) => {
        if (most > serverLimit) throw new LimitError('too many', serverLimit);
        const inRange = all.filter(({ timestamp }) => timestamp >= start && timestamp < end);
        return { lines: cut(inRange, most), notices: [] };
      };

      const wanted = { start: 0n, end: 13n, limit, direction };
      const { lines, notices } = await fetchPages(wanted, fetchPage);
      const sharing = (time) => times.filter((each) => each === time).length;
      if (times.every((time) => sharing(time) < serverLimit)) expect(notices).toEqual([]);
      if (notices.length === 0) expect(lines).toEqual(cut(all, limit));
      expect(lines).toEqual(all.filter((line) => lines.includes(line)));
    });
    await fc.assert(property, { seed: 23, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
  });

  test('reads only the end of a live log, and still finds the lines that come late', async () => {
    const server = await loki();
    server.push({ app: 'api' }, [[ago(1800), 'old line']]);
    const log = ours({ loki: '{app="api"}' }, { type: 'log' });
    const { sees, text, press, clock } = show(server.load(log));
    await sees('old line');

    server.push({ app: 'api' }, [
      [ago(900), 'very late'],
      [ago(5), 'a little late'],
      [ago(-2), 'new line'],
    ]);
    await sees('new line');
    expect(text()).toMatch(/old line.*a little late.*new line/s);
    expect(text().match(/late/g)).toHaveLength(1);
    expect(BigInt(server.asked.at(-1).start)).toBeGreaterThanOrEqual(ago(30));

    press('r');
    await sees('very late');
    expect(clock.now()).toBeLessThan(NOW + 60_000);

    server.push({ app: 'api' }, [[ago(1000), 'later still']]);
    clock.advance(60_000);
    await sees('later still');
  });
});

describe('a metric query', () => {
  const COUNT = 'sum by (app) (count_over_time({app=~".+"}[1m]))';

  test('gives series, with $__auto as the step', async () => {
    const server = await loki();
    server.push(
      { app: 'api' },
      [10, 20, 70].map((seconds) => [ago(seconds), 'x']),
    );

    const source = { loki: COUNT.replace('1m', '$__auto'), step: '1m' };
    const { value } = await server.first(ours(source));
    expect(value).toEqual({ Time: [NOW - 60_000, NOW], Value: [1, 2] });
  });

  test('counts a line that comes after its step was read', async () => {
    const server = await loki();
    server.push({ app: 'api' }, [[ago(15), 'x']]);
    const source = { loki: COUNT.replace('1m', '10s'), step: '10s' };
    const { sees } = show(server.load(ours(source, { type: 'lineChart' })));
    await sees('api');

    server.push({ app: 'late' }, [[ago(25), 'y']]);
    await sees('late');
  });
});

describe('a server', () => {
  const LINES = { loki: '{app="api"}' };

  test('is asked as the tenant that the file, the environment or its entry names', async () => {
    const server = await loki({ hasTenants: true });
    server.push({ app: 'api' }, [[ago(2), 'first']], 'a');
    server.push({ app: 'api' }, [[ago(1), 'second']], 'a');
    const lines = async (...given) => (await server.first(...given)).value.line;

    expect((await server.first(ours(LINES))).error).toMatch(/401.*no org id.*'tenant'/);
    expect(await lines(ours({ ...LINES, tenant: 'a' }))).toEqual(['first', 'second']);
    expect(await lines(ours(LINES), { variables: { LOKI_ORG_ID: 'a' } })).toHaveLength(2);
    expect(
      await lines(ours({ ...LINES, tenant: 'b' }), { variables: { LOKI_ORG_ID: 'a' } }),
    ).toEqual([]);

    const provisioning = join(scratchFolder(), 'servers.yaml');
    const jsonData = { httpHeaderName1: 'X-Scope-OrgID', maxLines: 1 };
    const entry = { name: 'Logs', type: 'loki', url: server.url, jsonData };
    const secureJsonData = { httpHeaderValue1: 'a' };
    writeFileSync(provisioning, JSON.stringify({ datasources: [{ ...entry, secureJsonData }] }));
    const named = ours({ dataSource: 'Logs', query: LINES.loki });
    expect(await lines(named, { dataSourcesFile: provisioning })).toEqual(['second']);
  });

  test('gets LOKI_TOKEN only if it is the one in LOKI_URL, and never that of Prometheus', async () => {
    const server = await loki();
    const variables = { LOKI_TOKEN: 'secret', PROMETHEUS_TOKEN: 'other' };
    await server.first(ours(LINES), { variables });
    await server.first(ours({ ...LINES, url: server.url }), { variables });

    const sent = server.asked.map(({ headers }) => headers.authorization);
    expect(sent).toEqual(['Bearer secret', undefined]);
  });

  test('has its objections shown', async () => {
    const server = await loki();
    const errorOf = async (source) => (await server.first(ours(source))).error;
    const page = await serve((_, response) => response.end('<html>Sign in'));

    expect(await errorOf({ loki: '{app="api"' })).toMatch(/^Loki: parse error/);
    expect(await errorOf({ ...LINES, url: `${server.url}/wrong` })).toContain('HTTP 404');
    expect(await errorOf({ ...LINES, url: page })).toContain('not from Loki');
  });

  test('must be named', async () => {
    const server = await loki();
    const first = (file) => server.first(file, { variables: { LOKI_URL: '' } });

    expect((await first(ours(LINES))).error).toContain("'url', LOKI_URL or --data-sources");
    expect((await first(theirs('logs', LINES.loki))).status).toBe('unsupported');
    expect(server.asked).toEqual([]);
  });

  test('gives the options of variables, whose values stay values', async () => {
    const server = await loki();
    for (const app of ['a.b', 'c"d']) server.push({ app, env: 'prod' }, [[ago(1), app]]);
    server.push({ app: 'axb', env: 'dev' }, [[ago(1), 'other']]);

    const app = { loki: 'label_values({env="prod"}, app)', all: true, value: 'all' };
    const { value } = await server.first(ours({ loki: '{app=~"$app"}' }, {}, { app }));
    expect(value.line).toEqual(['a.b', 'c"d']);
  });
});

describe("in Grafana's files", () => {
  const count = (window) => `sum(count_over_time({app="api"} != "$__auto" [${window}]))`;

  test.each([
    [{}, {}, '2s', '2s', '2'],
    [{ resolution: 5, interval: '1h', intervalFactor: 3 }, {}, '10s', '2s', '10'],
    [{ step: '$step', resolution: 2 }, { interval: '30s' }, '2m', '30s', '120'],
    [{ step: '$__interval' }, { maxDataPoints: 60 }, '1m', '1m', '60'],
    [{ queryType: 'instant' }, {}, '1h', '2s', undefined],
    [{ queryType: 'range', instant: true }, {}, '2s', '2s', '2'],
  ])('a target with %j has its own step', async (target, own, auto, interval, step) => {
    const server = await loki();
    const targets = ['$__auto', '$__interval'].map((each) => ({ ...target, expr: count(each) }));
    await server.first(
      theirs('stat', targets, own, [{ name: 'step', type: 'constant', query: '1m' }]),
    );

    const asked = server.asked.map((call) => [call.query, call.step]);
    expect(asked.sort()).toEqual([auto, interval].map((each) => [count(each), step]).sort());
  });

  test('the logs panel merges its queries, and follows its options', async () => {
    const server = await loki();
    server.push({ app: 'api', env: 'prod' }, [
      [ago(5), 'try 1'],
      [ago(4), 'try 2'],
      [ago(1), '{"id":12345678901234567890,"at":"a, b","to":[]}'],
    ]);
    server.push({ app: 'web', env: 'prod' }, [[ago(2), 'hello']]);
    const sample = (options) =>
      server.sample(theirs('logs', ['{app="api"}', '{app="web"}'], { options }));

    expect((await sample({})).panels[0].value.slice(1)).toEqual(['hello', 'try 2', 'try 1']);

    const { panels, screen } = await sample({
      sortOrder: 'Ascending',
      dedupStrategy: 'numbers',
      prettifyLogMessage: true,
      showTime: true,
      showLabels: true,
    });
    const json = ['{', '  "id": 12345678901234567890,', '  "at": "a, b",', '  "to": []', '}'];
    expect(panels[0].value).toEqual(['try 1', 'hello', ...json]);
    expect(screen).toMatch(/11:59:58.000 +service_name=web app=web +hello/);
  });

  test('a total has the lines of the step that is not finished', async () => {
    const server = await loki();
    server.push(
      { app: 'api' },
      [-20, 10, 70].map((seconds) => [ago(seconds), 'x']),
    );
    const options = { reduceOptions: { calcs: ['sum'] } };
    const file = theirs('stat', { expr: count('$__auto'), step: '1m' }, { options });

    expect((await server.first(file, { to: `${NOW + 30_000}` })).value).toEqual({ '{}': 3 });
  });

  test('series are named by their labels, and an instant answer is a table', async () => {
    const server = await loki();
    server.push({ env: 'prod', app: 'api' }, [[ago(1), 'x']]);
    const expr = 'sum by (env, app) (count_over_time({app="api"}[1m]))';

    const chart = await server.first(
      theirs('timeseries', [expr, { expr, legendFormat: '{{env}}' }]),
    );
    expect(Object.keys(chart.value)).toEqual(['{app="api", env="prod"}', 'prod']);

    const table = await server.first(theirs('columns', { expr, instant: true }));
    expect(Object.keys(table.value)).toEqual(['Time', 'app', 'env', 'Value #A']);
  });

  test.each([
    ['{a=~"$many"}', String.raw`{a=~"a\\.b|c\"d"}`],
    ['{a=~`$many`}', '{a=~`a\\\\.b|c"d`}'],
    ['{a="b"} |~ "$pattern"', String.raw`{a="b"} |~ "\\d.+"`],
    ['{a="b"} |= "$quoted"', String.raw`{a="b"} |= "say \"no\""`],
  ])('%s is sent as %s', async (expr, sent) => {
    const server = await loki();
    const value = ['a.b', 'c"d'];
    const variables = [
      { name: 'many', type: 'custom', query: value.join(), multi: true, current: { value } },
      { name: 'pattern', type: 'textbox', query: String.raw`\\d.+` },
      { name: 'quoted', type: 'textbox', query: 'say "no"' },
    ];
    await server.first(theirs('logs', expr, {}, variables));
    expect(server.asked).toMatchObject([{ query: sent, limit: '1000', direction: 'backward' }]);
  });

  test.each([
    ['label_names()', 'app'],
    [{ type: 0 }, 'app'],
    ['label_values(app)', 'api'],
    [{ type: 1, label: 'app', stream: '{app!="api", env="b"}' }, 'web'],
  ])('a variable may be %j', async (query, first) => {
    const server = await loki();
    for (const app of ['api', 'web']) server.push({ app, env: 'b' }, [[ago(1), 'x']]);
    const variable = { name: 'v', type: 'query', query, datasource: { type: 'loki' } };

    await server.first(theirs('logs', '{a="$v"}', {}, [variable]));
    expect(server.asked.at(-1).query).toBe(`{a="${first}"}`);
  });
});
