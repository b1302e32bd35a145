const ZERO = 0x30;

/** Enough for one cell with its cursor move and its colours. */
export const CELL_BYTES = 256;

/** Builds a frame as UTF-8 in one buffer, which is used again for the next. */
export class ByteWriter {
  bytes: Buffer = Buffer.allocUnsafeSlow(16_384);
  length = 0;

  /** Makes room for so many more bytes. The methods that add a few bytes rely on it. */
  reserve(count: number): void {
    const needed = this.length + count;
    if (needed > this.bytes.length) this.bytes = Buffer.concat([this.bytes], needed * 2);
  }

  /** Adds text of any length, and leaves room for a cell after it. */
  text(text: string): void {
    if (text === '') return;

    this.reserve(text.length * 3 + CELL_BYTES);
    this.length += this.bytes.write(text, this.length);
  }

  /** The bytes so far, not copied. */
  view(): Uint8Array {
    return new Uint8Array(this.bytes.buffer, this.bytes.byteOffset, this.length);
  }

  toString(): string {
    return this.bytes.toString('utf8', 0, this.length);
  }

  /** Adds a short string of ASCII. */
  ascii(text: string): void {
    const { bytes } = this;
    let { length } = this;
    for (let index = 0; index < text.length; index++) bytes[length++] = text.charCodeAt(index);
    this.length = length;
  }

  codePoint(code: number): void {
    const { bytes } = this;
    if (code < 0x80) {
      bytes[this.length++] = code;
      return;
    }

    const continuations = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes[this.length++] = (0xff80 >> continuations) | (code >> (6 * continuations));
    for (let shift = 6 * continuations - 6; shift >= 0; shift -= 6) {
      bytes[this.length++] = 0x80 | ((code >> shift) & 0x3f);
    }
  }

  /** Adds a control sequence with one or two numbers. A last number of 1, the default, is left out. */
  csi(final: string, first: number, second = 1): void {
    const { bytes } = this;
    bytes[this.length++] = 0x1b;
    bytes[this.length++] = 0x5b;
    if (first !== 1 || second !== 1) this.#number(first);
    if (second !== 1) {
      bytes[this.length++] = 0x3b;
      this.#number(second);
    }
    bytes[this.length++] = final.charCodeAt(0);
  }

  /** Adds the control sequence that sets colours and styles. */
  sgr(parameters: string): void {
    const { bytes } = this;
    bytes[this.length++] = 0x1b;
    bytes[this.length++] = 0x5b;
    this.ascii(parameters);
    bytes[this.length++] = 0x6d;
  }

  #number(value: number): void {
    const start = this.length;
    this.length += digits(value);
    for (let index = this.length - 1; index >= start; index--) {
      this.bytes[index] = ZERO + (value % 10);
      value = (value / 10) | 0;
    }
  }
}

export function digits(value: number): number {
  return value < 10 ? 1 : value < 100 ? 2 : value < 1000 ? 3 : value < 10_000 ? 4 : 5;
}
