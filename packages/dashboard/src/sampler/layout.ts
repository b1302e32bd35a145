import type { Rect } from '@mullion/core';

/** The grid that sampler's positions are on. */
export const GRID = { width: 80, height: 40 } as const;

/** Cuts each rectangle to the grid, and finds room for the components that have none. */
export function arrange(wanted: readonly (Rect | undefined)[]): Rect[] {
  const rects = wanted.map((rect) => rect && clipped(rect));

  for (const [index, rect] of rects.entries()) {
    if (rect) continue;

    const placed = rects.filter((each) => each !== undefined);
    const empty = largestEmpty(placed);
    const [largest] = placed.sort((a, b) => area(b) - area(a));
    rects[index] = largest && area(largest) > 2 * area(empty) ? halve(largest) : empty;
  }
  return rects as Rect[];
}

function area({ width, height }: Rect): number {
  return width * height;
}

function clipped({ x, y, width, height }: Rect): Rect | undefined {
  const [left, top] = [Math.max(0, x), Math.max(0, y)];
  const [right, bottom] = [Math.min(GRID.width, x + width), Math.min(GRID.height, y + height)];
  if (right <= left || bottom <= top) return undefined;
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Shrinks a rectangle to half of itself, and returns the other half. A cell is twice as tall as wide. */
function halve(rect: Rect): Rect {
  const [start, side] =
    rect.width > 2 * rect.height ? (['x', 'width'] as const) : (['y', 'height'] as const);
  const kept = Math.ceil(rect[side] / 2);
  const other = { ...rect, [start]: rect[start] + kept, [side]: rect[side] - kept };

  Object.assign(rect, { [side]: kept });
  return other;
}

function largestEmpty(placed: readonly Rect[]): Rect {
  const taken = new Uint8Array(GRID.width * GRID.height);
  for (const { x, y, width, height } of placed) {
    for (let row = y; row < y + height; row++) {
      taken.fill(1, row * GRID.width + x, row * GRID.width + x + width);
    }
  }

  // For each column, how many empty cells end at the row in hand.
  const heights = new Uint8Array(GRID.width);
  let best: Rect = { x: 0, y: 0, width: 0, height: 0 };

  for (let y = 0; y < GRID.height; y++) {
    for (let x = 0; x < GRID.width; x++) {
      heights[x] = taken[y * GRID.width + x] ? 0 : heights[x]! + 1;

      for (let left = x, height = heights[x]!; left >= 0 && heights[left]! > 0; left--) {
        height = Math.min(height, heights[left]!);
        const width = x - left + 1;
        if (width * height > area(best)) best = { x: left, y: y - height + 1, width, height };
      }
    }
  }
  return best;
}
