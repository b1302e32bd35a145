import { rgbOf } from '../../screen/color.ts';
import { type Rect, rect } from '../../screen/geometry.ts';
import type { DrawnImage, Pixels } from '../../screen/pixels.ts';
import type { Surface } from '../../screen/surface.ts';
import type { ByteWriter } from '../byte-writer.ts';
import { keepingCursor } from '../escapes.ts';
import type { TerminalCursor } from '../terminal-cursor.ts';
import { looksSame, type Patch, type Protocol, pixelsOf, rasterize } from './protocol.ts';
import { type IndexedPixels, quantize } from './quantize.ts';
import { encodeSixel } from './sixel.ts';
import { type GraphicsSupport, MAX_SIXEL_SIDE } from './support.ts';

interface Raster {
  readonly image: DrawnImage;
  readonly background: number;
  readonly indexed: IndexedPixels;
}

/** Sixel paints pixels into the cells, and the terminal keeps nothing else. */
export class SixelProtocol implements Protocol {
  readonly paintsCells = true;

  readonly #out: ByteWriter;
  readonly #cursor: TerminalCursor;
  readonly #support: GraphicsSupport;
  readonly #surface: Surface;
  readonly #rasters = new WeakMap<Pixels, Raster>();

  constructor(out: ByteWriter, cursor: TerminalCursor, support: GraphicsSupport, surface: Surface) {
    this.#out = out;
    this.#cursor = cursor;
    this.#support = support;
    this.#surface = surface;
  }

  show(patches: readonly Patch[]): void {
    for (const { image, area } of patches) {
      for (const tile of this.#tilesOf(area)) this.#draw({ image, area: tile });
    }
  }

  hide(): void {}

  close(): void {}

  *#tilesOf(area: Rect): Iterable<Rect> {
    const { cell } = this.#support;
    const columns = Math.floor(MAX_SIXEL_SIDE / cell.width);
    const rows = Math.floor(MAX_SIXEL_SIDE / cell.height);
    const right = area.x + area.width;
    const bottom = area.y + area.height;

    for (let y = area.y; y < bottom; y += rows) {
      for (let x = area.x; x < right; x += columns)
        yield rect(x, y, Math.min(columns, right - x), Math.min(rows, bottom - y));
    }
  }

  #draw(patch: Patch): void {
    const image = encodeSixel(this.#indexed(patch.image), pixelsOf(patch, this.#support.cell));

    // Terminals do not agree on where an image leaves the cursor.
    this.#cursor.moveTo(patch.area.x, patch.area.y);
    this.#out.text(keepingCursor(image));
  }

  #indexed(image: DrawnImage): IndexedPixels {
    const background = rgbOf(image.background, this.#surface.palette.defaultBg);
    const last = this.#rasters.get(image.pixels);
    if (last?.background === background && looksSame(last.image, image)) return last.indexed;

    const { cell, colors } = this.#support;
    const indexed = quantize(rasterize(image, cell), colors, background);
    this.#rasters.set(image.pixels, { image, background, indexed });
    return indexed;
  }
}
