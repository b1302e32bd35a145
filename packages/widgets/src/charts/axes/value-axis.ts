import { recall } from '../../recall.ts';
import { oneLine } from '../marks/labels.ts';
import type { Extent } from '../series/points.ts';
import { type Bounds, finite, linearScale, logScale, rangeOf, type Scale } from './scale.ts';
import { multiples, roundSteps, tidy } from './steps.ts';
import { formatValue, MAX_DIGITS, type Unit, USUAL_DIGITS } from './units.ts';

export interface Tick {
  readonly value: number;
  readonly label: string;
}

export interface ValueAxis extends Extent {
  readonly scale: Scale;
  readonly ticks: readonly Tick[];
}

interface Ruling extends Extent {
  readonly values: readonly number[];
}

/** The rows from one label to the next that read best. */
const BEST_SPACING = 3;
/** The share of the rows that may be left empty for the sake of round ticks. */
const MAX_WASTE = 0.8;
/** In rows: what rounding errors may come to, and far less than can be seen. */
const SLACK = 1e-4;
/** A label at this many digits is exact, and shows no error of arithmetic. */
const EXACT_DIGITS = 13;
/** How many digits more than it takes to tell labels apart are spent on making them exact. */
const SPARE_DIGITS = 6;

/** A live chart asks for the same axis in frame after frame, and choosing ticks is a sixth of its work. */
const knownAxes = new Map<string, ValueAxis>();
const MAX_KNOWN_AXES = 256;

/** An upright axis over some rows, with round ticks. Ends that are not fixed move out to suit them. */
export function linearAxis(data: Extent, bounds: Bounds, rows: number, unit: Unit): ValueAxis {
  const range = rangeOf(data, bounds);

  function make(): ValueAxis {
    const ruling = rule(range, bounds, rows, (least) => roundSteps(least, range, unit));
    const { low, high } = ruling;
    return { low, high, scale: linearScale(ruling), ticks: labelled(ruling.values, unit) };
  }
  if (typeof unit !== 'string') return make();

  const key = [range.low, range.high, bounds.min, bounds.max, rows, unit].join();
  return recall(knownAxes, MAX_KNOWN_AXES, key, make);
}

/** The same for positive data, with ticks at powers of ten. */
export function logAxis(data: Extent, { min, max }: Bounds, rows: number, unit: Unit): ValueAxis {
  const exponent = (bound?: number): number | undefined =>
    bound !== undefined && bound > 0 ? Math.log10(bound) : undefined;
  const power = (value: number): number => Math.max(Number.MIN_VALUE, finite(tidy(10 ** value)));

  const bounds = { min: exponent(min), max: exponent(max) };
  const low = Math.floor(Math.log10(data.low));
  const high = Math.max(low + 1, Math.ceil(Math.log10(data.high)));
  const ruling = rule(rangeOf({ low, high }, bounds), bounds, rows, (least) =>
    [1, 2, 3, 5, 10, 20, 50, 100, 200].filter((step) => step >= least),
  );

  const range = { low: power(ruling.low), high: power(ruling.high) };
  return {
    ...range,
    scale: logScale(range),
    ticks: labelled([...new Set(ruling.values.map(power))], unit),
  };
}

/** Tries each step, and keeps the one that wastes least room and spaces its labels best. */
function rule(
  range: Extent,
  bounds: Bounds,
  rows: number,
  steps: (least: number) => number[],
): Ruling {
  const gaps = Math.max(1, rows - 1);
  const span = range.high / 2 - range.low / 2;
  let best: Ruling = { ...range, values: [range.low, range.high] };
  let lowestCost = Infinity;

  for (const step of steps((span / gaps) * 2)) {
    const { low, high } = stretch(range, bounds, step, gaps);
    const spacing = (gaps * step) / (high - low);
    if (!(spacing >= 1 - SLACK && spacing < Infinity)) continue;

    const values = multiples(step, low, high);
    if (values.length < 2) continue;

    const waste = 1 - span / (high / 2 - low / 2);
    // Rounding the ends of a range that is nearly too narrow for a double can move them a long way.
    if (waste < -SLACK || waste > MAX_WASTE) continue;

    const uneven = values.length > 2 && Math.abs(spacing - Math.round(spacing)) > SLACK;
    const bareEnds = Number(values[0] !== low) + Number(values.at(-1) !== high);
    const cost =
      4 * waste +
      Math.abs(Math.log(spacing / BEST_SPACING)) +
      (uneven ? 1.5 / spacing : 0) +
      (spacing < 1.5 ? 0.5 : 0) +
      (values.length === 2 && gaps > 3 ? 0.9 : 0) +
      bareEnds * (bounds.max === undefined ? 0.15 : 1);

    if (cost < lowestCost) {
      lowestCost = cost;
      best = { low, high, values };
    }
  }
  return best;
}

/** Starts a range on a tick, and ends it so that ticks are a whole number of rows apart. */
function stretch(range: Extent, { min, max }: Bounds, step: number, gaps: number): Extent {
  const low = min === undefined ? tidy(Math.floor(tidy(range.low / step)) * step) : range.low;
  if (max !== undefined) return { low, high: range.high };

  const spacing = Math.floor((gaps * step) / (range.high - low) + SLACK);
  return { low, high: tidy(low + (gaps * step) / spacing) };
}

function labelsOf(values: readonly number[], unit: Unit, digits: number): string[] {
  return values.map((value) =>
    oneLine(formatValue(value, unit, { digits: Math.min(MAX_DIGITS, digits) })),
  );
}

/** 1 and 1.00 are the same figure. */
function trimmed(labels: readonly string[]): string[] {
  return labels.map((label) => label.replace(/(\.\d*[1-9])0+(?!\d)|\.0+(?!\d)/, '$1'));
}

/** The fewest digits, from three, at which values all differ. */
function digitsFor(values: readonly number[], unit: Unit): number {
  const distinct = (digits: number): number =>
    new Set(trimmed(labelsOf(values, unit, digits))).size;

  let digits = USUAL_DIGITS;
  while (digits < MAX_DIGITS && distinct(digits) < values.length) digits++;
  return digits;
}

/** Ticks such as 100.25 differ at four digits, but are not 100.3. They get the digits that they need. */
function labelled(values: readonly number[], unit: Unit): Tick[] {
  const least = digitsFor(values, unit);
  const exact = trimmed(labelsOf(values, unit, Math.max(least, EXACT_DIGITS)));
  const rounded = trimmed(labelsOf(values, unit, least + SPARE_DIGITS));
  const isExact = typeof unit !== 'function' && `${rounded}` === `${exact}`;
  const labels = withZeroAlike(isExact ? exact : labelsOf(values, unit, least));

  return labels.map((label, index) => ({ value: values[index]!, label }));
}

/** No time at all is written in the unit of the tick next to it: 0 µs beside 250 µs. */
function withZeroAlike(labels: readonly string[]): string[] {
  return labels.map((label, index) => {
    const next = labels[index + 1] ?? labels[index - 1];
    const unit = /^0 m?s$/.test(label) && next?.match(/ [nµm]?s$/);
    return unit ? `0${unit}` : label;
  });
}

/** The two ends of a range, written so that they differ. */
export function endLabels({ low, high }: Extent, unit: Unit): string[] {
  return labelsOf([low, high], unit, digitsFor([low, high], unit));
}

/** The edges of buckets, written so that they differ. Those at either end may be infinite. */
export function edgeLabels(edges: readonly number[], unit: Unit): string[] {
  const ticks = labelled([...new Set(edges.filter(Number.isFinite))], unit);
  const labels = new Map(ticks.map(({ value, label }) => [value, label]));
  return edges.map((edge) => labels.get(edge) ?? (edge > 0 ? '+Inf' : '-Inf'));
}
