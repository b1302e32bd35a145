import { textWidth } from '@mullion/core';

/** A stretch of a line, in the cells of a terminal. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Word extends Span {
  readonly text: string;
}

export type Measure = (text: string) => number;

const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
const DAY = `(?:${MONTH} {1,2}\\d\\d?|\\d\\d? ${MONTH})`;

const TITLES =
  '(?:Local|Peer|Foreign) Address(?::Port)?|Mounted on(?![^ ])|PID/Program name|(?:Recv|Send)-Q(?![^ A-Z])';

/** These have spaces and are still one word: a date as `ls` and `ps` print it, and well-known titles. */
const PHRASES = [
  `(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun) )?${DAY} {1,2}(?:\\d\\d:\\d\\d(?::\\d\\d(?: \\d{4})?)?|\\d{4})(?![^ ])`,
  TITLES,
].join('|');
const STAMP = '\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d[\\d:.]*(?: [-+]\\d{4})?(?![^ ])';

const PHRASE = new RegExp(`^(?:${TITLES})$`);
const WORD = new RegExp(`${PHRASES}|[^ ]+`, 'y');
const WORD_OR_STAMP = new RegExp(`${STAMP}|${PHRASES}|[^ ]+`, 'y');

export const NOT_ASCII: RegExp = /[^\0-~]/;

/** Some programs pad by this count, whatever room the characters take. */
export const byCodePoints: Measure = (text) => [...text].length;

/** The words of a line. With `joinsStamps`, a date and the time after it are one. */
export function wordsOf(line: string, joinsStamps = false, measure: Measure = textWidth): Word[] {
  const form = joinsStamps ? WORD_OR_STAMP : WORD;
  const isAscii = !NOT_ASCII.test(line);
  const words: Word[] = [];
  let excess = 0;

  for (let index = 0; index < line.length; index++) {
    if (line[index] === ' ') continue;

    form.lastIndex = index;
    form.test(line);
    const text = line.slice(index, form.lastIndex);
    const start = index + excess;
    const width = isAscii ? text.length : measure(text);
    words.push({ text, start, end: start + width });
    excess += width - text.length;
    index += text.length - 1;
  }

  // An array that has grown has room to spare, and every row of a table keeps one.
  return words.slice();
}

/** Whether a word is a well-known title, to which no other belongs. */
export function isWholeTitle({ text }: Word): boolean {
  return PHRASE.test(text);
}

/** Neighbouring words as one, with the spaces that stood between them. */
export function joined(words: readonly Word[]): Word {
  if (words.length === 1) return words[0]!;

  const isPlain = words.every(
    (word, index) => index === 0 || word.start - words[index - 1]!.end === 1,
  );
  const spaced = (word: Word, index: number): string =>
    ' '.repeat(index && word.start - words[index - 1]!.end) + word.text;
  const text = isPlain ? words.map((word) => word.text).join(' ') : words.map(spaced).join('');
  return { text, start: words[0]!.start, end: words.at(-1)!.end };
}

/** Joins each word to the one before, where a test says that they belong together. */
export function joinedWhere(
  words: readonly Word[],
  belong: (left: Word, right: Word, index: number) => boolean,
): Word[] {
  const groups: Word[][] = [];
  for (const [index, word] of words.entries()) {
    if (index > 0 && belong(words[index - 1]!, word, index)) groups.at(-1)!.push(word);
    else groups.push([word]);
  }
  return groups.map(joined);
}

/** What stands between gaps of two spaces or more. */
export function chunksOf(words: readonly Word[]): Word[] {
  return joinedWhere(words, (left, right) => right.start - left.end < 2);
}

export function hasWideGap(words: readonly Word[]): boolean {
  return words.some((word, index) => index > 0 && word.start - words[index - 1]!.end > 1);
}

/** A cell for each word. The last takes what is left, as a command with its arguments needs. */
export function counted(words: readonly Word[], count: number): string[] {
  const cells =
    words.length > count ? [...words.slice(0, count - 1), joined(words.slice(count - 1))] : words;
  return cells.map(({ text }) => text);
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** For each cell of the width, how many rows have something in it, and how many begin a word there. */
export class Ink {
  readonly filled: Int32Array;
  readonly begun: Int32Array;

  constructor(rows: readonly (readonly Span[])[], width = 0) {
    const size = 1 + rows.reduce((most, row) => Math.max(most, row.at(-1)?.end ?? 0), width);
    this.filled = new Int32Array(size);
    this.begun = new Int32Array(size);

    for (const row of rows) {
      for (const { start, end } of row) {
        this.begun[start]!++;
        for (let x = start; x < end; x++) this.filled[x]!++;
      }
    }
  }

  /** The stretches within a span in which the number of rows with something passes a test. */
  runs(
    test: (rows: number) => boolean,
    { start, end }: Span = { start: 0, end: this.filled.length },
  ): Span[] {
    const runs: Span[] = [];
    for (let x = start; x < end; x++) {
      const first = x;
      while (x < end && test(this.filled[x]!)) x++;
      if (x > first) runs.push({ start: first, end: x });
    }
    return runs;
  }

  /** The most rows that have something at one place in a span. */
  depth({ start, end }: Span): number {
    return this.filled.subarray(start, end).reduce((a, b) => Math.max(a, b), 0);
  }

  wordsBegun({ start, end }: Span): number {
    return this.begun.subarray(start, end).reduce((a, b) => a + b, 0);
  }
}
