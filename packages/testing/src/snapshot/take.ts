import type { Cell, Rect } from '@mullion/core';
import type { Emulator } from '@mullion/emulator';
import { cellsIn, contains, mendHalves } from '../cell-grid.ts';
import type { Snapshot } from './format.ts';

const FLAGS = ['bold', 'dim', 'italic', 'underline', 'inverse', 'strikethrough'] as const;
const MASK = '▒';

/** An area of the screen, with coordinates from the area's own corner. */
export function takeSnapshot(
  emulator: Emulator,
  area: Rect,
  masks: readonly Rect[],
  textOnly: boolean,
): Snapshot {
  const isMasked = (x: number, y: number): boolean =>
    masks.some((mask) => contains(mask, area.x + x, area.y + y));

  const rows = cellsIn(emulator, area).map((row, y) =>
    mendHalves(
      row.map((cell, x) => (isMasked(x, y) ? { ...cell, text: MASK, width: 1 } : cell)),
    ).map((cell, x) => ({
      text: cell.text,
      style: textOnly || isMasked(x, y) ? '' : styleOf(cell),
    })),
  );

  const { cursor } = emulator;
  const [x, y] = [cursor.x - area.x, cursor.y - area.y];
  const isShown = cursor.visible && contains(area, cursor.x, cursor.y) && !isMasked(x, y);
  return { width: area.width, rows, cursor: isShown ? `${y}:${x}` : undefined };
}

function styleOf(cell: Cell): string {
  return [
    ...FLAGS.filter((flag) => cell[flag]),
    ...(cell.fg === 'default' ? [] : [cell.fg]),
    ...(cell.bg === 'default' ? [] : ['on', cell.bg]),
    ...(cell.link === undefined ? [] : ['link', JSON.stringify(cell.link)]),
  ].join(' ');
}
