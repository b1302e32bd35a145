import { maxOf } from './cells.ts';
import type { AnyColumn } from './columns.ts';

/** All that `maxOf` reads of a column. */
const READ = ['key', 'value', 'unit', 'decimals', 'max'] as const;

/** Where the bars of each column are full. Finding that takes all the rows, so it is kept. */
export class BarRanges {
  readonly #rows: () => readonly unknown[];
  #highest = new Map<AnyColumn, number>();

  constructor(rows: () => readonly unknown[]) {
    this.#rows = rows;
  }

  readonly maxOf = (column: AnyColumn): number => {
    if (!this.#highest.has(column)) this.#highest.set(column, maxOf(column, this.#rows()));
    return this.#highest.get(column)!;
  };

  forget(): void {
    this.#highest.clear();
  }

  /** Keeps what is known for new columns that are like old ones. */
  carryOver(columns: readonly AnyColumn[]): void {
    const known = this.#highest;
    this.#highest = new Map();

    for (const [old, highest] of known) {
      const column = columns.find(
        (each) => each !== old && READ.every((name) => each[name] === old[name]),
      );
      if (column) this.#highest.set(column, highest);
    }
  }
}
