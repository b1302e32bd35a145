import {
  type Description,
  type Dispose,
  is,
  type MouseEvent,
  type Options,
  type Properties,
  type Rect,
  type View,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import { divide, sum } from '../shares.ts';
import { allowedMove, axisOf, type Divider, dividersOf, hasLines } from './dividers.ts';
import { Overrides, type Patch } from './overrides.ts';

export interface SplitProps extends WidgetProps {
  /**
   * Each pane's share of the room. One that is left out has the average of the others.
   * @defaultValue `[]`
   */
  sizes: readonly number[];
}

export interface SplitEvents extends WidgetEvents {
  /** `sizes` has been set, as it is when a divider is moved. */
  change: { readonly sizes: readonly number[] };
}

export interface Split extends SplitProps {}

/**
 * Panes with dividers between them to drag. Like a box, it is a column unless told otherwise.
 *
 * @example new Split({ flexDirection: 'row', sizes: [1, 3], children: [tree, log] });
 */
export class Split extends Widget<SplitProps, SplitEvents> {
  static override readonly properties: Properties<SplitProps> = {
    sizes: { rule: is.array(is.number({ min: 0, max: 1e9 })), default: [] },
  };
  static override readonly eventTypes: readonly string[] = ['change'];

  /** Its panes are shares of whatever room there is, so it must leave some to its neighbours. */
  override flexShrink: WidgetProps['flexShrink'] = 1;

  readonly #overrides = new Overrides();
  #subscriptions: Dispose[] = [];
  /** The pane before the divider that is being dragged, and where the divider was taken hold of. */
  #drag: { before: Widget; offset: number } | undefined;

  constructor(options?: Options<SplitProps>) {
    super(options);
    this.on('mount', () => this.#connect());
    this.on('unmount', () => this.#connect());
    this.on('mouse', (event) => this.#point(event));
    this.#arrange();
  }

  override draw(view: View): void {
    this.#drawLines(view, this.contentBounds);
  }

  /** The lines go first, so that the border joins their ends and the title covers them. */
  override drawFrame(view: View): void {
    if (this.border !== 'none' && isInset(this, 1)) this.#drawLines(view, this.bounds);
    super.drawFrame(view);
  }

  override describe(): Description {
    const group = super.describe();
    const separators = this.#dividers().map(({ area }) => ({
      role: 'separator',
      bounds: area,
      children: [],
    }));
    return { ...group, children: [...group.children, ...separators] };
  }

  protected override changed(name: string): void {
    if (name === 'flexDirection') this.#connect();
    if (name !== 'sizes') return;

    this.#arrange();
    this.emit('change', { sizes: this.sizes });
  }

  protected override childrenChanged(): void {
    this.#connect();
  }

  /** Binds the keys for the direction, and follows the panes for as long as the split is mounted. */
  #connect(): void {
    for (const dispose of this.#subscriptions) dispose();
    this.#subscriptions = [];
    this.#arrange();
    if (!this.app) return;

    const { keys } = axisOf(this);
    this.#subscriptions = [
      this.bind(keys, ({ key }) => this.#nudge(key === keys[0] ? -1 : 1), {
        description: 'resize',
        priority: -1,
      }),
      // That is the only word there is of a pane being hidden, or given a border.
      ...this.children.map((pane) => pane.on('resize', () => this.#arrange())),
    ];
  }

  #weights(): number[] {
    const given = this.sizes.slice(0, this.children.length);
    const average = sum(given) / given.length;
    return this.children.map((_, index) => (average > 0 ? (given[index] ?? average) : 1));
  }

  #arrange(): void {
    const weights = this.#weights();
    const total = sum(weights);

    // Shares of the whole, which then shrink in proportion to make room for the dividers.
    const patches = this.children.map((pane, index): [Widget, Patch] => {
      const share = (100 * weights[index]!) / total;
      return [pane, { flex: 0, flexBasis: `${share}%`, flexGrow: 100 * share, flexShrink: 1 }];
    });
    const gap = hasLines(this) ? 1 : 0;
    this.#overrides.set([...patches, [this, { rowGap: gap, columnGap: gap }]]);
    this.#repaint();
  }

  #dividers(): Divider[] {
    return this.app ? dividersOf(this) : [];
  }

  /**
   * Each line passes its ends by a cell, to join what it meets there. A split inside this one
   * cannot draw outside itself, so its lines are drawn from here too. `origin` is the view's place.
   */
  #drawLines(view: View, origin: Rect): void {
    for (const pane of this.children) {
      if (pane instanceof Split && pane.visible && isInset(pane, 0)) pane.#drawLines(view, origin);
    }

    const [dx, dy] = axisOf(this).at === 'x' ? [0, 1] : [1, 0];
    for (const { before, area } of this.#dividers().filter((divider) => divider.isLine)) {
      view
        .at(area.x - origin.x - dx, area.y - origin.y - dy)
        .size(area.width + 2 * dx, area.height + 2 * dy)
        .color(this.#drag?.before === before ? 'accent' : this.borderColor)
        .draw();
    }
  }

  #repaint(): void {
    this.invalidate();
    if (this.parent instanceof Split) this.parent.#repaint();
  }

  #point(event: MouseEvent): void {
    const { at } = axisOf(this);
    const dividers = this.#dividers();

    if (event.action === 'down' && event.button === 'left') {
      const { before, area } =
        dividers.find(
          ({ area, isLine }) => event[at] <= area[at] && event[at] >= area[at] - Number(!isLine),
        ) ?? {};
      this.#drag = before && area && { before, offset: event[at] - area[at] };
    }
    const drag = this.#drag;
    const divider = dividers.find(({ before }) => before === drag?.before);
    if (!drag || !divider) return;

    if (event.action === 'drag')
      this.#move(divider, event[at] - drag.offset - divider.area[at], this.#measuredCells());
    if (event.action === 'up') this.#drag = undefined;
    event.stopPropagation();
    this.#repaint();
  }

  /** Moves the divider after the pane that has the focus, or before it if that is the last. */
  #nudge(cells: number): boolean {
    const dividers = this.#dividers();
    const divider =
      dividers.find(({ before }) => before.contains(this.app?.focused)) ?? dividers.at(-1);

    // Several keys may come before the next layout, so the panes are not measured but reckoned.
    if (divider) this.#move(divider, cells, this.#reckonedCells());
    return divider !== undefined;
  }

  #measuredCells(): number[] {
    const { length } = axisOf(this);
    const reckoned = this.#reckonedCells();
    return this.children.map((pane, index) =>
      pane.visible ? pane.bounds[length] : reckoned[index]!,
    );
  }

  #reckonedCells(): number[] {
    const { length } = axisOf(this);
    const weights = this.#weights();
    const room = sum(this.children.map((pane) => pane.bounds[length]));
    const shown = weights.map((weight, index) => (this.children[index]!.visible ? weight : 0));
    const cells = divide(
      room,
      shown.map((weight) => ({ weight, min: 0, max: Infinity })),
    );

    // A hidden pane keeps its share, on the same scale.
    const scale = room / (sum(shown) || 1);
    return this.children.map((pane, index) =>
      pane.visible ? cells[index]! : weights[index]! * scale,
    );
  }

  #move(divider: Divider, distance: number, cells: readonly number[]): void {
    const moved = allowedMove(this, divider, distance, cells);
    const [a, b] = [this.children.indexOf(divider.before), this.children.indexOf(divider.after)];
    if (moved !== 0) this.sizes = cells.with(a, cells[a]! + moved).with(b, cells[b]! - moved);
  }
}

/** Whether a widget's content is just so many cells from each of its edges. */
function isInset({ bounds, contentBounds }: Widget, cells: number): boolean {
  return (
    bounds.width === contentBounds.width + 2 * cells &&
    bounds.height === contentBounds.height + 2 * cells
  );
}
