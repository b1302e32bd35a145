import type { Transform } from '@mullion/data/dataset/dataset.ts';
import { parseDuration } from '@mullion/data/read/duration.ts';
import { snap } from '@mullion/data/time/intervals.ts';
import { boundOf } from '@mullion/data/transform/buckets.ts';
import { distribute } from '@mullion/data/transform/distribute.ts';
import { rename } from '@mullion/data/transform/rename.ts';
import { unitOf } from '@mullion/data/units/unit.ts';
import { formatValue, type Gradient, type Unit } from '@mullion/widgets';
import { colorOf, schemeOf } from '../fields/colors.ts';
import { decimalsOf } from '../fields/properties.ts';
import { entry, isOff, isOn, type Json, number, record, text } from '../json.ts';
import type { Viewer } from './view.ts';

const USUAL_SLICES = 20;
const USUAL_BUCKETS = 10;

/** A scheme of one hue fades into the terminal's background. The others all run from cold to hot. */
const HUES: Readonly<Record<string, string>> = {
  Blues: 'blue',
  Greens: 'green',
  Greys: 'text',
  Oranges: 'orange',
  Purples: 'purple',
  Reds: 'red',
};

function gradientOf({ mode, fill, scheme = 'Oranges' }: Json): Gradient | undefined {
  const hue = mode === 'opacity' ? (fill ?? 'orange') : entry(HUES, scheme);
  return hue ? colorOf(hue) : schemeOf('BlYlRd', 5);
}

/** The next of 1, 2, 2.5 and 5 times a power of ten. */
function roundUp(size: number): number {
  if (!(size > 0)) return 1;

  const power = 10 ** Math.floor(Math.log10(size));
  return [1, 2, 2.5, 5, 10].find((each) => each * power >= size)! * power;
}

function counting({ xBuckets, yBuckets }: Json): Transform {
  const [across, up] = [record(xBuckets), record(yBuckets)];
  const countOf = ({ mode, value }: Json): number | undefined =>
    (mode === 'count' && number(value)) || undefined;
  const sizeOf = ({ mode, value }: Json): string => (mode === 'count' ? '' : text(value));
  const isLog = record(up.scale).type === 'log';

  return distribute({
    base: isLog ? Math.max(2, number(record(up.scale).log) ?? 2) : undefined,
    slice: (span) =>
      parseDuration(sizeOf(across), 's') || snap(span / (countOf(across) ?? USUAL_SLICES)),
    bucket(span) {
      if (isLog) return 1 / Math.max(1, number(up.value) ?? 1);
      return Math.abs(number(sizeOf(up)) ?? 0) || roundUp(span / (countOf(up) ?? USUAL_BUCKETS));
    },
  });
}

/** Rows whose names are numbers are named in the unit of the axis. */
function naming(unit: Unit, decimals: number | undefined): Transform {
  return rename(
    ({ type }, name) => type === 'number' && Number.isFinite(boundOf(name)),
    (name) => formatValue(boundOf(name), unit, { decimals }),
  );
}

export const heatmap: Viewer = (panel, { formats }, timeZone) => {
  const { calculate, calculation, cellValues, color, legend, yAxis } = record(panel.options);
  const [axis, cells] = [record(yAxis), record(cellValues)];
  const hasBuckets = isOn(calculate) || formats.has('heatmap');
  const unit = unitOf(text(cells.unit), timeZone);

  return {
    type: 'heatmap',
    settings: { unit },
    options: {
      unit,
      decimals: decimalsOf(cells.decimals),
      min: number(record(color).min),
      max: number(record(color).max),
      color: gradientOf(record(color)),
      merge: hasBuckets ? 'sum' : 'peak',
      legend: isOff(record(legend).show) ? 'none' : 'auto',
    },
    finishing: [
      ...(isOn(calculate) ? [counting(record(calculation))] : []),
      ...(text(axis.unit)
        ? [naming(unitOf(text(axis.unit), timeZone), decimalsOf(axis.decimals))]
        : []),
    ],
  };
};
