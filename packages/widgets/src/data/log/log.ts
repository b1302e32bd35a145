import {
  type Content,
  check,
  type Description,
  type Dispose,
  is,
  type MouseEvent,
  type Options,
  type Properties,
  plainText,
  type SelectableText,
  type Size,
  textWidth,
  toSpans,
  type View,
  type WidgetProps,
  type Wrap,
  wrapText,
} from '@mullion/core';
import { drawEmptyState } from '../../empty-state.ts';
import { hideCutNumbers } from '../cut-numbers.ts';
import { Scrollable } from '../scrollable.ts';
import { clamp } from '../scrollbar.ts';
import { Search } from '../search.ts';
import { type EntryFormat, EntryList } from './entry-list.ts';
import { LineBuffer } from './line-buffer.ts';
import { LineFilter } from './line-filter.ts';
import { isBefore, type Position, WrappedLines } from './wrapped-lines.ts';

export interface LogProps extends WidgetProps {
  /**
   * Past this many lines, the oldest are dropped.
   * @defaultValue `10000`
   */
  maxLines: number;
  /** @defaultValue `'word'` */
  wrap: Wrap;
  /**
   * Shows the colours that a program's escape codes ask for. Otherwise the codes are left out.
   * @defaultValue `false`
   */
  ansi: boolean;
  /**
   * Marks this text, in either case. Setting it goes to the nearest match above.
   * @defaultValue `''`
   */
  search: string;
  /**
   * Shows only the entries that have this text, in either case.
   * @defaultValue `''`
   */
  filter: string;
  /**
   * The keys and a click move a current line, where they would otherwise only scroll.
   * @defaultValue `false`
   */
  selectable: boolean;
  /**
   * Shown when there is no line.
   * @defaultValue `'No output'`
   */
  emptyText: Content;
}

const ROWS_PER_WHEEL_STEP = 3;
/** Before the first layout, the natural height is exact up to this many rows. */
const MEASURED_ROWS = 1000;

export interface Log extends LogProps {}

/**
 * The newest lines of some output. It follows the end until the user scrolls away from it.
 * Its `scrollY` counts lines, however many rows each is wrapped to.
 *
 * @example
 * const log = new Log({ ansi: true });
 * log.append([{ text: 'ERROR', fg: 'danger' }, ' disk full']);
 * child.stdout.setEncoding('utf8').on('data', (chunk) => log.write(chunk));
 */
export class Log extends Scrollable<LogProps> {
  static override readonly properties: Properties<LogProps> = {
    maxLines: { rule: is.integer({ min: 1, max: 100_000_000 }), default: 10_000 },
    wrap: { rule: is.oneOf('word', 'character', 'none'), default: 'word' },
    ansi: { rule: is.boolean, default: false },
    search: { rule: is.string, default: '' },
    filter: { rule: is.string, default: '' },
    selectable: { rule: is.boolean, default: false },
    emptyText: { rule: is.content, default: 'No output' },
  };

  readonly #buffer = new LineBuffer(this.maxLines);
  readonly #entries = new EntryList(this.#buffer);
  #filter: LineFilter | undefined;
  /** The number of the line that is selected. */
  #current: number | undefined;
  #wrapped: WrappedLines | undefined;
  /** The top row, and where the log ended when the user left the end. None while following. */
  #paused: { top: Position; end: number } | undefined;
  #search: Search | undefined;
  #unbindSearch: Dispose | undefined;

  constructor(options?: Options<LogProps>) {
    super(options, 'scroll');
    this.#startSearch();
    this.#startFilter();
    this.on('mouse', (event) => this.#turnWheel(event));
    this.on('mouse', (event) => this.#selectAt(event));
    this.on('resize', () => this.#settle());
  }

  /** Whether new lines are scrolled into sight. Set `scrollY` to `Infinity` to follow again. */
  get following(): boolean {
    return !this.#paused;
  }

  get lineCount(): number {
    return this.#buffer.length;
  }

  /** The whole entry of the current line, or else of a search's match, or else of the last line in sight. */
  get selectedText(): string | undefined {
    const line = [this.#current, this.#search?.current].find((each) => this.#has(each));
    const { start, end } = this.#entries.around(line ?? this.#lastInSight());
    if (!this.#has(start)) return undefined;

    return Array.from({ length: end - start }, (_, at) => this.#buffer.text(start + at)).join('\n');
  }

  /** Adds a line, or several if there are line breaks in it. */
  append(line: Content): void {
    check('Log.append: line', line, is.content);
    this.#buffer.append(line);
    this.#settle();
  }

  /** Adds a piece of a stream. A line that it leaves unfinished goes on in the next piece. */
  write(chunk: string): void {
    check('Log.write: chunk', chunk, is.string);
    this.#wrapped?.forget(this.#buffer.end - 1);
    this.#filter?.forgetFrom(this.#buffer.end - 1);
    this.#buffer.write(chunk);
    this.#settle();
  }

  /** Shows other lines in place of these, as from a command that is run again. The user keeps their place. */
  replace(lines: Content): void {
    check('Log.replace: lines', lines, is.content);
    this.#entries.clear();
    this.#buffer.replace(lines, this.#anchor());
    this.#forgetFrom(-Infinity);
  }

  /**
   * Shows these entries in place of all that it has. An entry may have several lines, which are filtered
   * and selected together. Those that it had already cost almost nothing, and the user keeps their place.
   *
   * @example log.setEntries(events, { text: (event) => event.message });
   */
  setEntries<Entry>(entries: readonly Entry[], format: EntryFormat<Entry>): void {
    check('Log.setEntries: format.text', format?.text, is.callback);
    const newest = entries.slice(-this.maxLines);
    this.#forgetFrom(this.#entries.set(newest, format, this.#anchor()));
  }

  clear(): void {
    this.#buffer.clear();
    this.#entries.clear();
    this.#wrapped = undefined;
    this.#paused = undefined;
    this.#settle();
  }

  /** The lines that are kept, as plain text. */
  lines(): string[] {
    const { start, length } = this.#buffer;
    return Array.from({ length }, (_, index) => this.#buffer.text(start + index)!);
  }

  /** Goes to the next line that matches `search`, around the end, and returns whether there is one. */
  findNext(): boolean {
    return this.#find(this.#top().line - 1, 1);
  }

  /** The same, upwards. */
  findPrevious(): boolean {
    return this.#find(this.#bottom().line, -1);
  }

  override measure(room: Size): Size {
    const { start, length } = this.#buffer;
    if (length === 0) return { width: Math.min(room.width, textWidth(this.emptyText)), height: 1 };
    if (room.width < 1) return { width: 0, height: length };

    const wrapped = this.#rows(room.width);
    const limit = room.height < Infinity ? room.height : this.contentBounds.height || MEASURED_ROWS;
    const tail = wrapped.tail(limit);
    const rows = wrapped.read(tail, limit).length;
    if (this.#paused) wrapped.read(this.#top(), limit);

    // What is above the last screenful counts one row for each line, so it need not be wrapped.
    const isAllInSight = this.#filter && !isBefore(wrapped.walk(tail, -1), tail);
    const above = isAllInSight ? 0 : tail.line - start + Math.sign(tail.row);
    return { width: wrapped.widest, height: Math.min(room.height, above + rows) };
  }

  override draw(view: View): void {
    const { width, height } = this.contentBounds;
    const window = view.scope({ x: this.scrollX, y: this.scrollY, width, height });
    const rows = this.#rowsInSight();
    if (this.lineCount === 0) drawEmptyState(window, this.emptyText);
    else if (rows.length === 0) drawEmptyState(window, 'No match');

    for (const [y, row] of rows.entries()) {
      const line = view.scope({ y: this.scrollY + y, height: 1 });
      line.write(row);
      if (this.wrap === 'none') hideCutNumbers(line, row, 0, this.horizontal());
    }

    const unseen = this.#buffer.end - (this.#paused?.end ?? Infinity);
    if (unseen > 0 && height > 1) {
      const badge: Content = { text: ` ↓ ${unseen} new `, fg: 'accent', inverse: true };
      window.at(0, height - 1).write(badge, { textAlign: 'right' });
    }
  }

  override describe(): Description {
    const { x, y, width } = this.contentBounds;
    const rows = this.app ? this.#rowsInSight() : this.#lastLines();
    const children = rows.map((row, index) => ({
      role: 'text',
      value: plainText(row),
      ...(this.app && { bounds: this.inSight({ x, y: y + index, width, height: 1 }) }),
      children: [],
    }));
    return { ...super.describe(), role: 'log', children };
  }

  override selectableText(): SelectableText {
    return this.#rows().selectable(this.#top(), this.scrollY);
  }

  /** The line that a search is on, or else those in sight, whole. */
  override textToCopy(all: boolean): string {
    if (all) return this.lines().join('\n');

    if (this.#current !== undefined) return this.selectedText ?? '';

    const match = this.#buffer.text(this.#search?.current ?? Number.NaN);
    return match ?? this.#rows().textFrom(this.#top(), this.contentBounds.height);
  }

  protected override step(rows: number): boolean {
    return this.selectable ? this.#moveCurrent(rows) : this.#scrollBy(rows);
  }

  #scrollBy(rows: number): boolean {
    const { start, end } = this.#buffer;
    const from = this.#top();
    const far = { line: rows < 0 ? start : end, row: 0 };
    this.#goTo(Number.isFinite(rows) ? this.#rows().walk(from, rows) : far);

    const to = this.#top();
    return isBefore(from, to) || isBefore(to, from);
  }

  protected override changed(name: string): void {
    const { start, length } = this.#buffer;
    const line = start + clamp(Math.floor(this.scrollY), 0, length);

    if (name === 'scrollY' && line !== this.#paused?.top.line) this.#goTo({ line, row: 0 });
    if (!Object.hasOwn(Log.properties, name)) return;

    this.#wrapped = undefined;
    if (name === 'maxLines') this.#buffer.resize(this.maxLines);
    if (name === 'search') this.#startSearch();
    if (name === 'filter') this.#startFilter();
    if (name === 'selectable') this.#current = undefined;
    if (name === 'search' && this.app) this.findPrevious();
    this.#settle();
  }

  #rows(width: number = this.contentBounds.width): WrappedLines {
    // Lines that do not wrap are the same at any width.
    const wanted = this.wrap === 'none' || width < 1 ? Infinity : width;
    if (this.#wrapped?.width !== wanted) {
      this.#wrapped = new WrappedLines(
        this.#buffer,
        wanted,
        this.wrap,
        (line) => this.#marked(line),
        (line) => this.#filter?.shows(line) ?? true,
      );
    }
    return this.#wrapped;
  }

  #marked(number: number): Content {
    const styled = this.#entries.style(number, this.#buffer.line(number, this.ansi));
    const line = number === this.#current ? inverted(styled) : styled;
    return this.#search?.mark(line, number) ?? line;
  }

  /** Whether a line is kept, and passes the filter. */
  #has(line: number | undefined): line is number {
    const { start, end } = this.#buffer;
    return line !== undefined && line >= start && line < end && (this.#filter?.shows(line) ?? true);
  }

  /** The line that is to stay in its place when the others change. */
  #anchor(): number {
    return this.#current ?? this.#paused?.top.line ?? this.#buffer.end - 1;
  }

  #forgetFrom(line: number): void {
    this.#wrapped?.forgetFrom(line);
    this.#filter?.forgetFrom(line);
    this.#settle();
  }

  #lastInSight(): number {
    return this.#rows().walk(this.#bottom(), -1).line;
  }

  /** Past the last line there is no current one, and the log follows its end again. */
  #moveCurrent(rows: number): boolean {
    const wrapped = this.#rows();
    const from = this.#current;
    if (from === undefined && rows > 0) return this.#scrollBy(rows);

    if (rows === -Infinity)
      this.#select(wrapped.walk({ line: this.#buffer.start, row: 0 }, 0).line);
    else if (rows === Infinity) this.#select(undefined);
    else if (from === undefined) this.#select(wrapped.walk(this.#bottom(), rows).line);
    else {
      const row = rows > 0 ? wrapped.rowsOf(from).length - 1 : 0;
      this.#select(wrapped.walk({ line: from, row }, rows).line);
    }

    if (this.#current === undefined) this.#scrollBy(Infinity);
    return this.#current !== from;
  }

  /** The position just after the last row in sight. */
  #bottom(): Position {
    return this.#rows().walk(this.#top(), this.contentBounds.height);
  }

  /** Makes a line the current one, and scrolls by the least that shows it. */
  #select(line: number | undefined): void {
    const wrapped = this.#rows();
    wrapped.forget(this.#current ?? Number.NaN);
    this.#current = this.#has(line) ? line : undefined;
    this.invalidate('layout');
    if (!this.#has(line)) return;

    wrapped.forget(line);
    const first = { line, row: 0 };
    const lowest = wrapped.walk({ line: line + 1, row: 0 }, -this.contentBounds.height);
    const top = isBefore(this.#top(), lowest) ? lowest : this.#top();
    this.#goTo(isBefore(first, top) ? first : top);
  }

  #selectAt(event: MouseEvent): void {
    const { x, y, width, height } = this.contentBounds;
    const isOnRow = event.y >= y && event.y < y + height && event.x >= x && event.x < x + width;
    if (this.selectable && event.action === 'down' && event.button === 'left' && isOnRow) {
      this.#select(this.#rows().walk(this.#top(), event.y - y).line);
    }
  }

  #rowsInSight(): Content[] {
    return this.#rows().read(this.#top(), this.contentBounds.height);
  }

  #lastLines(): Content[] {
    const wrapped = this.#rows(Infinity);
    return wrapped.read(wrapped.tail(MEASURED_ROWS), MEASURED_ROWS);
  }

  #tail(): Position {
    return this.#rows().tail(this.contentBounds.height);
  }

  #top(): Position {
    return this.#paused?.top ?? this.#tail();
  }

  /** Puts a row at the top, or follows the end if the end would then be in sight. */
  #goTo(top: Position): void {
    const { start, end } = this.#buffer;
    const pauses = top.line < end && isBefore(top, this.#tail());

    this.#paused = pauses ? { top, end: this.#paused?.end ?? end } : undefined;
    this.scrollY = pauses ? top.line - start : Infinity;
    this.invalidate('layout');
  }

  /** Keeps the same text in sight, or the end, after the lines or the room have changed. */
  #settle(): void {
    const { start, end } = this.#buffer;
    if (!this.#has(this.#current)) this.#current = undefined;

    // New lines push the current one up to the top, and no further.
    const held = this.#current === undefined ? undefined : { line: this.#current, row: 0 };
    const top = this.#paused?.top ?? held;
    const line = Math.max(start, top?.line ?? end);
    const kept = line === top?.line && this.#has(line);
    const row = kept ? Math.min(top.row, this.#rows().rowsOf(line).length - 1) : 0;
    this.#goTo(this.#filter && line < end ? this.#rows().walk({ line, row }, 0) : { line, row });
  }

  #turnWheel(event: MouseEvent): void {
    const rows = event.action === 'wheel' && !event.shift ? event.deltaY * ROWS_PER_WHEEL_STEP : 0;
    if (rows === 0) return;

    this.#select(undefined);
    if (this.selectable ? this.#scrollBy(rows) : this.step(rows)) event.preventDefault();
  }

  #startFilter(): void {
    const { filter } = this;
    this.#filter = filter === '' ? undefined : new LineFilter(filter, this.#buffer, this.#entries);
  }

  #startSearch(): void {
    this.#search = this.search === '' ? undefined : new Search(this.search);
    this.#unbindSearch?.();
    if (!this.#search) return;

    this.#unbindSearch = this.bind(
      ['n', 'N'],
      ({ key }) => (key === 'n' ? this.findNext() : this.findPrevious()),
      { description: 'next match', priority: -1 },
    );
  }

  /** Brings the match to the middle, unless it is in sight. A first search starts past `edge`. */
  #find(edge: number, direction: 1 | -1): boolean {
    const search = this.#search;
    const before = search?.current;
    const { start, length } = this.#buffer;
    const text = (line: number): string => (this.#has(line) ? this.#buffer.text(line)! : '');
    const lead = search?.advance({ start, length, text }, before ?? edge, direction);
    if (search?.current === undefined || lead === undefined) return false;

    const { width, height } = this.contentBounds;
    const wrapped = this.#rows();
    wrapped.forget(before ?? search.current);
    wrapped.forget(search.current);

    const top = this.#top();
    const row = wrapText(lead, wrapped.width, { wrap: this.wrap }).length - 1;
    const match = { line: search.current, row };
    const inSight = !isBefore(match, top) && isBefore(match, wrapped.walk(top, height));
    this.#goTo(inSight ? top : wrapped.walk(match, -(height >> 1)));
    if (this.wrap === 'none') this.scrollX = Math.max(0, textWidth(lead) - width);
    return true;
  }
}

/** An empty line gets a cell, so that it can be seen to be the current one. */
function inverted(line: Content): Content {
  return toSpans(plainText(line) === '' ? ' ' : line).map((span) => ({ ...span, inverse: true }));
}
