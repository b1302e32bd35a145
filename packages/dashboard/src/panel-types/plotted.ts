// A series as a chart has it: with gaps where it has no points, and where they are not finite.
import { type Column, type Dataset, timeOf } from '@mullion/data/dataset/dataset.ts';
import { checkSize } from '@mullion/data/transform/columns.ts';
import { type Reducer, reduce, unitOfReducer } from '@mullion/data/transform/reducers.ts';
import type { LineSeries } from '@mullion/widgets';
import type { LegendColumn, PanelData } from './panel-type.ts';

export interface Plotted {
  readonly dataset: Dataset;
  readonly column: Column;
}

type TimeInView = Pick<PanelData, 'end' | 'window'>;

/** A series that stopped before the end of its range has no value now. */
export function hasEnded(dataset: Dataset, end: number | undefined): boolean {
  const times = timeOf(dataset)?.values ?? [];
  return (end ?? 0) - (times[times.length - 1] ?? Infinity) >= 2 * (dataset.step ?? Infinity);
}

function startsLate(dataset: Dataset, { end, window }: TimeInView): boolean {
  const start = (end ?? Infinity) - (window ?? 0);
  return (timeOf(dataset)?.values[0] ?? -Infinity) - start > (dataset.step ?? Infinity);
}

export function reducePlotted(
  { dataset, column }: Plotted,
  reducer: Reducer,
  view: TimeInView,
): number | null {
  if (column.type === 'text') return null;
  if (reducer === 'last' && hasEnded(dataset, view.end)) return null;
  if (reducer === 'first' && startsLate(dataset, view)) return null;

  const finite = Array.from(column.values, (value) => (Number.isFinite(value) ? value : null));
  return reduce(finite, reducer);
}

export function legendFiguresOf(
  series: Plotted,
  columns: readonly LegendColumn[] | null | undefined,
  view: TimeInView,
): LineSeries['figures'] {
  if (!columns?.length) return undefined;

  const figures = columns.map(({ title, reducer, unit = unitOfReducer(reducer) }) => {
    const value = reducePlotted(series, reducer, view);
    return [title, unit ? { value, unit, decimals: series.column.settings?.decimals } : value];
  });
  return Object.fromEntries(figures);
}

/** Where a series has a `gapValue`, it has a point at every step of the range. */
export function withGapsFilled({ dataset, column }: Plotted, view: TimeInView): Plotted {
  const [time, gapValue, { step }] = [timeOf(dataset), column.settings?.gapValue, dataset];
  if (gapValue == null || !time?.values.length || column.type === 'text')
    return { dataset, column };

  const points = new Map(
    Array.from(time.values, (at, row) => [at!, column.values[row] ?? gapValue]),
  );
  if (step && view.end !== undefined && view.window !== undefined) {
    checkSize(view.window / step, 2);
    const first = time.values[0]!;
    const start = first - Math.ceil((first - view.end + view.window) / step) * step;
    for (let at = start; at <= view.end - step; at += step)
      if (!points.has(at)) points.set(at, gapValue);
  }

  const times = [...points.keys()].sort((a, b) => a - b);
  const filled = { ...column, values: times.map((at) => points.get(at)!) };
  return {
    dataset: { ...dataset, lead: undefined, columns: [{ ...time, values: times }, filled] },
    column: filled,
  };
}
