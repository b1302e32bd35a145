import { type Content, textWidth } from '@mullion/core';
import { divide, type Share, sum } from '../../shares.ts';
import { oneLine } from '../row-text.ts';
import { clamp } from '../scrollbar.ts';
import { cellOf, type PlacedColumn } from './cells.ts';
import { type AnyColumn, cellValue } from './columns.ts';

/** The cells between two columns. The mark of the sort order goes in one of them where it must. */
export const GAP = 2;
const MAX_AUTO_WIDTH = 60;
const MIN_FLEX_WIDTH = 4;
const DRAWN_WIDTH = 10;
/** With the space after it. A bar that would be shorter is left out. */
const SHORTEST_BAR = 4;

interface Measures {
  readonly column: AnyColumn;
  readonly title: Content;
  /** That of its widest cell. It only grows, so that the columns of a live table keep still. */
  widest: number;
  numeric: boolean | undefined;
}

/** Works out the widths of a table's columns from the rows that it has been shown. */
export class ColumnLayout {
  readonly #measures: readonly Measures[];
  #placed: { room: number; columns: readonly PlacedColumn[] } | undefined;

  /** If the layout `before` had the same columns, they are no narrower than they were. */
  constructor(columns: readonly AnyColumn[], before?: ColumnLayout) {
    const known = before ? before.#measures : [];
    const isSame =
      known.length === columns.length &&
      known.every(({ column }, index) => column.key === columns[index]!.key);

    this.#measures = columns.map((column, index) => ({
      column,
      title: oneLine(column.title ?? column.key),
      widest: isSame && !column.draw ? known[index]!.widest : 0,
      numeric: (column.unit ?? column.decimals) == null ? undefined : true,
    }));
  }

  /** Widens the columns to hold these rows. */
  include(rows: readonly unknown[]): void {
    if (rows.length === 0) return;

    this.#placed = undefined;
    for (const measures of this.#measures) {
      const { column } = measures;
      if (column.draw) continue;

      for (const row of rows) {
        measures.numeric ??= isNumeric(cellValue(column, row));
        if (typeof column.width === 'number' && !hasBar(column)) continue;
        measures.widest = Math.max(measures.widest, textWidth(cellOf(column, row).text));
      }
    }
  }

  /** Widens a column to hold a text that is in none of its rows. */
  fit(index: number, text: Content): void {
    const measures = this.#measures[index]!;
    const width = textWidth(text);
    if (width <= measures.widest) return;

    measures.widest = width;
    this.#placed = undefined;
  }

  /** The width that shows every cell whole, less what flexible columns can give up to fit `room`. */
  widthIn(room: number): number {
    const gaps = GAP * Math.max(0, this.#measures.length - 1);
    const least = sum(this.#measures.map((each) => shareOf(each).min));
    const natural = sum(this.#measures.map(naturalWidth));
    return clamp(room, least + gaps, natural + gaps);
  }

  place(room: number): readonly PlacedColumn[] {
    if (this.#placed?.room === room) return this.#placed.columns;

    const widths = divide(room - GAP * (this.#measures.length - 1), this.#measures.map(shareOf));
    let next = 0;
    const columns = this.#measures.map((measures, index): PlacedColumn => {
      const { column, title, numeric, widest } = measures;
      const width = widths[index]!;
      const textAlign = column.textAlign ?? (numeric || hasBar(column) ? 'right' : 'left');
      const barWidth = hasBar(column) && width - widest >= SHORTEST_BAR ? width - widest : 0;
      const placed = { column, title, x: next, width, textAlign, barWidth };
      next += placed.width + GAP;
      return placed;
    });

    this.#placed = { room, columns };
    return columns;
  }
}

function naturalWidth(measures: Measures): number {
  const { column, title, widest } = measures;
  const { width, flex, minWidth, maxWidth } = column;
  const content = column.draw
    ? Math.max(DRAWN_WIDTH, widest)
    : widest + (hasBar(column) ? DRAWN_WIDTH + 1 : 0);
  const min = minWidth ?? (flex ? leastFlexWidth(measures) : 0);
  return typeof width === 'number'
    ? clamp(width, min, maxWidth ?? Infinity)
    : clamp(Math.max(textWidth(title), content), min, maxWidth ?? MAX_AUTO_WIDTH);
}

function hasBar({ colorize, draw }: AnyColumn): boolean {
  return colorize === 'bar' && !draw;
}

/** Text may be cut to fit, but a figure would be lost whole. */
function leastFlexWidth({ title, column, numeric, widest }: Measures): number {
  return clamp(
    Math.max(textWidth(title), numeric ? widest : 0),
    MIN_FLEX_WIDTH,
    column.maxWidth ?? MAX_AUTO_WIDTH,
  );
}

function shareOf(measures: Measures): Share {
  const { flex, minWidth, maxWidth } = measures.column;
  const min = flex ? (minWidth ?? leastFlexWidth(measures)) : naturalWidth(measures);
  return { weight: flex ?? 0, min, max: maxWidth ?? Infinity };
}

function isNumeric(value: unknown): boolean | undefined {
  return value == null ? undefined : typeof value === 'number' || typeof value === 'bigint';
}
