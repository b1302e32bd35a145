// The widgets that Tab stops at.
import type { Node } from '../arrange/node.ts';

export function isStop(node: Node): boolean {
  return (node.props.focusable ?? node.widget.takesFocus()) && node.usable;
}

/** A widget that is no stop can still be given the focus by `focus()`. */
export function canHold(node: Node): boolean {
  return node.usable && node.props.focusable !== false;
}

export function firstStop(node: Node | undefined): Node | undefined {
  return node?.usable ? node.subtree().find(isStop) : undefined;
}

function lastStop(node: Node | undefined): Node | undefined {
  return node?.usable ? node.subtree().findLast(isStop) : undefined;
}

/**
 * The stop nearest to a node that has lost the focus: inside it, among its siblings, and so on
 * outwards. Of two as near, the later wins. If it was removed, `gap` is the index that it left.
 */
export function nearestStop(lost: Node, gap: number): Node | undefined {
  let found = firstStop(lost);

  for (let branch = lost; !found && branch.parent; branch = branch.parent) {
    const { parent } = branch;
    if (!parent.usable) continue;

    const { children } = parent;
    const before = (branch.mounted ? children.indexOf(branch) : gap) - 1;
    const after = branch.mounted ? before + 2 : gap;
    for (let step = 0; !found && (after + step < children.length || step <= before); step++)
      found = firstStop(children[after + step]) ?? lastStop(children[before - step]);

    if (!found && isStop(parent)) found = parent;
  }
  return found;
}

/** The index that a child which has gone would have now. One that was replaced has its successor's. */
export function gapOf(gone: Node, before: readonly Node[], now: readonly Node[]): number {
  const index = before.indexOf(gone);
  const kept = before.findLastIndex((node, at) => at < index && node.mounted);
  const start = now.indexOf(before[kept]!) + 1;

  const old = new Set(before);
  let gap = start;
  while (gap < start + index - kept - 1 && gap < now.length && !old.has(now[gap]!)) gap++;
  return gap;
}
