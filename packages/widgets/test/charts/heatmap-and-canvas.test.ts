import { renderToString } from '@mullion/core';
import { describe, expect, test } from 'vitest';
import { Canvas, Heatmap } from '../../src/index.ts';
import { drawn, mount, TERMINALS } from './mount.ts';

describe('Heatmap', () => {
  const heatmap = (options) =>
    new Heatmap({
      labels: ['x', 'y', 'z'],
      series: [
        { label: 'a', values: [0, 2, 4] },
        { label: 'b', values: [1, null, 3] },
      ],
      ...options,
    });

  test('without colour it shades by texture, and leaves what is missing blank', () => {
    expect(drawn(heatmap(), 14, 4, TERMINALS.colourless)).toEqual([
      '  0 ·░░▒▒▓▓█ 4',
      'a ····▒▒▒▒████',
      'b ░░░░    ▓▓▓▓',
      '   x   y   z',
    ]);
  });

  test('colours run from the lowest value to the highest', () => {
    const { cell } = mount(heatmap({ color: ['#000000', '#0000c8'] }), 5, 2);
    expect([2, 3, 4].map((x) => cell(x, 0).fg)).toEqual(['#000000', '#000064', '#0000c8']);
  });

  test('rows that must share a cell show the greater value', () => {
    expect(drawn(heatmap(), 9, 1, TERMINALS.colourless)).toEqual(['a+1 ░▒█']);
  });

  test('the mouse reads off the column under it, in every cell of the column', () => {
    const map = heatmap();
    const { hover } = mount(map, 14, 4);
    const cursors = [2, 5, 6, 9, 10, 13].map((x) => hover(x, 1) && map.cursor);

    expect(cursors).toEqual([0, 0, 1, 1, 2, 2]);
    expect(
      hover(2, 1)
        .slice(1, 3)
        .map((line) => line.slice(6, 9)),
    ).toEqual([' 0 ', ' 1 ']);
  });
});

describe('Canvas', () => {
  const painted = (paint, width, height, options) =>
    drawn(new Canvas({ paint, marker: 'block', ...options }), width, height);

  test('has eight dots to a cell in braille', () => {
    const diagonal = (brush) => brush.line({ x: 0, y: 0 }, { x: 3, y: 3 });
    expect(painted(diagonal, 2, 1, { marker: 'braille' })).toEqual(['⠑⢄']);
  });

  test('draws shapes, hollow or filled', () => {
    const box = { x: 0, y: 0, width: 3, height: 3 };
    expect(painted((brush) => brush.rect(box), 4, 2)).toEqual(['█▀▀█', '█▄▄█']);
    expect(painted((brush) => brush.rect(box, { filled: true }), 4, 2)).toEqual(['████', '████']);
    expect(painted((brush) => brush.circle({ x: 2, y: 2 }, 2), 5, 3)).toEqual([
      '▄▀▀▀▄',
      '█   █',
      ' ▀▀▀',
    ]);
  });

  test('edges set the coordinates, and y can run upwards', () => {
    const edges = { left: -1, right: 1, bottom: 0, top: 10 };
    const paint = (brush) => {
      brush.point({ x: 1, y: 10 });
      brush.text({ x: -1, y: 0 }, 'o');
    };
    expect(painted(paint, 3, 2, { edges })).toEqual(['  ▀', 'o']);
  });

  test('a path has a gap at a point that is not finite', () => {
    const points = [0, 1, Number.NaN, 3, 4].map((x) => ({ x, y: 0 }));
    expect(painted((brush) => brush.path(points), 5, 1)).toEqual(['▀▀ ▀▀']);
  });

  test('vast shapes are clipped', () => {
    expect(painted((brush) => brush.line({ x: -1e308, y: 1 }, { x: 1e308, y: 1 }), 3, 1)).toEqual([
      '▄▄▄',
    ]);
    expect(painted((brush) => brush.circle({ x: 0, y: 0 }, 1e300, { filled: true }), 3, 1)).toEqual(
      ['███'],
    );
  });

  test('a bad argument is named', () => {
    const canvas = new Canvas({ paint: (brush) => brush.point([1, 2]) });
    expect(() => renderToString(canvas)).toThrow(
      'brush.point: at must be an object with the numbers x, y',
    );
  });
});
