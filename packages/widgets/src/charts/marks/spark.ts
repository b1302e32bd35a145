import type { Color, View } from '@mullion/core';
import { type Bounds, linearScale, rangeOf, withZero } from '../axes/scale.ts';
import { Columns, extentOf, type Period, toBuckets } from '../series/downsample.ts';
import { ArrayPoints, type Points } from '../series/points.ts';
import { drawBlocks, sliver } from './blocks.ts';
import { blender, type Gradient, type Threshold, thresholdColor } from './colors.ts';
import { Dots, latticeFor } from './dots.ts';
import { plotLine } from './trace.ts';

export interface SparkStyle extends Bounds {
  readonly color: Gradient;
  readonly thresholds: readonly Threshold[];
}

/** From low to high, for a single row where there are no eighths. */
const SHADES = { basic: '_░▒▓█', ascii: '_.-=+*#' };

/** Each value's place from 0 to 1, over a range that takes in zero. */
function placesOf(values: readonly number[], bounds: Bounds): number[] {
  const data = new ArrayPoints(values).extent(0, values.length);
  return values.map(linearScale(rangeOf(withZero(data), bounds)));
}

/** A bar for each cell. The lowest still shows, so that only what is missing is blank. */
export function drawSparkBars(view: View, values: readonly number[], style: SparkStyle): void {
  const { height, display } = view;
  const blend = blender(style.color, view);

  for (const [x, place] of placesOf(values, style).entries()) {
    if (Number.isNaN(place)) continue;

    const color = thresholdColor(style.thresholds, values[x]!) ?? blend(place);
    if (height === 1 && display.charset !== 'unicode') {
      const shades = SHADES[display.charset];
      view
        .at(x, 0)
        .color(color)
        .write(shades[Math.round(place * (shades.length - 1))]!);
      continue;
    }

    const least = sliver('up', display);
    drawBlocks(view.scope({ x, width: 1 }), 'up', [
      { end: least + place * (height - least), color },
    ]);
  }
}

/** A column of dots for each value. Rows take their colours from the gradient, as a flame does. */
export function drawSparkArea(view: View, values: readonly number[], style: SparkStyle): void {
  const dots = new Dots(view, latticeFor('braille', view.display));
  const { across, down } = dots.lattice;
  const blend = blender(style.color, view);
  const places = placesOf(values, style);
  const rowInks = Array.from({ length: view.height }, (_, row) => ({
    color: blend((row + 0.5) / view.height),
  }));

  // A cell has one colour, so the highest of its values goes last.
  const order = [...places.keys()]
    .filter((x) => !Number.isNaN(places[x]))
    .sort((a, b) => Math.floor(a / across) - Math.floor(b / across) || places[a]! - places[b]!);

  for (const x of order) {
    const alarm = thresholdColor(style.thresholds, values[x]!);
    const own = alarm ?? (view.height === 1 ? blend(places[x]!) : undefined);
    const ink = own === undefined ? undefined : { color: own };

    for (let y = Math.round(places[x]! * (dots.height - 1)); y >= 0; y--) {
      dots.set(x, dots.height - 1 - y, ink ?? rowInks[Math.floor(y / down)]!);
    }
  }
  dots.draw(view);
}

/** A line over the values' own range. Returns whether there was one to draw. */
export function drawSparkLine(
  view: View,
  points: Points,
  period: Period,
  bounds: Bounds,
  color: Color,
): boolean {
  const dots = new Dots(view, latticeFor('braille', view.display));
  const buckets = toBuckets(points, new Columns(period, dots.width), 'slope');
  const scale = linearScale(rangeOf(extentOf(buckets), bounds));

  plotLine(dots, { buckets, kind: 'line', color, scale });
  dots.draw(view);
  return buckets.length > 0;
}
