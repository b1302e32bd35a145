import { BLANK } from '../screen/cell.ts';
import type { Grid } from '../screen/grid.ts';

/**
 * The rows that a terminal adds above row `y` of `shown` when it rewraps to `width`. Terminals differ
 * over the cursor's own row and those below it, so an inline app rests at the start of its last.
 */
export function rowsGained(shown: Grid, y: number, width: number): number {
  let gained = 0;
  for (let above = 0; above < y; above++) gained += Math.floor(lastInk(shown, above) / width);
  return gained;
}

function lastInk(grid: Grid, y: number): number {
  let x = grid.width - 1;
  while (x > 0 && grid.cells[grid.index(x, y)] === BLANK) x--;
  return Math.max(0, x);
}
