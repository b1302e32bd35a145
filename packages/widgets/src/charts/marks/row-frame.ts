import type { Rect, View } from '@mullion/core';
import { shorten } from '../../quantity.ts';
import type { Shown } from '../value-format.ts';
import { widest } from './labels.ts';

/** The cells left of a plot that the labels of its rows take, with the space after them. */
export function labelGutter(labels: readonly string[], width: number): number {
  const labelWidth = Math.min(widest(labels), Math.floor(width * 0.4));
  return labelWidth > 0 ? labelWidth + 1 : 0;
}

/**
 * Writes a value on each of a plot's `rows`, beside the columns from `first` to `last` that the
 * crosshair covers, on whichever side has room.
 */
export function drawRowReadout(
  view: View,
  plot: Rect,
  [first, last]: readonly [number, number],
  rows: readonly { y: number; value: Shown }[],
): void {
  const width = Math.min(view.width, widest(rows.map(({ value }) => value.text)) + 2);
  const after = plot.x + last + 1;
  const left = after + width <= view.width ? after : Math.max(0, plot.x + first - width);

  // Where it reaches the labels they go whole, since what was left of one could mislead.
  const from = left < plot.x ? 0 : left;
  view
    .at(from, plot.y)
    .size(left + width - from, plot.height)
    .fill();
  for (const { y, value } of rows) {
    view
      .at(left, y)
      .size(width - 1, 1)
      .color(value.color)
      .style({ bold: true })
      .write(shorten(value.text, width - 1), { textAlign: 'right' });
  }
}
