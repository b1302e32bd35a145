import type { Point, Rect } from '@mullion/core';
import { CELL_HEIGHT, CELL_WIDTH } from './metrics.ts';

/** Each quadrant character, at the index whose bits are its upper left, upper right, lower left and lower right. */
const QUADRANTS = ' ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█';

/** The opacity of the shades, which are drawn as a tint of the whole cell. */
export const SHADES: Readonly<Record<string, number>> = { '░': 0.25, '▒': 0.5, '▓': 0.75 };

/** The column and row of each braille dot, in the order of its bit. */
const DOTS = [
  [0, 0],
  [0, 1],
  [0, 2],
  [1, 0],
  [1, 1],
  [1, 2],
  [0, 3],
  [1, 3],
] as const;

function eighths(x: number, y: number, width: number, height: number): Rect {
  const [across, down] = [CELL_WIDTH / 8, CELL_HEIGHT / 8];
  return { x: x * across, y: y * down, width: width * across, height: height * down };
}

/** The rectangles that make a block character, within its cell. */
export function blockRects(char: string): Rect[] | undefined {
  const lower = '▁▂▃▄▅▆▇█'.indexOf(char) + 1;
  const left = '▏▎▍▌▋▊▉'.indexOf(char) + 1;
  const quadrants = QUADRANTS.indexOf(char);

  if (lower > 0) return [eighths(0, 8 - lower, 8, lower)];
  if (left > 0) return [eighths(0, 0, left, 8)];
  if (char === '▔') return [eighths(0, 0, 8, 1)];
  if (char === '▕') return [eighths(7, 0, 1, 8)];
  if (Object.hasOwn(SHADES, char)) return [eighths(0, 0, 8, 8)];
  if (quadrants < 1) return undefined;

  const filled = [0, 1, 2, 3].filter((bit) => quadrants & (1 << bit));
  return filled.map((bit) => eighths((bit & 1) * 4, (bit >> 1) * 4, 4, 4));
}

/** The middles of a braille character's dots, within its cell. */
export function brailleDots(char: string): Point[] | undefined {
  const bits = char.charCodeAt(0) - 0x2800;
  if (bits < 0 || bits > 0xff) return undefined;

  return DOTS.filter((_, bit) => bits & (1 << bit)).map(([column, row]) => ({
    x: ((column + 0.5) * CELL_WIDTH) / 2,
    y: ((row + 0.5) * CELL_HEIGHT) / 4,
  }));
}
