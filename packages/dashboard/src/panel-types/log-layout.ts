// How the entries of a log panel are written and coloured.
import { type Color, type Content, plainText, textWidth, toSpans, wrapText } from '@mullion/core';
import type { Column } from '@mullion/data/dataset/dataset.ts';
import { LogEntry } from '@mullion/data/logs/entry.ts';
import { normalizeLevel } from '@mullion/data/logs/levels.ts';
import { withoutEscapes } from '@mullion/data/read/plain-lines.ts';
import { formatTime } from '@mullion/data/time/zones.ts';
import { displayValue } from '@mullion/widgets';
import { columnNamed, type LogRow } from './log-rows.ts';
import type { PanelData, TableColumn } from './panel-type.ts';

/** A longer cell pushes the rest of its own row to the right, and no other. */
const WIDEST_COLUMN = 40;
const GAP = '  ';

const LEVEL_COLORS = new Map<unknown, Color>([
  ['trace', 'muted'],
  ['debug', 'muted'],
  ['warn', 'warning'],
  ['error', 'danger'],
  ['fatal', 'danger'],
]);

/** A row as it is written. */
export interface LaidRow {
  row: LogRow;
  text: string;
  /** The length of its time, count and labels, which are quieter than the rest. */
  lead: number;
}

export function layRows(rows: readonly LogRow[], { presentation, timeZone }: PanelData): LaidRow[] {
  const { showTime, showLabels } = presentation;
  const columns = presentation.columns ?? [];
  const cells = rows.map((row) => columns.map((column) => cellText(row, column, timeZone)));
  const widths = columns.map(
    ({ width }, at) =>
      width ?? cells.reduce((most, own) => Math.max(most, cappedWidth(own[at]!)), 0),
  );

  return rows.map((row, at) => {
    const lead = [
      showTime && row.time !== null && timeText(row.time, timeZone),
      row.count > 1 && `${row.count}×`,
      showLabels && labelsText(row),
    ].flatMap((part) => (part ? part + GAP : []));

    const body = columns.length > 0 ? joinCells(row, columns, cells[at]!, widths) : row.text;
    return { row, text: lead.join('') + body, lead: lead.join('').length };
  });
}

export function styleRow({ row, lead }: LaidRow, line: Content, index: number): Content {
  const { dataset, text, time } = row;
  const given =
    columnNamed(dataset, 'level')?.values[row.index] ?? columnNamed(dataset, 'line')?.labels.level;
  const level = given
    ? normalizeLevel(given)
    : new LogEntry(text.split('\n', 1)[0]!, { now: time ?? 0 }).readFields().get('level');
  if (index > 0 || lead === 0) return colorByLevel(line, level);

  const [first, ...rest] = toSpans(line);
  const head = { text: first!.text.slice(0, lead), fg: 'muted' } as const;
  const body = [{ ...first, text: first!.text.slice(lead) }, ...rest];
  return [head, ...toSpans(colorByLevel(body, level))];
}

/** A line that has colours of its own keeps them. */
export function colorByLevel(line: Content, level: unknown): Content {
  const fg = LEVEL_COLORS.get(level);
  if (!fg) return line;

  const spans = toSpans(line);
  if (spans.some((span) => span.fg != null)) return line;
  return spans.map((span) => ({ ...span, fg, ...(level === 'fatal' && { bold: true }) }));
}

/** An entry that has none of the fields is shown as it was written. A stack trace stays under its entry. */
function joinCells(
  row: LogRow,
  columns: readonly TableColumn[],
  cells: readonly string[],
  widths: readonly number[],
): string {
  if (columns.every(({ key }, at) => key === 'time' || cells[at] === '')) return row.text;

  const padded = cells.map((cell, at) => {
    const { key, width, textAlign } = columns[at]!;
    const text = width ? plainText(wrapText(cell, width, { wrap: 'character' })[0] ?? '') : cell;
    const room = ' '.repeat(Math.max(0, widths[at]! - textWidth(text)));
    const isNumber = columnNamed(row.dataset, key)?.type === 'number';
    return (textAlign ? textAlign === 'right' : isNumber) ? room + text : text + room;
  });
  return [padded.join(GAP).trimEnd(), ...row.text.split('\n').slice(1)].join('\n');
}

function cellText(row: LogRow, spec: TableColumn, timeZone: string): string {
  if (spec.key === 'line') return withoutEscapes(row.text.split('\n', 1)[0]!);

  const column = columnNamed(row.dataset, spec.key);
  const value = column?.values[row.index];
  if (value == null) return oneLine(columnNamed(row.dataset, 'line')?.labels[spec.key] ?? '');
  if (column!.type === 'time') return timeText(value as number, timeZone);

  const isFormatted = typeof value === 'number' && (spec.unit ?? spec.decimals) != null;
  return isFormatted ? displayValue(value, spec).text : printCell(column!, row.index);
}

function labelsText({ dataset, index }: LogRow): string {
  const labels = Object.entries(columnNamed(dataset, 'line')?.labels ?? {});
  const fields = dataset.columns
    .filter(({ name, type, values }) => name !== 'line' && type !== 'time' && values[index] != null)
    .map((column) => [column.name, printCell(column, index)]);
  return oneLine((labels.length > 0 ? labels : fields).map((pair) => pair.join('=')).join(' '));
}

function printCell({ printed, values }: Column, index: number): string {
  return oneLine(printed?.[index] ?? `${values[index]}`);
}

function oneLine(text: string): string {
  return withoutEscapes(text.replace(/[\r\n\t]+/g, ' '));
}

function timeText(time: number, timeZone: string): string {
  const milliseconds = `${Math.floor(Math.abs(time) % 1000)}`.padStart(3, '0');
  return `${formatTime(time, timeZone)}.${milliseconds}`;
}

function cappedWidth(text: string): number {
  return Math.min(WIDEST_COLUMN, textWidth(text.slice(0, 2 * WIDEST_COLUMN)));
}
