// A chart of one series draws the cells that the released one drew, so that users' snapshots match.
// What was wrong has its own tests: far thresholds, names cut alike, and room that was left unused.
import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import * as today from '../packages/widgets/src/charts/index.ts';
import { mount, NOON, TERMINALS } from '../packages/widgets/test/charts/mount.ts';
import { checkout, sandbox } from './fixtures/cli/sandbox.ts';

const RELEASE = '506abb17645b401cfde11575fa99f7ca2bebd455';
const hasRelease = spawnSync('git', ['cat-file', '-e', RELEASE], { cwd: checkout }).status === 0;
const old = sandbox({ 'package.json': '{ "type": "module" }' }, afterAll);
let released;

beforeAll(async () => {
  if (!hasRelease) return;

  const input = execFileSync('git', ['archive', `${RELEASE}:packages/widgets/src`], {
    cwd: checkout,
    maxBuffer: 2 ** 26,
  });
  execFileSync('tar', ['-x'], { cwd: old, input });
  symlinkSync(join(checkout, 'node_modules'), join(old, 'node_modules'));
  released = await import(join(old, 'charts/index.ts'));
});

beforeEach(({ skip }) => skip(!hasRelease, "The released commit is not in this copy's history."));

const some = (fields) => fc.record(fields, { requiredKeys: [] });
const one = fc.constantFrom;
const value = fc.oneof(
  { arbitrary: fc.integer({ min: -20, max: 100 }), weight: 9 },
  fc.constant(null),
);
const label = one('', 'load', 'a label that is too long for most of these charts');
const format = { unit: one('percent', 'bytes', 'seconds'), decimals: fc.nat(2) };
const timed = { window: one(5, 20_000), timeZone: one('utc', 'local') };

/** Each has values from 10 to 60, so its thresholds are near them. */
const numbers = fc.array(value, { maxLength: 150, size: 'max' }).map((rest) => [10, ...rest, 60]);
const thresholds = one([{ value: 50, label: 'warn' }], [{ value: 110, color: 'warning' }]);

/** For each widget, its other options, and how it is given its one series. */
const CASES = {
  LineChart: [
    some({
      ...format,
      kind: one('line', 'area', 'step', 'scatter', 'bars'),
      marker: one('braille', 'block', 'ascii'),
      scale: one('linear', 'log'),
      legend: one('auto', 'full', 'none'),
      axes: one('both', 'x', 'y', 'none'),
      stacking: one('sum', 'percent'),
      min: one(0, 20),
      max: one(100, 55),
      thresholds,
    }),
    // A legend that is a table used to cut a long label though it had the room.
    (values, label, own, { legend }) => ({
      series: [{ values, label: own.figures || legend === 'full' ? 'load' : label, ...own }],
    }),
  ],
  Heatmap: [some({ ...format, ...timed }), (values, label) => ({ series: [{ values, label }] })],
  StateTimeline: [
    some({ ...timed, look: one('bands', 'cells') }),
    (values, label) => ({
      series: [{ values, label }],
      thresholds: [{ value: 50, color: 'warning' }],
    }),
  ],
  Sparkline: [some({ kind: one('bars', 'area', 'line'), thresholds }), (values) => ({ values })],
  Stat: [
    some({ ...format, thresholds, better: one('higher', 'lower'), previous: value }),
    (values, label) => ({ values, label }),
  ],
  Gauge: [some({ ...format, value, thresholds }), (_, label) => ({ label })],
  BigText: [some({ textAlign: one('center', 'right') }), (_, content) => ({ content })],
  Figures: [
    some({ ...format, thresholds, look: one('stat', 'gauge', 'share') }),
    (_, label) => ({ items: [{ label: label.slice(0, 4), value: 47 }] }),
  ],
  BarChart: [
    some({ ...format, thresholds, direction: one('horizontal', 'vertical') }),
    (_, label) => ({ labels: ['api', 'database'], series: [{ values: [7, -3], label }] }),
  ],
};

const scene = fc.record({
  width: fc.integer({ min: 14, max: 80 }),
  height: fc.integer({ min: 1, max: 24 }),
  env: one(...Object.values(TERMINALS)),
  hasTimes: fc.boolean(),
  keys: one([], [], ['end', 'left']),
  numbers,
  label,
  own: some({ stack: one('all'), below: fc.boolean(), figures: one({ Max: 9 }) }),
});

function cellsOf(widgets, name, options, scene) {
  const { width, height, env, hasTimes, keys, numbers, label, own } = scene;
  const times = numbers.map((_, n) => NOON - 1000 * (numbers.length - n));
  const values = hasTimes ? widgets.TimeSeries.from(times, numbers) : numbers;
  const widget = new widgets[name]({ ...options, ...CASES[name][1](values, label, own, options) });
  const { app, press } = mount(widget, width, height, env);

  press(...keys);
  const rows = app.screen
    .lines()
    .map((line, y) => [line, ...Array.from(line, (_, x) => JSON.stringify(app.screen.cell(x, y)))]);
  app.exit();
  return rows;
}

test.each(Object.keys(CASES))('a %s', (name) => {
  fc.assert(
    fc.property(CASES[name][0], scene, (options, scene) => {
      const [now, then] = [today, released].map((each) => cellsOf(each, name, options, scene));
      expect(now.map(([line]) => line)).toEqual(then.map(([line]) => line));
      expect(now.join()).toBe(then.join());
    }),
    { seed: 24, numRuns: Number(process.env.FUZZ_RUNS ?? (name === 'LineChart' ? 80 : 15)) },
  );
});
