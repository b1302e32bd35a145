import type { App, Widget } from 'mullion';
import { BarChart, BigText, type Brush, Canvas, Grid, Heatmap, Histogram } from 'mullion/widgets';
import { panel } from '../panel.ts';
import { eachSecond, noise } from '../signals.ts';

const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const HOURS = Array.from({ length: 24 }, (_, hour) => hour);
const GIB = 2 ** 30;

export function figuresPage(app: App): Widget {
  const clock = new BigText({
    ...panel('BigText'),
    id: 'clock',
    color: 'accent',
    textAlign: 'center',
  });
  const orbits = new Canvas({ ...panel('Canvas'), id: 'canvas' });

  eachSecond(app, 0, (second) => {
    clock.content = new Date(second * 1000).toTimeString().slice(0, 8);
    orbits.paint = (brush) => paintOrbits(brush, second);
  });

  return new Grid({
    columns: ['1fr', '1fr', 14, 22],
    rows: [11, 5, '1fr'],
    areas: ['heat heat heat canvas', 'deploys latency clock clock', 'deploys latency disks disks'],
    children: [
      new Heatmap({
        ...panel('Heatmap'),
        id: 'heat',
        subtitle: 'requests by hour',
        labels: HOURS.map((hour) => `${hour}`.padStart(2, '0')),
        series: DAYS.map((label, day) => ({
          label,
          values: HOURS.map((hour) => traffic(day, hour)),
        })),
      }),
      clock,
      new BarChart({
        ...panel('BarChart'),
        id: 'disks',
        subtitle: 'tables',
        unit: 'bytes',
        labels: ['events', 'orders', 'users'],
        series: [{ values: [412 * GIB, 268 * GIB, 91 * GIB], color: 'series6' }],
      }),
      new BarChart({
        ...panel('BarChart'),
        id: 'deploys',
        direction: 'vertical',
        stacked: true,
        labels: DAYS,
        series: [
          { label: 'api', values: [9, 14, 11, 16, 7, 2, 1] },
          { label: 'web', values: [6, 5, 9, 7, 4, 1, 2] },
        ],
      }),
      new Histogram({
        ...panel('Histogram'),
        id: 'latency',
        unit: 'milliseconds',
        series: [{ values: Array.from({ length: 600 }, (_, n) => latency(n)) }],
      }),
      orbits,
    ],
  });
}

function traffic(day: number, hour: number): number {
  const daylight = Math.exp(-(((hour - 14) / 5.5) ** 2));
  return Math.round(900 * daylight * (day < 5 ? 1 : 0.45) + 100 * noise(day, hour));
}

function latency(request: number): number {
  return 40 * Math.exp(noise(request, 1) + noise(request, 2) + noise(request, 3) - 1);
}

function paintOrbits(brush: Brush, second: number): void {
  const center = { x: brush.width / 2, y: brush.height / 2 };
  const reach = Math.max(0, Math.min(center.x, center.y) - 3);
  brush.circle(center, reach / 7, { color: 'warning', filled: true });

  for (const [index, color] of (['series1', 'series2', 'series3'] as const).entries()) {
    const radius = (reach * (index + 1.5)) / 3.5;
    const angle = second / (index + 2) ** 1.5;
    const planet = {
      x: center.x + radius * Math.cos(angle),
      y: center.y + radius * Math.sin(angle),
    };
    brush.circle(center, radius, { color: 'border' });
    brush.circle(planet, 2, { color, filled: true });
  }
}
