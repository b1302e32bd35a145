import {
  type Color,
  type Display,
  graphemes,
  type Size,
  textWidth,
  type View,
} from '@mullion/core';
import { Dots, latticeFor } from './dots.ts';
import { FONT_HEIGHT, pictureOf } from './font.ts';

/** The picture of a big character, or text that stays small and sits on the baseline. */
type Piece = readonly string[] | string;

/** ASCII has no half blocks, so there a pixel is a whole row high, and two cells wide to match. */
function pixelSize(scale: number, display?: Display): number {
  return display?.charset === 'ascii' ? 2 * scale : scale;
}

/** One line in big characters. */
export class Lettering {
  readonly #pieces: Piece[] = [];

  /** Adds big characters. Those that the font lacks stay small, so that nothing is lost. */
  big(text: string): this {
    for (const character of graphemes(text)) {
      const picture = pictureOf(character);
      if (picture) this.#pieces.push(picture);
      else this.small(character);
    }
    return this;
  }

  small(text: string): this {
    const last = this.#pieces.length - 1;
    if (typeof this.#pieces[last] === 'string') this.#pieces[last] += text;
    else if (text) this.#pieces.push(text);
    return this;
  }

  /** In cells. */
  size(scale: number, display?: Display): Size {
    const pixel = pixelSize(scale, display);
    const width = this.#pieces.reduce((sum, _, index) => sum + this.#advance(index, pixel), 0);
    return { width, height: Math.ceil((FONT_HEIGHT * pixel) / 2) };
  }

  /** The greatest scale up to `limit` at which it fits, or 0. */
  fit(room: Size, limit: number, display: Display): number {
    let scale = Math.max(0, Math.min(limit, room.height));
    for (; scale > 0; scale--) {
      const { width, height } = this.size(scale, display);
      if (width <= room.width && height <= room.height) break;
    }
    return scale;
  }

  /** Draws from the top left of a view. */
  draw(view: View, scale: number, color: Color | undefined): void {
    const size = this.size(scale, view.display);
    const pixel = pixelSize(scale, view.display);
    const lattice = latticeFor('block', view.display);
    const dots = new Dots(
      size,
      view.display.charset === 'ascii' ? { ...lattice, glyphs: ' ###' } : lattice,
    );
    const top = dots.height - FONT_HEIGHT * pixel;
    const ink = { color };
    let left = 0;

    for (const [index, piece] of this.#pieces.entries()) {
      if (typeof piece === 'string')
        view
          .at(left, size.height - 1)
          .color(color)
          .write(piece);
      else {
        for (let y = 0; y < FONT_HEIGHT * pixel; y++) {
          const row = piece[Math.floor(y / pixel)]!;
          for (let x = 0; x < row.length * pixel; x++) {
            if (row[Math.floor(x / pixel)] === '#') dots.set(left + x, top + y, ink);
          }
        }
      }
      left += this.#advance(index, pixel);
    }
    dots.draw(view);
  }

  /** A piece's width and the gap after it. A unit keeps close to its own figure. */
  #advance(index: number, pixel: number): number {
    const piece = this.#pieces[index]!;
    const next = this.#pieces[index + 1];

    if (typeof piece === 'string') return textWidth(piece) + (next ? pixel + 1 : 0);
    return piece[0]!.length * pixel + (typeof next === 'string' ? 1 : next ? pixel : 0);
  }
}
