import { type Content, fromAnsi, plainText, toSpans, wrapText } from '@mullion/core';
import { MAX_LINE_WIDTH, Printer, SURELY_SHORT } from './printer.ts';

/** The lines on each side of one that tell it from others with the same text. */
const CONTEXT = 3;

/**
 * The newest lines of a log, in a ring. Each line has a number, counted from the first that was
 * ever added, which stays the same while older ones are dropped.
 */
export class LineBuffer {
  /** The number of the oldest line that is kept. */
  start = 0;
  /** The number that the next line will have. */
  end = 0;

  #capacity: number;
  #ring: Content[] = [];
  /** The number of the line that went in the ring's first slot. */
  #origin = 0;
  /** Whether the last line came from `write`, and has not been ended yet. */
  #open = false;
  #printer = new Printer((line) => this.#push(line));

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get length(): number {
    return this.end - this.start;
  }

  /** With `ansi` it has the colours that its escape codes ask for. Either way the codes are gone. */
  line(number: number, ansi: boolean): Content {
    const line = this.#stored(number);
    if (typeof line !== 'string' || !line.includes('\x1b')) return line;
    return ansi ? fromAnsi(line) : plainText(fromAnsi(line));
  }

  /** A line as plain text, if it is kept. */
  text(number: number): string | undefined {
    const kept = number >= this.start && number < this.end;
    return kept ? plainText(this.line(number, false)) : undefined;
  }

  /** Adds whole lines. A line break at the very end only ends the last of them. */
  append(content: Content): void {
    if (this.#open) this.write('\n');

    if (typeof content !== 'string') for (const line of splitLines(content)) this.#push(line);
    else this.write(content.endsWith('\n') ? content : `${content}\n`);
  }

  /** Adds a piece of a stream, which may stop in the middle of a line. */
  write(chunk: string): void {
    if (chunk === '') return;

    if (this.#open) this.end--;
    this.#printer.write(chunk);
    this.#open = !chunk.endsWith('\n');
    if (this.#open) this.#push(this.#printer.unfinished());
  }

  /** Takes other lines in place of these. If the line `anchor` is among them, it keeps its number. */
  replace(content: Content, anchor: number): void {
    const { start, length } = this;
    const near = (number: number): (string | undefined)[] =>
      Array.from({ length: 2 * CONTEXT + 1 }, (_, index) => this.text(number + index - CONTEXT));
    const before = near(anchor);

    this.clear();
    if (plainText(content) !== '') this.append(content);

    // It is the line with the most of the same around it, and of those the nearest to its old place.
    let best = { index: anchor - start, score: 0 };
    for (let index = 0; index < this.length && length > 0; index++) {
      if (this.text(this.start + index) !== before[CONTEXT]) continue;

      const alike = near(this.start + index).filter((text, n) => text === before[n]).length;
      const score = alike + 1 / (2 + Math.abs(index - (anchor - start)));
      if (score > best.score) best = { index, score };
    }

    this.renumber(anchor - best.index - this.start);
  }

  /** Adds a text as whole lines, even an empty one. No line may be unfinished. */
  print(text: string): void {
    this.#printer.print(text);
  }

  /** Drops the lines before `start`, and those from `end` on. */
  keep(start: number, end: number): void {
    if (this.#open) this.write('\n');
    this.start = Math.max(this.start, start);
    this.end = Math.max(this.start, end);
  }

  renumber(shift: number): void {
    this.start += shift;
    this.end += shift;
    this.#origin += shift;
  }

  clear(): void {
    this.start = this.end;
    this.#open = false;
    this.#printer = new Printer((line) => this.#push(line));
    this.resize(this.#capacity);
  }

  resize(capacity: number): void {
    this.start = Math.max(this.start, this.end - capacity);
    this.#ring = Array.from({ length: this.length }, (_, index) =>
      this.#stored(this.start + index),
    );
    this.#origin = this.start;
    this.#capacity = capacity;
  }

  #push(line: Content): void {
    this.#ring[this.#slot(this.end++)] = line;
    this.start = Math.max(this.start, this.end - this.#capacity);
  }

  #stored(number: number): Content {
    return this.#ring[this.#slot(number)]!;
  }

  #slot(number: number): number {
    return (number - this.#origin) % this.#capacity;
  }
}

function splitLines(content: Content): Content[] {
  const text = plainText(content);
  if (text.length <= SURELY_SHORT && !text.includes('\n')) {
    // Spans are copied, since the caller may go on to change them.
    return [toSpans(content).map((span) => ({ ...span }))];
  }

  const lines = wrapText(content, MAX_LINE_WIDTH, { wrap: 'character' });
  return text.endsWith('\n') ? lines.slice(0, -1) : lines;
}
