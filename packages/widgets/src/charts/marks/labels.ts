import { textWidth, type View } from '@mullion/core';
import { drawEmptyState } from '../../empty-state.ts';
import { MISSING } from '../axes/units.ts';

/** A user's label on one line, whatever it holds. */
export function oneLine(text: string | null | undefined): string {
  return text?.replace(/\r\n|[\n\r\t]/g, ' ') ?? '';
}

export function widest(labels: Iterable<string>): number {
  let width = 0;
  for (const label of labels) width = Math.max(width, textWidth(label));
  return width;
}

/** What says that there is nothing to show, in the room that there is. */
export function noData(width: number): string {
  return width < 'No data'.length ? MISSING : 'No data';
}

export function drawNoData(view: View): void {
  drawEmptyState(view, noData(view.width));
}

/**
 * Writes labels along the top row of a view, each centred on its cell or pushed in from the edge,
 * and leaves out any that would touch the one before. Returns the cells of those that it wrote.
 */
export function drawLabelRow(view: View, labels: Iterable<{ x: number; label: string }>): number[] {
  const written: number[] = [];
  let free = 0;

  for (const { x, label } of labels) {
    const width = textWidth(label);
    const left = Math.min(view.width - width, Math.max(0, x - (width >> 1)));
    if (left < free) continue;

    view.at(left, 0).color('muted').write(label);
    written.push(x);
    free = left + width + 1;
  }
  return written;
}

/** Of labels that are `pitch` cells apart, every second or third, or as many as have room. */
export function thinOut<T extends { label: string }>(labels: readonly T[], pitch: number): T[] {
  const width = widest(labels.map(({ label }) => label));
  const stride = pitch > width ? 1 : Math.ceil((width + 2) / pitch);
  return labels.filter((_, index) => index % stride === 0);
}

/** Says how many were left out, as briefly as it must. */
export function more(count: number, width: number): string {
  return [`+${count} more`, `+${count}`, '…'].find(({ length }) => length <= width) ?? '';
}
