// Where Yoga parts from CSS, it is told something else that gives CSS's result.
import type { LayoutProps, Length } from './layout-props.ts';
import {
  alignOf,
  type Container,
  type Dimension,
  mainDimension,
  NATURAL,
  type Sizing,
} from './sizing.ts';

/** What Yoga is told in place of a widget's own styles. */
export type Corrections = Partial<LayoutProps>;

/** The room inside a parent, as far as it is known yet. */
export type Room = Partial<Record<Dimension, number>>;

type Name = keyof LayoutProps;

const SIDES = ['', 'Inline', 'Block', 'Top', 'Right', 'Bottom', 'Left'];
const SPACING = SIDES.flatMap((side) => [`padding${side}`, `margin${side}`]) as Name[];
const OFFSETS = ['top', 'right', 'bottom', 'left'] as const;
const SUSPECTS = /^(min|max|margin|flexBasis|aspectRatio|top|right|bottom|left)/;

export const LIMITS = {
  width: ['minWidth', 'maxWidth'],
  height: ['minHeight', 'maxHeight'],
} as const;

function isPercentage(value: unknown): value is `${number}%` {
  return typeof value === 'string' && value.endsWith('%');
}

export function cells(length: Length, whole: number): number {
  return typeof length === 'number' ? length : (Number.parseFloat(length) * whole) / 100;
}

/** Whether a widget with this style may need correcting. Most have none that does. */
export function isSuspect(name: Name, value: unknown): boolean {
  return isPercentage(value) || SUSPECTS.test(name);
}

/**
 * The percentages of one of the parent's dimensions that have to wait until that is known. Yoga takes
 * a limit from the grandparent, and in a parent that is sized by its content, a share of the screen.
 */
export function sharesOf(
  dimension: Dimension,
  style: LayoutProps,
  parent: Container,
  outer: Sizing,
): Name[] {
  if (style.position === 'absolute') return [];

  const names: Name[] = [...LIMITS[dimension]];
  if (outer[dimension] === NATURAL) {
    names.push(dimension, ...(dimension === 'width' ? SPACING : []));
    // One that grows too asks for a share of whatever room there is, as the panes of a split do.
    if (dimension === mainDimension(parent) && style.flexGrow === 0) names.push('flexBasis');
  }
  return names.filter((name) => isPercentage(style[name]));
}

/** Yoga does well with a ratio only where a size or a share is given to start from. */
export function hasLooseRatio({
  aspectRatio,
  width,
  height,
  flex,
  flexGrow,
}: LayoutProps): boolean {
  return !!aspectRatio && width === 'auto' && height === 'auto' && flex + flexGrow === 0;
}

/** In a column that wraps, Yoga adds the wrong margins to the height of a child that it stretches. */
export function stretchesInWrap(style: LayoutProps, parent: Container): boolean {
  return (
    parent.flexWrap !== 'nowrap' &&
    mainDimension(parent) === 'height' &&
    style.position === 'relative' &&
    alignOf(style, parent) === 'stretch'
  );
}

/** What can be said before any layout, and the percentages of as much `room` as is known. */
export function correctionsOf(
  style: LayoutProps,
  parent: Container,
  outer: Sizing,
  room: Room,
): Corrections {
  const corrections: Record<string, unknown> = {};
  if (hasLooseRatio(style)) corrections.aspectRatio = undefined;

  for (const dimension of ['width', 'height'] as const) {
    const whole = room[dimension];
    for (const name of sharesOf(dimension, style, parent, outer)) {
      const unset = name === dimension || name === 'flexBasis' ? 'auto' : undefined;
      corrections[name] = whole === undefined ? unset : cells(style[name] as Length, whole);
    }

    // Of two limits that cross, the lower one holds.
    const [min, max] = LIMITS[dimension].map((name) => corrections[name] ?? style[name]);
    if (typeof min === 'number' && typeof max === 'number' && min > max)
      corrections[LIMITS[dimension][1]] = min;
  }
  if (style.position === 'absolute') return corrections;

  // Yoga drops the basis where the parent has no limit, and goes by the size.
  const basis = corrections.flexBasis ?? style.flexBasis;
  if (typeof basis === 'number') corrections[mainDimension(parent)] = basis;

  if (stretchesInWrap(style, parent)) corrections.alignSelf = 'flex-start';

  // It drops offsets in a parent that wraps, and turns them round in one that is reversed.
  for (const side of OFFSETS) if (style[side] !== undefined) corrections[side] = undefined;
  return corrections;
}

/** How far a widget in the flow is shifted from its place, in a parent with so much room. */
export function offsetOf(style: LayoutProps, dimension: Dimension, room: number): number {
  if (style.position === 'absolute') return 0;

  const [start, end] =
    dimension === 'width' ? [style.left, style.right] : [style.top, style.bottom];
  return start === undefined ? 0 - cells(end ?? 0, room) : cells(start, room);
}
