import { type Options, Widget, type WidgetProps } from '@mullion/core';
import { isZoomed } from '@mullion/widgets';
import { flow, type Tile } from './flow.ts';

/** Places widgets by their cells, for whatever width it has, and is as tall as they need. */
export class FlowGrid extends Widget {
  readonly #tiles: ReadonlyMap<Tile, Widget>;
  #placedFor = '';

  constructor(tiles: ReadonlyMap<Tile, Widget>, options: Options<WidgetProps>) {
    super({ ...options, flexShrink: 0, children: [...tiles.values()] });
    this.#tiles = tiles;
    this.#place(160, Infinity);
    this.on('resize', () => this.#fit());
  }

  /** No tile is taller than the screen has room for. */
  #fit(): void {
    const { width } = this.contentBounds;
    if (width === 0 || !this.app || this.children.some(isZoomed)) return;
    this.#place(width, Math.max(8, this.app.root.bounds.height - 3));
  }

  #place(width: number, tallest: number): void {
    if (this.#placedFor === `${width} ${tallest}`) return;
    this.#placedFor = `${width} ${tallest}`;

    const tiles = new Map(
      [...this.#tiles].map(([tile, widget]) => [
        { ...tile, height: Math.min(tile.height, tallest) },
        widget,
      ]),
    );
    const places = [...flow([...tiles.keys()], width)];
    for (const [tile, { x: left, y: top, ...size }] of places) {
      Object.assign(tiles.get(tile)!, { position: 'absolute', left, top, ...size });
    }

    // Tab goes through them as they are read.
    this.children = places
      .sort(([, a], [, b]) => a.y - b.y || a.x - b.x)
      .map(([tile]) => tiles.get(tile)!);
    this.height = places.reduce((lowest, [, { y, height }]) => Math.max(lowest, y + height), 0);
  }
}
