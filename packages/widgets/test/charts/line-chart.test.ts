import { Box } from '@mullion/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LineChart, Sparkline, TimeSeries } from '../../src/index.ts';
import { drawn, mount, NOON, seriesOf, TERMINALS } from './mount.ts';

const chart = (values, options) =>
  new LineChart({ series: [{ values }], timeZone: 'utc', ...options });
const named = (values, options) =>
  chart(values, { series: [{ label: 'load', values }], ...options });
const bare = (values, options) => chart(values, { axes: 'none', marker: 'block', ...options });

describe('plotting', () => {
  test('no values give an empty state', () => {
    expect(drawn(chart([]), 11, 3)).toEqual(['', '  No data', '']);
  });

  test('equal values give a flat line on a real axis', () => {
    expect(drawn(chart([1, 1]), 12, 6)).toMatchInlineSnapshot(`
      [
        "2 ┤",
        "  │",
        "1 ┤⠤⠤⠤⠤⠤⠤⠤⠤⠤",
        "  │",
        "0 ┤",
        "   0       1",
      ]
    `);
  });

  test('the negative part is shown', () => {
    expect(drawn(chart([-3, 2]), 12, 7)).toMatchInlineSnapshot(`
      [
        " 2 ┤      ⢀⠎",
        " 1 ┤     ⡠⠃",
        " 0 ┤    ⡔⠁",
        "-1 ┤  ⢀⠜",
        "-2 ┤ ⢠⠊",
        "-3 ┤⡰⠁",
        "    0      1",
      ]
    `);
  });

  test('close values get labels that differ', () => {
    expect(drawn(chart([50, 51]), 16, 6)).toMatchInlineSnapshot(`
      [
        "  51 ┤        ⡠⠊",
        "     │      ⡠⠊",
        "50.5 ┤    ⡠⠊",
        "     │  ⡠⠊",
        "  50 ┤⡠⠊",
        "      0        1",
      ]
    `);
  });

  test('a missing value leaves a gap', () => {
    expect(drawn(bare([1, Number.NaN, 2]), 5, 2)).toEqual(['    ▀', '▄']);
  });

  test('a silence longer than maxGap leaves a gap', () => {
    const series = new TimeSeries({ maxGap: 2000 });
    for (const second of [0, 2, 7, 9]) series.append(second * 1000, 1);
    expect(drawn(bare(series, { max: 1 }), 10, 1)).toEqual(['▀▀▀    ▀▀▀']);
  });

  test.each([
    ['line', ['   ▄▀▄', '▄▀▀   ▀▀▄']],
    ['area', ['   ▄█▄', '▄███████▄']],
    ['step', ['    █▀▀▀█', '▄▄▄▄█   █']],
    ['scatter', ['    ▀', '▄       ▄']],
  ])('draws a peak of the kind %s', (kind, expected) => {
    expect(drawn(bare([0, 3, 0], { kind, max: 3 }), 9, 2)).toEqual(expected);
  });

  test('a log scale spaces powers evenly, and has no place for zero', () => {
    const options = { scale: 'log', kind: 'scatter' };
    expect(drawn(bare([1, 10, 0, 100, 1000], options), 5, 2)).toEqual(['   ▄▀', '▄▀']);
  });

  test('a threshold is a labelled line that the range takes in', () => {
    const thresholds = [{ value: 10, label: 'max' }];
    expect(drawn(bare([0, 0], { thresholds }), 9, 2)).toEqual(['max ▀ ▀ ▀', '▄▄▄▄▄▄▄▄▄']);
  });

  test('one spike among many points is always drawn, upwards or downwards', () => {
    fc.assert(
      fc.property(fc.nat(4999), fc.constantFrom(1, -1), fc.boolean(), (at, spike, live) => {
        const values = Array.from({ length: 5000 }, (_, index) => (index === at ? spike : 0));
        const lines = drawn(
          chart(live ? seriesOf(values) : values, { min: -1, max: 1, axes: 'none' }),
          20,
          5,
        );
        expect(lines.at(spike > 0 ? 0 : -1).trim()).toHaveLength(1);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test('without colour, series are numbered', () => {
    const series = [
      { label: 'in', values: [2, 2] },
      { label: 'out', values: [0, 0] },
    ];
    const lines = drawn(new LineChart({ series, axes: 'none' }), 20, 4, TERMINALS.colourless);
    expect(lines[0]).toBe('1: in 2   2: out 0');
    expect([lines[1].at(-1), lines[3].at(-1)]).toEqual(['1', '2']);
  });

  test('a legend counts the series that it has no room for', () => {
    const series = ['alpha', 'beta', 'gamma'].map((label) => ({ label, values: [1] }));
    expect(drawn(new LineChart({ series }), 20, 5)[0]).toBe('■ alpha 1 +2');
  });

  test('arrays and live series cannot be mixed', () => {
    const series = [{ values: [1] }, { values: new TimeSeries() }];
    expect(() => new LineChart({ series })).toThrow(
      'LineChart.series mixes arrays with TimeSeries',
    );
  });
});

describe('time', () => {
  test('a window ends at the present, and moves on when the source stops', () => {
    const { lines, clock } = mount(bare(seriesOf([1, 1, 1]), { window: 9000, max: 1 }), 10, 1);
    expect(lines()).toEqual(['       ▀▀▀']);

    clock.advance(5000);
    expect(lines()).toEqual(['  ▀▀▀']);

    clock.advance(60_000);
    expect(lines()).toEqual([' No data']);
    clock.advance(60_000);
    expect(clock.untilNext()).toBeUndefined();
  });

  test('the axis shows times of day', () => {
    const lines = drawn(chart(seriesOf([1, 2]), { window: 120_000 }), 40, 6);
    expect(lines.at(-1).trim().split(/ +/)).toEqual(['11:58', '11:59', '12:00']);
  });

  test('a line enters from a point before the window', () => {
    expect(drawn(bare(seriesOf([1, 1], 60_000), { window: 9000, max: 1 }), 4, 1)).toEqual(['▀▀▀▀']);
  });

  test('a pinned chart shows the past, whatever is appended, until it is let go', () => {
    const series = seriesOf([1, 2, 3]);
    const pinned = named(series, { window: 5000, end: NOON - 1000 });
    const { lines, clock } = mount(pinned, 30, 8);
    const before = lines();
    expect(before[0]).toBe('■ load 2');

    clock.advance(1000);
    series.append(clock.now(), 99);
    expect(lines()).toEqual(before);

    pinned.end = undefined;
    expect(lines()[0]).toBe('■ load 99');
  });

  test('charts that share a series repaint as it grows, and let go of it when removed', () => {
    const series = seriesOf([1]);
    const charts = [named(series, { height: 4, window: 9000 }), new Sparkline({ values: series })];
    const { lines, clock } = mount(new Box({ children: charts }), 12, 5);

    series.append(NOON, 7);
    expect([lines()[0], lines()[4].trim()]).toEqual(['■ load 7', '▂█']);

    let repaints = 0;
    for (const each of charts) {
      each.remove();
      each.invalidate = () => repaints++;
    }
    series.append(NOON, 8);
    clock.advance(60_000);
    expect(repaints).toBe(0);
  });

  test('a chart follows the series that replaces its own', () => {
    const live = named(seriesOf([1]));
    const { lines } = mount(live, 20, 4);
    const next = seriesOf([2]);

    live.series = [{ label: 'new', values: next }];
    lines();
    next.append(NOON, 3);
    expect(lines()[0]).toBe('■ new 3');
  });
});

describe('the crosshair', () => {
  test('keys move it from point to point, and it reads off exact values', () => {
    const plotted = named(seriesOf([1.234_56, 20, 3]));
    const { press, app, lines } = mount(plotted, 30, 8);
    const moves = [];
    plotted.on('cursorChange', ({ cursor }) => moves.push(cursor && cursor - NOON));
    plotted.focus();

    press('left');
    expect(lines()[0]).toBe('■ load 3');
    press('left');
    expect(lines()[0]).toBe('■ load 20');
    press('home');
    expect(lines()[0]).toBe('■ load 1.23456');
    expect(lines().at(-1)).toContain('11:59:58');

    press('left');
    app.press('escape');
    expect(lines()[0]).toBe('■ load 3');
    expect(moves).toEqual([0, -1000, -2000, undefined]);
  });

  test('the mouse finds the spike among the points of a cell, and shift steps off it', () => {
    const values = Array.from({ length: 10_000 }, (_, index) => (index === 4321 ? 900 : index % 7));
    const plotted = named(values);
    const { lines, hover, press } = mount(plotted, 40, 10);
    plotted.focus();

    const column = lines()[2].search(/[⠁-⣿]/);
    expect(hover(column, 4)[0]).toBe('■ load 900');
    expect(lines().at(-1)).toContain('4321');
    press('shift+right');
    expect(lines()[0]).toBe(`■ load ${4322 % 7}`);
  });

  test('it goes when the mouse leaves', () => {
    const plotted = named([1, 2], { height: 6 });
    const { hover } = mount(new Box({ children: [plotted] }), 20, 8);

    hover(18, 2);
    expect(plotted.cursor).toBe(1);
    hover(18, 7);
    expect(plotted.cursor).toBeUndefined();
  });

  test('a series that has ended reads as missing', () => {
    const series = [
      { label: 'a', values: [1, 2] },
      { label: 'b', values: [1] },
    ];
    expect(new LineChart({ series, cursor: 1 }).describe().value).toEqual([
      { label: 'a', latest: 2, min: 1, max: 2, count: 2, atCursor: 2 },
      { label: 'b', latest: null, min: 1, max: 1, count: 1, atCursor: null },
    ]);
  });
});
