import type { Pixels } from '@mullion/core';

const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;

/** Turns an image the way that its EXIF data says, since a camera stores it as the sensor lay. */
export function turnUpright(pixels: Pixels, exif: Buffer | undefined): Pixels {
  const orientation = exif ? readOrientation(exif) : 1;
  if (orientation < 2 || orientation > 8) return pixels;

  const isTransposed = orientation >= 5;
  const isFromRight = [2, 3, 7, 8].includes(orientation);
  const isFromBottom = [3, 4, 6, 7].includes(orientation);
  const { width, height, rgba: source } = pixels;
  const rgba = new Uint8Array(source.length);

  for (let y = 0, from = 0; y < height; y++) {
    const row = isFromBottom ? height - 1 - y : y;

    for (let x = 0; x < width; x++) {
      const column = isFromRight ? width - 1 - x : x;
      const to = 4 * (isTransposed ? column * height + row : row * width + column);
      for (let channel = 0; channel < 4; channel++) rgba[to + channel] = source[from++]!;
    }
  }
  return isTransposed ? { width: height, height: width, rgba } : { width, height, rgba };
}

/** Damaged EXIF data does not spoil the image. */
function readOrientation(exif: Buffer): number {
  const view = new DataView(exif.buffer, exif.byteOffset, exif.length);
  const isLittleEndian = exif.toString('latin1', 0, 2) === 'II';
  const shortAt = (offset: number): number =>
    offset + 2 <= exif.length ? view.getUint16(offset, isLittleEndian) : 0;
  if (exif.length < 8) return 1;

  const directory = view.getUint32(4, isLittleEndian);
  for (let index = 0; index < shortAt(directory); index++) {
    const entry = directory + 2 + index * ENTRY_BYTES;
    if (shortAt(entry) === ORIENTATION_TAG) return shortAt(entry + 8);
  }
  return 1;
}
