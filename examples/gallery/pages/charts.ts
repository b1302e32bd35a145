import { type App, Box, type Widget } from 'mullion';
import { Gauge, Grid, LineChart, Sparkline, Stat } from 'mullion/widgets';
import { panel } from '../panel.ts';
import { eachSecond, liveSeries, wander } from '../signals.ts';

const MINUTE = 60_000;

export function chartsPage(app: App): Widget {
  const live = (seed: number, low: number, high: number) => liveSeries(app, seed, low, high);
  const stat = { ...panel('Stat'), window: MINUTE };
  const p99 = live(1, 90, 340);

  const gauges = ['cpu', 'mem', 'disk', 'swap'].map(
    (label) =>
      new Gauge({
        label,
        labelWidth: 4,
        look: 'segments',
        color: ['success', 'warning', 'danger'],
      }),
  );
  eachSecond(app, 0, (second) => {
    for (const [index, gauge] of gauges.entries()) gauge.value = 100 * wander(20 + index, second);
  });

  return new Grid({
    rows: [7, '1fr', 6],
    areas: ['rate time hits', 'lines lines lines', 'gauges bars area'],
    children: [
      new Stat({
        ...stat,
        id: 'rate',
        label: 'requests',
        values: live(2, 600, 990),
        unit: '/s',
        better: 'higher',
      }),
      new Stat({
        ...stat,
        id: 'time',
        label: 'latency',
        values: p99,
        unit: 'milliseconds',
        better: 'lower',
        color: 'series2',
      }),
      new Stat({
        ...stat,
        id: 'hits',
        label: 'cache hits',
        values: live(3, 82, 99),
        unit: 'percent',
        better: 'higher',
        color: 'series3',
      }),
      new LineChart({
        ...panel('LineChart'),
        id: 'lines',
        subtitle: 'latency',
        window: 4 * MINUTE,
        unit: 'milliseconds',
        min: 0,
        thresholds: [{ value: 300, label: 'objective' }],
        series: [
          { label: 'p50', values: live(4, 20, 90), kind: 'area' },
          { label: 'p99', values: p99 },
        ],
      }),
      new Box({ ...panel('Gauge'), id: 'gauges', children: gauges }),
      new Sparkline({
        ...panel('Sparkline'),
        id: 'bars',
        subtitle: 'bars',
        values: live(5, 0, 100),
        color: 'series6',
      }),
      new Sparkline({
        ...panel('Sparkline'),
        id: 'area',
        subtitle: 'area',
        values: live(6, 0, 100),
        kind: 'area',
        color: ['series1', 'series2'],
      }),
    ],
  });
}
