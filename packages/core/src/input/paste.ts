import { withoutControls } from '../text/controls.ts';

/** A longer paste arrives in pieces of this many bytes, so that one with no end cannot fill memory. */
export const MAX_PASTE_BYTES: number = 16 * 2 ** 20;

const END = Buffer.from('\x1b[201~');

/** Collects the bytes of one bracketed paste. */
export class Paste {
  readonly #emit: (text: string) => void;
  readonly #decoder = new TextDecoder();
  #bytes = Buffer.allocUnsafe(1024);
  #length = 0;
  /** How much of the end marker the last bytes match. */
  #matched = 0;
  #endedInReturn = false;

  constructor(emit: (text: string) => void) {
    this.#emit = emit;
  }

  /** Takes a byte, and returns whether it ended the paste. */
  push(byte: number): boolean {
    if (byte !== END[this.#matched]) this.#releaseMatched();
    if (byte === END[this.#matched]) this.#matched++;
    else this.#store(byte);

    if (this.#matched < END.length) return false;
    this.finish();
    return true;
  }

  finish(): void {
    this.#flush(false);
  }

  #releaseMatched(): void {
    for (let index = 0; index < this.#matched; index++) this.#store(END[index]!);
    this.#matched = 0;
  }

  #store(byte: number): void {
    if (this.#length === MAX_PASTE_BYTES) this.#flush(true);
    if (this.#length === this.#bytes.length)
      this.#bytes = Buffer.concat([this.#bytes], this.#length * 2);
    this.#bytes[this.#length++] = byte;
  }

  #flush(more: boolean): void {
    const raw = this.#decoder.decode(this.#bytes.subarray(0, this.#length), { stream: more });
    const text = this.#endedInReturn && raw.startsWith('\n') ? raw.slice(1) : raw;
    this.#endedInReturn = raw.endsWith('\r');
    this.#length = 0;
    this.#emit(withoutControls(text.replace(/\r\n?/g, '\n')));
  }
}
