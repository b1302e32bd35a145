import type { Span } from '@mullion/core';
import { Lines } from '../../code/lines.ts';
import { findLanguage } from '../../code/syntax/languages.ts';
import { Syntax } from '../../code/syntax/syntax.ts';
import { TimeLimit } from '../../code/syntax/time-limit.ts';
import { lastFrom } from '../../last-from.ts';

/** The lines are found anew after each edit, so a longer text stays plain. */
const MAX_COLORED_LENGTH = 1_000_000;

/** The syntax colours of a text that is being edited. */
export class Colors {
  readonly #syntax: Syntax;
  #text = '';
  #lines: Lines | undefined;

  constructor(language: string, text: string) {
    const lines = (): Lines => this.#allLines();
    const source = {
      get length() {
        return lines().length;
      },
      text: (line: number) => lines().text(line),
    };
    this.#text = text;
    this.#syntax = new Syntax(source, findLanguage(language), new TimeLimit());
  }

  /** Takes a text that is the same as the last one up to `offset`. */
  setText(text: string, offset: number): void {
    if (this.#lines) this.#syntax.forgetFrom(this.#lineAt(offset));
    this.#text = text;
    this.#lines = undefined;
  }

  /** A part of one line, by offsets into the text. */
  between(start: number, end: number): Span[] {
    if (start >= end || this.#text.length > MAX_COLORED_LENGTH)
      return [{ text: this.#text.slice(start, end) }];

    const line = this.#lineAt(start);
    let at = this.#allLines().starts[line]!;
    return this.#syntax.spans(line).map((span) => {
      const text = span.text.slice(Math.max(0, start - at), Math.max(0, end - at));
      at += span.text.length;
      return { ...span, text };
    });
  }

  #allLines(): Lines {
    this.#lines ??= new Lines(this.#text);
    return this.#lines;
  }

  #lineAt(offset: number): number {
    const { length, starts } = this.#allLines();
    return Math.max(
      0,
      lastFrom(length, (line) => starts[line]! <= offset),
    );
  }
}
