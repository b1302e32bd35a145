import type { Point, Rect, Widget } from '@mullion/core';

/** Whether a widget is at a point, and not hidden or cut off there by an ancestor. */
export function isShownAt(widget: Widget, point: Point): boolean {
  if (!widget.visible || !holds(widget.bounds, point)) return false;

  for (let above = widget.parent; above; above = above.parent) {
    const cutsOff = above.overflow !== 'visible' && !holds(above.bounds, point);
    if (!above.visible || cutsOff) return false;
  }
  return true;
}

function holds({ x, y, width, height }: Rect, point: Point): boolean {
  return point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;
}
