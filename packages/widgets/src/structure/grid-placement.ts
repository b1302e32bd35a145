import { is, type Options, type Rule } from '@mullion/core';
import { MAX_TRACKS } from './tracks.ts';

/** The tracks that a child covers, counted from 0. */
export interface GridArea {
  readonly column: number;
  readonly row: number;
  readonly columnSpan: number;
  readonly rowSpan: number;
}

/** Where a child of a grid goes. A position left out is the first that is free, and a span is 1. */
export type GridPlacement = Options<GridArea>;

const position = is.integer({ min: 0, max: MAX_TRACKS - 1 });
const span = is.integer({ min: 1, max: MAX_TRACKS });

export const placementRule: Rule = is.shape({
  column: position,
  row: position,
  columnSpan: span,
  rowSpan: span,
});

const strings = is.array(is.string);

export const areasRule: Rule = {
  expected: 'an array of strings',
  test: (value) => strings.test(value) && faultIn(value as string[]) === undefined,
  explain: (value) => (strings.test(value) ? faultIn(value as string[]) : strings.explain?.(value)),
};

export function areaNames(row: string): string[] {
  return row.trim().split(/\s+/);
}

/** The rectangle around each name in a picture of the grid. A dot is a cell with no name. */
export function readAreas(rows: readonly string[]): Map<string, GridArea> {
  const areas = new Map<string, GridArea>();

  for (const [y, names] of rows.map(areaNames).entries()) {
    for (const [x, name] of names.entries()) {
      const { column, row, columnSpan } = areas.get(name) ?? { column: x, row: y, columnSpan: 1 };
      areas.set(name, {
        column,
        row,
        columnSpan: Math.max(columnSpan, x - column + 1),
        rowSpan: y - row + 1,
      });
    }
  }
  areas.delete('.');
  return areas;
}

function faultIn(rows: readonly string[]): string | undefined {
  const names = rows.map(areaNames);
  const ragged = names.findIndex((row) => row.length !== names[0]!.length);
  if (ragged >= 0) return `[${ragged}] must have ${names[0]!.length} names, as the first row has.`;

  const areas = readAreas(rows);
  const stray = names.flatMap((row, y) =>
    row.filter((name, x) => name !== '.' && !covers(areas.get(name)!, x, y)),
  );
  const holed = [...areas].filter(([name, area]) =>
    cellsOf(area).some(([x, y]) => names[y]![x] !== name),
  );
  const name = stray[0] ?? holed[0]?.[0];
  return name === undefined ? undefined : ` must make a rectangle of ${JSON.stringify(name)}.`;
}

function covers({ column, row, columnSpan, rowSpan }: GridArea, x: number, y: number): boolean {
  return x >= column && x < column + columnSpan && y >= row && y < row + rowSpan;
}

function cellsOf({ column, row, columnSpan, rowSpan }: GridArea): [x: number, y: number][] {
  return Array.from({ length: columnSpan * rowSpan }, (_, index) => [
    column + (index % columnSpan),
    row + Math.floor(index / columnSpan),
  ]);
}

/** Gives each child an area: first those with a whole position, then the rest in reading order. */
export function placeAll(wishes: readonly GridPlacement[], columns: number): GridArea[] {
  const taken = new Set<number>();
  let firstFree = 0;

  function isFree(area: GridArea): boolean {
    return cellsOf(area).every(([x, y]) => x >= columns || !taken.has(y * columns + x));
  }

  function take(area: GridArea): GridArea {
    for (const [x, y] of cellsOf(area)) if (x < columns) taken.add(y * columns + x);
    while (taken.has(firstFree)) firstFree++;
    return area;
  }

  function firstFit(wish: GridPlacement): GridArea {
    const columnSpan = Math.min(wish.columnSpan ?? 1, columns);
    const rowSpan = wish.rowSpan ?? 1;
    const lastColumn = wish.column ?? columns - columnSpan;

    // Where the row that was asked for is full, the search goes on below it.
    for (let row = wish.row ?? Math.floor(firstFree / columns); ; row++) {
      for (let column = wish.column ?? 0; column <= lastColumn; column++) {
        const area = { column, row, columnSpan, rowSpan };
        if (isFree(area)) return area;
      }
    }
  }

  const fixed = wishes.map(({ column, row, columnSpan, rowSpan }) =>
    column == null || row == null
      ? undefined
      : take({ column, row, columnSpan: columnSpan ?? 1, rowSpan: rowSpan ?? 1 }),
  );
  return wishes.map((wish, index) => fixed[index] ?? take(firstFit(wish)));
}

/**
 * An order to paint areas in where they share their borders. Each goes over those above it, so that
 * its title shows, and over those on its right, so that its scrollbar does.
 */
export function stackingOrder(areas: readonly GridArea[]): GridArea[] {
  const seen = new Set<GridArea>();
  const order: GridArea[] = [];

  function visit(area: GridArea): void {
    if (seen.has(area)) return;

    seen.add(area);
    for (const other of areas) if (goesOver(area, other)) visit(other);
    order.push(area);
  }

  for (const area of areas) visit(area);
  return order;
}

function goesOver(a: GridArea, b: GridArea): boolean {
  const sameColumns = a.column < b.column + b.columnSpan && b.column < a.column + a.columnSpan;
  const sameRows = a.row < b.row + b.rowSpan && b.row < a.row + a.rowSpan;
  return (
    (sameColumns && a.row === b.row + b.rowSpan) ||
    (sameRows && b.column === a.column + a.columnSpan)
  );
}
