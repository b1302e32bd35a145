import type { View } from '@mullion/core';
import { type Axis, clamp } from '../scrollbar.ts';
import type { PlacedColumn } from './cells.ts';
import { GAP } from './column-layout.ts';

/** Frozen columns leave the others at least this many cells, or half of the table. */
const MIN_SCROLLING_WIDTH = 12;

type DrawColumn = (view: View, placed: PlacedColumn, window: Axis, index: number) => void;

/** Where the columns are while a table is scrolled sideways: the frozen ones stay, and the rest pass under. */
export class ColumnWindow {
  /** The columns, with the frozen ones moved to where they are drawn. */
  readonly columns: readonly PlacedColumn[];

  readonly #placed: readonly PlacedColumn[];
  readonly #whole: Axis;
  readonly #frozen: number;
  /** The cells that the frozen columns take, with the gap after them. */
  readonly #frozenWidth: number;
  /** What is in sight of the columns that scroll. */
  readonly #scrolling: Axis;

  constructor(placed: readonly PlacedColumn[], frozen: number, window: Axis) {
    const { offset, size } = window;
    const room = size - Math.min(MIN_SCROLLING_WIDTH, size >> 1);
    let count = Math.min(frozen, placed.length - 1);
    while (count > 0 && placed[count]!.x > room) count--;

    this.#placed = placed;
    this.#whole = window;
    this.#frozen = count;
    this.#frozenWidth = placed[count]?.x ?? 0;
    this.#scrolling = {
      ...window,
      offset: offset + this.#frozenWidth,
      size: size - this.#frozenWidth,
    };
    this.columns =
      count > 0
        ? placed.map((each, index) => (index < count ? { ...each, x: each.x + offset } : each))
        : placed;
  }

  /** Draws each column that is in sight, on a view that keeps it out of the frozen ones. */
  draw(view: View, drawColumn: DrawColumn): void {
    const edge = this.#scrolling.offset;
    const isSplit = this.#frozen > 0 && this.#whole.offset > 0;
    const rest = isSplit ? view.scope({ x: edge }).scope({ x: -edge, width: view.width }) : view;
    if (isSplit) view.at(edge - 1, 0).write({ text: '│', fg: 'border' });

    const { x: left, width } = view.clip;
    for (let index = 0; index < this.columns.length; index++) {
      const placed = this.columns[index]!;
      if (placed.x + placed.width + GAP <= left || placed.x - GAP >= left + width) continue;

      if (index < this.#frozen) drawColumn(view, placed, this.#whole, index);
      else drawColumn(rest, placed, this.#scrolling, index);
    }
  }

  /** The cells of a column that are in sight. */
  partInSight(index: number): { x: number; width: number } {
    const { x, width } = this.columns[index]!;
    const { offset, size } = this.#windowOf(index);
    const left = clamp(x, offset, offset + size);
    return { x: left, width: clamp(x + width, left, offset + size) - left };
  }

  /** The index of the column at a cell, or -1. Each has half of the gaps beside it. */
  indexAt(cell: number): number {
    const isFrozen = this.#frozen > 0 && cell < this.#scrolling.offset - GAP / 2;
    return this.columns.findIndex(
      ({ x, width }, index) =>
        index < this.#frozen === isFrozen && cell >= x - GAP / 2 && cell < x + width + GAP / 2,
    );
  }

  /** The nearest `scrollX` that shows a column, or the start of one that is too wide. */
  offsetShowing(index: number): number {
    const { offset, size } = this.#whole;
    const placed = this.#placed[index];
    if (!placed || index < this.#frozen) return offset;

    return Math.min(placed.x - this.#frozenWidth, Math.max(offset, placed.x + placed.width - size));
  }

  #windowOf(index: number): Axis {
    return index < this.#frozen ? this.#whole : this.#scrolling;
  }
}
