import type { Description, Dispose, Span, View, Widget } from '@mullion/core';
import { oneLine } from '../row-text.ts';
import type { Criteria } from './arrangement.ts';
import { type PagesOwner, RowPages } from './row-pages.ts';
import type { RowSource } from './row-source.ts';

/** A table's use of its `rowSource`: which pages are current, and what stands in for missing rows. */
export class RowLoader<Row> {
  /** There are none without a source, or until the rows are next asked for. */
  pages: RowPages<Row> | undefined;

  readonly #table: Widget;
  readonly #owner: PagesOwner;
  #unbindRetry: Dispose | undefined;

  constructor(table: Widget, owner: PagesOwner) {
    this.#table = table;
    this.#owner = {
      kept: owner.kept,
      changed: (error) => {
        this.#bindRetry();
        owner.changed(error);
      },
    };
    table.on('unmount', () => this.pages?.cancel());
  }

  /** What a table that is as wide as its content must leave room to say. */
  get note(): string {
    return this.pages ? noteFor(this.pages.failure) : '';
  }

  /** Starts on a source, in place of any other. */
  open(source: RowSource<Row>, { sort, filter }: Criteria<Row>): RowPages<Row> {
    const before = this.pages;
    const query = { sort: sort && { key: sort.key, order: sort.order ?? 'ascending' }, filter };
    this.close();

    this.pages = new RowPages(source, query, this.#owner);
    if (before) this.pages.inherit(before);
    return this.pages;
  }

  close(): void {
    this.pages?.cancel();
    this.pages = undefined;
    this.#bindRetry();
  }

  /** Loads the rows in a range. The first of each run of missing ones says so, or why it failed. */
  show(view: View, start: number, end: number): void {
    const pages = this.pages!;
    let said: string | undefined;
    pages.want(start, end);

    for (let index = start; index < end; index++) {
      const error = pages.errorAt(index);
      const text = index in pages.rows ? undefined : noteFor(error);
      if (text) {
        const note: Span = { text: text === said ? '·' : text, fg: error ? 'danger' : 'muted' };
        view.at(0, index).write(oneLine(note), { textOverflow: 'ellipsis' });
      }
      said = text;
    }
  }

  describeMissing(index: number): Description {
    const error = this.pages?.errorAt(index);
    return { role: 'row', ...(error ? { error: error.message } : { busy: true }), children: [] };
  }

  /** Binding the key anew tells the key hints that it has come or gone. */
  #bindRetry(): void {
    const when = (): boolean => this.pages?.failure !== undefined;
    const retry = (): void => {
      this.pages?.retry();
      this.#table.invalidate();
    };

    this.#unbindRetry?.();
    this.#unbindRetry = when()
      ? this.#table.bind('r', retry, { description: 'retry', priority: -1, when })
      : undefined;
  }
}

function noteFor(error: Error | undefined): string {
  return error ? `✗ ${error.message}` : 'Loading…';
}
