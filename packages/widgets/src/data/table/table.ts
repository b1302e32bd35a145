import {
  type Description,
  is,
  type MouseEvent,
  type Options,
  type Properties,
  plainText,
  type Rect,
  type Size,
  type TextRun,
  type TextStyle,
  textWidth,
  type View,
  type WidgetEvents,
} from '@mullion/core';
import { RowPicker, type RowPickerProps } from '../row-picker.ts';
import { containing } from '../row-text.ts';
import { cellOf, drawCell, maxOf, type PlacedColumn, placeText } from './cells.ts';
import { ColumnLayout, GAP } from './column-layout.ts';
import { type AnyColumn, type Column, cellValue, columnRule } from './columns.ts';
import { hasQuantities, type Sort, sortRows, sortRule } from './sorting.ts';
import { drawHeader } from './table-header.ts';
import { fieldOf, forSpreadsheet } from './tsv.ts';

export interface TableProps<Row = Record<string, unknown>> extends RowPickerProps {
  /** @defaultValue `[]` */
  columns: readonly Column<NoInfer<Row>>[];
  /**
   * The table never changes the array. After changing it in place, set it again.
   * @defaultValue `[]`
   */
  rows: readonly Row[];
  /**
   * What tells a row from the others when the rows are replaced: a field's name, or a function.
   * @defaultValue the value in the first column
   */
  rowKey: NoInfer<(keyof Row & string) | ((row: Row) => unknown)> | undefined;
  /** Without one, the rows stay in the order that they were given in. */
  sort: Sort | undefined;
  /**
   * Keeps the rows that have this text in a cell, in either case, or those that a function passes.
   * @defaultValue `''`
   */
  filter: string | ((row: NoInfer<Row>) => boolean);
  /** @defaultValue `false` */
  hideHeader: boolean;
}

export interface TableEvents<Row = Record<string, unknown>> extends WidgetEvents {
  /** Another row is selected, or none. */
  select: { readonly row: Row | undefined };
  /** Enter was pressed on a row, or it was double-clicked. */
  activate: { readonly row: Row };
  /** `sort` has been set. */
  sort: { readonly sort: Sort | undefined };
}

export interface Table<Row> extends TableProps<Row> {}

/**
 * Rows and columns to scroll, sort, filter and select from. Only the rows in sight cost anything.
 *
 * @example
 * const table = new Table({ columns: [{ key: 'name', title: 'Name' }], rows: [{ name: 'db-1' }] });
 * table.on('activate', ({ row }) => console.log(row.name));
 */
export class Table<Row = Record<string, unknown>> extends RowPicker<
  Row,
  TableProps<Row>,
  TableEvents<Row>
> {
  static override readonly properties: Properties<TableProps, RowPickerProps> = {
    columns: { rule: is.array(columnRule), default: [] },
    rows: { rule: is.array(), default: [] },
    rowKey: { rule: is.either(is.string, is.callback) },
    sort: { rule: sortRule },
    filter: { rule: is.either(is.string, is.callback), default: '' },
    hideHeader: { rule: is.boolean, default: false },
  };

  #layout: ColumnLayout | undefined;
  /** Where the bars of each column are full. */
  readonly #highest = new Map<AnyColumn, number>();

  constructor(options?: Options<TableProps<Row>>) {
    super(options);
    this.bind('s', () => this.#sortByNext(), { description: 'sort', priority: -1 });
    this.bind('S', () => this.#reverse(), { description: 'reverse', priority: -1 });
    this.on('mouse', (event) => this.#clickHeader(event));
  }

  /** The selected row. */
  get selected(): Row | undefined {
    return this.selectedRow();
  }

  /** How many rows pass the filter. */
  get rowCount(): number {
    return this.shownRows().length;
  }

  /** How many of those are out of sight, for a frame around the table to say. */
  get hiddenRows(): number {
    return Math.max(0, this.rowCount - Math.max(0, this.contentBounds.height - this.headerRows()));
  }

  /** How many columns are out of sight, wholly or in part. */
  get hiddenColumns(): number {
    const { offset, size } = this.horizontal();
    const placed = this.#layout?.place(this.scrollSize.width) ?? [];
    return placed.filter(({ x, width }) => x < offset || x + width > offset + size).length;
  }

  override measure(room: Size): Size {
    const least = this.rowCount === 0 ? Math.min(room.width, textWidth(this.emptyText)) : 0;
    const width = Math.max(least, this.#measuredLayout().widthIn(room.width));
    return { width, height: this.heightIn(room.height) };
  }

  override draw(view: View): void {
    super.draw(view);
    if (this.hideHeader) return;

    const header = view.scope({ y: this.scrollY, height: 1 });
    drawHeader(header, this.#placedColumns(), this.sort, this.horizontal());
  }

  override describe(): Description {
    const { children: rows, ...table } = super.describe();
    const area = { ...this.contentBounds, height: 1 };
    const header = this.#placedColumns().map((placed) => ({
      ...this.#describeCell('columnheader', placed, area),
      label: plainText(placed.title),
      ...(placed.column.key === this.sort?.key && { value: this.sort.order ?? 'ascending' }),
    }));

    return { ...table, role: 'table', children: this.hideHeader ? rows : [...header, ...rows] };
  }

  protected override arrangeRows(): readonly Row[] {
    const { filter, sort } = this;
    const test = typeof filter === 'string' ? this.#hasText(filter) : filter;
    const rows = filter === '' ? this.rows : this.rows.filter((row) => test(row));

    const column = this.#columns().find(({ key }) => key === sort?.key);
    return sort ? sortRows(rows, column ?? { key: sort.key }, sort) : rows;
  }

  protected override keyOf(row: Row): unknown {
    const { rowKey } = this;
    if (typeof rowKey === 'function') return rowKey(row) ?? row;

    const column = rowKey === undefined ? this.#columns()[0] : { key: rowKey as string };
    return (column && cellValue(column, row)) ?? row;
  }

  protected override headerRows(): number {
    return this.hideHeader ? 0 : 1;
  }

  protected override drawRow(view: View, row: Row, style: TextStyle | undefined): void {
    const { clip } = view;
    const around = { window: this.horizontal(), style, maxOf: this.#maxOf.bind(this) };

    for (const placed of this.#placedColumns()) {
      const { column, x, width } = placed;
      if (x + width <= clip.x || x >= clip.x + clip.width) continue;

      const value = column.draw && cellValue(column, row);
      if (!column.draw) drawCell(view, placed, row, around);
      else if (value != null) column.draw(view.scope({ x, width }), value, row);
    }
  }

  protected override describeRow(row: Row, area: Rect): Description {
    const children = this.#placedColumns().map((placed) => ({
      ...this.#describeCell('cell', placed, area),
      label: plainText(cellOf(placed.column, row).text),
      // What is only drawn has no figure of its own, and its raw value may have 17 digits.
      ...(placed.column.draw && {
        valueText: plainText(cellOf({ unit: 'number', ...placed.column }, row).text),
      }),
    }));
    return { role: 'row', label: children.map((cell) => cell.label).join(' '), children };
  }

  protected override rowText(row: Row): string {
    return this.#columns()
      .map((column) => fieldOf(cellOf(column, row).text))
      .join('\t');
  }

  protected override rowRuns(row: Row, line: number): TextRun[] {
    let end = -1;

    return this.#placedColumns().flatMap((placed) => {
      const text = fieldOf(cellOf(placed.column, row).text);
      const start = end + 1;
      end = start + text.length;
      return placed.column.draw ? [] : { ...placeText(placed, text), line, start, end };
    });
  }

  protected override copied(text: string, all: boolean): string {
    const titles = this.#placedColumns().map(({ title }) => fieldOf(title));
    return forSpreadsheet(all && !this.hideHeader ? `${titles.join('\t')}\n${text}` : text);
  }

  protected override announce(type: 'select' | 'activate', row: Row | undefined): void {
    this.emit(type, { row: row! });
  }

  protected override changed(name: string): void {
    super.changed(name);
    if (name === 'columns') this.#layout &&= new ColumnLayout(this.#columns(), this.#layout);
    if (name === 'columns' || name === 'rows') this.#highest.clear();
    if (Object.hasOwn(Table.properties, name)) this.refresh();
    if (name === 'sort') this.emit('sort', { sort: this.sort });
  }

  #columns(): readonly AnyColumn[] {
    return this.columns as readonly AnyColumn[];
  }

  #measuredLayout(): ColumnLayout {
    this.#layout ??= new ColumnLayout(this.#columns());
    this.#layout.include(this.unmeasuredRows());
    return this.#layout;
  }

  #placedColumns(): readonly PlacedColumn[] {
    return (this.#layout ?? this.#measuredLayout()).place(this.scrollSize.width);
  }

  #maxOf(column: AnyColumn): number {
    if (!this.#highest.has(column)) this.#highest.set(column, maxOf(column, this.rows));
    return this.#highest.get(column)!;
  }

  #hasText(text: string): (row: Row) => boolean {
    const matches = containing(text);
    const columns = this.#columns().filter((column) => column.format || !column.draw);
    return (row) => columns.some((column) => matches(cellOf(column, row).text));
  }

  #describeCell(role: string, { x, width }: PlacedColumn, row: Rect): Description {
    const bounds = this.inSight({ ...row, x: row.x + x - this.horizontal().offset, width });
    return { role, ...(this.app && { bounds }), children: [] };
  }

  #clickHeader({ action, button, x, y, localX }: MouseEvent): void {
    const content = this.contentBounds;
    const onHeader = y === content.y && x >= content.x && x < content.x + content.width;
    if (action !== 'click' || button !== 'left' || !onHeader || this.hideHeader) return;

    const { column } =
      this.#placedColumns().find(
        (placed) => localX >= placed.x - GAP / 2 && localX < placed.x + placed.width + GAP / 2,
      ) ?? {};
    if (!column || column.sortable === false) return;

    if (column.key === this.sort?.key) this.#reverse();
    else this.#sortBy(column);
  }

  #sortByNext(): boolean {
    const sortable = this.#columns().filter((column) => column.sortable !== false);
    const keys = [...new Set(sortable.map((column) => column.key))];
    const next = keys[((this.sort ? keys.indexOf(this.sort.key) : -1) + 1) % keys.length];

    const column = sortable.find(({ key }) => key === next);
    if (column) this.#sortBy(column);
    return column !== undefined;
  }

  /** Numbers start from the largest, since that is the end that a dashboard is watched for. */
  #sortBy(column: AnyColumn): void {
    const order = hasQuantities(this.rows, column) ? 'descending' : 'ascending';
    this.sort = { key: column.key, order };
  }

  #reverse(): boolean {
    const { sort } = this;
    if (sort)
      this.sort = { ...sort, order: sort.order === 'descending' ? 'ascending' : 'descending' };
    return sort !== undefined;
  }
}
