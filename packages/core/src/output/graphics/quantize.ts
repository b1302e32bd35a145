import type { Pixels } from '../../screen/pixels.ts';

/** An image of few colours. */
export interface IndexedPixels {
  readonly width: number;
  /** Red, green and blue for each. */
  readonly palette: readonly (readonly number[])[];
  /** An index into the palette for each pixel, or `CLEAR`. */
  readonly indexes: Int16Array;
}

export const CLEAR = -1;

/** Colours that agree in the top five bits of each channel are counted together. */
const BINS = 1 << 15;
const CHANNELS = [0, 1, 2];

interface Bin {
  count: number;
  readonly sums: number[];
}

/** Some bins, and the channel along which their colours differ most. */
interface Group {
  readonly bins: Bin[];
  readonly mean: number[];
  readonly channel: number;
  readonly error: number;
}

const binOf = (red: number, green: number, blue: number): number =>
  ((red >> 3) << 10) | ((green >> 3) << 5) | (blue >> 3);

/**
 * Reduces an image to so many colours, with Floyd and Steinberg's dithering. Translucent pixels are
 * mixed with `background`, which is 0xRRGGBB. It changes the pixels as it goes.
 */
export function quantize(pixels: Pixels, colors: number, background: number): IndexedPixels {
  const { width, rgba } = pixels;
  flatten(rgba, background);

  const palette = choosePalette(rgba, colors);
  const nearest = new Int16Array(BINS).fill(CLEAR);
  const indexes = new Int16Array(rgba.length / 4).fill(CLEAR);
  const below = 4 * width;

  for (let at = 0; at < rgba.length; at += 4) {
    if (rgba[at + 3] === 0) continue;

    const bin = binOf(rgba[at]!, rgba[at + 1]!, rgba[at + 2]!);
    if (nearest[bin] === CLEAR) nearest[bin] = findNearest(palette, rgba.subarray(at, at + 3));
    indexes[at / 4] = nearest[bin]!;

    const color = palette[nearest[bin]!]!;
    const x = at % below;
    for (let channel = 0; channel < 3; channel++) {
      const here = at + channel;
      const error = (rgba[here]! - color[channel]!) / 16;
      if (error === 0) continue;

      if (x + 4 < below) rgba[here + 4]! += 7 * error;
      if (here + below >= rgba.length) continue;

      if (x > 0) rgba[here + below - 4]! += 3 * error;
      rgba[here + below]! += 5 * error;
      if (x + 4 < below) rgba[here + below + 4]! += error;
    }
  }
  return { width, palette, indexes };
}

function flatten(rgba: Pixels['rgba'], background: number): void {
  for (let at = 0; at < rgba.length; at += 4) {
    const alpha = rgba[at + 3]! / 255;
    if (alpha === 0 || alpha === 1) continue;

    for (let channel = 0; channel < 3; channel++) {
      const under = (background >> (16 - 8 * channel)) & 255;
      rgba[at + channel] = alpha * rgba[at + channel]! + (1 - alpha) * under;
    }
  }
}

/** Splits the group whose colours differ most, until there are enough. */
function choosePalette(rgba: Pixels['rgba'], colors: number): number[][] {
  const bins = new Array<Bin | undefined>(BINS);
  for (let at = 0; at < rgba.length; at += 4) {
    if (rgba[at + 3] === 0) continue;

    const index = binOf(rgba[at]!, rgba[at + 1]!, rgba[at + 2]!);
    bins[index] ??= { count: 0, sums: [0, 0, 0] };
    bins[index].count++;
    for (let channel = 0; channel < 3; channel++) bins[index].sums[channel]! += rgba[at + channel]!;
  }

  const groups = [groupOf(bins.filter((bin) => bin !== undefined))];
  while (groups.length < colors) {
    const worst = groups.reduce((a, b) => (b.error > a.error ? b : a));
    const { channel, mean } = worst;
    const isLow = ({ sums, count }: Bin): boolean => sums[channel]! / count < mean[channel]!;
    const halves = [worst.bins.filter(isLow), worst.bins.filter((bin) => !isLow(bin))];
    if (halves.some((half) => half.length === 0)) break;

    groups.splice(groups.indexOf(worst), 1, ...halves.map(groupOf));
  }
  return groups.map(({ mean }) => mean.map(Math.round));
}

function groupOf(bins: Bin[]): Group {
  const sum = (valueFor: (bin: Bin) => number): number =>
    bins.reduce((total, bin) => total + valueFor(bin), 0);

  const pixels = sum(({ count }) => count) || 1;
  const mean = CHANNELS.map((channel) => sum(({ sums }) => sums[channel]!) / pixels);
  const errors = CHANNELS.map((channel) =>
    sum(({ sums, count }) => count * (sums[channel]! / count - mean[channel]!) ** 2),
  );
  const error = Math.max(...errors);
  return { bins, mean, channel: errors.indexOf(error), error };
}

function findNearest(palette: readonly number[][], color: Pixels['rgba']): number {
  let nearest = 0;
  let least = Infinity;

  for (let index = 0; index < palette.length; index++) {
    const entry = palette[index]!;
    const distance =
      (entry[0]! - color[0]!) ** 2 + (entry[1]! - color[1]!) ** 2 + (entry[2]! - color[2]!) ** 2;
    if (distance >= least) continue;

    nearest = index;
    least = distance;
  }
  return nearest;
}
