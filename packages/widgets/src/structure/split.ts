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
import { clamp } from '../data/scrollbar.ts';
import { sum } from '../data/shares.ts';
import { Overrides, type Patch } from './overrides.ts';
import { toCells } from './tracks.ts';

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

/** The cells between two panes that can be dragged, on the screen. */
interface Divider {
  readonly before: Widget;
  readonly after: Widget;
  readonly area: Rect;
  /** Between panes that both have a border there is no line, and the borders are what is dragged. */
  readonly isLine: boolean;
}

const ROW = {
  at: 'x',
  length: 'width',
  min: 'minWidth',
  max: 'maxWidth',
  keys: ['alt+left', 'alt+right'],
} as const;
const COLUMN = {
  at: 'y',
  length: 'height',
  min: 'minHeight',
  max: 'maxHeight',
  keys: ['alt+up', 'alt+down'],
} as const;

/** The least that dragging leaves of a pane with no minimum of its own: a border and one cell. */
const MIN_PANE = 3;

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

  #axis(): typeof ROW | typeof COLUMN {
    return this.flexDirection.startsWith('row') ? ROW : COLUMN;
  }

  /** Binds the keys for the direction, and follows the panes for as long as the split is mounted. */
  #connect(): void {
    for (const dispose of this.#subscriptions) dispose();
    this.#subscriptions = [];
    this.#arrange();
    if (!this.app) return;

    const { keys } = this.#axis();
    this.#subscriptions = [
      this.bind(keys, ({ key }) => this.#nudge(key === keys[0] ? -1 : 1), {
        description: 'resize',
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
    const panes = this.children.filter((pane) => pane.visible);
    const isLined = panes.some((pane) => pane.border === 'none');

    // Shares of the whole, which then shrink in proportion to make room for the dividers.
    const patches = this.children.map((pane, index): [Widget, Patch] => {
      const share = (100 * weights[index]!) / total;
      return [pane, { flex: 0, flexBasis: `${share}%`, flexGrow: 100 * share, flexShrink: 1 }];
    });
    const gap = isLined ? 1 : 0;
    this.#overrides.set([...patches, [this, { rowGap: gap, columnGap: gap }]]);
    this.#repaint();
  }

  #dividers(): Divider[] {
    const { at, length } = this.#axis();
    const panes = this.app ? this.children.filter((pane) => pane.visible) : [];
    if (this.flexDirection.endsWith('reverse')) panes.reverse();

    return panes.slice(1).map((after, index) => {
      const isLine = this.rowGap === 1;
      const area = { ...this.contentBounds, [at]: after.bounds[at] - Number(isLine), [length]: 1 };
      return { before: panes[index]!, after, area, isLine };
    });
  }

  /**
   * Each line passes its ends by a cell, to join what it meets there. A split inside this one
   * cannot draw outside itself, so its lines are drawn from here too. `origin` is the view's place.
   */
  #drawLines(view: View, origin: Rect): void {
    for (const pane of this.children) {
      if (pane instanceof Split && pane.visible && isInset(pane, 0)) pane.#drawLines(view, origin);
    }

    const [dx, dy] = this.#axis() === ROW ? [0, 1] : [1, 0];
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
    const { at } = this.#axis();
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

    if (event.action === 'drag') this.#move(divider, event[at] - drag.offset - divider.area[at]);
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

  #reckonedCells(): number[] {
    const { length } = this.#axis();
    const weights = this.#weights();
    const room = sum(this.children.map((pane) => pane.bounds[length]));
    const total = sum(weights.filter((_, index) => this.children[index]!.visible));
    return weights.map((weight) => Math.round((weight * room) / total) || 0);
  }

  #move({ before, after }: Divider, distance: number, reckoned?: number[]): void {
    const { length, min, max } = this.#axis();
    const cells =
      reckoned ??
      this.#reckonedCells().map((size, index) => {
        const pane = this.children[index]!;
        return pane.visible ? pane.bounds[length] : size;
      });

    const room = this.contentBounds[length];
    const [a, b] = [this.children.indexOf(before), this.children.indexOf(after)];
    const canShrink = (pane: Widget, size: number): number =>
      size - toCells(pane[min] ?? MIN_PANE, room);
    const canGrow = (pane: Widget, size: number): number =>
      toCells(pane[max] ?? Infinity, room) - size;

    const back = Math.max(0, Math.min(canShrink(before, cells[a]!), canGrow(after, cells[b]!)));
    const forth = Math.max(0, Math.min(canGrow(before, cells[a]!), canShrink(after, cells[b]!)));
    const moved = clamp(distance, -back, forth);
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
