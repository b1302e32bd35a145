import { wrapText } from '@mullion/core';
import { lastFrom } from '../../last-from.ts';

/** The code units that are wrapped at a time. */
const WINDOW = 2048;

/**
 * Where the rows of a wrapped text begin. They are found only as far as they are asked for, and an
 * edit forgets only those from its own onwards, so typing wraps little however long the text is.
 */
export class Rows {
  #text = '';
  #width = 1;
  #starts = [0];
  #isComplete = false;

  /** Takes a text that is the same as the last one up to `offset`. */
  setText(text: string, offset: number): void {
    // A word that has become shorter may now fit on the row above.
    this.#forgetFrom(Math.max(1, this.#search(offset) - 1));
    this.#text = text;
  }

  setWidth(width: number): void {
    if (width !== this.#width) this.#forgetFrom(1);
    this.#width = width;
  }

  /** How many rows there are, counting no further than `limit`. */
  countUpTo(limit: number): number {
    while (!this.#isComplete && this.#starts.length < limit) this.#extend();
    return Math.min(limit, this.#starts.length);
  }

  rowOf(offset: number): number {
    while (!this.#isComplete && this.#starts.at(-1)! <= offset) this.#extend();
    return this.#search(offset);
  }

  /** The offsets of a row that exists, without its line break. */
  range(row: number): { start: number; end: number; wraps: boolean } {
    const isLast = this.countUpTo(row + 2) === row + 1;
    const start = this.#starts[row]!;
    if (isLast) return { start, end: this.#text.length, wraps: false };

    const next = this.#starts[row + 1]!;
    const lineBreak = /\r?\n$/.exec(this.#text.slice(Math.max(start, next - 2), next));
    return { start, end: next - (lineBreak?.[0].length ?? 0), wraps: !lineBreak };
  }

  #forgetFrom(row: number): void {
    this.#starts.length = row;
    this.#isComplete = false;
  }

  /** Finds at least one more row, or the end. */
  #extend(): void {
    const start = this.#starts.at(-1)!;

    for (let reach = WINDOW; ; reach *= 2) {
      const window = this.#text.slice(start, start + reach);
      const lineBreak = window.indexOf('\n');
      const isWhole = lineBreak >= 0 || window.length < reach;
      const line = lineBreak < 0 ? window : window.slice(0, lineBreak);

      // Where the window cuts the line, its last rows may be cut short too.
      const rows = wrapText(line, this.#width).slice(0, isWhole ? undefined : -2);
      if (!isWhole && rows.length < 2) continue;

      // The blanks that wrapping drops stay at the end of the row before.
      for (let index = 1, at = 0; index < rows.length; index++) {
        at = line.indexOf(rows[index]!, at + rows[index - 1]!.length);
        this.#starts.push(start + at);
      }
      if (lineBreak >= 0) this.#starts.push(start + lineBreak + 1);
      else this.#isComplete = isWhole;
      return;
    }
  }

  /** The last of the known rows that begins at or before `offset`. */
  #search(offset: number): number {
    return lastFrom(this.#starts.length, (row) => this.#starts[row]! <= offset);
  }
}
