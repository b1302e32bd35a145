import type { Rect, View } from '@mullion/core';
import type { Tick } from '../axes/value-axis.ts';
import { drawLabelRow, widest } from './labels.ts';

/** The cells left of a plot that its labels and its axis take: none, if they would crowd it out. */
export function gutterFor(ticks: readonly Tick[], width: number): number {
  const gutter = widest(ticks.map(({ label }) => label)) + 2;
  return gutter <= width / 2 ? gutter : 0;
}

/** Draws the upright axis left of a plot. `rowOf` gives a value's row in the plot. */
export function drawValueAxis(
  view: View,
  plot: Rect,
  ticks: readonly Tick[],
  rowOf: (value: number) => number,
): void {
  if (plot.x === 0) return;

  view
    .at(plot.x - 1, plot.y)
    .size(1, plot.height)
    .color('border')
    .fill('│');

  const labels = new Map(ticks.map(({ value, label }) => [plot.y + rowOf(value), label]));
  for (const [y, label] of labels) {
    view
      .at(0, y)
      .size(plot.x - 2, 1)
      .color('muted')
      .write(label, { textAlign: 'right' });
    view
      .at(plot.x - 1, y)
      .color('border')
      .write('┤');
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
  for (const x of cells) view.at(x, y).color('border').write('┬');
}
