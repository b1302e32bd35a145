import {
  type Color,
  type Content,
  fromAnsi,
  plainText,
  type TextAlign,
  type TextStyle,
  textWidth,
  toSpans,
  type View,
} from '@mullion/core';
import { fractionOf } from '../../charts/axes/scale.ts';
import { familyOf, wholeOf } from '../../charts/axes/units.ts';
import { drawBar } from '../../charts/marks/bar.ts';
import { thresholdColor } from '../../charts/marks/colors.ts';
import { type Datum, mappingFor, show } from '../../charts/value-format.ts';
import { quantityOf, shorten } from '../../quantity.ts';
import { hideCutNumbers } from '../cut-numbers.ts';
import { formatted, highlighted, toLine } from '../row-text.ts';
import type { Axis } from '../scrollbar.ts';
import { type AnyColumn, cellValue } from './columns.ts';

/** A value in a table, as it is shown. */
export interface Cell {
  readonly text: Content;
  /** That of a threshold or a mapping. */
  readonly color?: Color | undefined;
}

/** Where a column is, in the coordinates of the table's `draw`. */
export interface PlacedColumn {
  readonly column: AnyColumn;
  readonly title: Content;
  readonly x: number;
  readonly width: number;
  readonly textAlign: TextAlign;
  /** The cells at its left that a bar has, with the space after it. */
  readonly barWidth: number;
}

const PLAIN_NUMBER = /^[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i;
const ESCAPE = /[\x1b\x9b]/;
/** The units that `quantityOf` answers in. */
const BASE_UNITS = ['number', 'percent', 'bytes', 'bytes/s', 'seconds'];

export function cellOf(column: AnyColumn, row: unknown): Cell {
  const value = cellValue(column, row);
  const { format, unit, decimals, thresholds, mappings } = column;
  const own = format && value != null ? formatted(format(value, row)) : undefined;
  if ((unit ?? decimals ?? thresholds ?? mappings) == null)
    return { text: decoded(column, own ?? toLine(value)) };

  const datum = datumOf(column, value);
  const mapping = mappingFor(datum, column);
  const isWritten = typeof datum === 'number' || mapping?.text != null;
  return {
    text: decoded(column, own ?? toLine(isWritten ? show(datum, column).text : value)),
    color: mapping?.color ?? thresholdColor(thresholds ?? [], levelOf(column, value)),
  };
}

/** Text that spells a number is one, where the column says how numbers are written. */
function datumOf({ unit, decimals }: AnyColumn, value: unknown): Datum {
  if (value == null || typeof value === 'number') return value ?? null;

  const text = bareText(value).trim();
  return (unit ?? decimals) != null && PLAIN_NUMBER.test(text) ? Number(text) : text;
}

/** What thresholds and bars judge a value by, or NaN. Text such as `85%` or `1.5G` has one too. */
function levelOf(column: AnyColumn, value: unknown): number {
  const datum = datumOf(column, value);
  if (typeof datum !== 'string') return datum ?? Number.NaN;
  return (BASE_UNITS.includes(familyOf(column.unit)) ? quantityOf(datum) : undefined) ?? Number.NaN;
}

/** Where the bars of a column are full. */
export function maxOf(column: AnyColumn, rows: readonly unknown[]): number {
  const highest = (most: number, row: unknown): number => {
    const value = cellValue(column, row);
    const level = levelOf(column, value);
    const whole = typeof value === 'string' && value.endsWith('%') ? 100 : 0;
    return Number.isFinite(level) ? Math.max(most, level, whole) : most;
  };
  return column.max ?? wholeOf(column.unit) ?? rows.reduce(highest, 0);
}

/** What the editing of a cell starts from: its value whole, and not as its column writes it. */
export function editableText(column: AnyColumn, row: unknown): string {
  const value = cellValue(column, row);
  return typeof value === 'string' ? value : bareText(value);
}

/** Any value as text, with no style or escape codes. */
export function bareText(value: unknown): string {
  const text = typeof value === 'string' ? value : plainText(toLine(value));
  return ESCAPE.test(text) ? plainText(fromAnsi(text)) : text;
}

function decoded({ ansi }: AnyColumn, text: Content): Content {
  if (typeof text !== 'string' || !ESCAPE.test(text)) return text;
  return ansi ? fromAnsi(text) : bareText(text);
}

/** What a cell is drawn in. */
export interface Surroundings {
  /** The columns of the table that are in sight. */
  readonly window: Axis;
  /** That of the row's highlight, if it has one. */
  readonly style: TextStyle | undefined;
  /** Where a column's bars are full. */
  maxOf(column: AnyColumn): number;
}

/** Where a cell's text starts, and what there is room for of it. */
export function placeText(
  { x, width, barWidth, textAlign }: PlacedColumn,
  text: Content,
): { x: number; width: number; cut: Content } {
  const cut = shorten(text, width - barWidth);
  const spare = width - barWidth - textWidth(cut);
  const indent = { left: 0, center: spare >> 1, right: spare }[textAlign];
  return { x: x + barWidth + indent, width: width - barWidth - indent, cut };
}

/** Draws one cell on the view of its row. */
export function drawCell(
  view: View,
  placed: PlacedColumn,
  row: unknown,
  around: Surroundings,
): void {
  const { column, x, width, barWidth } = placed;
  const { style, window } = around;
  const { text, color } = cellOf(column, row);
  const colorize = style?.inverse ? 'none' : (column.colorize ?? 'text');

  if (barWidth > 0) {
    const level = levelOf(column, cellValue(column, row));
    const fraction = fractionOf(level, column.min ?? 0, around.maxOf(column));
    drawBar(view.scope({ x, width: barWidth - 1 }), fraction, { color, look: 'segments' });
  }

  const filled = colorize === 'background' && color !== undefined;
  const tint = { fg: colorize === 'none' ? undefined : color, ...(filled && { inverse: true }) };
  if (filled) view.at(x, 0).size(width, 1).color(color).style({ inverse: true }).fill();

  const { x: left, cut } = placeText(placed, text);
  const line = color === undefined ? cut : toSpans(cut).map((span) => ({ ...tint, ...span }));

  view.at(left, 0).write(style ? highlighted(line, style) : line);
  hideCutNumbers(view, cut, left, window);
}
