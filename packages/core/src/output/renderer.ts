import {
  ATTRIBUTES,
  BG,
  BLANK,
  CLUSTER,
  CODE,
  DISPUTED,
  FG,
  GLYPH,
  SHOWN,
  SHOWN_ON_SPACE,
  TAIL,
  WIDE,
  WORDS,
} from '../screen/cell.ts';
import type { Changes } from '../screen/changes.ts';
import { DEFAULT } from '../screen/color.ts';
import type { Rect } from '../screen/geometry.ts';
import { Grid } from '../screen/grid.ts';
import { summedWidth } from '../text/graphemes.ts';
import { type ByteWriter, CELL_BYTES } from './byte-writer.ts';
import * as escapes from './escapes.ts';
import { toAscii } from './fallback.ts';
import type { Features } from './features.ts';
import { applyScroll, findScroll, type Scroll } from './scroll.ts';
import { TerminalCursor, UNKNOWN } from './terminal-cursor.ts';
import { TerminalPen } from './terminal-pen.ts';

/** A gap this short is cheaper to write again than to jump. */
const SHORT_GAP = 3;
/** Erasing and then jumping takes about this many bytes. */
const ERASE_COST = 9;
const MAX_UTF8_BYTES = 4;
/** A glyph word that equals no real one, for a cell whose content is not known. */
export const SPOILED = -1;

/** Keeps a copy of what the terminal shows, and writes the bytes that turn it into `next`. */
export class Renderer {
  readonly cursor: TerminalCursor;
  readonly pen: TerminalPen;
  readonly shown: Grid;

  readonly #next: Grid;
  readonly #out: ByteWriter;
  readonly #features: Features;
  readonly #inline: boolean;

  constructor(next: Grid, out: ByteWriter, features: Features, inline: boolean) {
    this.cursor = new TerminalCursor(out, inline);
    this.pen = new TerminalPen(out, features, next.glyphs.links);
    this.#next = next;
    this.shown = new Grid(next.glyphs);
    this.#out = out;
    this.#features = features;
    this.#inline = inline;
  }

  /** Takes the terminal to be blank with its cursor at the top left, and marks every row changed. */
  startBlank(changes: Changes): void {
    this.cursor.x = 0;
    this.cursor.y = 0;
    this.keepRows(0, changes);
  }

  /** Takes the terminal to be blank under its first rows, and marks every row changed. */
  keepRows(count: number, changes: Changes): void {
    const { shown } = this;
    const kept = shown.cells.subarray(0, shown.index(0, count));
    shown.reset(this.#next);
    shown.cells.set(kept);

    changes.blocks.length = 0;
    for (let y = 0; y < shown.height; y++) changes.add(y, 0, shown.width);
  }

  /** Writes the changes, and clears them. */
  render(changes: Changes): void {
    const { starts, ends, blocks } = changes;

    for (let block = blocks.pop(); block; block = blocks.pop()) {
      this.#dropSameRows(block, changes);
      if (this.#inline) continue;

      const scroll = findScroll(this.shown, this.#next, changes, block, this.#features.sideMargins);
      if (scroll) this.#scroll(scroll, changes);
    }

    for (let y = changes.top; y < changes.bottom; y++) {
      if (ends[y] === 0) continue;

      this.#renderRow(y, starts[y]!, ends[y]!);
      ends[y] = 0;
    }
    changes.bottom = 0;
    this.#out.reserve(CELL_BYTES);
    this.pen.endLink();
  }

  /** Deleting and inserting lines works where scrolling does not, and leaves the scrollback alone. */
  #scroll(scroll: Scroll, changes: Changes): void {
    const { area, distance } = scroll;
    const out = this.#out;
    const narrow = area.width < this.#next.width;
    out.reserve(CELL_BYTES);
    this.pen.change(this.pen.fg, DEFAULT, 0);

    out.csi(escapes.TOP_AND_BOTTOM_MARGINS, area.y + 1, area.y + area.height);
    if (narrow) {
      out.ascii(escapes.SIDE_MARGINS.on);
      out.csi(escapes.LEFT_AND_RIGHT_MARGINS, area.x + 1, area.x + area.width);
    }
    out.csi(escapes.CURSOR_POSITION, area.y + 1, area.x + 1);
    out.csi(distance > 0 ? escapes.DELETE_LINES : escapes.INSERT_LINES, Math.abs(distance));
    if (narrow) out.ascii(escapes.SIDE_MARGINS.off);
    out.ascii(escapes.RESET_TOP_AND_BOTTOM_MARGINS);
    this.cursor.x = UNKNOWN;
    this.cursor.y = UNKNOWN;

    const { shown } = this;
    applyScroll(shown, scroll);
    for (let y = area.y; y < area.y + area.height; y++) {
      if (shown.sameRun(this.#next, shown.index(0, y), shown.width)) changes.ends[y] = 0;
      else changes.add(y, area.x, area.x + area.width);
    }
  }

  /** Many rows of a block are often as they were. Comparing them natively is quicker than a diff. */
  #dropSameRows({ y: top, height }: Rect, { starts, ends }: Changes): void {
    const { shown } = this;

    for (let y = top; y < top + height; y++) {
      const start = starts[y]!;
      if (ends[y] !== 0 && shown.sameRun(this.#next, shown.index(start, y), ends[y]! - start))
        ends[y] = 0;
    }
  }

  #renderRow(y: number, start: number, end: number): void {
    const next = this.#next.cells;
    const shown = this.shown.cells;
    const row = this.#next.index(0, y);
    const { width } = this.#next;

    let x = skipSame(next, shown, row, start, end);
    while (x < end || (x < width && shown[row + x * WORDS] === SPOILED)) {
      if (next[row + x * WORDS + GLYPH] === TAIL) x--;

      const index = row + x * WORDS;
      this.#out.reserve(CELL_BYTES);
      this.#reach(x, y, index);
      x += next[index + GLYPH] === BLANK ? this.#blanks(x, index) : this.#glyph(x, index);
      if (x === this.cursor.x) x = this.#plainRun(x, end, row + x * WORDS);
      x = skipSame(next, shown, row, x, end);
    }
    this.shown.copyRun(this.#next, row + start * WORDS, x - start);
  }

  /** The fast path: writes on while changed cells need no other pen and no care. Returns where it stopped. */
  #plainRun(start: number, end: number, index: number): number {
    const next = this.#next.cells;
    const shown = this.shown.cells;
    const out = this.#out;
    const ascii = this.#features.charset === 'ascii';
    const special = ascii ? ~0x7f : CLUSTER | DISPUTED | TAIL;
    out.reserve(MAX_UTF8_BYTES * (end - start));

    let x = start;
    while (x < end) {
      const glyph = next[index + GLYPH]!;
      if (glyph === BLANK || glyph & special || glyph === shown[index + GLYPH]) break;
      if (!this.#penMatches(index)) break;

      const width = glyph & WIDE ? 2 : 1;
      out.codePoint(glyph & CODE);
      x += width;
      index += width * WORDS;
    }

    this.cursor.x = x < this.#next.width ? x : UNKNOWN;
    return x;
  }

  /** Brings the cursor to a cell, by writing over a short gap where that needs no other pen. */
  #reach(x: number, y: number, index: number): void {
    const { cursor, pen } = this;
    const gap = x - cursor.x;
    if (y !== cursor.y || cursor.x === UNKNOWN || gap < 0 || gap > SHORT_GAP) {
      cursor.moveTo(x, y);
      return;
    }

    const next = this.#next.cells;
    const before = this.#out.length;
    for (let at = index - gap * WORDS; at < index; at += WORDS) {
      const glyph = next[at + GLYPH]!;
      const fits =
        glyph === BLANK ? pen.blanks(next[at + BG]!) : glyph < 0x7f && this.#penMatches(at);
      if (!fits) {
        this.#out.length = before;
        cursor.moveTo(x, y);
        return;
      }
      this.#out.codePoint(glyph || 0x20);
    }
    cursor.x = x;
  }

  #penMatches(index: number): boolean {
    const next = this.#next.cells;
    const { fg, bg, attributes } = this.pen;
    return (
      next[index + FG] === fg &&
      next[index + BG] === bg &&
      (next[index + ATTRIBUTES]! & SHOWN) === attributes
    );
  }

  /** Writes or erases the blanks that start here, and returns how many cells that settled. */
  #blanks(x: number, index: number): number {
    const next = this.#next.cells;
    const shown = this.shown.cells;
    const { pen, cursor } = this;
    const room = this.#next.width - x;
    const bg = next[index + BG]!;

    let run = 0;
    let needed = 0;
    for (
      let at = index;
      run < room && next[at + GLYPH] === BLANK && next[at + BG] === bg;
      at += WORDS
    ) {
      run++;
      if (shown[at + GLYPH] !== BLANK || shown[at + BG] !== bg) needed = run;
    }

    if (!pen.blanks(bg)) pen.change(pen.fg, bg, pen.attributes & ~SHOWN_ON_SPACE);

    // Inline, a row's length must be known, and terminals do not count erased cells in it.
    const canErase = bg === DEFAULT || (this.#features.erasesInColor && !this.#inline);
    if (canErase && run === room && needed > escapes.ERASE_RIGHT.length) {
      this.#out.ascii(escapes.ERASE_RIGHT);
    } else if (canErase && needed > (needed < run ? ERASE_COST / 2 : ERASE_COST)) {
      this.#out.csi(escapes.ERASE_CHARACTERS, needed);
    } else {
      this.#out.reserve(needed);
      for (let count = 0; count < needed; count++) this.#out.codePoint(0x20);
      cursor.x = needed < room ? x + needed : UNKNOWN;
    }
    return run;
  }

  /** Writes the glyph that starts here, and returns its width. */
  #glyph(x: number, index: number): number {
    const next = this.#next.cells;
    const glyph = next[index + GLYPH]!;
    const width = glyph & WIDE ? 2 : 1;
    if (!this.#penMatches(index)) {
      this.pen.change(next[index + FG]!, next[index + BG]!, next[index + ATTRIBUTES]! & SHOWN);
    }
    this.cursor.x = x + width < this.#next.width ? x + width : UNKNOWN;

    if (glyph > 0x7f && this.#features.charset === 'ascii') {
      this.#out.ascii(toAscii(this.#next.glyphs.unpack(glyph), width));
    } else if (glyph & DISPUTED) {
      this.#disputed(glyph, x, width, index);
    } else {
      this.#out.codePoint(glyph & CODE);
    }
    return width;
  }

  /** A terminal may give the glyph fewer cells than we do, or more. Neither may move what follows. */
  #disputed(glyph: number, x: number, width: number, index: number): void {
    if (width === 2) this.#out.csi(escapes.ERASE_CHARACTERS, 2);
    this.cursor.x = UNKNOWN;
    if (!(glyph & CLUSTER)) {
      this.#out.codePoint(glyph & CODE);
      return;
    }

    const cluster = this.#next.glyphs.unpack(glyph);
    this.#out.text(cluster);

    const reach = Math.min(summedWidth(cluster), this.#next.width - x);
    for (let cell = width; cell < reach; cell++) this.shown.cells[index + cell * WORDS] = SPOILED;
  }
}

/** The first column from `x` in which a row of two grids looks different, or `end` if that is sooner. */
function skipSame(a: Int32Array, b: Int32Array, row: number, x: number, end: number): number {
  for (let index = row + x * WORDS; x < end; x++, index += WORDS) {
    const difference =
      (a[index + GLYPH]! ^ b[index + GLYPH]!) |
      (a[index + FG]! ^ b[index + FG]!) |
      (a[index + BG]! ^ b[index + BG]!) |
      ((a[index + ATTRIBUTES]! ^ b[index + ATTRIBUTES]!) & SHOWN);
    if (difference !== 0) break;
  }
  return x;
}
