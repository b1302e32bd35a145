// Charts in words, for those who hear them.
import { MISSING } from '../axes/units.ts';
import { oneLine } from '../marks/labels.ts';
import { type Datum, show, type ValueFormat } from '../value-format.ts';
import type { Period } from './downsample.ts';
import { countBefore, type Points } from './points.ts';
import { summarize } from './summary.ts';

/** Nobody can take in more by ear. The rest are counted. */
const MAX_SAID = 10;
/** So many points from each end are enough to tell a trend. */
const SAMPLES = 50;
/** The share of its range by which a series must have moved to have a trend. */
const LEAST_MOVE = 0.15;

/** Such as `latest 40%, range 12% to 55%, rising`. */
export function saySeries(
  points: Points,
  period: Period,
  current: number,
  format: ValueFormat,
): string {
  const { latest, min, max } = summarize(points, period, current);
  if (min === null || max === null) return 'no data';

  const now = `latest ${sayValue(latest, format)}`;
  if (min === max)
    return latest === null ? `${now}, was ${show(min, format).text}` : `${now}, steady`;

  const range = `range ${show(min, format).text} to ${show(max, format).text}`;
  return `${now}, ${range}, ${trendOf(points, period, max / 2 - min / 2)}`;
}

export function sayValue(value: Datum | undefined, format: ValueFormat): string {
  return spoken(show(value, format).text);
}

/** A dash would not be heard. */
export function spoken(figure: string): string {
  return figure === MISSING ? 'missing' : figure;
}

/** Says the first of some things, each after its label. */
export function sayEach<T>(
  things: readonly (T & { readonly label?: string | null | undefined })[],
  say: (thing: T) => string,
): string {
  const said = things
    .slice(0, MAX_SAID)
    .map((each) => (each.label ? `${oneLine(each.label)}: ` : '') + say(each));
  if (things.length > MAX_SAID) said.push(`and ${things.length - MAX_SAID} more`);
  return said.join('; ') || 'no data';
}

/** It compares the first third with the last, so that one odd point at an end makes no trend. */
function trendOf(points: Points, { start, end }: Period, halfRange: number): string {
  const first = countBefore(points, start);
  const count = points.countUpTo(end) - first;
  const stride = Math.ceil(count / (3 * SAMPLES));
  const halves: number[] = [];
  for (let index = 0; index < count; index += stride) halves.push(points.value(first + index) / 2);

  const known = halves.filter(Number.isFinite);
  const third = Math.ceil(known.length / 3);
  const mean = (some: number[]): number => some.reduce((sum, each) => sum + each / third, 0);
  const move = (mean(known.slice(-third)) - mean(known.slice(0, third))) / halfRange;

  if (Math.abs(move) >= LEAST_MOVE) return move > 0 ? 'rising' : 'falling';
  return 'no clear trend';
}
