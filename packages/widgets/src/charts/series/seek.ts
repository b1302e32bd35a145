import type { Period } from './downsample.ts';
import { countBefore, type Points } from './points.ts';

/** The time of the next point of any series after `time`, or with -1 before it, within a period. */
export function neighbour(
  series: readonly Points[],
  period: Period,
  time: number,
  direction: 1 | -1,
): number | undefined {
  const times = series
    .flatMap((points) => {
      const index = direction > 0 ? points.countUpTo(time) : countBefore(points, time) - 1;
      return index >= 0 && index < points.length ? [points.time(index)] : [];
    })
    .filter((each) => each >= period.start && each <= period.end);

  return times.sort((a, b) => (a - b) * direction)[0];
}

/**
 * Of the points after `from` and up to `to`, the time of the one that stands out most. A cell may
 * hold thousands, and the spike is the one that the reader is pointing at.
 */
export function standout(series: readonly Points[], from: number, to: number): number | undefined {
  let time: number | undefined;
  let furthest = -1;

  for (const points of series) {
    const first = points.countUpTo(from);
    const stop = points.countUpTo(to);
    const { low, high } = points.extent(first, stop);
    const usual = points.value(first - 1) / 2 + points.value(stop) / 2 || 0;

    for (const value of low <= high ? [high, low] : []) {
      if (Math.abs(value - usual) <= furthest) continue;
      furthest = Math.abs(value - usual);
      time = points.time(indexOfExtreme(points, first, stop, value));
    }
  }
  return time;
}

function indexOfExtreme(points: Points, first: number, stop: number, value: number): number {
  let from = first;
  let to = stop;

  while (to - from > 1) {
    const middle = (from + to) >>> 1;
    const { low, high } = points.extent(from, middle);
    if (low === value || high === value) to = middle;
    else from = middle;
  }
  return from;
}
