// Runs the gallery for a million frames on a manual clock, and checks that its memory levels off.
// Usage: node --expose-gc --import tsx bench/soak.mjs [FRAMES]
const FRAMES = Number(process.argv[2] ?? 1_000_000);
const LIMIT = 1.05;

// Yoga's memory is not public, so it is caught as its WebAssembly is loaded.
let yogaMemory;
const { instantiate } = WebAssembly;
WebAssembly.instantiate = async (...args) => {
  const result = await instantiate(...args);
  const { exports } = result.instance ?? result;
  yogaMemory = Object.values(exports).find((each) => each instanceof WebAssembly.Memory);
  return result;
};
const { Box, ManualClock, MemoryDevice, Text } = await import('mullion');
WebAssembly.instantiate = instantiate;

const { confirm, toast } = await import('mullion/widgets');
const { createGallery } = await import('../examples/gallery/gallery.ts');

const SIZES = [
  { width: 120, height: 36 },
  { width: 80, height: 24 },
  { width: 200, height: 50 },
  { width: 61, height: 19 },
];
const device = new MemoryDevice(SIZES[0]);
const clock = new ManualClock({ now: Date.UTC(2030, 0) });
const app = createGallery({ device, clock, maxFps: Infinity });

const ticker = new Text({ height: 1 });
const shelf = new Box({ height: 1, flexDirection: 'row', gap: 1 });
app.root.children = [...app.root.children, ticker, shelf];

/** Three joined emoji: a cluster that the screen has never held before. */
const emoji = (number) =>
  [0, 7, 14]
    .map((shift) => String.fromCodePoint(0x1f400 + ((number >> shift) & 127)))
    .join('\u200d');

/** What happens, and every how many frames. The periods are primes, so that all meet in time. */
const EVENTS = [
  [1, () => clock.advance(100)],
  [
    1,
    (step) =>
      (ticker.content = [{ text: `${emoji(step)} ${step}`, link: `https://a.test/${step}` }]),
  ],
  [7, (step) => (shelf.children = ['注文', emoji(step)].map((content) => new Text({ content })))],
  [31, () => device.send('\x1b[B')],
  [97, (step) => device.send(`\x1b[<35;${1 + (step % 60)};${1 + (step % 19)}M`)],
  [211, (step) => (step % 2 ? confirm(app, `Is ${step} enough?`) : app.press('escape'))],
  [307, (step) => toast(app, `Frame ${step} ${emoji(step)}`)],
  [503, (step) => app.press(`${1 + (step % 6)}`)],
  [1009, (step) => device.resize(SIZES[step % SIZES.length])],
  [5003, () => app.press('f2')],
];

/** Each reading is taken on the same page at the same size, with no layer open. */
async function readMemory() {
  app.press('escape');
  device.resize(SIZES[0]);
  app.press('1');
  clock.advance(10_000);
  app.flush();
  await new Promise(setImmediate);
  gc();

  const { heapUsed, arrayBuffers } = process.memoryUsage();
  // Yoga's memory starts far larger than it needs, so what counts is how far up it has been used.
  const yoga = 4 * new Uint32Array(yogaMemory.buffer).findLastIndex((word) => word !== 0);
  return { heap: heapUsed + arrayBuffers, yoga };
}

let painted = 0;
app.on('frame', ({ bytes }) => (painted += Math.sign(bytes)));
const running = app.run();
const readings = [];

for (let step = 1; step <= FRAMES; step++) {
  for (const [period, happen] of EVENTS) if (step % period === 0) happen(step);
  app.flush();

  if (step % 100 === 0) await new Promise(setImmediate);
  if (step % (FRAMES / 100) === 0) readings.push(await readMemory());
}
app.exit();
await running;

console.log(`${painted} frames were painted`);
if (painted < FRAMES) process.exitCode = 1;

// The tables of clusters and links fill and are swept, so each figure is a mean of ten readings.
const mean = (figure, from) =>
  readings.slice(from, from + 10).reduce((sum, reading) => sum + reading[figure], 0) / 10;

for (const figure of ['heap', 'yoga']) {
  // The first tenth of the run is the warm-up.
  const [early, late] = [mean(figure, 10), mean(figure, 90)];
  const sizes = [early, late].map((bytes) => `${Math.round(bytes / 1024)} KiB`).join(' to ');
  const meets = late / early < LIMIT;

  console.log(
    `${figure}: ${sizes}: ${(late / early).toFixed(3)} times, which ${meets ? 'meets' : 'misses'} ${LIMIT}`,
  );
  if (!meets) process.exitCode = 1;
}
