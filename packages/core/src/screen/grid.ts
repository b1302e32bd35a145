import { WORDS } from './cell.ts';
import type { Rect, Size } from './geometry.ts';
import type { Glyphs } from './glyphs.ts';

/** Each way, in cells. */
export const MAX_SCREEN_SIDE = 10_000;
const MAX_SCREEN_CELLS = 4_000_000;

const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;

/** The largest screen of a width that is within the limits. */
export function tallestScreen(width: number): Size {
  return { width, height: Math.min(MAX_SCREEN_SIDE, Math.floor(MAX_SCREEN_CELLS / width)) };
}

/** Rows of cells in one typed array, laid out as `cell.ts` describes. */
export class Grid {
  width = 0;
  height = 0;
  cells: Int32Array = new Int32Array(0);
  readonly glyphs: Glyphs;
  #bytes = Buffer.from(this.cells.buffer);

  constructor(glyphs: Glyphs) {
    this.glyphs = glyphs;
    glyphs.users.push(this);
  }

  /** Takes a new size, and blanks every cell. */
  reset({ width, height }: Size): void {
    if (Math.max(width, height) > MAX_SCREEN_SIDE || width * height > MAX_SCREEN_CELLS) {
      throw new RangeError(
        `A screen of ${width}x${height} is over the limit of ${MAX_SCREEN_SIDE} cells each way ` +
          `and ${MAX_SCREEN_CELLS} in all.`,
      );
    }
    this.width = width;
    this.height = height;
    this.cells = new Int32Array(width * height * WORDS);
    this.#bytes = Buffer.from(this.cells.buffer);
  }

  /** Takes the cells of another grid for its own, without copying them. */
  share(other: Grid): void {
    this.width = other.width;
    this.height = other.height;
    this.cells = other.cells;
    this.#bytes = other.#bytes;
  }

  /** Whether a run of cells equals the same run in a grid of this size. It is compared natively. */
  sameRun(other: Grid, index: number, count: number): boolean {
    const start = index * WORD_BYTES;
    const end = start + count * WORDS * WORD_BYTES;
    return this.#bytes.compare(other.#bytes, start, end, start, end) === 0;
  }

  /** Copies a run of cells from the same place in a grid of this size. */
  copyRun(source: Grid, index: number, count: number): void {
    this.cells.set(source.cells.subarray(index, index + count * WORDS), index);
  }

  copyArea(source: Grid, { x, y, width, height }: Rect): void {
    for (let row = y; row < y + height; row++) this.copyRun(source, this.index(x, row), width);
  }

  /** Where a cell starts in `cells`. */
  index(x: number, y: number): number {
    return (y * this.width + x) * WORDS;
  }
}
