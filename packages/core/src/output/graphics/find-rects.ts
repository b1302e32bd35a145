import { type Rect, rect } from '../../screen/geometry.ts';

/** Covers the cells of an area that pass a test with rectangles, by joining equal runs in adjacent rows. */
export function findRects(area: Rect, test: (x: number, y: number) => boolean): Rect[] {
  const right = area.x + area.width;
  const rects: Rect[] = [];
  /** The index of the lowest rectangle that starts in each column. */
  const lowest = new Map<number, number>();

  for (let y = area.y; y < area.y + area.height; y++) {
    for (let x = area.x; x < right; x++) {
      const start = x;
      while (x < right && test(x, y)) x++;
      if (x === start) continue;

      const index = lowest.get(start) ?? rects.length;
      const above = rects[index];
      if (above?.width === x - start && above.y + above.height === y)
        rects[index] = { ...above, height: above.height + 1 };
      else lowest.set(start, rects.push(rect(start, y, x - start, 1)) - 1);
    }
  }
  return rects;
}
