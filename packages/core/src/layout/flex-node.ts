import { Edge, type Node as YogaNode } from 'yoga-layout/load';
import { type Corrections, isSuspect } from './corrections.ts';
import type { LayoutProps, Length } from './layout-props.ts';
import { type Measure, NaturalSize } from './natural-size.ts';
import { type Container, type Dimension, type Sizing, stretchedDimension } from './sizing.ts';
import { flexOf, STYLES } from './styles.ts';
import { createNode, freeNode } from './yoga.ts';

/** Cells on each side. */
export interface Insets {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

export const NO_INSETS: Insets = { top: 0, right: 0, bottom: 0, left: 0 };

/**
 * Yoga does not measure a box that has no room in one direction, and gives it all that there is in
 * the other. This margin leaves it some, and is lost in the rounding of any length but 0.
 */
const HAIRLINE = -1e-30;

const EDGES = { width: [Edge.Left, Edge.Right], height: [Edge.Top, Edge.Bottom] };

function sameInsets(a: Insets, b: Insets): boolean {
  return a.top === b.top && a.right === b.right && a.bottom === b.bottom && a.left === b.left;
}

/**
 * One Yoga node, and a copy of its result. A call into WebAssembly is slow beside a field, so
 * Yoga is told only what differs from what it has, and asked only when it has something new.
 */
export class FlexNode {
  /** From the parent's corner, not yet rounded. */
  left = 0;
  top = 0;
  width = 0;
  height = 0;
  border: Insets = NO_INSETS;
  padding: Insets = NO_INSETS;
  /** Whether it has had a style that may need correcting. */
  suspect = false;

  readonly #yoga: YogaNode = createNode();
  #natural: NaturalSize | undefined;
  #padded = false;
  #hasMargin = false;
  #margin: LayoutProps['margin'] = 0;
  #isParent = false;
  #corrections: Corrections | undefined;
  #grow = 0;
  #shrink = 0;
  #basis: Length | 'auto' = 'auto';
  /** The dimension that Yoga has as 100%, in place of `auto`. */
  #full: Dimension | undefined;

  setStyle<K extends keyof LayoutProps>(name: K, value: LayoutProps[K]): void {
    this.#apply(name, value);
    if (this.#corrections) delete this.#corrections[name];
    this.suspect ||= isSuspect(name, value);
    this.#padded ||= name.startsWith('padding');
    this.#hasMargin ||= name.startsWith('margin');
  }

  setFlex(style: LayoutProps, parent: Container, outer: Sizing): void {
    const { grow, shrink, basis } = flexOf(style, parent, outer);
    const corrections = this.#corrections;
    this.setFlexFactors(corrections?.flexGrow ?? grow, Number(corrections?.flexShrink ?? shrink));

    const wanted = corrections?.flexBasis ?? basis;
    if (wanted !== this.#basis) this.#yoga.setFlexBasis(wanted);
    this.#basis = wanted;

    // Yoga visits a child twice to stretch it, and only once to give it all the room.
    const full = this.suspect ? undefined : stretchedDimension(style, parent, outer);
    if (full === this.#full) return;

    if (this.#full) this.#apply(this.#full, style[this.#full]);
    if (full === 'width') this.#yoga.setWidthPercent(100);
    if (full === 'height') this.#yoga.setHeightPercent(100);
    this.#full = full;
  }

  /** Replaces the corrections, and returns whether that was a change. `setFlex` must follow. */
  correct(style: LayoutProps, corrections: Corrections): boolean {
    const before = this.#corrections ?? {};
    let changed = false;

    for (const name of Object.keys({ ...before, ...corrections }) as (keyof LayoutProps)[]) {
      const value = name in corrections ? corrections[name] : style[name];
      if (name in before === name in corrections && value === before[name]) continue;

      this.#apply(name, value);
      changed = true;
    }
    this.#corrections = corrections;
    return changed;
  }

  /** Yoga's latest result, before it has been read. `frame` is the border and the padding. */
  lengths(dimension: Dimension): { outer: number; frame: number; margins: number } {
    const yoga = this.#yoga;
    const outer = (dimension === 'width' ? yoga.getComputedWidth() : yoga.getComputedHeight()) || 0;
    let frame = 0;
    let margins = 0;

    for (const edge of EDGES[dimension]) {
      frame += yoga.getComputedPadding(edge) + yoga.getComputedBorder(edge);
      margins += yoga.getComputedMargin(edge);
    }
    return { outer, frame, margins };
  }

  setFlexFactors(grow: number, shrink: number): void {
    if (grow !== this.#grow) this.#yoga.setFlexGrow(grow);
    if (shrink !== this.#shrink) this.#yoga.setFlexShrink(shrink);
    this.#grow = grow;
    this.#shrink = shrink;
  }

  /** Returns whether that was a change. */
  setBorder(border: Insets): boolean {
    if (sameInsets(border, this.border)) return false;

    this.border = sameInsets(border, NO_INSETS) ? NO_INSETS : border;
    this.#yoga.setBorder(Edge.Top, border.top);
    this.#yoga.setBorder(Edge.Right, border.right);
    this.#yoga.setBorder(Edge.Bottom, border.bottom);
    this.#yoga.setBorder(Edge.Left, border.left);
    return true;
  }

  get isMeasured(): boolean {
    return this.#natural !== undefined;
  }

  get restsOnMeasure(): boolean {
    return this.#natural?.wasAsked ?? false;
  }

  /** Only a node with no children may have a measure. */
  setMeasure(measure: Measure | undefined): void {
    if (this.#natural) this.#yoga.markDirty();

    const natural = measure && new NaturalSize(measure);
    this.#natural = natural;
    this.#yoga.setMeasureFunc(natural ? natural.answer.bind(natural) : null);
    if (natural) this.#yoga.markDirty();
  }

  /** Measures again, and returns whether the layout must follow. */
  remeasure(): boolean {
    if (!this.#natural?.hasChanged()) return false;

    this.#yoga.markDirty();
    return true;
  }

  insert(child: FlexNode, index: number): void {
    this.#yoga.insertChild(child.#yoga, index);
    if (this.#isParent) return;

    this.#isParent = true;
    this.#apply('margin', this.#margin);
  }

  remove(child: FlexNode): void {
    this.#yoga.removeChild(child.#yoga);
  }

  /** Lays out the tree of which this is the root. Without a height, it takes its natural one. */
  calculate(width: number, height: number | undefined): void {
    this.#yoga.calculateLayout(width, height);
  }

  /** Lays out what is inside this node again, at the size that it has. Its own place is kept. */
  recalculate(): void {
    if (!this.#yoga.isDirty()) return;

    this.#yoga.calculateLayout(this.width, this.height);
    this.#yoga.markLayoutSeen();
  }

  /** Copies Yoga's result if it is new, and returns whether it was. If not, nor is any below. */
  read(): boolean {
    const yoga = this.#yoga;
    if (!yoga.hasNewLayout()) return false;

    yoga.markLayoutSeen();
    this.left = yoga.getComputedLeft() || 0;
    this.top = yoga.getComputedTop() || 0;
    this.width = yoga.getComputedWidth() || 0;
    this.height = yoga.getComputedHeight() || 0;
    if (this.#padded) {
      this.padding = {
        top: yoga.getComputedPadding(Edge.Top),
        right: yoga.getComputedPadding(Edge.Right),
        bottom: yoga.getComputedPadding(Edge.Bottom),
        left: yoga.getComputedPadding(Edge.Left),
      };
    }
    // Yoga compares a leaf's new room without its margins to the old room with them. It would take
    // a little more room for less, and keep the size that was measured for the old.
    if (this.#hasMargin && this.restsOnMeasure) yoga.markDirty();
    return true;
  }

  free(): void {
    freeNode(this.#yoga);
  }

  #apply<K extends keyof LayoutProps>(name: K, value: LayoutProps[K]): void {
    if (name === this.#full) this.#full = undefined;
    if (name === 'margin') this.#margin = value as LayoutProps['margin'];

    if (name === 'margin' && !value && this.#isParent) this.#yoga.setMargin(Edge.All, HAIRLINE);
    else STYLES[name].apply?.(this.#yoga, value);
  }
}
