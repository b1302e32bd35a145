import { DEFAULT, isRgb, paletteRgb } from '../screen/color.ts';

const FOREGROUND = 30;
const BACKGROUND = 40;

/** The SGR parameters for a packed colour on a terminal with so many colours. */
export function colorParameters(color: number, isBackground: boolean, colors: number): string {
  const base = isBackground ? BACKGROUND : FOREGROUND;
  if (color === DEFAULT) return `${base + 9}`;
  if (isRgb(color) && colors > 256) return `${base + 8};2;${channels(color).join(';')}`;

  let index = color - 1;
  if (colors >= 256 && isRgb(color)) index = nearestOf256(color);
  else if (colors < 256 && (isRgb(color) || index > 15)) {
    index = nearestOf16(isRgb(color) ? color : paletteRgb(index));
  }

  if (index > 15) return `${base + 8};5;${index}`;
  return `${index < 8 ? base + index : base + 52 + index}`;
}

function channels(rgb: number): [number, number, number] {
  return [(rgb >> 16) & 255, (rgb >> 8) & 255, rgb & 255];
}

/** From the cube and the greys, which unlike the first sixteen are the same in every terminal. */
function nearestOf256(rgb: number): number {
  const [red, green, blue] = channels(rgb);
  const level = (value: number): number =>
    value < 48 ? 0 : Math.max(1, Math.round((value - 55) / 40));
  const cube = 16 + 36 * level(red) + 6 * level(green) + level(blue);
  const grey = 232 + Math.max(0, Math.min(23, Math.round(((red + green + blue) / 3 - 8) / 10)));

  const distance = (index: number): number => {
    const [r, g, b] = channels(paletteRgb(index));
    return (r - red) ** 2 + (g - green) ** 2 + (b - blue) ** 2;
  };
  return distance(grey) < distance(cube) ? grey : cube;
}

/** By hue, since by distance every soft colour is nearest to a grey. */
function nearestOf16(rgb: number): number {
  const values = channels(rgb);
  const high = Math.max(...values);
  const low = Math.min(...values);
  if (high - low < 48) return high < 64 ? 0 : high < 176 ? 8 : high < 236 ? 7 : 15;

  // The low three bits of a colour's number are red, green and blue.
  const hue = values.reduce(
    (bits, value, bit) => (value > (high + low) / 2 ? bits | (1 << bit) : bits),
    0,
  );
  return high > 230 ? hue + 8 : hue;
}
