import type { LayoutProps } from './layout-props.ts';

export type Dimension = 'width' | 'height';

/** Whether each dimension of a box is known before its content is, so that it has room to share out. */
export type Definite = Readonly<Record<Dimension, boolean>>;

/** The parts of a parent's style that bear on the size of its children. */
export type Container = Pick<LayoutProps, 'flexDirection' | 'flexWrap' | 'alignItems' | 'overflow'>;

export function mainDimension({ flexDirection }: Container): Dimension {
  return flexDirection.startsWith('row') ? 'width' : 'height';
}

/** Whether a box fills its parent across the parent's direction. */
export function stretches(style: LayoutProps, parent: Container): boolean {
  const align = style.alignSelf === 'auto' ? parent.alignItems : style.alignSelf;
  const hasAutoMargin = Object.keys(style).some(
    (name) => name.startsWith('margin') && style[name as keyof LayoutProps] === 'auto',
  );
  return align === 'stretch' && parent.flexWrap === 'nowrap' && !hasAutoMargin;
}

export function definiteOf(style: LayoutProps, parent: Container, outer: Definite): Definite {
  const isDefinite = (dimension: Dimension): boolean =>
    typeof style[dimension] === 'number' ||
    (outer[dimension] && followsParent(style, parent, dimension));

  const width = isDefinite('width');
  const height = isDefinite('height');
  const linked = style.aspectRatio !== undefined && (width || height);
  return { width: width || linked, height: height || linked };
}

function followsParent(style: LayoutProps, parent: Container, dimension: Dimension): boolean {
  if (style[dimension] !== 'auto') return true;

  if (style.position === 'absolute') {
    const sides = dimension === 'width' ? [style.left, style.right] : [style.top, style.bottom];
    return !sides.includes(undefined);
  }
  if (dimension !== mainDimension(parent)) return stretches(style, parent);

  // A scroller measures its children with no limit before it grows them.
  const grows = style.flexGrow > 0 && parent.overflow !== 'scroll';
  return grows || style.flex > 0 || style.flexBasis !== 'auto';
}
