// Fits a grid that was drawn for a browser into a terminal, where a narrow panel cannot be read.
import type { Rect } from '@mullion/core';

/** A place on a grid of 24 columns, whose rows are about 38 pixels high in a browser. */
export type Cell = Rect;

export const COLUMNS = 24;

export interface Tile {
  readonly cell: Cell;
  /** The least at which it can be read, in the terminal's cells. */
  readonly leastWidth: number;
  /** The rows that it wants. It gets more beside a taller one. */
  readonly height: number;
}

/** Tiles that go together, measured for some width. */
interface Block {
  readonly height: number;
  place(x: number, y: number, height: number): void;
}

/** The rectangle of each tile. They keep their arrangement while there is room, and wrap after that. */
export function flow(tiles: readonly Tile[], width: number): Map<Tile, Rect> {
  const places = new Map<Tile, Rect>();

  function block(some: readonly Tile[], room: number): Block {
    if (some.length === 1) {
      const place: Block['place'] = (x, y, height) =>
        places.set(some[0]!, { x, y, width: room, height });
      return { height: some[0]!.height, place };
    }

    const bands = split(some, 'y', 'height');
    if (bands.length > 1) return stacked(bands.map((band) => block(band, room)));
    return stacked(wrapped(columnsOf(some), room).map((line) => sideBySide(line, room)));
  }

  function sideBySide(columns: readonly (readonly Tile[])[], room: number): Block {
    const widths = shareOut(room, columns.map(breadthOf), columns.map(leastWidthOf));
    const blocks = columns.map((column, index) => block(column, widths[index]!));

    return {
      height: Math.max(...blocks.map(({ height }) => height)),
      place(left, y, height) {
        let x = left;
        for (const [index, each] of blocks.entries()) {
          each.place(x, y, height);
          x += widths[index]!;
        }
      },
    };
  }

  if (tiles.length > 0) {
    const whole = block(tiles, width);
    whole.place(0, 0, whole.height);
  }
  return places;
}

function stacked(blocks: readonly Block[]): Block {
  const wanted = blocks.map(({ height }) => height);

  return {
    height: sum(wanted),
    place(x, top, height) {
      let y = top;
      for (const [index, rows] of shareOut(height, wanted, wanted).entries()) {
        blocks[index]!.place(x, y, rows);
        y += rows;
      }
    },
  };
}

/** Groups that a straight cut can part, in order along one axis. */
function split(tiles: readonly Tile[], start: 'x' | 'y', length: 'width' | 'height'): Tile[][] {
  const groups: Tile[][] = [];
  let end = -Infinity;

  for (const tile of tiles.toSorted((a, b) => a.cell[start] - b.cell[start])) {
    if (tile.cell[start] >= end) groups.push([]);
    groups.at(-1)!.push(tile);
    end = Math.max(end, tile.cell[start] + tile.cell[length]);
  }
  return groups;
}

/** Tiles that interlock or overlap have no cut between them, and are taken in reading order. */
function columnsOf(tiles: readonly Tile[]): Tile[][] {
  const columns = split(tiles, 'x', 'width');
  if (columns.length > 1) return columns;
  return tiles.toSorted((a, b) => a.cell.y - b.cell.y || a.cell.x - b.cell.x).map((tile) => [tile]);
}

/** As few lines as the columns fit in, and as even as those can be. */
function wrapped(columns: readonly Tile[][], room: number): Tile[][][] {
  const needs = columns.map((column) => [leastWidthOf(column), breadthOf(column)] as const);

  function within(limit: number): Tile[][][] {
    const lines: Tile[][][] = [];
    let [used, covered] = [Infinity, 0];

    for (const [index, [least, breadth]] of needs.entries()) {
      if (used + least > limit || covered + breadth > COLUMNS) {
        lines.push([]);
        [used, covered] = [0, 0];
      }
      lines.at(-1)!.push(columns[index]!);
      [used, covered] = [used + least, covered + breadth];
    }
    return lines;
  }

  let lines = within(room);
  for (let limit = room - 1; lines.length > 1 && limit > room / 2; limit--) {
    const tighter = within(limit);
    if (tighter.length > lines.length) break;
    lines = tighter;
  }
  return lines;
}

function breadthOf(tiles: readonly Tile[]): number {
  const right = Math.max(...tiles.map(({ cell }) => cell.x + cell.width));
  return right - Math.min(...tiles.map(({ cell }) => cell.x));
}

/** What keeps the tiles of a column as they are arranged. */
function leastWidthOf(tiles: readonly Tile[]): number {
  const bands = split(tiles, 'y', 'height');
  if (bands.length > 1) return Math.max(...bands.map(leastWidthOf));

  const columns = split(tiles, 'x', 'width');
  if (columns.length > 1) return sum(columns.map(leastWidthOf));
  return Math.max(...tiles.map(({ leastWidth }) => leastWidth));
}

/** Whole shares of a total, by weight, of which none is under its least where all of those fit. */
function shareOut(total: number, weights: readonly number[], least: readonly number[]): number[] {
  const isHeld = weights.map(() => false);
  let exact: number[];

  for (;;) {
    const spare = total - sum(least.filter((_, index) => isHeld[index]));
    const weight = sum(weights.filter((_, index) => !isHeld[index]));
    exact = weights.map((each, index) => (isHeld[index] ? least[index]! : (spare * each) / weight));

    const short = exact.findIndex((share, index) => share < least[index]! - 1e-9);
    if (short < 0 || sum(least) > total) break;
    isHeld[short] = true;
  }

  let edge = 0;
  return exact.map((share) => {
    const start = Math.round(edge);
    edge += share;
    return Math.round(edge) - start;
  });
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
