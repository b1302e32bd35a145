import { hasPoint, isEmpty } from '../screen/geometry.ts';
import type { Layer } from './layer.ts';
import type { Node } from './node.ts';

/**
 * The nodes on each row of the screen, from the bottom of the stack to the top. Finding what a
 * rectangle touches then costs the same however large the tree is.
 */
export class PaintOrder {
  rows: Node[][] = [];
  /** Set when a node comes, goes, changes rows or is restacked. Moving sideways changes nothing here. */
  stale = true;
  #count = 0;

  refresh(layers: readonly Layer[], height: number): void {
    if (!this.stale) return;

    this.stale = false;
    this.rows = Array.from({ length: height }, () => []);
    this.#count = 0;
    for (const layer of layers) this.#add(layer.root);
  }

  /** The topmost node as painted. */
  hit(x: number, y: number): Node | undefined {
    return this.rows[y]?.findLast((node) => node.mounted && hasPoint(node.visible, x, y));
  }

  #add(node: Node): void {
    const { visible, children } = node;
    node.order = this.#count++;
    for (let y = visible.y; y < visible.y + visible.height; y++) this.rows[y]?.push(node);
    if (children.length === 0 || isEmpty(node.childClip)) return;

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
