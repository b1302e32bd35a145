import { TextDecoder } from 'node:util';
import { decodeNarrow, wideEncodingOf } from './decode.ts';
import { overwritten } from './plain-lines.ts';

/** In bytes, or in UTF-16 code units. The rest of a longer line is dropped. */
export const MAX_LINE_LENGTH = 65_536;

/** For a JSON document on one line, as `curl` gives it. */
const MAX_DOCUMENT_LENGTH = 16 * 2 ** 20;

const LINE_END = /(\r\n|\r|\n)/;
const NOT_ASCII = /[\x80-\xff]/;
const HALF_CHARACTER = /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/;

/** Cuts bytes into lines of text. Where the chunks are split makes no difference. */
export class LineSplitter {
  /** What the last `push` or `end` completed, as a terminal shows it: a carriage return ends no row. */
  rows: string[] = [];

  /** Whether a first line that begins as JSON may be as long as a document. */
  keepsFirstJson = false;

  #maxLength = MAX_LINE_LENGTH;
  /** The first bytes, until there are enough to tell the encoding by. */
  #head: Buffer | undefined;
  #wide: TextDecoder | undefined;
  /** Narrow text stays one byte to a character until its line is whole. */
  #unfinished = '';
  #afterReturn = false;
  /** What carriage returns have left of the row in hand. */
  #row = '';

  /** `start` is the beginning of the file, for a reader that joins it further on. */
  constructor(start?: Uint8Array) {
    if (start && start.length >= 2) this.#chooseEncoding(start);
    else this.#head = Buffer.alloc(0);
  }

  /** The lines that a chunk completes. */
  push(chunk: Buffer): string[] {
    this.rows = [];
    const bytes = this.#head ? Buffer.concat([this.#head, chunk]) : chunk;
    if (this.#head) {
      this.#head = bytes;
      if (bytes.length < 2) return [];
      this.#chooseEncoding(bytes);
    }

    const text = this.#wide?.decode(bytes, { stream: true }) ?? bytes.toString('latin1');
    if (text === '') return [];

    if (this.keepsFirstJson && /^(?:\[\s*[[{"\d]|\{\s*")/.test(text)) {
      this.#maxLength = MAX_DOCUMENT_LENGTH;
    }
    this.keepsFirstJson = false;
    if (this.#maxLength > MAX_LINE_LENGTH) return this.#continueDocument(text);

    return this.#split(text);
  }

  /** The line is not looked at until it ends, since each look would copy it. */
  #continueDocument(text: string): string[] {
    const end = text.search(/[\r\n]/);
    if (end < 0) {
      if (this.#unfinished.length < this.#maxLength) this.#unfinished += text;
      return [];
    }

    const lines = this.#split(text.slice(0, end + 1));
    const { rows } = this;
    this.#maxLength = MAX_LINE_LENGTH;
    this.rows = [];

    const more = end + 1 < text.length ? this.#split(text.slice(end + 1)) : [];
    this.rows = [...rows, ...this.rows];
    return [...lines, ...more];
  }

  #split(given: string): string[] {
    let text = given;
    if (this.#afterReturn && text[0] === '\n') {
      text = text.slice(1);
      this.#endRow();
    }
    this.#afterReturn = text.endsWith('\r');

    if (this.#row === '' && !text.includes('\r')) return this.#splitPlain(text);

    const parts = text.split(LINE_END);
    const lines: string[] = [];
    parts[0] = this.#unfinished + parts[0];
    this.#unfinished = parts.pop()!.slice(0, MAX_LINE_LENGTH);

    for (let index = 0; index < parts.length; index += 2) {
      const line = this.#decode(parts[index]!);
      lines.push(line);
      this.#row = overwritten(this.#row, line);
      if (parts[index + 1] !== '\r') this.#endRow();
    }
    return lines;
  }

  /** The row that has yet to end, as far as its characters are whole. */
  get openRow(): string {
    return overwritten(this.#row, this.openLine);
  }

  /** The part of that row after its last carriage return. */
  get openLine(): string {
    const text = this.#head?.toString('latin1').trim() ?? this.#unfinished;
    if (text.length > MAX_LINE_LENGTH) return '';
    return this.#decode(this.#wide ? text : text.replace(HALF_CHARACTER, ''));
  }

  /** Ends the last line, and returns it unless it is empty. */
  end(): string[] {
    const line = this.#decode(this.#head?.toString('latin1').trim() ?? this.#unfinished);
    const row = overwritten(this.#row, line);
    this.rows = row === '' ? [] : [row];
    this.#head &&= Buffer.alloc(0);
    this.#row = this.#unfinished = '';
    return line === '' ? [] : [line];
  }

  /** Without carriage returns, each line is a row. */
  #splitPlain(text: string): string[] {
    const pieces = text.split('\n');
    pieces[0] = this.#unfinished + pieces[0];
    this.#unfinished = pieces.pop()!.slice(0, MAX_LINE_LENGTH);

    const lines = pieces.map((piece) => this.#decode(piece));
    this.rows = this.rows.length > 0 ? [...this.rows, ...lines] : lines;
    return lines;
  }

  #endRow(): void {
    this.rows.push(this.#row);
    this.#row = '';
  }

  #chooseEncoding(start: Uint8Array): void {
    const wide = wideEncodingOf(start);
    this.#wide = wide && new TextDecoder(wide);
    this.#head = undefined;
  }

  #decode(whole: string): string {
    const line = whole.slice(0, this.#maxLength);
    if (this.#wide || !NOT_ASCII.test(line)) return line;

    // Half a character at the cut would pass the whole line off as Windows-1252.
    const isCut = line.length === this.#maxLength;
    const kept = isCut ? line.replace(HALF_CHARACTER, '') : line;
    return decodeNarrow(Buffer.from(kept, 'latin1'));
  }
}
