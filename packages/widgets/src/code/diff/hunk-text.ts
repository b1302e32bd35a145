import type { Span } from '@mullion/core';
import { findLanguage } from '../syntax/languages.ts';
import { Syntax } from '../syntax/syntax.ts';
import type { TimeLimit } from '../syntax/time-limit.ts';
import { ADDED, CONTEXT, HIDDEN, type Hunk, type Patch, REMOVED } from './patch.ts';
import { changedWords, type Edges } from './words.ts';

/** In a longer run of changed lines, each is compared only with the one that stands beside it. */
const MAX_RUN = 40;

/** The colours and the changed words of a hunk's lines, worked out as they come into sight. */
export class HunkText {
  readonly #patch: Patch;
  readonly #hunk: Hunk;
  readonly #old: Syntax;
  readonly #new: Syntax;
  readonly #edges = new Map<number, Edges>();

  constructor(patch: Patch, hunk: Hunk, path: string, limit: TimeLimit) {
    this.#patch = patch;
    this.#hunk = hunk;

    const language = findLanguage(path);
    const first = hunk.line + 1;
    const side = (own: number): Syntax => {
      const text = (index: number): string | undefined => {
        const kind = patch.kinds[first + index];
        return kind === own || kind === CONTEXT ? this.#text(first + index) : undefined;
      };
      return new Syntax({ length: hunk.end - first, text, isExcerpt: true }, language, limit);
    };
    this.#old = side(REMOVED);
    this.#new = side(ADDED);
  }

  colored(line: number): Span[] {
    const syntax = this.#patch.kinds[line] === REMOVED ? this.#old : this.#new;
    return syntax.spans(line - this.#hunk.line - 1);
  }

  /** Where the words are that differ in a removed or an added line. */
  edges(line: number): Edges {
    if (!this.#edges.has(line)) {
      const { kinds, partners } = this.#patch;
      const run = this.#runAround(line) ?? (partners[line] ? [line, partners[line]] : [line]);
      const removed = run.filter((each) => kinds[each] === REMOVED);
      const added = run.filter((each) => kinds[each] === ADDED);
      const texts = (some: number[]): string[] => some.map((each) => this.#text(each));

      const edges = changedWords(texts(removed), texts(added));
      for (const [index, each] of [...removed, ...added].entries()) {
        this.#edges.set(each, edges[index]!);
      }
    }
    return this.#edges.get(line)!;
  }

  #text(line: number): string {
    return this.#patch.lines.text(line).slice(this.#hunk.columns);
  }

  /** The changed lines that follow each other around one, unless there are too many. */
  #runAround(line: number): number[] | undefined {
    const { kinds } = this.#patch;
    const isInRun = (each: number): boolean =>
      each < this.#hunk.end && [REMOVED, ADDED, HIDDEN].includes(kinds[each]!);
    let [start, end] = [line, line + 1];

    while (end - start <= MAX_RUN && isInRun(start - 1)) start--;
    while (end - start <= MAX_RUN && isInRun(end)) end++;
    if (end - start > MAX_RUN) return undefined;
    return Array.from({ length: end - start }, (_, index) => start + index);
  }
}
