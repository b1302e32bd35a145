import { type Bounds, withZero } from '../axes/scale.ts';
import type { Unit } from '../axes/units.ts';
import { linearAxis, logAxis, type ValueAxis } from '../axes/value-axis.ts';
import type { Threshold } from '../marks/colors.ts';
import { JOINS } from '../marks/trace.ts';
import { Columns, extentOf, type Period, toBuckets } from '../series/downsample.ts';
import { type Extent, widen } from '../series/points.ts';
import type { Layer } from './layers.ts';

/** What a user has settled about one axis. */
export interface AxisSettings extends Bounds {
  readonly scale: 'linear' | 'log';
  readonly unit: Unit;
  readonly thresholds: readonly Threshold[];
}

/** An axis, and the ends that were fixed for it. */
export interface SideAxis extends ValueAxis, Bounds {}

/** The gutter depends on the range, so the range is found first, at a coarseness that is enough. */
const SURVEY_COLUMNS = { linear: 1, log: 256 };

/** The axis for the layers on one side. There is none if they have no value in view. */
export function axisFor(
  layers: readonly Layer[],
  settings: AxisSettings,
  period: Period,
  rows: number,
): SideAxis | undefined {
  const { scale, thresholds } = settings;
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
  const bounds = shares ? shareBounds(data) : boundsOf(settings, mirrors);

  for (const { value } of thresholds)
    if (value > (scale === 'log' ? 0 : -Number.MAX_VALUE)) widen(data, value);
  if (scale === 'log') return { ...bounds, ...logAxis(data, bounds, rows, unit) };

  const stands = layers.some(({ kind, pile }) => kind === 'area' || kind === 'bars' || pile);
  const axis = linearAxis(stands || mirrors ? withZero(data) : data, bounds, rows, unit);
  // Where all that is under the axis has been mirrored there, it is not negative.
  if (!mirrors || upright.low < 0 || hanging.high > 0) return { ...bounds, ...axis };

  const ticks = axis.ticks.map(({ value, label }) => ({ value, label: label.replace('-', '') }));
  return { ...bounds, ...axis, ticks };
}

function shareBounds({ low, high }: Extent): Bounds {
  return { min: low < 0 ? -100 : 0, max: high > 0 || low >= 0 ? 100 : 0 };
}

/** A foot of 0 is meant for the values, and would hide what is mirrored under it. */
function boundsOf({ min, max }: Bounds, mirrors: boolean): Bounds {
  return { min: mirrors && min !== undefined && min >= 0 ? undefined : min, max };
}
