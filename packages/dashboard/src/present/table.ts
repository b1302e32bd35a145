import type { Content, View } from '@mullion/core';
import {
  type Datum,
  displayValue,
  drawBar,
  type Table,
  type Column as WidgetColumn,
} from '@mullion/widgets';
import { type Column, cellOf, type Dataset, lengthOf, type Settings } from '../data/dataset.ts';
import type { Wish } from '../read/arrival.ts';
import { asNumbers } from '../read/quantities.ts';
import { textOf } from '../read/selection.ts';
import { formatTime } from '../time/zones.ts';
import { indexes, NoSuchColumn } from '../transform/columns.ts';
import { Loan } from './loan.ts';
import type { Material, Presentation, Presenter, TableColumn } from './presenter.ts';
import { type Range, rangeOf, thresholdsOf } from './ranges.ts';
import { stacked } from './tabulate.ts';
import { byValue, toJson } from './traces.ts';

const MOST_COLUMNS = 100;
const BAR_COLUMN = 20;

type Row = Record<string, unknown>;

/** A column of the data, as the table is to show it. */
interface Field {
  readonly key: string;
  readonly column: Column;
  readonly settings: Settings;
  /** Where they are not the column's own: sizes read as numbers, or numbers scaled. */
  readonly cells: readonly Datum[] | undefined;
}

interface Sheet {
  readonly table: Dataset;
  readonly fields: readonly Field[];
  /** By their places in the data, in the order that they are given to the widget. */
  readonly rows: Map<Row, number>;
}

export function tablePresenter(
  widget: Table,
  presentation: Presentation,
  unit: Wish['unit'],
): Presenter {
  const loan = new Loan(widget);
  const given =
    presentation.columns ??
    (widget.columns.length > 0 ? (widget.columns as TableColumn[]) : undefined);
  const firstSort = widget.sort;
  const bars = new Map<string, Range>();
  let current: { fields: Map<string, Field>; rows: Sheet['rows']; timeZone: string } | undefined;
  let heading: string | undefined;

  function sheetOf({ datasets }: Material): Sheet {
    const table = stacked(datasets);
    const taken = new Set<string>();
    const fields = table.columns.map((column) => {
      let key = column.settings!.name!;
      while (taken.has(key)) key += ' ';
      taken.add(key);
      return fieldOf(
        key,
        column,
        given?.find((each) => each.key === key),
      );
    });

    const places = cut(indexes(lengthOf(table)), fields);
    return {
      table,
      fields,
      rows: new Map(places.map((place) => [rowOf(table, fields, place), place])),
    };
  }

  /** Rows go by the column that the table is sorted by at the start, or else by its last of numbers. */
  function cut(places: number[], fields: readonly Field[]): number[] {
    const { order, top } = presentation;
    if ((order ?? top) == null) return places;

    const sorted = fields.find(({ key }) => key === firstSort?.key);
    const field =
      sorted ?? fields.findLast(({ column, cells }) => cells || column.type === 'number');
    const values = field && (field.cells ?? asNumbers(field.column, {})?.values);
    const way = order ?? (sorted ? (firstSort!.order ?? 'ascending') : 'descending');
    return (values ? byValue(places, (place) => values[place] ?? null, way) : places).slice(
      0,
      top ?? Infinity,
    );
  }

  function write(key: string, value: unknown, row: Row): Content {
    const field = current!.fields.get(key);
    const place = current!.rows.get(row);
    if (!field || place === undefined) return textOf(value);

    const { column, settings, cells } = field;
    const cell =
      typeof value === 'number' || typeof value === 'string' ? value : cellOf(column, place);
    const { unit, decimals, mappings, cell: look } = settings;
    const thresholds = settings.relativeThresholds
      ? thresholdsOf(settings, rangeFor(key))
      : settings.thresholds;

    const shown = displayValue(cell, { unit, decimals, mappings, thresholds });
    const isFormatted =
      (unit ?? decimals) != null || (mappings && shown.text !== displayValue(cell, {}).text);
    const printed = cells ? undefined : column.printed?.[place];
    const text = isFormatted
      ? shown.text
      : (printed ?? plainly(cell, column, current!.timeZone) ?? shown.text);

    const color =
      look === 'colored' || look === 'bar' ? (shown.color ?? settings.color) : undefined;
    return color == null ? text : { text, fg: color };
  }

  function rangeFor(key: string): Range {
    const { column, cells } = current!.fields.get(key)!;
    if (!bars.has(key))
      bars.set(
        key,
        rangeOf([
          { column: cells ? ({ ...column, type: 'number', values: cells } as Column) : column },
        ]),
      );
    return bars.get(key)!;
  }

  function drawCell(key: string, view: View, value: unknown, row: Row): void {
    const { settings } = current!.fields.get(key)!;
    const content = write(key, value, row);
    const { text, fg } =
      typeof content === 'string'
        ? { text: content, fg: undefined }
        : (content as { text: string; fg: never });
    const { min, max } = rangeFor(key)({ ...settings, min: settings.min ?? 0 });
    const width = view.width - Math.max(text.length, 8) - 1;

    if (width > 2 && typeof value === 'number') {
      drawBar(view.scope({ width }), (value - min) / (max - min), { color: fg ?? 'accent' });
    }
    view.write(text.length > view.width ? '…' : content, { textAlign: 'right' });
  }

  function columnFor({ key, title, width, flex, textAlign }: TableColumn): WidgetColumn {
    const field = current!.fields.get(key);
    const isBar = field?.settings.cell === 'bar';
    return {
      key,
      title,
      width: width ?? (isBar ? BAR_COLUMN : undefined),
      flex,
      textAlign: textAlign ?? (field?.column.type === 'time' ? 'left' : undefined),
      format: (value, row) => write(key, value, row),
      mappings: forEmptyCells(field?.settings.mappings),
      draw: isBar ? (view, value, row) => drawCell(key, view, value, row) : undefined,
    };
  }

  return {
    wish: { shape: 'table', unit },
    plots: false,
    wantsValue: given?.some(({ key }) => key === 'value') || firstSort?.key === 'value',
    release: () => loan.end(),
    value: (material) =>
      [...sheetOf(material).rows.keys()].map((row) =>
        Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, toJson(cell)])),
      ),

    outOfSight() {
      const { hiddenRows, hiddenColumns } = widget;
      const more = (count: number, noun: string) =>
        count > 0 ? `+${count} ${noun}${count > 1 ? 's' : ''}` : [];
      return (
        [more(hiddenRows, 'row'), more(hiddenColumns, 'column')].flat().join(', ') || undefined
      );
    },

    show(material) {
      const { table, fields, rows } = sheetOf(material);
      const visible = fields.filter(({ settings }) => !settings.hidden);
      const wanted =
        presentation.columns ?? visible.slice(0, MOST_COLUMNS).map(({ key }) => ({ key }));
      current = {
        fields: new Map(fields.map((field) => [field.key, field])),
        rows,
        timeZone: material.timeZone,
      };
      bars.clear();

      const next = JSON.stringify(
        wanted.map(({ key }) => [key, current!.fields.get(key)?.settings.cell]),
      );
      const isOurs = !given || presentation.columns;
      if (isOurs && next !== heading && wanted.length > 0)
        loan.set('columns', wanted.map(columnFor));
      heading = next;

      if (loan.own('rowKey') === undefined)
        loan.set('rowKey', rowKeyFor(visible, rows, widget.columns[0]?.key));
      widget.rows = [...rows.keys()];

      const notes = [
        rows.size < lengthOf(table) ? `${rows.size} of ${lengthOf(table)} rows` : [],
        !given && wanted.length < visible.length
          ? `${wanted.length} of ${visible.length} columns`
          : [],
      ];
      // Grafana's files keep the sort of a column that has long gone.
      const isSortMeant = firstSort && !material.taps.some(({ input }) => input.asking);
      const keys = [...(given ?? []), ...(isSortMeant ? [firstSort] : [])].filter(
        (each) => !('value' in each),
      );
      const computed = new Set(given?.filter((each) => 'value' in each).map(({ key }) => key));
      const missing = keys.find(
        ({ key }) =>
          !computed.has(key) && !widget.rows.some((row) => key in row) && !current!.fields.has(key),
      );

      return {
        note: notes.flat().join(', ') || undefined,
        warning:
          missing && rows.size > 0 ? new NoSuchColumn(missing.key, [table]).message : undefined,
      };
    },
  };
}

/** Text is read as numbers where the column's settings need them. A cell that is none stays text. */
function fieldOf(key: string, column: Column, wanted: TableColumn | undefined): Field {
  if (!wanted) return { key, column, settings: column.settings!, cells: undefined };

  const { unit, multiply, thresholds, cell } = wanted;
  const needsNumbers =
    column.type === 'text'
      ? (unit ?? multiply ?? thresholds ?? wanted.decimals) != null || cell === 'bar'
      : multiply != null;
  const numbers =
    needsNumbers && !('format' in wanted)
      ? asNumbers(column, { unit: unit ?? undefined })
      : undefined;
  const scaled = (value: number | null, place: number): Datum =>
    value === null ? cellOf(column, place) : value * (multiply ?? 1);

  const cells = numbers && Array.from(numbers.values, scaled);
  const settings = { ...column.settings, ...wanted, cell: cell ?? 'colored' } as const;
  return { key, column, settings, cells };
}

function rowOf({ records }: Dataset, fields: readonly Field[], place: number): Row {
  const record = records?.[place];
  const entries = fields
    .filter(({ cells }) => cells || !record)
    .map(({ key, column, cells }) => [key, cells ? cells[place] : cellOf(column, place)]);
  return record && entries.length === 0
    ? (record as Row)
    : { ...record, ...Object.fromEntries(entries) };
}

/** The widget gives no empty cell to `format`, so it needs the mapping for those itself. */
function forEmptyCells(mappings: Settings['mappings']): Settings['mappings'] {
  const { text } = displayValue(null, { mappings });
  return text === displayValue(null, {}).text ? undefined : [{ value: null, text }];
}

/** A cell that has no format, where it is not to be rounded. */
function plainly(cell: Datum, { type }: Column, timeZone: string): string | undefined {
  if (type === 'time' && Number.isFinite(cell)) return formatTime(cell as number, timeZone);
  return Number.isSafeInteger(cell) ? String(cell) : undefined;
}

/** Where the first column does not tell the rows apart, all the columns of text do. */
function rowKeyFor(
  fields: readonly Field[],
  rows: Sheet['rows'],
  first: string | undefined,
): Table['rowKey'] {
  if (first === undefined || new Set([...rows.keys()].map((row) => row[first])).size === rows.size)
    return undefined;

  const keys = [
    first,
    ...fields.filter(({ column }) => column.type === 'text').map(({ key }) => key),
  ];
  return (row) => JSON.stringify(keys.map((key) => row[key]));
}
