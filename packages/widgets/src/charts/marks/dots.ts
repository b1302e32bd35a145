import type { Color, Display, Size, View } from '@mullion/core';

/** What plots are made of: 2 by 4 dots to a cell in braille, and 1 by 2 in the others. */
export type Marker = 'braille' | 'block' | 'ascii';

interface Lattice {
  readonly across: number;
  readonly down: number;
  /** The bit of each dot in a cell, row by row. */
  readonly bits: readonly number[];
  /** The bits of each row together. */
  readonly rows: readonly number[];
  /** The glyph for each set of bits. */
  readonly glyphs: string;
}

const LATTICES: Readonly<Record<Marker, Lattice>> = {
  braille: {
    across: 2,
    down: 4,
    bits: [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80],
    rows: [0x09, 0x12, 0x24, 0xc0],
    glyphs: String.fromCharCode(...Array.from({ length: 256 }, (_, bits) => 0x2800 + bits)),
  },
  block: { across: 1, down: 2, bits: [1, 2], rows: [1, 2], glyphs: ' ▀▄█' },
  ascii: { across: 1, down: 2, bits: [1, 2], rows: [1, 2], glyphs: " '.:" },
};

export const MARKERS: readonly Marker[] = ['braille', 'block', 'ascii'];

/** The marker that was asked for, or the next best that the terminal has. */
export function latticeFor(marker: Marker, { charset }: Display): Lattice {
  if (charset === 'ascii') return LATTICES.ascii;
  return LATTICES[charset === 'basic' && marker === 'braille' ? 'block' : marker];
}

/** A cell has one colour: that of its last dot, unless the inks have a `baseline`. */
export interface Ink {
  readonly color: Color | undefined;
  /** It is dim, and gives up its cells to other colours instead of lending them its dots. */
  readonly backdrop?: boolean;
  /** It is a fill, and gives up its cells to a line, which then stays thin. */
  readonly solid?: boolean;
  /**
   * The row of dots where its series is 0. With one, it takes a cell from another colour only if it
   * has more of the dots, or as many and they reach as far from this row.
   */
  readonly baseline?: number | undefined;
}

/** A picture in dots smaller than cells, from the top left. Dots outside it are left out. */
export class Dots {
  /** In dots. */
  readonly width: number;
  readonly height: number;
  readonly lattice: Lattice;
  readonly #columns: number;
  readonly #cells: Uint8Array;
  readonly #inks: (Ink | undefined)[];
  /** For each cell, the dots that are not its ink's own. */
  readonly #foreign: Uint8Array;
  /** The latest ink to want a cell that another has, and the dots that it has put in each such cell. */
  #rival: Ink | undefined;
  readonly #wanted: Uint8Array;

  constructor({ width, height }: Size, lattice: Lattice) {
    this.lattice = lattice;
    this.width = width * lattice.across;
    this.height = height * lattice.down;
    this.#columns = width;

    const count = width * height;
    const bytes = new Uint8Array(3 * count);
    this.#cells = bytes.subarray(0, count);
    this.#foreign = bytes.subarray(count, 2 * count);
    this.#wanted = bytes.subarray(2 * count);
    this.#inks = new Array(count);
  }

  /** Takes whole numbers. */
  set(x: number, y: number, ink: Ink): void {
    if (!(x >= 0 && x < this.width && y >= 0 && y < this.height)) return;

    const { across, down, bits } = this.lattice;
    const cell = Math.floor(y / down) * this.#columns + Math.floor(x / across);
    this.#mark(cell, bits[(y % down) * across + (x % across)]!, ink);
  }

  /** The ink of a cell that has dots. */
  inkAt(column: number, row: number): Ink | undefined {
    return this.#inks[row * this.#columns + column];
  }

  /** Empties `count` cells of a row. */
  erase(column: number, row: number, count: number): void {
    const start = row * this.#columns + column;
    const end = start + Math.min(count, this.#columns - column);
    this.#cells.fill(0, start, end);
    this.#inks.fill(undefined, start, end);
    this.#foreign.fill(0, start, end);
  }

  /** An upright run of dots, with its ends in either order. */
  column(x: number, from: number, to: number, ink: Ink): void {
    if (!(x >= 0 && x < this.width)) return;

    const { across, down, bits } = this.lattice;
    const last = Math.min(this.height - 1, Math.max(from, to));
    const side = x % across;
    let y = Math.max(0, Math.min(from, to));
    let cell = Math.floor(y / down) * this.#columns + (x - side) / across;

    let full = 0;
    for (let bit = side; bit < bits.length; bit += across) full |= bits[bit]!;

    for (let row = y % down; y <= last; row = 0, cell += this.#columns) {
      let dots = 0;
      if (row === 0 && y + down <= last) {
        dots = full;
        y += down;
      } else for (; row < down && y <= last; row++, y++) dots |= bits[row * across + side]!;
      this.#mark(cell, dots, ink);
    }
  }

  /** An upright run from `top` to the bottom, in the ink of each row of cells. */
  rise(x: number, top: number, inks: readonly Ink[]): void {
    const { across, down, bits } = this.lattice;
    const first = Math.floor(top / down);
    this.column(x, top, (first + 1) * down - 1, inks[first]!);

    const side = x % across;
    const column = (x - side) / across;
    let full = 0;
    for (let bit = side; bit < bits.length; bit += across) full |= bits[bit]!;
    for (let row = first + 1; row < inks.length; row++)
      this.#mark(row * this.#columns + column, full, inks[row]!);
  }

  /** Only the part that is in the picture costs anything. */
  line(x0: number, y0: number, x1: number, y1: number, ink: Ink): void {
    const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const [from, to, base, rise] = steep ? [y0, y1, x0, x1 - x0] : [x0, x1, y0, y1 - y0];
    const last = Math.min(Math.max(from, to), steep ? this.height : this.width);

    for (let along = Math.max(0, Math.min(from, to)); along <= last; along++) {
      const across = Math.round(base + rise * ((along - from) / (to - from || 1)));
      if (steep) this.set(across, along, ink);
      else this.set(along, across, ink);
    }
  }

  /** Writes each run of one ink. Cells without dots keep what is under them. */
  draw(view: View): void {
    const { glyphs } = this.lattice;
    const cells = this.#cells;
    const inks = this.#inks;

    for (let cell = 0, end = cells.length; cell < end; ) {
      const ink = inks[cell];
      if (!ink) {
        cell++;
        continue;
      }

      const x = cell % this.#columns;
      const y = (cell - x) / this.#columns;
      const rowEnd = cell - x + this.#columns;
      let run = '';
      while (cell < rowEnd && inks[cell] === ink) run += glyphs[cells[cell++]!];

      const pen = view.at(x, y).color(ink.color);
      (ink.backdrop ? pen.style({ dim: true }) : pen).write(run);
    }
  }

  #mark(cell: number, dots: number, ink: Ink): void {
    const old = this.#inks[cell];

    if (old !== ink && old && old.color !== ink.color) {
      if (old.backdrop || (old.solid && !ink.solid && !ink.backdrop)) {
        this.#cells[cell] = 0;
        this.#foreign[cell] = 0;
      } else if (ink.baseline !== undefined) {
        this.#contest(cell, dots, ink, old);
        return;
      }
    }

    this.#cells[cell]! |= dots;
    this.#foreign[cell]! &= ~dots;
    this.#inks[cell] = ink;
  }

  /** Adds dots to a cell that has another colour, and takes it if they now outweigh that one's. */
  #contest(cell: number, dots: number, ink: Ink, old: Ink): void {
    if (this.#rival !== ink) this.#wanted.fill(0);
    this.#rival = ink;

    const wanted = this.#wanted[cell]! | dots;
    const all = this.#cells[cell]! | dots;
    // A fill hides what is behind it, where lines share the dots that they both have.
    const held = this.#cells[cell]! & ~this.#foreign[cell]! & ~(ink.solid ? wanted : 0);
    const lead =
      countOf(wanted) - countOf(held) ||
      this.#reach(cell, wanted, ink) - this.#reach(cell, held, old);

    this.#wanted[cell] = wanted;
    this.#cells[cell] = all;
    this.#foreign[cell] = all & ~(lead >= 0 ? wanted : held);
    if (lead >= 0) this.#inks[cell] = ink;
  }

  /** How far the furthest of some dots in a cell is from an ink's baseline. */
  #reach(cell: number, dots: number, ink: Ink): number {
    const { down, rows } = this.lattice;
    const top = Math.floor(cell / this.#columns) * down - (ink.baseline ?? 0);
    let first = 0;
    let last = down - 1;
    while (first < last && !(dots & rows[first]!)) first++;
    while (last > first && !(dots & rows[last]!)) last--;
    return Math.max(-top - first, top + last);
  }
}

/** How many of the eight bits are set. */
function countOf(dots: number): number {
  const pairs = dots - ((dots >> 1) & 0x55);
  const fours = (pairs & 0x33) + ((pairs >> 2) & 0x33);
  return (fours + (fours >> 4)) & 0x0f;
}
