import type { Span } from '@mullion/core';
import { colorLines } from './color.ts';
import type { Language } from './languages.ts';
import type { TimeLimit } from './time-limit.ts';

/** Numbered lines of code. One that is `undefined` is no part of it. */
export interface Source {
  readonly length: number;
  text(line: number): string | undefined;
  /** Whether it is cut from the middle of a file, and so may begin inside a comment. */
  readonly isExcerpt?: boolean;
}

/** Lines are coloured in blocks of this many, as they come into sight. */
const BLOCK = 50;
/** How far above a block the colouring may start, to learn what is open where the block begins. */
const MAX_LEAD = 400;
/** A block is reached through those above it, if one of so many is known. Else its start is guessed. */
const MAX_CHAIN = 20;
const MAX_BLOCKS_KEPT = 100;

/** A line at the left edge that is likely to begin a statement. */
const TOP_LEVEL = /^[\w@#.<[/$]/;
const INSIDE_COMMENT = /^\s+\*(?:\s|\/|$)/;

/**
 * The colours of a text of any length, at a cost that does not depend on the length. highlight.js
 * cannot go on from where it stopped, so each block starts at a line above it where nothing is open.
 */
export class Syntax {
  readonly #source: Source;
  readonly #language: Language | undefined;
  readonly #limit: TimeLimit;
  readonly #blocks = new Map<number, Map<number, Span[]>>();
  /** The line that each block's colouring starts at. */
  readonly #starts = new Map<number, number>([[0, 0]]);

  constructor(source: Source, language: Language | undefined, limit: TimeLimit) {
    this.#source = source;
    this.#language = language;
    this.#limit = limit;
  }

  spans(line: number): Span[] {
    if (!this.#language) return [{ text: this.#source.text(line)! }];

    const block = Math.floor(line / BLOCK);
    if (!this.#blocks.has(block)) {
      for (let each = this.#nearestKnown(block); each <= block; each++) this.#color(each);
    }
    return this.#blocks.get(block)!.get(line)!;
  }

  /** Takes note that the source has changed from a line on. */
  forgetFrom(line: number): void {
    const first = Math.floor(line / BLOCK);
    for (const block of this.#blocks.keys()) if (block >= first) this.#blocks.delete(block);
    for (const block of this.#starts.keys()) if (block > first) this.#starts.delete(block);
  }

  #nearestKnown(block: number): number {
    const reach = block <= MAX_CHAIN ? MAX_CHAIN : 2;
    for (let each = block; each >= block - reach; each--) if (this.#starts.has(each)) return each;
    return block;
  }

  #color(block: number): void {
    const first = block * BLOCK;
    const end = Math.min(this.#source.length, first + BLOCK);
    const start = this.#starts.get(block) ?? this.#guessStart(first);

    const numbers: number[] = [];
    const texts: string[] = [];
    for (let line = start; line < end; line++) {
      const text = this.#source.text(line);
      if (text === undefined) continue;
      numbers.push(line);
      texts.push(text);
    }

    const isCut = (start > 0 || this.#source.isExcerpt) && this.#language!.hasStarComments;
    const lead = isCut && INSIDE_COMMENT.test(texts[0] ?? '') ? ['/*'] : [];
    const colored = colorLines([...lead, ...texts], this.#language, this.#limit).slice(lead.length);

    if (this.#blocks.size >= MAX_BLOCKS_KEPT) this.#blocks.clear();
    this.#blocks.set(block, new Map(numbers.map((line, index) => [line, colored[index]!.spans])));

    // A line at the left edge is best, since some grammars count braces without saying so.
    const clean = (index: number): boolean =>
      !colored[index]!.continues && numbers[index]! >= end - MAX_LEAD;
    const isNear = (index: number): boolean => numbers[index]! >= end - 2 * BLOCK;
    const atEdge = texts.findLastIndex((text, index) => clean(index) && TOP_LEVEL.test(text));
    const anywhere = texts.findLastIndex((_, index) => clean(index));
    const next = numbers[atEdge >= 0 && isNear(atEdge) ? atEdge : anywhere] ?? end;
    if (!this.#starts.has(block + 1)) this.#starts.set(block + 1, next);
  }

  /** The nearest line above that is at the left edge and follows a blank one. */
  #guessStart(first: number): number {
    const source = this.#source;
    for (let line = first; line > first - 2 * BLOCK; line--) {
      if (source.text(line - 1) === '' && TOP_LEVEL.test(source.text(line) ?? '')) return line;
    }
    return first - BLOCK;
  }
}
