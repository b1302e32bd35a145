// Stretches of a widget's text: found from cells, and turned back into cells or into a string.
import { type Point, type Rect, rect } from '../screen/geometry.ts';
import { clusterEnd } from '../text/graphemes.ts';
import { fittingLength, textWidth } from '../text/measure.ts';
import type { SelectableText, TextRun } from '../widget/selectable.ts';

export interface Place {
  readonly line: number;
  readonly offset: number;
}

export interface Stretch {
  readonly from: Place;
  readonly to: Place;
}

/** The part of a widget that is in sight, and the width that it draws in. */
export interface Sight {
  readonly area: Rect;
  readonly width: number;
}

/** A word goes on over the marks inside a path, an address or a number. */
const WORD = String.raw`[~/]{0,2}[\p{L}\p{N}\p{M}_]+(?:[-./:@]{1,3}[\p{L}\p{N}\p{M}_]+)*`;

function isBefore(a: Place, b: Place): boolean {
  return a.line < b.line || (a.line === b.line && a.offset < b.offset);
}

function within(line: number, start: number, end: number): Stretch {
  return { from: { line, offset: start }, to: { line, offset: end } };
}

export function spanning(a: Stretch, b: Stretch): Stretch {
  return {
    from: isBefore(a.from, b.from) ? a.from : b.from,
    to: isBefore(a.to, b.to) ? b.to : a.to,
  };
}

/** The character in a cell. Where there is none, it is the empty stretch at the nearest text. */
export function stretchAt(
  text: SelectableText,
  sight: Sight,
  { x, y }: Point,
): Stretch | undefined {
  const top = sight.area.y;
  const bottom = top + sight.area.height;

  for (let row = Math.min(y, bottom - 1); row >= top; row--) {
    const runs = text.row(row);
    const run = row === y ? (runs.findLast((each) => each.x <= x) ?? runs[0]) : runs.at(-1);
    if (run) return row === y ? inRun(text, run, x, sight) : within(run.line, run.end, run.end);
  }
  for (let row = Math.max(y, top); row < bottom; row++) {
    const [run] = text.row(row);
    if (run) return within(run.line, run.start, run.start);
  }
  return undefined;
}

function inRun(text: SelectableText, run: TextRun, x: number, sight: Sight): Stretch {
  const { line, start, end } = run;
  if (x < run.x) return within(line, start, start);

  const shown = text.line(line)?.slice(start, end) ?? '';
  const room = roomOf(run, sight);
  const before = fittingLength(shown, Math.min(x - run.x, room));
  if (before === shown.length || x - run.x >= room) return within(line, end, end);

  const isCut = x - run.x === room - 1;
  return within(line, start + before, isCut ? end : start + clusterEnd(shown, before));
}

function roomOf({ x, width }: TextRun, sight: Sight): number {
  return Math.min(width ?? Infinity, sight.width - x);
}

export function wordAround(text: SelectableText, stretch: Stretch): Stretch {
  const { line, offset } = stretch.from;
  if (offset === stretch.to.offset) return stretch;

  for (const { index, 0: word } of text.line(line)?.matchAll(new RegExp(WORD, 'gu')) ?? []) {
    if (index > offset) break;
    if (index + word.length > offset) return within(line, index, index + word.length);
  }
  return stretch;
}

export function lineAround(text: SelectableText, { from }: Stretch): Stretch {
  return within(from.line, 0, text.line(from.line)?.length ?? 0);
}

export function textOf(text: SelectableText, { from, to }: Stretch): string {
  const lines: string[] = [];
  for (let number = from.line; number <= to.line; number++) {
    const start = number === from.line ? from.offset : 0;
    const line = text.line(number)?.slice(start, number === to.line ? to.offset : undefined);
    if (line !== undefined) lines.push(line);
  }
  return lines.join('\n');
}

/** The cells in sight that show a stretch, in the coordinates of `draw`. */
export function cellsOf(text: SelectableText, sight: Sight, { from, to }: Stretch): Rect[] {
  const cells: Rect[] = [];

  for (let y = sight.area.y; y < sight.area.y + sight.area.height; y++) {
    for (const run of text.row(y)) {
      const start = run.line === from.line ? Math.max(run.start, from.offset) : run.start;
      const end = run.line === to.line ? Math.min(run.end, to.offset) : run.end;
      if (run.line < from.line || run.line > to.line || start >= end) continue;

      const line = text.line(run.line) ?? '';
      const [left, right] = [start, end].map((offset) =>
        Math.min(roomOf(run, sight), textWidth(line.slice(run.start, offset))),
      );
      cells.push(rect(run.x + left!, y, right! - left!, 1));
    }
  }
  return cells;
}
