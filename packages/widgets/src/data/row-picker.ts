import {
  type Content,
  type Description,
  is,
  type MouseEvent,
  type Properties,
  plainText,
  type Rect,
  type SelectableText,
  type TextRun,
  type TextStyle,
  type View,
  type Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import { drawEmptyState } from '../empty-state.ts';
import { highlight } from '../highlight.ts';
import { findRow } from './find-row.ts';
import { MARK_WIDTH, RowMarks } from './row-marks.ts';
import { Scrollable } from './scrollable.ts';
import { type Axis, clamp, offsetShowing } from './scrollbar.ts';

export interface RowPickerProps extends WidgetProps {
  /** The key of the selected row. While no row has the key, none is selected. */
  selectedKey: unknown;
  /**
   * Shown when there is no row.
   * @defaultValue `'No data'`
   */
  emptyText: Content;
  /**
   * Space marks the selected row, and marked rows have a tick at their left.
   * @defaultValue `false`
   */
  markable: boolean;
  /**
   * The keys of the marked rows, in the order that they were marked in. A key stays while its row
   * is filtered out or has gone.
   * @defaultValue `[]`
   */
  markedKeys: readonly unknown[];
}

export interface RowPickerEvents extends WidgetEvents {
  /** `markedKeys` has been set. */
  mark: { readonly markedKeys: readonly unknown[] };
}

/** Rows are measured in blocks of this many, as they come into sight. */
const BLOCK = 100;
/** Inside something else that scrolls, the widget may be as tall as all of its rows. */
const MAX_MEASURED = 1000;

/** Rows of one line each, of which one can be selected: what tables, lists and trees have in common. */
export abstract class RowPicker<
  Row,
  P extends RowPickerProps,
  Events extends RowPickerEvents,
> extends Scrollable<P, Events> {
  static override readonly properties: object = {
    selectedKey: { rule: is.anything },
    emptyText: { rule: is.content, default: 'No data', affects: 'layout' },
    markable: { rule: is.boolean, default: false, affects: 'layout' },
    markedKeys: { rule: is.array(), default: Object.freeze([]) },
  } satisfies Properties<RowPickerProps>;
  static override readonly eventTypes: readonly string[] = ['mark'];

  declare selectedKey: unknown;
  declare emptyText: Content;
  declare markable: boolean;
  declare markedKeys: readonly unknown[];

  #rows: readonly Row[] | undefined;
  /** The index of the selected row, or -1. It is `undefined` until it has been looked for. */
  #index: number | undefined;
  /** The row last selected, and where it was. Keys go on from there if it has gone. */
  #last: { row: Row; index: number } | undefined;
  /** The index of the selected row while that has not been loaded. */
  #awaited: number | undefined;
  #marks: RowMarks | undefined;
  /** Whether the selection is kept in sight, which ends when the user scrolls away from it. */
  #tracking = true;
  #measured = { start: 0, end: 0 };

  constructor(options: ConstructorParameters<typeof Widget<P>>[0]) {
    super(options, 'select');

    this.bind('enter', () => this.#activate());
    const when = (): boolean => this.markable;
    this.bind('space', () => this.#toggleMark(), { description: 'mark', priority: -1, when });
    this.bind(['shift+up', 'shift+down'], ({ key }) => this.#markOn(key === 'shift+up' ? -1 : 1), {
      when,
    });
    this.bind('ctrl+a', () => this.#toggleAllMarks(), { when });
    this.on('mouse', (event) => this.#point(event));
    this.on('resize', () => this.#keepInSight());
    this.on('scroll', () => {
      const index = this.selectedIndex();
      if (index >= 0)
        this.#tracking = offsetShowing(this.#window(), index) === this.#window().offset;
    });
  }

  /** Moves the selection down by some rows, or up, as the keys do. `Infinity` goes to the last. */
  moveSelection(rows: number): void {
    const last = this.shownRows().length - 1;
    if (last < 0 || Number.isNaN(rows)) return;

    const index = this.selectedIndex();
    const by = Math.trunc(rows);
    // With nothing selected, the first step is on to the row that the keys go on from.
    const target = index < 0 ? this.#resumeIndex() + by - Math.sign(by) : index + by;
    this.selectIndex(clamp(target, 0, last));
  }

  override draw(view: View): void {
    const rows = this.shownRows();
    const header = this.headerRows();
    const { markable } = this;
    const { clip } = view;
    const { offset, size } = this.#window();
    if (rows.length === 0) {
      const { width } = this.contentBounds;
      drawEmptyState(view.scope({ x: this.scrollX, y: header, width }), this.emptyText);
    }

    const selected = this.selectedIndex();
    const cue = selected < 0 && this.focused && !isFramed(this) ? this.#resumeIndex() : -1;
    const end = Math.min(rows.length, clip.y + clip.height - header, offset + size);

    for (let index = Math.max(offset, clip.y - header); index < end; index++) {
      const line = view.scope({ y: header + index, height: 1 });
      let style: TextStyle | undefined = index === cue ? { underline: true } : undefined;

      if (index === selected) {
        const { bg, fg: _, ...text } = highlight(view, this.focused && this.selectsWholeRow());
        line.color(null, bg).style(text).fill();
        style = text;
      }
      if (!this.hasRowAt(index)) continue;

      if (markable) this.#drawMarked(line, rows[index]!, style);
      else this.drawRow(line, rows[index]!, style);
    }
  }

  override describe(): Description {
    const rows = this.shownRows();
    const { offset, size } = this.#window();
    const { x, y, width } = this.contentBounds;
    const selected = this.selectedIndex();

    const seen = this.inSight({ x, y: y + this.headerRows(), width, height: size });
    const start = offset + Math.max(0, seen.y - y - this.headerRows());
    // Out of an app there is no sight to be in, so the first rows stand for it.
    const end = Math.min(rows.length, start + (this.app ? seen.height : BLOCK));
    const children: Description[] = [];

    for (let index = start; index < end; index++) {
      const area = { x, y: y + this.headerRows() + index - offset, width, height: 1 };
      children.push({
        ...this.describeRowAt(index, area),
        ...(index === selected && { selected: true }),
        ...(this.app && { bounds: this.inSight(area) }),
      });
    }

    const isPartial = children.length < rows.length;
    return {
      ...super.describe(),
      ...(isPartial && { valueText: `${children.length} of ${rows.length} rows in sight` }),
      ...(rows.length === 0 && { valueText: plainText(this.emptyText) }),
      children,
    };
  }

  override focusArea(): Rect | undefined {
    const index = this.selectedIndex();
    return index < 0
      ? undefined
      : { x: this.scrollX, y: this.headerRows() + index, width: 1, height: 1 };
  }

  override selectableText(): SelectableText {
    const rows = this.shownRows();
    return {
      line: (index) => (index in rows ? this.rowText(rows[index]!) : undefined),
      row: (y) => {
        const index = y - this.headerRows();
        const { offset, size } = this.#window();
        if (index < offset || index >= offset + size || !(index in rows)) return [];

        const runs = this.rowRuns(rows[index]!, index);
        return runs.map((run) => ({ ...run, x: run.x + this.markWidth() }));
      },
      prepare: (text) => this.copied(text, false),
    };
  }

  override textToCopy(all: boolean): string | undefined {
    const index = this.selectedIndex();
    const rows = all ? this.shownRows() : this.shownRows().slice(index, index + 1);
    if (rows.length === 0 || !(all ? this.#hasAllRows() : this.hasRowAt(index))) return undefined;
    return this.copied(rows.map((row) => this.rowText(row)).join('\n'), all);
  }

  /** The rows in the order that they are shown in. It is asked again only after `refresh`. */
  protected abstract arrangeRows(): readonly Row[];
  protected abstract keyOf(row: Row): unknown;
  /** `style` is that of the highlight, where the row has one. */
  protected abstract drawRow(view: View, row: Row, style: TextStyle | undefined): void;
  protected abstract describeRow(row: Row, area: Rect): Description;
  protected abstract announce(type: 'select' | 'activate', row: Row | undefined): void;

  /** A row as it is copied. */
  protected rowText(row: Row): string {
    return this.describeRow(row, this.contentBounds).label ?? '';
  }

  /** Where the text of a row is drawn. */
  protected rowRuns(row: Row, index: number): TextRun[] {
    return [{ x: 0, line: index, start: 0, end: this.rowText(row).length }];
  }

  /** Makes the text of some rows, or of `all`, fit for the clipboard. */
  protected copied(text: string, _all: boolean): string {
    return text;
  }

  /** Whether activating a row does anything. If not, a double click selects a word. */
  protected actsOn(_row: Row): boolean {
    return this.hasListenerFor('activate' as keyof Events & string);
  }

  /** The rows at the top that do not scroll. */
  protected headerRows(): number {
    return 0;
  }

  /** @internal The rows at the bottom that do not scroll. */
  protected footerRows(): number {
    return 0;
  }

  /** @internal The columns at the left that marks take. Rows are drawn from there on. */
  protected markWidth(): number {
    return this.markable ? MARK_WIDTH : 0;
  }

  /** @internal The part of a row's view that is beside the marks, which do not scroll. */
  protected besideMarks(line: View): View {
    if (!this.markable) return line;

    const { offset } = this.horizontal();
    return line
      .scope({ x: offset + MARK_WIDTH })
      .scope({ x: -offset, width: Math.max(0, line.width - MARK_WIDTH) });
  }

  /** @internal Whether the row is the cursor, and not only a part of it. */
  protected selectsWholeRow(): boolean {
    return true;
  }

  /** @internal Rows that are loaded on demand leave holes in `shownRows`. */
  protected hasRowAt(_index: number): boolean {
    return true;
  }

  /** @internal */
  protected indexOfKey(key: unknown): number {
    return findRow(this.shownRows(), (row) => this.keyOf(row), key, this.#last);
  }

  /** @internal Where the selection was when it last had a row, or -1. */
  protected lastSelectedIndex(): number {
    return this.#last?.index ?? -1;
  }

  /** @internal */
  protected describeRowAt(index: number, area: Rect): Description {
    const row = this.shownRows()[index]!;
    return { ...this.describeRow(row, area), ...(this.#isMarked(row) && { marked: true }) };
  }

  /** @internal The rows between the header and the footer. */
  protected rowWindow(): Axis {
    return this.#window();
  }

  protected shownRows(): readonly Row[] {
    this.#rows ??= this.arrangeRows();
    return this.#rows;
  }

  /** The rows around those in sight, unless they have been asked for since the last `refresh`. */
  protected unmeasuredRows(): readonly Row[] {
    const { offset, size } = this.#window();
    const known = this.#measured;
    const start = offset - (offset % BLOCK);
    const end = Math.ceil((offset + clamp(size, 1, MAX_MEASURED)) / BLOCK) * BLOCK;
    if (start >= known.start && end <= known.end) return [];

    this.#measured = { start, end };
    const from = start >= known.start && start < known.end ? known.end : start;
    return this.shownRows()
      .slice(from, end)
      .filter((_, index) => this.hasRowAt(from + index));
  }

  /** The natural height, which is that of all the rows unless there is less room. */
  protected heightIn(room: number): number {
    return Math.min(
      room,
      this.headerRows() + Math.max(1, this.shownRows().length) + this.footerRows(),
    );
  }

  /** Takes note that the rows or their order have changed. */
  protected refresh(): void {
    this.#rows = undefined;
    this.#awaited = undefined;
    this.rereadRows();
  }

  /** @internal Takes note that the rows may have other keys or widths, though their order stands. */
  protected rereadRows(): void {
    const before = this.#index;
    this.#index = undefined;
    this.#measured = { start: 0, end: 0 };
    this.invalidate('layout');
    if (this.selectedKey === undefined) return;

    this.#keepInSight();
    const had = before !== undefined && before >= 0;
    if (had !== this.selectedIndex() >= 0) this.announce('select', this.selectedRow());
  }

  /** @internal Takes note that rows have been loaded or dropped. The cursor waits where one is missing. */
  protected loadedRowsChanged(): void {
    const index = this.#index ?? -1;
    this.#rows = undefined;

    const place = Math.min(index, this.shownRows().length - 1);
    const isAdopted = this.#awaited !== undefined && this.selectedKey === undefined;
    this.#awaited = place >= 0 && !this.hasRowAt(place) ? place : undefined;
    // A row that turns up near those in sight must not pull the view to it.
    this.#tracking &&= index >= 0;
    this.rereadRows();

    if (isAdopted && place >= 0 && this.hasRowAt(place)) {
      this.#last = { row: this.shownRows()[place]!, index: place };
      this.selectedKey = this.keyOf(this.#last.row);
    }
  }

  protected selectedRow(): Row | undefined {
    return this.shownRows()[this.selectedIndex()];
  }

  protected selectedIndex(): number {
    if (this.#index === undefined) {
      const key = this.selectedKey;
      const index = key === undefined ? -1 : this.indexOfKey(key);
      if (index >= 0) this.#last = { row: this.shownRows()[index]!, index };
      this.#index = index < 0 ? (this.#awaited ?? -1) : index;
    }
    return this.#index;
  }

  protected selectIndex(index: number): void {
    if (this.hasRowAt(index)) this.#selectLoaded(index);
    else this.#selectMissing(index);

    this.#tracking = true;
    this.#keepInSight();
    const { y } = this.contentBounds;
    if (this.app) this.revealInAncestors(y + this.headerRows() + index - this.#window().offset);
  }

  /** The index of the row under the mouse, or -1. */
  protected indexAt({ x, y }: MouseEvent): number {
    const content = this.contentBounds;
    const { offset, size } = this.#window();
    const row = y - content.y - this.headerRows();
    const inside = x >= content.x && x < content.x + content.width && row >= 0 && row < size;
    return inside && offset + row < this.shownRows().length ? offset + row : -1;
  }

  protected override step(rows: number): boolean {
    this.moveSelection(rows);
    return this.shownRows().length > 0;
  }

  protected override pageRows(): number {
    return Math.max(1, this.#window().size);
  }

  protected override changed(name: string): void {
    if (name === 'selectedKey') this.#selectionChanged();
    if (name !== 'markedKeys') return;

    this.#marks = undefined;
    (this as RowPicker<Row, P, RowPickerEvents>).emit('mark', { markedKeys: this.markedKeys });
  }

  #selectLoaded(index: number): void {
    const row = this.shownRows()[index]!;
    const key = this.keyOf(row);
    const moved = index !== this.selectedIndex();
    this.#last = { row, index };

    // Rows may share a key, and then the property does not see a change.
    if (moved && key === this.selectedKey) this.#selectionChanged();
    else if (moved) this.selectedKey = key;
  }

  #selectMissing(index: number): void {
    this.selectedKey = undefined;
    this.#awaited = index;
    this.#index = index;
    this.invalidate();
  }

  #selectionChanged(): void {
    this.#awaited = undefined;
    this.#index = undefined;
    this.#tracking = true;
    this.#keepInSight();
    this.invalidate();
    this.announce('select', this.selectedRow());
  }

  /** The rows under the header. It counts those there are now, which the layout may not know yet. */
  #window(): Axis {
    const size = Math.max(0, this.contentBounds.height - this.headerRows() - this.footerRows());
    const total = this.shownRows().length;
    return { offset: clamp(Math.floor(this.scrollY), 0, total - Math.max(1, size)), size, total };
  }

  #resumeIndex(): number {
    const { offset, size, total } = this.#window();
    return clamp(this.#last?.index ?? offset, offset, Math.min(total, offset + size) - 1);
  }

  #keepInSight(): void {
    const window = this.#window();
    const index = this.selectedIndex();
    if (this.#tracking && index >= 0 && window.size > 0)
      this.scrollY = offsetShowing(window, index);
  }

  #activate(): boolean {
    if (!this.#hasSelectedRow()) return false;

    this.announce('activate', this.selectedRow());
    return true;
  }

  #hasSelectedRow(): boolean {
    return this.selectedIndex() >= 0 && this.hasRowAt(this.selectedIndex());
  }

  #hasAllRows(): boolean {
    return this.shownRows().findIndex((_, index) => !this.hasRowAt(index)) < 0;
  }

  get #marked(): RowMarks {
    this.#marks ??= new RowMarks(this.markedKeys);
    return this.#marks;
  }

  #isMarked(row: Row): boolean {
    return this.markable && this.markedKeys.length > 0 && this.#marked.has(this.keyOf(row));
  }

  #drawMarked(line: View, row: Row, style: TextStyle | undefined): void {
    if (this.#isMarked(row)) {
      const tick = {
        ...style,
        text: '✓',
        bold: true,
        fg: style?.inverse ? null : 'accent',
      } as const;
      line.at(this.horizontal().offset, 0).write(tick);
    }
    this.drawRow(this.besideMarks(line), row, style);
  }

  #selectedKeys(): unknown[] {
    return this.#hasSelectedRow() ? [this.keyOf(this.selectedRow()!)] : [];
  }

  #toggleMark(): boolean {
    const keys = this.#selectedKeys();
    if (keys.length > 0) this.markedKeys = this.#marked.toggled(keys);
    return keys.length > 0;
  }

  /** Marks the selected row and the next one, and goes there. */
  #markOn(direction: 1 | -1): void {
    const from = this.#selectedKeys();
    this.moveSelection(direction);

    const keys = [...from, ...this.#selectedKeys()];
    if (keys.length > 0) this.markedKeys = this.#marked.with(keys);
  }

  /** Marking only the rows that happen to be loaded would pass for marking all. */
  #toggleAllMarks(): void {
    if (!this.#hasAllRows()) this.app?.bell();
    else this.markedKeys = this.#marked.toggled(this.shownRows().map((row) => this.keyOf(row)));
  }

  #point(event: MouseEvent): void {
    const index = this.indexAt(event);
    if (index < 0) return;

    if (event.action === 'down') this.selectIndex(index);
    if (event.action !== 'click' || event.button !== 'left' || !this.hasRowAt(index)) return;

    if (this.markable && (event.ctrl || event.x < this.contentBounds.x + MARK_WIDTH)) {
      event.preventDefault();
      this.#toggleMark();
      return;
    }
    if (event.clicks !== 2) return;

    if (this.actsOn(this.shownRows()[index]!)) event.preventDefault();
    this.#activate();
  }
}

/** Whether there is a border to show that a widget has the focus. */
function isFramed(widget: Widget | undefined): boolean {
  return widget !== undefined && (widget.border !== 'none' || isFramed(widget.parent));
}
