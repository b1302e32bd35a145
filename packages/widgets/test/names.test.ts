import { plainText, Text, textWidth } from '@mullion/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BarChart, Figures, Heatmap, LineChart, StateTimeline, Table, Tabs } from '../src/index.ts';
import { nameCutter } from '../src/names.ts';
import { ChoiceList } from '../src/questions/choice-list.ts';
import { show } from './show.ts';

function cutAll(names, width) {
  const cut = nameCutter(() => names);
  return names.map((name) => cut(name, width));
}

test.each([
  [['received bytes', 'sent bytes total'], 10, ['received …', 'sent byte…']],
  [['storage-east', 'storage-west'], 9, ['stor…east', 'stor…west']],
  [['prod-eu-api-server-pool', 'prod-eu-web-server-pool'], 9, ['prod…api…', 'prod…web…']],
  [['http_requests', 'http_requests_total'], 12, ['htt…requests', 'http_…_total']],
  [['listener port 8080', 'listener port 8081'], 9, ['list…8080', 'list…8081']],
  [['latency at 0.95', 'latency at 0.99'], 9, ['late…0.95', 'late…0.99']],
  [['東京都の倉庫 東', '東京都の倉庫 西'], 9, ['東京都…東', '東京都…西']],
  [
    ['cluster-east-replica-1', 'cluster-east-replica-2', 'cluster-west-replica-1'],
    11,
    ['clus…east…1', 'clus…east…2', 'clus…west…1'],
  ],
  [['the only name there is'], 9, ['the only…']],
])('%j in %i cells', (names, width, expected) => {
  expect(cutAll(names, width)).toEqual(expected);
});

test('a cut name keeps its styles', () => {
  const name = [{ text: 'storage-', bold: true }, { text: 'east' }];
  expect(nameCutter(() => [name, 'storage-west'])(name, 9)).toEqual([
    { text: 'stor…', bold: true },
    { text: 'east' },
  ]);
});

test('names always fit, mark each cut, and stay apart where the words that differ have room', () => {
  const word = fc.constantFrom(
    'api',
    'east',
    'west',
    'db',
    '17',
    '170',
    '日本',
    'e\u0301t',
    '👩‍🚀',
  );
  const shared = fc.array(word, { maxLength: 8 }).map((words) => words.join('-'));
  const own = fc.uniqueArray(word, { minLength: 2, maxLength: 5 });

  fc.assert(
    fc.property(shared, own, shared, fc.nat(30), (head, words, tail, width) => {
      const names = words.map((each) => `${head}/${each}/${tail}`);
      const cuts = cutAll(names, width).map(plainText);

      for (const [index, cut] of cuts.entries()) {
        expect(textWidth(cut)).toBeLessThanOrEqual(width);
        if (width > 0) expect(names[index]).toMatch(new RegExp(`^${cut.replaceAll('…', '.+')}$`));
      }
      if (width >= 7) expect(new Set(cuts).size).toBe(names.length);
    }),
    { seed: 24, numRuns: 500 },
  );
});

const ZONES = ['east', 'west', 'north'];
const labels = ZONES.map((zone) => `storage_health_status{cluster="production", zone="${zone}"}`);
const series = labels.map((label) => ({ label, values: [1, 2] }));
const items = labels.map((label) => ({ label, value: 1 }));

test.each(
  Object.entries({
    legend: () => new LineChart({ series }),
    'full legend': () => new LineChart({ series, legend: 'full' }),
    figures: () => new Figures({ items }),
    gauges: () => new Figures({ items, look: 'gauge' }),
    bars: () => new BarChart({ labels, series: [{ values: [1, 2, 3] }] }),
    columns: () => new BarChart({ labels, series: [{ values: [1, 2, 3] }], direction: 'vertical' }),
    heatmap: () => new Heatmap({ series }),
    states: () => new StateTimeline({ series }),
    titles: () => new Table({ columns: labels.map((key) => ({ key, width: 11 })), rows: [{}] }),
    choices: () =>
      new ChoiceList(
        labels.map((label) => ({ label, value: label, hint: '' })),
        {},
      ),
  }),
)('long names can be told apart in %s', (_, make) => {
  const text = show(make(), 40, 12).text();
  for (const zone of ZONES) expect(text).toMatch(new RegExp(`….*${zone}`));
});

test('a tab that is cut keeps what tells it from the others', () => {
  const tabs = labels.map((label) => ({ label, content: new Text() }));
  expect(show(new Tabs({ tabs }), 20, 4).lines()[0]).toMatch(/^ stor.*…east"}/);
});
