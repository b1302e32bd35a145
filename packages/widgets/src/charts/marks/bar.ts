import { check, is, type Options, type Rule, type View } from '@mullion/core';
import { drawBlocks, sliver } from './blocks.ts';
import { blender, type Gradient, gradientRule } from './colors.ts';

/** `'solid'` moves by eighths of a cell. The others leave air between bars on neighbouring rows. */
export type BarStyle = 'solid' | 'segments' | 'line';

export type BarOptions = Options<{
  /** @defaultValue `'accent'` */
  color: Gradient;
  /** @defaultValue `'solid'` */
  look: BarStyle;
}>;

export const lookRule: Rule = is.oneOf('solid', 'segments', 'line');
const optionsRule = is.shape({ color: gradientRule, look: lookRule });

/**
 * Fills a view with a bar on a track, from 0 to 1. A missing fraction leaves a row of dots.
 *
 * @example drawBar(view, row.cpu / 100, { color: ['success', 'warning', 'danger'] });
 */
export function drawBar(
  view: View,
  fraction: number | null | undefined,
  options?: BarOptions,
): void {
  if (fraction != null) check('drawBar: fraction', fraction, is.figure);
  if (options) check('drawBar: options', options, optionsRule);

  if (fraction == null || !Number.isFinite(fraction)) {
    view.at(0, 0).color('border').fill('·');
    return;
  }

  const { width, display } = view;
  const look = display.charset === 'ascii' ? 'solid' : (options?.look ?? 'solid');
  const blend = blender(options?.color ?? 'accent', view);
  const colorAt = (x: number) => blend((x + 0.5) / width);

  // A little is not nothing, and nearly all is not all.
  const least = look === 'solid' ? sliver('right', display) : 1;
  const exact = Math.max(0, Math.min(1, fraction)) * width;
  const length =
    exact > 0 && exact < width ? Math.min(width - least, Math.max(least, exact)) : exact;

  if (look === 'solid') {
    const tinted = display.colors >= 256 && display.charset === 'unicode';
    if (tinted) view.at(0, 0).color(null, 'selection').fill();
    else view.at(0, 0).color('border').fill('░');

    const segments = Array.from({ length: Math.ceil(length) }, (_, x) => ({
      end: Math.min(length, x + 1),
      color: colorAt(x),
    }));
    drawBlocks(view, 'right', segments);
    return;
  }

  const { y: top, height: rows } = view.clip;
  const [on, off] = look === 'segments' ? '■·' : display.charset === 'basic' ? '═─' : '━─';
  view
    .at(0, 0)
    .color('border')
    .style({ dim: look === 'segments' })
    .fill(display.colors >= 256 ? on : off);
  for (let x = 0; x < Math.round(length); x++) {
    const color = colorAt(x);
    for (let y = top; y < top + rows; y++) view.at(x, y).color(color).write(on!);
  }
}
