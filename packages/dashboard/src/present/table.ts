import { type Dataset, lengthOf } from '@mullion/data/dataset/dataset.ts';
import type { Wish } from '@mullion/data/read/arrival.ts';
import { textOf } from '@mullion/data/read/selection.ts';
import { NoSuchColumn } from '@mullion/data/transform/columns.ts';
import type { Table, Column as WidgetColumn } from '@mullion/widgets';
import { Loan } from './loan.ts';
import type { Presentation, Presenter, TableColumn } from './presenter.ts';
import { rangeOf, thresholdsOf } from './ranges.ts';
import { type Field, type Ranking, type Row, Sheet } from './sheet.ts';
import { stacked } from './tabulate.ts';
import { toJson } from './traces.ts';

const MOST_COLUMNS = 100;
const MOST_COMPLAINTS = 3;
const COLORIZE = { plain: 'none', colored: 'text', bar: 'bar' } as const;

/** A table keeps the columns that it was made with. Otherwise it gets a file's, or those of the data. */
export function tablePresenter(
  widget: Table,
  presentation: Presentation,
  unit: Wish['unit'],
): Presenter {
  const loan = new Loan(widget);
  const { columns: own, sort } = widget;
  const wanted = presentation.columns ?? [];
  const ranking = rankingOf(presentation, sort);
  const keys = [...wanted, ...own.filter((each) => !('value' in each))].map(({ key }) => key);
  const sortKey = own.some(({ key }) => key === sort?.key) ? [] : (sort?.key ?? []);

  let write: (key: string, row: Row) => string | undefined;
  let heading: string | undefined;

  function setColumns(sheet: Sheet, specs: readonly TableColumn[]): void {
    const columns = specs.map((spec) => ({
      ...columnOf(spec, sheet.fields.get(spec.key)),
      format: (value: unknown, row: Row) => write(spec.key, row) ?? textOf(value),
    }));

    // New columns would be measured afresh, and jump.
    const next = JSON.stringify(columns);
    if (next !== heading && columns.length > 0) loan.set('columns', columns);
    heading = next;
  }

  return {
    wish: { shape: 'table', unit },
    plots: false,
    wantsValue: [...keys, sortKey].includes('value'),
    release: () => loan.end(),
    outOfSight: () =>
      listed([more(widget.hiddenRows, 'row'), more(widget.hiddenColumns, 'column')]),

    value: ({ datasets }) =>
      new Sheet(stacked(datasets), wanted, ranking).rows.map((row) =>
        Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, toJson(cell)])),
      ),

    show({ datasets, timeZone, queries }) {
      const table = stacked(datasets);
      const sheet = new Sheet(table, wanted, ranking);
      const fields = [...sheet.fields.values()].filter(({ settings }) => !settings.hidden);
      const isInferred = own.length === 0 && wanted.length === 0;

      write = (key, row) => sheet.textOf(key, row, timeZone);
      if (own.length === 0) setColumns(sheet, isInferred ? fields.slice(0, MOST_COLUMNS) : wanted);
      if (loan.own('rowKey') === undefined) loan.set('rowKey', rowKeyFor(widget, sheet));
      widget.rows = sheet.rows;

      // Grafana's files keep the sort of a column that has long gone.
      const isSortMeant = !queries.some(({ spec }) => spec.verbatim);
      return {
        warning: complaintOf([...keys, isSortMeant ? sortKey : []].flat(), sheet, table),
        note: listed([
          partOf(sheet.rows.length, lengthOf(table), 'rows'),
          isInferred ? partOf(MOST_COLUMNS, fields.length, 'columns') : undefined,
        ]),
      };
    },
  };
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
function rowKeyFor({ columns }: Table, { rows, fields }: Sheet): Table['rowKey'] {
  const first = columns[0]?.key;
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
