import { isSame } from './find-row.ts';

/** The cells at the left of each row that its mark has, with the space after it. */
export const MARK_WIDTH = 2;

/** The keys of marked rows, to look up and to change. Keys are compared as `findRow` compares them. */
export class RowMarks {
  readonly #keys: ReadonlySet<unknown>;
  readonly #objects: readonly unknown[];

  constructor(keys: readonly unknown[]) {
    this.#keys = new Set(keys);
    this.#objects = keys.filter((key) => typeof key === 'object');
  }

  has(key: unknown): boolean {
    if (this.#keys.has(key)) return true;
    return typeof key === 'object' && this.#objects.some((each) => isSame(each, key));
  }

  /** The keys once these have been marked too. */
  with(keys: readonly unknown[]): unknown[] {
    return [...new Set([...this.#keys, ...keys.filter((key) => !this.has(key))])];
  }

  /** The keys once these have been marked, or unmarked if all of them are marked now. */
  toggled(keys: readonly unknown[]): unknown[] {
    if (!keys.every((key) => this.has(key))) return this.with(keys);

    const gone = new RowMarks(keys);
    return [...this.#keys].filter((key) => !gone.has(key));
  }
}
