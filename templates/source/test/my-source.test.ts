import { loadDashboard } from 'mullion/dashboard';
import { expect, test } from 'vitest';
import { dataSources } from '../src/sources/my-source.ts';

test('it has a point for each step of the range', async () => {
  const source = { dataSource: 'mySource', query: 'requests', step: '1m' };
  const dashboard = loadDashboard(
    { version: 1, rows: [{ type: 'stat', reduce: 'count', source }] },
    { dataSources, from: '2026-03-01 12:00', to: '2026-03-01 12:10' },
  );

  const { panels } = await dashboard.sampleOnce();
  expect(panels).toMatchObject([{ status: 'ok', value: { requests: 11 } }]);
});
