// Sorts rows into stretches of time of one length, which begin at round times on a zone's clocks.
import type { TransformContext } from '../dataset/dataset.ts';
import { countUpTo } from '../dataset/series.ts';
import { formatInterval } from '../time/intervals.ts';
import { offsetAt, timeAtWall } from '../time/zones.ts';

const HOUR = 3_600_000;
const WEEK = 168 * HOUR;
/** 1970 began on a Thursday. */
const FIRST_MONDAY = 96 * HOUR;
const MAX_BUCKETS = 200_000;

interface TimeBuckets {
  readonly starts: readonly number[];
  /** The bucket of a time, or -1 if it is out of the range. */
  indexOf(time: number | null): number;
  /** It names the buckets that have only a part of their time. */
  readonly notice: string | undefined;
}

/** The buckets cover the range, up to the present. With no range, they cover the times. */
export function createTimeBuckets(
  times: ArrayLike<number | null>,
  every: number,
  context: TransformContext | undefined,
): TimeBuckets {
  const { from = -Infinity, now = Infinity, timeZone = 'local', extent } = context ?? {};
  const hasRange = Number.isFinite(from);
  const to = hasRange ? context!.to : Infinity;
  const isInRange = (time: number | null): time is number =>
    time !== null && time >= from && time <= to;

  const known = Array.from(times).filter(isInRange);
  const first =
    extent?.from ?? (hasRange ? from : known.reduce((a, b) => Math.min(a, b), Infinity));
  const rangeEnd = hasRange ? Math.min(to - 1, now) : (extent?.to ?? -Infinity);
  const last = known.reduce((a, b) => Math.max(a, b), rangeEnd);
  if (last < first) return { starts: [], indexOf: () => -1, notice: undefined };

  const length = formatInterval(every);
  if ((last - first) / every > MAX_BUCKETS) {
    throw new Error(
      `'every: ${length}' makes over ${MAX_BUCKETS.toLocaleString('en')} buckets. Make it longer, or the range shorter.`,
    );
  }

  const edges = listEdges(first, last, every, timeZone);
  const starts = edges.slice(0, -1);
  const notices = [
    hasRange && from > edges[0]! && `The first ${length} began before the range.`,
    edges.at(-1)! > Math.min(to + 1, now) && `The last ${length} is not finished.`,
  ];
  return {
    starts,
    indexOf: (time) => (isInRange(time) ? countUpTo(starts, time) - 1 : -1),
    notice: notices.filter(Boolean).join(' ') || undefined,
  };
}

/** From the start of the bucket of `first` to the end of the bucket of `last`. */
function listEdges(first: number, last: number, every: number, zone: string): number[] {
  const offset = offsetAt(first, zone);
  const origin = every % WEEK === 0 ? FIRST_MONDAY : 0;
  const firstWall = Math.floor((first + offset - origin) / every) * every + origin;

  // When the clocks change, a day has 23 or 25 hours, but an hour is still an hour.
  const timeAt = (wall: number): number => (every > HOUR ? timeAtWall(wall, zone) : wall - offset);

  const edges = [Math.min(first, timeAt(firstWall))];
  for (let wall = firstWall + every; edges.at(-1)! <= last; wall += every) {
    const edge = timeAt(wall);
    if (edge > edges.at(-1)!) edges.push(edge);
  }
  return edges;
}
