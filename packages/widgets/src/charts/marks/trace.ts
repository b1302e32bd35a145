import type { Color } from '@mullion/core';
import type { Scale } from '../axes/scale.ts';
import type { Bucket, Join } from '../series/downsample.ts';
import type { Dots, Ink } from './dots.ts';

/** How a series is plotted. */
export type LineKind = 'line' | 'area' | 'step' | 'scatter';

export const JOINS: Readonly<Record<LineKind, Join>> = {
  line: 'slope',
  area: 'slope',
  step: 'step',
  scatter: 'none',
};

/** A series, ready to be plotted. */
export interface Trace {
  readonly buckets: readonly Bucket[];
  readonly kind: LineKind;
  readonly color: Color;
}

/** The row of dots that a place on a scale falls in. */
export function dotRow(dots: Dots, place: number): number {
  return Math.round((1 - place) * (dots.height - 1));
}

/** Fills under the traces that are areas, from the tallest down, so that none is hidden. */
export function plotAreas(dots: Dots, traces: readonly Trace[], scale: Scale): void {
  const bulk = ({ buckets }: Trace): number =>
    buckets.reduce((sum, { high }) => sum + (scale(high) || 0) / buckets.length, 0);
  const areas = traces.filter(({ kind }) => kind === 'area').sort((a, b) => bulk(b) - bulk(a));
  const baseline = dotRow(dots, scale(0) || 0);

  for (const trace of areas) {
    const ink = { color: trace.color, backdrop: true };
    walk(dots, trace, scale, (x, from, to) => {
      dots.column(x, Math.min(from, to, baseline), Math.max(from, to, baseline), ink);
    });
  }
}

export function plotLine(dots: Dots, trace: Trace, scale: Scale): void {
  const ink: Ink = { color: trace.color };
  walk(dots, trace, scale, (x, from, to) => dots.column(x, from, to, ink));
}

type Stroke = (x: number, from: number, to: number) => void;

/** Breaks a trace into upright strokes. */
function walk(dots: Dots, { buckets, kind }: Trace, scale: Scale, stroke: Stroke): void {
  const row = (value: number): number => dotRow(dots, scale(value));
  let before: Bucket | undefined;

  for (const bucket of buckets) {
    const { column, low, high, first, last } = bucket;

    if (kind === 'scatter') {
      for (const value of [low, high, first, last]) stroke(column, row(value), row(value));
      continue;
    }

    // On a log scale the lowest value may have no place, and then the stroke runs off the bottom.
    stroke(column, row(high), dotRow(dots, scale(low) || 0));

    if (before && bucket.joined) {
      const join = kind === 'step' ? step : slope;
      join(before.column, row(before.last), column, row(first), stroke);
    }
    before = bucket;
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
    stroke(x, to === reached ? to : reached + direction, to);
    reached = to;
  }
}
