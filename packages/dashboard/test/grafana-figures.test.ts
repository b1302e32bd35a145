// The rules for data that is not clean, and for panels of older versions.
import { describe, expect, test } from 'vitest';
import { dashboard, override, panel, prometheus } from './grafana-server.ts';

const fields = (defaults, ...overrides) => ({ fieldConfig: { defaults, overrides } });
const asTables = (...queries) => queries.map((expr) => ({ expr, format: 'table', instant: true }));
const step = (id, options = {}) => ({ id, options });
const noTime = step('organize', { excludeByName: { Time: true } });

const answers = {
  size: [
    [{ disk: 'a', kind: '10' }, 2048],
    [{ disk: 'b', kind: '9' }, 1024],
    [{ disk: 'c', kind: '8589934592' }, 4096],
  ],
  used: [
    [{ disk: 'c', kind: '8589934592' }, 3],
    [{ disk: 'a', kind: '10' }, 7],
  ],
  load: [[{ host: 'web' }, 10, '+Inf', 30, 'NaN']],
  up: [
    [{ __name__: 'up', job: 'node', host: 'web' }, 1],
    [{ __name__: 'up', job: 'node', host: 'db' }, 0],
  ],
  many: Array.from({ length: 30 }, (_, at) => [{ pod: `pod${at}` }, at]),
  uptime: [[{}, 6000, 6240]],
};

/** The report of a lone panel, and its words on the screen. */
async function sampled(given) {
  const { panels, screen } = await (await prometheus(answers)).sample(dashboard(given));
  return { value: panels[0].value, words: screen.replace(/[\s│]+/g, ' ') };
}

const rowsOf = async (targets, ...transformations) =>
  (await sampled(panel('table', targets, { transformations }))).value;

describe('tables', () => {
  test('a query with no data keeps its column, and the others their names', async () => {
    const rows = await rowsOf(asTables('none', 'used'), step('merge'), noTime);
    expect(rows[0]).toEqual({ 'Value #A': null, disk: 'c', kind: '8589934592', 'Value #B': 3 });
  });

  test('an inner join with a query that has no data has no rows', async () => {
    const join = (mode) => step('joinByField', { byField: 'disk', mode });
    expect(await rowsOf(asTables('none', 'used'), join('inner'))).toEqual([]);
    expect(await rowsOf(asTables('none', 'used'), join('outer'))).toHaveLength(2);
  });

  test('a tabular join has the rows with a partner first', async () => {
    const join = step('joinByField', { byField: 'disk', mode: 'outerTabular' });
    const rows = await rowsOf(asTables('size', 'used'), join);
    expect(rows.map(({ disk }) => disk)).toEqual(['a', 'c', 'b']);
  });

  test('a numbered column keeps its number for the steps after its twin has gone', async () => {
    const [row] = await rowsOf(
      asTables('size', 'used'),
      step('joinByField', { byField: 'disk' }),
      step('filterFieldsByName', { include: { names: ['disk', 'kind 1'] } }),
      step('organize', { renameByName: { 'kind 1': 'Type' } }),
    );
    expect(row).toEqual({ disk: 'a', Type: '10' });
  });

  test.each([
    ['kind', ['a', 'c', 'b']],
    ['Value #B', ['c', 'b', 'a']],
    ['Value #A', ['a', 'b', 'c']],
    ['Size', ['b', 'a', 'c']],
  ])(
    'a sort by %s goes by shown names, by letters, and around empty cells',
    async (field, disks) => {
      const rows = await rowsOf(
        asTables('size', 'used'),
        step('merge'),
        step('organize', { renameByName: { 'Value #A': 'Size' } }),
        step('sortBy', { sort: [{ field }] }),
      );
      expect(rows.map(({ disk }) => disk)).toEqual(disks);
    },
  );

  test('the points of a range are rows in order of time', async () => {
    const rows = await rowsOf({ expr: 'uptime', format: 'table' }, noTime);
    expect(rows).toEqual([{ Value: 6000 }, { Value: 6240 }]);
  });

  test.each([
    [30, 3],
    [31, 5],
  ])('labelsToFields merges its tables only before schema 31: %i', async (schemaVersion, count) => {
    const transformations = [step('labelsToFields', { valueLabel: 'kind' })];
    const targets = ['size', 'used'].map((expr) => ({ expr, instant: true }));
    const used = answers.used.map(([{ disk }, value]) => [{ disk, kind: 'used' }, value]);
    const file = dashboard(panel('table', targets, { transformations }), [], { schemaVersion });
    const { panels } = await (await prometheus({ ...answers, used })).sample(file);
    expect(panels[0].value).toHaveLength(count);
  });

  test('seriesToRows leaves a table alone', async () => {
    const [row] = await rowsOf(asTables('size'), step('seriesToRows'), noTime);
    expect(row).toEqual({ disk: 'a', kind: '10', Value: 2048 });
  });

  test('a label that spells a number takes the unit', async () => {
    const config = fields({}, override('byName', 'kind', { unit: 'bytes' }));
    expect((await sampled(panel('table', asTables('used'), config))).words).toMatch('c 8 GiB 3');
  });

  test("tables that are not merged have no word for the cells of each other's columns", async () => {
    const given = panel('table', asTables('size', 'used'), fields({ noValue: 'none' }));
    expect((await sampled(given)).words).toMatch(/a 10 2048 (?!none)/);
  });
});

describe('charts', () => {
  const byHost = { expr: 'load', legendFormat: '{{host}}' };
  const legend = (...calcs) => ({ options: { legend: { displayMode: 'table', calcs } } });

  test('a legend passes over points that are not finite, and counts without a unit', async () => {
    const calcs = legend('mean', 'max', 'count', 'diffperc');
    const given = panel('timeseries', byHost, { ...calcs, ...fields({ unit: 'bytes' }) });
    expect((await sampled(given)).words).toMatch('web 20 B 30 B 2 200%');
  });

  test('long figures do not cut a name where the legend has room', async () => {
    const named = { expr: 'load', legendFormat: 'Lookups of {{host}}' };
    const config = fields({ unit: 'reqps', decimals: 6 });
    const given = panel('timeseries', named, { ...legend('min', 'mean', 'max'), ...config });
    expect((await sampled(given)).words).toMatch('Lookups of web 10.000000 req/s');
  });

  test('a number for missing values fills the steps that have no point', async () => {
    const given = panel('timeseries', byHost, { ...legend('min'), ...fields({ noValue: '0' }) });
    expect((await sampled(given)).words).toMatch('web 0 ');
  });

  test('an automatic legend leaves out the labels that all series of a metric share', async () => {
    const { value } = await sampled(panel('timeseries', { expr: 'up', legendFormat: '__auto' }));
    expect(value).toEqual({ '{host="web"}': 1, '{host="db"}': 0 });
  });

  test('the old graph keeps the overrides that Grafana 7 gave it', async () => {
    const config = fields({}, override('byName', 'web', { displayName: 'Front' }));
    expect((await sampled(panel('graph', byHost, config))).value).toHaveProperty('Front');
  });
});

describe('figures', () => {
  const reducing = (reduceOptions) => ({ options: { reduceOptions } });

  test('all values stop at the limit', async () => {
    const given = panel('bargauge', asTables('size'), reducing({ values: true, limit: 2 }));
    const { value, words } = await sampled(given);
    expect(value).toEqual({ 'a 10': 2048, 'b 9': 1024 });
    expect(words).not.toMatch('of 3');
  });

  test('all values with no limit stop at 25, and say so', async () => {
    const given = panel('bargauge', asTables('many'), reducing({ values: true }));
    expect((await sampled(given)).words).toMatch('25 of 30 values');
  });

  test("a name can be made of a row's cells", async () => {
    const config = fields({ displayName: 'Disk $__cell_1' });
    const given = panel('bargauge', asTables('used'), { ...reducing({ values: true }), ...config });
    expect((await sampled(given)).value).toEqual({ 'Disk c': 3, 'Disk a': 7 });
  });

  test('each of several calculations gives a figure', async () => {
    const { value } = await sampled(panel('stat', 'uptime', reducing({ calcs: ['min', 'max'] })));
    expect(Object.values(value)).toEqual([6000, 6240]);
  });

  test('a singlestat with no known calculation has the mean, and a space before its postfix', async () => {
    const old = { valueName: false, format: 's', postfix: 'up', decimals: 1 };
    const gridPos = { x: 0, y: 0, w: 24, h: 1 };
    const { words } = await sampled(panel('singlestat', 'uptime', { ...old, gridPos }));
    expect(words).toMatch('1.7 hours up');
  });
});
