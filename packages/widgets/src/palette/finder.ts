import {
  Box,
  type Content,
  type Description,
  type MouseEvent,
  Text,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import { TextInput } from '../forms/text-input.ts';
import { type Item, MatchList } from './match-list.ts';

interface FinderEvents<T> extends WidgetEvents {
  /** The list holds the matches of another text. */
  filter: { readonly query: string };
  /** Enter was pressed, on the highlighted item if there is one. */
  enter: { readonly item: T | undefined };
  pick: { readonly item: T };
}

interface FinderOptions<T> {
  readonly title: Content;
  readonly placeholder: string;
  readonly items: readonly T[];
  /** Rows to keep for what may be added to the list. */
  readonly spareRows?: number;
}

const MAX_ROWS = 12;
const MAX_TYPED = 1000;

/** A field over a list that it filters: the card of the palette and of pickers. */
export class Finder<T extends Item> extends Widget<WidgetProps, FinderEvents<T>> {
  readonly input: TextInput;
  readonly list: MatchList<T>;

  #items: readonly T[];

  constructor({ title, placeholder, items, spareRows = 0 }: FinderOptions<T>) {
    super({ title, border: 'round', width: 64, maxHeight: '100%' });
    this.#items = items;
    this.input = new TextInput({ placeholder, maxLength: MAX_TYPED, flex: 1, bg: 'transparent' });
    this.list = new MatchList<T>({
      // Its height is that of all the items, so that the card keeps still while they are filtered.
      height: Math.max(1, Math.min(MAX_ROWS, items.length + spareRows)),
      minHeight: 1,
      flexShrink: 1,
      focusable: false,
      format: () => '',
      itemKey: (item) => item,
      emptyText: items.length > 0 ? 'Nothing matches' : 'Nothing to choose from',
    });

    const prompt = new Text({ content: '>', fg: 'accent', flexShrink: 0 });
    const row = { flexDirection: 'row', gap: 1, paddingInline: 1, flexShrink: 0 } as const;
    this.children = [new Box({ ...row, children: [prompt, this.input] }), this.list];
    this.#filter();

    this.input.on('change', () => this.#filter());
    this.list.on('mouse', (event) => this.#point(event));
    this.bind(['up', 'down', 'pageup', 'pagedown'], ({ key }) => this.#move(key));
    this.bind('enter', () => this.emit('enter', { item: this.list.selected }));
  }

  /** Offers other items, and starts the search afresh from a text. */
  offer(items: readonly T[], query: string): void {
    this.#items = items;
    if (this.input.value === query) this.#filter();
    else this.input.value = query;
  }

  close(result?: unknown): void {
    this.app?.close(this, result);
  }

  override describe(): Description {
    // The prompt says nothing, so it is left out.
    const children = [this.input.describe(), { ...this.list.describe(), role: 'listbox' }];
    return { ...super.describe(), role: 'dialog', children };
  }

  #filter(): void {
    const query = this.input.value.trim();
    const matches = this.list.rank(this.#items, query);

    this.list.items = matches;
    this.list.selectedKey = matches[0];
    this.subtitle = `${query && `${matches.length}/`}${this.#items.length}`;
    this.emit('filter', { query });
  }

  /** The arrows go around the ends. */
  #move(key: string): void {
    const { list } = this;
    const sign = key.endsWith('up') ? -1 : 1;
    const atEnd = list.selected === list.items.at(sign < 0 ? 0 : -1);

    if (key.startsWith('page')) list.moveSelection(sign * list.contentBounds.height);
    else list.moveSelection(atEnd ? -sign * Infinity : sign);
  }

  #point({ action, button, x, y }: MouseEvent): void {
    const item = this.list.itemAt(x, y);
    if (item && action === 'click' && button === 'left') this.emit('pick', { item });
  }
}
