import {
  Align,
  Display,
  Edge,
  FlexDirection,
  Gutter,
  Justify,
  type Node,
  Overflow,
  PositionType,
  Wrap,
} from 'yoga-layout/load';
import * as is from '../checks/is.ts';
import type { Rule } from '../checks/rule.ts';
import type { LayoutProps, Length } from './layout-props.ts';
import { type Container, mainDimension, NATURAL, type Sizing } from './sizing.ts';

/** A layout property: what it accepts, its default, and how Yoga is told of it. */
interface Style<T> {
  readonly rule: Rule;
  readonly default?: T;
  /** Left out of those that `flexOf` alone reads. */
  apply?(node: Node, value: T): void;
}

function lengthRule(cells: Rule, percentage: RegExp): Rule {
  return {
    expected: `${cells.expected} or a percentage such as '50%'`,
    test: (value) => (typeof value === 'string' ? percentage.test(value) : cells.test(value)),
  };
}

const amount = is.number({ min: 0 });
const auto = is.oneOf('auto');
const length = lengthRule(amount, /^\d*\.?\d+%$/);
const offset = lengthRule(is.number(), /^-?\d*\.?\d+%$/);
const lengthOrAuto = is.either(length, auto);
const offsetOrAuto = is.either(offset, auto);

function keyword<K extends string, V>(
  values: Record<K, V>,
  initial: NoInfer<K>,
  apply: (node: Node, value: V) => void,
): Style<K> {
  return {
    rule: is.oneOf(...Object.keys(values)),
    default: initial,
    apply: (node, name) => apply(node, values[name]),
  };
}

function padding(edge: Edge): Style<Length | undefined> {
  return { rule: length, apply: (node, value) => node.setPadding(edge, value) };
}

function margin(edge: Edge): Style<Length | 'auto' | undefined> {
  return { rule: offsetOrAuto, apply: (node, value) => node.setMargin(edge, value) };
}

function inset(edge: Edge): Style<Length | undefined> {
  return { rule: offset, apply: (node, value) => node.setPosition(edge, value) };
}

function gap(gutter: Gutter): Style<Length | undefined> {
  return { rule: length, apply: (node, value) => node.setGap(gutter, value) };
}

const PLACES = {
  'flex-start': Align.FlexStart,
  center: Align.Center,
  'flex-end': Align.FlexEnd,
  stretch: Align.Stretch,
};

export const STYLES: { readonly [K in keyof LayoutProps]: Style<LayoutProps[K]> } = {
  width: { rule: lengthOrAuto, default: 'auto', apply: (node, value) => node.setWidth(value) },
  height: { rule: lengthOrAuto, default: 'auto', apply: (node, value) => node.setHeight(value) },
  minWidth: { rule: length, apply: (node, value) => node.setMinWidth(value) },
  minHeight: { rule: length, apply: (node, value) => node.setMinHeight(value) },
  maxWidth: { rule: length, apply: (node, value) => node.setMaxWidth(value) },
  maxHeight: { rule: length, apply: (node, value) => node.setMaxHeight(value) },
  aspectRatio: { rule: amount, apply: (node, value) => node.setAspectRatio(value) },

  flexDirection: keyword(
    {
      column: FlexDirection.Column,
      row: FlexDirection.Row,
      'column-reverse': FlexDirection.ColumnReverse,
      'row-reverse': FlexDirection.RowReverse,
    },
    'column',
    (node, value) => node.setFlexDirection(value),
  ),
  flexWrap: keyword(
    { nowrap: Wrap.NoWrap, wrap: Wrap.Wrap, 'wrap-reverse': Wrap.WrapReverse },
    'nowrap',
    (node, value) => node.setFlexWrap(value),
  ),
  justifyContent: keyword(
    {
      'flex-start': Justify.FlexStart,
      center: Justify.Center,
      'flex-end': Justify.FlexEnd,
      'space-between': Justify.SpaceBetween,
      'space-around': Justify.SpaceAround,
      'space-evenly': Justify.SpaceEvenly,
    },
    'flex-start',
    (node, value) => node.setJustifyContent(value),
  ),
  alignItems: keyword({ ...PLACES, baseline: Align.Baseline }, 'stretch', (node, value) =>
    node.setAlignItems(value),
  ),
  alignContent: keyword(
    {
      ...PLACES,
      'space-between': Align.SpaceBetween,
      'space-around': Align.SpaceAround,
      'space-evenly': Align.SpaceEvenly,
    },
    'flex-start',
    (node, value) => node.setAlignContent(value),
  ),
  alignSelf: keyword(
    { auto: Align.Auto, ...PLACES, baseline: Align.Baseline },
    'auto',
    (node, value) => node.setAlignSelf(value),
  ),

  flex: { rule: amount, default: 0 },
  flexGrow: { rule: amount, default: 0 },
  flexShrink: { rule: is.either(amount, auto), default: 'auto' },
  flexBasis: { rule: lengthOrAuto, default: 'auto' },

  gap: { ...gap(Gutter.All), default: 0 },
  rowGap: gap(Gutter.Row),
  columnGap: gap(Gutter.Column),

  padding: { ...padding(Edge.All), default: 0 },
  paddingInline: padding(Edge.Horizontal),
  paddingBlock: padding(Edge.Vertical),
  paddingTop: padding(Edge.Top),
  paddingRight: padding(Edge.Right),
  paddingBottom: padding(Edge.Bottom),
  paddingLeft: padding(Edge.Left),

  margin: { ...margin(Edge.All), default: 0 },
  marginInline: margin(Edge.Horizontal),
  marginBlock: margin(Edge.Vertical),
  marginTop: margin(Edge.Top),
  marginRight: margin(Edge.Right),
  marginBottom: margin(Edge.Bottom),
  marginLeft: margin(Edge.Left),

  position: keyword(
    { relative: PositionType.Relative, absolute: PositionType.Absolute },
    'relative',
    (node, value) => node.setPositionType(value),
  ),
  top: inset(Edge.Top),
  right: inset(Edge.Right),
  bottom: inset(Edge.Bottom),
  left: inset(Edge.Left),

  // Clipping is ours, so Yoga need only know what scrolls.
  overflow: keyword(
    { hidden: Overflow.Visible, visible: Overflow.Visible, scroll: Overflow.Scroll },
    'hidden',
    (node, value) => node.setOverflow(value),
  ),
  visible: {
    rule: is.boolean,
    default: true,
    apply: (node, value) => node.setDisplay(value ? Display.Flex : Display.None),
  },
};

/**
 * Growing, shrinking and the basis, which depend on each other and on the parent. As in CSS, `flex`
 * starts from the natural size in a parent that has no room of its own. Yoga would start from 0 or
 * from that size, according to what it had cached.
 */
export function flexOf(
  style: LayoutProps,
  parent: Container,
  outer: Sizing,
): { grow: number; shrink: number; basis: Length | 'auto' } {
  const main = mainDimension(parent);
  const grow = style.flexGrow || style.flex;
  const givesWay =
    main === 'width' ? typeof style.width !== 'number' : grow > 0 || style.overflow === 'scroll';
  const automatic = givesWay && parent.overflow !== 'scroll' ? 1 : 0;

  return {
    grow,
    shrink: style.flexShrink === 'auto' ? automatic : style.flexShrink,
    basis:
      style.flexBasis === 'auto' && style.flex > 0 && outer[main] !== NATURAL ? 0 : style.flexBasis,
  };
}
