/** A cell in pixels. Twice as tall as wide, so that braille dots lie on a square grid. */
export const CELL_WIDTH = 9;
export const CELL_HEIGHT = 18;

/** The usual monospace fonts advance by 0.602 em, and so by one cell at this size. */
export const FONT_SIZE = 14.95;
export const BASELINE = 14;

/** A number as short as an SVG can have it. */
export function short(value: number): string {
  return String(Math.round(value * 100) / 100);
}
