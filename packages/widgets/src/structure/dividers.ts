import type { Rect, Widget } from '@mullion/core';
import { clamp } from '../data/scrollbar.ts';
import { toCells } from './tracks.ts';

/** The cells between two panes that can be dragged, on the screen. */
export interface Divider {
  readonly before: Widget;
  readonly after: Widget;
  readonly area: Rect;
  /** Between panes that both have a border there is no line, and the borders are what is dragged. */
  readonly isLine: boolean;
}

/** The names that go with the direction of a split. */
interface Axis {
  readonly at: 'x' | 'y';
  readonly length: 'width' | 'height';
  readonly min: 'minWidth' | 'minHeight';
  readonly max: 'maxWidth' | 'maxHeight';
  readonly keys: readonly [back: string, forth: string];
}

const ROW: Axis = {
  at: 'x',
  length: 'width',
  min: 'minWidth',
  max: 'maxWidth',
  keys: ['alt+left', 'alt+right'],
};

const COLUMN: Axis = {
  at: 'y',
  length: 'height',
  min: 'minHeight',
  max: 'maxHeight',
  keys: ['alt+up', 'alt+down'],
};

/** The least that dragging leaves of a pane with no minimum of its own: a border and one cell. */
const MIN_PANE = 3;

export function axisOf(split: Widget): Axis {
  return split.flexDirection.startsWith('row') ? ROW : COLUMN;
}

export function hasLines(split: Widget): boolean {
  return split.children.some((pane) => pane.visible && pane.border === 'none');
}

/** The dividers as the panes were last laid out, from the left or the top. */
export function dividersOf(split: Widget): Divider[] {
  const { at, length } = axisOf(split);
  const isLine = hasLines(split);
  const panes = split.children.filter((pane) => pane.visible);
  if (split.flexDirection.endsWith('reverse')) panes.reverse();

  return panes.slice(1).map((after, index) => {
    const area = { ...split.contentBounds, [at]: after.bounds[at] - Number(isLine), [length]: 1 };
    return { before: panes[index]!, after, area, isLine };
  });
}

/** As much of a move as the limits of the two panes allow. `cells` has the size of each child. */
export function allowedMove(
  split: Widget,
  { before, after }: Divider,
  distance: number,
  cells: readonly number[],
): number {
  const { length, min, max } = axisOf(split);
  const room = split.contentBounds[length];
  const size = (pane: Widget): number => cells[split.children.indexOf(pane)]!;

  function slack(shrinking: Widget, growing: Widget): number {
    const spare = size(shrinking) - toCells(shrinking[min] ?? MIN_PANE, room);
    return clamp(spare, 0, toCells(growing[max] ?? Infinity, room) - size(growing));
  }

  return clamp(distance, -slack(before, after), slack(after, before));
}
