import {
  type Content,
  is,
  type Options,
  type Rule,
  type TextAlign,
  type View,
} from '@mullion/core';
import { formatFields, type ValueFormat } from '../../charts/value-format.ts';

export interface ColumnOptions<Row, Value> extends ValueFormat {
  /** @defaultValue the key */
  title: Content;
  /**
   * `'auto'` is as wide as the title and the widest cell that has been in sight, or near it.
   * @defaultValue `'auto'`
   */
  width: number | 'auto';
  /**
   * A share of the room that the other columns leave, whatever the `width`.
   * @defaultValue `0`
   */
  flex: number;
  /** @defaultValue where the column is flexible, that of its title or its widest number, and at least `4` */
  minWidth: number;
  /** @defaultValue `60` where the width is automatic, and otherwise none */
  maxWidth: number;
  /** @defaultValue `'right'` for a column of numbers, and otherwise `'left'` */
  textAlign: TextAlign;
  /** The text of a cell, plain or styled. A cell whose value is missing is blank. */
  format: (value: NonNullable<Value>, row: Row) => Content;
  /** Draws a cell in place of its text, on a view that is one row high. */
  draw: (view: View, value: NonNullable<Value>, row: Row) => void;
  /**
   * What the colour of a threshold or a mapping goes to. `'bar'` is a gauge beside the figure.
   * @defaultValue `'text'`
   */
  colorize: 'text' | 'background' | 'bar' | 'none';
  /**
   * Where a bar is empty.
   * @defaultValue `0`
   */
  min: number;
  /**
   * Where a bar is full.
   * @defaultValue 100% for a percentage, and otherwise the column's highest value
   */
  max: number;
  /**
   * Shows the colours that a program's escape codes ask for. Otherwise the codes are left out.
   * @defaultValue `false`
   */
  ansi: boolean;
  /** The ascending order of two values. Missing values always go last. */
  compare: (a: NonNullable<Value>, b: NonNullable<Value>) => number;
  /** @defaultValue `true` */
  sortable: boolean;
  /**
   * F2 opens an input over the cell, and the table raises `edit` with what was typed.
   * @defaultValue `false`
   */
  editable: boolean;
}

/** Shows one field of each row. */
export type FieldColumn<Row> = {
  [Key in keyof Row & string]: { key: Key; value?: undefined } & Options<
    ColumnOptions<Row, Row[Key]>
  >;
}[keyof Row & string];

/** Shows what `value` works out from each row. Its key is only a name to sort by. */
export type ComputedColumn<Row> = { key: string; value: (row: Row) => unknown } & Options<
  ColumnOptions<Row, unknown>
>;

/**
 * One column of a table.
 *
 * @example { key: 'cpu', title: 'CPU', unit: 'percent', thresholds: [{ value: 90 }] }
 */
export type Column<Row = Record<string, unknown>> = FieldColumn<Row> | ComputedColumn<Row>;

/** A column as the table's own code sees it, with the types of its rows and values forgotten. */
export type AnyColumn = { key: string; value?: ((row: unknown) => unknown) | undefined } & Options<
  ColumnOptions<unknown, unknown>
>;

const cells = is.integer({ min: 0, max: 10_000 });

export const columnRule: Rule = is.shape(
  {
    key: is.string,
    value: is.callback,
    title: is.content,
    width: is.either(cells, is.oneOf('auto')),
    flex: is.number({ min: 0 }),
    minWidth: cells,
    maxWidth: cells,
    textAlign: is.oneOf('left', 'center', 'right'),
    format: is.callback,
    draw: is.callback,
    colorize: is.oneOf('text', 'background', 'bar', 'none'),
    min: is.number(),
    max: is.number(),
    ansi: is.boolean,
    compare: is.callback,
    sortable: is.boolean,
    editable: is.boolean,
    ...formatFields,
  },
  { required: ['key'] },
);

export function cellValue(column: AnyColumn, row: unknown): unknown {
  if (row == null) return undefined;
  return column.value ? column.value(row) : (row as Record<string, unknown>)[column.key];
}
