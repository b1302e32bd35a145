import { expect, test } from 'vitest';
import { chooseView } from '../packages/cli/src/show/view.ts';

const ACCESS = '::1 - - [14/Nov/2023:22:13:20 +0000] "GET / HTTP/1.1" 200 9';
const RECORDS = '{"name":"a","n":1}\n{"name":"b","n":2}';

test.each([
  ['region,sales\nnorth,4\nsouth,5', 'complete', { type: 'table' }],
  ['date,sales\n2026-03-01,4\n2026-03-02,5', 'complete', { type: 'lineChart' }],
  ['42', 'polled', { type: 'stat' }],
  ['42', 'growing', { type: 'lineChart' }],
  ['1\n2\n3', 'complete', { type: 'sparkline' }],
  ['{"cpu":1,"mem":2}', 'growing', { type: 'lineChart' }],
  [RECORDS, 'complete', { type: 'table', format: 'log' }],
  [RECORDS, 'polled', { type: 'table' }],
  [ACCESS, 'complete', { type: 'log' }],
  ['up 3 days, and all is well', 'polled', { type: 'log', format: 'log' }],
  ['\x1b[31mred\x1b[0m words', 'growing', { type: 'log', ansi: true }],
  ['', 'growing', { type: 'log' }],
])('%j, %s, is shown as %j', (text, kind, view) => {
  expect(chooseView({ text, kind }, {})).toEqual(view);
});

test('a type that is asked for wins, and a chart of a log counts its entries', () => {
  const viewOf = (text, type) => chooseView({ text, kind: 'complete' }, { type });

  expect(viewOf('date,n\n2026-03-01,4\n2026-03-02,5', 'table')).toEqual({ type: 'table' });
  expect(viewOf(ACCESS, 'lineChart').transforms).toEqual([
    { count: { every: '1m', by: 'status' } },
  ]);
});
