// Makes one table of what a panel's sources give.
import {
  allNumbersOf,
  type Column,
  cellOf,
  type Dataset,
  lengthOf,
} from '@mullion/data/dataset/dataset.ts';
import { namesOf } from '@mullion/data/dataset/legend.ts';
import {
  checkSize,
  columnOf,
  indexes,
  jointQuery,
  keyOf,
} from '@mullion/data/transform/columns.ts';
import { joinTables } from '@mullion/data/transform/join.ts';
import { labelColumns } from '@mullion/data/transform/labels.ts';
import { type Reducer, reduce } from '@mullion/data/transform/reducers.ts';

const VALUE = 'value';
const NAME = 'name';

/** What one source gives to a table. */
export interface Part {
  readonly table: Dataset;
  readonly label: string | null | undefined;
  /** For a query: how its rows are named, where it says. */
  readonly naming?: { readonly legend: string | null | undefined } | undefined;
}

/** A row for each series, with its labels and its figure. The metric's name counts only where it differs. */
export function tableOfSeries(
  query: string,
  datasets: readonly Dataset[],
  reducer: Reducer,
): Dataset {
  const series = allNumbersOf(datasets);
  const labels = labelColumns(series.map((column) => column.labels))
    .filter(
      ({ name, values }, _, all) =>
        name !== '__name__' ||
        all.length === 1 ||
        (values as unknown[]).some((each) => each !== values[0]),
    )
    .map((column) => (column.name === VALUE ? { ...column, name: `${VALUE} (label)` } : column));
  const values = series.map((column) => reduce(column.values, reducer));
  return { query, columns: [...labels, columnOf({ name: VALUE }, values)] };
}

/**
 * Sources that each have a label and a `value` become a column each, joined on their other columns.
 * The rest are put one under another, as are all where `stacks` says so.
 */
export function combined(parts: readonly Part[], stacks: boolean): Dataset {
  const labels = new Set(parts.map(({ label }) => label || undefined));
  const isLabelled = parts.length > 1 && labels.size === parts.length && !labels.has(undefined);
  const hasValue = ({ table }: Part) =>
    lengthOf(table) === 0 || table.columns.some(({ name }) => name === VALUE);

  if (isLabelled && !stacks && parts.every(hasValue)) {
    return withNames({ ...parts[0]!, table: sideBySide(parts) });
  }

  return stacked(
    parts.map((part) => {
      const named = withNames(part);
      if (parts.length === 1 || !part.label) return named;

      const source = columnOf({ name: 'source' }, Array(lengthOf(named)).fill(part.label));
      const records = named.records?.map((record) => ({ source: part.label, ...record }));
      return { ...named, records, columns: [source, ...named.columns] };
    }),
  );
}

/** By their names, with spaces after those that are taken. */
export function columnsByKey({ columns }: Dataset): Map<string, Column> {
  const all = new Map<string, Column>();
  for (const column of columns) {
    let key = column.settings?.name ?? column.name;
    while (all.has(key)) key += ' ';
    all.set(key, column);
  }
  return all;
}

/** Tables one under another. Columns of one name become one. */
export function stacked(tables: readonly Dataset[]): Dataset {
  if (tables.length === 1) return tables[0]!;

  const named = tables.map(columnsByKey);
  const heads = new Map<string, Column>();
  for (const [name, column] of named.flatMap((each) => [...each]))
    if (!heads.has(name)) heads.set(name, column);

  const rows = tables.flatMap((table, at) =>
    indexes(lengthOf(table)).map((row) => [at, row] as const),
  );
  checkSize(rows.length, heads.size);

  const columns = [...heads].map(([name, head]): Column => {
    const parts = named.map((each) => each.get(name));
    const cells = rows.map(([at, row]) => (parts[at] ? cellOf(parts[at], row) : null));
    return {
      ...columnOf(head, cells),
      printed: rows.map(([at, row]) => parts[at]?.printed?.[row]),
    };
  });
  const records = tables.every((each) => each.records)
    ? tables.flatMap((each) => each.records!)
    : undefined;
  return { query: jointQuery(tables), columns, records };
}

function sideBySide(parts: readonly Part[]): Dataset {
  const tables = parts.map(({ table: { query, columns }, label }): Dataset => {
    const value = columns.find(({ name }) => name === VALUE) ?? columnOf({ name: VALUE }, []);
    return {
      query,
      columns: [...columns.filter((each) => each !== value), { ...value, name: label! }],
    };
  });

  const figures = parts.map(({ label }) => label!);
  const { columns } = tables.reduce((left, right) => joined(left, right, figures));
  const isFigure = ({ name }: Column): boolean => figures.includes(name);
  return {
    query: jointQuery(tables),
    columns: [...columns.filter((each) => !isFigure(each)), ...columns.filter(isFigure)],
  };
}

/** By the columns that both have. */
function joined(left: Dataset, right: Dataset, figures: readonly string[]): Dataset {
  const pairs = left.columns.flatMap((column) => {
    const other = right.columns.find(({ name }) => name === column.name && !figures.includes(name));
    return other ? [[column, other] as const] : [];
  });

  // Rows that have labels, and none in common, have nothing to do with each other.
  const hasLabels = ({ columns }: Dataset): boolean =>
    columns.some(({ name }) => !figures.includes(name));
  const isRelated = pairs.length > 0 || !hasLabels(left) || !hasLabels(right);
  return joinTables(left, right, new Map(pairs), isRelated ? keyOf : () => ({}));
}

/** A query's rows have a `name`. It is shown in place of the labels where there is a legend. */
function withNames({ table, naming }: Part): Dataset {
  if (!naming) return table;

  const { legend } = naming;
  const labels = table.columns.filter(({ type }) => type === 'text');
  if (legend == null && labels.some(({ name }) => name === NAME)) return table;

  const sets = indexes(lengthOf(table)).map((row) => {
    const set: Record<string, string> = {};
    for (const { name, values } of labels) if (values[row] != null) set[name] = `${values[row]}`;
    return set;
  });
  const hidden = (column: Column, isHidden: boolean): Column =>
    isHidden ? { ...column, settings: { hidden: true } } : column;
  const names = columnOf({ name: NAME, type: 'text' }, namesOf(sets, legend, ''));

  const others = table.columns
    .filter(({ name }) => name !== NAME)
    .map((column) => hidden(column, legend != null && column.type === 'text'));
  return { ...table, columns: [hidden(names, legend == null), ...others] };
}
