import type { Rect } from './geometry.ts';
import type { Grid } from './grid.ts';

/** The columns of each row that may differ from what the terminal shows. */
export class Changes {
  /** The first such column of each row, and the one after the last. A clean row ends at 0. */
  starts: Int32Array = new Int32Array(0);
  ends: Int32Array = new Int32Array(0);
  /** The first row that may have any, and the one after the last. */
  top = 0;
  bottom = 0;
  /** The tall areas that were repainted, in which rows may have moved. */
  readonly blocks: Rect[] = [];

  reset(height: number): void {
    this.starts = new Int32Array(height);
    this.ends = new Int32Array(height);
    this.bottom = 0;
  }

  add(y: number, start: number, end: number): void {
    const { starts, ends } = this;
    if (ends[y] === 0 || start < starts[y]!) starts[y] = start;
    if (end > ends[y]!) ends[y] = end;
    if (this.bottom === 0 || y < this.top) this.top = y;
    if (y >= this.bottom) this.bottom = y + 1;
  }

  /** Copies an area between grids of one size, and notes the rows of it that this may change. */
  copy(source: Grid, target: Grid, area: Rect): void {
    const { x, width } = area;
    // Many rows of a block are often as they were. A row or two are not worth comparing first.
    const isBlock = area.height > 2;

    for (let y = area.y; y < area.y + area.height; y++) {
      const index = source.index(x, y);
      if (isBlock && target.sameRun(source, index, width)) continue;

      target.copyRun(source, index, width);
      this.add(y, x, x + width);
    }
    if (isBlock) this.blocks.push(area);
  }
}
