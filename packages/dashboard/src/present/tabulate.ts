// Makes one table of what a panel's sources give.
import { type Column, cellOf, type Dataset, lengthOf, numbersOf } from '../data/dataset.ts';
import { namesOf } from '../prometheus/names.ts';
import { checkSize, columnOf, indexes, jointQuery } from '../transform/columns.ts';
import { labelColumns } from '../transform/labels.ts';
import { merge } from '../transform/merge.ts';
import { type Reducer, reduce } from '../transform/reducers.ts';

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
  const series = datasets.flatMap(numbersOf);
  const labels = labelColumns(series.map((column) => column.labels))
    .filter(
      ({ name, values }, _, all) =>
        name !== '__name__' || all.length === 1 || new Set(Array.from<unknown>(values)).size > 1,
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

  const table = isLabelled && !stacks && parts.every(hasValue) ? sideBySide(parts) : undefined;
  if (table) return withNames({ ...parts[0]!, table });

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

/** Tables one under another. Columns of one name become one. */
export function stacked(tables: readonly Dataset[]): Dataset {
  if (tables.length === 1) return tables[0]!;

  const named = tables.map(
    ({ columns }) => new Map(columns.map((each) => [each.settings?.name ?? each.name, each])),
  );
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

/** Nothing, if they have no column to be joined on. */
function sideBySide(parts: readonly Part[]): Dataset | undefined {
  const [table, ...apart] = merge()(
    parts
      .filter((part) => lengthOf(part.table) > 0)
      .map(({ table: { query, columns }, label }) => ({
        query,
        columns: columns.map((column) =>
          column.name === VALUE ? { ...column, name: label! } : column,
        ),
      })),
  );
  if (!table || apart.length > 0) return undefined;

  // A source that has no rows still has its column.
  const figures = parts.map(
    ({ label }) =>
      table.columns.find(({ name }) => name === label) ??
      columnOf({ name: label! }, Array(lengthOf(table)).fill(null)),
  );
  return {
    ...table,
    columns: [...table.columns.filter((each) => !figures.includes(each)), ...figures],
  };
}

/** A query's rows have a `name`. It is shown in place of the labels where there is a legend. */
function withNames({ table, naming }: Part): Dataset {
  if (!naming) return table;

  const { legend } = naming;
  const labels = table.columns.filter(({ type }) => type === 'text');
  if (legend == null && labels.some(({ name }) => name === NAME)) return table;

  const sets = indexes(lengthOf(table)).map((row) =>
    Object.fromEntries(
      labels.flatMap((each) =>
        each.values[row] == null ? [] : [[each.name, `${each.values[row]}`]],
      ),
    ),
  );
  const hidden = (column: Column, isHidden: boolean): Column =>
    isHidden ? { ...column, settings: { hidden: true } } : column;
  const names = columnOf({ name: NAME, type: 'text' }, namesOf(sets, legend, ''));

  const others = table.columns
    .filter(({ name }) => name !== NAME)
    .map((column) => hidden(column, legend != null && column.type === 'text'));
  return { ...table, columns: [hidden(names, legend == null), ...others] };
}
