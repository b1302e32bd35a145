// Nearly all of a large answer is points, and JSON.parse would make an array and a string of each, in
// one go. So they are taken out of the body as it arrives, and JSON.parse gets only what is left.
import { setImmediate } from 'node:timers/promises';
import type { Points } from '@mullion/data/dataset/series.ts';

/** Stands in a list of `values` for the points that were taken out of it. */
export interface Placeholder {
  readonly packed: number;
}

const SPACE = String.raw`[ \t\r\n]{0,40}`;
const TIME = String.raw`-?(?:0|[1-9]\d{0,15})(?:\.\d{1,9})?`;
const POINT = String.raw`${SPACE}\[${SPACE}${TIME}${SPACE},${SPACE}"[\w.+-]{1,40}"${SPACE}\]`;

/** No string can hold this, since the quote after the key has no backslash. */
const LIST_START = new RegExp(String.raw`"values"${SPACE}:${SPACE}\[`, 'g');
const FIRST_POINTS = new RegExp(`${POINT}(?:${SPACE},${POINT})*`, 'y');
const MORE_POINTS = new RegExp(`(?:${SPACE},${POINT})+`, 'y');
/** Neither a point nor the start of a list is as long, so with so much to come it has not been cut short. */
const LOOKAHEAD = 400;

/** Keys and frames have their turn after so many bytes, which take a few milliseconds. */
const BYTES_PER_TURN = 2 ** 17;

/** Reads a number as Prometheus spells it, since JSON has no `NaN` or `+Inf`. */
export function parseSample(text: string): number {
  const figure = Number(text);
  return Number.isNaN(figure) ? Number(`${text}inity`) : figure;
}

/** The points of one answer. Any that are written in an unusual way stay in its JSON. */
export class PackedPoints {
  readonly #lists: Points[] = [];
  #isInList = false;

  /** The list that is being read. */
  #times = new Float64Array(256);
  #values = new Float64Array(256);
  #count = 0;

  get({ packed }: Placeholder): Points | undefined {
    return this.#lists[packed];
  }

  /** Passes a body on, with a placeholder for the points in each list of `values`. */
  async *extract(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let unread = '';
    let bytes = 0;

    for await (const chunk of chunks) {
      // As Latin-1, each byte is a character, so a chunk may end within one of UTF-8.
      const text = unread + chunk.toString('latin1');
      const { kept, end } = this.#read(text, text.length - LOOKAHEAD);
      unread = text.slice(end);
      if (kept) yield Buffer.from(kept, 'latin1');

      bytes += chunk.length;
      if (bytes < BYTES_PER_TURN) continue;
      bytes = 0;
      await setImmediate();
    }

    const { kept, end } = this.#read(unread, Infinity);
    yield Buffer.from(kept + unread.slice(end), 'latin1');
  }

  /** Up to `safe`, what does not match now would not match with more text either. */
  #read(text: string, safe: number): { kept: string; end: number } {
    let kept = '';
    let at = 0;

    for (;;) {
      if (this.#isInList) {
        const run = this.#count === 0 ? FIRST_POINTS : MORE_POINTS;
        run.lastIndex = at;
        if (run.test(text)) at = this.#readPoints(text, at, run.lastIndex);
        if (at > safe) return { kept, end: at };
        kept += this.#endList();
      }

      LIST_START.lastIndex = at;
      this.#isInList = LIST_START.test(text);
      const end = this.#isInList ? LIST_START.lastIndex : Math.max(at, safe);
      kept += text.slice(at, end);
      at = end;
      if (!this.#isInList) return { kept, end };
    }
  }

  #readPoints(text: string, start: number, end: number): number {
    for (let at = start; at < end; ) {
      const open = text.indexOf('[', at);
      const comma = text.indexOf(',', open);
      const quote = text.indexOf('"', comma);
      const unquote = text.indexOf('"', quote + 1);

      if (this.#count === this.#times.length) this.#grow();
      this.#times[this.#count] = Math.round(Number(text.slice(open + 1, comma)) * 1000);
      this.#values[this.#count++] = parseSample(text.slice(quote + 1, unquote));
      at = text.indexOf(']', unquote) + 1;
    }
    return end;
  }

  #grow(): void {
    const [times, values] = [this.#times, this.#values];
    this.#times = new Float64Array(2 * times.length);
    this.#values = new Float64Array(2 * values.length);
    this.#times.set(times);
    this.#values.set(values);
  }

  /** Gives the placeholder, if there were any points. */
  #endList(): string {
    const count = this.#count;
    if (count === 0) return '';
    this.#count = 0;

    // Most series of an answer have the same times, which are then kept once.
    const before = this.#lists.at(-1)?.times;
    const isAlike = before?.length === count && startsAlike(before, this.#times);
    const times = isAlike ? before : this.#times.slice(0, count);
    const packed = this.#lists.push({ times, values: this.#values.slice(0, count) }) - 1;
    return `{"packed":${packed}}`;
  }
}

function startsAlike(shorter: Float64Array, longer: Float64Array): boolean {
  for (let index = 0; index < shorter.length; index++) {
    if (shorter[index] !== longer[index]) return false;
  }
  return true;
}
