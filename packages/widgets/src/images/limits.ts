import type { Size } from '@mullion/core';

export const MAX_FILE_BYTES = 64_000_000;
/** A photograph of 24 megapixels fits. */
export const MAX_PIXELS = 25_000_000;
export const MAX_SIDE = 16_384;

/** Throws for a size that must not be decoded. */
export function checkSize({ width, height }: Size): void {
  if (width === 0 || height === 0) throw new Error('The image has no pixels.');
  if (width * height <= MAX_PIXELS && Math.max(width, height) <= MAX_SIDE) return;

  throw new Error(
    `The image is too large: ${width}x${height} is over the limit of ` +
      `${MAX_PIXELS / 1e6} million pixels and ${MAX_SIDE} each way.`,
  );
}
