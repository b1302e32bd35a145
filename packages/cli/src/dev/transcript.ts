import { Emitter } from '@mullion/core';

/** In UTF-16 code units. Older output is dropped. */
const MAX_LENGTH = 30_000;

/** The latest of what the process has printed. */
export class Transcript extends Emitter<{ print: { readonly text: string } }> {
  #text = '';

  get text(): string {
    return this.#text;
  }

  add(text: string): void {
    this.#text = (this.#text + text).slice(-MAX_LENGTH);
    this.emit('print', { text });
  }

  tail(lines: number): string {
    return this.#text.trimEnd().split('\n').slice(-lines).join('\n');
  }
}
