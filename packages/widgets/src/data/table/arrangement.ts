import { isSame } from '../find-row.ts';
import { containing } from '../row-text.ts';
import { cellOf } from './cells.ts';
import type { AnyColumn } from './columns.ts';
import { type Sort, sortRows } from './sorting.ts';

/** All that decides which rows a table shows, and in what order. */
export interface Criteria<Row> {
  readonly columns: readonly AnyColumn[];
  readonly sort: Sort | undefined;
  readonly filter: string | ((row: Row) => boolean);
}

export function arrange<Row>(rows: readonly Row[], criteria: Criteria<Row>): readonly Row[] {
  const { filter, sort } = criteria;
  const test = typeof filter === 'string' ? hasText(filter, criteria.columns) : filter;
  const kept = filter === '' ? rows : rows.filter((row) => test(row));
  return sort ? sortRows(kept, sortedColumn(criteria) ?? { key: sort.key }, sort) : kept;
}

/** What a table was last arranged by, to tell whether new columns or a new sort change anything. */
export class Arrangement<Row> {
  #given: Criteria<Row>;
  readonly #essence: unknown;

  constructor(criteria: Criteria<Row>) {
    this.#given = criteria;
    this.#essence = essenceOf(criteria);
  }

  /** An object that is set again asks for a new arrangement, since what it reads may have changed. */
  survives(name: 'columns' | 'sort', criteria: Criteria<Row>): boolean {
    const isSetAgain = criteria[name] === this.#given[name];
    this.#given = criteria;
    return !isSetAgain && isSame(essenceOf(criteria), this.#essence);
  }
}

/** A copy of what `arrange` reads. Functions are the same only if they are one object. */
function essenceOf<Row>(criteria: Criteria<Row>): unknown {
  const { columns, sort, filter } = criteria;
  const column = sortedColumn(criteria);
  const searched = typeof filter === 'string' && filter !== '' ? searchable(columns) : [];

  return [
    sort && [sort.key, sort.order ?? 'ascending', column?.value, column?.compare],
    searched.map(({ key, value, format, unit, decimals, mappings, thresholds }) => [
      key,
      value,
      format,
      unit,
      decimals,
      mappings,
      thresholds,
    ]),
  ];
}

function sortedColumn<Row>({ columns, sort }: Criteria<Row>): AnyColumn | undefined {
  return columns.find(({ key }) => key === sort?.key);
}

function searchable(columns: readonly AnyColumn[]): AnyColumn[] {
  return columns.filter((column) => column.format || !column.draw);
}

function hasText(text: string, columns: readonly AnyColumn[]): (row: unknown) => boolean {
  const matches = containing(text);
  const searched = searchable(columns);
  return (row) => searched.some((column) => matches(cellOf(column, row).text));
}
