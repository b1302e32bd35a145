import * as is from '../checks/is.ts';
import type { Options } from '../checks/options.ts';
import { check, type Rule } from '../checks/rule.ts';
import type { Insets } from '../layout/flex-node.ts';
import { NOWHERE, type Point, type Rect, type Size } from '../screen/geometry.ts';
import type { View } from '../screen/view.ts';
import { plainText } from '../text/content.ts';
import { BINDINGS_CHANGED, InputTarget } from './bindings.ts';
import { type CommonProps, commonProperties } from './common-props.ts';
import type { Description } from './description.ts';
import type { Dispose } from './emitter.ts';
import type { WidgetEvents } from './events.ts';
import { drawFrame, frameInsets } from './frame.ts';
import type { Host } from './host.ts';
import { MOUNT, type Mount } from './mount.ts';
import {
  CHANGED,
  type PropertyEffect,
  type PropertyTable,
  Schema,
  VALUES,
  type Values,
} from './properties.ts';
import type { SelectableText } from './selectable.ts';

/** What every widget has. */
export interface WidgetProps extends CommonProps {
  /** @defaultValue `[]` */
  children: readonly Widget[];
}

/** The type of a widget's `static properties`: a declaration for each that `P` adds to `Inherited`. */
export type Properties<P, Inherited = WidgetProps> = PropertyTable<P, Inherited>;

/** Yoga recurses in WebAssembly, whose stack ends somewhere past 400 levels. */
export const MAX_DEPTH = 256;

export const LOADING: unique symbol = Symbol('loading');

/** Widgets that asked for the focus before they were mounted. */
export const wantFocus: WeakSet<Widget> = new WeakSet();

// biome-ignore lint/correctness/noUnusedVariables: merging needs the class's type parameters
export interface Widget<P, Events> extends WidgetProps {}

/**
 * A rectangle in the layout. Extend it and override `draw` to make a widget of your own.
 *
 * @example
 * class Dot extends Widget {
 *   override draw(view: View): void {
 *     view.color('accent').write('●');
 *   }
 * }
 */
export class Widget<
  P extends WidgetProps = WidgetProps,
  Events extends WidgetEvents = WidgetEvents,
> extends InputTarget<Events, Widget> {
  /** Declares the properties that a class adds. Each is then a constructor option and an accessor. */
  static readonly properties: object = commonProperties;
  /** Names the events that a class adds, so that React can warn of a handler for any other. */
  static readonly eventTypes: readonly string[] = [
    'key',
    'paste',
    'mouse',
    'mouseEnter',
    'mouseLeave',
    'focus',
    'blur',
    'mount',
    'unmount',
    'resize',
    'scroll',
    'scrollResize',
    'beforeClose',
  ];

  /** @internal */
  readonly [VALUES]: Values;
  /** @internal */
  [MOUNT]: Mount<Host, Widget> | undefined;
  /** @internal How its last `load` is going. */
  [LOADING]: 'waiting' | Error | undefined;

  #parent: Widget | undefined;
  readonly #children: Widget[] = [];
  #listed: readonly Widget[] | undefined;

  constructor(options?: Options<P>) {
    super();
    const given: Options<WidgetProps> = options ?? {};
    check(`${new.target.name}: options`, given, is.object);

    this[VALUES] = Schema.of(new.target).initialValues(this, given, ['children']);
    if (given.children != null) this.#setChildren(given.children);
  }

  get parent(): Widget | undefined {
    return this.#parent;
  }

  /** The app that the widget is mounted in. */
  get app(): Host | undefined {
    return this[MOUNT]?.host;
  }

  /** The widget's rectangle on the screen as last laid out, border included. */
  get bounds(): Rect {
    return this[MOUNT]?.bounds ?? NOWHERE;
  }

  /** The rectangle on the screen inside the border and the padding. */
  get contentBounds(): Rect {
    return this[MOUNT]?.content ?? NOWHERE;
  }

  /** The size of all that can be scrolled through. It is never less than that of `contentBounds`. */
  get scrollSize(): Size {
    return this[MOUNT]?.sheet ?? NOWHERE;
  }

  get focused(): boolean {
    return this[MOUNT]?.focused ?? false;
  }

  /** Whether `app.print` is drawing it. Nothing can scroll there, so wrap what is too wide. */
  get beingPrinted(): boolean {
    return this[MOUNT]?.printing ?? false;
  }

  get hovered(): boolean {
    return this[MOUNT]?.hovered ?? false;
  }

  /** Setting it keeps the widgets that are in both lists mounted. */
  get children(): readonly Widget[] {
    // The list itself is in step with the layout, so it is never handed out.
    this.#listed ??= Object.freeze([...this.#children]);
    return this.#listed;
  }

  set children(children: readonly Widget[] | null | undefined) {
    this.#setChildren(children ?? []);
    this.childrenChanged();
  }

  /** Adds a child, taking it from any other parent. It goes last unless an `index` is given. */
  add(child: Widget, options?: Options<{ index: number }>): void {
    check(`${this.constructor.name}.add: child`, child, widgetRule);
    if (options) check(`${this.constructor.name}.add: options`, options, addRule);

    this.#checkCanAdopt(child);
    this.#rearrange(() => this.#insert(child, options?.index ?? Infinity));
    this.childrenChanged();
  }

  /** Takes the widget from its parent. It can be added again. */
  remove(): void {
    const parent = this.#parent;
    if (!parent) return;

    parent.#rearrange(() => {
      parent.#children.splice(parent.#children.lastIndexOf(this), 1);
      parent.#listed = undefined;
      this.#parent = undefined;
      this[MOUNT]?.unmount();
    });
    parent.childrenChanged();
  }

  /** Whether `widget` is this one, or inside it. */
  contains(widget: Widget | undefined): boolean {
    for (let each = widget; each; each = each.#parent) if (each === this) return true;
    return false;
  }

  /** Takes the focus, now or on being mounted. */
  focus(): void {
    if (this[MOUNT]) this[MOUNT].focus();
    else wantFocus.add(this);
  }

  blur(): void {
    wantFocus.delete(this);
    this[MOUNT]?.blur();
  }

  /** Scrolls the widget's ancestors until it is in sight. */
  scrollIntoView(): void {
    this[MOUNT]?.reveal();
  }

  /** Asks for a repaint after a change to state that is not a property. `'layout'` measures again too. */
  invalidate(effect?: PropertyEffect): void {
    this[MOUNT]?.invalidate(effect ?? 'paint');
  }

  /** Calls back at an interval, whenever the widget is mounted. */
  every(ms: number, callback: () => unknown): Dispose {
    check('every: ms', ms, intervalRule);
    check('every: callback', callback, is.callback);
    let stop = this.app?.every(ms, callback);
    const listeners = [
      this.on('mount', () => {
        stop?.();
        stop = this.app?.every(ms, callback);
      }),
      this.on('unmount', () => stop?.()),
    ];

    return () => {
      for (const dispose of listeners) dispose();
      stop?.();
    };
  }

  /** Draws the content, on a view of the room inside the border and the padding. */
  draw(_view: View): void {}

  /**
   * The natural size of the content, for a widget with no children. It is asked only where the
   * layout leaves the size open. Room without a limit is `Infinity`.
   */
  measure(_room: Size): Size {
    return NOWHERE;
  }

  /**
   * The cells on each side that `drawFrame` draws on. It is asked again when a property that every
   * widget has is set, and when a widget that scrolls has been laid out anew.
   */
  measureFrame(): Insets {
    return frameInsets(this);
  }

  /** Draws the border and the titles, on a view of the whole widget. It must stay on their cells. */
  drawFrame(view: View): void {
    drawFrame(view, this, this[MOUNT]?.framesFocus ?? false);
  }

  /** Whether Tab and clicks give this kind of widget the focus, unless `focusable` says otherwise. */
  takesFocus(): boolean {
    return false;
  }

  /** Where the terminal's cursor goes while the widget has the focus, in the coordinates of `draw`. */
  caret(): Point | undefined {
    return undefined;
  }

  /** The part that is kept in sight while the widget has the focus, in the coordinates of `draw`. */
  focusArea(): Rect | undefined {
    const caret = this.caret();
    return caret && { ...caret, width: 1, height: 1 };
  }

  /**
   * The text that a drag from a cell selects from. `'drawn'` takes each row as it is drawn, which
   * is the default for a widget that draws and does not listen to the mouse.
   */
  selectableText(_start: Point): SelectableText | 'drawn' | undefined {
    return this.draw === Widget.prototype.draw || this.hasListenerFor('mouse')
      ? undefined
      : 'drawn';
  }

  /** What `y` copies while the widget has the focus, or with `all`, what `Y` does. */
  textToCopy(_all: boolean): string | undefined {
    return undefined;
  }

  /** The widget and those inside it as plain data. Override it to give a role and a value. */
  describe(): Description {
    const { title, id, focused, disabled } = this;
    const mount = this[MOUNT];
    const loading = this[LOADING];

    return {
      role: 'group',
      ...(title !== undefined && { label: plainText(title) }),
      ...(id !== undefined && { id }),
      ...(focused && { focused }),
      ...(disabled && { disabled }),
      ...(loading && (loading === 'waiting' ? { busy: true } : { error: loading.message })),
      ...(mount && { bounds: mount.visible }),
      children: this.#children.filter((child) => child.visible).map((child) => child.describe()),
    };
  }

  /** Called after a property has been set to a new value, though not by the constructor. */
  protected changed(_name: string): void {}

  /** Called after a child has come, gone or moved, though not by the constructor. */
  protected childrenChanged(): void {}

  /** @internal */
  [CHANGED](name: string, effect: PropertyEffect): void {
    this.changed(name);
    this[MOUNT]?.update(name, effect);
  }

  /** @internal */
  [BINDINGS_CHANGED](): void {
    this[MOUNT]?.bindingsChanged();
  }

  #setChildren(children: readonly Widget[]): void {
    const name = `${this.constructor.name}.children`;
    check(name, children, childrenRule);

    const wanted = new Set(children);
    if (wanted.size < children.length) throw new TypeError(`${name} has the same widget twice.`);
    for (const child of wanted) this.#checkCanAdopt(child);

    this.#rearrange(() => {
      for (const child of this.#children.toReversed()) if (!wanted.has(child)) child.remove();
      let index = 0;
      for (const child of wanted) {
        if (this.#children[index] !== child) this.#insert(child, index);
        index++;
      }
    });
  }

  #rearrange(change: () => void): void {
    if (this[MOUNT]) this[MOUNT].rearrange(change);
    else change();
  }

  #checkCanAdopt(child: Widget): void {
    if (child.#parent === this) return;

    const name = child.constructor.name;
    if (child.contains(this)) throw new TypeError(`A ${name} cannot be put inside itself.`);
    if (child[MOUNT] && !child.#parent) {
      throw new TypeError(
        `This ${name} is the root of an app or of an open layer, so it cannot be a child.`,
      );
    }

    let depth = child.#levels();
    for (let each: Widget | undefined = this; each; each = each.#parent) depth++;
    if (depth > MAX_DEPTH) throw new RangeError(`Widgets cannot be nested over ${MAX_DEPTH} deep.`);
  }

  #levels(): number {
    let levels = 0;
    for (const child of this.#children) levels = Math.max(levels, child.#levels());
    return levels + 1;
  }

  #insert(child: Widget, wanted: number): void {
    if (child.#parent === this) this.#children.splice(this.#children.indexOf(child), 1);
    else child.remove();

    const index = Math.min(wanted, this.#children.length);
    this.#children.splice(index, 0, child);
    this.#listed = undefined;
    child.#parent = this;
    this[MOUNT]?.adopt(child, index);
  }
}

export const widgetRule: Rule = is.instance(Widget);
export const intervalRule: Rule = is.number({ min: 1 });
const childrenRule = is.array(widgetRule);
const addRule = is.shape({ index: is.integer({ min: 0 }) });
