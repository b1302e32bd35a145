import { clamp, type Point, type Rect, type Size } from '../screen/geometry.ts';

/** The side of its anchor that a popup prefers. */
export type Placement = 'below' | 'above' | 'right' | 'left';

/** Where a popup goes: flipped to the other side where that has more room, then shifted on screen. */
export function besideAnchor(size: Size, anchor: Rect, placement: Placement, screen: Size): Point {
  const vertical = placement === 'below' || placement === 'above';
  const x = vertical
    ? anchor.x
    : flip(size.width, anchor.x, anchor.width, screen.width, placement === 'right');
  const y = vertical
    ? flip(size.height, anchor.y, anchor.height, screen.height, placement === 'below')
    : anchor.y;

  return { x: clamp(x, 0, screen.width - size.width), y: clamp(y, 0, screen.height - size.height) };
}

function flip(length: number, start: number, extent: number, room: number, after: boolean): number {
  const roomAfter = room - start - extent;
  const goesAfter = after
    ? roomAfter >= length || roomAfter >= start
    : start < length && roomAfter > start;
  return goesAfter ? start + extent : start - length;
}
