import { type Color, check, is, type Rule, type Theme, type View } from '@mullion/core';
import { channelsOf, toHex } from './colors.ts';

/** What decides which colours can be told apart. */
export type ColorContext = Pick<View, 'display' | 'theme'>;

const ROLES = 6;
const BRIGHT: readonly Color[] = [
  'brightCyan',
  'brightMagenta',
  'brightGreen',
  'brightYellow',
  'brightBlue',
  'brightRed',
];

/** Far from the themes' six and from each other, and each a colour of its own among 256. */
const FURTHER = [
  0xff8700, 0x875fff, 0xafd700, 0xd7005f, 0x008787, 0xaf875f, 0xafafff, 0x00af00, 0xff5fff,
  0x005fd7, 0xd75f00, 0x87af87, 0xffafaf, 0x878700, 0x5f87af, 0xaf00af, 0x00ffaf, 0xaf5f5f,
];

/** Each time round, the further colours are this much paler, or darker. It takes true colour. */
const TINTS = [0, 0.4, -0.3];

/** Of each channel, in the cube of a terminal's 256 colours. */
const LEVELS = [0, 95, 135, 175, 215, 255];

const indexRule = is.integer({ min: 0 });

/**
 * The colour that a chart gives its series at an index: the theme's six, and then others, all
 * different. Given the view that it is for, it suits that terminal and that theme.
 *
 * @example drawBar(view, share, { color: seriesColor(index, view) });
 */
export function seriesColor(index: number, view?: ColorContext): Color {
  check('seriesColor: index', index, indexRule);

  const role = `series${(index % ROLES) + 1}` as Color;
  if (index < ROLES) return role;
  if (view && view.display.colors < 256)
    return index % (2 * ROLES) < ROLES ? role : BRIGHT[index % ROLES]!;

  const tints = view?.display.colors === 256 ? 1 : TINTS.length;
  const beyond = index - ROLES - tints * FURTHER.length;
  if (beyond >= 0) return cubeColor(beyond);

  const rgb = FURTHER[(index - ROLES) % FURTHER.length]!;
  const tint = TINTS[Math.floor((index - ROLES) / FURTHER.length)]!;
  const onLight = view && (channelsOf('background', view.theme)?.[1] ?? 0) > 127;

  return toHex(
    [rgb >> 16, (rgb >> 8) & 255, rgb & 255].map((channel) => {
      const tinted = channel + tint * (tint > 0 ? 255 - channel : channel);
      return onLight ? tinted * 0.72 : tinted;
    }),
  );
}

/** Those of the 256 colours that are not yet used, and that show on dark and on light. */
let cube: number[][] | undefined;

/** It strides through the cube, so that neighbours differ. Each time round is a shade off the last. */
function cubeColor(index: number): Color {
  cube ??= Array.from({ length: 216 }, (_, n) => (n * 89) % 216)
    .map((n) => [Math.floor(n / 36), Math.floor(n / 6) % 6, n % 6].map((step) => LEVELS[step]!))
    .filter(([red = 0, green = 0, blue = 0]) => {
      const lightness = 0.3 * red + 0.59 * green + 0.11 * blue;
      return (
        lightness > 86 && lightness < 215 && !FURTHER.includes((red << 16) | (green << 8) | blue)
      );
    });

  const round = Math.floor(index / cube.length);
  return toHex(cube[index % cube.length]!.map((level, n) => level ^ ((round >> (4 * n)) & 15)));
}

/** What says which colour a series has. */
export interface SeriesColorOptions {
  /** @defaultValue the theme's `series1` to `series6` in turn, and then others */
  color?: Color | null | undefined;
  /**
   * Chooses among those in place of its position, so that it keeps its colour when the series come
   * in another order. A number is an index for `seriesColor`. Any text will do too, such as its label.
   */
  colorKey?: number | string | null | undefined;
}

export const colorFields: Readonly<Record<keyof SeriesColorOptions, Rule>> = {
  color: is.color,
  colorKey: is.either(indexRule, is.string),
};

/** The colour of each series. One that has none of its own gets one that no other has. */
export function colorsOf(series: readonly SeriesColorOptions[], view?: ColorContext): Color[] {
  if (series.every(({ color, colorKey }) => color == null && colorKey == null))
    return series.map((_, index) => seriesColor(index, view));

  const plain = (color: Color): Color => view?.theme[color as keyof Theme] ?? color;
  const colors = series.map(({ color }) => color ?? undefined);
  const taken = new Set(colors.flatMap((color) => (color === undefined ? [] : plain(color))));
  const size = ROLES * Math.ceil(series.length / ROLES);

  const claim = (index: number, place: number): boolean => {
    const color = seriesColor(place, view);
    if (taken.has(plain(color))) return false;

    taken.add(plain(color));
    colors[index] = color;
    return true;
  };

  const wishes = series
    .flatMap(({ color, colorKey }, index) => {
      const key = colorKey ?? index;
      const place = typeof key === 'string' ? hashOf(key) % size : key;
      return color == null ? [{ index, place, key: String(key) }] : [];
    })
    .sort((a, b) => a.place - b.place || Number(a.key > b.key) - Number(a.key < b.key));

  // A terminal with 16 colours runs out, and then a series has the one that it asked for.
  let free = 0;
  for (const { index, place } of wishes.filter(({ index, place }) => !claim(index, place))) {
    while (free < 2 * size && !claim(index, free)) free++;
    colors[index] ??= seriesColor(place, view);
  }
  return colors as Color[];
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
