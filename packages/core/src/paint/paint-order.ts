import type { Layer } from '../arrange/layer.ts';
import type { Node } from '../arrange/node.ts';
import { isEmpty, type Rect, rect } from '../screen/geometry.ts';

/**
 * The nodes on each row of the screen, from the bottom of the stack to the top. Finding what a
 * rectangle touches then costs the same however large the tree is.
 */
export class PaintOrder {
  /** Set when a node comes, goes or is restacked. */
  stale = true;
  /** A node's `order` is its place here, and the number by which the rest knows it. */
  #nodes: Node[] = [];
  #rows: number[][] = [];
  /** The left and right edge of each. Side by side, they are read without visiting the nodes. */
  #edges: number[] = [];

  refresh(layers: readonly Layer[], height: number): void {
    if (!this.stale) return;

    this.stale = false;
    this.#nodes = [];
    this.#rows = Array.from({ length: height }, () => []);
    this.#edges = [];
    for (const layer of layers) this.#add(layer.root);
  }

  /** Notes where a node is about to show. A move sideways costs no new index. */
  move(node: Node, to: Rect): void {
    this.stale ||= to.y !== node.visible.y || to.height !== node.visible.height;
    if (this.#nodes[node.order] === node) this.#setEdges(node.order, to);
  }

  /** Visits the nodes that show in an area, once each. Those that share its first row are in order. */
  visit(area: Rect, visitor: (node: Node, area: Rect) => void): void {
    const { x, y: top, width, height } = area;
    const edges = this.#edges;

    for (let y = top; y < top + height; y++) {
      const row = this.#rows[y] ?? [];

      for (let index = 0; index < row.length; index++) {
        const order = row[index]!;
        if (edges[2 * order]! >= x + width || edges[2 * order + 1]! <= x) continue;

        const node = this.#nodes[order]!;
        if (y === top || y === node.visible.y) visitor(node, area);
      }
    }
  }

  /** The topmost node as painted. */
  hit(x: number, y: number): Node | undefined {
    let topmost: Node | undefined;
    this.visit(rect(x, y, 1, 1), (node) => {
      if (node.mounted) topmost = node;
    });
    return topmost;
  }

  #setEdges(order: number, { x, width }: Rect): void {
    this.#edges[2 * order] = x;
    this.#edges[2 * order + 1] = x + width;
  }

  #add(node: Node): void {
    const { visible, children } = node;
    node.order = this.#nodes.push(node) - 1;
    this.#setEdges(node.order, visible);
    for (let y = visible.y; y < visible.y + visible.height; y++) this.#rows[y]?.push(node.order);
    if (children.length === 0 || isEmpty(node.childClip) || node.loading instanceof Error) return;

    const stacked = children.some(
      (child) => child.props.zIndex !== 0 || child.props.position === 'absolute',
    );
    for (const child of stacked ? children.toSorted(byStacking) : children) this.#add(child);
  }
}

/** By `zIndex`, and then as in CSS, what is placed absolutely goes over what is in the flow. */
function byStacking({ props: a }: Node, { props: b }: Node): number {
  return (
    a.zIndex - b.zIndex || Number(a.position === 'absolute') - Number(b.position === 'absolute')
  );
}
