import { ATTRIBUTES, BG, FG, GLYPH, SHOWN, WORDS } from './cell.ts';
import type { Rect } from './geometry.ts';
import type { Grid } from './grid.ts';

/** The columns of each row that may differ from what the terminal shows. */
export class Changes {
  /** The first such column of each row, and the one after the last. A clean row ends at 0. */
  starts: Int32Array = new Int32Array(0);
  ends: Int32Array = new Int32Array(0);
  /** The tall areas that were repainted, in which rows may have moved. */
  readonly blocks: Rect[] = [];

  reset(height: number): void {
    this.starts = new Int32Array(height);
    this.ends = new Int32Array(height);
  }

  add(y: number, start: number, end: number): void {
    const { starts, ends } = this;
    if (ends[y] === 0 || start < starts[y]!) starts[y] = start;
    if (end > ends[y]!) ends[y] = end;
  }

  /** Copies an area between grids of one size, and notes the cells that this changes. */
  copy(source: Grid, target: Grid, area: Rect): void {
    const from = source.cells;
    const to = target.cells;

    for (let y = area.y; y < area.y + area.height; y++) {
      let first = -1;
      let last = -1;

      for (let x = area.x, at = source.index(x, y); x < area.x + area.width; x++, at += WORDS) {
        const glyph = from[at + GLYPH]!;
        const fg = from[at + FG]!;
        const bg = from[at + BG]!;
        const attributes = from[at + ATTRIBUTES]! & SHOWN;
        if (
          glyph === to[at + GLYPH] &&
          fg === to[at + FG] &&
          bg === to[at + BG] &&
          attributes === to[at + ATTRIBUTES]
        ) {
          continue;
        }

        to[at + GLYPH] = glyph;
        to[at + FG] = fg;
        to[at + BG] = bg;
        to[at + ATTRIBUTES] = attributes;
        if (first < 0) first = x;
        last = x;
      }
      if (first >= 0) this.add(y, first, last + 1);
    }
    if (area.height > 2) this.blocks.push(area);
  }
}
