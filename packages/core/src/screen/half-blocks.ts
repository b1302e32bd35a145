import { ARMS_SHIFT, ATTRIBUTES, BG, IMAGE } from './cell.ts';
import { blend, grayOf, rgbOf, TRANSPARENT } from './color.ts';
import { contains, type Rect, rect } from './geometry.ts';
import { type Pen, pen } from './pen.ts';
import { type ImageFit, type Pixels, scalePixels } from './pixels.ts';
import type { Surface } from './surface.ts';

const SPACE = 0x20;
/** By which halves are inked: neither, the upper, the lower, both. */
const BLOCKS = ' ▀▄█';
const [UPPER, LOWER] = [BLOCKS.charCodeAt(1), BLOCKS.charCodeAt(2)];

/** Bayer's thresholds, in sixteenths, by which shades become a pattern of ink and paper. */
const THRESHOLDS = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** An image of up to this many cells is scaled whole, so that scrolling it scales nothing. */
const MAX_WHOLE_CELLS = 250_000;

interface Samples {
  readonly key: string;
  /** The part of the image that was scaled, in half cells. */
  readonly window: Rect;
  readonly rgba: Pixels['rgba'];
}

let lastSamples: WeakMap<Pixels, Samples> | undefined;

/**
 * Draws an image with two pixels to a cell, and marks the cells as its own. Whatever is drawn over
 * a cell takes its mark away, so the marks that are left say where a terminal may show real pixels.
 */
export function drawHalfBlocks(
  surface: Surface,
  pixels: Pixels,
  fit: ImageFit,
  area: Rect,
  clip: Rect,
  ink: Pen,
): void {
  const { cells, palette, display } = surface;
  surface.cover(clip, ink.bg);

  const background = cells[surface.index(clip.x, clip.y) + BG]!;
  const number = palette.isGray
    ? 0
    : (surface.numberImage?.({ pixels, fit, area, background }) ?? 0);
  const { window, rgba } = samplesOf(pixels, fit, area, clip);

  function colorAt(x: number, y: number): number {
    const at = ((y - window.y) * window.width + x - window.x) * 4;
    const rgb = (rgba[at]! << 16) | (rgba[at + 1]! << 8) | rgba[at + 2]!;
    const color = rgba[at + 3] === 0 ? TRANSPARENT : (rgba[at + 3]! << 24) | rgb;
    return palette.isGray ? grayOf(color) : color;
  }

  /** Without colours, ink goes where a pixel is far from the terminal's background. */
  function isInked(color: number, x: number, y: number): boolean {
    const { defaultBg } = palette;
    const distance = Math.abs(lightness(rgbOf(color, defaultBg)) - lightness(defaultBg));
    return distance * 16 > THRESHOLDS[(y % 4) * 4 + (x % 4)]! + 0.5;
  }

  for (let row = clip.y; row < clip.y + clip.height; row++) {
    for (let column = clip.x; column < clip.x + clip.width; column++) {
      const index = surface.index(column, row);
      const x = column - area.x;
      const y = 2 * (row - area.y);
      const under = cells[index + BG]!;
      const upper = blend(colorAt(x, y), under, palette.defaultBg);
      const lower = blend(colorAt(x, y + 1), under, palette.defaultBg);

      if (display.colors === 0) {
        const halves = Number(isInked(upper, x, y)) + 2 * Number(isInked(lower, x, y + 1));
        surface.put(index, BLOCKS.charCodeAt(halves), pen(ink.fg, under), 0);
      } else if (display.charset === 'ascii' || (upper === under && lower === under)) {
        surface.put(index, SPACE, pen(ink.fg, upper), 0);
      } else if (upper === under) {
        // The terminal's default background cannot be a foreground.
        surface.put(index, LOWER, pen(lower, under), 0);
      } else {
        surface.put(index, UPPER, pen(upper, lower), 0);
      }
      cells[index + ATTRIBUTES] = IMAGE | (number << ARMS_SHIFT);
    }
  }
}

function samplesOf(pixels: Pixels, fit: ImageFit, area: Rect, clip: Rect): Samples {
  const key = `${fit} ${area.width}x${area.height}`;
  const whole = rect(0, 0, area.width, 2 * area.height);
  const needed = rect(clip.x - area.x, 2 * (clip.y - area.y), clip.width, 2 * clip.height);

  lastSamples ??= new WeakMap();
  const last = lastSamples.get(pixels);
  if (last?.key === key && contains(last.window, needed)) return last;

  const window = area.width * area.height <= MAX_WHOLE_CELLS ? whole : needed;
  const samples = { key, window, rgba: scalePixels(pixels, fit, whole, window).rgba };
  lastSamples.set(pixels, samples);
  return samples;
}

/** From 0 to 1. */
function lightness(rgb: number): number {
  return (0.3 * (rgb >> 16) + 0.59 * ((rgb >> 8) & 255) + 0.11 * (rgb & 255)) / 255;
}
