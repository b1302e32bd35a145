import { type Content, fromAnsi, plainText, toSpans, wrapText } from '@mullion/core';

/** A longer line is kept as several, so that a bound on lines is a bound on memory too. */
const MAX_LINE_WIDTH = 10_000;
/** No character is wider than a tab's 8 cells. */
const SURELY_SHORT = MAX_LINE_WIDTH / 8;
const SGR = /\x1b\[[\d;:]*m/g;
const MAX_CARRIED_CODES = 16;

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
  /** The colour codes that are still in force from earlier lines. */
  #carried = '';

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get length(): number {
    return this.end - this.start;
  }

  line(number: number): Content {
    return this.#ring[this.#slot(number)]!;
  }

  /** Adds whole lines. A line break at the very end only ends the last of them. */
  append(content: Content): void {
    this.#open = false;
    this.#add(content);
  }

  /** Adds a piece of a stream, which may stop in the middle of a line. */
  write(chunk: string): void {
    if (chunk === '') return;

    // The open line has its codes already, and is added again with what follows it.
    const begun = this.#open ? plainText(this.line(--this.end)) : '';
    if (this.#open) this.#carried = '';
    this.#add(begun + chunk);
    this.#open = !chunk.endsWith('\n');
  }

  clear(): void {
    this.start = this.end;
    this.#open = false;
    this.#carried = '';
    this.resize(this.#capacity);
  }

  resize(capacity: number): void {
    this.start = Math.max(this.start, this.end - capacity);
    this.#ring = Array.from({ length: this.length }, (_, index) => this.line(this.start + index));
    this.#origin = this.start;
    this.#capacity = capacity;
  }

  #add(content: Content): void {
    for (const line of splitLines(content)) {
      this.#ring[this.#slot(this.end++)] = typeof line === 'string' ? this.#carry(line) : line;
    }
    this.start = Math.max(this.start, this.end - this.#capacity);
  }

  #slot(number: number): number {
    return (number - this.#origin) % this.#capacity;
  }

  /** A colour may be set on one line and reset on another, yet each line is read on its own. */
  #carry(text: string): string {
    const line = this.#carried + text;
    if (!text.includes('\x1b')) return line;

    const codes = (line.match(SGR) ?? []).slice(-MAX_CARRIED_CODES).join('');
    const { text: _, ...style } = fromAnsi(`${codes}.`)[0]!;
    this.#carried = Object.keys(style).length > 0 ? codes : '';
    return line;
  }
}

function splitLines(content: Content): Content[] {
  const text = plainText(content);
  if (text.length <= SURELY_SHORT && !text.includes('\n')) {
    // Spans are copied, since the caller may go on to change them.
    return [typeof content === 'string' ? content : toSpans(content).map((span) => ({ ...span }))];
  }

  const lines = wrapText(content, MAX_LINE_WIDTH, { wrap: 'character' });
  return text.endsWith('\n') ? lines.slice(0, -1) : lines;
}
