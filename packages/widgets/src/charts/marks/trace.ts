import type { Color } from '@mullion/core';
import type { Scale } from '../axes/scale.ts';
import type { Bucket, Join } from '../series/downsample.ts';
import type { Dots, Ink } from './dots.ts';

/** How a series is plotted. */
export type LineKind = 'line' | 'area' | 'step' | 'scatter' | 'bars';

export const JOINS: Readonly<Record<LineKind, Join>> = {
  line: 'slope',
  area: 'slope',
  step: 'step',
  scatter: 'none',
  bars: 'none',
};

/** A series, ready to be plotted. */
export interface Trace {
  readonly buckets: readonly Bucket[];
  readonly kind: LineKind;
  readonly color: Color;
  readonly scale: Scale;
  /** Traces with the same one stand on each other, in their order. */
  readonly pile?: string | undefined;
}

/** The row of dots that a place on a scale falls in. */
export function dotRow(dots: Dots, place: number): number {
  return Math.round((1 - place) * (dots.height - 1));
}

/** Whether a trace is a solid shape, with no line along its edge. */
export function isFilled({ kind, pile }: Trace): boolean {
  return kind === 'bars' || (kind === 'area' && pile !== undefined);
}

function baselineOf(dots: Dots, { scale }: Trace): number {
  return dotRow(dots, scale(0) || 0);
}

/** Fills areas and bars. Those that overlap go from the tallest down, so that none is hidden. */
export function plotFills(dots: Dots, traces: readonly Trace[]): void {
  const fills = traces.filter(({ kind }) => kind === 'area' || kind === 'bars');
  const piled = fills.filter(({ pile }) => pile !== undefined).reverse();
  const loose = fills.filter(({ pile }) => pile === undefined);
  const bulks = new Map(fills.map((trace) => [trace, bulkOf(trace)]));
  const tallestFirst = (a: Trace, b: Trace): number => bulks.get(b)! - bulks.get(a)!;

  for (const trace of [...piled.sort(tallestFirst), ...loose.sort(tallestFirst)]) {
    const baseline = baselineOf(dots, trace);
    const { color } = trace;
    const ink: Ink = isFilled(trace) ? { color, solid: true, baseline } : { color, backdrop: true };
    walk(dots, trace, (x, from, to) => {
      dots.column(x, Math.min(from, to, baseline), Math.max(from, to, baseline), ink);
    });
  }
}

function bulkOf({ buckets, scale }: Trace): number {
  const zero = scale(0) || 0;
  let bulk = 0;
  for (const { low, high } of buckets) {
    const above = high > 0 ? (scale(high) || 0) - zero : 0;
    bulk += Math.max(above, low < 0 ? zero - (scale(low) || 0) : 0) / buckets.length;
  }
  return bulk;
}

export function plotLine(dots: Dots, trace: Trace): void {
  const ink: Ink = { color: trace.color, baseline: baselineOf(dots, trace) };
  walk(dots, trace, (x, from, to) => dots.column(x, from, to, ink));
}

type Stroke = (x: number, from: number, to: number) => void;

/** The widest that a bar gets, in dots. */
const WIDEST_BAR = 12;

/** Bars are as wide as the nearest two leave room for, with a gap if they can spare one. */
function barWidth(buckets: readonly Bucket[]): number {
  let pitch = Infinity;
  for (let n = 1; n < buckets.length; n++)
    pitch = Math.min(pitch, buckets[n]!.column - buckets[n - 1]!.column);
  return pitch < 3 ? pitch : Math.min(WIDEST_BAR, Math.floor(pitch * 0.7));
}

/** Breaks a trace into upright strokes. */
function walk(dots: Dots, { buckets, kind, scale }: Trace, stroke: Stroke): void {
  const width = kind === 'bars' ? barWidth(buckets) : 1;
  const row = (value: number): number => dotRow(dots, scale(value));
  const join = kind === 'step' ? step : slope;
  let x0 = -1;
  let y0 = 0;

  for (const bucket of buckets) {
    const { column, low, high, first, last } = bucket;

    if (kind === 'scatter') {
      for (const value of [low, high, first, last]) stroke(column, row(value), row(value));
      continue;
    }

    // On a log scale the lowest value may have no place, and then the stroke runs off the bottom.
    const top = row(high);
    const bottom = low === high && !Number.isNaN(top) ? top : dotRow(dots, scale(low) || 0);

    if (kind === 'bars') {
      const left = column - (width >> 1);
      for (let x = left; x < left + width; x++) stroke(x, top, bottom);
      continue;
    }

    stroke(column, top, bottom);
    if (x0 >= 0 && bucket.joined) join(x0, y0, column, first === high ? top : row(first), stroke);
    x0 = column;
    y0 = last === high ? top : row(last);
  }
}

function step(x0: number, y0: number, x1: number, y1: number, stroke: Stroke): void {
  if (Number.isNaN(y0 + y1)) return;

  for (let x = x0; x < x1; x++) stroke(x, y0, y0);
  stroke(x1, y0, y1);
}

/** Each column takes the rows that the line passes in it, so a steep line is one dot thick. */
function slope(x0: number, y0: number, x1: number, y1: number, stroke: Stroke): void {
  if (Number.isNaN(y0 + y1)) return;

  const rise = (y1 - y0) / (x1 - x0 || 1);
  const direction = Math.sign(rise);
  let reached = y0 - direction;

  for (let x = x0; x <= x1; x++) {
    const reach = Math.abs(rise) > 1 ? 0.5 - 0.5 / Math.abs(rise) : 0;
    const to = x === x1 ? y1 : Math.round(y0 + rise * (x - x0 + reach));
    const from = to === reached ? to : reached + direction;
    // The dots at its two ends are already there.
    if (from !== to || !(x === x1 || (x === x0 && to === y0))) stroke(x, from, to);
    reached = to;
  }
}
