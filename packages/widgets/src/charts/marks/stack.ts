// Columns of stacked colours, drawn with blocks that fill a part of a cell.
import type { Color, View } from '@mullion/core';
import { rampFor } from './blocks.ts';

/** A part of a column, which starts where the one under it ends. */
export interface Band {
  /** In cells from the bottom. */
  readonly end: number;
  /** Without one it is empty. */
  readonly color: Color | undefined;
}

/** How many parts a cell has, and in those parts, a column's height and where its value is 0. */
interface Column {
  readonly parts: number;
  readonly top: number;
  readonly zero: number;
}

/** What it costs to lose a band, beside the fourth power of each band's error in parts of a cell. */
const LOST_BAND = 4;
const FEW_BANDS = 16;

/**
 * Draws a list of bands in each column of a view. Each gets as near to its size as two colours in a
 * cell allow. An end that is at `zero`, in cells from the bottom, stays there. Cells that are `taken`
 * are left alone.
 */
export function drawStacks(
  view: View,
  columns: readonly (readonly Band[])[],
  zero = 0,
  taken?: (x: number, y: number) => boolean,
): void {
  const { height, display } = view;
  const ramp = rampFor('up', display);
  const parts = ramp.length - 1;
  const column = { parts, top: height * parts, zero: Math.round(zero * parts) };
  const fitted = columns.map((bands) => fitToCells(bands, column));
  const places = new Int32Array(columns.length);

  for (let row = 0; row < height; row++) {
    const y = height - 1 - row;
    const foot = row * parts;
    let run = '';
    let under: Color | undefined;
    let over: Color | undefined;

    const flush = (end: number): void => {
      const pen = view.at(end - run.length, y);
      if (under !== undefined) pen.color(under, over).write(run);
      else if (display.charset === 'basic') pen.color(over).write('▀'.repeat(run.length));
      // There are no eighths that hang from the top, but the others can be inverted.
      else pen.color(over).style({ inverse: true }).write(run);
      run = '';
    };

    for (let x = 0; x < fitted.length; x++) {
      const bands = fitted[x]!;
      while (places[x]! < bands.length && bands[places[x]!]!.end <= foot) places[x]!++;

      const band = taken?.(x, y) ? undefined : bands[places[x]!];
      const filled = band ? Math.min(parts, band.end - foot) : parts;
      const lower = band?.color;
      const upper = filled < parts ? bands[places[x]! + 1]?.color : undefined;
      if (run && (lower !== under || upper !== over)) flush(x);

      under = lower;
      over = upper;
      if (lower !== undefined || upper !== undefined) run += ramp[filled];
    }
    if (run) flush(fitted.length);
  }
}

/** The bands with their ends in whole parts of a cell, and at most one end inside any cell. */
function fitToCells(all: readonly Band[], column: Column): Band[] {
  const { parts, zero } = column;
  // With many more bands than cells, none can have its size, and halves of cells are as good.
  const cells = all.length > FEW_BANDS ? all.at(-1)!.end - all[0]!.end : 0;
  const isDense = cells > 2 && all.length > 1.5 * cells && zero % (parts >> 1) === 0;
  const grain = isDense ? parts >> 1 : 1;
  const bands = withoutSlivers(all, parts, grain);
  const rounded = bands.map(({ end }) => Math.round(end / grain) * grain);
  const crowded = rounded.map((end, n) => n > 0 && shareCell(rounded[n - 1]!, end, parts));
  const ends = crowded.includes(true) ? bestEnds(bands, crowded, column) : rounded;

  const fitted: Band[] = [];
  for (const [n, end] of ends.entries())
    if (end > (ends[n - 1] ?? 0)) fitted.push({ end, color: bands[n]!.color });
  return fitted;
}

/** In parts of a cell. Bands that are thinner than the `grain` join the next, and the thickest names it. */
function withoutSlivers(all: readonly Band[], parts: number, grain: number): Band[] {
  const bands: Band[] = [];
  let reached = 0;
  let start = 0;
  let thickest = 0;
  let color: Color | undefined;

  for (const band of all) {
    const end = band.end * parts;
    if (end - start > thickest) {
      thickest = end - start;
      color = band.color;
    }
    start = end;
    if (Math.round(end / grain) <= reached) continue;

    bands.push({ end, color });
    reached = Math.round(end / grain);
    thickest = 0;
  }
  return bands;
}

function shareCell(lower: number, upper: number, parts: number): boolean {
  const part = lower % parts;
  return part > 0 && upper > lower && upper - lower < parts - part;
}

/**
 * Tries the ends in a crowded cell, and those next to them, up to half a cell from their places. It
 * keeps the cheapest way to reach each try.
 */
function bestEnds(
  bands: readonly Band[],
  crowded: readonly boolean[],
  { parts, top, zero }: Column,
): number[] {
  const tries = parts + 1;
  const firstTry = bands.map(({ end }) => Math.round(end) - (parts >> 1));
  const costs = new Array<number>(bands.length * tries).fill(Infinity);
  const cameFrom = new Array<number>(costs.length).fill(0);

  for (let n = 0; n < bands.length; n++) {
    const exact = bands[n]!.end;
    const size = exact - (n > 0 ? bands[n - 1]!.end : 0);
    const isNear = crowded[n - 1] || crowded[n] || crowded[n + 1] || crowded[n + 2];
    const isFree = isNear && Math.round(exact) !== zero;

    for (let now = 0; now < tries; now++) {
      const end = firstTry[n]! + now;
      if (end > top || (!isFree && end !== Math.round(exact))) continue;

      const moved = (end - exact) * (end - exact);
      // The last end is the total, which is read off the axis.
      const own = n === bands.length - 1 ? 2 * moved * moved : moved / 16;

      for (let before = 0; before < (n > 0 ? tries : 1); before++) {
        const start = n > 0 ? firstTry[n - 1]! + before : 0;
        if (start > end) break;

        const sofar = n > 0 ? costs[(n - 1) * tries + before]! : 0;
        if (sofar === Infinity || shareCell(start, end, parts)) continue;

        const error = (end - start - size) * (end - start - size);
        const cost = sofar + own + error * error + (end === start ? LOST_BAND : 0);
        if (cost >= costs[n * tries + now]!) continue;

        costs[n * tries + now] = cost;
        cameFrom[n * tries + now] = before;
      }
    }
  }

  const last = costs.slice(-tries);
  const ends = new Array<number>(bands.length);
  for (let n = bands.length - 1, best = last.indexOf(Math.min(...last)); n >= 0; n--) {
    ends[n] = firstTry[n]! + best;
    best = cameFrom[n * tries + best]!;
  }
  return ends;
}
