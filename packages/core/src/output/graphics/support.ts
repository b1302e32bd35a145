import type { Size } from '../../screen/geometry.ts';
import type { GraphicsReport } from '../../screen/graphics-report.ts';
import type { ByteWriter } from '../byte-writer.ts';
import * as escapes from '../escapes.ts';

/** The most that xterm shows of one sixel image, and reports of its window, each way in pixels. */
export const MAX_SIXEL_SIDE = 1000;
export const SIXEL_BAND = 6;

const MAX_SIXEL_COLORS = 256;
/** Short of that limit by enough that the cursor neither wraps nor scrolls. */
const PROBE_SIDE = 900;
const MAX_CELL_SIDE = 256;
/** kitty's protocol scales an image to its cells, so there a guess costs only sharpness. */
const USUAL_CELL: Size = { width: 10, height: 20 };

/** Asks a terminal how it shows pixels, and keeps the answers. */
export class GraphicsSupport {
  colors: number = MAX_SIXEL_COLORS;

  readonly #out: ByteWriter;
  readonly #screenSize: () => Size;
  #kitty = false;
  #sixel = false;
  #cell: Size | undefined;
  #toldCell = false;
  #probedArea: Size | undefined;

  constructor(out: ByteWriter, screenSize: () => Size) {
    this.#out = out;
    this.#screenSize = screenSize;
  }

  /** Sixel needs the true size of a cell, or the image would spill over its neighbours. */
  get protocol(): 'kitty' | 'sixel' | undefined {
    if (this.#kitty) return 'kitty';
    return this.#sixel && this.#cell ? 'sixel' : undefined;
  }

  /** In pixels. */
  get cell(): Size {
    return this.#cell ?? USUAL_CELL;
  }

  /** Asks for what is not known, and for the sizes, which change with the font. */
  ask(): void {
    this.#out.text(escapes.QUERY_PIXEL_SIZES);
    if (this.#sixel) this.#out.text(escapes.QUERY_SIXEL);
    else if (!this.#kitty) this.#out.text(escapes.QUERY_GRAPHICS);
  }

  hear(report: GraphicsReport): void {
    switch (report.about) {
      case 'kitty':
        this.#kitty = true;
        break;
      case 'sixel':
        if (this.#kitty || this.#sixel) break;
        this.#sixel = true;
        this.ask();
        break;
      case 'colors':
        this.colors = Math.max(2, Math.min(report.count, MAX_SIXEL_COLORS));
        break;
      case 'cell':
        this.#toldCell = this.#setCell(report.width, report.height);
        break;
      case 'window':
        if (!this.#toldCell) this.#divide(report);
        break;
      case 'sixelArea':
        if (!this.#toldCell) this.#measure(report);
        break;
      case 'cursor':
        this.#readProbe(report);
    }
  }

  #divide({ width, height }: Size): void {
    const screen = this.#screenSize();
    this.#setCell(Math.floor(width / screen.width), Math.floor(height / screen.height));
  }

  /**
   * As Debian sets it up, xterm tells only the area for sixel, which is its window up to a limit.
   * Past that limit, we draw an invisible image and ask how far it has moved the cursor.
   */
  #measure(area: Size): void {
    const isCut = (side: keyof Size): boolean => area[side] >= MAX_SIXEL_SIDE;
    if (!isCut('width') && !isCut('height')) {
      this.#divide(area);
      return;
    }

    const width = isCut('width') ? PROBE_SIDE : 1;
    const height = isCut('height') ? PROBE_SIDE : SIXEL_BAND;
    const image = escapes.sixel(
      { width, height },
      `${'-'.repeat(height / SIXEL_BAND - 1)}!${width}?`,
    );
    const { on, off } = escapes.SIXEL_CURSOR_RIGHT;
    this.#out.text(escapes.keepingCursor(escapes.HOME + on + image + escapes.QUERY_CELL + off));
    this.#probedArea = area;
  }

  /** The cursor is in the last row of the image, and in the column after it. */
  #readProbe({ width: column, height: row }: Size): void {
    const area = this.#probedArea;
    if (!area) return;

    const lengthOf = (side: keyof Size, cells: number): number =>
      area[side] < MAX_SIXEL_SIDE
        ? Math.floor(area[side] / this.#screenSize()[side])
        : Math.ceil(PROBE_SIDE / cells);
    this.#setCell(lengthOf('width', column - 1), lengthOf('height', row));
  }

  #setCell(width: number, height: number): boolean {
    const isReal = Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_CELL_SIDE;
    if (isReal) this.#cell = { width, height };
    return isReal;
  }
}
