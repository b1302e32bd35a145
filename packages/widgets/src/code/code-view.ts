import {
  type Content,
  type Description,
  type Dispose,
  is,
  type Options,
  type Point,
  type Properties,
  plainText,
  type SelectableText,
  type Size,
  type Span,
  textWidth,
  toSpans,
  type View,
  type WidgetProps,
  type Wrap,
} from '@mullion/core';
import { Scrollable } from '../data/scrollable.ts';
import { clamp } from '../data/scrollbar.ts';
import { Search } from '../data/search.ts';
import { drawEmptyState } from '../empty-state.ts';
import { recall } from '../recall.ts';
import { BLANK, type Pane, type Sheet } from './sheet.ts';
import { cut, runsOf, spelt } from './shown.ts';
import { type Piece, piecesOf, Wrapping } from './wrapping.ts';

export interface CodeViewProps extends WidgetProps {
  /**
   * Marks this text, in either case. Setting it goes to the first match from the top row on.
   * @defaultValue `''`
   */
  search: string;
  /**
   * The cells from one tab stop to the next.
   * @defaultValue `4`
   */
  tabSize: number;
  /**
   * Where a line that is too long breaks. With `'none'`, the text scrolls sideways.
   * @defaultValue `'none'`
   */
  wrap: Wrap;
  /** @defaultValue `false` */
  hideLineNumbers: boolean;
  /**
   * Shown when there is no line.
   * @defaultValue `'Nothing to show'`
   */
  emptyText: Content;
}

/** Until the first layout, so many rows stand for those in sight. */
const FIRST_ROWS = 100;
/** Inside something else that scrolls, the widget may be as tall as all of its rows. */
const MAX_MEASURED = 1000;
/** A layout asks about a few widths: with and without a scrollbar, and all that there is. */
const MAX_WRAPPINGS = 4;

// biome-ignore lint/correctness/noUnusedVariables: merging needs the class's type parameters
export interface CodeView<P> extends CodeViewProps {}

/** What `Code` and `Diff` share: rows of which only those in sight cost anything, and a search. */
export abstract class CodeView<P extends CodeViewProps> extends Scrollable<P> {
  static override readonly properties: object = {
    search: { rule: is.string, default: '' },
    tabSize: { rule: is.integer({ min: 1, max: 16 }), default: 4, affects: 'layout' },
    wrap: { rule: is.oneOf('none', 'word', 'character'), default: 'none', affects: 'layout' },
    hideLineNumbers: { rule: is.boolean, default: false, affects: 'layout' },
    emptyText: { rule: is.content, default: 'Nothing to show', affects: 'layout' },
  } satisfies Properties<CodeViewProps>;

  /** The widest panes that have been in sight: of those alone in a row, and of those in pairs. */
  #widest = { alone: 0, paired: 0 };
  #measured: { sheet?: Sheet; start: number; end: number } = { start: 0, end: 0 };
  /** For each sheet, by the width that it is wrapped to, or 0. */
  #wrappings = new WeakMap<Sheet, Map<number, Wrapping>>();
  /** The top row, to keep there when the lines break elsewhere. */
  #place: { readonly sheet: Sheet; readonly wrapping: Wrapping; readonly row: number } | undefined;
  #searching: { readonly search: Search; sheet?: Sheet } | undefined;
  /** The side that a selection keeps to. Its start would cross over as the text scrolls sideways. */
  #selecting: { readonly start: Point; readonly side: number } | undefined;
  #unbindSearch: Dispose | undefined;

  constructor(options: Options<P> | undefined) {
    super(options, 'scroll');
    this.#startSearch();

    const measureMore = (): void => {
      this.#keepPlace();
      if (this.#measureRows(this.#shown)) this.invalidate('layout');
    };
    this.on('scroll', measureMore);
    this.on('resize', measureMore);
  }

  /** Goes to the next line that matches `search`, around the end, and returns whether there is one. */
  findNext(): boolean {
    return this.#find(1);
  }

  /** The same, upwards. */
  findPrevious(): boolean {
    return this.#find(-1);
  }

  override measure(room: Size): Size {
    const sheet = this.sheet(room.width);
    if (sheet.length === 0) {
      return { width: Math.min(room.width, textWidth(this.emptyText)), height: 1 };
    }

    this.#measureRows(sheet);
    const { alone, paired } = this.#widest;
    // Two panes scroll together, so they need the room and what the wider one overflows by.
    const width = Math.max(alone, paired && room.width + Math.max(0, paired - half(room.width)));
    const { wraps, height } = this.#wrappingAt(room.width);
    return {
      width: wraps ? Math.min(width, room.width) : width,
      height: Math.min(room.height, height),
    };
  }

  override draw(view: View): void {
    const sheet = this.#shown;
    const { width, height } = this.contentBounds;
    const { clip } = view;
    if (sheet.length === 0) drawEmptyState(view.scope({ width, height }), this.emptyText);

    const wrapping = this.#wrapping;
    const end = Math.min(sheet.length, wrapping.rowAt(clip.y + clip.height - 1) + 1);

    for (let row = wrapping.rowAt(clip.y); row < end; row++) {
      const y = wrapping.topOf(row);
      const area = view.scope({ x: this.scrollX, y, width, height: wrapping.topOf(row + 1) - y });
      const [left, right] = sheet.panes(row);
      this.#drawPane(right ? area.scope({ width: half(width) }) : area, left!, row);
      if (!right) continue;

      area.scope({ x: half(width), width: 1, fg: 'border' }).fill('│');
      this.#drawPane(area.scope({ x: half(width) + 1 }), right, row);
    }
  }

  override describe(): Description {
    const sheet = this.#shown;
    const { x, y, width } = this.contentBounds;
    const { start, end } = this.#rowsInSight();
    const children: Description[] = [];

    for (let row = start; row < end; row++) {
      const [top, bottom] = [this.#wrapping.topOf(row), this.#wrapping.topOf(row + 1)];
      const bounds = this.inSight({ x, y: y + top - this.#top, width, height: bottom - top });
      for (const pane of sheet.panes(row)) {
        if (!pane.about) continue;

        children.push({
          ...pane.about,
          value: plainText(this.#plain(pane)),
          ...(row === this.#search?.current && { selected: true }),
          ...(this.app && { bounds }),
          children: [],
        });
      }
    }
    return { ...super.describe(), children };
  }

  /** The text alone, without numbers or signs. Of two panes, it is the one that was pressed. */
  override selectableText(start: Point): SelectableText {
    const sheet = this.#shown;
    const { width } = this.contentBounds;
    if (this.#selecting?.start !== start) {
      this.#selecting = { start, side: Number(start.x - this.scrollX > half(width)) };
    }

    const { side } = this.#selecting;
    const placed = (row: number) => {
      const panes = row < sheet.length ? sheet.panes(row) : [];
      const pane = panes[side] ?? panes[0];
      if (!pane || pane === BLANK) return undefined;

      const left = (pane === panes[0] ? 0 : half(width) + 1) + textWidth(pane.gutter);
      const right = pane === panes.at(-1) ? width : half(width);
      return { pane, x: this.scrollX + left, width: right - left };
    };

    return {
      line: (row) => placed(row)?.pane.text,
      row: (y) => {
        const line = this.#wrapping.rowAt(y);
        const place = placed(line);
        const piece =
          place && this.#pieces(place.pane, place.width)[y - this.#wrapping.topOf(line)];
        if (!place || !piece) return [];

        const { pane, x } = place;
        return runsOf(pane.text, this.tabSize, {
          line,
          x,
          width: piece.width,
          skipped: piece.column,
        });
      },
    };
  }

  /** @internal The row of the sheet that `scrollY` is in. */
  protected scrolledRow(): number {
    return this.#wrapping.rowAt(this.scrollY);
  }

  /** @internal */
  protected scrollToSheetRow(row: number): void {
    this.scrollY = this.#wrapping.topOf(row);
  }

  /** @internal The rows that `y` is about: the one that a search is on, or else those in sight. */
  protected rowsAtHand(): { start: number; end: number } {
    const rows = this.#rowsInSight();
    const match = this.#search?.current ?? -1;
    return match >= rows.start && match < rows.end ? { start: match, end: match + 1 } : rows;
  }

  /** @internal The rows for a width. While they are the same rows, it is the same object. */
  protected abstract sheet(width: number): Sheet;

  protected override changed(name: string): void {
    if (name === 'tabSize' || name === 'hideLineNumbers' || name === 'wrap') {
      this.#measured = { start: 0, end: 0 };
      this.#wrappings = new WeakMap();
      if (this.app) this.#keepPlace();
    }
    if (name === 'scrollY') this.#notePlace();
    if (name !== 'search') return;

    this.#startSearch();
    if (this.app) this.findNext();
  }

  get #shown(): Sheet {
    return this.sheet(this.contentBounds.width);
  }

  get #wrap(): Wrap {
    return this.wrap === 'none' && this.beingPrinted ? 'character' : this.wrap;
  }

  get #wrapping(): Wrapping {
    return this.#wrappingAt(this.contentBounds.width);
  }

  #wrappingAt(room: number): Wrapping {
    const sheet = this.sheet(room);
    const known = this.#wrappings.get(sheet) ?? new Map<number, Wrapping>();
    this.#wrappings.set(sheet, known);

    const heightOf = (row: number): number => {
      const panes = sheet.panes(row);
      const widths = panes.length > 1 ? [half(room), room - half(room) - 1] : [room];
      const heights = panes.map(
        (pane, side) => this.#wrapped(pane, widths[side]! - textWidth(pane.gutter)).length,
      );
      return Math.max(...heights);
    };
    const width = this.#wrap === 'none' || room === Infinity ? 0 : room;
    return recall(
      known,
      MAX_WRAPPINGS,
      width,
      () => new Wrapping(sheet.length, width > 0 ? heightOf : undefined),
    );
  }

  #wrapped(pane: Pane, room: number): Piece[] {
    const { text, note } = pane;
    const isShort = !note && text.length <= room && /^[ -~]*$/.test(text);
    return isShort
      ? [{ column: 0, width: room }]
      : piecesOf(plainText(this.#plain(pane)), room, this.#wrap);
  }

  /** What each row of the screen shows of a pane that has so many cells beside its gutter. */
  #pieces(pane: Pane, room: number): Piece[] {
    return this.#wrapping.wraps
      ? this.#wrapped(pane, room)
      : [{ column: this.scrollX, width: room }];
  }

  #notePlace(): void {
    this.#place = { sheet: this.#shown, wrapping: this.#wrapping, row: this.scrolledRow() };
  }

  #keepPlace(): void {
    const place = this.#place;
    const isRewrapped = place?.sheet === this.#shown && place.wrapping !== this.#wrapping;
    if (isRewrapped && (place.wrapping.wraps || this.#wrapping.wraps))
      this.scrollToSheetRow(place.row);
    this.#notePlace();
  }

  /** The top row of the screen, which `scrollY` is not until the layout has brought it into range. */
  get #top(): number {
    return clamp(Math.floor(this.scrollY), 0, this.#wrapping.height - this.contentBounds.height);
  }

  /** The search, which is on no row once the rows are others than those that it went through. */
  get #search(): Search | undefined {
    const searching = this.#searching;
    if (searching && searching.sheet !== this.#shown) {
      searching.sheet = this.#shown;
      searching.search.current = undefined;
    }
    return searching?.search;
  }

  #rowsInSight(): { start: number; end: number } {
    const seen = this.inSight(this.contentBounds);
    const start = this.app ? this.#top + seen.y - this.contentBounds.y : 0;
    const size = this.app ? seen.height : FIRST_ROWS;
    const end = size > 0 ? this.#wrapping.rowAt(start + size - 1) + 1 : 0;
    return { start: this.#wrapping.rowAt(start), end: Math.min(this.#shown.length, end) };
  }

  #plain({ text, note }: Pane): Span[] {
    return spelt([...cut([{ text }]), { text: note ?? '' }], this.tabSize);
  }

  #drawPane(view: View, pane: Pane, row: number): void {
    const { spans, bg } = pane.paint(view);
    const marked = toSpans(this.#search?.mark(cut(spans), row) ?? cut(spans));
    const note: Span = { text: pane.note ?? '', fg: 'warning' };
    const x = textWidth(pane.gutter);
    const pieces = this.#pieces(pane, view.width - x);
    const text = spelt([...marked, note], this.tabSize, pieces.at(-1)!.column + view.width);

    if (bg) view.color(null, bg).fill();
    for (const [y, { column, width }] of pieces.entries()) {
      view.at(0, y).write(y === 0 ? pane.gutter : withoutNumbers(pane.gutter));
      view
        .scope({ x, y, width: Math.max(0, width), height: 1 })
        .at(-column, 0)
        .write(text);
    }
  }

  /** Measures the rows that have come into sight, and returns whether one is wider than any before. */
  #measureRows(sheet: Sheet): boolean {
    if (sheet !== this.#measured.sheet) {
      this.#widest = { alone: 0, paired: 0 };
      this.#measured = { sheet, start: 0, end: 0 };
    }

    const size = Math.min(MAX_MEASURED, this.contentBounds.height || FIRST_ROWS);
    const start = clamp(this.scrolledRow(), 0, sheet.length - size);
    const end = Math.min(sheet.length, start + size);
    let grew = false;

    for (let row = start; row < end; row++) {
      if (row >= this.#measured.start && row < this.#measured.end) continue;

      const panes = sheet.panes(row);
      const kind = panes.length > 1 ? 'paired' : 'alone';
      for (const pane of panes) {
        const width = textWidth(pane.gutter) + textWidth(this.#plain(pane));
        grew ||= width > this.#widest[kind];
        this.#widest[kind] = Math.max(this.#widest[kind], width);
      }
    }
    this.#measured = { sheet, start, end };
    return grew;
  }

  #startSearch(): void {
    this.#searching = this.search === '' ? undefined : { search: new Search(this.search) };
    this.#unbindSearch?.();
    if (!this.#searching) return;

    const unbinds = [
      this.bind('n', () => this.findNext(), { description: 'next match', priority: -1 }),
      this.bind('N', () => this.findPrevious(), { description: 'previous match', priority: -1 }),
    ];
    this.#unbindSearch = () => {
      for (const unbind of unbinds) unbind();
    };
  }

  /** Goes on from the current match if it is in sight, and else from the rows that are. */
  #find(direction: 1 | -1): boolean {
    const search = this.#search;
    if (!search) return false;

    const sheet = this.#shown;
    const { width, height } = this.contentBounds;
    const wrapping = this.#wrapping;
    const top = wrapping.rowAt(this.#top);
    const end = wrapping.rowAt(this.#top + Math.max(1, height) - 1) + 1;
    const isSeen = (row = -1): boolean => row >= top && row < end;
    const edge = direction > 0 ? top - 1 : end;
    const lines = { start: 0, length: sheet.length, text: (row: number) => sheet.text(row) };
    const lead = search.advance(lines, isSeen(search.current) ? search.current! : edge, direction);
    if (lead === undefined) return false;

    const row = search.current!;
    const panes = sheet.panes(row);
    const pane = lead.includes('\n') || panes[0] === BLANK ? panes.at(-1)! : panes[0]!;
    const room = (panes.length > 1 ? half(width) : width) - textWidth(pane.gutter);
    const text = lead.slice(lead.lastIndexOf('\n') + 1);
    const reach = textWidth(spelt(cut([{ text }]), this.tabSize));

    const piece = this.#pieces(pane, room).findLastIndex(({ column }) => column < reach);
    const y = wrapping.topOf(row) + Math.max(0, piece);
    if (y < this.#top || y >= this.#top + Math.max(1, height))
      this.scrollY = Math.max(0, y - (height >> 1));
    if (!wrapping.wraps) this.scrollX = Math.max(0, reach - room);
    this.invalidate('layout');
    return true;
  }
}

/** The gutter of the rows that a line wraps on to. A diff's sign stays. */
function withoutNumbers(gutter: readonly Span[]): Span[] {
  return gutter.map((span) => ({ ...span, text: span.text.replace(/\d/g, ' ') }));
}

/** The width of each of two panes, with a line between them. */
function half(width: number): number {
  return Math.max(0, (width - 1) >> 1);
}
