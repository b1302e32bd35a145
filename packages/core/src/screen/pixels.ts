import * as is from '../checks/is.ts';
import type { Rule } from '../checks/rule.ts';
import type { Rect, Size } from './geometry.ts';

/** A bitmap: red, green, blue and alpha for each pixel, row after row from the top left. */
export interface Pixels extends Size {
  readonly rgba: Uint8Array | Uint8ClampedArray;
}

/** As in CSS: show all of the image, fill the area and crop the image, or stretch it. */
export type ImageFit = 'contain' | 'cover' | 'fill';

export const fitRule: Rule = is.oneOf('contain', 'cover', 'fill');

export const pixelsRule: Rule = {
  expected: 'a width, a height and four bytes of rgba for each pixel',
  test(value) {
    const { width, height, rgba } = Object(value);
    const isSize = width === width >>> 0 && height === height >>> 0;
    return isSize && rgba?.BYTES_PER_ELEMENT === 1 && rgba.length === 4 * width * height;
  },
};

/** An image as it has been drawn: where it is on the screen, and on what colour. */
export interface DrawnImage {
  readonly pixels: Pixels;
  readonly fit: ImageFit;
  readonly area: Rect;
  readonly background: number;
}

/** The source pixels that one row or column of the result is made from. */
interface Span {
  readonly from: number;
  readonly to: number;
}

/**
 * Fits an image into `size`, centred, and returns the part of the result that is in `window`. Each
 * pixel is the mean of what it covers, so fine detail does not flicker and enlarged pixels stay sharp.
 */
export function scalePixels(source: Pixels, fit: ImageFit, size: Size, window: Rect): Pixels {
  const ratios = [size.width / source.width, size.height / source.height];
  const scale = fit === 'cover' ? Math.max(...ratios) : Math.min(...ratios);
  const scaled = (side: keyof Size): number =>
    fit === 'fill' ? size[side] : Math.max(1, Math.round(source[side] * scale));

  const { x, y, width, height } = window;
  const columns = spansOf(source.width, scaled('width'), size.width, x, width);
  const rows = spansOf(source.height, scaled('height'), size.height, y, height);
  const rgba = new Uint8ClampedArray(width * height * 4);

  for (const [top, row] of rows.entries()) {
    for (let left = 0; row && left < width; left++) {
      const column = columns[left];
      if (column) average(source, column, row, rgba, (top * width + left) * 4);
    }
  }
  return { width, height, rgba };
}

/** A span for each of `count` pixels from `first`, and none for those in the margins. */
function spansOf(
  length: number,
  scaled: number,
  room: number,
  first: number,
  count: number,
): (Span | undefined)[] {
  const margin = Math.trunc((room - scaled) / 2);

  return Array.from({ length: count }, (_, index) => {
    const at = first + index - margin;
    if (at < 0 || at >= scaled) return undefined;
    return { from: (at * length) / scaled, to: ((at + 1) * length) / scaled };
  });
}

/** Colours count by their alpha, so that what is invisible lends no colour to an edge. */
function average(
  { width, rgba }: Pixels,
  column: Span,
  row: Span,
  result: Uint8ClampedArray,
  target: number,
): void {
  let red = 0;
  let green = 0;
  let blue = 0;
  let alpha = 0;

  for (let y = row.from | 0; y < row.to; y++) {
    const tall = Math.min(y + 1, row.to) - Math.max(y, row.from);

    for (let x = column.from | 0; x < column.to; x++) {
      const index = (y * width + x) * 4;
      const wide = Math.min(x + 1, column.to) - Math.max(x, column.from);
      const weight = tall * wide * rgba[index + 3]!;
      red += weight * rgba[index]!;
      green += weight * rgba[index + 1]!;
      blue += weight * rgba[index + 2]!;
      alpha += weight;
    }
  }
  if (alpha === 0) return;

  result[target] = red / alpha;
  result[target + 1] = green / alpha;
  result[target + 2] = blue / alpha;
  result[target + 3] = alpha / ((column.to - column.from) * (row.to - row.from));
}
