import { type Color, textWidth } from '@mullion/core';
import { shorten } from '../../quantity.ts';
import { formatValue } from '../axes/units.ts';
import type { Threshold } from '../marks/colors.ts';
import type { Dots } from '../marks/dots.ts';
import { oneLine } from '../marks/labels.ts';
import { dotRow } from '../marks/trace.ts';
import type { SideAxis } from './axis.ts';

/** Text on a row of the plot. */
interface PlotLabel {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly text: string;
  readonly color: Color;
}

/** The ends of an axis are rounded, and may miss a threshold that they were made from by this share. */
const SLACK = 1e-9;

export function covers(label: PlotLabel, x: number, y: number): boolean {
  return y === label.y && x >= label.x && x < label.x + label.width;
}

/** Where a value is: on an axis, beyond an end that follows the data, or nowhere that matters. */
function placeOf(value: number, axis: SideAxis): 'on' | 'above' | 'below' | undefined {
  const { scale, low, high, min = -Infinity, max = Infinity } = axis;
  if (value <= -Number.MAX_VALUE || Number.isNaN(scale(value))) return undefined;
  if (value < Math.min(min, max) || value > Math.max(min, max)) return undefined;
  if (value > high + Math.abs(high) * SLACK) return 'above';
  return value < low - Math.abs(low) * SLACK ? 'below' : 'on';
}

/** Dashed lines. They go over areas and under lines, labels and all, so that no spike is hidden. */
export function plotThresholds(
  dots: Dots,
  thresholds: readonly Threshold[],
  axis: SideAxis,
): PlotLabel[] {
  const { across, down } = dots.lattice;

  return thresholds
    .filter(({ value }) => placeOf(value, axis) === 'on')
    .map(({ value, color, label }) => {
      const row = dotRow(dots, axis.scale(value));
      const y = Math.floor(row / down);
      const ink = { color: color ?? 'danger', backdrop: true };
      const text = label ? `${shorten(oneLine(label), dots.width / across)} ` : '';
      const width = textWidth(text);

      dots.erase(0, y, width);
      for (let x = width * across; x < dots.width; x++)
        if (x % (2 * across) < across) dots.set(x, row, ink);
      return { x: 0, y, width, text, color: ink.color };
    });
}

/** Names the nearest threshold beyond each end of an axis, as near to that end as the lines leave room. */
export function pointToThresholds(
  dots: Dots,
  thresholds: readonly Threshold[],
  axis: SideAxis,
  others: readonly PlotLabel[],
): PlotLabel[] {
  const columns = dots.width / dots.lattice.across;
  const rows = dots.height / dots.lattice.down;
  const isFree = (x: number, y: number): boolean =>
    (dots.inkAt(x, y)?.backdrop ?? dots.inkAt(x, y) === undefined) &&
    !others.some((label) => covers(label, x, y));

  return (['above', 'below'] as const).flatMap((place): PlotLabel[] => {
    const beyond = thresholds.filter(({ value }) => placeOf(value, axis) === place);
    const nearest = beyond.sort((a, b) => a.value - b.value).at(place === 'above' ? 0 : -1);
    if (!nearest) return [];

    const words = [
      place === 'above' ? '↑' : '↓',
      nearest.label,
      formatValue(nearest.value, axis.unit),
    ];
    const text = oneLine(words.filter(Boolean).join(' '));
    const width = textWidth(text);

    for (let step = 0; step < rows >> 1; step++) {
      const y = place === 'above' ? step : rows - 1 - step;
      for (let x = 0, free = 0; x < columns; x++) {
        free = isFree(x, y) ? free + 1 : 0;
        if (free < width) continue;

        dots.erase(x + 1 - width, y, width);
        return [{ x: x + 1 - width, y, width, text, color: nearest.color ?? 'danger' }];
      }
    }
    return [];
  });
}
