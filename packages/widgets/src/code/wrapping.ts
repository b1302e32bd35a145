import { textWidth, type Wrap, wrapText } from '@mullion/core';
import { lastFrom } from '../last-from.ts';

/** The columns of a line that one row of the screen shows. */
export interface Piece {
  readonly column: number;
  readonly width: number;
}

/** Where a line breaks in so many cells. Its tabs and controls must have been spelt out. */
export function piecesOf(line: string, room: number, wrap: Wrap): Piece[] {
  let [end, column] = [0, 0];

  return wrapText(line, Math.max(1, room), { wrap }).map((row) => {
    const start = line.indexOf(row, end);
    const piece = { column: column + textWidth(line.slice(end, start)), width: textWidth(row) };
    end = start + row.length;
    column = piece.column + piece.width;
    return piece;
  });
}

/** Where the rows of a sheet are on the screen, when each may take several rows of that. */
export class Wrapping {
  readonly height: number;
  readonly #count: number;
  readonly #tops: Int32Array | undefined;

  /** Without `heightOf`, each takes one. */
  constructor(count: number, heightOf?: (row: number) => number) {
    this.#count = count;
    this.height = count;
    if (!heightOf) return;

    const tops = new Int32Array(count + 1);
    for (let row = 0; row < count; row++) tops[row + 1] = tops[row]! + heightOf(row);
    this.#tops = tops;
    this.height = tops[count]!;
  }

  get wraps(): boolean {
    return this.#tops !== undefined;
  }

  topOf(row: number): number {
    return this.#tops ? this.#tops[Math.max(0, Math.min(this.#count, row))]! : row;
  }

  /** Past the last row, it is their count or more. */
  rowAt(y: number): number {
    const tops = this.#tops;
    return tops ? lastFrom(this.#count + 1, (row) => tops[row]! <= y) : Math.floor(y);
  }
}
