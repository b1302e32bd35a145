import type { Color, View } from '@mullion/core';
import { type Bounds, linearScale, rangeOf, withZero } from '../axes/scale.ts';
import { Columns, extentOf, type Period, toBuckets } from '../series/downsample.ts';
import { ArrayPoints, type Points } from '../series/points.ts';
import { drawBlocks, sliver } from './blocks.ts';
import { blender, type Gradient, type Threshold, thresholdColor } from './colors.ts';
import { Dots, latticeFor } from './dots.ts';
import { plotLine } from './trace.ts';

interface SparkStyle extends Bounds {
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
  const { across } = dots.lattice;
  const blend = blender(style.color, view);
  const places = placesOf(values, style);
  const rowInks = Array.from({ length: view.height }, (_, row) => ({
    color: blend((view.height - row - 0.5) / view.height),
  }));

  // A cell has one colour, so the highest of its values goes last.
  const order: number[] = [];
  for (let x = 0; x < places.length; x++) {
    if (Number.isNaN(places[x])) continue;

    const isLower = x % across > 0 && places[x]! < places[x - 1]!;
    order.splice(order.length - Number(isLower), 0, x);
  }

  for (const x of order) {
    const alarm = thresholdColor(style.thresholds, values[x]!);
    const own = alarm ?? (view.height === 1 ? blend(places[x]!) : undefined);
    const top = dots.height - 1 - Math.round(places[x]! * (dots.height - 1));
    dots.rise(x, top, own === undefined ? rowInks : rowInks.map(() => ({ color: own })));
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
