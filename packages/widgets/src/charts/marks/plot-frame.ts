import { type Rect, textWidth, type View } from '@mullion/core';
import { shorten } from '../../quantity.ts';
import type { Tick } from '../axes/value-axis.ts';
import { drawLabelRow, widest } from './labels.ts';

/** The cells left of a plot that its labels and its axis take: none, if they would crowd it out. */
export function gutterFor(ticks: readonly Tick[], width: number): number {
  const gutter = widest(ticks.map(({ label }) => label)) + 2;
  return gutter <= width / 2 ? gutter : 0;
}

/** Draws an upright axis beside a plot, if it has a gutter there. `rowOf` gives a value's row. */
export function drawValueAxis(
  view: View,
  plot: Rect,
  side: 'left' | 'right',
  ticks: readonly Tick[],
  rowOf: (value: number) => number,
): void {
  const x = side === 'left' ? plot.x - 1 : plot.x + plot.width;
  if (x < 0 || x >= view.width) return;

  view.at(x, plot.y).size(1, plot.height).color('border').fill('│');

  const labels = new Map(ticks.map(({ value, label }) => [plot.y + rowOf(value), label]));
  for (const [y, label] of labels) {
    const left = side === 'left' ? x - 1 - textWidth(label) : x + 2;
    view.at(left, y).color('muted').write(label);
    view
      .at(x, y)
      .color('border')
      .write(side === 'left' ? '┤' : '├');
  }
}

/** Draws the labels under a plot, and with `ruled` a line above them. Each `x` is in the plot. */
export function drawBottomAxis(
  view: View,
  plot: Rect,
  labels: readonly { x: number; label: string }[],
  ruled: boolean,
): void {
  const y = plot.y + plot.height;
  const cells = drawLabelRow(
    view.scope({ y: ruled ? y + 1 : y }),
    labels.map(({ x, label }) => ({ x: plot.x + x, label })),
  );
  if (!ruled) return;

  view.at(plot.x, y).size(plot.width, 1).color('border').fill('─');
  if (plot.x > 0)
    view
      .at(plot.x - 1, y)
      .color('border')
      .write('└');
  view
    .at(plot.x + plot.width, y)
    .color('border')
    .write('┘');
  for (const x of cells) view.at(x, y).color('border').write('┬');
}

/** Clears the top row of a view for a label, centred on a cell. Returns where it starts and ends. */
export function drawReadoutLabel(view: View, x: number, label: string): [number, number] {
  const text = textWidth(label) + 2 <= view.width ? ` ${label} ` : shorten(label, view.width);
  const width = textWidth(text);
  const left = Math.max(0, Math.min(view.width - width, x - (width >> 1)));

  view.at(0, 0).size(view.width, 1).fill(' ');
  view.at(left, 0).color('accent').style({ inverse: true }).write(text);
  return [left, left + width];
}
