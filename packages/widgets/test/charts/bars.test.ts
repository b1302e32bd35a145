import { Box, renderToString, Screen, themes } from '@mullion/core';
import { describe, expect, test } from 'vitest';
import { BarChart, drawBar, Gauge, Sparkline } from '../../src/index.ts';
import { drawn, mount, NOON, seriesOf, TERMINALS } from './mount.ts';

describe('Gauge', () => {
  test.each([
    [150, '█████       50%'],
    [250, '██████████ 100%'],
    [50, '             0%'],
    [112.5, '█▎          13%'],
    [100.01, '▏         0.01%'],
    [Number.NaN, '··········    –'],
    [undefined, '··········    –'],
  ])('from 100 to 200 at %s', (value, line) => {
    expect(drawn(new Gauge({ min: 100, max: 200, value }), 15, 1)).toEqual([line]);
  });

  test('a column of them lines up, whatever the labels and the values', () => {
    const children = Object.entries({ C1: 5, C10: 100, 日本語: 50 }).map(
      ([label, value]) => new Gauge({ label, value, labelWidth: 3 }),
    );
    expect(drawn(new Box({ children }), 13, 3, TERMINALS.colourless)).toEqual([
      'C1  ▎░░░   5%',
      'C10 ████ 100%',
      '日… ██░░  50%',
    ]);
  });

  test('the bar keeps its length as a figure with a unit changes', () => {
    const starts = [0, 900, 3.3e6, 2 ** 33].map((value) => {
      const [line] = drawn(
        new Gauge({ value, max: 2 ** 33, unit: 'bytes' }),
        30,
        1,
        TERMINALS.colourless,
      );
      return line.indexOf(' ');
    });
    expect(starts).toEqual([21, 21, 21, 21]);
  });

  test('takes the colour of the highest threshold that it has reached', () => {
    const gauge = new Gauge({ thresholds: [{ value: 90 }, { value: 70, color: 'warning' }] });
    const { cell } = mount(gauge, 20, 1);
    const colours = [69, 70, 95].map((value) => {
      gauge.value = value;
      return cell(0, 0).fg;
    });
    expect(colours).toEqual([themes.dark.accent, themes.dark.warning, themes.dark.danger]);
  });

  test('a gradient blends along the bar', () => {
    const { cell } = mount(
      new Gauge({ value: 100, valueWidth: 0, color: ['#000000', '#0000c8'] }),
      2,
      1,
    );
    expect([cell(0, 0).fg, cell(1, 0).fg]).toEqual(['#000032', '#000096']);
  });

  test('an empty range is empty, not full', () => {
    expect(drawn(new Gauge({ value: 0, max: 0 }), 8, 1)).toEqual(['      0%']);
  });

  test.each(['solid', 'segments', 'line'])('a %s bar can be read without colour', (look) => {
    const [line] = drawn(new Gauge({ value: 50, look, valueWidth: 0 }), 2, 1, TERMINALS.colourless);
    expect(line[0]).not.toBe(line[1]);
  });

  test('describes itself as a meter', () => {
    expect(new Gauge({ label: 'Disk', value: 40 }).describe()).toMatchObject({
      role: 'meter',
      label: 'Disk',
      value: 40,
    });
  });

  test('its bar can be drawn on any view', () => {
    const screen = new Screen({ width: 8, height: 1 });
    drawBar(screen.view.scope({ x: 2, width: 4 }), 0.625);
    expect(screen.lines()).toEqual(['  ██▌']);
  });
});

describe('Sparkline', () => {
  test('zero shows, and what is missing does not', () => {
    expect(renderToString(new Sparkline({ values: [0, 7, null, 3] }))).toBe('▁█ ▄');
  });

  test('a long array keeps its spike', () => {
    const values = Array.from({ length: 1000 }, (_, index) => (index === 301 ? 9 : 0));
    expect(drawn(new Sparkline({ values }), 5, 1)).toEqual(['▁█▁▁▁']);
  });

  test('a live series comes in from the right, and can be pinned', () => {
    const values = seriesOf([7, 0, 1, 2]);
    expect(drawn(new Sparkline({ values, max: 7 }), 3, 1)).toEqual(['▁▂▃']);
    expect(drawn(new Sparkline({ values, max: 7, end: NOON - 2000 }), 3, 1)).toEqual([' █▁']);
  });

  test('in a window, sparse points make wide bars', () => {
    const values = seriesOf([0, 7, null, 3], 2000);
    expect(drawn(new Sparkline({ values, window: 6000 }), 6, 1)).toEqual(['██  ▄▄']);
  });

  test('has shades where there are no eighths', () => {
    expect(drawn(new Sparkline({ values: [0, 1, 2, 3, 4] }), 5, 1, TERMINALS.console)).toEqual([
      '_░▒▓█',
    ]);
  });
});

describe('BarChart', () => {
  const bars = (options) => new BarChart({ labels: ['a', 'b', 'c'], ...options });

  test('has a row and a figure for each category', () => {
    expect(
      renderToString(bars({ series: [{ values: [8, 2.5, null] }] }), { width: 14 }).split('\n'),
    ).toEqual(['a ████████   8', 'b ██▌      2.5', 'c            –']);
  });

  test('negative bars go the other way from zero', () => {
    expect(drawn(bars({ series: [{ values: [4, -2, 0] }] }), 11, 3)).toEqual([
      'a   ████  4',
      'b ██     -2',
      'c         0',
    ]);
  });

  test('upright bars have their figures at their tips', () => {
    const chart = bars({ direction: 'vertical', series: [{ values: [2, 1, -1] }] });
    expect(drawn(chart, 9, 5)).toMatchInlineSnapshot(`
      [
        " 2",
        "██  1",
        "██ ██ -1",
        "      ██",
        " a  b  c",
      ]
    `);
  });

  test('stacked parts share the cell where they meet', () => {
    const chart = new BarChart({ stacked: true, series: [{ values: [1.5] }, { values: [2.5] }] });
    const { lines, cell } = mount(chart, 6, 1);

    expect(lines()).toEqual(['█▌██ 4']);
    expect(cell(1, 0)).toMatchObject({ fg: themes.dark.series1, bg: themes.dark.series2 });
  });

  test('without colour, series have textures', () => {
    const chart = new BarChart({ stacked: true, series: [{ values: [1] }, { values: [3] }] });
    expect(drawn(chart, 6, 1, TERMINALS.colourless)).toEqual(['█▒▒▒ 4']);
  });

  test('says how many categories it has no room for', () => {
    expect(drawn(bars({ series: [{ values: [1, 1, 1] }] }), 8, 2)).toEqual(['a ████ 1', '+2 more']);
  });

  test('its natural height holds every bar, under a legend', () => {
    const chart = new BarChart({ labels: ['a'], series: [{ label: 'sent', values: [1] }] });
    expect(renderToString(chart, { width: 8 })).toBe('■ sent\na ████ 1');
  });
});
