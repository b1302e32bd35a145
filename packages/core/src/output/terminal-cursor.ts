import { type ByteWriter, digits } from './byte-writer.ts';
import * as escapes from './escapes.ts';

/** A column or row that cannot be relied on, as after a glyph of disputed width. */
export const UNKNOWN = -1;

/** Where the terminal's cursor is, and the shortest way to another cell. */
export class TerminalCursor {
  x: number = UNKNOWN;
  y: number = UNKNOWN;

  readonly #out: ByteWriter;
  readonly #inline: boolean;

  /** An inline app does not know its place on the screen, so its rows are only ever relative. */
  constructor(out: ByteWriter, inline: boolean) {
    this.#out = out;
    this.#inline = inline;
  }

  moveTo(x: number, y: number): void {
    if (y === this.y) {
      this.#moveInRow(x);
    } else if (y === this.y + 1 && x === 0 && this.y !== UNKNOWN) {
      this.#out.ascii('\r\n');
    } else if (this.#inline || (x === this.x && this.y !== UNKNOWN)) {
      this.#out.csi(y < this.y ? escapes.CURSOR_UP : escapes.CURSOR_DOWN, Math.abs(y - this.y));
      this.#moveInRow(x);
    } else {
      this.#out.csi(escapes.CURSOR_POSITION, y + 1, x + 1);
    }
    this.x = x;
    this.y = y;
  }

  #moveInRow(x: number): void {
    if (x === this.x) return;

    const distance = Math.abs(x - this.x);
    if (x === 0) {
      this.#out.ascii('\r');
    } else if (this.x === UNKNOWN || digits(x + 1) < digits(distance)) {
      this.#out.csi(escapes.CURSOR_COLUMN, x + 1);
    } else {
      this.#out.csi(x > this.x ? escapes.CURSOR_FORWARD : escapes.CURSOR_BACKWARD, distance);
    }
  }
}
