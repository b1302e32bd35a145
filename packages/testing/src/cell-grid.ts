import type { Cell, Point, Rect, Size } from '@mullion/core';

/** Anything with cells to read: a test's terminal, a `Screen`, or `app.screen`. */
export interface CellGrid extends Size {
  cell(x: number, y: number): Cell;
}

/** A grid that may also know where its cursor is, and which of its rows were wrapped. */
export interface ScreenGrid extends CellGrid {
  readonly cursor?: Point & { readonly visible: boolean };
  /** Whether a row goes on from the one above. */
  continues?(y: number): boolean;
}

/** The cells of a screen as they are now, whatever becomes of it. */
export function copyOf(screen: ScreenGrid): ScreenGrid {
  const { width, height, cursor } = screen;
  const rows = cellsIn(screen, wholeOf(screen));
  const wrapped = rows.map((_, y) => screen.continues?.(y) ?? false);
  return { width, height, cursor, cell: (x, y) => rows[y]![x]!, continues: (y) => wrapped[y]! };
}

export function wholeOf({ width, height }: Size): Rect {
  return { x: 0, y: 0, width, height };
}

export function contains(rect: Rect, x: number, y: number): boolean {
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

export function intersect(a: Rect, b: Rect): Rect {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  const height = Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y);
  return { x, y, width, height };
}

/** The rows of cells in an area. Half of a wide character at its edge becomes a space. */
export function cellsIn(grid: CellGrid, area: Rect): Cell[][] {
  return Array.from({ length: area.height }, (_, y) =>
    mendHalves(Array.from({ length: area.width }, (_, x) => grid.cell(area.x + x, area.y + y))),
  );
}

export function mendHalves(row: Cell[]): Cell[] {
  return row.map((cell, x) => {
    const isHalf =
      cell.width === 2 ? row[x + 1]?.width !== 0 : cell.width === 0 && row[x - 1]?.width !== 2;
    return isHalf ? { ...cell, text: ' ', width: 1 } : cell;
  });
}

export function textOf(row: readonly Pick<Cell, 'text'>[]): string {
  return row.map((cell) => cell.text).join('');
}

/** Fewer rectangles that cover the same: those that touch are joined across, and then down. */
export function mergeRects(rects: readonly Rect[]): Rect[] {
  const flip = ({ x, y, width, height }: Rect): Rect => ({
    x: y,
    y: x,
    width: height,
    height: width,
  });
  const merged = mergeAcross(mergeAcross(rects).map(flip)).map(flip);
  return merged.sort((a, b) => a.y - b.y || a.x - b.x);
}

function mergeAcross(rects: readonly Rect[]): Rect[] {
  const merged: Rect[] = [];
  for (const rect of rects.toSorted((a, b) => a.y - b.y || a.height - b.height || a.x - b.x)) {
    const last = merged.at(-1);
    if (last?.y === rect.y && last.height === rect.height && rect.x <= last.x + last.width) {
      merged[merged.length - 1] = {
        ...last,
        width: Math.max(last.width, rect.x + rect.width - last.x),
      };
    } else {
      merged.push(rect);
    }
  }
  return merged;
}

/** Adds to the list that a map has under a key. */
export function addTo<Item>(lists: Map<string, Item[]>, key: string, ...items: Item[]): void {
  const list = lists.get(key);
  if (list) list.push(...items);
  else lists.set(key, items);
}
