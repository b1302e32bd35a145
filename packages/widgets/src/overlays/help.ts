import {
  check,
  type Description,
  type Display,
  type Host,
  is,
  type Options,
  type Properties,
  type Size,
  textWidth,
  type View,
} from '@mullion/core';
import { Scrollable } from '../data/scrollable.ts';
import { drawEmptyState } from '../empty-state.ts';
import {
  type BindingListProps,
  bindingListProperties,
  describeBindings,
  followBindings,
  keysOf,
  listedBindings,
} from './binding-list.ts';
import { hostRule } from './host-rule.ts';
import { keyAt, keyLabels } from './key-labels.ts';

export interface HelpProps extends BindingListProps {}

export type HelpOptions = Options<{
  /**
   * A click on an entry presses its key, once the list has closed.
   * @defaultValue `false`
   */
  pressesKeys: boolean;
}>;

const optionsRule = is.shape({ pressesKeys: is.boolean });

const KEY_GAP = 2;
const COLUMN_GAP = 4;
const EMPTY = 'No keys are bound';

/** A longer list goes into more columns, where there is room for them. */
const ROWS_PER_COLUMN = 12;

export interface Help extends HelpProps {}

/**
 * Every binding with all its keys, in as many columns as it needs. `showHelp` opens one as a modal.
 *
 * @example new Help({ title: 'Keys', border: 'round' });
 */
export class Help extends Scrollable<HelpProps> {
  static override readonly properties: Properties<HelpProps> = bindingListProperties;

  #charset: Display['charset'] = 'unicode';

  constructor(options?: Options<HelpProps>) {
    super(options, 'scroll');
    followBindings(this);
  }

  override measure(room: Size): Size {
    const { items, columnWidth, columns, rows } = this.#arrange(room.width, 'unicode');
    if (items.length === 0) return { width: EMPTY.length, height: 1 };
    return { width: Math.min(room.width, columns * columnWidth - COLUMN_GAP), height: rows };
  }

  override draw(view: View): void {
    const { items, keyWidth, columnWidth, rows } = this.#arrange(view.width, view.display.charset);
    this.#charset = view.display.charset;
    if (items.length === 0) drawEmptyState(view, EMPTY);

    for (const [index, { label, description }] of items.entries()) {
      const x = Math.floor(index / rows) * columnWidth;
      const row = view.scope({ x, y: index % rows, height: 1 });
      row.at(keyWidth - textWidth(label), 0).write({ text: label, fg: 'accent', bold: true });
      row.at(keyWidth + KEY_GAP, 0).write(description, { textOverflow: 'ellipsis' });
    }
  }

  override selectableText(): 'drawn' {
    return 'drawn';
  }

  override describe(): Description {
    return { ...super.describe(), role: 'list', children: describeBindings(this) };
  }

  /** @internal The key of the entry at a cell of the content. */
  keyAt(x: number, y: number): string | undefined {
    const { items, keyWidth, columnWidth, rows } = this.#arrange(
      this.contentBounds.width,
      this.#charset,
    );
    const item =
      x >= 0 && y >= 0 && y < rows ? items[Math.floor(x / columnWidth) * rows + y] : undefined;
    if (!item) return undefined;

    const at = (x % columnWidth) - keyWidth + textWidth(item.label);
    const isOnText = at >= 0 && at < textWidth(item.label) + KEY_GAP + textWidth(item.description);
    return isOnText ? keyAt(item.keys, this.#charset, at) : undefined;
  }

  #arrange(width: number, charset: Display['charset']) {
    const items = listedBindings(this).map(({ keys, description }) => ({
      label: keyLabels(keys, charset).join(' '),
      description,
      keys,
    }));
    const widest = (field: 'label' | 'description'): number =>
      items.reduce((most, item) => Math.max(most, textWidth(item[field])), 0);

    const keyWidth = widest('label');
    const columnWidth = keyWidth + KEY_GAP + widest('description') + COLUMN_GAP;
    const fitting = Math.floor((width + COLUMN_GAP) / columnWidth);
    const columns = Math.max(1, Math.min(fitting, Math.ceil(items.length / ROWS_PER_COLUMN)));
    return { items, keyWidth, columnWidth, columns, rows: Math.ceil(items.length / columns) };
  }
}

const open = new WeakMap<Host, Help>();

/**
 * Lists the bindings that are in force, in a modal, and resolves when it closes. While it is open,
 * another call closes it, so one key does both.
 *
 * @example app.bind('?', () => showHelp(app), { description: 'help' });
 */
export async function showHelp(app: Host, options?: HelpOptions): Promise<void> {
  check('showHelp: app', app, hostRule);
  check('showHelp: options', options ?? {}, optionsRule);
  const before = open.get(app);
  if (before?.app) return app.close(before);

  const help = new Help({
    bindings: app.bindings(),
    title: 'Keys',
    border: 'round',
    paddingInline: 2,
    paddingBlock: 1,
    minWidth: 28,
  });
  help.bind(['enter', 'q', '?'], () => app.close(help));
  help.bind('escape', () => app.close(help), { description: 'close', priority: -1 });
  help.on('mouse', ({ action, localX, localY }) => {
    if (action !== 'click' || localX >= help.contentBounds.width) return;

    const key = options?.pressesKeys ? help.keyAt(localX, localY) : undefined;
    app.close(help);
    for (const each of key ? keysOf(key) : []) app.press(each);
  });

  open.set(app, help);
  await app.open(help);
}
