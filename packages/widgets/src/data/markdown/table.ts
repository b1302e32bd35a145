import { type Span, type Style, textWidth } from '@mullion/core';
import type { Tokens } from 'marked';
import { divide } from '../../shares.ts';
import { inlineSpans } from './inline.ts';
import { BLANK, type Row, rule, wrap } from './rows.ts';

type Cells = readonly Tokens.TableCell[];

const CELL_GAP = '  ';
const MIN_WIDTH = 2;

/** The widest line of each column. */
export function widestCells({ header, rows }: Tokens.Table): number[] {
  const widthOf = (cell: Tokens.TableCell): number => textWidth(inlineSpans(cell.tokens, {}));
  return header.map((title, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column]!)), widthOf(title)),
  );
}

/** Where the columns do not fit, the widest give way. With no room for them all, there are none. */
export function columnWidths(widest: readonly number[], width: number): number[] {
  const room = width - CELL_GAP.length * (widest.length - 1);
  if (room < MIN_WIDTH * widest.length) return [];

  return divide(
    room,
    widest.map((max) => ({ weight: 1, min: MIN_WIDTH, max })),
  );
}

export function tableHead(table: Tokens.Table, widths: readonly number[], style: Style): Row[] {
  if (widths.length === 0) return [];

  const rules = widths.map((width) => [rule(width)]);
  return [
    ...tableRow(table.header, table, widths, { ...style, bold: true }),
    ...sideBySide(rules, table, widths),
  ];
}

export function tableBody(table: Tokens.Table, widths: readonly number[], style: Style): Row[] {
  return table.rows.flatMap((cells) => tableRow(cells, table, widths, style));
}

/** A table that is too wide for columns: each cell on a line of its own, after its title. */
export function tableAsRecords({ header, rows }: Tokens.Table, width: number, style: Style): Row[] {
  return (rows.length > 0 ? rows : [[]]).flatMap((cells, index) => [
    ...(index > 0 ? [BLANK] : []),
    ...header.flatMap((title, column) => {
      const name = inlineSpans(title.tokens, { ...style, bold: true });
      const value = inlineSpans(cells[column]?.tokens ?? [], style);
      return wrap([...name, { text: ': ' }, ...value], width);
    }),
  ]);
}

function tableRow(
  cells: Cells,
  table: Tokens.Table,
  widths: readonly number[],
  style: Style,
): Row[] {
  const wrapped = cells.map((cell, column) =>
    wrap(inlineSpans(cell.tokens, style), widths[column]!),
  );
  return sideBySide(wrapped, table, widths);
}

function sideBySide(
  cells: readonly Row[][],
  { align }: Tokens.Table,
  widths: readonly number[],
): Row[] {
  const height = cells.reduce((most, rows) => Math.max(most, rows.length), 0);

  return Array.from({ length: height }, (_, y) => ({
    margin: [],
    spans: cells.flatMap((rows, column) => [
      { text: column > 0 ? CELL_GAP : '' },
      ...pad(rows[y]?.spans ?? [], widths[column]!, align[column]),
    ]),
  }));
}

function pad(spans: readonly Span[], width: number, align: string | null | undefined): Span[] {
  const spare = Math.max(0, width - textWidth(spans));
  const before = align === 'right' ? spare : align === 'center' ? spare >> 1 : 0;
  return [{ text: ' '.repeat(before) }, ...spans, { text: ' '.repeat(spare - before) }];
}
