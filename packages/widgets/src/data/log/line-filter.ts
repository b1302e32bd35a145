import type { EntryList } from './entry-list.ts';
import type { LineBuffer } from './line-buffer.ts';

/** Tells which lines belong to an entry that has some text, in either case. */
export class LineFilter {
  readonly #text: string;
  readonly #buffer: LineBuffer;
  readonly #entries: EntryList;
  readonly #known = new Map<number, boolean>();

  constructor(text: string, buffer: LineBuffer, entries: EntryList) {
    this.#text = text.toLowerCase();
    this.#buffer = buffer;
    this.#entries = entries;
  }

  shows(line: number): boolean {
    const known = this.#known.get(line);
    if (known !== undefined) return known;
    if (this.#known.size > 2 * this.#buffer.length) this.#known.clear();

    const { start, end } = this.#entries.around(line);
    let isMatch = false;
    for (let each = start; each < end && !isMatch; each++) {
      isMatch = this.#buffer.text(each)?.toLowerCase().includes(this.#text) ?? false;
    }

    for (let each = start; each < end; each++) this.#known.set(each, isMatch);
    return isMatch;
  }

  /** The lines from this one on have changed. */
  forgetFrom(line: number): void {
    if (line <= this.#buffer.start) this.#known.clear();
    else for (let each = line; each < this.#buffer.end; each++) this.#known.delete(each);
  }
}
