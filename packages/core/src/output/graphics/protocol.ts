import { type Rect, rect, type Size } from '../../screen/geometry.ts';
import { type DrawnImage, type Pixels, scalePixels } from '../../screen/pixels.ts';

/** A rectangle of the screen in which nothing covers an image. */
export interface Patch {
  readonly image: DrawnImage;
  readonly area: Rect;
}

/** A way to send pixels to a terminal. */
export interface Protocol {
  /**
   * Whether pixels become part of the cells, so that they stay until text is written over them.
   * `show` then gets only the patches that are new. Otherwise it gets all that there are.
   */
  readonly paintsCells: boolean;

  show(patches: readonly Patch[]): void;
  /** Takes every image off the screen, before its cells are erased. */
  hide(): void;
  /** Also frees what the terminal keeps for us. */
  close(): void;
}

/** The image, scaled to the pixels of its cells. */
export function rasterize({ pixels, fit, area }: DrawnImage, cell: Size): Pixels {
  const whole = rect(0, 0, area.width * cell.width, area.height * cell.height);
  return scalePixels(pixels, fit, whole, whole);
}

/** Whether two images have the same raster, wherever they are. */
export function looksSame(a: DrawnImage, b: DrawnImage): boolean {
  const isSameSize = a.area.width === b.area.width && a.area.height === b.area.height;
  return a.pixels === b.pixels && a.fit === b.fit && isSameSize;
}

/** The part of an image's raster that a patch shows. */
export function pixelsOf({ image, area }: Patch, { width, height }: Size): Rect {
  const x = area.x - image.area.x;
  const y = area.y - image.area.y;
  return rect(x * width, y * height, area.width * width, area.height * height);
}
