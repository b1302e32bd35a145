import { type Content, plainText, textWidth, type View } from '@mullion/core';
import { isFigure } from '../quantity.ts';
import type { Axis } from './scrollbar.ts';

const NUMBER = /-?\d+(?:[.,]\d+)*/g;

/**
 * Puts an ellipsis over what is in sight of a number that the edge of a scrolled window cuts, since
 * that would read as another. `line` has been written at `x` on the view's top row.
 */
export function hideCutNumbers(view: View, line: Content, x: number, window: Axis): void {
  const text = plainText(line);
  const [left, right] = [window.offset, window.offset + window.size];
  if (x >= left && x + textWidth(text) <= right) return;

  // A figure's unit is a part of it.
  const numbers = text.matchAll(isFigure(text.trim()) ? /\S.*\S/g : NUMBER);
  let end = x;
  let read = 0;

  for (const { 0: number, index } of numbers) {
    const start = end + textWidth(text.slice(read, index));
    end = start + textWidth(number);
    read = index + number.length;
    if (start >= right) return;
    if (end <= left || (start >= left && end <= right)) continue;

    // One that can never be in sight whole must still be there to read, a piece at a time.
    const seen = end - start > window.size ? 1 : Math.min(end, right) - Math.max(start, left);
    if (start < left) view.at(left, 0).write('…'.padEnd(seen));
    if (end > right) view.at(right - seen, 0).write('…'.padStart(seen));
  }
}
