import {
  type Description,
  type Host,
  type KeyEvent,
  type MouseEvent,
  type Options,
  type Properties,
  type Rect,
  type Size,
  textWidth,
  type View,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import { Scrollable } from '../data/scrollable.ts';
import { clamp, offsetShowing } from '../data/scrollbar.ts';
import { drawEmptyState } from '../empty-state.ts';
import { type ChoiceValue, choiceValueRule, stepFrom } from '../forms/choices.ts';
import { TypeAhead } from '../forms/type-ahead.ts';
import { highlight } from '../highlight.ts';
import {
  isSameItem,
  type MenuItem,
  type MenuRow,
  menuItemsRule,
  nearestRow,
  toRow,
} from './menu-items.ts';

export interface MenuProps<Value extends ChoiceValue = string> extends WidgetProps {
  /** @defaultValue `[]` */
  items: readonly MenuItem<Value>[];
  /** The item with this value is ticked, and the highlight starts on it. */
  value: NoInfer<Value> | undefined;
}

export interface MenuEvents<Value> extends WidgetEvents {
  /** An item was chosen, here or in a submenu. */
  activate: { readonly value: Value };
}

const EMPTY = 'No items';
const TICK_WIDTH = 2;
const HINT_GAP = 3;

export interface Menu<Value extends ChoiceValue = string> extends MenuProps<Value> {}

/**
 * Commands to choose from, by the arrows, their first letters or the mouse. `showMenu` pops one up.
 *
 * @example new Menu({ items: ['Restart', 'Stop'] }).on('activate', ({ value }) => run(value));
 */
export class Menu<const Value extends ChoiceValue = string> extends Scrollable<
  MenuProps<Value>,
  MenuEvents<Value>
> {
  static override readonly properties: Properties<MenuProps> = {
    items: { rule: menuItemsRule, default: [], affects: 'layout' },
    value: { rule: choiceValueRule, affects: 'layout' },
  };
  static override readonly eventTypes: readonly string[] = ['activate'];

  readonly #typeAhead = new TypeAhead();
  #rows: MenuRow<Value>[] = [];
  #textWidth = 0;
  /** The index of the highlighted row, or -1. */
  #current = -1;
  /** The row that the highlight started on because no item had the `value`, or -1. */
  #standIn = -1;
  /** It belongs to the highlighted row. */
  #submenu: Menu<Value> | undefined;

  constructor(options?: Options<MenuProps<Value>>) {
    super(options, 'select');
    this.#readItems();

    this.bind(['left', 'right'], ({ key }) => {
      if (key === 'right' && this.#rows[this.#current]?.items) return this.#activate();
      // From a popup, a key that went on would act on what is beneath.
      return this.parent === undefined;
    });
    this.bind('space', () => this.#activate());
    this.bind('enter', () => this.#activate(), { description: 'choose', priority: -1 });
    this.on('key', (event) => this.#type(event));
    this.on('mouse', (event) => this.#point(event));
    this.on('resize', () => this.#moveTo(this.#current));
  }

  override measure(room: Size): Size {
    const width = this.#rows.length > 0 ? this.#indent + this.#textWidth + 1 : EMPTY.length + 2;
    return { width: Math.min(room.width, width), height: Math.max(1, this.#rows.length) };
  }

  override draw(view: View): void {
    if (this.#rows.length === 0) drawEmptyState(view, EMPTY);

    const { y: top, height } = view.clip;
    for (let y = top; y < Math.min(this.#rows.length, top + height); y++) {
      this.#drawRow(view.scope({ y, height: 1 }), this.#rows[y]!, y === this.#current);
    }
  }

  override focusArea(): Rect | undefined {
    return this.#current < 0 ? undefined : { x: 0, y: this.#current, width: 1, height: 1 };
  }

  override describe(): Description {
    const children = this.#rows.map(({ label, value, disabled, separator }, index) => ({
      ...(separator ? { role: 'separator' } : { role: 'menuitem', label }),
      ...(value !== undefined && { value }),
      ...(disabled && !separator && { disabled }),
      ...(index === this.#current && { selected: true }),
      ...(this.app && { bounds: this.inSight(this.#areaOf(index)) }),
      children: [],
    }));
    return { ...super.describe(), role: 'menu', children };
  }

  /** A step of one goes round at the ends. A longer one stops there. */
  protected override step(rows: number): boolean {
    const all = this.#rows;
    const direction = rows < 0 ? -1 : 1;
    const target = clamp(this.#current + rows, 0, all.length - 1);

    if (Math.abs(rows) === 1) this.#moveTo(stepFrom(all, this.#current, direction));
    else if (direction > 0)
      this.#moveTo(all.findLastIndex((row, y) => y <= target && !row.disabled));
    else this.#moveTo(all.findIndex((row, y) => y >= target && !row.disabled));
    return true;
  }

  protected override changed(name: string): void {
    if (name === 'items') this.#readItems();
    if (name === 'value' && this.value !== undefined && !this.#submenu) this.#moveToValue();
  }

  get #indent(): number {
    return this.value === undefined ? 1 : 1 + TICK_WIDTH;
  }

  /** The highlight stays on its item, and so does an open submenu. The view moves only with them. */
  #readItems(): void {
    const before = this.#rows[this.#current];
    const rows = this.items.map(toRow);
    this.#rows = rows;
    this.#textWidth = rows.reduce(
      (most, { label, hint }) => Math.max(most, textWidth(label + hint) + (hint ? HINT_GAP : 0)),
      0,
    );

    const same = before ? nearestRow(rows, this.#current, (row) => isSameItem(row, before)) : -1;
    const items = rows[same]?.items;
    if (this.#submenu && items) this.#submenu.items = items;
    else if (this.#submenu) this.app?.close(this.#submenu);

    if (!before || (this.#current === this.#standIn && this.#indexOfValue() >= 0))
      this.#moveToValue();
    else if (same < 0) this.#moveTo(nearestRow(rows, this.#current, () => true));
    else if (same !== this.#current) this.#moveTo(same);
  }

  #moveToValue(): void {
    const index = this.#indexOfValue();
    this.#standIn = index < 0 ? stepFrom(this.#rows, -1, 1) : -1;
    this.#moveTo(Math.max(index, this.#standIn));
  }

  #indexOfValue(): number {
    const { value } = this;
    return this.#rows.findIndex(
      (row) => value !== undefined && row.value === value && !row.disabled,
    );
  }

  #drawRow(view: View, row: MenuRow<Value>, isCurrent: boolean): void {
    if (row.separator) {
      view.color('border').fill('─');
      return;
    }

    const isShown = isCurrent && (this.focused || this.hovered || this.#submenu !== undefined);
    const { bg, fg: _, ...style } = isShown ? highlight(view, !this.#submenu) : {};
    // Inverted, a colour would turn into a patch of background.
    const ink = (fg: 'accent' | 'danger' | 'muted' | null) => ({
      ...style,
      fg: style.inverse ? null : fg,
    });
    const hintWidth = textWidth(row.hint);
    const hintX = view.width - 1 - hintWidth;
    const showsHint = hintWidth > 0 && hintX > this.#indent + textWidth(row.label);

    view.color(null, bg).style(style).fill();
    if (row.value !== undefined && row.value === this.value) {
      view
        .at(1, 0)
        .write({ ...ink('accent'), text: view.display.charset === 'unicode' ? '✓' : '*' });
    }
    view.at(this.#indent, 0).write(
      {
        ...ink(row.disabled ? 'muted' : row.danger ? 'danger' : null),
        text: row.label,
        dim: row.disabled || null,
      },
      { textOverflow: 'ellipsis' },
    );
    if (showsHint) view.at(hintX, 0).write({ ...ink('muted'), text: row.hint, bold: false });
  }

  /** On the screen. */
  #areaOf(index: number): Rect {
    const { x, y, width } = this.contentBounds;
    return { x, y: y + index - this.vertical().offset, width, height: 1 };
  }

  #moveTo(index: number): void {
    this.#current = index;
    this.invalidate();

    const axis = this.vertical();
    if (index >= 0 && axis.size > 0) this.scrollY = offsetShowing(axis, index);
  }

  #activate(): void {
    const row = this.#rows[this.#current];
    if (row?.items) this.#openSubmenu(row.items);
    else if (row) this.emit('activate', { value: row.value! });
  }

  #openSubmenu(items: readonly MenuItem<Value>[]): void {
    const { app, bounds } = this;
    if (!app) return;

    const submenu = popupMenu(app, { items, value: this.value });
    const anchor = { ...bounds, y: this.#areaOf(this.#current).y - 1, height: 1 };
    const stop = this.on('unmount', () => app.close(submenu));

    submenu.bind('left', () => app.close(submenu));
    submenu.on('activate', ({ value }) => this.emit('activate', { value }));
    submenu.on('unmount', () => {
      stop();
      this.#submenu = undefined;
      this.invalidate();
    });
    this.#submenu = submenu;
    app.open(submenu, { layer: 'popup', anchor, placement: 'right' });
  }

  #type(event: KeyEvent): void {
    const index = this.#typeAhead.find(this.#rows, this.#current, event);
    if (index < 0) return;

    event.stopPropagation();
    this.#moveTo(index);
  }

  #point({ action, button, x, y, localY: index }: MouseEvent): void {
    const room = this.contentBounds;
    const isInside =
      x >= room.x && x < room.x + room.width && y >= room.y && y < room.y + room.height;
    if (action === 'wheel' || !isInside || this.#rows[index]?.disabled !== false) return;
    if (action === 'move' && this.#submenu) return;

    if (index !== this.#current) this.#moveTo(index);
    if (action === 'click' && button === 'left') this.#activate();
  }
}

/** A menu for a layer of its own, which closes with the value that is chosen. */
export function popupMenu<Value extends ChoiceValue>(
  app: Host,
  options: Options<MenuProps<Value>>,
): Menu<Value> {
  const menu = new Menu<Value>({ border: 'round', ...options });
  menu.on('activate', ({ value }) => app.close(menu, value));
  menu.on('key', (event) => event.text > ' ' && event.stopPropagation());
  menu.bind(['tab', 'shift+tab'], () => app.close(menu));
  menu.bind('escape', () => app.close(menu), { description: 'close', priority: -1 });
  return menu;
}
