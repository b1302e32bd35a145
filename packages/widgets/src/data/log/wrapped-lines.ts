import {
  type Content,
  plainText,
  type SelectableText,
  type TextRun,
  textWidth,
  type Wrap,
  wrapText,
} from '@mullion/core';
import { recall } from '../../recall.ts';
import type { LineBuffer } from './line-buffer.ts';

/** A row of a log: the number of a line, and which of that line's rows it is. */
export interface Position {
  readonly line: number;
  readonly row: number;
}

/** Past this many lines, what is remembered is forgotten. It is several screens' worth. */
const MAX_REMEMBERED = 2000;

const NO_ROWS: readonly Content[] = [];

export function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.row < b.row);
}

/**
 * The lines of a log as rows of one width. Only the lines that are asked for are wrapped, so places
 * are found by walking from a known one, and nothing costs more in a longer log.
 */
export class WrappedLines {
  readonly width: number;
  /** The width of the widest row that has been asked for. */
  widest = 0;

  readonly #buffer: LineBuffer;
  readonly #wrap: Wrap;
  readonly #present: (line: number) => Content;
  readonly #shows: (line: number) => boolean;
  readonly #rows = new Map<number, Content[]>();

  /** A line that is not shown has no rows. */
  constructor(
    buffer: LineBuffer,
    width: number,
    wrap: Wrap,
    present: (line: number) => Content,
    shows: (line: number) => boolean,
  ) {
    this.#shows = shows;
    this.width = width;
    this.#buffer = buffer;
    this.#wrap = wrap;
    this.#present = present;
  }

  rowsOf(line: number): readonly Content[] {
    if (!this.#shows(line)) return NO_ROWS;

    return recall(this.#rows, MAX_REMEMBERED, line, () => {
      const rows = wrapText(this.#present(line), this.width, { wrap: this.#wrap });
      for (const row of rows) this.widest = Math.max(this.widest, textWidth(row));
      return rows;
    });
  }

  /** For the mouse to select from, where `top` is drawn on the row `y`. */
  selectable(top: Position, y: number): SelectableText {
    return {
      line: (number) => (this.#shows(number) ? this.#buffer.text(number) : undefined),
      row: (row) => {
        const at = this.walk(top, row - y);
        return at.line < this.#buffer.end ? [this.#runOf(at)] : [];
      },
    };
  }

  /** The whole of each line that has a part in `count` rows from a position on. */
  textFrom(from: Position, count: number): string {
    const length = this.walk(from, count - 1).line - from.line + 1;
    return Array.from({ length }, (_, index) => from.line + index)
      .filter(this.#shows)
      .flatMap((line) => this.#buffer.text(line) ?? [])
      .join('\n');
  }

  /** The part of its line that a row shows. */
  #runOf({ line, row }: Position): TextRun {
    const text = this.#buffer.text(line)!;
    let start = 0;
    let end = 0;

    for (const each of this.rowsOf(line)
      .slice(0, row + 1)
      .map(plainText)) {
      start = text.indexOf(each, end);
      end = start + each.length;
    }
    return { x: 0, line, start, end };
  }

  forget(line: number): void {
    this.#rows.delete(line);
  }

  forgetFrom(first: number): void {
    for (const line of this.#rows.keys()) if (line >= first) this.#rows.delete(line);
  }

  /** The position some rows down, or up. It stops at the first row, and just after the last. */
  walk(from: Position, rows: number): Position {
    const { start, end } = this.#buffer;
    let { line } = from;
    let row = from.row + rows;

    while (row < 0 && line > start) row += this.rowsOf(--line).length;
    while (line < end && row >= this.rowsOf(line).length) row -= this.rowsOf(line++).length;
    return { line, row: line < end ? Math.max(0, row) : 0 };
  }

  /** Where the last `height` rows begin. */
  tail(height: number): Position {
    return this.walk({ line: this.#buffer.end, row: 0 }, -height);
  }

  /** Up to `count` rows from a position on. */
  read(from: Position, count: number): Content[] {
    const rows: Content[] = [];
    for (let line = from.line; line < this.#buffer.end && rows.length < count; line++) {
      if (!this.#shows(line)) continue;

      const first = line === from.line ? from.row : 0;
      rows.push(...this.rowsOf(line).slice(first, first + count - rows.length));
    }
    return rows;
  }
}
