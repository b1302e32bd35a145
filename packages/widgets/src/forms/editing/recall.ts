/** A walk through earlier entries. What is typed at each stop, and before the first, is there on return. */
export class Recall {
  /** How many entries back the walk is. At 0 it is at the text that was being written. */
  #depth = 0;
  readonly #drafts = new Map<number, string>();

  /** Leaves a text for the entry before it (-1) or after it (1), and returns that if there is one. */
  step(entries: readonly string[], text: string, direction: 1 | -1): string | undefined {
    const depth = Math.min(this.#depth, entries.length + 1) - direction;
    if (depth < 0 || depth > entries.length) return undefined;

    this.#drafts.set(this.#depth, text);
    this.#depth = depth;
    return this.#drafts.get(depth) ?? entries[entries.length - depth];
  }

  reset(): void {
    this.#depth = 0;
    this.#drafts.clear();
  }
}
