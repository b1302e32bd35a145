import type { Cell } from '@mullion/core';
import { COLOR_NAMES } from '@mullion/emulator';
import { loadBlessed } from './library.ts';

const MOST_REMEMBERED = 4096;
const remembered = new Map<string, number>();

/** A colour as one of blessed's 256. Its own matching takes each exact entry for one of only eight. */
export function paletteIndex(color: Cell['fg']): number {
  if (typeof color === 'number') return color;
  if (!color.startsWith('#')) return COLOR_NAMES.indexOf(color);

  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  if (!remembered.has(color)) remembered.set(color, nearest(Buffer.from(color.slice(1), 'hex')));
  return remembered.get(color)!;
}

/** The first sixteen are left out, as each terminal has its own. */
function nearest(rgb: Uint8Array): number {
  const distances = loadBlessed()
    .colors.vcolors.slice(COLOR_NAMES.length)
    .map((entry) => Math.hypot(...entry.map((value, channel) => value - rgb[channel]!)));
  return COLOR_NAMES.length + distances.indexOf(Math.min(...distances));
}
