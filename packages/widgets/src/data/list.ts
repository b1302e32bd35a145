import {
  type Content,
  type Description,
  is,
  type Properties,
  plainText,
  type Size,
  type TextStyle,
  textWidth,
  type View,
} from '@mullion/core';
import { shorten } from '../quantity.ts';
import { RowPicker, type RowPickerEvents, type RowPickerProps } from './row-picker.ts';
import { containing, formatted, highlighted } from './row-text.ts';

export interface ListProps<Item = string> extends RowPickerProps {
  /**
   * The list never changes the array. After changing it in place, set it again.
   * @defaultValue `[]`
   */
  items: readonly Item[];
  /** The text of an item, plain or styled. Strings, numbers and spans need none. */
  format: ((item: NoInfer<Item>) => Content) | undefined;
  /**
   * What tells an item from the others when the items are replaced: a field's name, or a function.
   * @defaultValue the item's text
   */
  itemKey: NoInfer<(keyof Item & string) | ((item: Item) => unknown)> | undefined;
  /**
   * Keeps the items that have this text, in either case, or those that a function passes.
   * @defaultValue `''`
   */
  filter: string | ((item: NoInfer<Item>) => boolean);
}

export interface ListEvents<Item = string> extends RowPickerEvents {
  /** Another item is selected, or none. */
  select: { readonly item: Item | undefined };
  /** Enter was pressed on an item, or it was double-clicked. */
  activate: { readonly item: Item };
}

export interface List<Item> extends ListProps<Item> {}

/**
 * Items of one line each, to scroll and select from. Only those in sight cost anything.
 *
 * @example
 * const list = new List({ items: ['api', 'db', 'cache'] });
 * list.on('select', ({ item }) => console.log(item));
 */
export class List<Item = string> extends RowPicker<Item, ListProps<Item>, ListEvents<Item>> {
  static override readonly properties: Properties<ListProps, RowPickerProps> = {
    items: { rule: is.array(), default: [] },
    format: { rule: is.callback },
    itemKey: { rule: is.either(is.string, is.callback) },
    filter: { rule: is.either(is.string, is.callback), default: '' },
  };
  static override readonly eventTypes: readonly string[] = ['select', 'activate'];

  #widest = 0;

  /** The selected item. */
  get selected(): Item | undefined {
    return this.selectedRow();
  }

  override measure(room: Size): Size {
    for (const item of this.unmeasuredRows()) {
      this.#widest = Math.max(this.#widest, textWidth(this.#text(item)));
    }

    const width =
      this.shownRows().length > 0 ? this.markWidth() + this.#widest : textWidth(this.emptyText);
    return { width: Math.min(room.width, width), height: this.heightIn(room.height) };
  }

  override describe(): Description {
    return { ...super.describe(), role: 'list' };
  }

  protected override arrangeRows(): readonly Item[] {
    const { items, filter } = this;
    if (typeof filter === 'function') return items.filter((item) => filter(item));

    const matches = containing(filter);
    return filter === '' ? items : items.filter((item) => matches(this.#text(item)));
  }

  protected override keyOf(item: Item): unknown {
    const { itemKey } = this;
    if (itemKey === undefined) return plainText(this.#text(item));
    return (typeof itemKey === 'function' ? itemKey(item) : item?.[itemKey as keyof Item]) ?? item;
  }

  protected override drawRow(view: View, item: Item, style: TextStyle | undefined): void {
    const text = shorten(this.#text(item), view.width);
    view.write(style ? highlighted(text, style) : text);
  }

  protected override describeRow(item: Item): Description {
    return { role: 'listitem', label: plainText(this.#text(item)), children: [] };
  }

  protected override announce(type: 'select' | 'activate', item: Item | undefined): void {
    this.emit(type, { item: item! });
  }

  protected override changed(name: string): void {
    super.changed(name);
    if (name === 'items' || name === 'format') this.#widest = 0;
    if (Object.hasOwn(List.properties, name)) this.refresh();
  }

  #text(item: Item): Content {
    if (item == null) return '';
    return formatted(this.format ? this.format(item) : item);
  }
}
