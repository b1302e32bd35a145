import { clamp } from '../screen/geometry.ts';
import type { Node } from './node.ts';

/** Scrolls the nearest widget, from a node up, that can still go that way. Returns whether one could. */
export function scrollFrom(start: Node, right: number, down: number): boolean {
  for (const { widget, sheet, content } of start.ancestry()) {
    const x = clamp(widget.scrollX + right, 0, sheet.width - content.width);
    const y = clamp(widget.scrollY + down, 0, sheet.height - content.height);
    if (widget.overflow !== 'scroll' || (x === widget.scrollX && y === widget.scrollY)) continue;

    widget.scrollX = x;
    widget.scrollY = y;
    return true;
  }
  return false;
}
