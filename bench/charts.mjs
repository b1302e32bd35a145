// What a frame of a live chart costs with 1,000 points in view, and with 1,000,000.
import { App, MemoryDevice } from 'mullion';
import { LineChart, TimeSeries } from 'mullion/widgets';
import { median, verdict } from './verdict.mjs';

const LIMIT = 3;
const ROUNDS = 15;
const FRAMES = 100;

/** A chart of a full series, all of it in view. Each of its frames follows one new point. */
function liveChart(points) {
  const series = new TimeSeries({ capacity: points });
  let time = 0;
  let seed = 1;

  // Both sizes get the same wave, and noise of the same depth.
  const append = () => {
    seed = (seed * 16_807) % 2_147_483_647;
    series.append(1000 * time++, 50 + 35 * Math.sin((20 * time) / points) + (10 * seed) / 2 ** 31);
  };
  while (series.length < points) append();

  const root = new LineChart({ series: [{ label: 'load', values: series }] });
  const app = new App({ root, device: new MemoryDevice({ width: 200, height: 50 }) });
  let frames = 0;
  app.on('frame', () => frames++);
  app.on('error', ({ error }) => {
    throw error;
  });
  app.run();
  app.flush();

  return {
    points,
    times: [],
    exit: () => app.exit(),
    frame() {
      const before = frames;
      append();
      app.flush();
      if (frames === before) throw new Error('A point was appended, and no frame was made.');
    },
  };
}

const charts = [1000, 1_000_000].map(liveChart);

// The sizes take turns, so that a busy spell falls on both.
for (let round = 0; round < ROUNDS; round++) {
  for (const chart of charts) {
    const start = performance.now();
    for (let frame = 0; frame < FRAMES; frame++) chart.frame();
    chart.times.push((performance.now() - start) / FRAMES);
  }
}

const [small, large] = charts.map(({ points, times, exit }) => {
  const ms = median(times);
  exit();
  console.log(`${points.toLocaleString('en').padStart(9)} points: ${ms.toFixed(3)} ms a frame`);
  return ms;
});

console.log(`ratio: ${verdict(large / small, LIMIT)}`);
