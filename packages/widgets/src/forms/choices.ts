import { is, type Rule } from '@mullion/core';

export type ChoiceValue = string | number;

/** One of the options of a `Select` or a `RadioGroup`. A bare value is short for `{ value }`. */
export interface Choice<Value extends ChoiceValue = string> {
  readonly value: Value;
  /** @defaultValue the value */
  readonly label?: string | null | undefined;
  /** Shown quietly after the label. */
  readonly hint?: string | null | undefined;
  /** @defaultValue `false` */
  readonly disabled?: boolean | null | undefined;
}

/** A choice with its defaults resolved. */
export interface Entry<Value> {
  readonly value: Value;
  readonly label: string;
  readonly hint: string;
  readonly disabled: boolean;
}

export const choiceValueRule: Rule = is.either(is.string, is.number());

export const choiceFields: Readonly<Record<keyof Choice, Rule>> = {
  value: choiceValueRule,
  label: is.string,
  hint: is.string,
  disabled: is.boolean,
};

export const choicesRule: Rule = is.array(
  is.either(is.string, is.number(), is.shape(choiceFields, { required: ['value'] })),
);

export function toEntry<Value extends ChoiceValue>(option: Value | Choice<Value>): Entry<Value> {
  const choice: Choice<Value> = typeof option === 'object' ? option : { value: option };
  return {
    value: choice.value,
    label: oneLine(choice.label ?? String(choice.value)),
    hint: oneLine(choice.hint ?? ''),
    disabled: choice.disabled ?? false,
  };
}

export function oneLine(text: string): string {
  return text.replace(/\r?\n|\t/g, ' ');
}

/** The next entry that is enabled, going round at the ends. From -1, the first or the last. */
export function stepFrom(
  entries: readonly { disabled: boolean }[],
  index: number,
  direction: 1 | -1,
): number {
  const { length } = entries;
  let at = index < 0 && direction < 0 ? 0 : index;

  for (let tries = 0; tries < length; tries++) {
    at = (at + direction + length) % length;
    if (!entries[at]!.disabled) return at;
  }
  return -1;
}

/** The place of a value among the entries, or -1 if it is not offered: missing, or disabled. */
export function indexOffering<Value>(entries: readonly Entry<Value>[], value: unknown): number {
  return entries.findIndex((entry) => entry.value === value && !entry.disabled);
}
