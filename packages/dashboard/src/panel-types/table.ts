import { plainText } from '@mullion/core';
import { type Dataset, lengthOf } from '@mullion/data/dataset/dataset.ts';
import { textOf } from '@mullion/data/read/selection.ts';
import { NoSuchColumn } from '@mullion/data/transform/columns.ts';
import type { Reducer } from '@mullion/data/transform/reducers.ts';
import { Table, type Column as WidgetColumn } from '@mullion/widgets';
import { type ActionSpec, actions, describeClash } from '../schema/action-schema.ts';
import { format, thresholds } from '../schema/format-schema.ts';
import { reducer } from '../schema/transform-schema.ts';
import { flag, list, map, number, oneOf, oneOrMore, optional, text } from '../schema/values.ts';
import type { Cell } from './cell.ts';
import { type BuiltInType, bounds, cells, ranking, reduce, textAlign, window } from './fields.ts';
import { Loan } from './loan.ts';
import type { PanelData, Presentation, TableColumn } from './panel-type.ts';
import { rangeOf, thresholdsOf } from './ranges.ts';
import { describeRow, findIdentity } from './row-identity.ts';
import { type Field, type Ranking, type Row, Sheet } from './sheet.ts';
import { footerOf } from './table-footer.ts';
import { stacked } from './tabulate.ts';
import { toJson } from './traces.ts';

const MOST_COLUMNS = 100;
const MOST_COMPLAINTS = 3;
const COLORIZE = { plain: 'none', colored: 'text', bar: 'bar' } as const;

const column = map<TableColumn>({
  key: text,
  title: optional(text),
  width: cells,
  flex: optional(number({ min: 0 })),
  textAlign,
  multiply: optional(number(), 'A factor for each number in the column.'),
  cell: optional(
    oneOf(['plain', 'colored', 'bar']),
    "Whether a cell takes its value's colour, or has a bar.",
  ),
  footer: optional(oneOrMore(reducer), 'The figures under this column, such as sum.'),
  thresholds,
  ...format,
  ...bounds,
} as never);

type Given = Pick<Presentation, 'columns'> & {
  readonly footer?: Reducer[];
  readonly actions?: readonly ActionSpec[] | null;
};

/** What a table has from its panel, between one answer and the next. */
interface TableState {
  /** The sort that it had at the start. */
  readonly sort: Table['sort'];
  sheet?: Sheet;
  /** The column that says which row is which. */
  identity?: string | undefined;
  write?: (key: string, row: Row) => string | undefined;
  /** The columns that it was last given, as JSON. */
  heading?: string;
}

interface ColumnReader extends Omit<Cell, 'text' | 'raw'> {
  readRaw(row: Row): string;
  readText(row: Row): string | undefined;
}

const states = new WeakMap<Table, TableState>();
/** The sort in a table's file. The user's own does not change which rows are kept. */
const fileSorts = new WeakMap<Table, Table['sort']>();

/** A table keeps the columns that it was made with. Otherwise it gets a file's, or those of the data. */
export const table: BuiltInType<Table> = {
  widget: Table,
  create(options) {
    const widget = new Table(options);
    fileSorts.set(widget, widget.sort);
    return widget;
  },
  fields: {
    sort: optional(map({ key: text, order: optional(oneOf(['ascending', 'descending'])) })),
    rowKey: optional(text),
    filter: optional(text),
    hideHeader: optional(flag),
  },
  panelFields: {
    ...ranking,
    reduce,
    window,
    footer: optional(oneOrMore(reducer), 'The figures under each column of numbers, such as sum.'),
    columns: optional(list(column), 'Left out, there is one for each column of the data.'),
    actions,
  },
  translate: ({ columns, footer, actions: all }: Given) => ({
    presentation: {
      columns,
      footer: footer && { reducers: footer },
      hasCommands: hasCommands(all),
      hasActions: all != null,
    },
  }),

  findMistake({ columns, actions: all }: Given) {
    const titles = hasCommands(all) ? (columns ?? []).map(({ key, title }) => title ?? key) : [];
    const clash = describeClash(titles);
    return clash && `has actions, and its ${clash}`;
  },

  needs(widget, presentation) {
    const { columns, sort } = keysOf(widget, presentation);
    return {
      shape: 'table',
      history: 'none',
      columnKeys: [...columns, ...sort],
      stacksQueries: [...columns, ...sort].includes('value'),
    };
  },

  release(widget) {
    Loan.of(widget).end();
    states.delete(widget);
  },

  overflow: ({ hiddenRows, hiddenColumns }) =>
    listed([more(hiddenRows, 'row'), more(hiddenColumns, 'column')]),

  report: (widget, data) =>
    sheetOf(widget, stacked(data.datasets), data).rows.map((row) =>
      Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, toJson(cell)])),
    ),

  show(widget, data) {
    const loan = Loan.of(widget);
    const dataset = stacked(data.datasets);
    const sheet = sheetOf(widget, dataset, data);
    const fields = [...sheet.fields.values()].filter(({ settings }) => !settings.hidden);
    const wanted = data.presentation.columns ?? [];
    const hasOwn = loan.own('columns').length > 0;
    const isInferred = !hasOwn && wanted.length === 0;

    const state = stateOf(widget);
    state.sheet = sheet;
    state.write = (key, row) => sheet.textOf(key, row, data.timeZone);
    if (!hasOwn) setColumns(widget, sheet, isInferred ? fields.slice(0, MOST_COLUMNS) : wanted);
    state.identity = data.presentation.hasActions
      ? findIdentity(
          widget.columns.map(({ key }) => key),
          sheet,
        )
      : undefined;
    if (loan.own('rowKey') === undefined) loan.set('rowKey', rowKeyFor(widget, sheet));
    loan.set(
      'footer',
      footerOf(
        widget.columns.map(({ key }) => key),
        sheet.fields,
        data.presentation,
      ),
    );
    widget.rows = sheet.rows;

    // Grafana's files keep the sort of a column that has long gone.
    const { columns, sort } = keysOf(widget, data.presentation);
    const isSortMeant = !data.queries.some(({ spec }) => spec.verbatim);
    const clash = data.presentation.hasCommands && describeClash(widget.columns.map(titleOf));
    return {
      warning:
        complaintOf(isSortMeant ? [...columns, ...sort] : columns, sheet, dataset) ??
        (clash ? `The ${clash}` : undefined),
      note: listed([
        partOf(sheet.rows.length, lengthOf(dataset), 'rows'),
        isInferred ? partOf(MOST_COLUMNS, fields.length, 'columns') : undefined,
      ]),
    };
  },
};

/** A table's columns, and then the rest of its data's, each with a way to read its cell. */
export function columnsOf(widget: Table): ColumnReader[] {
  const { sheet, write } = stateOf(widget);
  const shown = new Set(widget.columns.map(({ key }) => key));
  const others = [...(sheet?.fields.keys() ?? [])].filter((key) => !shown.has(key));

  return [...widget.columns, ...others.map((key) => ({ key }))].map((each) => {
    const { key } = each;
    const heading = { key, title: titleOf(each), isShown: shown.has(key) };
    const readRaw = (row: Row): string => sheet?.rawOf(key, row) ?? '';
    return { ...heading, readRaw, readText: (row: Row) => write?.(key, row) };
  });
}

export function cellsOf(widget: Table, row: Row): Cell[] {
  return columnsOf(widget).map(({ readRaw, readText, ...heading }) => {
    const raw = readRaw(row);
    return { ...heading, raw, text: (raw && readText(row)) || raw };
  });
}

/** The sort that a table had before its user chose one. */
export function fileSortOf(widget: Table): Table['sort'] {
  return fileSorts.has(widget) ? fileSorts.get(widget) : widget.sort;
}

/** What to call a row in a question or a message. */
export function nameOf(widget: Table, row: Row): string {
  const { rowKey, columns } = widget;
  const { sheet, identity } = stateOf(widget);
  const first = typeof rowKey === 'string' ? rowKey : identity;
  const keys = new Set([first ?? [], columns.map(({ key }) => key)].flat());
  return sheet ? describeRow([...keys], sheet, row) : '';
}

/** Of two columns of one name, the second has a space after its key. */
function titleOf({ key, title }: Pick<WidgetColumn, 'key' | 'title'>): string {
  return plainText(title ?? key.trimEnd());
}

function hasCommands(all: Given['actions']): boolean {
  return all?.some((action) => 'command' in action) ?? false;
}

function stateOf(widget: Table): TableState {
  if (!states.has(widget)) states.set(widget, { sort: fileSortOf(widget) });
  return states.get(widget)!;
}

function sheetOf(widget: Table, dataset: Dataset, { presentation }: PanelData): Sheet {
  return new Sheet(
    dataset,
    presentation.columns ?? [],
    rankingOf(presentation, stateOf(widget).sort),
  );
}

/** The keys that its columns and its sort look for in the data. */
function keysOf(widget: Table, { columns }: Presentation): { columns: string[]; sort: string[] } {
  const own = Loan.of(widget).own('columns');
  const { sort } = stateOf(widget);
  return {
    columns: [...(columns ?? []), ...own.filter((each) => !('value' in each))].map(
      ({ key }) => key,
    ),
    sort: sort && !own.some(({ key }) => key === sort.key) ? [sort.key] : [],
  };
}

function setColumns(widget: Table, sheet: Sheet, specs: readonly TableColumn[]): void {
  const state = stateOf(widget);
  const columns = specs.map((spec) => ({
    ...columnOf(spec, sheet.fields.get(spec.key)),
    format: (value: unknown, row: Row) => state.write?.(spec.key, row) ?? textOf(value),
  }));

  // New columns would be measured afresh, and jump.
  const heading = JSON.stringify(columns);
  if (heading !== state.heading && columns.length > 0) Loan.of(widget).set('columns', columns);
  state.heading = heading;
}

/** Rows go by the column that the table is sorted by at the start. */
function rankingOf({ order, top }: Presentation, sort: Table['sort']): Ranking | undefined {
  if ((order ?? top) == null) return undefined;

  const way = order ?? (sort ? (sort.order ?? 'ascending') : 'descending');
  return { key: sort?.key, order: way, count: top ?? Infinity };
}

function columnOf(
  { key, title, width, flex, textAlign }: TableColumn,
  field: Field | undefined,
): WidgetColumn {
  const frame = { key, title, width, flex, textAlign };
  if (!field) return frame;

  const { column, settings } = field;
  const { unit, mappings, min, max, color, cell } = settings;
  const levels = thresholdsOf(settings, (each) => rangeOf([field])(each));
  const base = color == null ? [] : [{ value: -Number.MAX_VALUE, color }];

  return {
    ...frame,
    textAlign: textAlign ?? (column.type === 'time' ? 'left' : undefined),
    thresholds: levels || base.length > 0 ? [...base, ...(levels ?? [])] : undefined,
    colorize: COLORIZE[cell ?? 'plain'],
    unit,
    mappings,
    min,
    max,
  };
}

/** Where the first column does not tell the rows apart, all the columns of text do. */
function rowKeyFor(widget: Table, { rows, fields }: Sheet): Table['rowKey'] {
  const { identity } = stateOf(widget);
  if (identity !== undefined) return (row) => row[identity];

  const first = widget.columns[0]?.key;
  if (first === undefined || !fields.has(first)) return undefined;
  if (new Set(rows.map((row) => row[first])).size === rows.length) return undefined;

  const texts = [...fields.values()].filter(({ column }) => column.type === 'text');
  const keys = [first, ...texts.map(({ key }) => key)];
  return (row) => JSON.stringify(keys.map((key) => row[key]));
}

function complaintOf(
  keys: readonly string[],
  { rows, fields }: Sheet,
  table: Dataset,
): string | undefined {
  const isMissing = (key: string): boolean => !fields.has(key) && !rows.some((row) => key in row);
  const missing = rows.length > 0 ? [...new Set(keys)].filter(isMissing) : [];
  const messages = missing
    .slice(0, MOST_COMPLAINTS)
    .map((key) => new NoSuchColumn(key, [table]).message);
  return messages.join(' ') || undefined;
}

function more(count: number, noun: string): string | undefined {
  return count > 0 ? `+${count} ${noun}${count > 1 ? 's' : ''}` : undefined;
}

function partOf(shown: number, all: number, noun: string): string | undefined {
  return shown < all ? `${shown} of ${all} ${noun}` : undefined;
}

function listed(notes: readonly (string | undefined)[]): string | undefined {
  return notes.filter(Boolean).join(', ') || undefined;
}
