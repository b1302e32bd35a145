import { COLOR_NAMES, type PlainColor } from '../text/style.ts';

// A packed colour is a 32-bit integer:
//
//   0x00000000            the terminal's default
//   0x00000001 to 0x100   a palette entry, plus one
//   0x00000101            transparent
//   0xAARRGGBB            red, green and blue, with an alpha of 1 to 255
export const DEFAULT = 0;
export const TRANSPARENT = 0x101;
const OPAQUE = 0xff << 24;

// xterm's. A terminal's own sixteen are unknown, so these stand in where arithmetic is needed.
const NAMED_RGB = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f,
  0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

export function packColor(color: PlainColor): number {
  if (typeof color === 'number') return color + 1;
  if (color === 'default') return DEFAULT;
  if (color === 'transparent') return TRANSPARENT;
  if (color === 'gray') return packColor('brightBlack');
  if (!color.startsWith('#')) return (COLOR_NAMES as readonly string[]).indexOf(color) + 1;

  const digits = color.length <= 5 ? color.slice(1).replace(/./g, '$&$&') : color.slice(1);
  const alpha = Number.parseInt(digits.slice(6) || 'ff', 16);
  return alpha === 0 ? TRANSPARENT : (alpha << 24) | Number.parseInt(digits.slice(0, 6), 16);
}

/** An opaque packed colour as users write it. */
export function unpackColor(color: number): PlainColor {
  if (color === DEFAULT) return 'default';
  if (isRgb(color)) return `#${(color & 0xffffff).toString(16).padStart(6, '0')}`;
  return COLOR_NAMES[color - 1] ?? color - 1;
}

export function isRgb(color: number): boolean {
  return color >> 24 !== 0;
}

export function isOpaque(color: number): boolean {
  return color >> 24 === -1 || (color >= 0 && color < TRANSPARENT);
}

/** 0xRRGGBB of a palette entry: sixteen names, a cube of six levels, then a ramp of greys. */
export function paletteRgb(index: number): number {
  if (index < 16) return NAMED_RGB[index]!;
  if (index >= 232) return (8 + (index - 232) * 10) * 0x010101;

  const level = (step: number): number => {
    const position = Math.floor((index - 16) / step) % 6;
    return position === 0 ? 0 : 55 + position * 40;
  };
  return (level(36) << 16) | (level(6) << 8) | level(1);
}

/** 0xRRGGBB of an opaque colour. `defaultRgb` stands for the default. */
export function rgbOf(color: number, defaultRgb: number): number {
  return color === DEFAULT ? defaultRgb : isRgb(color) ? color & 0xffffff : paletteRgb(color - 1);
}

/** The grey of a colour. It lies between its luma and its strongest channel, so that red stays legible. */
export function grayOf(color: number): number {
  if (color === DEFAULT || color === TRANSPARENT) return color;

  const rgb = rgbOf(color, 0);
  const [red, green, blue] = [rgb >> 16, (rgb >> 8) & 255, rgb & 255];
  if (red === green && green === blue) return color;

  const level = Math.round(
    (0.3 * red + 0.59 * green + 0.11 * blue + Math.max(red, green, blue)) / 2,
  );
  return (isRgb(color) ? color & OPAQUE : OPAQUE) | (level * 0x010101);
}

/** What `over` looks like on top of the opaque `under`. `defaultRgb` stands for the default. */
export function blend(over: number, under: number, defaultRgb: number): number {
  if (over === TRANSPARENT) return under;
  if (isOpaque(over)) return over;

  const base = rgbOf(under, defaultRgb);
  const alpha = (over >>> 24) / 255;
  let mixed = OPAQUE;
  for (let shift = 0; shift < 24; shift += 8) {
    const channel = ((over >> shift) & 255) * alpha + ((base >> shift) & 255) * (1 - alpha);
    mixed |= Math.round(channel) << shift;
  }
  return mixed;
}
