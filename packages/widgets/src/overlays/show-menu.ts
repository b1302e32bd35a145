import {
  type Content,
  check,
  type Host,
  is,
  type Options,
  type Point,
  type Rect,
  type Widget,
} from '@mullion/core';
import { type ChoiceValue, choiceValueRule } from '../forms/choices.ts';
import { hostRule } from './host-rule.ts';
import { popupMenu } from './menu.ts';
import type { MenuItem } from './menu-items.ts';

export type ShowMenuOptions<Value = string> = Options<{
  /** A widget, or a cell or a rectangle of the screen. Without one, the menu is a modal. */
  anchor: Widget | Point | Rect;
  title: Content;
  /** The item with this value is ticked, and the highlight starts on it. */
  value: Value;
}>;

const optionsRule = is.shape({ anchor: is.object, title: is.content, value: choiceValueRule });

/**
 * Pops up a menu. Resolves with the value that is chosen, or `undefined` if it is dismissed.
 *
 * @example const action = await showMenu(app, ['Restart', 'Stop'], { anchor: button });
 */
export function showMenu<const Value extends ChoiceValue>(
  app: Host,
  items: readonly MenuItem<Value>[],
  options?: ShowMenuOptions<NoInfer<Value>>,
): Promise<Value | undefined> {
  check('showMenu: app', app, hostRule);
  check('showMenu: options', options ?? {}, optionsRule);

  const { anchor, title, value } = options ?? {};
  const menu = popupMenu<Value>(app, { items, title, value, minWidth: 16 });
  return app.open<Value>(menu, anchor ? { layer: 'popup', anchor } : undefined);
}
