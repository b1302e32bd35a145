// Finds in a panel's data the values that a rule judges.
import {
  type Column,
  cellOf,
  type Dataset,
  identityOf,
  lengthOf,
  numbersOf,
  timeOf,
} from '@mullion/data/dataset/dataset.ts';
import { asNumbers } from '@mullion/data/read/quantities.ts';
import { indexes } from '@mullion/data/transform/columns.ts';
import type { Observation } from '@mullion/sources/alerts/watch.ts';
import type { QueryData } from '@mullion/sources/query/query-runner.ts';
import { displayValue, type ValueFormat } from '@mullion/widgets';
import type { TableColumn } from '../panel-types/panel-type.ts';
import { type Field, type Row, Sheet } from '../panel-types/sheet.ts';

export type Value = Pick<Observation, 'id' | 'label' | 'value' | 'format'>;

/** How a panel shows the rows of a table. */
export interface RowLayout {
  readonly columns: readonly TableColumn[];
  readonly rowKey: string | ((row: Row) => unknown) | undefined;
}

/** The latest value of each series of one query. */
export function latestValues({ spec, datasets }: QueryData): Value[] {
  return numbered(
    datasets.flatMap((dataset) =>
      numbersOf(dataset).map((column) => ({
        id: spec.id + identityOf(column),
        label: column.title ?? column.name,
        value: lastOf(column),
      })),
    ),
  );
}

/** The series or rows of one query. Anything else that is not blank counts as one, with no name. */
export function presentValues(data: QueryData, layout: RowLayout | undefined): Value[] {
  const { spec, datasets, isSeries } = data;
  if (isSeries || !layout) {
    const series = latestValues(data).filter(({ value }) => !Number.isNaN(value));
    const hasText = datasets.some(({ columns }) => columns.some(isFilledText));
    return hasText && !isSeries ? [{ id: spec.id, label: '', value: '' }] : series;
  }

  const labels = datasets.flatMap((dataset) =>
    keysOf(new Sheet(dataset, layout.columns, undefined), layout),
  );
  return [...new Set(labels)].map((label) => ({ id: `${spec.id} ${label}`, label, value: '' }));
}

/**
 * One column's cell in each row of a table, and its latest point in each series. It is `undefined` if
 * there are rows, and no such column. `end` is the time that the data is about.
 */
export function columnValues(
  datasets: readonly Dataset[],
  name: string,
  layout: RowLayout,
  end: number,
): Value[] | undefined {
  const filled = datasets.filter(lengthOf);
  const found = filled.map((dataset) =>
    isOverTime(dataset) ? pointValues(dataset, name, end) : cellValues(dataset, name, layout),
  );
  return filled.length > 0 && !found.some(Boolean)
    ? undefined
    : numbered(found.flatMap((each) => each ?? []));
}

function isOverTime(dataset: Dataset): boolean {
  return !!timeOf(dataset) && dataset.columns.every(({ type }) => type !== 'text');
}

function pointValues(dataset: Dataset, name: string, end: number): Value[] | undefined {
  const columns = numbersOf(dataset).filter((column) => isNamed(column, name));
  if (columns.length === 0) return undefined;

  // Buckets may end with a log's last entry. Those that have begun since are empty.
  const isPast = lastOf(timeOf(dataset)!) + (dataset.step ?? Infinity) < end;
  return columns.map((column) => ({
    id: dataset.query + identityOf(column),
    label: labelOf(column, name),
    value: isPast ? (column.name === 'count' ? 0 : Number.NaN) : lastOf(column),
    format: formatOf(column.settings),
  }));
}

function cellValues(dataset: Dataset, name: string, layout: RowLayout): Value[] | undefined {
  const sheet = new Sheet(dataset, layout.columns, undefined);
  const key = layout.columns.find(({ title }) => title === name)?.key;
  const all = [...sheet.fields.values()];
  const field =
    sheet.fields.get(name) ?? all.find((each) => each.key === key || isNamed(each.column, name));
  if (!field) return undefined;

  const { column, cells, settings } = field;
  const numbers = cells ?? (column.type === 'text' ? asNumbers(column, {})?.values : undefined);
  const keys = all.length > 1 ? keysOf(sheet, layout, field) : [];
  const format = formatOf(settings);

  return indexes(lengthOf(dataset)).map((row) => {
    const label = keys[row] ?? labelOf(column, name);
    const value = numbers?.[row] ?? cellOf(column, row) ?? Number.NaN;
    return { id: `${dataset.query} ${label}`, label, value, format };
  });
}

/** The table's `rowKey`, or else its first column. Where that does not tell the rows apart, all the columns of text do. */
function keysOf({ fields, rows }: Sheet, { columns, rowKey }: RowLayout, judged?: Field): string[] {
  if (typeof rowKey === 'function') return rows.map((row) => `${rowKey(row)}`);

  const shown = columns.flatMap(({ key }) => fields.get(key) ?? []);
  const others = [...new Set([...shown, ...fields.values()])].filter((field) => field !== judged);
  const textOf = ({ column }: Field, row: number): string =>
    `${column.printed?.[row] ?? cellOf(column, row) ?? ''}`;
  const keysBy = (some: readonly Field[]): string[] =>
    rows.map((_, row) => some.map((field) => textOf(field, row)).join(' '));

  const own = rowKey === undefined ? undefined : fields.get(rowKey);
  const firsts = keysBy(own ? [own] : others.slice(0, 1));
  if (own || new Set(firsts).size === firsts.length) return firsts;
  return keysBy(others.filter(({ column }, index) => index === 0 || column.type === 'text'));
}

function isNamed({ name, title, settings }: Column, wanted: string): boolean {
  return [name, title, settings?.name].includes(wanted);
}

/** A series' name, less that of the column. */
function labelOf({ title, labels }: Column, name: string): string {
  const { __name__: _metric, ...others } = labels;
  const isOwn = title && title !== name && !title.endsWith(` ${name}`);
  return isOwn ? title : Object.values(others).join(' ');
}

function formatOf({ unit, decimals, mappings }: ValueFormat = {}): Value['format'] {
  if ((unit ?? decimals ?? mappings) == null) return undefined;
  return (value) => displayValue(value, { unit, decimals, mappings }).text;
}

function lastOf({ values }: { readonly values: ArrayLike<number | null> }): number {
  return values[values.length - 1] ?? Number.NaN;
}

function isFilledText({ type, values }: Column): boolean {
  return type === 'text' && values.some((cell) => cell?.trim());
}

/** No two have the same identity. */
function numbered(values: readonly Value[]): Value[] {
  const counts = new Map<string, number>();

  return values.map((each) => {
    const count = (counts.get(each.id) ?? 0) + 1;
    counts.set(each.id, count);
    return count > 1 ? { ...each, id: `${each.id}\0${count}` } : each;
  });
}
