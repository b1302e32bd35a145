import type { Size } from '@mullion/core';

/** What a file says of itself, and the way to its pixels. Reading this much decodes nothing. */
export interface ImageFile extends Size {
  /** Its EXIF data, from the TIFF header on. */
  readonly exif: Buffer | undefined;
  decode(): Uint8Array;
}

export interface ImageFormat {
  readonly name: string;
  /** The bytes that a file starts with, as Latin-1. */
  readonly signature: string;
  read(bytes: Buffer): ImageFile;
}

export const CUT_SHORT = 'it is cut short';
