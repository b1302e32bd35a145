import type { Style } from '../text/style.ts';
import { BOLD, DIM, INVERSE, ITALIC, STRIKETHROUGH, UNDERLINE } from './cell.ts';
import type { Palette } from './palette.ts';

/** The colours and style that drawing uses, packed as in a cell. */
export interface Pen {
  readonly fg: number;
  readonly bg: number;
  readonly styles: number;
  readonly link: string;
}

export function pen(fg: number, bg: number, styles = 0, link = ''): Pen {
  return { fg, bg, styles, link };
}

/** A pen like `base` but for what `style` sets. */
export function restyle(base: Pen, style: Style, palette: Palette): Pen {
  let styles = toggle(base.styles, BOLD, style.bold);
  styles = toggle(styles, DIM, style.dim);
  styles = toggle(styles, ITALIC, style.italic);
  styles = toggle(styles, UNDERLINE, style.underline);
  styles = toggle(styles, INVERSE, style.inverse);
  styles = toggle(styles, STRIKETHROUGH, style.strikethrough);

  return pen(
    style.fg == null ? base.fg : palette.pack(style.fg),
    style.bg == null ? base.bg : palette.pack(style.bg),
    styles,
    style.link ?? base.link,
  );
}

function toggle(bits: number, bit: number, on: boolean | null | undefined): number {
  if (on == null) return bits;
  return on ? bits | bit : bits & ~bit;
}
