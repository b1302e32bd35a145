// The filled stacks of a `LineChart`, as bands for each column of cells.
import type { Scale } from '../axes/scale.ts';
import type { Timeline } from '../cursor-chart.ts';
import type { Band } from '../marks/stack.ts';
import { countBefore, follows } from '../series/points.ts';
import { standout } from '../series/seek.ts';
import type { Layer } from './layers.ts';

/** Layers that stand on each other. Their points have the same times, and are already added up. */
export interface Stack {
  readonly layers: readonly Layer[];
  readonly scale: Scale;
}

/** One stack in one column: where it starts, in cells from the bottom, and its bands from there. */
interface Slice {
  readonly foot: number;
  readonly bands: readonly Band[];
}

/** The widest that a bar gets, in cells. */
const WIDEST_BAR = 6;

export function isSolid({ kind }: Layer): boolean {
  return kind === 'area' || kind === 'bars';
}

/** Where stacks overlap the shorter is in front. `least` is the height of one that adds up to 0. */
export function bandsOf(stacks: readonly Stack[], timeline: Timeline, least: number): Band[][] {
  const { width, height } = timeline.plot;
  const sizes = stacks.map((stack) => sizesOf(stack, timeline));
  const heightOf = ({ foot, bands }: Slice): number => bands.at(-1)!.end - foot;

  return Array.from({ length: width }, (_, x) =>
    stacks
      .flatMap((stack, n) => sliceOf(stack, sizes[n]![x] ?? [], height, least) ?? [])
      .sort((a, b) => heightOf(b) - heightOf(a))
      .reduce(overlay, []),
  );
}

/** Each layer's own value in each column. A column shows one moment, so that its shares are real. */
function sizesOf(stack: Stack, timeline: Timeline): (number[] | undefined)[] {
  const { layers } = stack;
  const { plot, period } = timeline;
  const { points } = layers[0]!;
  const isBars = layers.every(({ kind }) => kind !== 'area');
  const own: (number[] | undefined)[] = [];
  const all: (number[] | undefined)[] = [];
  let from = countBefore(points, period.start);

  for (let x = 0; x < plot.width; x++) {
    const end = timeline.endOf(x);
    const to = points.countUpTo(end);
    if (to > from) own[x] = all[x] = sizesAt(layers, tallestIn(stack, from, to, plot.height));
    else if (from < points.length && from > 0)
      all[x] = sizesBetween(layers, from, (timeline.endOf(x - 1) + end) / 2, isBars);
    from = Math.max(from, to);
  }
  return isBars ? (asBars(own, plot.width) ?? all) : all;
}

function sizesAt(layers: readonly Layer[], index: number): number[] {
  let above = 0;
  let below = 0;

  return layers.map(({ points }) => {
    const sum = points.value(index);
    const size = sum === 0 ? 0 : sum - (sum > 0 ? above : below);
    if (sum > 0) above = sum;
    if (sum < 0) below = sum;
    return size;
  });
}

/** At a time before the point at `index`, and after the one before it. A bar does not slope. */
function sizesBetween(
  layers: readonly Layer[],
  index: number,
  time: number,
  isBars: boolean,
): number[] {
  const { points } = layers[0]!;
  const start = points.time(index - 1);
  const exact = Math.max(0, Math.min(1, (time - start) / (points.time(index) - start)));
  const share = isBars ? Math.round(exact) : exact;
  const after = sizesAt(layers, index);

  return sizesAt(layers, index - 1).map((before, n) =>
    follows(layers[n]!.points, index) ? before * (1 - share) + after[n]! * share : Number.NaN,
  );
}

/** The point at which a stack is tallest. If its height is level, that at which a layer stands out. */
function tallestIn({ layers, scale }: Stack, from: number, to: number, rows: number): number {
  if (to - from === 1) return from;

  const zero = scale(0) || 0;
  let peak = from;
  let tallest = -1;
  let shortest = Infinity;

  for (let index = from; index < to; index++) {
    let high = -Infinity;
    let low = Infinity;
    for (const { points } of layers) {
      const sum = points.value(index);
      if (sum > high) high = sum;
      if (sum < low) low = sum;
    }
    if (low > high) continue;

    const height = Math.max(zero, scale(high) || 0) - Math.min(zero, scale(low) || 0);
    shortest = Math.min(shortest, height);
    if (height <= tallest) continue;

    tallest = height;
    peak = index;
  }
  if ((tallest - shortest) * rows * 16 > 1) return peak;

  const all = layers.map(({ points }) => points);
  const before = from > 0 ? all[0]!.time(from - 1) : -Infinity;
  const time = standout(all, before, all[0]!.time(to - 1));
  return time === undefined ? peak : all[0]!.countUpTo(time) - 1;
}

/** Bars are as wide as the nearest two leave room for. There are none if they would have no gaps. */
function asBars<T>(own: readonly (T | undefined)[], width: number): T[] | undefined {
  const places = [...own.keys()].filter((x) => own[x]);
  const pitch = Math.min(...places.slice(1).map((x, n) => x - places[n]!));
  if (pitch < 2) return undefined;

  const thickness = Math.min(WIDEST_BAR, Math.floor(pitch * 0.7));
  const bars = new Array<T>(width);
  for (const x of places) {
    const left = x - (thickness >> 1);
    bars.fill(own[x]!, Math.max(0, left), left + thickness);
  }
  return bars;
}

function sliceOf(
  { layers, scale }: Stack,
  sizes: readonly number[],
  rows: number,
  least: number,
): Slice | undefined {
  const heightOf = (sum: number): number => (scale(sum) || 0) * rows;
  const [hanging, standing]: [Band[], Band[]] = [[], []];
  let above = 0;
  let below = 0;
  let largest: Layer | undefined;
  let most = -1;

  for (let n = 0; n < sizes.length; n++) {
    const size = sizes[n]!;
    const color = isSolid(layers[n]!) ? layers[n]!.color : undefined;
    if (size > 0) {
      above += size;
      standing.push({ end: heightOf(above), color });
    } else if (size < 0) {
      hanging.push({ end: heightOf(below), color });
      below += size;
    }
    if (color !== undefined && Math.abs(size) > most) {
      most = Math.abs(size);
      largest = layers[n];
    }
  }
  if (!largest) return undefined;

  const foot = heightOf(below);
  if (heightOf(above) - foot >= least) return { foot, bands: hanging.reverse().concat(standing) };

  // Only what is missing is blank.
  const { below: hangs, color } = largest;
  const start = Math.max(0, Math.min(rows - least, hangs ? foot - least : foot));
  return { foot: start, bands: [{ end: start + least, color }] };
}

function overlay(behind: readonly Band[], { foot, bands }: Slice): Band[] {
  const top = bands.at(-1)!.end;
  const cut = { end: foot, color: behind.find(({ end }) => end >= foot)?.color };
  const under = behind.filter(({ end }) => end < foot);
  const over = behind.filter(({ end }) => end > top);
  return under.concat(cut, bands, over);
}
