import type { Color, Display, Size, View } from '@mullion/core';

/** What plots are made of: 2 by 4 dots to a cell in braille, and 1 by 2 in the others. */
export type Marker = 'braille' | 'block' | 'ascii';

interface Lattice {
  readonly across: number;
  readonly down: number;
  /** The bit of each dot in a cell, row by row. */
  readonly bits: readonly number[];
  /** The glyph for each set of bits. */
  readonly glyphs: string;
}

const LATTICES: Readonly<Record<Marker, Lattice>> = {
  braille: {
    across: 2,
    down: 4,
    bits: [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80],
    glyphs: String.fromCharCode(...Array.from({ length: 256 }, (_, bits) => 0x2800 + bits)),
  },
  block: { across: 1, down: 2, bits: [1, 2], glyphs: ' ▀▄█' },
  ascii: { across: 1, down: 2, bits: [1, 2], glyphs: " '.:" },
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

/** The dots of the ink that has a cell, and those of the latest to want it. */
interface Claims {
  held: number;
  rival: Ink | undefined;
  wanted: number;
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
  /** For each cell that several colours have dots in, whose they are. */
  readonly #shared: (Claims | undefined)[];

  constructor({ width, height }: Size, lattice: Lattice) {
    this.lattice = lattice;
    this.width = width * lattice.across;
    this.height = height * lattice.down;
    this.#columns = width;
    this.#cells = new Uint8Array(width * height);
    this.#inks = new Array(width * height);
    this.#shared = new Array(width * height);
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
    this.#shared.fill(undefined, start, end);
  }

  /** An upright run of dots, with its ends in either order. */
  column(x: number, from: number, to: number, ink: Ink): void {
    if (!(x >= 0 && x < this.width)) return;

    const { across, down, bits } = this.lattice;
    const last = Math.min(this.height - 1, Math.max(from, to));
    const side = x % across;
    let y = Math.max(0, Math.min(from, to));
    let cell = Math.floor(y / down) * this.#columns + (x - side) / across;

    for (let row = y % down; y <= last; row = 0, cell += this.#columns) {
      let dots = 0;
      for (; row < down && y <= last; row++, y++) dots |= bits[row * across + side]!;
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

    if (old && old.color !== ink.color) {
      if (old.backdrop || (old.solid && !ink.solid && !ink.backdrop)) {
        this.#cells[cell] = 0;
        this.#shared[cell] = undefined;
      } else if (ink.baseline !== undefined && !this.#wins(cell, dots, ink, old)) {
        this.#cells[cell]! |= dots;
        return;
      }
    }

    const claims = ink.baseline === undefined ? undefined : this.#shared[cell];
    if (claims) claims.held |= dots;
    this.#cells[cell]! |= dots;
    this.#inks[cell] = ink;
  }

  /** Whether some more dots give an ink the cell that another has. */
  #wins(cell: number, dots: number, ink: Ink, old: Ink): boolean {
    this.#shared[cell] ??= { held: this.#cells[cell]!, rival: undefined, wanted: 0 };
    const claims = this.#shared[cell];
    claims.wanted = dots | (claims.rival === ink ? claims.wanted : 0);
    claims.rival = ink;

    // A fill hides what is behind it, where lines share the dots that they both have.
    const held = ink.solid ? claims.held & ~claims.wanted : claims.held;
    const lead =
      countOf(claims.wanted) - countOf(held) ||
      this.#reach(cell, claims.wanted, ink) - this.#reach(cell, held, old);
    if (lead >= 0) claims.held = claims.wanted;
    return lead >= 0;
  }

  /** How far the furthest of some dots in a cell is from an ink's baseline. */
  #reach(cell: number, dots: number, { baseline = 0 }: Ink): number {
    const { across, down, bits } = this.lattice;
    const top = Math.floor(cell / this.#columns) * down - baseline;
    let reach = 0;
    for (let n = 0; n < bits.length; n++)
      if (dots & bits[n]!) reach = Math.max(reach, Math.abs(top + Math.floor(n / across)));
    return reach;
  }
}

function countOf(dots: number): number {
  let count = 0;
  for (let rest = dots; rest > 0; rest &= rest - 1) count++;
  return count;
}
