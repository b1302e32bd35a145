// The series of a panel as its widget is to have them: named, in order, and cut to a number.

import {
  type Column,
  cellOf,
  type Dataset,
  identityOf,
  lengthOf,
  numbersOf,
  type Settings,
  timeOf,
} from '@mullion/data/dataset/dataset.ts';
import { wordOfCode } from '@mullion/data/read/words.ts';
import { indexes } from '@mullion/data/transform/columns.ts';
import { VALUE } from '@mullion/data/transform/names.ts';
import type { Reducer } from '@mullion/data/transform/reducers.ts';
import { summaryOf } from '@mullion/data/transform/summary.ts';
import { DEFAULT_MAX_SERIES, MAX_SERIES } from '@mullion/sources/data-source/query-source.ts';
import type { Query } from '@mullion/sources/query/query.ts';
import type { Datum } from '@mullion/widgets';
import { TimeSeries } from '@mullion/widgets';
import type { PanelData } from './panel-type.ts';
import { hasEnded, type Plotted, reducePlotted, withGapsFilled } from './plotted.ts';

/** One series. */
export interface Trace {
  readonly label: string;
  readonly value: Datum;
  readonly settings: Settings;
  readonly column: Column;
  readonly dataset: Dataset;
}

export interface Traces {
  readonly traces: readonly Trace[];
  /** How many there were before any was cut. */
  readonly total: number;
}

export const NO_SERIES = 'No series';

export function tracesOf(data: PanelData): Traces {
  const { picks, reduce, order, orderBy, top } = data.presentation;
  const found = data.datasets.flatMap((dataset) => {
    const columns = dataset.columns.filter((column) =>
      picks ? picks(column, column.settings!.name!) : column.type === 'number',
    );
    return columns.map((column) =>
      traceOf(withGapsFilled({ dataset, column }, data), reduce, data.end),
    );
  });

  const all = numbered(found);
  const rank = (trace: Trace): Datum =>
    orderBy ? reducePlotted(trace, orderBy, data) : trace.value;
  const ordered = (order ?? top) == null ? all : byValue(all, rank, order ?? 'descending');
  const traces = top == null ? withinLimits(ordered, data.queries) : ordered.slice(0, top);
  return { traces, total: all.length };
}

/** Those that are drawn, and what the panel says of the rest. */
export function drawnOf(
  { traces, total }: Traces,
  most: number,
): { drawn: Trace[]; note?: string } {
  const wanted = traces.filter(({ settings }) => !settings.hidden);
  const drawn = wanted.slice(0, most);
  const whole = total - (traces.length - wanted.length);
  return drawn.length < whole ? { drawn, note: `${drawn.length} of ${whole} series` } : { drawn };
}

export function numberOf({ value }: Trace): number {
  return typeof value === 'number' ? value : Number.NaN;
}

export function identityOfTrace({ dataset, column }: Trace): string {
  return dataset.query + identityOf(column);
}

/** Its points, if it has times. With `joinsGaps`, those that are missing are passed over. */
export function historyOf(
  { dataset, column }: Trace,
  joinsGaps?: boolean | null,
): TimeSeries | undefined {
  const times = timeOf(dataset.lead ?? dataset)?.values;
  if (!times || column.type === 'text') return undefined;

  const { values } = dataset.lead ? numbersOf(dataset.lead)[0]! : column;
  const options = { maxGap: dataset.step && !joinsGaps ? 1.5 * dataset.step : undefined };
  if (times instanceof Float64Array && !joinsGaps) return TimeSeries.from(times, values, options);

  const rows = indexes(times.length)
    .filter(
      (row) =>
        Number.isFinite(times[row]) && (!joinsGaps || !Number.isNaN(values[row] ?? Number.NaN)),
    )
    .sort((a, b) => times[a]! - times[b]!);
  const pick = (all: ArrayLike<number | null>) => rows.map((row) => all[row] as number);
  return TimeSeries.from(pick(times), pick(values), options);
}

/** A lone number as it is, and several by their labels. */
export function reportFigures(_widget: unknown, data: PanelData): unknown {
  const { traces } = tracesOf(data);
  if (data.isLone && traces.length === 1) return toJson(traces[0]!.value);
  return Object.fromEntries(traces.map(({ label, value }) => [label, toJson(value)]));
}

/** A status word is itself. What JSON has no number for is spelt as Prometheus spells it. */
export function toJson<Value>(value: Value): Value | string {
  if (typeof value !== 'number' || Number.isFinite(value)) return wordOfCode(value) ?? value;
  return Number.isNaN(value) ? 'NaN' : `${value > 0 ? '+' : '-'}Inf`;
}

/** Values that are no numbers go last, either way. */
export function byValue<Item>(
  items: readonly Item[],
  rank: (item: Item) => Datum,
  order: 'ascending' | 'descending',
): Item[] {
  const sign = order === 'ascending' ? 1 : -1;
  const ranked = items.map((item) => ({ item, value: rank(item) }));
  const isNumber = ({ value }: { value: Datum }) =>
    typeof value === 'number' && !Number.isNaN(value);

  return ranked
    .filter(isNumber)
    .sort((a, b) => sign * ((a.value as number) - (b.value as number) || 0))
    .concat(ranked.filter((each) => !isNumber(each)))
    .map(({ item }) => item);
}

function traceOf(
  { dataset, column }: Plotted,
  reducer: Reducer | null | undefined,
  end: number | undefined,
): Trace {
  const settings = column.settings!;
  const label = column.title === '' && settings.name === VALUE ? '' : settings.name!;
  if (reducer) return { label, value: summaryOf(column, reducer), settings, column, dataset };

  const value = hasEnded(dataset, end) ? null : cellOf(column, lengthOf(dataset) - 1);
  return { label, value, settings, column, dataset };
}

/** No two have the same label. */
function numbered(traces: readonly Trace[]): Trace[] {
  const counts = new Map<string, number>();

  return traces.map((trace) => {
    let { label } = trace;
    while (counts.has(label)) {
      counts.set(trace.label, counts.get(trace.label)! + 1);
      label = `${trace.label} #${counts.get(trace.label)}`.trim();
    }
    counts.set(label, 1);
    return label === trace.label ? trace : { ...trace, label };
  });
}

/** A sampled source shows only so many. The series that are there now go before those that have gone. */
function withinLimits(traces: readonly Trace[], queries: readonly Query[]): readonly Trace[] {
  const left = new Set<Trace>();

  for (const { spec } of queries) {
    const isStepwise = spec.request?.dataSource.isStepwise?.(spec.request.text);
    const most = spec.maxSeries ?? (isStepwise ? DEFAULT_MAX_SERIES : MAX_SERIES);
    const own = traces.filter(({ dataset }) => dataset.query === spec.id);
    if (spec.verbatim || own.length <= most) continue;

    // A line tells of only some series, so there the newest names are the ones to keep.
    const likeliest =
      (spec.source?.kind ?? 'polled') === 'polled'
        ? own
        : own.reverse().sort((a, b) => lastTime(b) - lastTime(a));
    for (const trace of presentFirst(likeliest).slice(most)) left.add(trace);
  }
  return left.size > 0 ? traces.filter((trace) => !left.has(trace)) : traces;
}

function presentFirst(traces: readonly Trace[]): Trace[] {
  const hasGone = ({ value }: Trace): number => Number(value === null || Number.isNaN(value));
  return traces.toSorted((a, b) => hasGone(a) - hasGone(b));
}

function lastTime({ dataset }: Trace): number {
  return timeOf(dataset)?.values[lengthOf(dataset) - 1] ?? 0;
}
