import { type Bounds, rangeOf, withZero } from '../axes/scale.ts';
import type { Unit } from '../axes/units.ts';
import { linearAxis, logAxis, type ValueAxis } from '../axes/value-axis.ts';
import type { Threshold } from '../marks/colors.ts';
import { JOINS } from '../marks/trace.ts';
import { Columns, extentOf, type Period, toBuckets } from '../series/downsample.ts';
import { type Extent, widen } from '../series/points.ts';
import type { Layer } from './layers.ts';

/** What a user has settled about one axis. */
export interface AxisSettings extends Bounds {
  readonly softMin: number | undefined;
  readonly softMax: number | undefined;
  readonly scale: 'linear' | 'log';
  readonly unit: Unit;
  readonly thresholds: readonly Threshold[];
}

/** An axis, and the ends that were fixed for it. */
export interface SideAxis extends ValueAxis, Bounds {
  readonly unit: Unit;
}

/** The gutter depends on the range, so the range is found first, at a coarseness that is enough. */
const SURVEY_COLUMNS = { linear: 1, log: 256 };

/** A threshold widens the axis only if the data keeps this share of it. */
const LEAST_SHARE = 1 / 4;

/** The axis for the layers on one side. There is none if they have no value in view. */
export function axisFor(
  layers: readonly Layer[],
  settings: AxisSettings,
  period: Period,
  rows: number,
): SideAxis | undefined {
  const { scale } = settings;
  const columns = new Columns(period, SURVEY_COLUMNS[scale] + 1);
  const survey = (below: boolean): Extent =>
    extentOf(
      layers
        .filter((layer) => layer.below === below)
        .flatMap(({ points, kind }) => toBuckets(points, columns, JOINS[kind])),
      scale === 'log' ? 0 : -Infinity,
    );

  const [upright, hanging] = [survey(false), survey(true)];
  const data = {
    low: Math.min(upright.low, hanging.low),
    high: Math.max(upright.high, hanging.high),
  };
  if (data.low > data.high) return undefined;

  const mirrors = layers.some(({ below }) => below);
  const shares = layers.every(({ share }) => share);
  const unit = shares ? 'percent' : (layers[0]!.series.unit ?? settings.unit);
  const fixed = shares ? shareBounds(data) : boundsOf(settings, mirrors);
  const stands =
    scale === 'linear' &&
    (mirrors || layers.some(({ kind, pile }) => kind === 'area' || kind === 'bars' || pile));
  const grounded = (extent: Extent): Extent => (stands ? withZero(extent) : extent);

  const wanted = { ...data };
  const range = scale === 'log' ? data : rangeOf(grounded(data), softened(fixed, data, settings));
  // Values that are all 0 have no shape to lose.
  const share = data.low === 0 && data.high === 0 ? 0 : LEAST_SHARE;
  for (const value of nearThresholds(settings, range, fixed, share)) widen(wanted, value);

  const bounds = softened(fixed, wanted, settings);
  if (scale === 'log') return { ...fixed, unit, ...logAxis(wanted, bounds, rows, unit) };

  const axis = linearAxis(grounded(wanted), bounds, rows, unit);
  // Where all that is under the axis has been mirrored there, it is not negative.
  if (!mirrors || upright.low < 0 || hanging.high > 0) return { ...fixed, unit, ...axis };

  const ticks = axis.ticks.map(({ value, label }) => ({ value, label: label.replace('-', '') }));
  return { ...fixed, unit, ...axis, ticks };
}

/** A soft end is fixed for as long as the values stay within it. */
function softened({ min, max }: Bounds, data: Extent, settings: AxisSettings): Bounds {
  const { softMin = Infinity, softMax = -Infinity } = settings;
  const holdsLow = softMin <= data.low && softMin < (max ?? Infinity);
  const holdsHigh = softMax >= data.high && softMax > (min ?? -Infinity);
  return {
    min: min ?? (holdsLow ? softMin : undefined),
    max: max ?? (holdsHigh ? softMax : undefined),
  };
}

/** The thresholds that a range can take in without flattening its data, from the nearest. */
function nearThresholds(
  { thresholds, scale }: AxisSettings,
  range: Extent,
  fixed: Bounds,
  share: number,
): number[] {
  // Halves keep the widest ranges finite. A log axis spans a power of ten at least.
  const placeOf = (value: number): number => (scale === 'log' ? Math.log10(value) : value / 2);
  const reach = { low: placeOf(range.low), high: placeOf(range.high) };
  const longest = Math.max(reach.high - reach.low, Number(scale === 'log')) / share;
  const spanWith = (value: number): number =>
    Math.max(reach.high, placeOf(value)) - Math.min(reach.low, placeOf(value));

  return thresholds
    .map(({ value }) => value)
    .filter((value) => value > (scale === 'log' ? 0 : -Number.MAX_VALUE))
    .sort((a, b) => spanWith(a) - spanWith(b))
    .filter((value) => {
      // One that is beyond a fixed end moves nothing.
      if (value < (fixed.min ?? -Infinity) || value > (fixed.max ?? Infinity)) return true;
      if (spanWith(value) > longest) return false;

      widen(reach, placeOf(value));
      return true;
    });
}

function shareBounds({ low, high }: Extent): Bounds {
  return { min: low < 0 ? -100 : 0, max: high > 0 || low >= 0 ? 100 : 0 };
}

/** A foot of 0 is meant for the values, and would hide what is mirrored under it. */
function boundsOf({ min, max }: Bounds, mirrors: boolean): Bounds {
  return { min: mirrors && min !== undefined && min >= 0 ? undefined : min, max };
}
