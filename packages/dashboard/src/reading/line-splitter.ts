import { TextDecoder } from 'node:util';
import { decodeNarrow, wideEncodingOf } from './decode.ts';

/** In bytes, or in UTF-16 code units. The rest of a longer line is dropped. */
export const MAX_LINE_LENGTH = 65_536;

const LINE_END = /\r\n|\r|\n/;
const NOT_ASCII = /[\x80-\xff]/;

/** Cuts bytes into lines of text. Where the chunks are split makes no difference. */
export class LineSplitter {
  /** The first bytes, until there are enough to tell the encoding by. */
  #head: Buffer | undefined;
  #wide: TextDecoder | undefined;
  /** Narrow text stays one byte to a character until its line is whole. */
  #unfinished = '';
  #afterReturn = false;

  /** `start` is the beginning of the file, for a reader that joins it further on. */
  constructor(start?: Uint8Array) {
    if (start && start.length >= 2) this.#chooseEncoding(start);
    else this.#head = Buffer.alloc(0);
  }

  /** The lines that a chunk completes. */
  push(chunk: Buffer): string[] {
    const bytes = this.#head ? Buffer.concat([this.#head, chunk]) : chunk;
    if (this.#head) {
      this.#head = bytes;
      if (bytes.length < 2) return [];
      this.#chooseEncoding(bytes);
    }

    let text = this.#wide?.decode(bytes, { stream: true }) ?? bytes.toString('latin1');
    if (text === '') return [];

    if (this.#afterReturn && text[0] === '\n') text = text.slice(1);
    this.#afterReturn = text.endsWith('\r');

    const lines = text.split(LINE_END);
    lines[0] = this.#unfinished + lines[0];
    this.#unfinished = lines.pop()!.slice(0, MAX_LINE_LENGTH);
    return lines.map((line) => this.#decode(line));
  }

  /** The last line, if it has no line end so far. */
  rest(): string[] {
    const line = this.#head?.toString('latin1').trim() ?? this.#unfinished;
    return line === '' ? [] : [this.#decode(line)];
  }

  #chooseEncoding(start: Uint8Array): void {
    const wide = wideEncodingOf(start);
    this.#wide = wide && new TextDecoder(wide);
    this.#head = undefined;
  }

  #decode(whole: string): string {
    const line = whole.slice(0, MAX_LINE_LENGTH);
    if (this.#wide || !NOT_ASCII.test(line)) return line;

    // Half a character at the cut would pass the whole line off as Windows-1252.
    const isCut = line.length === MAX_LINE_LENGTH;
    const kept = isCut ? line.replace(/[\xc2-\xf4][\x80-\xbf]{0,3}$/, '') : line;
    return decodeNarrow(Buffer.from(kept, 'latin1'));
  }
}
