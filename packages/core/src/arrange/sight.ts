import {
  clamp,
  intersect,
  isEmpty,
  type Point,
  type Rect,
  rect,
  sameRect,
} from '../screen/geometry.ts';
import { type Node, UNMOVED } from './node.ts';

const AXES = [
  ['x', 'width'],
  ['y', 'height'],
] as const;

/** Keeps focused widgets in sight, except for one that the user has scrolled away from. */
export class Sight {
  readonly #leftBehind = new Set<Node>();
  #slid: Node[] = [];
  #scrolling = false;

  /** A node has been told to scroll. Unless that was done here, those inside it are not held to. */
  scrolled(node: Node, kept: readonly Node[]): void {
    if (this.#scrolling) return;
    for (const each of kept) if (each.parent?.ancestry().includes(node)) this.#leftBehind.add(each);
  }

  follow(node: Node): void {
    this.#leftBehind.delete(node);
  }

  /** Moves the ancestors of each node by the least that shows it. The layout must be up to date. */
  keep(nodes: readonly Node[]): void {
    const before = this.#slid;
    if (before.length === 0 && this.#leftBehind.size === 0 && nodes.every(isWhole)) return;

    this.#slid = [];
    for (const node of this.#leftBehind) if (!nodes.includes(node)) this.#leftBehind.delete(node);

    for (const node of nodes) {
      if (before.length > 0 || !isWhole(node)) this.#show(node);
      else this.follow(node);
    }
    for (const node of before) if (!this.#slid.includes(node)) slide(node, UNMOVED);
  }

  #show(node: Node): void {
    const follows = !this.#leftBehind.has(node);
    let whole = node.bounds;
    let part = partOf(node);
    let isShown = true;

    for (const above of node.ancestry().slice(1)) {
      const { overflow } = above.props;
      // A layer's root stands for the screen, which clips whatever the root says.
      if ((overflow === 'visible' && above.parent) || isEmpty(whole)) continue;

      const by =
        overflow === 'scroll'
          ? distanceToScroll(above, whole, part)
          : this.#slideFor(above, follows ? (part ?? cornerOf(node, whole)) : undefined);
      if (overflow === 'scroll' && (by.x !== 0 || by.y !== 0)) {
        isShown = false;
        if (follows) this.#scroll(above, by);
      }

      whole = intersect(shifted(whole, by), above.inside);
      part &&= shifted(part, by);
    }
    if (isShown) this.follow(node);
  }

  #scroll({ widget }: Node, by: Point): void {
    this.#scrolling = true;
    try {
      widget.scrollX += by.x;
      widget.scrollY += by.y;
    } finally {
      this.#scrolling = false;
    }
  }

  /**
   * What clips and does not scroll would hide the focus for good, so its children slide, and only
   * for as long as they must. Returns by how much more than before.
   */
  #slideFor(node: Node, target: Rect | undefined): Point {
    const { slid, inside } = node;
    const to = { ...slid };

    for (const [axis, side] of target && !isEmpty(inside) ? AXES : []) {
      const most = target![axis] + slid[axis] - inside[axis];
      const least = Math.min(most, most + target![side] - inside[side]);
      const end = node.children.reduce(
        (far, { bounds }) => Math.max(far, bounds[axis] + bounds[side]),
        0,
      );
      const overflow = end + slid[axis] - node.content[axis] - node.content[side];
      to[axis] = least <= 0 ? 0 : clamp(slid[axis], least, Math.min(most, overflow));
    }

    slide(node, to);
    if (to.x !== 0 || to.y !== 0) this.#slid.push(node);
    return { x: to.x - slid.x, y: to.y - slid.y };
  }
}

/** Scrolls the ancestors of a node by the least that shows it, or its start if it is too large. */
export function reveal(node: Node): void {
  let area = node.bounds;

  for (const above of node.ancestry().slice(1)) {
    if (above.props.overflow !== 'scroll') continue;

    const by = distanceToScroll(above, area, { ...area, width: 1, height: 1 });
    above.widget.scrollX += by.x;
    above.widget.scrollY += by.y;
    area = shifted(area, by);
  }
}

/** The least that shows as much of `whole` as there is room for, with `part` in it. */
function distanceToScroll({ content, sheet }: Node, whole: Rect, part: Rect | undefined): Point {
  const by = { x: 0, y: 0 };

  for (const [axis, side] of isEmpty(content) ? [] : AXES) {
    for (const area of part ? [whole, part] : [whole]) {
      const toStart = area[axis] - content[axis];
      const toEnd = toStart + area[side] - content[side];
      by[axis] = clamp(by[axis], Math.min(toStart, toEnd), Math.max(toStart, toEnd));
    }
    const back = sheet[axis] - content[axis];
    by[axis] = clamp(by[axis], back, back + sheet[side] - content[side]);
  }
  return by;
}

/** The widget's `focusArea` on the screen, unless its own scrolling has taken that out of sight. */
function partOf({ widget, sheet, content }: Node): Rect | undefined {
  const area = widget.focusArea();
  if (!area) return undefined;

  const { x, y, width, height } = area;
  const part = intersect(
    rect(sheet.x + Math.floor(x), sheet.y + Math.floor(y), width, height),
    content,
  );
  return isEmpty(part) ? undefined : part;
}

/** The first cell inside a widget's frame, wherever the widget has been moved to. */
function cornerOf({ content, bounds }: Node, { x, y, width, height }: Rect): Rect {
  const inset = (axis: 'x' | 'y', room: number): number =>
    Math.min(content[axis] - bounds[axis], room - 1);
  return rect(x + inset('x', width), y + inset('y', height), 1, 1);
}

function isWhole({ bounds, visible }: Node): boolean {
  return sameRect(bounds, visible);
}

function shifted({ x, y, width, height }: Rect, by: Point): Rect {
  return rect(x - by.x, y - by.y, width, height);
}

function slide(node: Node, to: Point): void {
  if (!node.mounted || (to.x === node.slid.x && to.y === node.slid.y)) return;

  node.slid = to;
  node.displace();
}
