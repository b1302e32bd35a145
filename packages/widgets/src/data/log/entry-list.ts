import type { Content } from '@mullion/core';
import type { LineBuffer } from './line-buffer.ts';

/** How a log shows entries of some kind. */
export interface EntryFormat<Entry> {
  /** It may have several lines, and escape codes. */
  text(entry: Entry): string;
  /** Colours one of an entry's lines, and leaves its text as it is. Only lines in sight are asked for. */
  style?(entry: Entry, line: Content, index: number): Content;
}

/** An entry, and the numbers of its lines. */
interface Placed {
  readonly entry: unknown;
  readonly text: string;
  start: number;
  end: number;
}

/** Keeps a buffer's lines the same as a list of entries, and writes only those that have changed. */
export class EntryList {
  readonly #buffer: LineBuffer;
  #placed: Placed[] = [];
  #format: EntryFormat<unknown> | undefined;

  constructor(buffer: LineBuffer) {
    this.#buffer = buffer;
  }

  /** Forgets the entries, and leaves their lines. */
  clear(): void {
    this.#placed = [];
  }

  /** The lines of the entry that has this one. A line that was added by itself is an entry. */
  around(line: number): { start: number; end: number } {
    const { start, end } = this.#at(line) ?? { start: line, end: line + 1 };
    return { start: Math.max(start, this.#buffer.start), end };
  }

  style(number: number, line: Content): Content {
    const placed = this.#at(number);
    return (placed && this.#format!.style?.(placed.entry, line, number - placed.start)) ?? line;
  }

  /** The line `anchor` keeps its number if its entry stays. Returns the first line that may differ. */
  set(entries: readonly unknown[], format: EntryFormat<unknown>, anchor: number): number {
    const buffer = this.#buffer;
    const old = this.#placed;
    const anchored = this.#at(anchor);
    const first = old.findIndex(({ entry }) => entry === entries[0]);
    const isKept = (index: number): boolean =>
      index < entries.length &&
      old[first + index]?.entry === entries[index] &&
      old[first + index]!.text === format.text(entries[index]);

    let kept = 0;
    while (first >= 0 && isKept(kept)) kept++;

    // Lines that the ring has dropped cannot come back when later ones go.
    const next = old[first + kept];
    const onlyGrows = !next || (next === old.at(-1) && this.#isLonger(next, entries[kept], format));
    if (kept > 0 && !onlyGrows && old[first]!.start < buffer.start) kept = 0;

    this.#format = format;
    this.#placed = old.slice(first, first + kept);
    if (kept > 0) buffer.keep(this.#placed[0]!.start, this.#placed.at(-1)!.end);
    else buffer.clear();

    const changedFrom = buffer.end;
    for (const entry of entries.slice(kept)) this.#add(entry, format.text(entry));

    const moved = anchored && this.#placed.find(({ entry }) => entry === anchored.entry);
    if (!moved || moved.start === anchored.start) return kept > 0 ? changedFrom : -Infinity;

    this.#renumber(anchored.start - moved.start);
    return -Infinity;
  }

  #isLonger({ text }: Placed, entry: unknown, format: EntryFormat<unknown>): boolean {
    return entry !== undefined && format.text(entry).startsWith(text);
  }

  #add(entry: unknown, text: string): void {
    const start = this.#buffer.end;
    this.#buffer.print(text);
    this.#placed.push({ entry, text, start, end: this.#buffer.end });
  }

  #renumber(shift: number): void {
    this.#buffer.renumber(shift);
    for (const placed of this.#placed) {
      placed.start += shift;
      placed.end += shift;
    }
  }

  #at(line: number): Placed | undefined {
    const all = this.#placed;
    let [low, high] = [0, all.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (all[middle]!.end <= line) low = middle + 1;
      else high = middle;
    }
    return all[low] && all[low]!.start <= line ? all[low] : undefined;
  }
}
