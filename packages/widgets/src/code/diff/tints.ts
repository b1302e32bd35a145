import { type Color, type Style, themes, type View } from '@mullion/core';
import { channelsOf, toHex } from '../../charts/marks/colors.ts';

/** How a changed line looks, and the changed words in it. */
interface Tints {
  readonly line: Color;
  readonly word: Style;
}

/** Translucent, so that they suit any background. With 16 colours or none, there are no tints. */
export function tintsOf(role: 'success' | 'danger', { display, theme }: View): Tints | undefined {
  if (display.colors < 256) return undefined;

  // A terminal keeps its palette to itself, so a colour of the palette has a stand-in.
  const channels = (channelsOf(role, theme) ?? channelsOf(role, themes.dark)!).slice(0, 3);
  const isExact = display.colors > 256;
  const hue = isExact ? channels : saturated(channels);
  return {
    line: toHex([...hue, isExact ? 0x20 : 0x38]),
    word: { fg: null, bg: toHex([...hue, 0x48]) },
  };
}

/** Among 256 colours, the nearest to a soft tint is a grey. */
function saturated(channels: readonly number[]): number[] {
  const [low, high] = [Math.min(...channels), Math.max(...channels)];
  return channels.map((each) => (high > low ? 255 * ((each - low) / (high - low)) ** 3 : each));
}
