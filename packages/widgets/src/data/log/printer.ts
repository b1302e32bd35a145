import { fromAnsi, graphemes, plainText, textWidth, wrapText } from '@mullion/core';

/** A longer line is kept as several, so that a bound on lines is a bound on memory too. */
export const MAX_LINE_WIDTH = 10_000;
const TAB_STOP = 8;
/** No character is wider than a tab. */
export const SURELY_SHORT: number = MAX_LINE_WIDTH / TAB_STOP;

const ESC = '\x1b';
const RESET = '\x1b[0m';
const COLOR = /\x1b\[[\d;:]*m/g;
const RESETS = /^\x1b\[0*[;m]/;
/** What moves the cursor along a line, or erases behind it. */
const MOVE = /[\r\b]|\x1b\[(?:\d*[CDG]|[12]K)/;
const SPECIAL = /[\n\r\b\x1b]/;
const COMMAND = /([\r\b\t]|\x1b\[(?:\d*[CDGK]|[\d;:]*m))/;
/** Past this many colour codes, those that no longer matter are looked for. */
const MAX_CODES = 16;
/** An escape that is not over by then is given up on. */
const LONGEST_ESCAPE = 4096;

/** The second half of a wide character has no text. */
interface Cell {
  readonly text: string;
  readonly codes: string;
}

const BLANK: Cell = { text: ' ', codes: '' };

/**
 * Turns a program's output into the lines that a terminal would be left showing. Each begins with
 * the colour codes that are in force, so it can be read on its own.
 */
export class Printer {
  readonly #emit: (line: string) => void;
  #codes = '';
  /** The unfinished line is these cells, and then `#rest`. Most lines never need cells. */
  #cells: (Cell | undefined)[] | undefined;
  #column = 0;
  #rest = '';

  constructor(emit: (line: string) => void) {
    this.#emit = emit;
  }

  /** Emits the lines that a piece of the stream finishes. */
  write(chunk: string): void {
    const pieces = chunk.split('\n');
    const last = pieces.pop()!;

    for (const piece of pieces) {
      this.#rest += piece;
      this.endLine();
    }
    this.#rest += last;
    this.#digest(false);
  }

  /** Emits a text that is whole lines, where no line is unfinished. */
  print(text: string): void {
    if (text.length <= SURELY_SHORT && !SPECIAL.test(text)) this.#emit(this.#codes + text);
    else this.write(`${text}\n`);
  }

  endLine(): void {
    if (this.#rest.endsWith('\r')) this.#rest = this.#rest.slice(0, -1);
    this.#digest(true);

    this.#emit(this.#cells ? joined(this.#cells) : this.#codes + this.#rest);
    if (this.#rest.includes(ESC)) this.#codes = inForce(this.#codes + this.#rest);
    this.#cells = undefined;
    this.#column = 0;
    this.#rest = '';
  }

  /** The unfinished line, as it stands. */
  unfinished(): string {
    return this.#cells ? joined(this.#cells) : this.#codes + this.#rest;
  }

  /** Puts text in cells if the cursor moves in it, or if it may be too long. */
  #digest(ended: boolean): void {
    const rest = this.#rest;
    if (!this.#cells && !MOVE.test(rest)) {
      if (rest.length <= SURELY_SHORT) return;
      if (!rest.includes(ESC)) {
        const lines = wrapText(rest, MAX_LINE_WIDTH, { wrap: 'character' }).map(plainText);
        this.#rest = lines.pop()!;
        for (const line of lines) this.#emit(this.#codes + line);
        return;
      }
    }

    const whole = ended ? rest.length : wholeLength(rest);
    this.#cells ??= [];
    this.#rest = rest.slice(whole);
    for (const [index, part] of rest.slice(0, whole).split(COMMAND).entries()) {
      if (index % 2 === 1) this.#obey(part);
      else if (part) this.#print(plainText(fromAnsi(part)));
    }
  }

  #obey(command: string): void {
    const cells = this.#cells!;
    const final = command.at(-1);
    const count = Number(command.slice(2, -1));
    let column = this.#column;

    if (final === 'm') this.#codes = inForce(this.#codes + command);
    else if (final === '\r') column = 0;
    else if (final === '\t') column += TAB_STOP - (column % TAB_STOP);
    else if (final === 'G') column = count - 1;
    else if (final === 'C') column += count || 1;
    else if (final !== 'K') column -= count || 1;
    else if (count === 1) this.#erase(0, column + 1);
    else this.#erase(count === 0 ? column : 0, cells.length);

    this.#column = Math.max(0, Math.min(MAX_LINE_WIDTH, column));
  }

  #print(run: string): void {
    const cells = this.#cells!;
    // A chunk may have ended inside the character before.
    const from = this.#column - (cells[this.#column - 1]?.text === '' ? 2 : 1);
    const before = cells[from];
    const clusters = graphemes((before?.text ?? '') + run);
    if (before && clusters[0] === before.text) clusters.shift();
    else if (before) this.#column = from;

    for (const text of clusters) {
      const width = textWidth(text);
      if (width === 0) continue;
      if (this.#column + width > MAX_LINE_WIDTH) {
        this.#emit(joined(cells.splice(0)));
        this.#column = 0;
      }

      if (this.#column < cells.length) this.#erase(this.#column, this.#column + width);
      cells[this.#column++] = { text, codes: this.#codes };
      if (width > 1) cells[this.#column++] = { text: '', codes: this.#codes };
    }
  }

  /** Half of a wide character takes the other half with it. */
  #erase(from: number, to: number): void {
    const cells = this.#cells!;
    const start = cells[from]?.text === '' ? from - 1 : from;
    const end = cells[to]?.text === '' ? to + 1 : to;

    if (end >= cells.length) cells.length = Math.min(cells.length, start);
    else cells.fill(undefined, start, end);
  }
}

/** The length of a piece of a stream without the escape, or half of a character, that it stops in. */
function wholeLength(text: string): number {
  const tail = text.slice(-LONGEST_ESCAPE);
  const begun = /(?:\x1b(?:\[[ -?]*|[\]P_^X][^\x07\x1b]*\x1b?|[ -/]*)|[\ud800-\udbff])$/.exec(tail);
  return text.length - (begun?.[0].length ?? 0);
}

function joined(cells: readonly (Cell | undefined)[]): string {
  let line = '';
  let last = '';

  for (const { text, codes } of Array.from(cells, (cell) => cell ?? BLANK)) {
    line += codes === last ? text : RESET + codes + text;
    last = codes;
  }
  return line;
}

/** The colour codes that bring about the style which some text ends in. */
function inForce(text: string): string {
  const all = text.match(COLOR) ?? [];
  const reset = all.findLastIndex((code) => RESETS.test(code));
  let codes: string[] = [];

  for (const code of all.slice(Math.max(0, reset))) {
    if (codes.push(code) > MAX_CODES) codes = needed(codes);
  }
  return codes.join('').replace(/^\x1b\[0*m/, '');
}

function needed(codes: readonly string[]): string[] {
  const styleOf = (some: readonly string[]): string =>
    Object.entries(fromAnsi(`${some.join('')}.`)[0]!)
      .sort()
      .join();
  const style = styleOf(codes);
  let kept = [...codes];

  for (let index = codes.length - 1; index >= 0; index--) {
    const without = kept.toSpliced(index, 1);
    if (styleOf(without) === style) kept = without;
  }
  return kept;
}
