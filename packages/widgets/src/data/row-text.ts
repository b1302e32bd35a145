import { type Content, is, plainText, type Span, type TextStyle, toSpans } from '@mullion/core';

/** No row is shown or measured past this many characters, so one huge value cannot slow a frame. */
const MAX_LENGTH = 4096;
const BREAK = /\r?\n|\t/g;

/** Any value as one line: text as it is, nothing for what is missing, and JSON for other objects. */
export function toLine(value: unknown): Content {
  if (value == null) return '';
  if (typeof value !== 'object') return flatten(String(value));
  if (value instanceof Date) return value.toJSON() ?? '';

  const isWords = Array.isArray(value) && value.every((each) => typeof each === 'string');
  if (isWords || !is.content.test(value)) return flatten(toJson(value));
  return oneLine(value as Content);
}

/** Content with spaces for its line breaks and tabs. */
export function oneLine(content: Content): Content {
  if (typeof content === 'string') return flatten(content);
  return toSpans(content).map((span) => ({ ...span, text: flatten(span.text) }));
}

/** What a function of the user's gave for a row. Unlike a bare value, an array of strings is text. */
export function formatted(result: unknown): Content {
  return is.content.test(result) ? oneLine(result as Content) : toLine(result);
}

/** Content under a row's highlight. Inverted, colours would turn into patches of background. */
export function highlighted(content: Content, style: TextStyle): Span[] {
  const colors = style.inverse ? { fg: null, bg: null } : {};
  return toSpans(content).map((span) => ({ ...style, ...span, ...colors }));
}

/** Tells whether a line has some text in it, in either case. */
export function containing(text: string): (line: Content) => boolean {
  const wanted = text.toLowerCase();
  return (line) => plainText(line).toLowerCase().includes(wanted);
}

function flatten(text: string): string {
  return text.slice(0, MAX_LENGTH).replace(BREAK, ' ');
}

function toJson(value: object): string {
  try {
    return JSON.stringify(value) ?? '';
  } catch {
    // It is circular, or has a BigInt in it.
    return '{…}';
  }
}
