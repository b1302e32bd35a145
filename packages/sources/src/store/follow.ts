import type { Dispose } from '@mullion/core';
import { timeOf } from '@mullion/data/dataset/dataset.ts';
import type { Arrival, ArrivalListener, Reading, Wish } from '@mullion/data/read/arrival.ts';
import { GrowingDocument, GrowingTable, mayBeRow, RowReader } from '@mullion/data/read/lines.ts';
import { messageOf, quote } from '@mullion/data/read/quote.ts';
import { readSample } from '@mullion/data/read/sample.ts';
import { Absent } from '@mullion/data/read/selection.ts';
import { mayReadWhole, readsWhole } from '@mullion/data/read/whole.ts';
import { readWords } from '@mullion/data/read/words.ts';
import type { Feed, Sample } from '../source/source.ts';

type Occasion = Omit<Arrival, 'datasets' | 'value'>;

/** Reads each sample of a feed as a panel wishes it, until disposed. It does not start the source. */
export function followFeed(feed: Feed, wish: Wish, listener: ArrivalListener): Dispose {
  const follower = new Follower(feed, wish, listener);
  const { source } = feed;
  const undo =
    source.kind === 'polled'
      ? follower.samples()
      : wish.shape === 'lines'
        ? follower.rows()
        : follower.lines();

  return () => {
    for (const dispose of undo) dispose();
  };
}

class Follower {
  readonly #feed: Feed;
  readonly #wish: Wish;
  readonly #listener: ArrivalListener;
  /** Text that has not changed is not read again, and gives the very same datasets. */
  #last: { text: string; reading: Reading | Absent | Error } | undefined;

  constructor(feed: Feed, wish: Wish, listener: ArrivalListener) {
    this.#feed = feed;
    this.#wish = wish;
    this.#listener = listener;
  }

  samples(): Dispose[] {
    const { source } = this.#feed;
    if (source.latest) this.#takeWhole({ ...source.latest, past: true });
    return [source.on('sample', (sample) => this.#takeWhole(sample))];
  }

  /** A log shows lines as a terminal would. */
  rows(): Dispose[] {
    const { source, selection } = this.#feed;
    const reader = new RowReader(selection, this.#wish);
    const isPlain = (selection.field ?? selection.pattern) == null;
    const take = ({ time, value, past }: Sample, isUnfinished?: boolean): void =>
      this.#tell({ time, past, isUnfinished, isWhole: false }, () => reader.read(value));

    if (source.latest) take({ ...source.latest, past: true });
    const opens: (Sample | undefined)[] = [];
    return [
      source.on('print', ({ rows, open, isComplaint }) => {
        for (const row of rows) take(row);

        // A row of stderr does not end one of stdout. A file that has nothing new leaves its own open.
        if (rows.length === 0 && !open) return;
        opens[Number(!!isComplaint)] = open;
        const shown = open ?? opens.find(Boolean);
        if (shown && isPlain) take(shown, true);
      }),
    ];
  }

  lines(): Dispose[] {
    const { source, selection } = this.#feed;
    const wish = this.#wish;
    const reader = new RowReader(selection, wish);
    const table = new GrowingTable();
    const readsJson = !source.file && selection.pattern == null && wish.shape !== 'text';
    const document = readsJson ? new GrowingDocument() : undefined;
    const file = mayReadWhole(selection, wish) ? source.file : undefined;
    const isPipedChart = source.kind === 'input' && wish.shape === 'series';
    let isWhole = false;
    let unread: Sample | undefined;
    let lastTime = 0;

    const take = (sample: Sample, isUnfinished?: boolean): void => {
      const { time, value, past, note } = sample;
      lastTime = time;
      if (isWhole) return;

      if (wish.shape === 'table' && selection.field == null && mayBeRow(value, selection)) {
        if (!isUnfinished) table.add(value);
        unread = sample;
      } else {
        if (isPipedChart && mayBeRow(value, selection)) table.add(value);
        const read = () => this.#readWords(value) ?? reader.read(value);
        this.#tell({ time, past, note, isUnfinished, isWhole: false }, read);
      }
    };

    const showTable = (): void => {
      const { past } = unread ?? {};
      const isDue = !table.isEmpty && (unread || source.ended);
      unread = undefined;
      if (!isDue) return;

      const read = () => table.read(selection, wish, source.ended);
      if (!isPipedChart) {
        this.#tell({ time: lastTime, past, isWhole: false }, read);
        return;
      }

      // A table with times is all the history that there is, however long. Its rows have been judged.
      const all = attempted(read);
      const isTimed = 'datasets' in all && all.datasets.some(timeOf);
      if (isTimed) this.#tell({ time: lastTime, past: true, isWhole: true }, () => all);
    };

    // What is known already waits until it is told how the file is to be read.
    let known = source.latest && { ...source.latest, past: true };
    const catchUp = (): void => {
      if (known) take(known);
      known = undefined;
    };

    const unfollow = file?.follow({
      wants: (head) => {
        if (head.trim() !== '') {
          isWhole = file.isPacked || readsWhole(file.path, head, selection, wish);
        }
        catchUp();
        return isWhole;
      },
      take: (sample) => this.#takeWhole(sample),
      refuse: (time, cause) => this.#listener.refuse(time, cause),
    });
    if (!file) catchUp();
    showTable();

    return [
      () => unfollow?.(),
      source.on('sample', (sample) => {
        const value = document ? document.add(sample.value) : sample.value;
        if (value !== undefined) take(value === sample.value ? sample : { ...sample, value });
      }),
      source.on('change', showTable),
      source.on('print', ({ rows, open, isComplaint }) => {
        // Half a figure is a wrong one. The last line of a file that is at rest is not half.
        if (open?.past) take(open, true);
        if (isComplaint && rows.length > 0)
          this.#listener.passOver(`On stderr: ${quote(`${rows.at(-1)!.value}`)}.`);
      }),
    ];
  }

  #takeWhole({ time, value, past, note }: Sample): void {
    const read = () =>
      this.#readWords(value) ?? readSample(value, this.#feed.selection, this.#wish);
    this.#tell({ time, past, note, isWhole: true }, () => {
      if (typeof value !== 'string') return read();

      if (value !== this.#last?.text) this.#last = { text: value, reading: attempted(read) };
      return this.#last.reading;
    });
  }

  #readWords(value: unknown): Reading | undefined {
    const { shape, words } = this.#wish;
    return words && shape === 'series' ? readWords(value, this.#feed.selection, words) : undefined;
  }

  #tell(occasion: Occasion, read: () => Reading | Absent | Error | undefined): void {
    const reading = attempted(read);
    if (reading === undefined) return;

    if (reading instanceof Absent || reading instanceof Error) {
      if (occasion.isUnfinished) return;
      if (reading instanceof Error || occasion.isWhole)
        this.#listener.refuse(occasion.time, reading.message);
      else this.#listener.passOver(reading.message);
      return;
    }

    const note = [occasion.note, reading.note].filter(Boolean).join('; ') || undefined;
    this.#listener.arrive({ ...occasion, ...reading, note });
  }
}

function attempted<Result>(read: () => Result): Result | Error {
  try {
    return read();
  } catch (error) {
    return new Error(messageOf(error));
  }
}
