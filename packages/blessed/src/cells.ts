import {
  type Cell,
  type Picture,
  type Rect,
  type Style,
  textWidth,
  type View,
} from '@mullion/core';
import { RowWriter } from '@mullion/terminal/row-writer';
import type { Row, Screen } from './library.ts';
import { paletteIndex } from './palette.ts';

// The attributes of one of blessed's cells:
//
//   bit  22         21       20     19         18    17 to 9     8 to 0
//        INVISIBLE  INVERSE  blink  UNDERLINE  BOLD  foreground  background
const FG_SHIFT = 9;
const BOLD = 1 << 18;
const UNDERLINE = 1 << 19;
const INVERSE = 1 << 21;
const INVISIBLE = 1 << 22;
const COLOR = 0x1ff;

/** blessed puts this in the second cell of a character that it knows to be wide. */
const TAIL = '\x03';
/** No cell has this text, so one that was last sent with it is sent again. */
const UNKNOWN = '\0';
const GRAY = 244;

/** Draws blessed's cells. Its default colours become those that the view inherits. */
export function drawRows(view: View, rows: readonly Row[]): void {
  const { y: top, height } = view.clip;
  for (let y = top; y < Math.min(rows.length, top + height); y++) drawRow(view, y, rows[y]!);
}

function drawRow(view: View, y: number, row: Row): void {
  const writer = new RowWriter(view, y);
  let styled = -1;
  let style: Style = {};

  for (let x = 0; x < row.length; x++) {
    const [attributes, given] = row[x]!;
    if (attributes !== styled) style = styleOf(attributes);
    styled = attributes;

    const text = attributes & INVISIBLE || given < ' ' ? ' ' : given;
    if (text <= '~' || textWidth(text) < 2) {
      writer.add(x, text, style);
      continue;
    }

    // blessed gives an emoji one cell. It can have a second if that is blank.
    const next = row[x + 1]?.[1];
    if (next === TAIL || next === ' ') writer.add(x++, text, style);
    else writer.add(x, '?', style);
  }
  writer.flush();
}

/** The text of blessed's cells, without the blanks at the ends. */
export function textOf(rows: readonly Row[]): string {
  const shown = ([attributes, text]: Row[number]): string => (attributes & INVISIBLE ? ' ' : text);
  const lines = rows.map((row) => row.map(shown).join('').replaceAll(TAIL, '').trimEnd());
  return lines.join('\n').trimEnd();
}

function styleOf(attributes: number): Style {
  const color = (index: number): number | undefined => (index < 256 ? index : undefined);

  return {
    fg: color((attributes >> FG_SHIFT) & COLOR),
    bg: color(attributes & COLOR),
    bold: (attributes & BOLD) !== 0,
    underline: (attributes & UNDERLINE) !== 0,
    inverse: (attributes & INVERSE) !== 0,
  };
}

/** Copies a picture into `area` of a blessed screen, leaving out the first `skipped` of its rows. */
export function copyPicture(picture: Picture, screen: Screen, area: Rect, skipped: number): void {
  const right = Math.min(area.x + Math.min(area.width, picture.width), screen.width);
  const bottom = Math.min(area.y + Math.min(area.height, picture.height - skipped), screen.height);

  for (let y = Math.max(0, area.y); y < bottom; y++) {
    const row = screen.lines[y]!;
    row.dirty = true;

    for (let x = Math.max(0, area.x); x < right; x++) {
      const cell = picture.cell(x - area.x, y - area.y + skipped);
      const isCut = cell.width === 2 ? x + 1 === right : cell.width === 0 && x === 0;
      row[x] = [attributesOf(cell, row[x]![0]), isCut ? ' ' : cell.text];

      // blessed moves its cursor by counting cells, so the halves of a wide one must go together.
      if (cell.width !== 1) screen.olines[y]![x]![1] = UNKNOWN;
    }
  }
}

/** Default colours become those of the cell `beneath`. blessed has no dim, so grey stands in. */
function attributesOf(cell: Cell, beneath: number): number {
  const index = (color: Cell['fg'], inherited: number): number =>
    color === 'default' ? inherited & COLOR : paletteIndex(color);

  return (
    (cell.bold ? BOLD : 0) |
    (cell.underline ? UNDERLINE : 0) |
    (cell.inverse ? INVERSE : 0) |
    ((cell.dim ? GRAY : index(cell.fg, beneath >> FG_SHIFT)) << FG_SHIFT) |
    index(cell.bg, beneath)
  );
}
