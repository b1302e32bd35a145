// What is drawn in a colour belongs to the series that has that colour.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LineChart, seriesColor, TimeSeries } from '../../src/index.ts';
import { drawn, mount, TERMINALS } from './mount.ts';

const COLORS = ['#ff0000', '#00ff00', '#0000ff', '#ffff00', '#00ffff', '#ff00ff'];
const BARE = { axes: 'none', legend: 'none', kind: 'area' };

const stackOf = (layers, more = {}) =>
  layers.map((values, n) => ({ label: `s${n}`, values, color: COLORS[n], stack: 'all', ...more }));
const level = (sizes) => sizes.map((size) => [size, size]);

/** The eighths of a cell that each of the colours has in one column. */
function inkOf(options, height, x = 1, width = 4, env = undefined) {
  const { app, cell } = mount(new LineChart({ ...BARE, ...options }), width, height, env);
  const ink = options.series.map(() => 0);

  for (let y = 0; y < height; y++) {
    const { text, fg, bg, inverse } = cell(x, y);
    const lower = text === '▀' ? 4 : ' ▁▂▃▄▅▆▇█'.indexOf(text);
    const covered = inverse ? 8 - lower : lower;
    for (const n of ink.keys())
      ink[n] += (fg === COLORS[n] ? covered : 0) + (bg === COLORS[n] ? 8 - covered : 0);
  }
  app.exit();
  return ink;
}

describe('each layer of a stack', () => {
  /** Sizes in eighths of a cell, and a plot with up to two rows to spare. */
  const stacks = (least) =>
    fc.record({
      sizes: fc.array(fc.double({ min: least, max: 30, noNaN: true }), {
        minLength: 2,
        maxLength: 6,
      }),
      spare: fc.nat(2),
      kind: fc.constantFrom('area', 'bars'),
      below: fc.boolean(),
    });

  function errorsOf({ sizes, spare, kind, below }) {
    const rows = Math.max(1, Math.ceil(sizes.reduce((sum, size) => sum + size) / 8) + spare);
    const series = stackOf(
      sizes.map((size) => Array(8).fill(size)),
      { below },
    );
    const ends = below ? { min: -8 * rows, max: 0 } : { min: 0, max: 8 * rows };
    return inkOf({ series, kind, ...ends }, rows).map((ink, n) => Math.abs(ink - sizes[n]));
  }

  test('has its share of the ink to an eighth of a cell, if none is thinner than a cell', () => {
    fc.assert(
      fc.property(stacks(8), (stack) => Math.max(...errorsOf(stack)) <= 1),
      { seed: 24, numRuns: 150 },
    );
  });

  test('has its share to half a cell, however many thin ones want the same cell', () => {
    fc.assert(
      fc.property(stacks(0), (stack) => Math.max(...errorsOf(stack)) <= 4),
      { seed: 24, numRuns: 300 },
    );
  });

  test.each([
    [
      [8, 10, 82],
      [4, 5, 39],
    ],
    [
      [42, 49, 9],
      [20, 24, 4],
    ],
    [
      [50, 0, 50],
      [24, 0, 24],
    ],
  ])('of %j in six rows has %j eighths', (shares, eighths) => {
    expect(inkOf({ series: stackOf(level(shares)), stacking: 'percent' }, 6)).toEqual(eighths);
  });

  test('on either side of zero has its share', () => {
    const series = stackOf(level([11, -9, 10, -12]));
    expect(inkOf({ series, min: -27, max: 29 }, 7)).toEqual([11, 9, 10, 12]);
  });

  test('stands on zero, though zero is inside a cell', () => {
    const series = stackOf(level([2, 2, 20]));
    const { cell } = mount(new LineChart({ ...BARE, series, min: -3, max: 29 }), 4, 4);
    expect(cell(1, 3)).toMatchObject({ text: '▃', inverse: true });
  });

  test('has its share to half a cell where there are no eighths', () => {
    const { cell } = mount(
      new LineChart({ ...BARE, series: stackOf(level([1, 3])), min: 0, max: 4 }),
      4,
      2,
      TERMINALS.console,
    );
    expect([cell(1, 0), cell(1, 1)]).toMatchObject([
      { text: '█', fg: COLORS[1] },
      { text: '▄', fg: COLORS[0], bg: COLORS[1] },
    ]);
  });

  test('keeps its own spike, of many points in a column', () => {
    const calm = Array(4000).fill(8);
    const series = stackOf([calm, calm.with(1500, 40), calm]);

    expect(inkOf({ series, min: 0, max: 64 }, 8)).toEqual([8, 40, 8]);
    expect(inkOf({ series, stacking: 'percent' }, 7)).toEqual([8, 40, 8]);
  });

  test('has none where it is missing, and a silence is a gap', () => {
    const over = (values) => TimeSeries.from([0, 10, 20, 90, 100], values, { maxGap: 15 });
    const series = stackOf([over([8, 8, 8, null, null]), over([16, 16, 16, 16, 16])]);
    const at = (x) => inkOf({ series, min: 0, max: 32 }, 4, x, 40);

    expect([at(2), at(20), at(38)]).toEqual([
      [8, 16],
      [0, 0],
      [0, 16],
    ]);
  });

  test('shows in front of a taller stack', () => {
    const series = stackOf(level([8, 8, 8, 24])).map((each, n) => ({
      ...each,
      stack: `${n >> 1}`,
    }));
    expect(inkOf({ series, min: 0, max: 32 }, 4)).toEqual([8, 8, 0, 16]);
  });

  test('is read by a crosshair that shows from top to bottom', () => {
    const series = stackOf([20, 0, 70].map((size) => Array(9).fill(size)));
    const lines = drawn(new LineChart({ ...BARE, series, max: 90, cursor: 4 }), 31, 8);

    expect(lines[0]).toMatch(/^■ s0 20 {3}■ s1 0 {3}■ s2 70/);
    expect(
      lines
        .slice(1, -1)
        .map((line) => line[15])
        .join(''),
    ).toBe('│││││●');
  });
});

describe('a cell that series share', () => {
  const busy = Array.from({ length: 200 }, (_, at) => (at > 100 && at < 160 ? 9 : 0));
  const both = [
    { values: busy, color: COLORS[0] },
    { values: busy.map(() => 0), color: COLORS[1] },
  ];

  test.each(['line', 'step', 'area', 'bars', 'scatter'])(
    'of a %s is not the colour of one that is always 0',
    (kind) => {
      for (const series of [both, both.toReversed()]) {
        const { cell } = mount(new LineChart({ ...BARE, kind, series, max: 100 }), 40, 6);
        expect(cell(26, 5).fg).toBe(COLORS[0]);
      }
    },
  );

  test('has the colour of the line with most dots in it', () => {
    const series = [
      { values: [0, 100, 0, 100], color: COLORS[0] },
      { values: [50, 50, 50, 50], color: COLORS[1] },
    ];
    expect(mount(new LineChart({ ...BARE, kind: 'line', series }), 2, 3).cell(0, 1).fg).toBe(
      COLORS[0],
    );
  });
});

describe('the colours of series', () => {
  function swatches(series, env = undefined) {
    const chart = new LineChart({
      series: series.map((each) => ({ values: [1, 1], ...each })),
      legend: 'full',
    });
    const { lines, cell } = mount(chart, 30, 2 * series.length + 4, env);
    const rows = lines().flatMap((line, y) =>
      line[0] === '■' ? [[line.split(' ')[1], cell(0, y).fg]] : [],
    );
    return Object.fromEntries(rows);
  }
  const distinct = (colors) => new Set(Object.values(colors)).size;

  test('leave alone those that other series were given', () => {
    const colors = swatches([{ label: 'a' }, { label: 'b', color: 'series1' }, { label: 'c' }]);
    expect(distinct(colors)).toBe(3);
  });

  test('follow their keys, in any order', () => {
    const series = Array.from({ length: 30 }, (_, n) => ({ label: `p${n}`, colorKey: `p${n}` }));

    expect(distinct(swatches(series))).toBe(30);
    expect(swatches(series.toReversed())).toEqual(swatches(series));
    expect(swatches([{ label: 'a', colorKey: 7 }])).toEqual({ a: seriesColor(7) });
  });

  test('are among the 256 of a terminal that has no more', () => {
    const series = Array.from({ length: 100 }, (_, n) => ({ label: `p${n}` }));
    const colors = swatches(series, { TERM: 'xterm-256color' });

    expect(distinct(colors)).toBe(100);
    for (const color of Object.values(colors).slice(6))
      expect(color).toMatch(/^#(00|5f|87|af|d7|ff){3}$/);
  });
});
