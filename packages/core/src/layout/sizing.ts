import type { LayoutProps } from './layout-props.ts';

export type Dimension = 'width' | 'height';

// How far a length is known without the box's content. It is never surer than one that it follows.
/** It comes from the content. */
export const NATURAL = 0;
/** The box has room of its own to share out, though its content may bear on how much. */
const DEFINITE = 1;
/** No change to the content can alter it. */
export const SETTLED = 2;

export type Sizing = Readonly<Record<Dimension, number>>;

/** The parts of a parent's style that bear on the size of its children. */
export type Container = Pick<LayoutProps, 'flexDirection' | 'flexWrap' | 'alignItems' | 'overflow'>;

export function mainDimension({ flexDirection }: Container): Dimension {
  return flexDirection.startsWith('row') ? 'width' : 'height';
}

export function isSettled({ width, height }: Sizing): boolean {
  return width === SETTLED && height === SETTLED;
}

export function sizingOf(style: LayoutProps, parent: Container, outer: Sizing): Sizing {
  const width = certaintyOf('width', style, parent, outer);
  const height = certaintyOf('height', style, parent, outer);
  if (style.aspectRatio === undefined) return { width, height };

  const linked = Math.min(DEFINITE, Math.max(width, height));
  return { width: linked, height: linked };
}

function certaintyOf(
  dimension: Dimension,
  style: LayoutProps,
  parent: Container,
  outer: Sizing,
): number {
  if (typeof style[dimension] === 'number') return SETTLED;
  return Math.min(outer[dimension], tieToParent(dimension, style, parent));
}

function tieToParent(dimension: Dimension, style: LayoutProps, parent: Container): number {
  if (style[dimension] !== 'auto') return DEFINITE;

  if (style.position === 'absolute') {
    const sides = dimension === 'width' ? [style.left, style.right] : [style.top, style.bottom];
    return sides.includes(undefined) ? NATURAL : DEFINITE;
  }

  if (dimension !== mainDimension(parent)) return stretches(style, parent) ? SETTLED : NATURAL;

  if (style.flexBasis !== 'auto') return DEFINITE;
  if (style.flex > 0) return parent.flexWrap === 'nowrap' ? SETTLED : DEFINITE;
  // A scroller measures its children with no limit before it grows them.
  return style.flexGrow > 0 && parent.overflow !== 'scroll' ? DEFINITE : NATURAL;
}

export function alignOf(style: LayoutProps, parent: Container): LayoutProps['alignItems'] {
  return style.alignSelf === 'auto' ? parent.alignItems : style.alignSelf;
}

/** Whether a child is stretched across the whole of its parent. */
export function stretches(style: LayoutProps, parent: Container): boolean {
  return (
    alignOf(style, parent) === 'stretch' && parent.flexWrap === 'nowrap' && !hasAutoMargin(style)
  );
}

/** The dimension in which a child is stretched over a parent whose size is settled, if there is one. */
export function stretchedDimension(
  style: LayoutProps,
  parent: Container,
  outer: Sizing,
): Dimension | undefined {
  const cross = mainDimension(parent) === 'width' ? 'height' : 'width';
  const isFree =
    outer[cross] === SETTLED && style[cross] === 'auto' && style.position !== 'absolute';
  return isFree && stretches(style, parent) ? cross : undefined;
}

function hasAutoMargin(style: LayoutProps): boolean {
  return Object.keys(style).some(
    (name) => name.startsWith('margin') && style[name as keyof LayoutProps] === 'auto',
  );
}
