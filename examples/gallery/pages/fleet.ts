import type { App, Widget } from 'mullion';
import { Figures, Grid, LineChart, StateTimeline } from 'mullion/widgets';
import { panel } from '../panel.ts';
import { eachSecond, liveSeries, wander } from '../signals.ts';

const WINDOW = 4 * 60_000;
const HOSTS = ['api-1', 'api-2', 'db-1', 'cache'];
const MOUNTS = ['/', '/var', '/home', '/data'];

export function fleetPage(app: App): Widget {
  const disks = new Figures({
    ...panel('Figures'),
    id: 'disks',
    subtitle: 'disks',
    look: 'gauge',
    unit: 'ratio',
    thresholds: [{ value: 0.6, color: 'warning' }, { value: 0.8 }],
  });
  eachSecond(app, 0, (second) => {
    disks.items = MOUNTS.map((label, index) => ({ label, value: wander(40 + index, second / 9) }));
  });

  return new Grid({
    columns: ['2fr', '1fr'],
    rows: ['1fr', 8],
    areas: ['cpu cpu', 'states disks'],
    children: [
      new LineChart({
        ...panel('LineChart'),
        id: 'cpu',
        subtitle: 'stacked, with a full legend',
        window: WINDOW,
        unit: 'percent',
        kind: 'area',
        legend: 'full',
        series: ['user', 'system', 'iowait'].map((label, index) => ({
          label,
          stack: 'cpu',
          values: liveSeries(app, 30 + index, 2, 50 - 15 * index),
        })),
      }),
      new StateTimeline({
        ...panel('StateTimeline'),
        id: 'states',
        window: WINDOW,
        mappings: [
          { to: 0.65, text: 'up', color: 'success' },
          { to: 0.78, text: 'slow', color: 'warning' },
          { text: 'down', color: 'danger' },
        ],
        series: HOSTS.map((label, index) => ({ label, values: liveSeries(app, 50 + index, 0, 1) })),
      }),
      disks,
    ],
  });
}
