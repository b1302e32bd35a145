import * as cell from '../../screen/cell.ts';
import type { Changes } from '../../screen/changes.ts';
import { DEFAULT } from '../../screen/color.ts';
import { intersect, type Rect, rect, type Size, sameRect } from '../../screen/geometry.ts';
import type { GraphicsReport } from '../../screen/graphics-report.ts';
import type { Grid } from '../../screen/grid.ts';
import type { DrawnImage } from '../../screen/pixels.ts';
import { type Surface, shaded } from '../../screen/surface.ts';
import type { ByteWriter } from '../byte-writer.ts';
import { type Renderer, SPOILED } from '../renderer.ts';
import { findRects } from './find-rects.ts';
import { KittyProtocol } from './kitty-protocol.ts';
import { looksSame, type Patch, type Protocol } from './protocol.ts';
import { SixelProtocol } from './sixel-protocol.ts';
import { GraphicsSupport } from './support.ts';

/** A cell has eight bits for the number of its image. */
const MAX_IMAGES = 255;
/** An image that would be scaled to more than this stays in half blocks. kitty refuses a longer side. */
const MAX_RASTER_PIXELS = 16_000_000;
const MAX_RASTER_SIDE = 10_000;

/** A space that the renderer does not take for a blank, and so never erases or writes again in passing. */
const UNDER_PIXELS = 0x20 | cell.RESERVED;

/**
 * Shows real pixels in the cells that still have an image's mark after painting. The screen keeps its
 * half blocks, and the terminal is sent spaces in their place.
 */
export class Graphics {
  readonly #out: ByteWriter;
  readonly #renderer: Renderer;
  readonly #screen: Grid;
  readonly #surface: Surface;
  readonly #support: GraphicsSupport;
  /** By the number that their cells are marked with. */
  readonly #images = new Map<number, DrawnImage>();
  #protocol: Protocol | undefined;

  constructor(
    out: ByteWriter,
    renderer: Renderer,
    screen: Grid,
    surface: Surface,
    size: () => Size,
  ) {
    this.#out = out;
    this.#renderer = renderer;
    this.#screen = screen;
    this.#surface = surface;
    this.#support = new GraphicsSupport(out, size);
    this.#support.ask();
  }

  /** The number to mark an image's cells with, or 0 if it stays in half blocks. */
  number(image: DrawnImage): number {
    const width = image.area.width * this.#support.cell.width;
    const height = image.area.height * this.#support.cell.height;
    const fits = width * height <= MAX_RASTER_PIXELS && Math.max(width, height) <= MAX_RASTER_SIDE;
    if (!this.#protocol || !fits) return 0;

    for (const [number, other] of this.#images) {
      const isSamePlace = sameRect(other.area, image.area) && other.background === image.background;
      if (isSamePlace && looksSame(other, image)) return number;
    }

    let number = 1;
    while (this.#images.has(number)) number++;
    if (number > MAX_IMAGES) return 0;

    this.#images.set(number, image);
    return number;
  }

  /** Takes a reply, and returns whether the images must be drawn again. */
  hear(report: GraphicsReport): boolean {
    const support = this.#support;
    const settings = (): string => JSON.stringify([support.protocol, support.cell, support.colors]);
    const before = settings();
    support.hear(report);
    if (settings() === before || !support.protocol) return false;

    const { cursor } = this.#renderer;
    this.#protocol?.close();
    this.#protocol =
      support.protocol === 'kitty'
        ? new KittyProtocol(this.#out, cursor, support.cell)
        : new SixelProtocol(this.#out, cursor, support, this.#surface);

    // No cell may pass for one that has its pixels already.
    const shown = this.#renderer.shown.cells;
    for (let index = 0; index < shown.length; index += cell.WORDS)
      if (shown[index] === UNDER_PIXELS) shown[index] = SPOILED;
    return true;
  }

  resized(): void {
    this.#support.ask();
  }

  hide(): void {
    this.#protocol?.hide();
  }

  close(): void {
    this.#protocol?.close();
  }

  /** Writes the changes, as the renderer does, and then the pixels. Without `asPixels`, half blocks show. */
  render(changes: Changes, asPixels: boolean): void {
    const patches = this.#findPatches();
    for (const { area } of patches) this.#include(area, changes);

    const shown = asPixels ? this.#withinReach(patches) : [];
    const halfBlocks = shown.map(({ area }) => this.#read(area));
    for (const patch of shown) this.#clear(patch);
    const sent = this.#protocol?.paintsCells
      ? shown.flatMap((each) => this.#spoilNew(each))
      : shown;

    this.#renderer.render(changes);
    for (const [index, { area }] of shown.entries()) this.#write(area, halfBlocks[index]!);
    this.#protocol?.show(sent);
  }

  /** It also forgets the images of which nothing is left. */
  #findPatches(): Patch[] {
    const screen = this.#screen;
    const whole = rect(0, 0, screen.width, screen.height);

    return [...this.#images].flatMap(([number, image]) => {
      const mark = cell.IMAGE | (number << cell.ARMS_SHIFT);
      const isMarked = (x: number, y: number): boolean =>
        (screen.cells[screen.index(x, y) + cell.ATTRIBUTES]! & ~cell.SHADED) === mark;

      const areas = findRects(intersect(image.area, whole), isMarked);
      if (areas.length === 0) this.#images.delete(number);
      return areas.map((area) => ({ image, area }));
    });
  }

  /** Has the renderer look at an area, and keeps it from scrolling those rows. */
  #include({ x, y, width, height }: Rect, changes: Changes): void {
    for (let row = y; row < y + height; row++) changes.add(row, x, x + width);

    const apart = changes.blocks.filter(
      (each) => each.y >= y + height || each.y + each.height <= y,
    );
    changes.blocks.splice(0, Infinity, ...apart);
  }

  /** A sixel image on the terminal's last row would scroll the screen, so that row keeps half blocks. */
  #withinReach(patches: Patch[]): Patch[] {
    if (!this.#protocol?.paintsCells) return patches;

    const reach = rect(0, 0, this.#screen.width, this.#screen.height - 1);
    return patches
      .map(({ image, area }) => ({ image, area: intersect(area, reach) }))
      .filter(({ area }) => area.height > 0);
  }

  #clear({ image: { background }, area }: Patch): void {
    const screen = this.#screen;
    const { cells } = screen;

    for (let y = area.y; y < area.y + area.height; y++) {
      const end = screen.index(area.x + area.width, y);

      for (let index = screen.index(area.x, y); index < end; index += cell.WORDS) {
        const isShaded = cells[index + cell.ATTRIBUTES]! & cell.SHADED;
        cells[index + cell.GLYPH] = UNDER_PIXELS;
        cells[index + cell.FG] = DEFAULT;
        cells[index + cell.BG] = isShaded ? shaded(background) : background;
        cells[index + cell.ATTRIBUTES]! &= ~cell.SHADED;
      }
    }
  }

  /** The parts of a patch that the terminal lacks. Their cells are written again, to erase old pixels. */
  #spoilNew({ image, area }: Patch): Patch[] {
    const screen = this.#screen;
    const shown = this.#renderer.shown.cells;

    const areas = findRects(area, (x, y) => {
      const index = screen.index(x, y);
      const has = (word: number): boolean => shown[index + word] === screen.cells[index + word];
      if (has(cell.GLYPH) && has(cell.BG) && has(cell.ATTRIBUTES)) return false;

      shown[index + cell.GLYPH] = SPOILED;
      return true;
    });
    return areas.map((each) => ({ image, area: each }));
  }

  #read({ x, y, width, height }: Rect): Int32Array[] {
    const screen = this.#screen;
    return Array.from({ length: height }, (_, row) =>
      screen.cells.slice(screen.index(x, y + row), screen.index(x + width, y + row)),
    );
  }

  #write({ x, y }: Rect, rows: readonly Int32Array[]): void {
    const screen = this.#screen;
    for (const [row, cells] of rows.entries()) screen.cells.set(cells, screen.index(x, y + row));
  }
}
