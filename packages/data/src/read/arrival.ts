import type { Unit } from '@mullion/widgets';
import type { Dataset } from '../dataset/dataset.ts';

/** What a panel needs of a feed. The same output is a number to one panel and a table to another. */
export interface Wish {
  readonly shape: 'series' | 'table' | 'text' | 'lines' | 'value';
  /** Says what `4.0K` and `12 ms` are, and which unit their numbers are given in. */
  readonly unit?: Unit | undefined;
  /** The status words that a series may have in place of numbers. */
  readonly words?: readonly string[] | undefined;
}

/** What one sample, or one batch of a growing document, was read as. */
export interface Arrival {
  /** By the app's clock. */
  readonly time: number;
  /**
   * - `'series'`: datasets of number columns, one row each, in the order of the sample. A lone number
   *   has the name `''`. Where the sample has times of its own, they also have a time column, in
   *   order, and any number of rows.
   * - `'table'`: one dataset.
   * - `'text'` and `'lines'`: one dataset, with one text column of one row. It keeps its colour codes.
   * - `'value'`: none.
   */
  readonly datasets: readonly Dataset[];
  /** The selected part of the sample, as it is, for `'value'`. */
  readonly value?: unknown;
  /** It is all that there is now, so what it lacks has gone. A line tells of only some series. */
  readonly isWhole: boolean;
  /** It dates from before the source was started, so it raises no alert. */
  readonly past?: boolean | undefined;
  /** It is a line that has yet to end. It may be shown, but is not judged, and the next replaces it. */
  readonly isUnfinished?: boolean | undefined;
  /** What a reader should know of it, such as that rows were left out. */
  readonly note?: string | undefined;
}

/** Hears what is made of a feed. */
export interface ArrivalListener {
  arrive(arrival: Arrival): void;
  /** A sample could not be read, for this reason. */
  refuse(time: number, cause: string): void;
  /** A line had nothing for the selection, for this reason. Among lines, that is no fault. */
  passOver(cause: string): void;
}

/** What is made of one sample. */
export type Reading = Pick<Arrival, 'datasets' | 'value' | 'note'>;
