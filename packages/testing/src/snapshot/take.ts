import { type Cell, type Rect, textWidth } from '@mullion/core';
import { cellsIn, contains, mendHalves, type ScreenGrid } from '../cell-grid.ts';
import type { Snapshot, SnapshotCell } from './format.ts';
import { MASK } from './masks.ts';

const FLAGS = ['bold', 'dim', 'italic', 'underline', 'inverse', 'strikethrough'] as const;

/** An area of the screen, with coordinates from the area's own corner. */
export function takeSnapshot(
  screen: ScreenGrid,
  area: Rect,
  masks: readonly Rect[],
  textOnly: boolean,
): Snapshot {
  const isMasked = (x: number, y: number): boolean =>
    masks.some((mask) => contains(mask, area.x + x, area.y + y));

  const rows = cellsIn(screen, area).map((row, y) =>
    mendHalves(
      row.map((cell, x) => (isMasked(x, y) ? { ...cell, text: MASK, width: 1 } : cell)),
    ).map((cell, x) =>
      isMasked(x, y)
        ? { text: MASK, style: '', isMasked: true }
        : { text: cell.text, style: textOnly ? '' : styleOf(cell) },
    ),
  );

  const cursor = screen.cursor ?? { x: 0, y: 0, visible: false };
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

/** The cell that a snapshot's text and style stand for, but for its link. */
export function cellFrom({ text, style }: SnapshotCell): Cell {
  const words = style
    .split(' link ')[0]!
    .replace(/^link .*/, '')
    .split(' ');
  const [fg, bg] = words
    .filter((word) => !FLAGS.includes(word as never))
    .join(' ')
    .split(/\bon /)
    .map((color) => (/^\d/.test(color) ? Number(color) : color.trim() || 'default'));

  const flags = Object.fromEntries(FLAGS.map((flag) => [flag, words.includes(flag)]));
  return { text, width: textWidth(text), fg, bg: bg ?? 'default', ...flags } as Cell;
}
