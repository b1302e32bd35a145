// A terminal that gets narrower breaks its rows anew. To find an inline app again after that, one
// must know how long the terminal takes each row to be, and what it does with the cursor.
import { BG, BLANK, TAIL } from '../screen/cell.ts';
import { DEFAULT } from '../screen/color.ts';
import type { Point } from '../screen/geometry.ts';
import type { Grid } from '../screen/grid.ts';

/**
 * Most terminals keep the cursor on its cell. xterm.js goes from the bottom up, moves the cursor
 * down by all that each row gains, and leaves a row unbroken if it finds the cursor there.
 */
export type Rewrapping = 'none' | 'keepsCell' | 'xterm.js';

/** How many rows further the cursor is from the first row of `shown`, after a rewrap to `width`. */
export function rowsGained(shown: Grid, cursor: Point, width: number, how: Rewrapping): number {
  if (how === 'none' || width >= shown.width) return 0;

  let gained = 0;
  for (let y = shown.height - 1; y >= 0; y--) {
    const length = rowLength(shown, y);
    if (how === 'xterm.js') {
      if (y !== cursor.y + gained) gained += breaksIn(shown, y, length, width);
    } else if (y <= cursor.y) {
      gained += breaksIn(shown, y, y < cursor.y ? length : Math.min(length, cursor.x + 1), width);
    }
  }
  return gained;
}

/** The cells of a row up to the last that has a glyph or a colour. */
export function rowLength(grid: Grid, y: number): number {
  let length = grid.width;
  for (; length > 0; length--) {
    const index = grid.index(length - 1, y);
    if (grid.cells[index] !== BLANK || grid.cells[index + BG] !== DEFAULT) break;
  }
  return length;
}

/** How often the first cells of a row are broken. A wide glyph that does not fit moves down whole. */
function breaksIn(grid: Grid, y: number, length: number, width: number): number {
  let breaks = 0;
  for (let x = width; x < length; x += width) {
    if (width > 1 && grid.cells[grid.index(x, y)] === TAIL) x--;
    breaks++;
  }
  return breaks;
}
