// The rows of a log panel, from datasets or from entries that have not been parsed.
import { type Column, type Dataset, lengthOf, timeOf } from '@mullion/data/dataset/dataset.ts';
import { createLogDataset } from '@mullion/data/logs/dataset.ts';
import type { LogEntry } from '@mullion/data/logs/entry.ts';
import { mergeLogs } from '@mullion/data/logs/merge.ts';
import { LogQuery } from '@mullion/sources/query/log-query.ts';
import type { PanelData, Presentation } from './panel-type.ts';
import { linesOfRows } from './text.ts';

/** One entry of a log that is a dataset. */
export interface LogRow {
  readonly time: number | null;
  /** All its lines. */
  readonly text: string;
  readonly dataset: Dataset;
  readonly index: number;
  /** How many entries it stands for. */
  readonly count: number;
}

/** What is left out of two entries before they are compared. */
const IGNORED = {
  exact: /\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[-+]\d\d:?\d\d)?/g,
  numbers: /\d/g,
  signature: /[\p{L}\d_]/gu,
} as const;

/** The last entries of all the queries, with the label of each, if none of them had to be parsed. */
export function screenEntries(
  { queries }: PanelData,
  count: number,
): { entries: readonly LogEntry[]; textOf(entry: LogEntry): string } | undefined {
  if (!queries.every((query) => query instanceof LogQuery && query.isScreen)) return undefined;

  const logs = queries.map((query) => (query as LogQuery).view?.last(count) ?? []);
  const labels = new Map<LogEntry, string>();
  for (const [index, { spec }] of queries.entries()) {
    const { label } = spec.selection;
    if (label) for (const entry of logs[index]!) labels.set(entry, label);
  }

  const textOf = (entry: LogEntry): string =>
    labels.size > 0 ? labelled(entry.text, labels.get(entry)) : entry.text;
  return { entries: mergeLogs(logs).slice(-count), textOf };
}

/** The last rows of all the datasets, merged by time, in the order in which they are shown. */
export function rowsOf({ datasets, queries, presentation }: PanelData, count: number): LogRow[] {
  const labels = new Map(queries.map(({ spec }) => [spec.id, spec.selection.label]));
  const screens = queries.flatMap((query) =>
    query instanceof LogQuery && query.isScreen ? [datasetOfScreen(query, count)] : [],
  );
  const logs = [...datasets, ...screens]
    .map((dataset) => readRows(dataset, count, labels.get(dataset.query)))
    .filter((rows) => rows.length > 0);

  const merged = logs.length > 1 ? mergeRows(logs).slice(-count) : (logs[0] ?? []);
  const rows = withoutRepeats(merged, presentation.dedup ?? 'none');
  return presentation.newestFirst ? rows.reverse() : rows;
}

export function columnNamed({ columns }: Dataset, key: string): Column | undefined {
  return columns.find(({ name, settings }) => name === key || settings?.name === key);
}

/** For a plain log that shares its panel with datasets. */
function datasetOfScreen({ view, spec }: LogQuery, count: number): Dataset {
  return { ...createLogDataset(view?.last(count) ?? []), query: spec.id };
}

function readRows(dataset: Dataset, count: number, label: string | null | undefined): LogRow[] {
  const times = timeOf(dataset)?.values;
  const lines = columnNamed(dataset, 'line')?.values ?? linesOfRows(dataset);
  const start = Math.max(0, lengthOf(dataset) - count);

  return Array.from({ length: lengthOf(dataset) - start }, (_, at) => {
    const index = start + at;
    const text = labelled(`${lines[index] ?? ''}`.replace(/\r?\n$/, ''), label);
    return { time: times?.[index] ?? null, text, dataset, index, count: 1 };
  });
}

/** Each log keeps its own order. */
function mergeRows(logs: readonly LogRow[][]): LogRow[] {
  const timed = logs.flatMap((rows) => {
    let latest = 0;
    return rows.map((row) => {
      latest = Math.max(latest, row.time ?? 0);
      return { row, time: latest };
    });
  });
  return timed.sort((a, b) => a.time - b.time).map(({ row }) => row);
}

function withoutRepeats(rows: LogRow[], dedup: NonNullable<Presentation['dedup']>): LogRow[] {
  if (dedup === 'none') return rows;

  const kept: LogRow[] = [];
  let lastKey: string | undefined;
  for (const row of rows) {
    const key = row.text.replace(IGNORED[dedup], '');
    const first = key === lastKey ? kept.pop() : undefined;
    kept.push(first ? { ...first, count: first.count + 1 } : row);
    lastKey = key;
  }
  return kept;
}

function labelled(text: string, label: string | null | undefined): string {
  return label ? `${label}: ${text}` : text;
}
