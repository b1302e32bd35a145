import { App, Box, Text } from 'mullion';
import {
  BarChart,
  formatValue,
  Gauge,
  KeyHints,
  LineChart,
  Stat,
  TimeSeries,
} from 'mullion/widgets';
import type { Reading } from './machine.ts';

const INTERVAL = 1000;
const HISTORY = 60_000;

const panel = { border: 'round', paddingInline: 1 } as const;
const percent = { unit: 'percent', min: 0, max: 100 } as const;
const thresholds = [{ value: 90 }];

/** Shows what `read` returns, once a second. A test gives it figures of its own. */
export function createDashboard(name: string, read: () => Reading): App {
  const cpu = new TimeSeries();
  const memory = new TimeSeries();
  const load = new TimeSeries();

  const stat = { ...panel, flex: 1, window: HISTORY };
  const stats = [
    new Stat({ ...stat, title: 'CPU', values: cpu, unit: 'percent', color: 'series1' }),
    new Stat({ ...stat, title: 'Memory', values: memory, unit: 'percent', color: 'series2' }),
    new Stat({ ...stat, title: 'Load', values: load, color: 'series3' }),
  ];
  const history = new LineChart({
    ...panel,
    ...percent,
    title: 'Last minute',
    flex: 1,
    window: HISTORY,
    series: [
      { label: 'CPU', values: cpu, kind: 'area' },
      { label: 'Memory', values: memory },
    ],
  });
  const cores = new BarChart({
    ...panel,
    ...percent,
    title: 'Cores',
    flex: 1,
    direction: 'vertical',
    thresholds,
  });
  const disk = new Gauge({ ...panel, title: 'Disk', look: 'line', thresholds });
  const heading = new Text({ paddingInline: 1 });

  const side = new Box({ width: '33%', children: [cores, disk] });
  const app = new App({
    root: new Box({
      children: [
        heading,
        new Box({ flexDirection: 'row', height: '30%', children: stats }),
        new Box({ flexDirection: 'row', flex: 1, children: [history, side] }),
        new KeyHints({ paddingInline: 1 }),
      ],
    }),
  });

  // Setting a property is all that it takes to update the screen.
  function update(): void {
    const reading = read();
    const now = app.clock.now();

    cpu.append(now, reading.cores.reduce((sum, each) => sum + each, 0) / reading.cores.length);
    memory.append(now, (100 * reading.memory.used) / reading.memory.total);
    load.append(now, reading.load);

    cores.labels = reading.cores.map((_, index) => String(index));
    cores.series = [{ values: reading.cores.map(Math.round) }];
    disk.value = (100 * reading.disk.used) / reading.disk.total;
    disk.subtitle = formatValue(reading.disk.total, 'bytes');
    heading.content = [
      { text: name, bold: true },
      { text: `  up ${formatValue(reading.uptime, 'seconds')}`, fg: 'muted' },
    ];
  }

  app.on('start', update);
  app.every(INTERVAL, update);
  app.bind('q', () => app.exit(), { description: 'quit' });
  return app;
}
