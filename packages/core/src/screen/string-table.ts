const FIRST_SWEEP = 4096;

/**
 * Numbers the strings that do not fit in a cell. When it has grown enough, it asks which numbers
 * are still in use and frees the others, so its size follows the screen and not the history.
 */
export class StringTable {
  readonly #ids = new Map<string, number>();
  readonly #strings: string[] = [''];
  readonly #free: number[] = [];
  readonly #capacity: number;
  readonly #findUsed: () => Set<number>;
  #addsBeforeSweep = FIRST_SWEEP;

  constructor(capacity: number, findUsed: () => Set<number>) {
    this.#capacity = capacity;
    this.#findUsed = findUsed;
  }

  get size(): number {
    return this.#ids.size;
  }

  get(id: number): string {
    return this.#strings[id]!;
  }

  /** The number of `text`, or 0 when the table is full. */
  intern(text: string): number {
    const known = this.#ids.get(text);
    if (known !== undefined) return known;
    if (--this.#addsBeforeSweep < 0) this.#sweep();

    const id = this.#free.pop() ?? this.#strings.length;
    if (id > this.#capacity) return 0;

    // A slice keeps the whole of its source alive. A copy does not.
    const copy = [...text].join('');
    this.#strings[id] = copy;
    this.#ids.set(copy, id);
    return id;
  }

  #sweep(): void {
    const used = this.#findUsed();
    for (const [text, id] of this.#ids) {
      if (used.has(id)) continue;

      this.#ids.delete(text);
      this.#free.push(id);
    }
    this.#addsBeforeSweep = Math.max(FIRST_SWEEP, used.size);
  }
}
