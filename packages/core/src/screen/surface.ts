import { clusterEnd, clusterWidth } from '../text/graphemes.ts';
import { TAB, tabWidth } from '../text/measure.ts';
import {
  ATTRIBUTES,
  BG,
  BLANK,
  BOLD,
  DIM,
  FG,
  GLYPH,
  IMAGE,
  INVERSE,
  SHADED,
  SHOWN_ON_SPACE,
  TAIL,
  WIDE,
  WORDS,
} from './cell.ts';
import { blend, DEFAULT, isOpaque, isRgb, TRANSPARENT } from './color.ts';
import type { Rect } from './geometry.ts';
import { Grid } from './grid.ts';
import { Palette } from './palette.ts';
import type { Pen } from './pen.ts';
import type { DrawnImage } from './pixels.ts';
import { themes } from './theme.ts';

/** What a terminal can show. Output is reduced to it, so only what would be lost needs to ask. */
export interface Display {
  /** How many colours: 0, 16, 256 or 16,777,216. */
  readonly colors: number;
  /** `'basic'` has box lines and half blocks, but no braille or eighths: the Linux console. */
  readonly charset: 'unicode' | 'basic' | 'ascii';
}

export const TRUE_COLOR: number = 2 ** 24;

const SPACE = 0x20;
const DELETE = 0x7f;
const FIRST_MARK = 0x300;
/** Black at about a third, for the backgrounds behind a modal. */
const SCRIM = 0x58000000;

/** A colour as it looks behind a modal. */
export function shaded(color: number): number {
  return isRgb(color) ? blend(SCRIM, color, 0) : color;
}

/** A grid with the primitives that all drawing comes down to. Callers have clipped to the grid. */
export class Surface extends Grid {
  palette: Palette = new Palette(themes.terminal);
  display: Display = { colors: TRUE_COLOR, charset: 'unicode' };
  /** Gives the number for an image's cells, where the terminal may be able to show its pixels. */
  numberImage: ((image: DrawnImage) => number) | undefined;

  attributesOf(pen: Pen): number {
    return pen.link === '' ? pen.styles : pen.styles | this.glyphs.packLink(pen.link);
  }

  /** Sets cells from `index` to a glyph, `count` times over. A wide glyph that loses a half is blanked. */
  put(index: number, glyph: number, pen: Pen, attributes: number, count = 1): void {
    const { cells } = this;
    const { defaultBg } = this.palette;
    const step = glyph & WIDE ? 2 * WORDS : WORDS;
    const end = index + count * step;
    this.#detach(index, end);

    const ink = glyph === SPACE && (attributes & SHOWN_ON_SPACE) === 0 ? 0 : -1;
    const solid = isOpaque(pen.fg);

    for (; index < end; index += step) {
      const under = cells[index + BG]!;
      const bg = pen.bg === TRANSPARENT ? under : blend(pen.bg, under, defaultBg);
      const fg = solid ? pen.fg : blend(pen.fg, bg, defaultBg);

      for (let cell = index; cell < index + step; cell += WORDS) {
        cells[cell + GLYPH] = cell === index ? glyph & ink : TAIL;
        cells[cell + FG] = fg & ink;
        cells[cell + BG] = bg;
        cells[cell + ATTRIBUTES] = attributes & ink;
      }
    }
  }

  /** Fills an area with one cluster that is one cell wide. */
  tile(area: Rect, cluster: string, pen: Pen): void {
    if (area.width === 0) return;

    const glyph = this.glyphs.pack(cluster, 0, cluster.length, 1);
    const attributes = this.attributesOf(pen);
    for (let y = area.y; y < area.y + area.height; y++)
      this.put(this.index(area.x, y), glyph, pen, attributes, area.width);
  }

  /**
   * Writes one line from `x`, inside the columns of `clip`, with tab stops counted from `edge`.
   * Returns the column after it, which is exact up to the end of the clip.
   */
  write(text: string, x: number, y: number, clip: Rect, edge: number, pen: Pen): number {
    const left = clip.x;
    const right = left + clip.width;
    const row = this.index(0, y);
    const attributes = this.attributesOf(pen);
    const plain = isOpaque(pen.fg) && (pen.bg === TRANSPARENT || isOpaque(pen.bg));

    for (let start = 0; start < text.length && x < right; ) {
      if (plain && x >= left && text.charCodeAt(start) < DELETE) {
        const end = this.#writeAscii(text, start, right - x, row + x * WORDS, pen, attributes);
        x += end - start;
        start = end;
        if (start === text.length || x === right) break;
      }

      const end = clusterEnd(text, start);
      const isTab = text.charCodeAt(start) === TAB;
      const width = isTab ? tabWidth(x - edge) : clusterWidth(text, start, end);

      if (isTab || x < left || x + width > right) {
        for (let column = Math.max(x, left); column < Math.min(x + width, right); column++) {
          this.put(row + column * WORDS, SPACE, pen, attributes);
        }
      } else if (width > 0) {
        this.put(row + x * WORDS, this.glyphs.pack(text, start, end, width), pen, attributes);
      }
      x += width;
      start = end;
    }
    return x;
  }

  /** The fast path: copies printable ASCII, and returns the index at which it stopped. */
  #writeAscii(
    text: string,
    start: number,
    room: number,
    index: number,
    pen: Pen,
    attributes: number,
  ): number {
    const { cells } = this;
    const { fg, bg } = pen;
    const limit = Math.min(text.length, start + room);
    const blank = attributes & SHOWN_ON_SPACE ? -1 : SPACE;
    const wasTail = cells[index + GLYPH] === TAIL;
    const first = index;
    let end = start;

    for (; end < limit; end++, index += WORDS) {
      const code = text.charCodeAt(end);
      if (code < SPACE || code >= DELETE) break;

      const ink = code === blank ? 0 : -1;
      cells[index + GLYPH] = code & ink;
      cells[index + FG] = fg & ink;
      cells[index + ATTRIBUTES] = attributes & ink;
      if (bg !== TRANSPARENT) cells[index + BG] = bg;
    }
    if (end === start) return end;

    if (wasTail) this.#blankHead(first - WORDS);
    this.#blankTail(index);
    // What follows may be a mark that belongs to the last of them, which is then set again.
    return end < text.length && text.charCodeAt(end) >= FIRST_MARK ? end - 1 : end;
  }

  /** Blanks the outer halves of wide glyphs that straddle either end of a run about to be set. */
  #detach(start: number, end: number): void {
    if (this.cells[start + GLYPH] === TAIL) this.#blankHead(start - WORDS);
    this.#blankTail(end);
  }

  #blankHead(index: number): void {
    if (this.cells[index + GLYPH]! & WIDE) this.#blank(index);
  }

  #blankTail(index: number): void {
    if (index < this.cells.length && this.cells[index + GLYPH] === TAIL) this.#blank(index);
  }

  #blank(index: number): void {
    this.cells[index + GLYPH] = BLANK;
    this.cells[index + FG] = DEFAULT;
    this.cells[index + ATTRIBUTES]! &= SHADED;
  }

  /** Paints a background: an opaque one covers what is there, and a translucent one tints it. */
  cover(area: Rect, color: number): void {
    if (color === TRANSPARENT || area.width === 0) return;

    const { cells, palette } = this;
    const opaque = isOpaque(color);
    for (let y = area.y; y < area.y + area.height; y++) {
      const start = this.index(area.x, y);
      const end = start + area.width * WORDS;

      if (opaque) {
        this.#detach(start, end);
        cells.fill(0, start, end);
        if (color === DEFAULT) continue;
      }
      for (let index = start; index < end; index += WORDS) {
        cells[index + BG] = opaque ? color : blend(color, cells[index + BG]!, palette.defaultBg);
        // Pixels cannot be tinted, so the image's half blocks show instead.
        if (cells[index + ATTRIBUTES]! & IMAGE) cells[index + ATTRIBUTES]! &= IMAGE | SHADED;
        if (cells[index + GLYPH] === BLANK) continue;
        cells[index + FG] = blend(color, cells[index + FG]!, palette.defaultFg);
      }
    }
  }

  /** Swaps the colours of an area, as a terminal marks a selection. */
  invert(area: Rect): void {
    const { cells } = this;
    for (let y = area.y; y < area.y + area.height; y++) {
      const start = this.index(area.x, y);

      for (let index = start; index < start + area.width * WORDS; index += WORDS) {
        if (cells[index + GLYPH] === BLANK) {
          cells[index + GLYPH] = SPACE;
          cells[index + FG] = this.palette.pack('text');
        }
        cells[index + ATTRIBUTES]! ^= INVERSE;
      }
    }
  }

  /** Dims an area, as behind a modal. A cell is dimmed once, however often it is asked for. */
  shade(area: Rect): void {
    const { cells } = this;
    for (let y = area.y; y < area.y + area.height; y++) {
      const start = this.index(area.x, y);

      for (let index = start; index < start + area.width * WORDS; index += WORDS) {
        const attributes = cells[index + ATTRIBUTES]!;
        if (attributes & SHADED) continue;

        // Both halves of an image's cell must darken alike.
        if (attributes & IMAGE) cells[index + FG] = shaded(cells[index + FG]!);
        const dim = cells[index + GLYPH] === BLANK || attributes & IMAGE ? 0 : DIM;
        cells[index + ATTRIBUTES] = (attributes & ~BOLD) | dim | SHADED;
        cells[index + BG] = shaded(cells[index + BG]!);
      }
    }
  }
}
