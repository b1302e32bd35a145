import type { Period } from './downsample.ts';
import { countBefore, PairedPoints, type Points } from './points.ts';
import { standout } from './seek.ts';

/** A series with more points in view than this lends the pile only those that stand out. */
const MAX_OWN_TIMES = 4096;
/** The most values that are worked out for one pile: its times, by its series. */
const MAX_VALUES = 1_000_000;

/** A series in a pile. `held` keeps each value until the next, where otherwise it slopes to it. */
export interface Member {
  readonly points: Points;
  readonly held: boolean;
}

/**
 * For each series, its values added to those before it, at the times of them all. Positive and
 * negative values are piled apart. With `whole`, they are scaled so that their sizes add up to it.
 */
export function pileUp(members: readonly Member[], period: Period, whole?: number): Points[] {
  const times = sharedTimes(members, period);
  const layers = members.map((member) => valuesAt(times, member));
  const above = new Float64Array(times.length);
  const below = new Float64Array(times.length);

  for (const values of layers) {
    for (let n = 0; n < values.length; n++) {
      const value = values[n]!;
      if (value >= 0) values[n] = above[n]! += value;
      else if (value < 0) values[n] = below[n]! += value;
    }
  }

  for (const values of whole === undefined ? [] : layers) {
    for (let n = 0; n < values.length; n++)
      values[n] = (values[n]! / (above[n]! - below[n]! || 1)) * whole!;
  }
  return layers.map((values, n) => new PairedPoints(times, values, members[n]!.points.maxGap));
}

/** The sum of some series. It is missing only where all of them are. */
export function sumOf(series: readonly Points[], period: Period): Points {
  const members = series.map((points) => ({ points, held: true }));
  const times = sharedTimes(members, period);
  const sums = new Float64Array(times.length).fill(Number.NaN);

  for (const member of members) {
    const values = valuesAt(times, member);
    for (let n = 0; n < values.length; n++)
      if (!Number.isNaN(values[n])) sums[n] = (sums[n] || 0) + values[n]!;
  }
  return new PairedPoints(times, sums, Math.max(...series.map(({ maxGap }) => maxGap)));
}

/** A series upside down. */
export function mirrored(points: Points): Points {
  return {
    length: points.length,
    maxGap: points.maxGap,
    time: (index) => points.time(index),
    value: (index) => -points.value(index),
    valueAt: (time) => -points.valueAt(time),
    countUpTo: (time) => points.countUpTo(time),
    extent(from, to) {
      const { low, high } = points.extent(from, to);
      return { low: -high, high: -low };
    },
  };
}

/** In order, and each once. Series mostly have the same times, which then are not sorted again. */
function sharedTimes(members: readonly Member[], period: Period): Float64Array {
  const lists: number[][] = [];
  for (const { points } of members) {
    const own = ownTimes(points, period);
    const last = lists.at(-1);
    if (own.length !== last?.length || own.some((time, n) => time !== last[n])) lists.push(own);
  }

  const all = new Float64Array(lists.reduce((count, { length }) => count + length, 0));
  let filled = 0;
  for (const list of lists) {
    all.set(list, filled);
    filled += list.length;
  }

  const times = all.sort().filter((time, n) => time !== all[n - 1]);
  const stride = Math.ceil(times.length / Math.max(2 * MAX_OWN_TIMES, MAX_VALUES / members.length));
  return stride > 1 ? times.filter((_, n) => (times.length - 1 - n) % stride === 0) : times;
}

/** Those in view, and the one before, which a line comes in from. */
function ownTimes(points: Points, { start, end }: Period): number[] {
  const from = Math.max(0, countBefore(points, start) - 1);
  const stop = points.countUpTo(end);
  const stride = Math.ceil((stop - from) / MAX_OWN_TIMES);
  const times: number[] = [];

  for (let index = from; index < stop; index += stride) {
    const time = points.time(index);
    const last = points.time(Math.min(stop, index + stride) - 1);
    times.push(stride > 1 && index > from ? (standout([points], time, last) ?? time) : time);
  }
  if (stride > 1) times.push(points.time(stop - 1));
  return times;
}

/** After its last point a series lasts until its next was due, since the others' may be later. */
function valuesAt(times: Float64Array, { points, held }: Member): Float64Array {
  const values = new Float64Array(times.length);
  let index = -1;
  let before = Number.NaN;
  let after = points.time(0);
  let from = Number.NaN;
  let to = Number.NaN;

  for (let n = 0; n < times.length; n++) {
    const time = times[n]!;
    if (after <= time) {
      index = points.time(index + 2) <= time ? points.countUpTo(time) - 1 : index + 1;
      before = points.time(index);
      after = points.time(index + 1);
      from = points.value(index);
      to = points.value(index + 1);
    }

    if (time === before) values[n] = from;
    else if (after - before <= points.maxGap && !Number.isNaN(to))
      values[n] = held ? from : from + ((to - from) * (time - before)) / (after - before);
    else {
      const pace = before - points.time(index - 1) || points.maxGap;
      values[n] = time - before < Math.min(pace, points.maxGap) ? from : Number.NaN;
    }
  }
  return values;
}
