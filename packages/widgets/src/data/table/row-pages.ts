import { type RowRequest, type RowSource, readLoaded } from './row-source.ts';

/** Rows are loaded in pages of this many. */
const PAGE = 50;
/** Past this many pages, those that are farthest from the view are dropped. */
const MAX_PAGES = 40;

type Query<Row> = Pick<RowRequest<Row>, 'sort' | 'filter'>;

export interface PagesOwner {
  /** The index of a row that must not be dropped, or -1. */
  kept(): number;
  /** Rows have come or gone, or with an error, could not be loaded. */
  changed(error?: Error): void;
}

/** The rows that a source has given for one sort and filter. It loads those that are wanted. */
export class RowPages<Row> {
  /** As long as all the rows, with holes for those that are not loaded. */
  readonly rows: Row[] = [];

  readonly #source: RowSource<Row>;
  readonly #load: unknown;
  readonly #query: Query<Row>;
  readonly #owner: PagesOwner;
  /** The pages that have rows. One that is `'stale'` has those of an earlier load. */
  readonly #loaded = new Map<number, 'fresh' | 'stale'>();
  readonly #loading = new Map<number, AbortController>();
  readonly #failed = new Map<number, Error>();
  #wanted: readonly number[] = [];
  /** The rows that are known to exist, while the end is being looked for. */
  #confirmed = 0;
  /** Whether an empty page has shown that the end is somewhere before it. */
  #seeksEnd = false;

  constructor(source: RowSource<Row>, query: Query<Row>, owner: PagesOwner) {
    this.#source = source;
    this.#load = source.load;
    this.#query = query;
    this.#owner = owner;
    // With a far index set first, V8 keeps the array sparse, and takes no memory for its holes.
    this.rows.length = 2 ** 32 - 1;
    this.rows.length = source.count;
  }

  get isLoading(): boolean {
    return this.#loading.size > 0;
  }

  /** Why some of the wanted rows could not be loaded. */
  get failure(): Error | undefined {
    return this.#failed.values().next().value;
  }

  /** Shows the rows that were in sight until they are loaded again, if they have the same origin. */
  inherit(before: RowPages<Row>): void {
    if (before.#load !== this.#load) return;

    for (const page of before.#wanted) {
      if (!before.#loaded.has(page)) continue;
      this.#store(page, before.rows.slice(page * PAGE, (page + 1) * PAGE), 'stale');
    }
  }

  errorAt(index: number): Error | undefined {
    return this.#failed.get(Math.floor(index / PAGE));
  }

  /** The index of the first loaded row that passes a test, or -1. */
  findIndex(test: (row: Row) => boolean): number {
    for (const page of this.#loaded.keys()) {
      for (let index = page * PAGE; index < (page + 1) * PAGE; index++)
        if (index in this.rows && test(this.rows[index]!)) return index;
    }
    return -1;
  }

  loadedRows(): Row[] {
    return Object.values(this.rows);
  }

  /** Loads the rows from `start` up to `end`, and gives up the loads of all others. */
  want(start: number, end: number): void {
    const pages = this.#pagesFor(start, Math.min(end, this.rows.length));
    this.#wanted = pages;

    for (const [page, controller] of this.#loading) {
      if (pages.includes(page)) continue;
      this.#loading.delete(page);
      controller.abort();
    }
    for (const page of this.#failed.keys()) if (!pages.includes(page)) this.#failed.delete(page);

    for (const page of pages) {
      const isSettled = this.#loaded.get(page) === 'fresh' || this.#failed.has(page);
      if (!isSettled && !this.#loading.has(page)) void this.#loadPage(page);
    }
  }

  cancel(): void {
    for (const controller of this.#loading.values()) controller.abort();
    this.#loading.clear();
  }

  /** Forgets the failures, so that the next `want` tries again. */
  retry(): void {
    this.#failed.clear();
  }

  #pagesFor(start: number, end: number): number[] {
    if (end <= start) return [];

    // Halving finds the end in some twenty loads, where going up page by page could take thousands.
    if (this.#seeksEnd && start > this.#confirmed && !this.failure)
      return [Math.floor((this.#confirmed + this.rows.length - 1) / 2 / PAGE)];

    const first = Math.floor(start / PAGE);
    return Array.from({ length: Math.ceil(end / PAGE) - first }, (_, index) => first + index);
  }

  async #loadPage(page: number): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const start = page * PAGE;
    const end = Math.min(start + PAGE, this.rows.length);
    this.#loading.set(page, controller);

    let error: Error | undefined;
    try {
      // The promise keeps a source that answers or throws at once out of the frame being drawn.
      const loaded = await (async () =>
        this.#source.load({ start, end, ...this.#query, signal }))();
      if (signal.aborted) return;

      const { rows, count } = readLoaded(loaded);
      this.#settleCount(start, end, rows.length, count);
      this.#store(page, rows, 'fresh');
    } catch (thrown) {
      if (signal.aborted) return;

      error = thrown instanceof Error ? thrown : new Error(String(thrown));
      this.#drop(page);
      this.#failed.set(page, error);
      this.#seeksEnd = false;
    }
    this.#loading.delete(page);
    this.#trim();
    this.#owner.changed(error);
  }

  #settleCount(start: number, end: number, given: number, stated: number | undefined): void {
    if (given > 0) this.#confirmed = Math.max(this.#confirmed, Math.min(end, start + given));

    if (stated !== undefined) {
      const expected = Math.min(end, stated) - start;
      if (given < expected) throw new Error(`The source gave ${given} of ${expected} rows.`);
      this.rows.length = stated;
    } else if (given < end - start && start + given < this.rows.length) {
      this.rows.length = start + given;
      this.#seeksEnd = given === 0;
    }
    this.#seeksEnd &&= this.#confirmed < this.rows.length;
  }

  #store(page: number, rows: readonly Row[], state: 'fresh' | 'stale'): void {
    const start = page * PAGE;
    const room = Math.min(PAGE, this.rows.length - start);
    for (let index = 0; index < Math.min(room, rows.length); index++)
      this.rows[start + index] = rows[index]!;

    // The count may have grown since the page was asked for.
    this.#loaded.set(page, rows.length < room ? 'stale' : state);
  }

  #drop(page: number): void {
    for (let index = page * PAGE; index < (page + 1) * PAGE; index++) delete this.rows[index];
    this.#loaded.delete(page);
  }

  #trim(): void {
    const [near = 0] = this.#wanted;
    const kept = Math.floor(this.#owner.kept() / PAGE);
    const spare = [...this.#loaded.keys()]
      .filter((page) => page !== kept && !this.#wanted.includes(page))
      .sort((a, b) => Math.abs(a - near) - Math.abs(b - near));
    for (const page of spare.slice(MAX_PAGES)) this.#drop(page);
  }
}
