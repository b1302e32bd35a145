import type { Pixels } from '@mullion/core';
import { decodeImage } from './decode.ts';
import { checkSize } from './limits.ts';

export type ImageData = Uint8Array | Pixels;

/** An image's data as it was at one moment: its pixels, or why it has none. */
export class ImageSource {
  readonly pixels: Pixels | undefined;
  readonly error: string | undefined;
  /** A copy of the file, or of the raw pixels, since the caller may change its own. */
  readonly #bytes: Buffer | undefined;

  constructor(data: ImageData) {
    try {
      if ('rgba' in data) checkPixels(data);
      const decoded = 'rgba' in data ? undefined : decodeImage(bytesOf(data));

      this.#bytes = Buffer.from(bytesOf(data));
      this.pixels = decoded ?? { ...(data as Pixels), rgba: this.#bytes };
    } catch (error) {
      this.error = (error as Error).message;
    }
  }

  equals(data: ImageData): boolean {
    const { width, height } = this.pixels ?? {};
    if ('rgba' in data && (data.width !== width || data.height !== height)) return false;

    return this.#bytes?.equals(bytesOf(data)) ?? false;
  }
}

function checkPixels(pixels: Pixels): void {
  checkSize(pixels);

  const { width, height, rgba } = pixels;
  const needed = 4 * width * height;
  if (rgba.length !== needed)
    throw new Error(`${width}x${height} pixels take ${needed} bytes, but rgba has ${rgba.length}.`);
}

function bytesOf(data: ImageData): Buffer {
  const { buffer, byteOffset, length } = 'rgba' in data ? data.rgba : data;
  return Buffer.from(buffer, byteOffset, length);
}
