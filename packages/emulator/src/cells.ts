import type { Cell } from '@mullion/core';
import type { IBufferCell, IBufferLine } from '@xterm/headless';

const HUES = ['Black', 'Red', 'Green', 'Yellow', 'Blue', 'Magenta', 'Cyan', 'White'];

/** The terminal's own sixteen colours, in the order of their numbers. */
export const COLOR_NAMES: readonly string[] = [
  ...HUES.map((hue) => hue.toLowerCase()),
  ...HUES.map((hue) => `bright${hue}`),
];

/** xterm's API has no links, and calls every link underlined. Its cells know better. */
interface InnerCell extends IBufferCell {
  readonly fg: number;
  readonly extended: { readonly urlId: number };
  hasExtendedAttrs(): number;
}

const UNDERLINE_FLAG = 0x10000000;

function colorOf(isDefault: boolean, isRgb: boolean, value: number): Cell['fg'] {
  if (isDefault) return 'default';
  if (isRgb) return `#${value.toString(16).padStart(6, '0')}`;
  return (COLOR_NAMES[value] as Cell['fg']) ?? value;
}

/** A row's text up to its last written cell. Concealed characters are spaces. */
export function readText(row: IBufferLine, width: number): string {
  const cell = row.getCell(0);
  let text = '';
  let start = 0;

  for (let x = 0; x < width; x++) {
    if (!row.getCell(x, cell)?.isInvisible()) continue;

    text += `${row.translateToString(false, start, x)} `;
    start = x + 1;
  }
  return text + row.translateToString(true, start, width);
}

/** One of xterm's cells as core spells it. What cannot be seen on a space is left out, as in core. */
export function readCell(source: IBufferCell, urlOf: (id: number) => string | undefined): Cell {
  const inner = source as InnerCell;
  const width = source.getWidth();
  const shown = source.isInvisible() ? ' '.repeat(width) : source.getChars();
  const text = width === 0 ? '' : shown || ' ';

  const link = inner.hasExtendedAttrs() ? urlOf(inner.extended.urlId) : undefined;
  const underline = (inner.fg & UNDERLINE_FLAG) !== 0;
  const inverse = source.isInverse() !== 0;
  const strikethrough = source.isStrikethrough() !== 0;
  const inked = text !== ' ' || underline || inverse || strikethrough || link !== undefined;

  return {
    text,
    width,
    fg: colorOf(!inked || source.isFgDefault(), source.isFgRGB(), source.getFgColor()),
    bg: colorOf(source.isBgDefault(), source.isBgRGB(), source.getBgColor()),
    bold: inked && source.isBold() !== 0,
    dim: inked && source.isDim() !== 0,
    italic: inked && source.isItalic() !== 0,
    underline,
    inverse,
    strikethrough,
    ...(link !== undefined && { link }),
  };
}
