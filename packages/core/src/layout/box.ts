import type { FlexNode } from './flex-node.ts';
import type { LayoutProps } from './layout-props.ts';
import { type Dimension, mainDimension, NATURAL, type Sizing, stretches } from './sizing.ts';

/** A mounted widget, as layout sees it. */
export interface LayoutBox {
  readonly props: LayoutProps;
  readonly flex: FlexNode;
  readonly sizing: Sizing;
  readonly parent: LayoutBox | undefined;
  readonly children: readonly LayoutBox[];
}

/** The room inside the padding, in the latest layout. */
export function innerLength({ flex }: LayoutBox, dimension: Dimension): number {
  const { outer, frame } = flex.lengths(dimension);
  return Math.max(0, outer - frame);
}

/** By CSS, a box has one if it is stretched, or is in a column that has one. */
export function hasDefiniteHeight({ props, sizing, parent }: LayoutBox): boolean {
  if (sizing.height !== NATURAL) return true;
  if (!parent || props.position === 'absolute') return false;

  const isFlexed = mainDimension(parent.props) === 'height' || props.height !== 'auto';
  return isFlexed ? hasDefiniteHeight(parent) : stretches(props, parent.props);
}

/** -1 for a box that is not inside `top`. */
export function depthIn(top: LayoutBox, box: LayoutBox): number {
  let depth = 0;
  for (let each: LayoutBox | undefined = box; each; each = each.parent, depth++)
    if (each === top) return depth;
  return -1;
}
