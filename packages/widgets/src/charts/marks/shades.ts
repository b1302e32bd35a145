import { type Color, themes, type View } from '@mullion/core';
import { blender, channelsOf, type Gradient, toHex } from './colors.ts';

/** Gives the look of a cell at each place from 0 to 1. */
export type Shader = (place: number) => { text: string; fg: Color };

const TEXTURES = { unicode: '·░▒▓█', basic: '·░▒▓█', ascii: '.:-=+*#%@' };

/** The lowest value is this opaque, so that it is told from one that is missing. */
const FAINTEST = 0.1;
/** More than the eye tells apart, and few enough to mix once for a frame. */
const STEPS = 64;

/** Shades in colour where there are colours enough, and otherwise in texture. */
export function shader(gradient: Gradient, view: View): Shader {
  const { colors, charset } = view.display;
  // A terminal's own colours cannot be mixed, so a role that has one borrows the dark theme's.
  const stops = [gradient]
    .flat()
    .map((color) => channelsOf(color, view.theme) ?? channelsOf(color, themes.dark));

  if (colors < 256 || charset === 'ascii' || !stops.every((stop) => stop !== undefined)) {
    const texture = TEXTURES[charset];
    const blend = blender(gradient, view);
    return (place) => ({
      text: texture[Math.round(place * (texture.length - 1))]!,
      fg: blend(place),
    });
  }

  if (stops.length === 1) stops.unshift(stops[0]!.with(3, 255 * FAINTEST));
  const blend = blender(stops.map(toHex), view);
  const shades = Array.from({ length: STEPS + 1 }, (_, step) => ({
    text: '█',
    fg: blend(step / STEPS),
  }));
  return (place) => shades[Math.round(place * STEPS)]!;
}
