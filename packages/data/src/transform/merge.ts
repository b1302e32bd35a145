import type { Datum } from '@mullion/widgets';
import { type Column, type Dataset, lengthOf, type Transform } from '../dataset/dataset.ts';
import { checkSize, columnOf, jointQuery, keyOf } from './columns.ts';

/** By the place of its column in the result. */
interface Row {
  readonly cells: Datum[];
  readonly printed: (string | undefined)[];
}

/**
 * Finds the rows that agree with a new one wherever both have a value, without trying each.
 * Rows are filed by which of the new row's columns they have filled, and then by what is in those.
 */
class Agreement {
  readonly places: readonly number[];
  readonly #shared: ReadonlySet<number>;
  readonly #shapes = new Map<string, { filled: number[]; rows: Map<string, Row[]> }>();

  constructor(places: readonly number[], shared: ReadonlySet<number>, rows: readonly Row[]) {
    this.places = places;
    this.#shared = shared;
    for (const row of rows) this.add(row);
  }

  add(row: Row): void {
    const filled = this.#filledIn(row);
    const shape = this.#shapes.get(filled.join()) ?? { filled, rows: new Map<string, Row[]>() };
    this.#shapes.set(filled.join(), shape);

    const key = keyIn(row, filled);
    const same = shape.rows.get(key);
    if (same) same.push(row);
    else shape.rows.set(key, [row]);
  }

  /** Fills the gaps of the rows that agree with this one, and says whether there were any. */
  absorb(row: Row): boolean {
    const { length } = this.#filledIn(row);
    const changed: Row[][] = [];
    let found = false;

    for (const { filled, rows } of this.#shapes.values()) {
      const key = keyIn(row, filled);
      // NaN is no value, so it agrees with none.
      const hasNaN = filled.some((place) => Number.isNaN(row.cells[place]));
      const agreeing = hasNaN ? undefined : rows.get(key);
      found ||= agreeing !== undefined;
      if (!agreeing || filled.length === length) continue;

      rows.delete(key);
      changed.push(agreeing);
    }

    for (const each of changed.flat()) {
      for (const place of this.places) {
        each.cells[place] = row.cells[place]!;
        each.printed[place] ??= row.printed[place];
      }
      this.add(each);
    }
    return found;
  }

  #filledIn({ cells }: Row): number[] {
    return this.places.filter((place) => this.#shared.has(place) || cells[place] != null);
  }
}

function keyIn({ cells }: Row, places: readonly number[]): string {
  return keyOf(places.map((place) => cells[place] ?? null));
}

function mergeRows(
  tables: readonly Dataset[],
  placesIn: readonly number[][],
  shared: ReadonlySet<number>,
): Row[] {
  const rows: Row[] = [];
  let agreement: Agreement | undefined;

  tables.forEach((table, at) => {
    const places = placesIn[at]!;
    if (agreement?.places.join() !== places.join()) agreement = new Agreement(places, shared, rows);

    for (let index = 0; index < lengthOf(table); index++) {
      const row: Row = { cells: [], printed: [] };
      table.columns.forEach(({ values, printed }, column) => {
        row.cells[places[column]!] = values[index] ?? null;
        if (printed) row.printed[places[column]!] = printed[index];
      });

      if (agreement.absorb(row)) continue;
      rows.push(row);
      agreement.add(row);
    }
  });
  return rows;
}

/**
 * Makes one table of several. Columns of one name become one, and so do rows that agree in all the
 * columns that both have. Tables with no column in common are left as they are.
 */
export function merge(): Transform {
  return (datasets) => {
    const tables = datasets.filter(({ columns }) => columns.length > 0);
    if (datasets.length <= 1 || tables.length === 0) return tables;

    const heads = new Map<string, { place: number; first: Column; tables: number }>();
    const placesIn = tables.map(({ columns }) => {
      const seen = new Map<string, number>();
      return columns.map((column) => {
        // A table may have a name twice, and neither column may be lost.
        seen.set(column.name, (seen.get(column.name) ?? 0) + 1);
        const key = `${seen.get(column.name)} ${column.name}`;
        const head = heads.get(key) ?? { place: heads.size, first: column, tables: 0 };
        heads.set(key, head);
        head.tables++;
        return head.place;
      });
    });

    const shared = [...heads.values()].filter((head) => head.tables === tables.length);
    if (shared.length === 0) return datasets;

    const rows = mergeRows(tables, placesIn, new Set(shared.map(({ place }) => place)));
    checkSize(rows.length, heads.size);

    const columns = [...heads.values()].map(({ place, first }): Column => {
      const cells = rows.map((row) => row.cells[place] ?? null);
      const column = columnOf({ ...first, labels: {} }, cells);
      const printed = rows.map((row) => row.printed[place]);
      return printed.some((text) => text !== undefined) ? { ...column, printed } : column;
    });
    return [{ query: jointQuery(tables), columns }];
  };
}
