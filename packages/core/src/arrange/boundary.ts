import { isSettled } from '../layout/sizing.ts';
import type { Node } from './node.ts';
import { place } from './place.ts';

/** Yoga would resolve these against the wrong parent if it laid the node out by itself. */
const NEEDS_PARENT = /^(margin|max|min|aspectRatio|flexBasis)/;

/**
 * The smallest subtrees that hold all the changed nodes and can be laid out by themselves, since
 * their own size cannot depend on what is in them. It is `undefined` where a whole layer must be.
 */
export function boundariesAround(changed: readonly Node[]): Node[] | undefined {
  const found = new Set<Node>();

  for (const node of changed) {
    if (!node.mounted) continue;

    let boundary = node.parent;
    while (boundary && !found.has(boundary) && !isBoundary(boundary)) boundary = boundary.parent;
    if (!boundary?.parent) return undefined;
    found.add(boundary);
  }
  return [...found].filter((node) => !node.parent!.ancestry().some((above) => found.has(above)));
}

export function layOutWithin(boundary: Node): void {
  boundary.layer.corrector.layOut(boundary, () => boundary.flex.recalculate());
  for (const child of boundary.children) child.readLayout();

  const { parent } = boundary;
  place(boundary, parent!.originX, parent!.originY, parent!.childClip);
}

function isBoundary(node: Node): boolean {
  const { props, flex } = node;
  if (!isSettled(node.sizing)) return false;

  // A size in the style would win over the one that flexing gave.
  if (props.width !== 'auto' && props.width !== flex.width) return false;
  if (props.height !== 'auto' && props.height !== flex.height) return false;

  for (const [name, value] of Object.entries(props)) {
    if (NEEDS_PARENT.test(name) || (name.startsWith('padding') && typeof value === 'string'))
      return false;
  }
  return node
    .ancestry()
    .every(
      ({ props }) =>
        props.visible && props.alignItems !== 'baseline' && props.alignSelf !== 'baseline',
    );
}
