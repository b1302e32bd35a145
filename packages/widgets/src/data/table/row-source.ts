import { check, is, type Rule } from '@mullion/core';

/** What a `RowSource` is asked for: the rows from `start` up to `end`, which is not one of them. */
export interface RowRequest<Row = Record<string, unknown>> {
  readonly start: number;
  readonly end: number;
  /** The table's own. It neither sorts nor filters what the source gives. */
  readonly sort: { readonly key: string; readonly order: 'ascending' | 'descending' } | undefined;
  readonly filter: string | ((row: Row) => boolean);
  /** Aborts when the rows are no longer wanted. */
  readonly signal: AbortSignal;
}

/** Rows that are loaded as they come into sight, as from a database. */
export interface RowSource<Row = Record<string, unknown>> {
  /** How many rows there are without a filter. */
  readonly count: number;
  /**
   * Gives the rows, alone or with the `count` of all that pass the filter. Without that count,
   * fewer rows than were asked for are the last.
   */
  load(request: RowRequest<NoInfer<Row>>): LoadedRows<Row> | Promise<LoadedRows<Row>>;
}

export type LoadedRows<Row> =
  readonly Row[] | { readonly rows: readonly Row[]; readonly count: number };

const countRule = is.integer({ min: 0, max: 2 ** 32 - 1 });
const loadedRule = is.either(
  is.array(),
  is.shape({ rows: is.array(), count: countRule }, { required: ['rows', 'count'] }),
);

/** It may be an instance of a class, with members of its own. */
export const rowSourceRule: Rule = {
  expected: 'an object with a whole number `count` and a function `load`',
  test: (value) =>
    countRule.test((value as RowSource).count) && is.callback.test((value as RowSource).load),
};

/** What a source has given, as rows and the count that it states. */
export function readLoaded<Row>(loaded: LoadedRows<Row>): { rows: readonly Row[]; count?: number } {
  check('What rowSource.load gives', loaded, loadedRule);
  return 'rows' in loaded ? loaded : { rows: loaded };
}
