// The one shape of data, from every source to every widget. Nothing changes a dataset once it is made.
import type { Color, Options } from '@mullion/core';
import type { Datum, ValueFormat } from '@mullion/widgets';

export type Labels = Readonly<Record<string, string>>;

/** How a column is shown. None of it has a part in what the column is. */
export type Settings = ValueFormat &
  Options<{
    /** The name that is shown. It wins over the column's `title`. */
    name: string;
    /** What it was called when a transform last looked, which later transforms go by. */
    formerName: string;
    /** For a value that no threshold or mapping colours. */
    color: Color;
    /** The ends of its axis or its gauge. */
    min: number;
    max: number;
    /** The thresholds are percentages of the way from `min` to `max`. */
    relativeThresholds: boolean;
    /** It is not drawn, though it is still judged and reported. */
    hidden: boolean;

    /** In a chart. */
    kind: 'line' | 'area' | 'step' | 'scatter' | 'bars';
    /** Series with the same one are piled up. */
    stack: string;
    /** It is mirrored under the axis, and its figures keep their sign. */
    below: boolean;
    axis: 'left' | 'right';
    /** It is drawn, but is not in the legend. */
    unlisted: boolean;
    /** It stands for each point that is missing. */
    gapValue: number;

    /** In a table: whether a cell is plain, takes its value's colour, or has a bar. */
    cell: 'plain' | 'colored' | 'bar';
    /** @internal In a table: the reducers whose figures stand under it. */
    footer: readonly string[];
    /** @internal Where each of its values leads. */
    links: readonly Link[];
  }>;

/** A link as Grafana has them. Its title and its address may have variables in them. */
export interface Link {
  readonly title: string;
  readonly url: string;
  /** In place of the address: it stands for a link to each dashboard that has all of these. */
  readonly tags?: readonly string[] | undefined;
  /** The time range, or the variables, are added to the address. */
  readonly keepsTime?: boolean | undefined;
  readonly keepsVariables?: boolean | undefined;
  /** Its dashboards are behind its title, and not side by side. */
  readonly isMenu?: boolean | undefined;
}

export interface ColumnBase {
  /** With the labels and the dataset's query, this is its identity. */
  readonly name: string;
  readonly labels: Labels;
  /** The name that its source gives it for people to read, as a legend does. */
  readonly title?: string | undefined;
  readonly settings?: Settings | undefined;
  /** Each cell as its source wrote it, where that may differ: `1.10` is not `1.1` to a reader. */
  readonly printed?: readonly (string | undefined)[] | undefined;
}

/** Times are milliseconds since 1970. `null` is a cell with nothing in it, which NaN is not. */
export interface NumberColumn extends ColumnBase {
  readonly type: 'number' | 'time';
  readonly values: ArrayLike<number | null>;
}

export interface TextColumn extends ColumnBase {
  readonly type: 'text';
  readonly values: readonly (string | null)[];
}

export type Column = NumberColumn | TextColumn;

/** Columns of one length. A series is a time column, in order, with a number column. */
export interface Dataset {
  /** Which of a panel's queries it answers, such as `A`. */
  readonly query: string;
  readonly columns: readonly Column[];
  /** The milliseconds between its rows, where they are regular. A longer silence is a gap. */
  readonly step?: number | undefined;
  /** @internal The same series from one point before the time in view, for a line to start at the edge. */
  readonly lead?: Dataset | undefined;
  /** The objects that its rows were read from, for as long as they say the same as the columns. */
  readonly records?: readonly object[] | undefined;
  /** What a reader should know of it, such as that its text may have been misread. */
  readonly notices?: readonly string[] | undefined;
}

/** The time that a panel shows, in milliseconds since 1970. */
export interface TransformContext {
  /** It is `-Infinity` where there is no range. */
  readonly from: number;
  readonly to: number;
  readonly now: number;
  /** `'local'`, `'utc'`, or a name such as `'Europe/Paris'`. */
  readonly timeZone: string;
  /** @internal The time of which a log tells, which buckets cover in place of the range. */
  readonly extent?: { readonly from: number; readonly to: number } | undefined;
}

/** What a transform does with rows: it groups them, counts them, or sorts them into buckets of time. */
export type RowUse = 'groups' | 'count' | 'overTime';

/** A pure step from data to data. It throws the reason if it cannot give what was asked. */
export type Transform = (
  datasets: readonly Dataset[],
  context?: TransformContext,
) => readonly Dataset[];

export function lengthOf({ columns }: Dataset): number {
  return columns[0]?.values.length ?? 0;
}

export function cellOf({ values }: Column, row: number): Datum {
  return values[row] ?? null;
}

/** The columns of numbers of them all. With thousands of series, `flatMap` takes several times as long. */
export function allNumbersOf(datasets: readonly Dataset[]): NumberColumn[] {
  const all: NumberColumn[] = [];
  for (const { columns } of datasets) {
    for (const column of columns) if (column.type === 'number') all.push(column);
  }
  return all;
}

export function timeOf({ columns }: Dataset): NumberColumn | undefined {
  return columns.find((column): column is NumberColumn => column.type === 'time');
}

export function numbersOf({ columns }: Dataset): NumberColumn[] {
  return columns.filter((column): column is NumberColumn => column.type === 'number');
}

/** The same for a series whenever it comes, whatever it is called and however its labels are ordered. */
export function identityOf({ name, labels }: Pick<Column, 'name' | 'labels'>): string {
  let identity = `${name.length}:${name}`;
  for (const key of Object.keys(labels).sort()) {
    identity += `${key.length}:${key}${labels[key]!.length}:${labels[key]}`;
  }
  return `${identity};`;
}
