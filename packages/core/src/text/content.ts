import * as is from '../checks/is.ts';
import { complaint, mismatch, type Rule } from '../checks/rule.ts';
import { type Style, styleFields } from './style.ts';

/** A run of text in one style. */
export interface Span extends Style {
  text: string;
}

/**
 * Text, plain or styled. Nothing inside a string takes effect but line breaks and tabs.
 *
 * @example ['load ', { text: '98%', fg: 'danger', bold: true }]
 */
export type Content = string | Span | readonly (string | Span)[];

/** In UTF-16 code units, for one string. */
const MAX_TEXT_LENGTH: number = 2 ** 26;

const span = is.shape({ text: is.string, ...styleFields }, { required: ['text'] });
const parts = is.array(is.either(is.string, span));
const EXPECTED = 'a string, a span, or an array of them';

export const content: Rule<Content> = {
  expected: EXPECTED,
  test: (value) =>
    typeof value === 'string'
      ? value.length <= MAX_TEXT_LENGTH
      : (Array.isArray(value) ? parts : span).test(value),
  explain(value) {
    if (typeof value === 'string') return ` is over the limit of ${MAX_TEXT_LENGTH} characters.`;
    if (typeof value !== 'object' || value === null) return mismatch(value, EXPECTED);
    return complaint(value, Array.isArray(value) ? parts : span);
  },
};

/** Any content as a list of spans. */
export function toSpans(text: Content): Span[] {
  const list: readonly (string | Span)[] = Array.isArray(text) ? text : [text];
  return list.map((part) => (typeof part === 'string' ? { text: part } : part));
}

/** The text of any content, without its styles. */
export function plainText(text: Content): string {
  if (typeof text === 'string') return text;

  let plain = '';
  for (const part of toSpans(text)) plain += part.text;
  return plain;
}

/** Cuts a piece from content, by offsets into its plain text. */
type Slicer = (start: number, end: number) => Content;

/** Pieces must be asked for from left to right, which makes the cost of them all linear. */
export function slicer(text: Content): Slicer {
  if (typeof text === 'string') return (start, end) => text.slice(start, end);

  const spans = toSpans(text);
  let first = 0;
  let firstOffset = 0;

  return (start, end) => {
    while (first < spans.length && firstOffset + spans[first]!.text.length <= start) {
      firstOffset += spans[first++]!.text.length;
    }

    const piece: Span[] = [];
    for (let index = first, offset = firstOffset; index < spans.length && offset < end; index++) {
      const whole = spans[index]!;
      const part = whole.text.slice(Math.max(0, start - offset), end - offset);
      if (part) piece.push({ ...whole, text: part });
      offset += whole.text.length;
    }
    return piece;
  };
}
