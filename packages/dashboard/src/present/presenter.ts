import type { Options, TextAlign } from '@mullion/core';
import type { Column, Dataset, Settings } from '@mullion/data/dataset/dataset.ts';
import type { Wish } from '@mullion/data/read/arrival.ts';
import type { Reducer } from '@mullion/data/transform/reducers.ts';
import type { Query } from '@mullion/sources/query/query.ts';
import type { Failure } from '@mullion/sources/source/failure.ts';
import type { Unit } from '@mullion/widgets';

/** What a panel makes of its series, beside the options of its widget. */
export type Presentation = Options<{
  /**
   * Makes one figure of each series, over the time in view.
   * @defaultValue its value at the moment that is shown
   */
  reduce: Reducer;
  /** The milliseconds that `reduce` goes over, for a widget that has no `window`. */
  window: number;
  /** Orders series, bars or figures by value. */
  order: 'ascending' | 'descending';
  /** Keeps only so many series, bars or rows: the highest, unless there is another order. */
  top: number;
  /** The columns of a chart's legend: a title, and the reducer under it. */
  legendColumns: readonly LegendColumn[];
  /** Orders a chart's series by this, where there is an `order`. */
  orderBy: Reducer;
  /** Which columns give figures. Left out, those of numbers do. */
  picks: (column: Column, shownName: string) => boolean;
  /** What a figure says. With `'auto'` it has its name only if there are several. */
  wording: 'auto' | 'value' | 'name' | 'both';
  /** Each figure has its history under it. */
  sparkline: boolean;
  /** A range that is not given is that of each series by itself, and not that of them all. */
  ownRanges: boolean;
  /** Stands for a value that is missing, and for an empty answer. */
  noValue: string;
  /** A chart's line goes on across missing points. */
  joinsGaps: boolean;
  /** The columns of a table. Left out, they are those of the data. */
  columns: readonly TableColumn[];
}>;

export interface LegendColumn {
  readonly title: string;
  readonly reducer: Reducer;
  /** @defaultValue that of the series, unless the reducer gives a count or a percentage */
  readonly unit?: Unit | undefined;
}

export type TableColumn = { readonly key: string } & Settings &
  Options<{ title: string; width: number; flex: number; textAlign: TextAlign; multiply: number }>;

/** What a panel has to show. */
export interface PanelData {
  /** With `'stale'` and `'failed'`, the datasets are the last good ones. With `'waiting'`, some have yet to come. */
  readonly state: 'waiting' | 'ok' | 'stale' | 'failed';
  /** Cut to the time in view, and transformed. Each column's `settings.name` is the name to show. */
  readonly datasets: readonly Dataset[];
  /** The time in view, in milliseconds since 1970. */
  readonly from: number;
  readonly to: number;
  /** `'local'`, `'utc'`, or a name such as `'Europe/Oslo'`. */
  readonly timeZone: string;
  /** The milliseconds since the data came. */
  readonly age: number;
  /** What a reader should know of the data. The panel shows these, and the error, by itself. */
  readonly notices: readonly string[];
  readonly error: Failure | undefined;

  /** @internal The time that charts end at, unless they follow the present. */
  readonly end: number | undefined;
  /** @internal The length of the time range. Without one, a chart keeps its own window. */
  readonly window: number | undefined;
  /** @internal What columns would have had, for a panel that has none. */
  readonly settings: Settings;
  /** @internal Whether it is one number, whose source gave it no name. */
  readonly isLone: boolean;
  /** @internal */
  readonly isZoomed: boolean;
  /** @internal */
  readonly queries: readonly Query[];
}

/** How a panel's sources are to be read. */
export interface PanelNeeds {
  /** With `'any'`, text is read as series if it has numbers, and else as a table. */
  readonly shape: Wish['shape'] | 'any';
  /** The past of every series in view, of only those that are there at the moment, or of none. */
  readonly history: 'all' | 'current' | 'none';
  /** Says what `4.0K` and `12 ms` are. */
  readonly unit?: Unit | undefined;
  /** @internal A table that asks for the column `value` has its queries one under another. */
  readonly stacksQueries?: boolean | undefined;
  /** @internal Whether a series is only there to set the widget's range. */
  readonly isBound?: ((label: string) => boolean) | undefined;
}

/** Puts data into one kind of widget. */
export interface Presenter {
  readonly wish: Wish;
  /** Whether it shows the time before the moment, and series that have gone since. */
  readonly plots: boolean;
  /** Whether it shows the history of the series that are there at the moment. */
  readonly trails?: boolean;
  /** Whether it is a table that asks for the column `value`, so that its sources are not to be joined. */
  readonly wantsValue?: boolean;

  show(data: PanelData): Shown;
  /** What is shown, as data that JSON can hold. */
  value(data: PanelData): unknown;
  /** The widget's `window`, whatever a time range has made of it. */
  ownWindow?(): number | undefined;
  /** What the widget has no room for, as it is laid out now. */
  outOfSight?(): string | undefined;
  /** Whether a series is only there to set the widget's range. */
  isBound?(label: string): boolean;
  /** Gives the widget back what it had of its own. */
  release?(): void;
}

export interface Shown {
  /** Said in the widget's place, where there is data but nothing in it. */
  readonly empty?: string | undefined;
  /** Said on the border: what was left out. */
  readonly note?: string | undefined;
  /** Said under the widget: what was asked for, and is not there. */
  readonly warning?: string | undefined;
  /** The number, in a widget that shows only one. */
  readonly figure?: number | undefined;
}
