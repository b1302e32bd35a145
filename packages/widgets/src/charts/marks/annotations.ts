import { type Color, is, type Rect, type Rule, type View, wrapText } from '@mullion/core';
import { shorten } from '../../quantity.ts';
import type { Period } from '../series/downsample.ts';
import { timeRule } from '../series/time-series.ts';
import { more, oneLine, widest } from './labels.ts';

/**
 * An event, or with an `end` a stretch of time, that is marked on a chart.
 *
 * @example { time: Date.parse('2026-03-03T12:00Z'), text: 'deployed 1.4' }
 */
export interface Annotation {
  /** In milliseconds since 1970, or an index where the values are arrays. */
  time: number;
  end?: number | null | undefined;
  /** Shown while the crosshair is on it. */
  text?: string | null | undefined;
  /** @defaultValue `'info'` */
  color?: Color | null | undefined;
}

export const annotationsRule: Rule = is.array(
  is.shape(
    { time: timeRule, end: timeRule, text: is.string, color: is.color },
    { required: ['time'] },
  ),
);

/** An annotation that is in view, and the columns of the plot that it covers. */
export interface Marked {
  readonly first: number;
  readonly last: number;
  readonly isRegion: boolean;
  readonly text: string;
  readonly color: Color;
}

/** Regions come first, the widest of them first of all, so that none hides another. */
export function placeAnnotations(
  annotations: readonly Annotation[],
  period: Period,
  cellOf: (time: number) => number,
): Marked[] {
  const marks = annotations.flatMap(({ time, end, text, color }): Marked[] => {
    const from = Math.max(period.start, Math.min(time, end ?? time));
    const to = Math.min(period.end, Math.max(time, end ?? time));
    if (from > to) return [];

    const isRegion = (end ?? time) !== time;
    const [first, last] = [cellOf(from), cellOf(to)];
    return [{ first, last, isRegion, text: oneLine(text), color: color ?? 'info' }];
  });

  const size = ({ first, last, isRegion }: Marked): number => last - first + Number(isRegion);
  return marks.sort((a, b) => size(b) - size(a));
}

/** A dashed line down a plot for each event, and for each end of a region. */
export function drawAnnotationLines(plot: View, marks: readonly Marked[]): void {
  for (const { first, last, color } of marks) {
    for (const x of new Set([first, last]))
      plot.at(x, 0).size(1, plot.height).color(color).style({ dim: true }).fill('┊');
  }
}

/** Marks them on a row under a plot, or on its last row, where a region shows only by its ends. */
export function drawAnnotationMarks(
  view: View,
  plot: Rect,
  marks: readonly Marked[],
  hasOwnRow: boolean,
): void {
  const row = view.scope({ ...plot, y: plot.y + plot.height - Number(!hasOwnRow), height: 1 });
  const bg = hasOwnRow ? undefined : 'background';

  for (const { first, last, isRegion, color } of marks) {
    const mark = (x: number) => row.at(x, 0).color(color, bg);
    if (!isRegion) mark(first).write('▲');
    else if (hasOwnRow) mark(first).write(ruleOf(view).repeat(last - first + 1));
    else {
      mark(first).write('[');
      mark(last).write(']');
    }
  }
}

function ruleOf({ display }: View): string {
  return { unicode: '━', basic: '═', ascii: '=' }[display.charset];
}

/**
 * Writes the text of some annotations: on row `y` beside the columns that are `taken`, if it fits
 * there, and otherwise on the rows above it, or under it if there are more of those.
 */
export function drawAnnotationText(
  view: View,
  y: number,
  taken: readonly [number, number],
  marks: readonly Marked[],
): void {
  const told = marks.filter(({ text }) => text).reverse();
  if (told.length === 0) return;

  const width = widest([told[0]!.text]) + 1;
  const left = [taken[1] + 1, taken[0] - width].find((x) => x >= 0 && x + width <= view.width);
  if (told.length === 1 && left !== undefined) {
    view.at(left, y).color(told[0]!.color, 'surface').write(told[0]!.text);
    return;
  }

  const under = view.height - y - 1;
  const room = Math.max(1, y >> 1, under);
  const lines: { text: string; color: Color }[] = [];
  for (const [index, { text, color }] of told.entries()) {
    const others = told.length - index - 1;
    const rows = room - lines.length - Number(others > 0 && room > 1);
    if (rows < 1) {
      if (lines.length < room) lines.push({ text: more(others + 1, view.width), color: 'muted' });
      break;
    }

    const wrapped = wrapText(text, view.width);
    const rest = shorten(wrapped.splice(rows - 1).join(' '), view.width);
    lines.push(...[...wrapped, rest].filter(Boolean).map((line) => ({ text: line, color })));
  }

  const boxWidth = widest(lines.map(({ text }) => text));
  const x = Math.max(0, Math.min(view.width - boxWidth, taken[0]));
  const top = lines.length <= under ? y + 1 : y - lines.length;
  const box = view.scope({ x, y: top, width: boxWidth, height: lines.length });
  box.color(null, 'surface').fill(' ');
  for (const [row, { text, color }] of lines.entries()) box.at(0, row).color(color).write(text);
}
