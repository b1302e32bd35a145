// What a frame of a live chart costs with 1,000 points in view, and with 1,000,000.
// With `--against DIR`, also what some charts cost beside those of the checkout that is built there.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import * as core from 'mullion';
import * as widgets from 'mullion/widgets';
import { judge, median, verdict } from './verdict.mjs';

const LIMIT = 3;
const ROUNDS = 21;
const STACKED = { stack: 'all', kind: 'area' };

const SCENES = {
  'a line': { count: 1, points: 1000 },
  'an area': { count: 1, points: 1000, look: { kind: 'area' } },
  '6 lines': { count: 6, points: 500 },
  '3 sets of bars': { count: 3, points: 500, look: { kind: 'bars' } },
  'a stack of 4': { count: 4, points: 500, look: STACKED },
  'a stack of 30': { count: 30, points: 300, look: STACKED },
  '100 lines': { count: 100, points: 300 },
};

/** A chart of full series, all of them in view. Each of its frames follows one new point in each. */
function liveChart({ App, MemoryDevice, LineChart, TimeSeries }, { count, points, look }) {
  const all = Array.from({ length: count }, () => new TimeSeries({ capacity: points }));
  let time = 0;
  let seed = 1;

  // Every size gets the same wave, and noise of the same depth.
  const append = () => {
    time++;
    for (const [n, series] of all.entries()) {
      seed = (seed * 16_807) % 2_147_483_647;
      const wave = 50 + 35 * Math.sin((20 * time) / points + n);
      series.append(1000 * time, (wave + (10 * seed) / 2 ** 31) / (1 + (n % 4)));
    }
  };
  while (time < points) append();

  const series = all.map((values, n) => ({ label: `load{pod="api-${n}"}`, values, ...look }));
  const device = new MemoryDevice({ width: 200, height: 50 });
  const app = new App({ root: new LineChart({ series }), device });
  let frames = 0;
  app.on('frame', () => frames++);
  app.on('error', ({ error }) => {
    throw error;
  });
  app.run();
  app.flush();

  return {
    exit: () => app.exit(),
    frame() {
      const before = frames;
      append();
      app.flush();
      if (frames === before) throw new Error('A point was appended, and no frame was made.');
    },
  };
}

/** The CPU time of each chart's frame, in ms. They take turns, so that a busy spell falls on all. */
function costsOf(charts, frames) {
  const times = new Map(charts.map((chart) => [chart, []]));

  for (let round = 0; round < ROUNDS; round++) {
    for (const chart of round % 2 === 0 ? charts : charts.toReversed()) {
      const start = process.cpuUsage();
      for (let frame = 0; frame < frames; frame++) chart.frame();
      const { user, system } = process.cpuUsage(start);
      times.get(chart).push((user + system) / 1000 / frames);
    }
  }

  for (const chart of charts) chart.exit();
  return charts.map((chart) => median(times.get(chart)));
}

const { against } = parseArgs({ options: { against: { type: 'string' } } }).values;
const today = { ...core, ...widgets };
const sizes = [1000, 1_000_000];
const costs = costsOf(
  sizes.map((points) => liveChart(today, { count: 1, points })),
  70,
);

for (const [n, points] of sizes.entries())
  console.log(
    `${points.toLocaleString('en').padStart(9)} points: ${costs[n].toFixed(3)} ms a frame`,
  );
console.log(`ratio: ${verdict(costs[1] / costs[0], LIMIT)}`);

if (against) {
  const load = (name) => import(pathToFileURL(resolve(against, 'dist', name)));
  const other = { ...(await load('index.js')), ...(await load('widgets.js')) };

  for (const [name, scene] of Object.entries(SCENES)) {
    const charts = [today, other].map((build) => liveChart(build, scene));
    const [now, then] = costsOf(charts, scene.count > 10 ? 5 : 40);
    judge(name, now / then, 1, `${now.toFixed(2)} ms against ${then.toFixed(2)} ms`);
  }
}
