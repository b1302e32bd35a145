import type { Rect } from '../../screen/geometry.ts';
import { sixel } from '../escapes.ts';
import { CLEAR, type IndexedPixels } from './quantize.ts';
import { SIXEL_BAND } from './support.ts';

/** A character holds a column of six pixels, as bits that are added to this. */
const EMPTY_COLUMN = 0x3f;
/** A longer run is written as a count and one character. */
const LONGEST_PLAIN_RUN = 3;

/** The sequence that draws a part of an image at the cursor. */
export function encodeSixel({ width, palette, indexes }: IndexedPixels, part: Rect): string {
  const columns = palette.map(() => new Uint8Array(part.width));
  const bottom = part.y + part.height;
  const bands: string[] = [];

  for (let top = part.y; top < bottom; top += SIXEL_BAND) {
    const ends = new Int32Array(palette.length);

    for (let y = top; y < Math.min(top + SIXEL_BAND, bottom); y++) {
      for (let x = 0; x < part.width; x++) {
        const index = indexes[y * width + part.x + x]!;
        if (index === CLEAR) continue;

        columns[index]![x]! |= 1 << (y - top);
        ends[index] = Math.max(ends[index]!, x + 1);
      }
    }

    // Each colour makes a pass over the band, and `$` goes back to its start.
    const passes = columns.flatMap((bits, index) =>
      ends[index] === 0 ? [] : `#${index}${encodeRuns(bits, ends[index]!)}`,
    );
    bands.push(passes.join('$'));
    for (const bits of columns) bits.fill(0);
  }

  const registers = palette.map(
    (color, index) => `#${index};2;${color.map((level) => Math.round(level / 2.55)).join(';')}`,
  );
  return sixel(part, registers.join('') + bands.join('-'));
}

function encodeRuns(bits: Uint8Array, end: number): string {
  let text = '';

  for (let x = 0; x < end; ) {
    const start = x;
    while (x < end && bits[x] === bits[start]) x++;

    const character = String.fromCharCode(EMPTY_COLUMN + bits[start]!);
    const count = x - start;
    text += count > LONGEST_PLAIN_RUN ? `!${count}${character}` : character.repeat(count);
  }
  return text;
}
