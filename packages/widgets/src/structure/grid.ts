import {
  check,
  is,
  type Length,
  type Options,
  type Properties,
  Widget,
  type WidgetProps,
} from '@mullion/core';
import {
  areaNames,
  areasRule,
  type GridArea,
  type GridPlacement,
  placeAll,
  placementRule,
  readAreas,
  stackingOrder,
} from './grid-placement.ts';
import { Overrides, type Patch, UNCONSTRAINED } from './overrides.ts';
import {
  countTracks,
  listTracks,
  naturalLength,
  type Track,
  toCells,
  trackStarts,
  tracksRule,
} from './tracks.ts';

export interface GridProps extends WidgetProps {
  /**
   * A count of equal columns, or their sizes.
   * @defaultValue as many as `areas` has, or else as many as make the grid square
   */
  columns: number | readonly Track[] | undefined;
  /** The same for the rows. Any more that the children need are `'1fr'`. */
  rows: number | readonly Track[] | undefined;
  /**
   * A picture of the grid: a string for each row, with a child's `id` in each cell that it covers.
   * @defaultValue `[]`
   */
  areas: readonly string[];
  /**
   * Lays the borders of neighbours on each other, in place of any gap.
   * @defaultValue `false`
   */
  shareBorders: boolean;
}

/** What a track that is not fixed asks for, where the layout leaves the grid's size open. */
const NATURAL_TRACK = { width: 24, height: 8 };

const IN_FLOW: Patch = {
  position: 'relative',
  alignSelf: 'flex-start',
  flex: 0,
  flexGrow: 0,
  flexShrink: 0,
  flexBasis: 'auto',
};

const LAID_OUT_BY = new Set([
  'columns',
  'rows',
  'areas',
  'shareBorders',
  'gap',
  'rowGap',
  'columnGap',
]);

export interface Grid extends GridProps {}

/**
 * Lays its children out in columns and rows. It sets their sizes and positions while it has them.
 *
 * @example
 * new Grid({ columns: ['2fr', '1fr'], areas: ['cpu mem', 'log log'], children: [cpu, mem, log] });
 */
export class Grid extends Widget<GridProps> {
  static override readonly properties: Properties<GridProps> = {
    columns: { rule: tracksRule },
    rows: { rule: tracksRule },
    areas: { rule: areasRule, default: [] },
    shareBorders: { rule: is.boolean, default: false },
  };

  readonly #overrides = new Overrides();
  readonly #placements = new WeakMap<Widget, GridPlacement>();

  constructor(options?: Options<GridProps>) {
    super(options);
    this.on('mount', () => this.#arrange());
    this.on('resize', () => this.#arrange());
  }

  /**
   * Says where a child goes, whatever `areas` says. A widget that is not a child yet is added.
   *
   * @example grid.place(chart, { columnSpan: 2 });
   */
  place(child: Widget, placement?: GridPlacement): void {
    check('Grid.place: child', child, is.instance(Widget));
    check('Grid.place: placement', placement ?? {}, placementRule);

    if (child.parent !== this) this.add(child);
    if (placement) this.#placements.set(child, { ...placement });
    else this.#placements.delete(child);
    this.#arrange();
  }

  protected override changed(name: string): void {
    if (LAID_OUT_BY.has(name)) this.#arrange();
  }

  protected override childrenChanged(): void {
    this.#arrange();
  }

  #areas(): GridArea[] {
    const named = readAreas(this.areas);
    const wishes = this.children.map(
      (child) => this.#placements.get(child) ?? named.get(child.id ?? '.') ?? {},
    );
    return placeAll(wishes, this.#columnCount());
  }

  #columnCount(): number {
    const [firstRow] = this.areas;
    const declared = Math.max(countTracks(this.columns), firstRow ? areaNames(firstRow).length : 0);
    return declared || Math.ceil(Math.sqrt(this.children.length)) || 1;
  }

  #gap(own: Length | undefined, room: number): number {
    return this.shareBorders ? -1 : Math.round(toCells(own ?? this.gap, room));
  }

  #arrange(): void {
    if (!this.app) {
      this.#overrides.set([]);
      return;
    }

    const { bounds, contentBounds: room } = this;
    const areas = this.#areas();
    const right = areas.reduce(
      (most, area) => Math.max(most, area.column + area.columnSpan),
      this.#columnCount(),
    );
    const bottom = areas.reduce(
      (most, area) => Math.max(most, area.row + area.rowSpan),
      this.areas.length,
    );
    const columns = listTracks(this.columns, right);
    const rows = listTracks(this.rows, bottom);

    const columnGap = this.#gap(this.columnGap, room.width);
    const rowGap = this.#gap(this.rowGap, room.height);
    const xs = trackStarts(columns, room.width, columnGap);
    const ys = trackStarts(rows, room.height, rowGap);

    // What is placed absolutely counts from inside the border, and knows nothing of the padding.
    const frame = this.measureFrame();
    const paddingLeft = Math.max(0, room.x - bounds.x - frame.left);
    const paddingTop = Math.max(0, room.y - bounds.y - frame.top);

    const stacking = this.shareBorders ? stackingOrder(areas) : [];
    const patches = areas.map(({ column, row, columnSpan, rowSpan }, index): [Widget, Patch] => {
      const [x, y] = [xs[column]!, ys[row]!];
      const width = Math.max(0, xs[column + columnSpan]! - x - columnGap);
      const height = Math.max(0, ys[row + rowSpan]! - y - rowGap);
      const patch: Patch = { ...UNCONSTRAINED, width, height };
      if (this.shareBorders) patch.zIndex = stacking.indexOf(areas[index]!);

      // The first child stays in the flow, where its margins give the grid a natural size.
      const placing: Patch =
        index > 0
          ? { position: 'absolute', left: x + paddingLeft, top: y + paddingTop }
          : {
              ...IN_FLOW,
              left: x,
              top: y,
              marginRight: naturalLength(columns, NATURAL_TRACK.width, columnGap) - width,
              marginBottom: naturalLength(rows, NATURAL_TRACK.height, rowGap) - height,
            };
      return [this.children[index]!, { ...patch, ...placing }];
    });
    this.#overrides.set(patches);
  }
}
