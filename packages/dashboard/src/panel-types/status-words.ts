import type { Widget } from '@mullion/core';
import { codeOfWord, isWord, wordOfCode } from '@mullion/data/read/words.ts';
import type { Mapping } from '@mullion/widgets';
import type { BuiltInType } from './fields.ts';
import { Loan } from './loan.ts';

type Mapped = Widget & { mappings: readonly Mapping[] };

/** Among words that have mappings, one that has none is shown as it is. */
const ANY_WORD: Mapping = {
  when: (value) => wordOfCode(value) !== undefined,
  text: (value) => wordOfCode(value)!,
};

/** Lets a type that shows numbers take the words that its widget has mappings for. They come as codes. */
export function withStatusWords<Shows extends Mapped>(
  type: BuiltInType<Shows>,
): BuiltInType<Shows> {
  const loanOf = (widget: Mapped) => Loan.of(widget);
  const wordMappings = (widget: Mapped) =>
    loanOf(widget)
      .own('mappings')
      .flatMap((each) =>
        'value' in each && isWord(each.value) ? { ...each, value: each.value } : [],
      );

  return {
    ...type,

    needs(widget, presentation, hasTransforms) {
      const needs = type.needs?.(widget, presentation, hasTransforms) ?? {};
      const words = wordMappings(widget).map(({ value }) => value);
      // Words have no sum and no mean.
      const isComputed = hasTransforms || (presentation.reduce ?? 'last') !== 'last';
      return words.length === 0 || isComputed ? needs : { ...needs, words: words.sort() };
    },

    show(widget, data) {
      const coded = wordMappings(widget).map(({ value, text, color }) => ({
        value: codeOfWord(value),
        text: typeof text === 'function' ? text(value) : (text ?? value),
        color,
      }));
      const loan = loanOf(widget);
      if (coded.length > 0) loan.set('mappings', [...coded, ANY_WORD, ...loan.own('mappings')]);
      return type.show(widget, data);
    },

    release(widget) {
      type.release?.(widget);
      loanOf(widget).set('mappings', undefined);
    },
  };
}
