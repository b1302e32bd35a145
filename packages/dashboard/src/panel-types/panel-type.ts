import type { Color, Options, Rule, TextAlign, Widget } from '@mullion/core';
import type { Column, Dataset, Settings } from '@mullion/data/dataset/dataset.ts';
import type { Reducer } from '@mullion/data/transform/reducers.ts';
import type { Query } from '@mullion/sources/query/query.ts';
import type { Failure } from '@mullion/sources/source/failure.ts';
import type { Annotation, Unit } from '@mullion/widgets';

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
  /** @internal The columns of a chart's legend: a title, and the reducer under it. */
  legendColumns: readonly LegendColumn[];
  /** @internal Orders a chart's series by this, where there is an `order`. */
  orderBy: Reducer;
  /** @internal Which columns give figures. Left out, those of numbers do. */
  picks: (column: Column, shownName: string) => boolean;
  /** @internal What a figure says. With `'auto'` it has its name only if there are several. */
  wording: 'auto' | 'value' | 'name' | 'both';
  /** @internal Each figure has its history under it. */
  sparkline: boolean;
  /** @internal A range that is not given is that of each series by itself, and not that of them all. */
  ownRanges: boolean;
  /** @internal Stands for a value that is missing, and for an empty answer. */
  noValue: string;
  /** @internal A chart's line goes on across missing points. */
  joinsGaps: boolean;
  /** @internal Each figure has its change since the start of the time in view. */
  showsChange: boolean;
  /** @internal The series are a histogram's counts, each with its upper bound in the label `le`. */
  isBucketed: boolean;
  /** @internal The figures under a table, for the columns that have none of their own. */
  footer: {
    readonly reducers: readonly Reducer[];
    readonly keys?: readonly string[] | undefined;
    readonly countsRows?: boolean;
  };
  /** @internal A log has its newest entry at the top. */
  newestFirst: boolean;
  /** @internal A log writes each entry's time before it. */
  showTime: boolean;
  /** @internal A log writes each entry's labels, or else its fields, before it. */
  showLabels: boolean;
  /** @internal Which entries of a log that follow each other are shown as one. */
  dedup: 'none' | 'exact' | 'numbers' | 'signature';
  /** @internal The columns of a table or a log. Left out, they are those of the data. */
  columns: readonly TableColumn[];
  /** @internal A table's rows can be acted on, so the selection must keep to its row. */
  hasActions: boolean;
  /** @internal Some of those actions are commands, which get each column as a variable. */
  hasCommands: boolean;
}>;

/** @internal */
export interface LegendColumn {
  readonly title: string;
  readonly reducer: Reducer;
  /** @defaultValue that of the series, unless the reducer gives a count or a percentage */
  readonly unit?: Unit | undefined;
}

/** @internal */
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
  readonly presentation: Presentation;

  /** Events to mark on a time axis. */
  readonly annotations: readonly Annotation[];

  /** @internal The time that charts end at, unless they follow the present. */
  readonly end: number | undefined;
  /** @internal The length of the time range. Without one, a chart keeps its own window. */
  readonly window: number | undefined;
  /** @internal What columns would have had, for a panel that has none. */
  readonly settings: Settings;
  /** @internal The panel's, or else its widget's. */
  readonly unit: Unit | undefined;
  /** @internal Whether it is one number, whose source gave it no name. */
  readonly isLone: boolean;
  /** @internal */
  readonly isZoomed: boolean;
  /** @internal */
  readonly queries: readonly Query[];
}

/** How a panel's sources are to be read. */
export interface PanelNeeds {
  /**
   * With `'any'`, text is read as series if it has numbers, and else as a table.
   * @defaultValue `'any'`
   */
  readonly shape: 'any' | 'series' | 'table' | 'text' | 'lines' | 'value';
  /**
   * The past of every series in view, of only those that are there at the moment, or of none.
   * @defaultValue `'all'`
   */
  readonly history: 'all' | 'current' | 'none';
  /** The milliseconds that are in view while the dashboard has no time range. */
  readonly window?: number | undefined;
  /** Says what `4.0K` and `12 ms` are. */
  readonly unit?: Unit | undefined;
  /** @internal It counts every row of a table that has no times, and not only its last. */
  readonly countsRows?: boolean | undefined;
  /** @internal The status words that the widget has mappings for. */
  readonly words?: readonly string[] | undefined;
  /** @internal A table that asks for the column `value` has its queries one under another. */
  readonly stacksQueries?: boolean | undefined;
  /** @internal Buckets of time stay series in a table, as for a rule that judges the latest. */
  readonly keepsSeries?: boolean | undefined;
  /** @internal The columns that a table names. */
  readonly columnKeys?: readonly string[] | undefined;
  /** @internal For a log that shows its lines as they came: how many of them. */
  readonly screenLines?: number | undefined;
  /** @internal Whether a series is only there to set the widget's range. */
  readonly isBound?: ((label: string) => boolean) | undefined;
}

/**
 * Makes a widget, and fills it from a panel's data. What it throws fails only that panel.
 *
 * @example
 * const tally: PanelType<Text> = {
 *   create: () => new Text(),
 *   show(widget, { datasets }) { widget.content = `${datasets.length} series`; },
 * };
 */
// biome-ignore lint/suspicious/noExplicitAny: a record of panel types has widgets and options of every kind
export interface PanelType<Shows extends Widget = any, Given = any> {
  /** A rule for each key of the panel's `options`, which a file is checked against. Without it, any key is taken. */
  readonly options?: Readonly<Record<string, Rule>>;
  create(options: Given): Shows;
  /** It is called whenever the data or its state changes, and never before there is data. */
  // biome-ignore lint/suspicious/noConfusingVoidType: most have nothing to say
  show(widget: Shows, data: PanelData): PanelRemarks | void;
  /** The `value` of the panel's report, as data that JSON can hold. Left out, it is each series' latest value. */
  report?(widget: Shows, data: PanelData): unknown;
  needs?(widget: Shows, presentation: Presentation, hasTransforms: boolean): Partial<PanelNeeds>;
  /** What the widget has no room for as it is laid out now, such as `+4 rows`. */
  overflow?(widget: Shows): string | undefined;
  /** The panel has stopped filling the widget. */
  release?(widget: Shows): void;
}

/** What a panel is to say beside its widget. */
export interface PanelRemarks {
  /** Said in the widget's place, where there is data but nothing in it. */
  readonly empty?: string | undefined;
  /** Said on the border: what was left out. */
  readonly note?: string | undefined;
  /** Said under the widget: what was asked for, and is not there. */
  readonly warning?: string | undefined;
  /** The number, in a widget that shows only one. */
  readonly figure?: number | undefined;
}

/** How the events of an annotation are marked on a time axis. */
export type AnnotationLook = Options<{
  /** `{{name}}` stands for a label or a cell. Left out, it is the series' name or the row's text. */
  text: string;
  color: Color;
  /** Each value of a series is the time of an event, in milliseconds since 1970. */
  valueIsTime: boolean;
}>;
