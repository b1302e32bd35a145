import {
  type Column,
  type Dataset,
  type Labels,
  type NumberColumn,
  type Transform,
  timeOf,
} from '../dataset/dataset.ts';
import { quote } from '../read/quote.ts';
import { readTimes } from '../read/times.ts';
import { checkSize, gather, numberIn, type Shown, shownColumns, takeCells } from './columns.ts';
import type { Aggregate } from './group.ts';
import { addNotices, findGroups } from './row-groups.ts';
import { summaryOf } from './summary.ts';
import { createTimeBuckets } from './time-buckets.ts';

/** A figure that is worked out for each bucket of each group. */
export interface Measure {
  readonly name: string;
  readonly labels?: Labels | undefined;
  readonly notice?: string | undefined;
  reduce(rows: readonly number[]): number | null;
}

const TAKES_TEXT = ['count', 'countAll', 'distinct', 'changes', 'allMissing'];
const TIME_TITLE = /^(?:@?time(?:stamp)?|ts|date(?:time)?|day)$|_at$/i;

/** Makes a series of each group of rows, with a point at the start of each bucket of time. */
export function groupOverTime(
  every: number,
  by: readonly string[],
  measuresFor: (columns: readonly Shown[]) => readonly Measure[],
): Transform {
  return (datasets, context) => {
    const shown = shownColumns(datasets);

    return findGroups(datasets, by).flatMap(({ dataset, groups, notice }, at) => {
      const times = findTimes(dataset);
      const buckets = createTimeBuckets(times, every, context);
      const measures = measuresFor(shown[at]!);
      const { starts } = buckets;
      const time: Column = { type: 'time', name: 'time', labels: {}, values: starts };
      checkSize(starts.length, groups.length * measures.length);

      const series = groups.flatMap((group) => {
        const byBucket = gather(group.rows, (row) => buckets.indexOf(times[row] ?? null));

        return measures.map(({ name, labels, reduce }): Dataset => {
          const empty = reduce([]);
          const values = starts.map((_, index) => {
            const rows = byBucket.get(index);
            return rows ? reduce(rows) : empty;
          });

          const title = measures.length > 1 ? `${group.title} ${name}` : group.title;
          const column: NumberColumn = {
            type: 'number',
            name,
            labels: { ...labels, ...group.labels },
            ...(group.title && { title }),
            values,
          };
          return {
            query: dataset.query,
            columns: [time, column],
            step: longestStep(starts, every),
          };
        });
      });

      const untimed = Array.from(times).filter((each) => each === null).length;
      const notices = [
        notice,
        untimed > 0 ? `${untimed} of ${times.length} rows have no time.` : undefined,
        ...measures.map((measure) => measure.notice),
        buckets.notice,
      ];
      return series.map((each, index) => (index === 0 ? addNotices(each, notices) : each));
    });
  };
}

/** `group` with `every`. An empty bucket is 0 for counts and sums, and otherwise has no value. */
export function groupEvery(
  every: number,
  by: readonly string[],
  aggregates: (shown: Shown) => readonly Aggregate[],
): Transform {
  return groupOverTime(every, by, (columns) =>
    columns.flatMap((shown) => aggregates(shown).map((each) => createMeasure(shown, each))),
  );
}

function createMeasure({ column, name: title }: Shown, { name, summary }: Aggregate): Measure {
  const cells = column.type === 'text' && !TAKES_TEXT.includes(summary) ? column.values : [];
  const unread = cells.find((cell) => cell !== null && numberIn(cell) === null);

  return {
    name,
    labels: column.labels,
    notice: unread ? `In ${quote(title)}, ${quote(unread)} is not a number.` : undefined,
    reduce: (rows) => numberIn(summaryOf(takeCells(column, rows), summary)),
  };
}

/** A day of 25 hours is no gap. */
function longestStep(starts: readonly number[], every: number): number {
  return starts.reduce(
    (most, start, at) => Math.max(most, start - (starts[at - 1] ?? start)),
    every,
  );
}

/** A table that was read from text has its times as text, or as seconds since 1970. */
function findTimes(dataset: Dataset): ArrayLike<number | null> {
  const own = timeOf(dataset);
  if (own || dataset.columns.length === 0) return own?.values ?? [];

  for (const { name, values } of dataset.columns) {
    if (!TIME_TITLE.test(name)) continue;

    const cells = Array.from<string | number | null>(values).map((cell) => String(cell ?? ''));
    const times = readTimes(cells, undefined);
    if (times.length === 0 || times.some((time) => time !== null)) return times;
  }
  throw new Error("'every' needs a column of times, and the data has none.");
}
