import type { Pixels } from '@mullion/core';
import type { ImageFormat } from './format.ts';
import { jpeg } from './jpeg.ts';
import { checkSize, MAX_FILE_BYTES } from './limits.ts';
import { turnUpright } from './orientation.ts';
import { png } from './png.ts';

/** The pixels of a PNG or JPEG file. What it throws says why there are none, in words for the user. */
export function decodeImage(bytes: Buffer): Pixels {
  if (bytes.length === 0) throw new Error('The file is empty.');
  if (bytes.length > MAX_FILE_BYTES)
    throw new Error(`The file is too large: it is over the limit of ${MAX_FILE_BYTES / 1e6} MB.`);

  const start = bytes.toString('latin1', 0, 16);
  const format = [png, jpeg].find(({ signature }) => start.startsWith(signature));
  if (!format) throw new Error('The file is not a PNG or a JPEG.');

  const { width, height, exif, decode } = explaining(format, () => format.read(bytes));
  checkSize({ width, height });

  const rgba = explaining(format, () => {
    const decoded = decode();
    if (decoded.length !== 4 * width * height) throw new Error('it gives two different sizes');
    return decoded;
  });
  return turnUpright({ width, height, rgba }, exif);
}

function explaining<Result>({ name }: ImageFormat, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    // A decoder that trips over bad data speaks of its own variables.
    const hasTripped = error instanceof TypeError || error instanceof RangeError;
    const cause = hasTripped ? 'its data is damaged' : (error as Error).message;
    throw new Error(`The ${name} cannot be read: ${cause}.`);
  }
}
