import { TAIL, WORDS } from '../screen/cell.ts';
import type { Changes } from '../screen/changes.ts';
import { type Rect, rect } from '../screen/geometry.ts';
import type { Grid } from '../screen/grid.ts';

/** Rows for the terminal to move: up if `distance` is positive, and down if it is negative. */
export interface Scroll {
  readonly area: Rect;
  readonly distance: number;
}

/** About what the sequences for a scroll take, in bytes. It must save more cells than this. */
const OVERHEAD = 40;
const SAMPLES = 800;

/** The rows whose old place is looked for, as shares of the block's height. */
const PROBES = [0.5, 0.25, 0.75, 0, 0.99];

/**
 * Looks for rows of `block` that have moved between `shown` and `next`, and returns a scroll if it
 * saves bytes. A poor guess costs only bytes, since the diff mends whatever a scroll leaves wrong.
 */
export function findScroll(
  shown: Grid,
  next: Grid,
  changes: Changes,
  block: Rect,
  sideMargins: boolean,
): Scroll | undefined {
  let top = block.y;
  let bottom = block.y + block.height;
  while (top < bottom && changes.ends[top] === 0) top++;
  while (top < bottom && changes.ends[bottom - 1] === 0) bottom--;
  if (bottom - top < 3) return undefined;

  const moved = rect(block.x, top, block.width, bottom - top);
  const distance = findDistance(shown, next, moved);
  if (distance === 0) return undefined;

  // Without side margins, whatever is beside the block moves too and must be put back.
  const alone = sideMargins && moved.width > 1 && !cutsWideGlyph(shown, moved);
  const area = alone ? moved : rect(0, top, next.width, moved.height);
  return savedCells(shown, next, area, distance) > OVERHEAD ? { area, distance } : undefined;
}

function findDistance(shown: Grid, next: Grid, area: Rect): number {
  // A border or a scrollbar at either side does not move with the rows.
  const skip = area.width > 8 ? 2 : 0;
  const words = (area.width - 2 * skip) * WORDS;
  const { cells: before } = shown;
  const { cells: after } = next;
  /** Where the last two rows differed, the next two most likely do. */
  let telling = 0;

  function came(from: number, to: number): boolean {
    if (from < area.y || from >= area.y + area.height) return false;

    const old = shown.index(area.x + skip, from);
    const now = next.index(area.x + skip, to);
    if (before[old + telling] !== after[now + telling]) return false;

    for (let word = 0; word < words; word += WORDS) {
      if (before[old + word] === after[now + word]) continue;
      telling = word;
      return false;
    }
    return true;
  }

  for (const share of PROBES) {
    const y = area.y + Math.floor(share * area.height);
    const neighbour = y + (share < 0.6 ? 1 : -1);
    if (came(y, y) && came(neighbour, neighbour)) continue;

    // Two rows must agree, or any blank row would pass for any other.
    for (let distance = 1; distance < area.height; distance++) {
      if (came(y + distance, y) && came(neighbour + distance, neighbour)) return distance;
      if (came(y - distance, y) && came(neighbour - distance, neighbour)) return -distance;
    }
  }
  return 0;
}

function cutsWideGlyph(shown: Grid, area: Rect): boolean {
  for (let y = area.y; y < area.y + area.height; y++) {
    if (shown.cells[shown.index(area.x, y)] === TAIL) return true;
    if (shown.cells[shown.index(area.x + area.width, y)] === TAIL) return true;
  }
  return false;
}

/** About how many fewer glyphs differ after the scroll than before it. A large area is sampled. */
function savedCells(shown: Grid, next: Grid, area: Rect, distance: number): number {
  const old = shown.cells;
  const now = next.cells;
  const offset = shown.index(0, distance);
  const stride = 1 + Math.floor((area.width * area.height) / SAMPLES);
  let saved = 0;

  for (let y = area.y; y < area.y + area.height; y++) {
    const isNew = y + distance < area.y || y + distance >= area.y + area.height;
    const start = next.index(area.x, y);
    const end = start + area.width * WORDS;

    for (let index = start + (y % stride) * WORDS; index < end; index += stride * WORDS) {
      if (now[index] !== old[index]) saved++;
      if (now[index] !== (isNew ? 0 : old[index + offset])) saved--;
    }
  }
  return saved * stride;
}

/** Does to our copy of the terminal what the scroll does to the terminal. */
export function applyScroll(shown: Grid, { area, distance }: Scroll): void {
  const words = area.width * WORDS;

  for (let row = 0; row < area.height; row++) {
    const y = area.y + (distance > 0 ? row : area.height - 1 - row);
    const to = shown.index(area.x, y);
    const from = shown.index(area.x, y + distance);

    if (row < area.height - Math.abs(distance)) shown.cells.copyWithin(to, from, from + words);
    else shown.cells.fill(0, to, to + words);
  }
}
