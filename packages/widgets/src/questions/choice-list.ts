import {
  type Description,
  graphemes,
  type KeyEvent,
  type Span,
  Text,
  type TextStyle,
  textWidth,
  type View,
  type Widget,
} from '@mullion/core';
import { List } from '../data/list.ts';
import { containing } from '../data/row-text.ts';
import { type ChoiceValue, type Entry, oneLine, stepFrom } from '../forms/choices.ts';
import { TypeAhead } from '../forms/type-ahead.ts';
import { nameCutter } from '../names.ts';

const MAX_ROWS = 10;
const HINT_GAP = 2;

interface ChoiceListOptions<Value> {
  readonly start?: Value | undefined;
  readonly ticked?: Set<Value>;
  readonly filters: boolean;
}

const NO_MATCH = 'Nothing matches';

/**
 * Options to move through, and to tick if it has `ticked`. Letters filter them, or else jump to the
 * one that they begin.
 */
export class ChoiceList<Value extends ChoiceValue> extends List<Entry<Value>> {
  override maxHeight: Widget['maxHeight'] = MAX_ROWS;
  override alignSelf: Widget['alignSelf'] = 'flex-start';

  /** Shows what has been typed, where letters filter. */
  readonly queryText: Text | undefined;

  readonly #entries: readonly Entry<Value>[];
  readonly #ticked: Set<Value> | undefined;
  readonly #cut = nameCutter(() => this.items.map(({ label }) => label));
  #query = '';

  constructor(
    entries: readonly Entry<Value>[],
    { start, ticked, filters }: ChoiceListOptions<Value>,
  ) {
    super({ items: entries, itemKey: 'value', maxWidth: '100%', flexShrink: 1, minHeight: 1 });
    const widest = entries.reduce((most, { label }) => Math.max(most, textWidth(label)), 0);

    this.#entries = entries;
    this.#ticked = ticked;
    this.format = (entry) => this.#spans(entry, widest);
    // A list measures only the rows near those in sight. The extra column is for a scrollbar.
    this.width =
      1 + entries.reduce((most, each) => Math.max(most, textWidth(this.#spans(each, widest))), 0);
    this.selectedKey = start ?? entries[stepFrom(entries, -1, 1)]?.value;
    if (filters) {
      this.queryText = new Text();
      this.#filterByKeys();
    } else {
      this.#jumpByKeys();
    }
    if (!ticked) return;

    this.bind('space', () => this.#toggle(this.selected ? [this.selected] : []));
    this.bind('ctrl+a', () => this.#toggle(this.items.filter(({ disabled }) => !disabled)));
  }

  /** One step goes round at the ends. None stops on an option that is disabled. */
  protected override step(rows: number): boolean {
    if (!this.selected) return true;

    const { items } = this;
    const direction = rows > 0 ? 1 : -1;
    const from = this.selectedIndex();
    const target = Math.max(0, Math.min(items.length - 1, from + rows));

    if (Math.abs(rows) === 1) this.selectIndex(stepFrom(items, from, direction));
    else this.selectIndex(stepFrom(items, target + direction, direction === 1 ? -1 : 1));
    return true;
  }

  /** A label that does not fit is cut as a name is, and its hint goes. */
  protected override drawRow(view: View, entry: Entry<Value>, style: TextStyle | undefined): void {
    const room = view.width - textWidth(this.#spans({ ...entry, label: '', hint: '' }, 0));
    const label = this.#cut(entry.label, room);
    super.drawRow(view, label === entry.label ? entry : { ...entry, label, hint: '' }, style);
  }

  protected override describeRow({ value, label, hint, disabled }: Entry<Value>): Description {
    return {
      ...(this.#ticked ? { role: 'checkbox', value: this.#ticked.has(value) } : { role: 'option' }),
      label: hint ? `${label} (${hint})` : label,
      ...(disabled && { disabled }),
      children: [],
    };
  }

  #jumpByKeys(): void {
    const typeAhead = new TypeAhead();
    this.on('key', (event) => {
      const index = typeAhead.find(this.#entries, this.selectedIndex(), event);
      if (index >= 0) this.selectIndex(index);
    });
  }

  #filterByKeys(): void {
    const types = ({ key, text }: KeyEvent): boolean =>
      text !== '' && !(key === 'space' && this.#ticked);

    this.emptyText = NO_MATCH;
    this.minWidth = NO_MATCH.length;
    this.#showQuery();
    this.on('key', (event) => {
      if (!types(event)) return;

      event.stopPropagation();
      this.#search(this.#query + event.text);
    });
    this.on('paste', ({ text }) => this.#search(this.#query + oneLine(text).trim()));
    this.bind('backspace', () => this.#search(graphemes(this.#query).slice(0, -1).join('')));
    this.bind(['escape', 'ctrl+u'], () => this.#search(''));
  }

  /** Keeps the options that have every word. One that begins with the query is selected first. */
  #search(query: string): void {
    const words = query.split(' ').map(containing);
    const items = this.#entries.filter(({ label, hint }) =>
      words.every((isIn) => isIn(`${label} ${hint ?? ''}`)),
    );
    const offered = items.filter(({ disabled }) => !disabled);
    const wanted = query.toLowerCase();
    const best =
      offered.find(({ label }) => label.toLowerCase() === wanted) ??
      offered.find(({ label }) => label.toLowerCase().startsWith(wanted)) ??
      offered[0];

    this.#query = query;
    this.items = items;
    if (query !== '' || !this.selected) this.selectedKey = best?.value;
    this.#showQuery();
  }

  #showQuery(): void {
    this.queryText!.content = this.#query || { text: 'type to filter', fg: 'muted' };
  }

  #spans({ value, label, hint, disabled }: Entry<Value>, widest: number): Span[] {
    const box = this.#ticked ? `[${this.#ticked.has(value) ? '✓' : ' '}] ` : '';
    return [
      { text: `${value === this.selectedKey ? '›' : ' '} ${box}`, fg: 'accent' },
      { text: label, dim: disabled || null },
      { text: hint && ' '.repeat(widest - textWidth(label) + HINT_GAP) + hint, fg: 'muted' },
      { text: ' ' },
    ];
  }

  #toggle(entries: readonly Entry<Value>[]): void {
    const ticked = this.#ticked!;
    const clear = entries.every(({ value }) => ticked.has(value));

    for (const { value } of entries) ticked[clear ? 'delete' : 'add'](value);
    this.invalidate();
  }
}
