import { type Content, plainText, slicer, toSpans } from '../text/content.ts';
import { clusterEnd } from '../text/graphemes.ts';
import { textWidth, truncate } from '../text/measure.ts';
import type { Rect } from './geometry.ts';
import { type Pen, restyle } from './pen.ts';
import type { Surface } from './surface.ts';
import type { WriteOptions } from './view.ts';

/** Where the next text goes, and where the cursor began, in screen coordinates. */
export interface Cursor {
  x: number;
  y: number;
  readonly startX: number;
  readonly startY: number;
}

export function cursorAt(x: number, y: number): Cursor {
  return { x, y, startX: x, startY: y };
}

/** Where text is set, in screen coordinates. */
interface Column {
  /** Tab stops count from its left edge. Lines are aligned to its right edge, and cut there. */
  readonly area: Rect;
  /** If there is one, lines end at its right edge instead, and a line break returns to its left. */
  readonly box?: Rect;
  readonly clip: Rect;
}

/** Writes content line by line and moves the cursor. A line outside the clip is not looked at. */
export function typeset(
  surface: Surface,
  content: Content,
  cursor: Cursor,
  pen: Pen,
  column: Column,
  options: WriteOptions | undefined,
): void {
  const text = plainText(content);
  const { clip } = column;
  let end = text.indexOf('\n');
  const slice = end < 0 ? undefined : slicer(content);

  for (let start = 0; ; end = text.indexOf('\n', start)) {
    if (cursor.y >= clip.y && cursor.y < clip.y + clip.height) {
      const line = slice ? slice(start, end < 0 ? text.length : end) : content;
      setLine(surface, line, cursor, pen, column, options);
    }
    if (end < 0) return;

    start = end + 1;
    cursor.x = column.box?.x ?? cursor.startX;
    cursor.y++;
  }
}

function setLine(
  surface: Surface,
  whole: Content,
  cursor: Cursor,
  pen: Pen,
  column: Column,
  options: WriteOptions | undefined,
): void {
  const { x, width } = column.box ?? column.area;
  const right = x + width;
  const room = right - cursor.x;
  const line = options?.textOverflow === 'ellipsis' ? truncate(whole, room) : whole;
  const align = options?.textAlign ?? 'left';
  let edge = column.area.x;

  if (align !== 'left') {
    const spare = Math.max(0, room - textWidth(line));
    cursor.x += align === 'right' ? spare : spare >> 1;
    edge = cursor.x;
  }

  if (typeof line === 'string') {
    cursor.x = surface.write(line, cursor.x, cursor.y, column.clip, edge, pen);
    return;
  }

  // A cluster that starts in one span and ends in the next stays whole, in the style of its start.
  const text = plainText(line);
  let start = 0;
  let spanEnd = 0;
  for (const span of toSpans(line)) {
    if (cursor.x >= right) return;
    spanEnd += span.text.length;

    let end = start;
    while (end < spanEnd) end = clusterEnd(text, end);

    const ink = restyle(pen, span, surface.palette);
    cursor.x = surface.write(text.slice(start, end), cursor.x, cursor.y, column.clip, edge, ink);
    start = end;
  }
}
