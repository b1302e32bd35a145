import { is, type Rule } from '@mullion/core';
import { type Choice, type ChoiceValue, choiceFields, oneLine, toEntry } from '../forms/choices.ts';

/** Something to choose, a menu that opens beside this one, or a line. A bare value is `{ value }`. */
export type MenuItem<Value extends ChoiceValue = string> =
  | Value
  | (Choice<Value> & { readonly danger?: boolean | null | undefined })
  | { readonly label: string; readonly items: readonly MenuItem<Value>[] }
  | { readonly separator: true };

/** An item with its defaults resolved. */
export interface MenuRow<Value extends ChoiceValue> {
  readonly label: string;
  readonly hint: string;
  readonly disabled: boolean;
  readonly value?: Value;
  readonly danger?: boolean;
  readonly items?: readonly MenuItem<Value>[];
  readonly separator?: true;
}

export function toRow<Value extends ChoiceValue>(item: MenuItem<Value>): MenuRow<Value> {
  if (typeof item !== 'object') return toEntry(item);
  if ('separator' in item) return { label: '', hint: '', disabled: true, separator: true };
  if ('value' in item) return { ...toEntry(item), danger: item.danger ?? false };

  const { label, items } = item;
  return { label: oneLine(label), hint: '▸', disabled: items.length === 0, items };
}

/** Items are told apart by their values, and submenus by their labels. */
export function isSameItem(a: MenuRow<ChoiceValue>, b: MenuRow<ChoiceValue>): boolean {
  return a.value === b.value && (a.value !== undefined || a.label === b.label);
}

/** The index of the enabled row that passes a test and is nearest to `from`, or -1. */
export function nearestRow<Row extends MenuRow<ChoiceValue>>(
  rows: readonly Row[],
  from: number,
  test: (row: Row) => boolean,
): number {
  let best = -1;
  for (const [index, row] of rows.entries()) {
    const isNearer = best < 0 || Math.abs(index - from) <= Math.abs(best - from);
    if (isNearer && !row.disabled && test(row)) best = index;
  }
  return best;
}

/** It ends the check of a menu that contains itself. */
const MAX_DEPTH = 8;

const tooDeep: Rule = { expected: `nested at most ${MAX_DEPTH} deep`, test: () => false };
const separator = is.shape({ separator: { expected: 'true', test: (value) => value === true } });
const choice = is.shape({ ...choiceFields, danger: is.boolean }, { required: ['value'] });

export const menuItemsRule: Rule = itemsRule(MAX_DEPTH);

function itemsRule(depth: number): Rule {
  if (depth === 0) return tooDeep;

  const submenu = is.shape(
    { label: is.string, items: itemsRule(depth - 1) },
    { required: ['label', 'items'] },
  );
  const ruleFor = (item: object): Rule =>
    'items' in item ? submenu : 'separator' in item ? separator : choice;

  const object: Rule = {
    expected: 'an object',
    test: (item) => is.object.test(item) && ruleFor(item as object).test(item),
    explain: (item) => (is.object.test(item) ? ruleFor(item as object).explain?.(item) : undefined),
  };
  return is.array(is.either(is.string, is.number(), object));
}
