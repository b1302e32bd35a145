import { type Color, check, is, type View } from '@mullion/core';
import { channelsOf, toHex } from './colors.ts';

/** What decides which colours can be told apart. */
export type Medium = Pick<View, 'display' | 'theme'>;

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

/** Each time round, the further colours are this much paler, or darker. */
const TINTS = [0, 0.4, -0.3];

const indexRule = is.integer({ min: 0 });

/**
 * The colour that a chart gives its series at an index: the theme's six, and then others. Given the
 * view that it is for, it suits that terminal and that theme.
 *
 * @example drawBar(view, share, { color: seriesColor(index, view) });
 */
export function seriesColor(index: number, view?: Medium): Color {
  check('seriesColor: index', index, indexRule);

  const role = `series${(index % ROLES) + 1}` as Color;
  if (index < ROLES) return role;
  if (view && view.display.colors < 256)
    return index % (2 * ROLES) < ROLES ? role : BRIGHT[index % ROLES]!;

  const rgb = FURTHER[(index - ROLES) % FURTHER.length]!;
  const tint = TINTS[Math.floor((index - ROLES) / FURTHER.length) % TINTS.length]!;
  const onLight = view && (channelsOf('background', view.theme)?.[1] ?? 0) > 127;

  return toHex(
    [rgb >> 16, (rgb >> 8) & 255, rgb & 255].map((channel) => {
      const tinted = channel + tint * (tint > 0 ? 255 - channel : channel);
      return onLight ? tinted * 0.72 : tinted;
    }),
  );
}
