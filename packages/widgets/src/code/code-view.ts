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
} from '@mullion/core';
import { Scrollable } from '../data/scrollable.ts';
import { clamp } from '../data/scrollbar.ts';
import { Search } from '../data/search.ts';
import { drawEmptyState } from '../empty-state.ts';
import { BLANK, type Pane, type Sheet } from './sheet.ts';
import { cut, runsOf, spelt } from './shown.ts';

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

// biome-ignore lint/correctness/noUnusedVariables: merging needs the class's type parameters
export interface CodeView<P> extends CodeViewProps {}

/** What `Code` and `Diff` share: rows of which only those in sight cost anything, and a search. */
export abstract class CodeView<P extends CodeViewProps> extends Scrollable<P> {
  static override readonly properties: object = {
    search: { rule: is.string, default: '' },
    tabSize: { rule: is.integer({ min: 1, max: 16 }), default: 4, affects: 'layout' },
    hideLineNumbers: { rule: is.boolean, default: false, affects: 'layout' },
    emptyText: { rule: is.content, default: 'Nothing to show', affects: 'layout' },
  } satisfies Properties<CodeViewProps>;

  /** The widest panes that have been in sight: of those alone in a row, and of those in pairs. */
  #widest = { alone: 0, paired: 0 };
  #measured: { sheet?: Sheet; start: number; end: number } = { start: 0, end: 0 };
  #searching: { readonly search: Search; sheet?: Sheet } | undefined;
  /** The side that a selection keeps to. Its start would cross over as the text scrolls sideways. */
  #selecting: { readonly start: Point; readonly side: number } | undefined;
  #unbindSearch: Dispose | undefined;

  constructor(options: Options<P> | undefined) {
    super(options, 'scroll');
    this.#startSearch();

    const measureMore = (): void => {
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
    return { width, height: Math.min(room.height, sheet.length) };
  }

  override draw(view: View): void {
    const sheet = this.#shown;
    const { width, height } = this.contentBounds;
    const { clip } = view;
    if (sheet.length === 0) drawEmptyState(view.scope({ width, height }), this.emptyText);

    for (let row = clip.y; row < Math.min(sheet.length, clip.y + clip.height); row++) {
      const line = view.scope({ x: this.scrollX, y: row, width, height: 1 });
      const [left, right] = sheet.panes(row);
      this.#drawPane(right ? line.scope({ width: half(width) }) : line, left!, row);
      if (!right) continue;

      line.at(half(width), 0).write({ text: '│', fg: 'border' });
      this.#drawPane(line.scope({ x: half(width) + 1 }), right, row);
    }
  }

  override describe(): Description {
    const sheet = this.#shown;
    const { x, y, width } = this.contentBounds;
    const { start, end } = this.#rowsInSight();
    const children: Description[] = [];

    for (let row = start; row < end; row++) {
      const bounds = this.inSight({ x, y: y + row - this.#top, width, height: 1 });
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
      return { text: pane.text, x: this.scrollX + left, width: right - left };
    };

    return {
      line: (row) => placed(row)?.text,
      row: (line) => {
        const place = placed(line);
        return place
          ? runsOf(place.text, this.tabSize, { ...place, line, skipped: this.scrollX })
          : [];
      },
    };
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
    if (name === 'tabSize' || name === 'hideLineNumbers') this.#measured = { start: 0, end: 0 };
    if (name !== 'search') return;

    this.#startSearch();
    if (this.app) this.findNext();
  }

  get #shown(): Sheet {
    return this.sheet(this.contentBounds.width);
  }

  /** The top row, which `scrollY` is not until the layout has brought it into range. */
  get #top(): number {
    return clamp(Math.floor(this.scrollY), 0, this.#shown.length - this.contentBounds.height);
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
    return { start, end: Math.min(this.#shown.length, start + size) };
  }

  #plain({ text, note }: Pane): Span[] {
    return spelt([...cut([{ text }]), { text: note ?? '' }], this.tabSize);
  }

  #drawPane(view: View, pane: Pane, row: number): void {
    const { spans, bg } = pane.paint(view);
    const marked = toSpans(this.#search?.mark(cut(spans), row) ?? cut(spans));
    const note: Span = { text: pane.note ?? '', fg: 'warning' };
    const text = spelt([...marked, note], this.tabSize, this.scrollX + view.width);

    if (bg) view.color(null, bg).fill();
    view.write(pane.gutter);
    view
      .scope({ x: textWidth(pane.gutter) })
      .at(-this.scrollX, 0)
      .write(text);
  }

  /** Measures the rows that have come into sight, and returns whether one is wider than any before. */
  #measureRows(sheet: Sheet): boolean {
    if (sheet !== this.#measured.sheet) {
      this.#widest = { alone: 0, paired: 0 };
      this.#measured = { sheet, start: 0, end: 0 };
    }

    const size = Math.min(MAX_MEASURED, this.contentBounds.height || FIRST_ROWS);
    const start = clamp(Math.floor(this.scrollY), 0, sheet.length - size);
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
    const top = this.#top;
    const isSeen = (row = -1): boolean => row >= top && row < top + Math.max(1, height);
    const edge = direction > 0 ? top - 1 : top + height;
    const lines = { start: 0, length: sheet.length, text: (row: number) => sheet.text(row) };
    const lead = search.advance(lines, isSeen(search.current) ? search.current! : edge, direction);
    if (lead === undefined) return false;

    const row = search.current!;
    if (!isSeen(row)) this.scrollY = Math.max(0, row - (height >> 1));

    const panes = sheet.panes(row);
    const text = lead.slice(lead.lastIndexOf('\n') + 1);
    const reach = textWidth(panes[0]!.gutter) + textWidth(spelt(cut([{ text }]), this.tabSize));
    this.scrollX = Math.max(0, reach - (panes.length > 1 ? half(width) : width));
    this.invalidate('layout');
    return true;
  }
}

/** The width of each of two panes, with a line between them. */
function half(width: number): number {
  return Math.max(0, (width - 1) >> 1);
}
