import { type Extent, emptyExtent, inForce, type Points } from './points.ts';

/** How many blocks of one level make a block of the next. */
const FANOUT = 4;

/** The lowest and the highest value in each block of one size. Level 0 is the values themselves. */
interface Level {
  readonly lows: Float64Array;
  readonly highs: Float64Array;
}

/**
 * The latest points of a series, under a pyramid of summaries that gives the extent of any run of
 * them in logarithmic time.
 *
 * Points are numbered from the first that was ever pushed, and block `n` of a level sums up blocks
 * `4n` to `4n + 3` of the level below. It is written once, when the last of those is. Every level
 * is a ring, so nothing is done to forget a point: no run that is asked for includes it.
 */
export class Ring implements Points {
  readonly maxGap: number;
  readonly #times: Float64Array;
  readonly #values: Float64Array;
  readonly #levels: Level[];
  #first = 0;
  #next = 0;

  constructor(capacity: number, maxGap: number) {
    this.maxGap = maxGap;
    this.#times = new Float64Array(capacity);
    this.#values = new Float64Array(capacity);
    this.#levels = [{ lows: this.#values, highs: this.#values }];

    for (let size = FANOUT; size <= capacity; size *= FANOUT) {
      const blocks = Math.ceil(capacity / size);
      this.#levels.push({ lows: new Float64Array(blocks), highs: new Float64Array(blocks) });
    }
  }

  get length(): number {
    return this.#next - this.#first;
  }

  push(time: number, value: number): void {
    const capacity = this.#times.length;
    if (this.length === capacity) this.#first++;

    this.#times[this.#next % capacity] = time;
    this.#values[this.#next % capacity] = value;
    this.#next++;

    let end = this.#next;
    for (let depth = 1; depth < this.#levels.length && end % FANOUT === 0; depth++) {
      const extent = emptyExtent();
      for (let block = end - FANOUT; block < end; block++) this.#include(extent, depth - 1, block);

      end /= FANOUT;
      const { lows, highs } = this.#levels[depth]!;
      lows[(end - 1) % lows.length] = extent.low;
      highs[(end - 1) % highs.length] = extent.high;
    }
  }

  /** Forgets the oldest points. */
  drop(count: number): void {
    this.#first += count;
  }

  time(index: number): number {
    return this.#read(this.#times, index);
  }

  value(index: number): number {
    return this.#read(this.#values, index);
  }

  valueAt(time: number): number {
    return inForce(this, time);
  }

  countUpTo(time: number): number {
    const times = this.#times;
    const offset = this.#first % times.length;
    let low = 0;
    let high = this.length;

    while (low < high) {
      const middle = (low + high) >>> 1;
      const slot = offset + middle;
      if (times[slot < times.length ? slot : slot - times.length]! <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  extent(from: number, to: number): Extent {
    const extent = emptyExtent();
    let start = this.#first + from;
    let end = this.#first + to;

    // Takes the odd blocks off both ends, and leaves what is between them to the next level.
    for (let depth = 0; start < end; depth++) {
      while (start < end && start % FANOUT !== 0) this.#include(extent, depth, start++);
      while (start < end && end % FANOUT !== 0) this.#include(extent, depth, --end);
      start /= FANOUT;
      end /= FANOUT;
    }
    return extent;
  }

  #include(extent: Extent, depth: number, block: number): void {
    const { lows, highs } = this.#levels[depth]!;
    const slot = block % lows.length;
    if (lows[slot]! < extent.low) extent.low = lows[slot]!;
    if (highs[slot]! > extent.high) extent.high = highs[slot]!;
  }

  #read(array: Float64Array, index: number): number {
    if (index < 0 || index >= this.length) return Number.NaN;
    return array[(this.#first + index) % array.length]!;
  }
}
