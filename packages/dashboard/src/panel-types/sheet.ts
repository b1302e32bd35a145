import {
  type Column,
  cellOf,
  type Dataset,
  lengthOf,
  type Settings,
} from '@mullion/data/dataset/dataset.ts';
import { inNaturalOrder } from '@mullion/data/dataset/order.ts';
import { asNumbers } from '@mullion/data/read/quantities.ts';
import { textOf } from '@mullion/data/read/selection.ts';
import { formatTime } from '@mullion/data/time/zones.ts';
import { indexes } from '@mullion/data/transform/columns.ts';
import { type Datum, displayValue } from '@mullion/widgets';
import type { TableColumn } from './panel-type.ts';
import { columnsByKey } from './tabulate.ts';
import { byValue } from './traces.ts';

export type Row = Record<string, unknown>;

/** A column of the data, as a table is to show it. */
export interface Field {
  readonly key: string;
  readonly column: Column;
  readonly settings: Settings;
  /** Where they are not the column's own: sizes read as numbers, or numbers scaled. */
  readonly cells: readonly Datum[] | undefined;
}

/** Which rows are kept, by their values in one column. */
export interface Ranking {
  /** @defaultValue the last column of numbers */
  readonly key: string | undefined;
  readonly order: 'ascending' | 'descending';
  readonly count: number;
}

/** A dataset as the rows of a table. */
export class Sheet {
  readonly fields: ReadonlyMap<string, Field>;
  readonly rows: readonly Row[];
  /** Where each row is in the data. */
  readonly #places = new Map<Row, number>();

  constructor(table: Dataset, wanted: readonly TableColumn[], ranking: Ranking | undefined) {
    const fields = new Map<string, Field>();
    for (const [key, column] of columnsByKey(table)) {
      const own = wanted.find((each) => each.key === key);
      fields.set(
        key,
        own ? fieldFor(own, column) : { key, column, settings: column.settings!, cells: undefined },
      );
    }

    const all = [...fields.values()];
    const places = indexes(lengthOf(table));
    for (const place of ranking ? ranked(places, all, ranking) : places) {
      this.#places.set(rowOf(table, all, place), place);
    }
    this.fields = fields;
    this.rows = [...this.#places.keys()];
  }

  /** A cell as its source gave it, with no unit, factor or mapping. */
  rawOf(key: string, row: Row): string {
    const column = this.fields.get(key)?.column;
    const place = this.#places.get(row);
    if (!column || place === undefined) return row[key] == null ? '' : textOf(row[key]);
    return column.printed?.[place] ?? String(cellOf(column, place) ?? '');
  }

  /** A cell that has no format reads as its source wrote it, and a whole number is never rounded. */
  textOf(key: string, row: Row, timeZone: string): string | undefined {
    const field = this.fields.get(key);
    const place = this.#places.get(row);
    if (!field || place === undefined) return undefined;

    const { column, settings, cells } = field;
    const { unit, decimals, mappings } = settings;
    const cell = cells ? cells[place]! : cellOf(column, place);
    const plain = (): string => displayValue(cell, {}).text;
    if ((unit ?? decimals ?? mappings) != null) {
      const { text } = displayValue(cell, { unit, decimals, mappings });
      if ((unit ?? decimals) != null || text !== plain()) return text;
    }

    const printed = cells ? undefined : column.printed?.[place];
    if (printed !== undefined || typeof cell !== 'number') return printed ?? plain();
    if (column.type === 'time') return formatTime(cell, timeZone);
    return Number.isSafeInteger(cell) ? String(cell) : plain();
  }
}

/** Text is read as numbers where the column's settings need them. A cell that is none stays text. */
function fieldFor(wanted: TableColumn, column: Column): Field {
  const { key, unit, multiply, decimals, cell } = wanted;
  const isChanged = (column.type === 'text' ? (unit ?? multiply ?? decimals) : multiply) != null;
  const numbers = isChanged ? asNumbers(column, { unit: unit ?? undefined }) : undefined;
  const scaled = (value: number | null, place: number): Datum =>
    value === null ? cellOf(column, place) : value * (multiply ?? 1);

  const settings = { ...column.settings, ...wanted, cell: cell ?? 'colored' } as const;
  return { key, column, settings, cells: numbers && Array.from(numbers.values, scaled) };
}

function ranked(
  places: number[],
  fields: readonly Field[],
  { key, order, count }: Ranking,
): number[] {
  const field =
    fields.find((each) => each.key === key) ??
    fields.findLast(({ column, cells }) => cells || column.type === 'number') ??
    fields.find(({ column }) => asNumbers(column, {}));
  const values = field && (field.cells ?? asNumbers(field.column, {})?.values);
  if (values) return byValue(places, (place) => values[place] ?? null, order).slice(0, count);

  const ordered = field
    ? inNaturalOrder(places, (place) => `${cellOf(field.column, place)}`)
    : places;
  return (field && order === 'descending' ? ordered.reverse() : ordered).slice(0, count);
}

/** A program's own objects are handed on as they are, unless a cell of theirs has changed. */
function rowOf({ records }: Dataset, fields: readonly Field[], place: number): Row {
  const record = records?.[place] as Row | undefined;
  const changed = record ? fields.filter(({ cells }) => cells) : fields;
  if (record && changed.length === 0) return record;

  const entries = changed.map(({ key, column, cells }) => [
    key,
    cells ? cells[place] : cellOf(column, place),
  ]);
  const own = Object.fromEntries(entries);
  return record ? { ...record, ...own } : own;
}
