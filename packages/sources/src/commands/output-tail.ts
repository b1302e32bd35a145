import type { Readable } from 'node:stream';
import { decodeText } from '@mullion/data/read/decode.ts';
import { MAX_DETAIL_KIB } from '../source/failure.ts';

const MAX_BYTES = MAX_DETAIL_KIB * 1024;

/** The end of what a command has printed on one of its outputs. */
export class OutputTail {
  readonly #name: string;
  readonly #chunks: Buffer[] = [];
  #kept = 0;
  #total = 0;

  constructor(name: string, stream: Readable) {
    this.#name = name;
    stream.on('data', (chunk: Buffer) => this.#add(chunk));
  }

  /** Its last so many bytes. */
  text(length: number = MAX_BYTES): string {
    return decodeText(Buffer.concat(this.#chunks).subarray(-length));
  }

  /** All that is kept, under a heading. It is empty if nothing was printed. */
  describe(): string {
    if (this.#total === 0) return '';

    const size = Math.ceil(this.#total / 1024);
    const part = this.#total > MAX_BYTES ? `, the last ${MAX_DETAIL_KIB} of ${size} KiB` : '';
    return `On ${this.#name}${part}:\n${this.text().trimEnd()}`;
  }

  #add(chunk: Buffer): void {
    this.#chunks.push(chunk);
    this.#kept += chunk.length;
    this.#total += chunk.length;
    while (this.#kept - this.#chunks[0]!.length >= MAX_BYTES)
      this.#kept -= this.#chunks.shift()!.length;
  }
}
