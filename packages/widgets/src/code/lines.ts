const RETURN = 0x0d;
const BYTE_ORDER_MARK = 0xfeff;

/** The lines of a text, by number from 0. Each is cut from the text only when it is asked for. */
export class Lines {
  readonly source: string;
  readonly length: number;
  /** The offset of each line, and then that of the line that would come next. */
  readonly starts: Int32Array;

  constructor(source: string) {
    let starts = new Int32Array(16 + (source.length >> 5));
    let length = 0;
    let offset = source.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0;

    while (offset < source.length) {
      if (length + 2 > starts.length) {
        const larger = new Int32Array(2 * starts.length);
        larger.set(starts);
        starts = larger;
      }
      starts[length++] = offset;
      offset = source.indexOf('\n', offset) + 1 || source.length + 1;
    }
    starts[length] = offset;

    this.source = source;
    this.length = length;
    this.starts = starts;
  }

  /** A line without its LF or CRLF. Past the end, it is empty. */
  text(line: number): string {
    if (line >= this.length) return '';

    const end = this.starts[line + 1]! - (this.hasReturn(line) ? 2 : 1);
    return this.source.slice(this.starts[line], end);
  }

  /** Some lines as they stand, with their breaks. */
  between(start: number, end: number): string {
    return this.source.slice(this.starts[start], this.starts[end]);
  }

  hasReturn(line: number): boolean {
    return this.source.charCodeAt(this.starts[line + 1]! - 2) === RETURN;
  }
}
