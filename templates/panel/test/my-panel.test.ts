import { type DataSource, loadDashboard } from 'mullion/dashboard';
import { expect, test } from 'vitest';
import { panelTypes } from '../src/panels/my-panel.ts';

const fixed: DataSource = {
  query: () => [{ columns: [{ type: 'number', name: 'waiting', values: [3, 5] }] }],
};

test('it shows the latest value of each series', async () => {
  const dashboard = loadDashboard(
    { version: 1, rows: [{ type: 'myPanel', source: { dataSource: 'fixed', query: '' } }] },
    { panelTypes, dataSources: { fixed } },
  );

  const { screen } = await dashboard.sampleOnce({ width: 30, height: 3 });
  expect(screen).toContain('waiting: 5');
});
