/** In UTF-16 code units. Past it, the oldest output is dropped, and a line says how much. */
const MAX_HELD_OUTPUT: number = 4 * 2 ** 20;

export interface Printed {
  text: string;
  readonly stream: 'stdout' | 'stderr';
}

const CHUNK = 65_536;

/** What the process printed while the app had the screen, until it can be shown. */
export class HeldOutput {
  #chunks: Printed[] = [];
  #length = 0;
  #dropped = 0;

  add(text: string, stream: Printed['stream']): void {
    const last = this.#chunks.at(-1);
    if (last?.stream === stream && last.text.length < CHUNK) last.text += text;
    else this.#chunks.push({ text, stream });
    this.#length += text.length;

    while (this.#length > MAX_HELD_OUTPUT && this.#chunks.length > 1) {
      const { length } = this.#chunks.shift()!.text;
      this.#length -= length;
      this.#dropped += length;
    }
  }

  take(): Printed[] {
    const chunks = this.#chunks;
    if (this.#dropped > 0) {
      chunks.unshift({
        text: `[${this.#dropped} characters of earlier output were dropped]\n`,
        stream: 'stderr',
      });
    }
    this.#chunks = [];
    this.#length = 0;
    this.#dropped = 0;
    return chunks;
  }

  /** The finished lines as one text. An unfinished one stays held. */
  takeLines(): string {
    if (this.#chunks.length === 0) return '';

    const chunks = this.take();
    const text = chunks.map((chunk) => chunk.text).join('');
    const end = text.lastIndexOf('\n') + 1;
    if (end < text.length) this.add(text.slice(end), chunks.at(-1)!.stream);
    return text.slice(0, end);
  }
}
