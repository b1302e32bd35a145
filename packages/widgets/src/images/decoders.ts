// The libraries that decode images. Each is loaded when its format is first met.
import { createRequire } from 'node:module';
import type { Size } from '@mullion/core';

/** What pngjs needs to know of a file's header and palette. */
export interface PngFormat extends Size {
  readonly depth: number;
  readonly colorType: number;
  /** Channels in a pixel. */
  readonly bpp: number;
  readonly interlace: boolean;
  readonly palette: number[][];
  readonly transColor: number[] | undefined;
}

interface Modules {
  'jpeg-js/lib/decoder'(bytes: Uint8Array, options: object): Size & { data: Uint8Array };
  'pngjs/lib/filter-parse-sync': { process(rows: Buffer, format: PngFormat): Buffer };
  'pngjs/lib/bitmapper': { dataToBitMap(rows: Buffer, format: PngFormat): Buffer | Uint16Array };
  'pngjs/lib/format-normaliser'(samples: Buffer | Uint16Array, format: PngFormat): Buffer;
}

/** A bundler follows only a `require` of a literal name, and still runs the module only when called. */
const BUNDLED: Readonly<Record<keyof Modules, () => unknown>> = {
  'jpeg-js/lib/decoder': () => require('jpeg-js/lib/decoder'),
  'pngjs/lib/filter-parse-sync': () => require('pngjs/lib/filter-parse-sync'),
  'pngjs/lib/bitmapper': () => require('pngjs/lib/bitmapper'),
  'pngjs/lib/format-normaliser': () => require('pngjs/lib/format-normaliser'),
};

/** Node has no `require` in an ES module, so there the bundled way throws, and one is made. */
export function loadDecoder<Name extends keyof Modules>(name: Name): Modules[Name] {
  try {
    return BUNDLED[name]() as Modules[Name];
  } catch {
    const [library, ...folders] = name.split('/');
    const path = folders.join('/');
    return library === 'pngjs'
      ? createRequire(import.meta.url)(`pngjs/${path}`)
      : createRequire(import.meta.url)(`jpeg-js/${path}`);
  }
}
