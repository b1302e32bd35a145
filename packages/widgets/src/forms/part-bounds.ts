import type { Rect, Widget } from '@mullion/core';

/** The `bounds` for the description of a part of a widget, given in the coordinates of `draw`. */
export function partBounds(widget: Pick<Widget, 'contentBounds'>, part: Rect): { bounds?: Rect } {
  const room = widget.contentBounds;
  const x = Math.max(0, part.x);
  const y = Math.max(0, part.y);
  const width = Math.min(room.width, part.x + part.width) - x;
  const height = Math.min(room.height, part.y + part.height) - y;

  return width > 0 && height > 0 ? { bounds: { x: room.x + x, y: room.y + y, width, height } } : {};
}
