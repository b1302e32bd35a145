// A panel's data as CSV, with no units, and with no cell that a spreadsheet would take for a formula.
import {
  type Column,
  cellOf,
  type Dataset,
  lengthOf,
  timeOf,
} from '@mullion/data/dataset/dataset.ts';
import { settle } from '@mullion/data/display/settle.ts';
import { indexes } from '@mullion/data/transform/columns.ts';
import { join } from '@mullion/data/transform/join.ts';
import { Log, Table } from '@mullion/widgets';
import { columnsOf } from '../panel-types/table.ts';
import { stacked } from '../panel-types/tabulate.ts';
import type { Panel } from '../panels/panel.ts';

/** What a spreadsheet takes for the start of a formula, in either width. */
const FORMULA = /^(?:[\t\r]|[\s\p{Cf}]*[-+=@－＋＝＠])/u;
const HARMLESS = /^(?:-|[-+](?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?%?)$/i;
/** Some spreadsheets split at semicolons or tabs. */
const NEEDS_QUOTES = /[",;\t\r\n]|^ | $/;
const CONTROLS = /(?![\t\r\n])\p{Cc}/gu;

/** It returns nothing for a panel that has no data. */
export function toCsv(panel: Panel): string | undefined {
  const rows = rowsOf(panel);
  if (!rows) return undefined;

  // Without a byte order mark, Excel reads a file in the machine's code page.
  const text = rows.map((row) => `${row.map(fieldOf).join(',') || '""'}\n`).join('');
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}

function rowsOf(panel: Panel): string[][] | undefined {
  const { widget } = panel;
  const data = panel.controller?.data();
  if (!data) return undefined;

  if (widget instanceof Table && !panel.resolved.isPlugin) {
    const columns = columnsOf(widget as Table).filter(({ isShown }) => isShown);
    const rows = (widget as Table).rows.map((row) => columns.map(({ readRaw }) => readRaw(row)));
    return columns.length > 0 ? [columns.map(({ title }) => title), ...rows] : undefined;
  }
  if (data.datasets.some(({ columns }) => columns.length > 0)) return rowsOfData(data.datasets);

  const value = widget instanceof Log ? widget.lines() : panel.report().value;
  const lines = typeof value === 'string' ? value.split('\n') : value;
  return Array.isArray(lines) ? [['line'], ...lines.map((line) => [String(line)])] : undefined;
}

/** Series stand side by side, with a row for each time. */
function rowsOfData(datasets: readonly Dataset[]): string[][] {
  const isSeries = (dataset: Dataset): boolean =>
    timeOf(dataset) !== undefined && dataset.columns.every(({ type }) => type !== 'text');
  const isJoined = datasets.length > 1 && datasets.every(isSeries);
  const table = stacked(isJoined ? settle(join()(datasets), {}, [], String) : datasets);

  const { columns } = table;
  const rows = indexes(lengthOf(table)).map((row) => columns.map((each) => textOf(each, row)));
  return [columns.map(({ name, settings }) => settings?.name ?? name), ...rows];
}

function textOf(column: Column, row: number): string {
  const cell = cellOf(column, row);
  const isTime = column.type === 'time' && typeof cell === 'number';
  return (isTime && new Date(cell).toJSON()) || String(cell ?? '');
}

function fieldOf(cell: string): string {
  const plain = cell.replace(CONTROLS, '\ufffd');
  const text = FORMULA.test(plain) && !HARMLESS.test(plain) ? `'${plain}` : plain;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
