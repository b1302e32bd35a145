import type { Rect } from './geometry.ts';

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

  addArea(area: Rect): void {
    for (let y = area.y; y < area.y + area.height; y++) this.add(y, area.x, area.x + area.width);
    if (area.height > 2) this.blocks.push(area);
  }
}
