import { ceilBoundary, floorBoundary } from './clusters.ts';

/** Where a move from `offset` ends. */
export type Motion = (text: string, offset: number) => number;

const WORD = /[\p{L}\p{M}\p{N}_]/gu;
const NOT_WORD = /[^\p{L}\p{M}\p{N}_]/gu;
const BLANK = /\s/gu;
const NOT_BLANK = /\S/gu;

export const textStart: Motion = () => 0;
export const textEnd: Motion = (text) => text.length;

export const lineStart: Motion = (text, offset) =>
  offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;

export const lineEnd: Motion = (text, offset) => forwardTo(/\r?\n/g, text, offset);

export const wordStart: Motion = (text, offset) =>
  floorBoundary(text, backTo(NOT_WORD, text, backTo(WORD, text, offset)));

export const wordEnd: Motion = (text, offset) =>
  ceilBoundary(text, forwardTo(NOT_WORD, text, forwardTo(WORD, text, offset)));

/** The start of a word as a shell sees it, with its punctuation. */
export const argumentStart: Motion = (text, offset) =>
  floorBoundary(text, backTo(BLANK, text, backTo(NOT_BLANK, text, offset)));

/** The ends of the word at `offset`. They are the same where there is none. */
export function wordAround(text: string, offset: number): [start: number, end: number] {
  return [backTo(NOT_WORD, text, offset), forwardTo(NOT_WORD, text, offset)];
}

function forwardTo(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** The offset just after the last character before `from` that matches. */
function backTo(pattern: RegExp, text: string, from: number): number {
  for (let end = from; end > 0; ) {
    const start = end - (text.codePointAt(end - 2)! > 0xffff ? 2 : 1);
    pattern.lastIndex = 0;
    if (pattern.test(text.slice(start, end))) return end;
    end = start;
  }
  return 0;
}
