import type { Rect } from '@mullion/core';

export const BACKSPACE = '\x7f';

/** Anything shorter would be found all over a report, by chance. */
const SHORTEST_MASKED = 4;

/** What a test has typed into secret fields and masked, and so what a report must leave out. */
export class Secrets {
  /** What was typed, and what lay under a mask. */
  readonly texts: Set<string> = new Set();
  readonly patterns: Map<string, string | RegExp> = new Map();
  readonly areas: Map<string, Rect> = new Map();
  /** The secret that is being typed. */
  #typing = '';

  /** Takes what one input has typed into a secret field, or `undefined` for any other input. */
  addTyped(text: string | undefined): void {
    for (const char of text ?? '\r') {
      if (char === BACKSPACE) {
        this.#typing = this.#typing.slice(0, -1);
      } else if (char >= ' ') {
        this.#typing += char;
      } else if (this.#typing !== '') {
        this.texts.add(this.#typing);
        this.#typing = '';
      }
    }
  }

  addPattern(pattern: string | RegExp): void {
    this.patterns.set(`${typeof pattern} ${pattern}`, pattern);
  }

  addArea(area: Rect): void {
    this.areas.set(`${area.x} ${area.y} ${area.width} ${area.height}`, area);
  }

  /** Takes a row of masked text. Its parts may be seen elsewhere without their neighbours. */
  addMasked(text: string): void {
    const phrases = text.split(/ {2,}|[─-▟]+/).map((phrase) => phrase.trim());
    const codes = text.split(/[\s─-▟]+/).filter((word) => /[\d_-]/.test(word));

    for (const each of [...phrases, ...codes]) {
      if (each.length >= SHORTEST_MASKED) this.texts.add(each);
    }
  }

  all(): string[] {
    return [...this.texts, this.#typing].filter((text) => text !== '');
  }
}
