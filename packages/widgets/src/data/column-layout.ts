import { type Content, type TextAlign, textWidth } from '@mullion/core';
import { type AnyColumn, cellText, cellValue } from './columns.ts';
import { oneLine } from './row-text.ts';
import { clamp } from './scrollbar.ts';
import { divide, type Share, sum } from './shares.ts';

/** Where a column is, in the coordinates of the table's `draw`. */
export interface PlacedColumn {
  readonly column: AnyColumn;
  readonly title: Content;
  readonly x: number;
  readonly width: number;
  readonly textAlign: TextAlign;
}

/** The cells between two columns. The mark of the sort order goes in one of them where it must. */
export const GAP = 2;
const MAX_AUTO_WIDTH = 60;
const MIN_FLEX_WIDTH = 4;
const DRAWN_WIDTH = 10;

interface Measures {
  readonly column: AnyColumn;
  readonly title: Content;
  /** It only grows, so that the columns of a live table keep still. */
  widest: number;
  numeric: boolean | undefined;
}

/** Works out the widths of a table's columns from the rows that it has been shown. */
export class ColumnLayout {
  readonly #measures: readonly Measures[];
  #placed: { room: number; columns: readonly PlacedColumn[] } | undefined;

  constructor(columns: readonly AnyColumn[]) {
    this.#measures = columns.map((column) => {
      const title = oneLine(column.title ?? column.key);
      const widest = Math.max(textWidth(title), column.draw ? DRAWN_WIDTH : 0);
      return { column, title, widest, numeric: undefined };
    });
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
        if (typeof column.width === 'number') continue;
        measures.widest = Math.max(measures.widest, textWidth(cellText(column, row)));
      }
    }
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
    const columns = this.#measures.map(({ column, title, numeric }, index): PlacedColumn => {
      const textAlign = column.textAlign ?? (numeric ? 'right' : 'left');
      const placed = { column, title, x: next, width: widths[index]!, textAlign };
      next += placed.width + GAP;
      return placed;
    });

    this.#placed = { room, columns };
    return columns;
  }
}

function naturalWidth(measures: Measures): number {
  const { width, flex, minWidth, maxWidth } = measures.column;
  const min = minWidth ?? (flex ? leastFlexWidth(measures) : 0);
  return typeof width === 'number'
    ? clamp(width, min, maxWidth ?? Infinity)
    : clamp(measures.widest, min, maxWidth ?? MAX_AUTO_WIDTH);
}

function leastFlexWidth({ title, column }: Measures): number {
  return clamp(textWidth(title), MIN_FLEX_WIDTH, column.maxWidth ?? MAX_AUTO_WIDTH);
}

function shareOf(measures: Measures): Share {
  const { flex, minWidth, maxWidth } = measures.column;
  const min = flex ? (minWidth ?? leastFlexWidth(measures)) : naturalWidth(measures);
  return { weight: flex ?? 0, min, max: maxWidth ?? Infinity };
}

function isNumeric(value: unknown): boolean | undefined {
  return value == null ? undefined : typeof value === 'number' || typeof value === 'bigint';
}
