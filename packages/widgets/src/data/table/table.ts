import {
  type Content,
  type Description,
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
  type Widget,
} from '@mullion/core';
import { isSame } from '../find-row.ts';
import { RowPicker, type RowPickerProps } from '../row-picker.ts';
import { clamp } from '../scrollbar.ts';
import { Arrangement, arrange, type Criteria } from './arrangement.ts';
import { BarRanges } from './bar-ranges.ts';
import { editCell } from './cell-editing.ts';
import type { CellEditor } from './cell-editor.ts';
import { cellOf, drawCell, placeText } from './cells.ts';
import { ColumnLayout } from './column-layout.ts';
import { ColumnWindow } from './column-window.ts';
import { type AnyColumn, cellValue } from './columns.ts';
import { drawFooterRow, footerTexts } from './footer.ts';
import { RowLoader } from './row-loader.ts';
import { firstSortBy, nextSortable, reversed } from './sorting.ts';
import { drawHeader } from './table-header.ts';
import { type TableEvents, type TableProps, tableProperties } from './table-props.ts';
import { fieldOf, forSpreadsheet } from './tsv.ts';

/** A table that is taller than this has no height of its own, and only the screen cuts it. */
const MAX_ROWS_IN_SIGHT = 1000;
/** The properties that leave the rows and their order as they are. */
const REREAD = new Set(['rowKey', 'hideHeader', 'footer']);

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
  static override readonly properties: Properties<TableProps, RowPickerProps> = tableProperties;
  static override readonly eventTypes: readonly string[] = [
    'select',
    'activate',
    'sort',
    'edit',
    'loadError',
  ];

  #layout: ColumnLayout | undefined;
  #sight: { readonly window: ColumnWindow; readonly basis: readonly unknown[] } | undefined;
  /** The same while the rows are drawn, so that each need not check whether it is current. */
  #sightInFrame: ColumnWindow | undefined;
  #arrangement: Arrangement<Row> | undefined;
  #footer: readonly Content[][] | undefined;
  #editor: CellEditor | undefined;
  /** Which of the columns that share a key the cell cursor is in. */
  #columnHint = 0;
  readonly #bars = new BarRanges(() => this.#knownRows());
  readonly #loader = new RowLoader<Row>(this as Widget, {
    kept: () => this.selectedIndex(),
    changed: (error) => {
      this.#bars.forget();
      this.loadedRowsChanged();
      if (error) this.emit('loadError', { error });
    },
  });

  constructor(options?: Options<TableProps<Row>>) {
    super(options);
    this.bind('s', () => this.#sortByNext(), { description: 'sort', priority: -1 });
    this.bind('S', () => this.#reverse(), { description: 'reverse', priority: -1 });
    this.bind(['left', 'right'], ({ key }) => this.#moveAcross(key === 'left' ? -1 : 1), {
      when: () => !this.selectsWholeRow(),
    });
    this.bind('f2', () => this.#edit(), {
      description: 'edit',
      priority: -0.5,
      when: () => this.#columns().some((column) => column.editable),
    });

    this.on('mouse', (event) => this.#point(event));
    this.on('resize', () => {
      if (!this.selectsWholeRow()) this.#showColumn(this.#cursorColumn());
      this.#editor?.follow();
    });
    this.on('scroll', () => this.#editor?.follow());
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
    return Math.max(0, this.rowCount - this.rowWindow().size);
  }

  /** How many columns are out of sight, wholly or in part. */
  get hiddenColumns(): number {
    if (!this.#layout) return 0;

    const sight = this.#columnWindow();
    return sight.columns.filter(({ width }, index) => sight.partInSight(index).width < width)
      .length;
  }

  override measure(room: Size): Size {
    const note = this.rowCount === 0 ? this.emptyText : this.#loader.note;
    const least = note === '' ? 0 : Math.min(room.width, textWidth(note));
    const marks = this.markWidth();
    const width = Math.max(least, marks + this.#measuredLayout().widthIn(room.width - marks));
    return { width, height: this.heightIn(room.height) };
  }

  override draw(view: View): void {
    const sight = this.#columnWindow();
    this.#sightInFrame = sight;
    try {
      super.draw(view);
    } finally {
      this.#sightInFrame = undefined;
    }
    if (this.#loader.pages) this.#loadRowsInSight(view);

    for (const [row, texts] of this.#footerTexts().entries()) {
      const line = view.scope({ y: this.scrollY + this.#footerTop() + row, height: 1 });
      drawFooterRow(line, this.besideMarks(line), sight, texts);
    }
    if (this.hideHeader) return;

    const header = this.besideMarks(view.scope({ y: this.scrollY, height: 1 }));
    drawHeader(header, sight, this.sort);
  }

  override describe(): Description {
    const { children: rows, ...table } = super.describe();
    const area = { ...this.contentBounds, height: 1 };
    const header = this.#columnWindow().columns.map((placed, index) => ({
      ...this.#describeCell('columnheader', index, area),
      label: plainText(placed.title),
      ...(placed.column.key === this.sort?.key && { value: this.sort.order ?? 'ascending' }),
    }));

    const footer = this.#footerTexts().map((texts, line) => {
      const row = { ...area, y: area.y + this.#footerTop() + line };
      const children = texts.map((text, index) => ({
        ...this.#describeCell('cell', index, row),
        label: plainText(text),
      }));
      return { ...rowOf(children), ...(this.app && { bounds: this.inSight(row) }) };
    });

    const children = [...(this.hideHeader ? [] : header), ...rows, ...footer];
    return {
      ...table,
      role: 'table',
      ...(this.#loader.pages?.isLoading && { busy: true }),
      children,
    };
  }

  override textToCopy(all: boolean): string | undefined {
    if (all || this.selectsWholeRow()) return super.textToCopy(all);

    const row = this.selected;
    const column = this.#columns()[this.#cursorColumn()];
    return row === undefined || !column
      ? undefined
      : forSpreadsheet(fieldOf(cellOf(column, row).text));
  }

  protected override arrangeRows(): readonly Row[] {
    this.#arrangement = new Arrangement(this.#criteria());
    this.#footer = undefined;
    if (!this.rowSource) return arrange(this.rows, this.#criteria());

    return (this.#loader.pages ?? this.#loader.open(this.rowSource, this.#criteria())).rows;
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

  /** @internal */
  protected override footerRows(): number {
    return this.#footerTexts().length;
  }

  /** @internal */
  protected override selectsWholeRow(): boolean {
    return this.selectionMode === 'row';
  }

  /** @internal */
  protected override hasRowAt(index: number): boolean {
    const rows = this.shownRows();
    return !this.#loader.pages || index in rows;
  }

  /** @internal */
  protected override indexOfKey(key: unknown): number {
    if (!this.rowSource) return super.indexOfKey(key);

    const rows = this.shownRows();
    const hasKey = (row: Row): boolean => isSame(this.keyOf(row), key);
    const last = this.lastSelectedIndex();
    return last in rows && hasKey(rows[last]!) ? last : this.#loader.pages!.findIndex(hasKey);
  }

  /** @internal */
  protected override describeRowAt(index: number, area: Rect): Description {
    return this.hasRowAt(index)
      ? super.describeRowAt(index, area)
      : this.#loader.describeMissing(index);
  }

  protected override drawRow(line: View, row: Row, rowStyle: TextStyle | undefined): void {
    const cursor = rowStyle ? this.#cursorIn(row) : -1;
    const { maxOf } = this.#bars;

    const sight = this.#sightInFrame ?? this.#columnWindow();
    sight.draw(line, (view, placed, window, index) => {
      const { column, x, width } = placed;
      const style = index === cursor ? { inverse: this.focused, bold: true } : rowStyle;
      if (index === cursor) view.at(x, 0).size(width, 1).style(style!).fill();

      const value = column.draw && cellValue(column, row);
      if (!column.draw) drawCell(view, placed, row, { window, style, maxOf });
      else if (value != null) column.draw(view.scope({ x, width }), value, row);
    });
  }

  protected override describeRow(row: Row, area: Rect): Description {
    const cursor = this.#cursorIn(row);
    const children = this.#columnWindow().columns.map((placed, index) => ({
      ...this.#describeCell('cell', index, area),
      ...(index === cursor && { selected: true }),
      label: plainText(cellOf(placed.column, row).text),
      // What is only drawn has no figure of its own, and its raw value may have 17 digits.
      ...(placed.column.draw && {
        valueText: plainText(cellOf({ unit: 'number', ...placed.column }, row).text),
      }),
    }));
    return rowOf(children);
  }

  protected override rowText(row: Row): string {
    return this.#columns()
      .map((column) => fieldOf(cellOf(column, row).text))
      .join('\t');
  }

  protected override rowRuns(row: Row, line: number): TextRun[] {
    let end = -1;

    const sight = this.#columnWindow();
    return sight.columns.flatMap((placed, index) => {
      const text = fieldOf(cellOf(placed.column, row).text);
      const start = end + 1;
      end = start + text.length;
      const isCovered = this.frozenColumns > 0 && sight.partInSight(index).x > placed.x;
      return placed.column.draw || isCovered
        ? []
        : { ...placeText(placed, text), line, start, end };
    });
  }

  protected override copied(text: string, all: boolean): string {
    const titles = this.#columnWindow().columns.map(({ title }) => fieldOf(title));
    return forSpreadsheet(all && !this.hideHeader ? `${titles.join('\t')}\n${text}` : text);
  }

  protected override announce(type: 'select' | 'activate', row: Row | undefined): void {
    const column = this.selectsWholeRow() ? undefined : this.#columns()[this.#cursorColumn()];
    this.emit(type, { row: row!, ...(column && { column: column.key }) });
  }

  protected override changed(name: string): void {
    super.changed(name);
    if (name === 'columns') this.#columnsChanged();
    if (name === 'columns' || name === 'footer') this.#footer = undefined;

    if (name === 'selectedColumn') this.#cursorMoved();
    else if (name === 'rowSource') this.#sourceChanged();
    else if (name === 'columns' || name === 'sort') this.#criteriaChanged(name);
    else if (name === 'rows') this.#rowsChanged();
    else if (name === 'filter') this.#rearrange(name);
    else if (REREAD.has(name)) this.rereadRows();

    if (name === 'sort') this.emit('sort', { sort: this.sort });
    if (Object.hasOwn(tableProperties, name)) this.#editor?.follow();
  }

  #criteria(): Criteria<Row> {
    return { columns: this.#columns(), sort: this.sort, filter: this.filter };
  }

  #columnsChanged(): void {
    this.#layout &&= new ColumnLayout(this.#columns(), this.#layout);
    this.#bars.carryOver(this.#columns());
  }

  #criteriaChanged(name: 'columns' | 'sort'): void {
    if (this.#arrangement?.survives(name, this.#criteria())) this.rereadRows();
    else this.#rearrange(name);
  }

  #rearrange(cause: string): void {
    if (this.#loader.pages && (cause === 'sort' || cause === 'filter')) {
      this.#loader.close();
      this.scrollY = 0;
    }
    if (this.#loader.pages) this.rereadRows();
    else this.refresh();
  }

  #rowsChanged(): void {
    this.#bars.forget();
    this.#rearrange('rows');
  }

  #sourceChanged(): void {
    this.#bars.forget();
    if (this.#loader.pages && this.rowSource) {
      this.#loader.open(this.rowSource, this.#criteria());
      this.loadedRowsChanged();
    } else {
      this.#loader.close();
      this.refresh();
    }
  }

  /** The frame is where it is known what shows, so a table that is out of sight loads nothing. */
  #loadRowsInSight(view: View): void {
    const { offset, size } = this.rowWindow();
    const { x, y, width } = this.contentBounds;
    const header = this.headerRows();
    const seen = this.inSight({ x, y: y + header, width, height: size });

    const isEndless = seen.height > MAX_ROWS_IN_SIGHT;
    const start = Math.max(offset, isEndless ? view.clip.y - header : offset + seen.y - y - header);
    const end = Math.min(this.rowCount, start + (isEndless ? view.clip.height : seen.height));
    this.#loader.show(view.scope({ x: this.scrollX, y: header, width }), start, end);
  }

  /** The rows that there are to judge a column by. */
  #knownRows(): readonly Row[] {
    return this.#loader.pages?.loadedRows() ?? this.rows;
  }

  #footerTexts(): readonly Content[][] {
    const { footer } = this;
    if (!footer || this.rowCount === 0) return [];

    if (!this.#footer) {
      // A figure of only the rows that happen to be loaded would pass for that of all.
      if (typeof footer === 'function' && this.rowSource) return [];

      const figures = typeof footer === 'function' ? footer(this.shownRows()) : footer;
      this.#footer = footerTexts(figures, this.#columns());
    }
    return this.#footer;
  }

  /** The footer's first row in the content: under the last row, or at the bottom. */
  #footerTop(): number {
    const { size, total } = this.rowWindow();
    return this.headerRows() + Math.min(size, total);
  }

  /** The index of the column that the cell cursor is in. */
  #cursorColumn(): number {
    const columns = this.#columns();
    if (columns[this.#columnHint]?.key === this.selectedColumn) return this.#columnHint;
    return Math.max(
      0,
      columns.findIndex(({ key }) => key === this.selectedColumn),
    );
  }

  /** The same if the cell cursor is in a row, and otherwise -1. */
  #cursorIn(row: Row): number {
    return !this.selectsWholeRow() && row === this.selected ? this.#cursorColumn() : -1;
  }

  #moveAcross(direction: 1 | -1): boolean {
    const count = this.#columns().length;
    if (this.rowCount === 0 || count === 0) return false;

    if (this.selectedIndex() < 0) this.moveSelection(0);
    else this.#selectColumn(clamp(this.#cursorColumn() + direction, 0, count - 1));
    return true;
  }

  #selectColumn(index: number): void {
    const { key } = this.#columns()[index]!;
    const moved = index !== this.#cursorColumn();
    this.#columnHint = index;

    if (!moved) this.#showColumn(index);
    else if (key === this.selectedColumn) this.#cursorMoved();
    else this.selectedColumn = key;
  }

  #cursorMoved(): void {
    if (this.selectsWholeRow()) return;

    this.#showColumn(this.#cursorColumn());
    this.invalidate();
    if (this.selected !== undefined) this.announce('select', this.selected);
  }

  #showColumn(index: number): void {
    if (this.contentBounds.width > 0) this.scrollX = this.#columnWindow().offsetShowing(index);
  }

  #edit(): boolean {
    const columns = this.#columns();
    const index = this.selectsWholeRow()
      ? columns.findIndex((each) => each.editable)
      : this.#cursorColumn();
    const column = columns[index];
    const row = this.selected;
    if (!this.app || row === undefined || !column?.editable) return false;

    this.selectIndex(this.selectedIndex());
    this.#showColumn(index);

    this.#editor = editCell<Row>(this.app, column, {
      selection: this,
      editsKey: column.key === (this.rowKey ?? columns[0]!.key),
      keyOf: (each) => this.keyOf(each),
      locate: () =>
        this.#columns()[index]?.key === column.key ? this.#locateCell(index) : undefined,
      offer: (each, value) => {
        const { defaultPrevented } = this.emit('edit', { row: each, column: column.key, value });
        // A row that was changed in place may belong elsewhere now.
        if (!defaultPrevented) this.#rowsChanged();
        return !defaultPrevented;
      },
    });
    return true;
  }

  /** Where a cell of the selected row is on the screen. */
  #locateCell(index: number): Rect & { room: number } {
    const content = this.contentBounds;
    const { offset, size } = this.rowWindow();
    const { x, width } = this.#cellArea(index, content);
    const y = content.y + this.headerRows() + clamp(this.selectedIndex() - offset, 0, size - 1);
    return { x, y, width, height: 1, room: content.x + content.width - x };
  }

  #columns(): readonly AnyColumn[] {
    return this.columns as readonly AnyColumn[];
  }

  #measuredLayout(): ColumnLayout {
    this.#layout ??= new ColumnLayout(this.#columns());
    this.#layout.include(this.unmeasuredRows());
    for (const texts of this.#footerTexts())
      for (const [index, text] of texts.entries()) this.#layout.fit(index, text);
    return this.#layout;
  }

  #columnWindow(): ColumnWindow {
    const marks = this.markWidth();
    const { offset, size, total } = this.horizontal();
    const placed = (this.#layout ?? this.#measuredLayout()).place(total - marks);
    const basis = [placed, this.frozenColumns, offset, size - marks];

    if (!this.#sight?.basis.every((each, index) => each === basis[index])) {
      const axis = { offset, size: Math.max(0, size - marks), total: total - marks };
      this.#sight = { window: new ColumnWindow(placed, this.frozenColumns, axis), basis };
    }
    return this.#sight.window;
  }

  /** What is in sight of a column, on the screen, in one row. */
  #cellArea(index: number, row: Rect): Rect {
    const { x, width } = this.#columnWindow().partInSight(index);
    return { ...row, x: row.x + this.markWidth() + x - this.horizontal().offset, width };
  }

  #describeCell(role: string, index: number, row: Rect): Description {
    return {
      role,
      ...(this.app && { bounds: this.inSight(this.#cellArea(index, row)) }),
      children: [],
    };
  }

  #point(event: MouseEvent): void {
    const { action, button, x, y, localX } = event;
    const content = this.contentBounds;
    const isOnColumns = x >= content.x + this.markWidth() && x < content.x + content.width;
    if ((action !== 'down' && action !== 'click') || !isOnColumns) return;

    const index = this.#columnWindow().indexAt(localX - this.markWidth());
    if (index < 0) return;

    if (action === 'click' && button === 'left' && y === content.y && !this.hideHeader)
      this.#sortOrReverse(this.#columns()[index]);
    if (action === 'down' && !this.selectsWholeRow() && this.indexAt(event) >= 0)
      this.#selectColumn(index);
  }

  #sortOrReverse(column: AnyColumn | undefined): boolean {
    if (!column || column.sortable === false) return false;

    if (column.key === this.sort?.key) this.#reverse();
    else this.sort = firstSortBy(column, this.#knownRows());
    return true;
  }

  #sortByNext(): boolean {
    if (!this.selectsWholeRow()) return this.#sortOrReverse(this.#columns()[this.#cursorColumn()]);

    const column = nextSortable(this.#columns(), this.sort);
    if (column) this.sort = firstSortBy(column, this.#knownRows());
    return column !== undefined;
  }

  #reverse(): boolean {
    const { sort } = this;
    if (sort) this.sort = reversed(sort);
    return sort !== undefined;
  }
}

function rowOf(cells: Description[]): Description {
  return { role: 'row', label: cells.map((cell) => cell.label).join(' '), children: cells };
}
