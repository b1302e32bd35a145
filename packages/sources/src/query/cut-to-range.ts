// Cuts a query's data to the time in view, so that a figure, its legend and its report agree.
import { type Dataset, lengthOf, timeOf } from '@mullion/data/dataset/dataset.ts';
import { countUpTo } from '@mullion/data/dataset/series.ts';
import type { Layout } from '@mullion/data/read/selection.ts';
import { isDate, readTimes } from '@mullion/data/read/times.ts';
import { cutRows, sliceRows, sortRows } from '@mullion/data/time/cut.ts';
import type { Span } from '@mullion/data/time/range.ts';
import { formatTime } from '@mullion/data/time/zones.ts';

type Times = ArrayLike<number | null>;

const tableTimes = new WeakMap<Dataset, Times | undefined>();

/** The times of a table's rows: its first column, or the one that `time` names. Other dates are facts about a row. */
export function timesOfTable(table: Dataset, { time, dateOrder }: Layout): Times | undefined {
  const column = time == null ? table.columns[0] : table.columns.find(({ name }) => name === time);
  if (!column || column.type === 'time') return column?.values;
  if (tableTimes.has(table)) return tableTimes.get(table);

  const cells = Array.from<unknown, string>(
    column.printed ?? column.values,
    (cell) => `${cell ?? ''}`,
  );
  let times: Times | undefined;
  try {
    if (time || isDate(cells[0] ?? '')) times = readTimes(cells, dateOrder);
  } catch {
    // Dates whose order is in doubt stay text, and their table is not cut.
  }
  tableTimes.set(table, times);
  return times;
}

/** Series that were recorded as they came. Each keeps its last point, and in `lead` the one before the span. */
export function cutSamples(datasets: readonly Dataset[], { from }: Span): Dataset[] {
  return datasets.map((dataset) => {
    const times = timeOf(dataset)?.values ?? [];
    const start = Math.min(countUpTo(times, from - (dataset.step ?? 1)), times.length - 1);
    if (start <= 0) return dataset;

    const lead = sliceRows(dataset, start - 1, times.length);
    return { ...sliceRows(dataset, start, times.length), lead };
  });
}

/** Data with times of its own. If the span hides all of it, the note says when it is from. */
export function cutDated(
  datasets: readonly Dataset[],
  span: Span,
  table: Layout | undefined,
  timeZone: string,
): { datasets: Dataset[]; note?: string } {
  const hidden: Times[] = [];
  // Series often share their times, which are then looked through once.
  let ordered: Times | undefined;

  const kept = datasets.flatMap((dataset) => {
    const own = table ? undefined : timeOf(dataset)?.values;
    const sorted = own && own !== ordered ? sortRows(dataset, own) : dataset;
    if (sorted === dataset) ordered = own;

    const times = table ? timesOfTable(dataset, table) : timeOf(sorted)?.values;
    if (!times?.length) return dataset;

    const cut = cutRows(sorted, times, span);
    if (lengthOf(cut) > 0) return cut;

    hidden.push(times);
    return table ? cut : [];
  });
  if (hidden.length === 0 || kept.some(lengthOf)) return { datasets: kept };

  const all = hidden.flatMap((times) => Array.from(times)).filter((time) => time !== null);
  const [first, last] = [Math.min, Math.max].map((pick) =>
    formatTime(
      all.reduce((a, b) => pick(a, b)),
      timeZone,
    ),
  );
  return {
    datasets: kept,
    note: `Nothing is in this time range. The data is from ${first} to ${last}.`,
  };
}
