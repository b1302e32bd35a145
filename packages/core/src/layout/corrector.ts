import { depthIn, hasDefiniteHeight, innerLength, type LayoutBox } from './box.ts';
import {
  type Corrections,
  cells,
  correctionsOf,
  hasLooseRatio,
  LIMITS,
  type Room,
  sharesOf,
  stretchesInWrap,
} from './corrections.ts';
import { type FlexItem, flexLine, sum } from './flex-line.ts';
import { type Dimension, mainDimension, NATURAL, SETTLED, stretches } from './sizing.ts';
import { flexOf } from './styles.ts';

const DIMENSIONS = ['width', 'height'] as const;
const RIGID = { flexGrow: 0, flexShrink: 0 };
/** Yoga's floats differ from our doubles by less than this. */
const TOLERANCE = 0.001;

/**
 * Brings one tree to CSS's layout where that takes a look at Yoga's first: percentages, ratios, and
 * flexing within limits. Each level that changes costs a further layout. Other trees cost nothing.
 */
export class Corrector {
  /** The boxes to look at, and the room that the parent of each was last found to have. */
  readonly #watched = new Map<LayoutBox, Room>();
  /** What the layout in hand has worked out. The next starts without it. */
  readonly #found = new Map<LayoutBox, Corrections>();
  #changed = false;

  /** Takes note of a new style, in a box or in its parent. */
  review(box: LayoutBox): void {
    const needsLook =
      DIMENSIONS.some((each) => hasShares(box, each) || flexesWithinLimits(box, each)) ||
      hasLooseRatio(box.props) ||
      stretchesInWrap(box.props, box.parent!.props);

    if (needsLook) this.#watched.set(box, this.#watched.get(box) ?? {});
    else this.#watched.delete(box);
    this.#correct(box);
  }

  forget(box: LayoutBox): void {
    this.#watched.delete(box);
    this.#found.delete(box);
  }

  /** Lays out `top` and what is inside it, by calling `calculate` as often as that takes. */
  layOut(top: LayoutBox, calculate: () => void): void {
    const levels = this.#startAfresh(top);
    calculate();

    const step = (boxes: readonly LayoutBox[], look: (box: LayoutBox) => void): void => {
      this.#changed = false;
      boxes.forEach(look);
      if (this.#changed) calculate();
    };

    // Widths go first, since the height of text follows from its width.
    for (const dimension of DIMENSIONS) {
      for (const level of levels) {
        const limited = level.filter((box) => flexesWithinLimits(box, dimension));
        const lines = [...new Set(limited.map((box) => box.parent!))];

        step(level, (box) => this.#takeShares(box, dimension));
        step(level, (box) => this.#keepRatio(box, dimension));
        if (dimension === 'height') step(level, (box) => this.#stretch(box));
        step(lines, (parent) => this.#showBases(parent, dimension));
        step(lines, (parent) => this.#flex(parent, dimension));
      }
    }
  }

  /** Drops what the content bore on, and lists the boxes inside `top` from the outside in. */
  #startAfresh(top: LayoutBox): LayoutBox[][] {
    for (const box of this.#found.keys()) {
      if (top.parent && depthIn(top, box) <= 0) continue;
      this.#found.delete(box);
      this.#correct(box);
    }

    const levels: LayoutBox[][] = [];
    for (const [box, room] of this.#watched) {
      const depth = depthIn(top, box);
      if (depth <= 0) continue;

      levels[depth] ??= [];
      levels[depth].push(box);
      for (const dimension of DIMENSIONS) {
        if (room[dimension] === undefined || box.parent!.sizing[dimension] === SETTLED) continue;
        room[dimension] = undefined;
        this.#correct(box);
      }
    }
    return levels.filter(Boolean);
  }

  /** A parent is laid out without its children's percentages, and they are then taken of its size. */
  #takeShares(box: LayoutBox, dimension: Dimension): void {
    const parent = box.parent!;
    if (!hasShares(box, dimension) || (dimension === 'height' && !hasDefiniteHeight(parent)))
      return;

    const room = this.#watched.get(box)!;
    const inner = innerLength(parent, dimension);
    if (room[dimension] === inner) return;

    room[dimension] = inner;
    if (parent.sizing[dimension] === NATURAL) this.#hold(parent, dimension);
    this.#correct(box);
  }

  /** The height follows from the width, unless the height is that of a row with one of its own. */
  #keepRatio(box: LayoutBox, dimension: Dimension): void {
    const { props, flex } = box;
    if (!hasLooseRatio(props)) return;

    const parent = box.parent!;
    const inRow = props.position === 'relative' && mainDimension(parent.props) === 'width';
    const isStretched = inRow && stretches(props, parent.props);
    const isTall = isStretched && parent.sizing.height !== NATURAL;

    if (dimension === 'width' && isTall)
      this.#find(box, { width: flex.lengths('height').outer * props.aspectRatio! });
    if (dimension === 'height' && !isTall) {
      const height = flex.lengths('width').outer / props.aspectRatio!;
      this.#find(box, isStretched ? { minHeight: height } : { height });
    }
  }

  #stretch(box: LayoutBox): void {
    if (!stretchesInWrap(box.props, box.parent!.props)) return;

    this.#hold(box, 'height');
    this.#find(box, { alignSelf: 'stretch' });
  }

  /** A natural size shows only in a layout where nothing bends it. */
  #showBases(parent: LayoutBox, dimension: Dimension): void {
    if (parent.sizing[dimension] !== SETTLED) this.#hold(parent, dimension);

    const [min, max] = LIMITS[dimension];
    for (const child of inFlow(parent)) {
      const { grow, shrink, basis } = flexOf(child.props, parent.props, parent.sizing);
      if (grow + shrink > 0 && basis === 'auto')
        this.#find(child, { ...RIGID, [min]: undefined, [max]: undefined });
    }
  }

  /** Yoga grows a child from its lower limit, and shares out only once what a limit leaves over. */
  #flex(parent: LayoutBox, dimension: Dimension): void {
    const children = inFlow(parent);
    const inner = innerLength(parent, dimension);
    const { gap, rowGap, columnGap } = parent.props;
    const gaps =
      cells((dimension === 'width' ? columnGap : rowGap) ?? gap, inner) * (children.length - 1);
    const margins = sum(children, ({ flex }) => flex.lengths(dimension).margins);

    const items = children.map((child) => itemOf(child, dimension, inner));
    const lengths = flexLine(items, inner - gaps - margins);
    const isRight = (child: LayoutBox, index: number): boolean =>
      Math.abs(child.flex.lengths(dimension).outer - lengths[index]!) < TOLERANCE;
    if (children.every(isRight)) return;

    for (const [index, child] of children.entries())
      this.#find(child, { ...RIGID, flexBasis: lengths[index]! });
  }

  /** Keeps a box at its size, whatever its children go on to take. */
  #hold(box: LayoutBox, dimension: Dimension): void {
    const [min, max] = LIMITS[dimension];
    const { outer } = box.flex.lengths(dimension);
    const flexes = box.parent && mainDimension(box.parent.props) === dimension;
    this.#find(box, { [min]: outer, [max]: outer, ...(flexes && { ...RIGID, flexBasis: outer }) });
  }

  #find(box: LayoutBox, corrections: Corrections): void {
    this.#found.set(box, { ...this.#found.get(box), ...corrections });
    this.#correct(box);
  }

  #correct(box: LayoutBox): void {
    const { props, flex, parent } = box;
    const room = this.#watched.get(box) ?? {};
    const own = parent && correctionsOf(props, parent.props, parent.sizing, room);
    if (!flex.correct(props, { ...own, ...this.#found.get(box) })) return;

    if (parent) flex.setFlex(props, parent.props, parent.sizing);
    this.#changed = true;
  }
}

function hasShares({ props, parent }: LayoutBox, dimension: Dimension): boolean {
  return sharesOf(dimension, props, parent!.props, parent!.sizing).length > 0;
}

function flexesWithinLimits({ props, parent }: LayoutBox, dimension: Dimension): boolean {
  const { props: outer, sizing } = parent!;
  const isLine = mainDimension(outer) === dimension && outer.flexWrap === 'nowrap';
  if (!isLine || sizing[dimension] === NATURAL || props.position === 'absolute') return false;

  const { grow, shrink } = flexOf(props, outer, sizing);
  return grow + shrink > 0 && LIMITS[dimension].some((name) => props[name] !== undefined);
}

function inFlow({ children }: LayoutBox): LayoutBox[] {
  return children.filter(({ props }) => props.visible && props.position === 'relative');
}

function itemOf({ props, flex, parent }: LayoutBox, dimension: Dimension, room: number): FlexItem {
  const { grow, shrink, basis } = flexOf(props, parent!.props, parent!.sizing);
  const { outer, frame } = flex.lengths(dimension);
  const [min, max] = LIMITS[dimension];

  return {
    base: Math.max(frame, basis === 'auto' ? outer : cells(basis, room)),
    frame,
    min: cells(props[min] ?? 0, room),
    max: cells(props[max] ?? Infinity, room),
    grow,
    shrink,
  };
}
