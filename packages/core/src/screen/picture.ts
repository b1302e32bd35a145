import type { PlainColor } from '../text/style.ts';
import * as cell from './cell.ts';
import { unpackColor } from './color.ts';
import type { Size } from './geometry.ts';
import type { Grid } from './grid.ts';

/** One cell of a screen. A plain space has the default foreground and no style. */
export interface Cell {
  /** One grapheme cluster. It is empty in the second cell of a wide one. */
  text: string;
  /** 1 or 2, and 0 in the second cell of a wide cluster. */
  width: number;
  fg: PlainColor;
  bg: PlainColor;
  bold: boolean;
  dim: boolean;
  italic: boolean;
  underline: boolean;
  inverse: boolean;
  strikethrough: boolean;
  link?: string;
}

/** A screen's cells, to read. */
export class Picture implements Size {
  readonly #grid: Grid;

  /** @internal */
  constructor(grid: Grid) {
    this.#grid = grid;
  }

  get width(): number {
    return this.#grid.width;
  }

  get height(): number {
    return this.#grid.height;
  }

  /** The rows as text, without the spaces at their ends. */
  lines(): string[] {
    const grid = this.#grid;
    const glyphAt = (x: number, y: number): string =>
      grid.glyphs.unpack(grid.cells[grid.index(x, y)]!);

    return Array.from({ length: grid.height }, (_, y) => {
      let end = grid.width;
      while (end > 0 && glyphAt(end - 1, y) === ' ') end--;

      let line = '';
      for (let x = 0; x < end; x++) line += glyphAt(x, y);
      return line;
    });
  }

  cell(x: number, y: number): Cell {
    const { width, height, cells, glyphs } = this.#grid;
    if (x !== x >>> 0 || y !== y >>> 0 || x >= width || y >= height) {
      throw new RangeError(`There is no cell at ${x}, ${y} on a screen of ${width}x${height}.`);
    }

    const index = this.#grid.index(x, y);
    const glyph = cells[index + cell.GLYPH]!;
    const attributes = cells[index + cell.ATTRIBUTES]!;
    const link = attributes >> cell.LINK_SHIFT;
    return {
      text: glyphs.unpack(glyph),
      width: glyph === cell.TAIL ? 0 : glyph & cell.WIDE ? 2 : 1,
      fg: unpackColor(cells[index + cell.FG]!),
      bg: unpackColor(cells[index + cell.BG]!),
      bold: (attributes & cell.BOLD) !== 0,
      dim: (attributes & cell.DIM) !== 0,
      italic: (attributes & cell.ITALIC) !== 0,
      underline: (attributes & cell.UNDERLINE) !== 0,
      inverse: (attributes & cell.INVERSE) !== 0,
      strikethrough: (attributes & cell.STRIKETHROUGH) !== 0,
      ...(link !== 0 && { link: glyphs.links.get(link) }),
    };
  }
}
