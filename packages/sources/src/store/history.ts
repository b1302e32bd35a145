export interface Entry<Value> {
  readonly time: number;
  readonly value: Value;
  readonly size: number;
}

/** Values in the order of their times. */
export class History<Value> {
  /** How many have been pushed in all, including those that have gone. */
  pushed = 0;

  #entries: Entry<Value>[] = [];
  #first = 0;
  #size = 0;

  /** `time` must not be before that of the last. */
  push(time: number, value: Value, size = 1): void {
    this.#entries.push({ time, value, size });
    this.pushed++;
    this.#size += size;
  }

  /** Drops the oldest, down to a size and up to a time. The last from before it says how things stood then. */
  trim(maxSize: number, time: number): void {
    const entries = this.#entries;
    while (this.#first < entries.length - 1) {
      if (this.#size <= maxSize && entries[this.#first + 1]!.time > time) break;
      this.#size -= entries[this.#first++]!.size;
    }

    if (this.#first > entries.length / 2) {
      this.#entries = entries.slice(this.#first);
      this.#first = 0;
    }
  }

  /** Moves every entry in time. */
  shift(ms: number, shiftValue = (value: Value): Value => value): void {
    this.#entries = this.#entries.map(({ time, value, size }) => ({
      time: time + ms,
      value: shiftValue(value),
      size,
    }));
  }

  copy(): History<Value> {
    const copy = new History<Value>();
    copy.#entries = this.#entries.slice(this.#first);
    copy.#size = this.#size;
    copy.pushed = this.pushed;
    return copy;
  }

  /** The last value that is no later than `time`. */
  at(time: number): Value | undefined {
    const end = this.#endAt(time);
    return end > this.#first ? this.#entries[end - 1]!.value : undefined;
  }

  /** Whether what it held for a time has gone. */
  hasDropped(time: number): boolean {
    const kept = this.#entries.length - this.#first;
    return this.pushed > kept && this.#endAt(time) === this.#first;
  }

  /** The last `count` entries that are no later than `time`. */
  upTo(time: number, count: number): Entry<Value>[] {
    const end = this.#endAt(time);
    return this.#entries.slice(Math.max(this.#first, end - count), end);
  }

  #endAt(time: number): number {
    let [low, high] = [this.#first, this.#entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#entries[middle]!.time <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
