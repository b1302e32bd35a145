export type Pair = readonly [key: string, value: string];

/** A table as its text gives it, before any cell is taken for a number. */
export interface Grid {
  /** `''` where a column has no title. There are none if the table has no header. */
  readonly titles: readonly string[] | undefined;
  /** Trimmed cells. A row may be short. */
  readonly rows: readonly (readonly string[])[];
  /** What stood between the cells, if not spaces or a border. */
  readonly delimiter?: string | undefined;
  /** Only the counting of words made a table of it, as it would of any prose. */
  readonly isDoubtful?: boolean | undefined;
  /** What a reader of the table should know, such as that its titles are a guess. */
  readonly notice?: string | undefined;
  /** The index of a column that names each row, even where it has numbers. */
  readonly nameColumn?: number | undefined;
  /** It is one block of `key: value` lines, which are these. */
  readonly pairs?: readonly Pair[] | undefined;
}

export const MAX_ROWS = 200_000;
const MAX_COLUMNS = 2000;
const MAX_CELLS = 2_000_000;

/** How many lines or rows are looked at to tell what a table is like. */
export const SAMPLE_ROWS = 50;

/** Refuses a table that is past a limit, before the work of reading it is done. */
export function checkSize(rows: number, columns: number): void {
  const refuse = (limit: number, things: string): never => {
    throw new Error(`The table has over ${limit.toLocaleString('en')} ${things}.`);
  };
  if (rows > MAX_ROWS) refuse(MAX_ROWS, 'rows');
  if (columns > MAX_COLUMNS) refuse(MAX_COLUMNS, 'columns');
  if (rows * columns > MAX_CELLS) refuse(MAX_CELLS, 'cells');
}

export function widthOf(rows: readonly { readonly length: number }[]): number {
  return rows.reduce((most, row) => Math.max(most, row.length), 0);
}

export function isSameRow(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((cell, index) => cell === b[index]);
}

/** Whether a test holds for more than half of some items. */
export function holdsForMost<Item>(items: readonly Item[], test: (item: Item) => unknown): boolean {
  return 2 * items.filter(test).length > items.length;
}
