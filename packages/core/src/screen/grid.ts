import { WORDS } from './cell.ts';
import type { Size } from './geometry.ts';
import type { Glyphs } from './glyphs.ts';

/** Each way, in cells. */
export const MAX_SCREEN_SIDE = 10_000;
export const MAX_SCREEN_CELLS = 4_000_000;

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
  }

  /** Whether a row equals that of a grid of the same size, compared natively. */
  sameRow(other: Grid, y: number): boolean {
    const length = this.width * WORDS * Int32Array.BYTES_PER_ELEMENT;
    const row = ({ cells }: Grid): Uint8Array => new Uint8Array(cells.buffer, y * length, length);
    return Buffer.compare(row(this), row(other)) === 0;
  }

  /** Where a cell starts in `cells`. */
  index(x: number, y: number): number {
    return (y * this.width + x) * WORDS;
  }
}
