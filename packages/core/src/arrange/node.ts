import * as is from '../checks/is.ts';
import { check } from '../checks/rule.ts';
import { FlexNode } from '../layout/flex-node.ts';
import type { LayoutProps } from '../layout/layout-props.ts';
import { isSettled, NATURAL, type Sizing, sizingOf } from '../layout/sizing.ts';
import { STYLES } from '../layout/styles.ts';
import { NOWHERE, type Point, type Rect, type Size } from '../screen/geometry.ts';
import type { Colors } from '../screen/palette.ts';
import { commonProperties } from '../widget/common-props.ts';
import { hasListeners, raise } from '../widget/emitter.ts';
import type { Host } from '../widget/host.ts';
import { MOUNT, type Mount } from '../widget/mount.ts';
import { type PropertyEffect, Schema, VALUES } from '../widget/properties.ts';
import { LOADING, Widget, type WidgetProps } from '../widget/widget.ts';
import type { Layer } from './layer.ts';
import type { Scene } from './scene.ts';

const CORE_PROPERTIES = new Set(Object.keys(commonProperties));
const RESTACKING = new Set(['zIndex', 'position']);
const BEARING_ON_FOCUS = new Set(['visible', 'disabled', 'focusable']);
const BEARING_ON_CHILDREN = new Set(['flexDirection', 'flexWrap', 'alignItems', 'overflow']);
const RECOLORING = new Set(['fg', 'bg', 'disabled', 'grayscale']);
/** What a widget with nothing in it yet takes, to say that it is loading. */
const WAITING_SIZE: Size = { width: 9, height: 1 };
const length = is.number({ min: 0 });

export const UNMOVED: Point = { x: 0, y: 0 };

/** A widget while it is mounted: its Yoga node, and where it landed. */
export class Node implements Mount<Host, Widget> {
  readonly widget: Widget;
  /** The widget's values, read without going through its accessors. */
  readonly props: WidgetProps;
  readonly scene: Scene;
  readonly layer: Layer;
  readonly parent: Node | undefined;
  readonly children: Node[] = [];
  readonly flex: FlexNode = new FlexNode();
  /** Whether the widget has a `draw` of its own. */
  readonly draws: boolean;
  mounted = true;
  sizing: Sizing = { width: NATURAL, height: NATURAL };

  // Set by `place`, in the screen's coordinates.
  /** The whole widget. */
  bounds: Rect = NOWHERE;
  /** The part of `bounds` that its ancestors do not clip. */
  visible: Rect = NOWHERE;
  /** Inside the border. */
  inside: Rect = NOWHERE;
  /** Inside the padding. */
  content: Rect = NOWHERE;
  /** What `draw` sees: `content`, or where the widget scrolls, all that slides behind it. */
  sheet: Rect = NOWHERE;
  /** What the children are clipped to. */
  childClip: Rect = NOWHERE;
  /** The point that the children count from: the corner before rounding, less the scroll offset. */
  originX = 0;
  originY = 0;
  /** How far the children have slid to show the focus, where the widget does not scroll. */
  slid: Point = UNMOVED;
  /** Whether this node or one below it must be placed again, whatever Yoga says. */
  displaced = true;
  /** Whether it is waiting to be measured again. */
  unmeasured = false;

  // The painter's marks. They are fields because a frame reads them for every node that it touches.
  order = 0;
  colors: Colors | undefined;
  /** The part to be painted in this frame. */
  exposed: Rect | undefined;
  /** The last frame in whose damage `visible` was put. */
  damagedIn = -1;

  // Set by the focus and the pointer.
  focused = false;
  hovered = false;
  framesFocus = false;

  /** What `draw` or `measure` threw, until the widget next changes. */
  failure: Error | undefined;
  loading: Widget[typeof LOADING];

  /** Mounts a widget and all inside it. The caller then attaches the node, and announces it. */
  constructor(widget: Widget, layer: Layer, parent: Node | undefined) {
    Schema.of(widget.constructor).absorbFields(widget);
    this.widget = widget;
    this.props = widget[VALUES] as unknown as WidgetProps;
    this.layer = layer;
    this.scene = layer.scene;
    this.parent = parent;
    this.draws = widget.draw !== Widget.prototype.draw;
    this.loading = widget[LOADING];
    widget[MOUNT] = this;

    for (const name of Object.keys(this.props))
      if (isStyle(name)) this.flex.setStyle(name, this.props[name]);
    this.flex.setBorder(widget.measureFrame());
    this.#setFlex();

    for (const child of widget.children)
      this.#attach(new Node(child, layer, this), this.children.length);
    this.#setMeasure();
  }

  get host(): Host {
    return this.scene.host;
  }

  get printing(): boolean {
    return this.scene.printing;
  }

  /** Whether it and all its ancestors are visible and enabled. */
  get usable(): boolean {
    return (
      this.mounted && this.props.visible && !this.props.disabled && (this.parent?.usable ?? true)
    );
  }

  /** What is shown in place of its content: why it could not be drawn, or loaded. */
  get trouble(): string | undefined {
    const { widget, failure, loading } = this;
    if (failure) return `${widget.constructor.name}: ${failure.message}`;
    return typeof loading === 'object' ? `✗ ${loading.message}` : undefined;
  }

  /** This node and all below it, parents first. */
  subtree(nodes: Node[] = []): Node[] {
    nodes.push(this);
    for (const child of this.children) child.subtree(nodes);
    return nodes;
  }

  /** This node and its ancestors, nearest first. */
  ancestry(): Node[] {
    const nodes: Node[] = [];
    for (let node: Node | undefined = this; node; node = node.parent) nodes.push(node);
    return nodes;
  }

  adopt(widget: Widget, index: number): void {
    const existing = nodeOf(widget);
    if (existing) this.#detach(existing);

    const child = existing ?? new Node(widget, this.layer, this);
    if (this.flex.isMeasured) this.flex.setMeasure(undefined);
    this.#attach(child, index);
    this.displace();

    if (existing) child.damageSubtree();
    else child.announce();
  }

  /** Raises `mount` on a subtree that has just been attached. */
  announce(): void {
    const nodes = this.subtree();
    for (const { mounted, widget } of nodes)
      if (mounted && hasListeners(widget, 'mount')) raise(widget, 'mount');
    this.scene.focus.arrived(nodes);
  }

  unmount(): void {
    const nodes = this.subtree();
    this.damageSubtree();
    if (this.parent) {
      this.parent.#detach(this);
      this.parent.#setMeasure();
      this.parent.displace();
    }

    // All is freed before any listener runs, so that a listener finds a tree that is whole.
    for (const node of nodes) {
      node.mounted = false;
      node.widget[MOUNT] = undefined;
      node.layer.corrector.forget(node);
      node.flex.free();
    }
    this.scene.withdrawn(this);
    for (const node of nodes) raise(node.widget, 'unmount');
  }

  rearrange(change: () => void): void {
    this.scene.focus.during(this, change);
  }

  update(name: string, effect: PropertyEffect): void {
    if (!CORE_PROPERTIES.has(name)) {
      this.invalidate(effect);
      return;
    }

    if (isStyle(name)) {
      this.flex.setStyle(name, this.props[name]);
      this.#restyle(BEARING_ON_CHILDREN.has(name));
      this.displace();
    }
    if (this.reframe()) this.scene.focus.review();

    if (name === 'scrollX' || name === 'scrollY') this.scene.scrolled(this);
    if (RESTACKING.has(name)) this.scene.relayout();
    if (name === 'visible') this.scene.routeChanged();
    if (BEARING_ON_FOCUS.has(name)) {
      if (name !== 'focusable' && !this.usable) this.scene.withdrawn(this);
      else this.scene.focus.review(this);
    }

    if (RECOLORING.has(name) || RESTACKING.has(name)) this.damageSubtree();
    else if (!isStyle(name) || name === 'overflow') this.invalidate(effect);
  }

  /** Gives the frame the cells that the widget now asks for, and returns whether that was a change. */
  reframe(): boolean {
    const changed = this.flex.setBorder(this.widget.measureFrame());
    if (changed) this.displace();
    return changed;
  }

  invalidate(effect: PropertyEffect): void {
    if (effect === 'nothing') return;

    const failed = this.failure !== undefined;
    this.failure = undefined;
    if (effect === 'layout' || failed) {
      if (this.props.overflow === 'scroll') this.displace();
      if (this.flex.restsOnMeasure) this.scene.remeasure(this);
    }
    this.scene.damage(this);
  }

  bindingsChanged(): void {
    this.scene.routeChanged();
  }

  loadingChanged(): void {
    this.loading = this.widget[LOADING];
    this.invalidate('layout');
    this.damageSubtree();
    this.scene.relayout();
  }

  focus(): void {
    this.scene.focus.ask(this);
  }

  blur(): void {
    this.scene.focus.release(this);
  }

  reveal(): void {
    this.scene.reveal(this);
  }

  /** Copies Yoga's results, going down only where there are new ones. */
  readLayout(): void {
    if (!this.flex.read()) return;

    this.displaced = true;
    for (const child of this.children) child.readLayout();
  }

  /** Asks for this node to be placed again in the next frame. */
  displace(): void {
    for (let node: Node | undefined = this; node; node = node.parent) node.displaced = true;
    this.scene.displace(this);
  }

  damageSubtree(): void {
    for (const node of this.subtree()) {
      node.colors = undefined;
      this.scene.damage(node);
    }
  }

  /** The widget's natural size. This runs inside Yoga, so nothing may be thrown from it. */
  measure(room: Size): Size {
    if (this.trouble === undefined) {
      try {
        const { width, height } = this.widget.measure(room);
        check('The measured width', width, length);
        check('The measured height', height, length);
        const least = this.loading ? WAITING_SIZE : NOWHERE;
        return {
          width: Math.ceil(width) || least.width,
          height: Math.ceil(height) || least.height,
        };
      } catch (error) {
        this.scene.failed(this, error);
      }
    }
    return { width: Math.min(room.width, 40), height: 1 };
  }

  #attach(child: Node, index: number): void {
    this.children.splice(index, 0, child);
    this.flex.insert(child.flex, index);
    this.scene.reordered();
  }

  #detach(child: Node): void {
    this.children.splice(this.children.lastIndexOf(child), 1);
    this.flex.remove(child.flex);
    this.scene.reordered();
  }

  #restyle(childrenToo = false): void {
    this.#setFlex(childrenToo);
    this.#setMeasure();
  }

  /** Works out how this flexes in its parent, and then how its children do, if that may have changed. */
  #setFlex(childrenToo = false): void {
    const { flex, props, parent, layer } = this;
    const before = this.sizing;

    if (parent) {
      if (flex.suspect) layer.corrector.review(this);
      flex.setFlex(props, parent.props, parent.sizing);
      this.sizing = sizingOf(props, parent.props, parent.sizing);
    } else {
      this.sizing = layer.fit(this);
    }

    const { width, height } = this.sizing;
    if (childrenToo || width !== before.width || height !== before.height)
      for (const child of this.children) child.#restyle();
  }

  #setMeasure(): void {
    const hasMeasure =
      this.children.length === 0 && this.widget.measure !== Widget.prototype.measure;
    const wanted = hasMeasure && !isSettled(this.sizing);
    if (wanted !== this.flex.isMeasured)
      this.flex.setMeasure(wanted ? (room) => this.measure(room) : undefined);
  }
}

export function nodeOf(widget: Widget): Node | undefined {
  return widget[MOUNT] as Node | undefined;
}

function isStyle(name: string): name is keyof LayoutProps {
  return Object.hasOwn(STYLES, name);
}
