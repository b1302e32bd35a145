import { offsetOf } from '../layout/corrections.ts';
import { type Insets, NO_INSETS } from '../layout/flex-node.ts';
import { round } from '../layout/round.ts';
import {
  clamp,
  intersect,
  NOWHERE,
  type Rect,
  rect,
  type Size,
  sameRect,
} from '../screen/geometry.ts';
import type { Node } from './node.ts';

/**
 * Turns Yoga's results into rectangles of whole cells on the screen, and damages what has moved.
 * Edges are rounded and sizes are not, so neighbours never part or overlap.
 */
export function place(node: Node, originX: number, originY: number, clip: Rect): void {
  const { flex, props, scene } = node;
  const room = flex.suspect ? node.parent?.content : undefined;
  const x = originX + flex.left + (room ? offsetOf(props, 'width', room.width) : 0);
  const y = originY + flex.top + (room ? offsetOf(props, 'height', room.height) : 0);
  const bounds = props.visible ? snap(x, y, flex.width, flex.height) : NOWHERE;
  const visible = intersect(bounds, clip);
  const inside = inset(bounds, flex.border);
  const childClip = props.overflow === 'visible' && props.visible ? clip : intersect(inside, clip);

  const still =
    x + node.sheet.x - node.content.x - node.slid.x === node.originX &&
    y + node.sheet.y - node.content.y - node.slid.y === node.originY &&
    sameRect(visible, node.visible) &&
    sameRect(childClip, node.childClip);
  if (still && !node.displaced) return;

  const content = inset(inside, flex.padding);
  const sheet =
    props.overflow === 'scroll' && props.visible ? scrolled(node, x, y, content) : content;
  const { width, height } = content;
  if (width !== node.content.width || height !== node.content.height) {
    scene.notify(node, 'resize', { width, height });
  }

  const moved =
    !sameRect(bounds, node.bounds) ||
    !sameRect(visible, node.visible) ||
    !sameRect(content, node.content) ||
    !sameRect(sheet, node.sheet);
  if (moved) scene.moved(node, visible);

  node.bounds = bounds;
  node.visible = visible;
  node.inside = inside;
  node.content = content;
  node.sheet = sheet;
  node.childClip = childClip;
  node.originX = x + sheet.x - content.x - node.slid.x;
  node.originY = y + sheet.y - content.y - node.slid.y;
  node.displaced = false;
  if (moved && props.overflow === 'scroll') node.reframe();

  for (const child of node.children) place(child, node.originX, node.originY, childClip);
}

function snap(x: number, y: number, width: number, height: number): Rect {
  return rect(round(x), round(y), round(x + width) - round(x), round(y + height) - round(y));
}

function inset(area: Rect, by: Insets): Rect {
  if (by === NO_INSETS) return area;
  return snap(
    area.x + by.left,
    area.y + by.top,
    area.width - by.left - by.right,
    area.height - by.top - by.bottom,
  );
}

/** The rectangle of all that scrolls behind `content`. This brings the offsets into range. */
function scrolled(node: Node, left: number, top: number, content: Rect): Rect {
  const { props } = node;
  const extent = extentOf(node, left, top, content);
  const x = clamp(Math.floor(props.scrollX), 0, extent.width - content.width);
  const y = clamp(Math.floor(props.scrollY), 0, extent.height - content.height);
  props.scrollX = x;
  props.scrollY = y;

  if (x !== node.content.x - node.sheet.x || y !== node.content.y - node.sheet.y) {
    node.scene.notify(node, 'scroll');
  }
  if (extent.width !== node.sheet.width || extent.height !== node.sheet.height) {
    node.scene.notify(node, 'scrollResize');
  }
  return rect(content.x - x, content.y - y, extent.width, extent.height);
}

/** `left` and `top` are the node's corner before rounding, so that edges round as in `place`. */
function extentOf(node: Node, left: number, top: number, content: Rect): Size {
  let { width, height } =
    node.children.length > 0 ? NOWHERE : node.measure({ width: content.width, height: Infinity });

  for (const { flex, props } of node.children) {
    if (!props.visible) continue;

    const x = left + flex.left + (flex.suspect ? offsetOf(props, 'width', content.width) : 0);
    const y = top + flex.top + (flex.suspect ? offsetOf(props, 'height', content.height) : 0);
    width = Math.max(width, round(x + flex.width) - content.x);
    height = Math.max(height, round(y + flex.height) - content.y);
  }
  return { width: Math.max(width, content.width), height: Math.max(height, content.height) };
}
