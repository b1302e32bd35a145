import {
  type Description,
  graphemes,
  plainText,
  type Span,
  type TextStyle,
  textWidth,
  truncate,
  type View,
} from '@mullion/core';
import { List } from '../data/list.ts';
import { highlighted, oneLine } from '../data/row-text.ts';
import { highlight } from '../highlight.ts';
import { Searchable, wordsOf } from './fuzzy.ts';

/** Something to find. */
export interface Item {
  readonly label: string;
  /** Shown quietly at the right. */
  readonly detail?: string | null | undefined;
}

const GAP = 2;

/** Items that match some typed text, with the matching characters marked. */
export class MatchList<T extends Item> extends List<T> {
  /** Says whether an item has a tick. Without it, there is no column for ticks. */
  isTicked: ((item: T) => boolean) | undefined;
  /** Whether the ticks are in boxes, which says that there can be several. */
  hasBoxes = false;

  readonly #searchables = new Map<T, Searchable>();
  #words: readonly string[] = [];

  /** The items that match, the best first. Their matches are marked from now on. */
  rank(items: readonly T[], query: string): readonly T[] {
    this.#words = wordsOf(query);
    if (this.#words.length === 0) return items;

    const phrase = this.#words.join(' ');
    const found: { item: T; cost: number }[] = [];
    for (const item of items) {
      const searchable = this.#searchable(item);
      const match = searchable.match(this.#words);
      if (match) found.push({ item, cost: searchable.exactCost(query, phrase) ?? match.cost });
    }
    return found.sort((a, b) => a.cost - b.cost).map(({ item }) => item);
  }

  /** The item at a cell of the screen. */
  itemAt(x: number, y: number): T | undefined {
    const seen = this.inSight({ x, y, width: 1, height: 1 }).width > 0;
    return seen ? this.items[this.scrollY + y - this.contentBounds.y] : undefined;
  }

  protected override drawRow(view: View, item: T, selected: TextStyle | undefined): void {
    // The field has the focus, but the keys act on this row, so it has the look of the focus.
    const { bg: _, ...style } = selected ? highlight(view, true) : {};
    if (style.inverse) view.style({ inverse: true }).fill();

    const label = [...this.#tick(item), ...this.#marked(item)];
    const room = view.width - 2;

    // The label keeps two thirds of the row, and the detail has all that the label leaves.
    const spare = Math.max(Math.floor(room / 3), room - textWidth(label) - GAP);
    const detail = truncate(plainText(oneLine(item.detail ?? '')), spare);
    const start = room - textWidth(detail);

    view.at(1, 0).write(highlighted(truncate(label, detail ? start - GAP : room), style));
    view.at(1 + start, 0).write(highlighted({ text: detail, fg: 'muted' }, style));
  }

  protected override describeRow(item: T): Description {
    const { label, detail } = item;
    if (this.hasBoxes)
      return { role: 'checkbox', label, value: this.isTicked?.(item), children: [] };
    return { role: 'option', label, ...(detail && { value: detail }), children: [] };
  }

  #searchable(item: T): Searchable {
    let searchable = this.#searchables.get(item);
    if (!searchable) {
      searchable = new Searchable(plainText(oneLine(item.label)), item.detail ?? '');
      this.#searchables.set(item, searchable);
    }
    return searchable;
  }

  #tick(item: T): Span[] {
    if (!this.isTicked) return [];

    const ticked = this.isTicked(item);
    const mark = ticked ? '✓' : ' ';
    return [{ text: this.hasBoxes ? `[${mark}] ` : `${mark} `, fg: ticked ? 'accent' : 'muted' }];
  }

  #marked(item: T): Span[] {
    const label = plainText(oneLine(item.label));
    const offsets = new Set(this.#searchable(item).match(this.#words)?.offsets);
    if (offsets.size === 0) return [{ text: label }];

    let end = 0;
    return graphemes(label).map((text) => {
      end += text.length;
      return offsets.has(end - text.length) ? { text, fg: 'accent', bold: true } : { text };
    });
  }
}
