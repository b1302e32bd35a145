import type { Options } from '@mullion/core';
import type { Column, Dataset } from '../dataset/dataset.ts';
import { holdsIdentifiers } from '../read/identifiers.ts';
import type { Span } from '../time/range.ts';
import { formatTime } from '../time/zones.ts';
import { LogEntry, resolveTimes } from './entry.ts';
import { MAX_FIELDS } from './fields.ts';

type Cell = string | number | null;

const DECIMAL = /^[-+]?\d{1,15}(?:\.\d+)?(?:e[-+]?\d{1,2})?$/i;
const MAX_CELLS = 5_000_000;

/** A range with no entries has the columns of the last so many, so that transforms still find them. */
const SAMPLE_ENTRIES = 100;

type LogDatasetOptions = Options<{
  /** Keeps the entries in this range, and those of a log that has no times. */
  range: Span;
}>;

/** Entries in their order, with the columns `time`, `line` and `level`, and one for each other field. */
export function createLogDataset(
  all: readonly LogEntry[],
  { range }: LogDatasetOptions = {},
): Dataset {
  const allTimes = resolveTimes(all);
  const isKept = (_: unknown, row: number): boolean => {
    const time = allTimes[row]!;
    return !range || time === null || (time >= range.from && time <= range.to);
  };
  const entries = all.filter(isKept);

  const columns: Column[] = [
    { type: 'time', name: 'time', labels: {}, values: allTimes.filter(isKept) },
    { type: 'text', name: 'line', labels: {}, values: entries.map(({ text }) => text) },
  ];

  const most = Math.min(MAX_FIELDS, Math.floor(MAX_CELLS / entries.length));
  const { cells, isCut } = gatherCells(entries.length ? entries : all.slice(-SAMPLE_ENTRIES), most);
  for (const [name, own] of cells) columns.push(createColumn(name, entries.length ? own : []));

  const notices = [`Only the first ${most} fields are columns.`];
  return { query: '', columns, ...(isCut && { notices }) };
}

function gatherCells(
  entries: readonly LogEntry[],
  most: number,
): { cells: Map<string, Cell[]>; isCut: boolean } {
  const emptyCells = (): Cell[] => new Array<Cell>(entries.length).fill(null);
  const cells = new Map([['level', emptyCells()]]);
  let isCut = false;

  LogEntry.matchAll(entries);
  for (const [row, entry] of entries.entries()) {
    for (const [name, value] of entry.readFields()) {
      if (!cells.has(name) && cells.size < most) cells.set(name, emptyCells());

      const column = cells.get(name);
      if (column) column[row] = value;
      else isCut = true;
    }
  }
  return { cells, isCut };
}

function createColumn(name: string, cells: readonly Cell[]): Column {
  const isNumeric =
    name !== 'level' && cells.every((cell) => typeof cell !== 'string' || DECIMAL.test(cell));
  const spelt = isNumeric ? cells.filter((cell) => typeof cell === 'string') : [];
  if (!isNumeric || holdsIdentifiers(name, spelt)) {
    const values = cells.map((cell) => (cell === null ? null : String(cell)));
    return { type: 'text', name, labels: {}, values };
  }

  const values = cells.map((cell) => (cell === null ? null : Number(cell)));
  const printed = spelt.length > 0 ? cells.map((cell) => cell?.toString()) : undefined;
  return { type: 'number', name, labels: {}, values, ...(printed && { printed }) };
}

/** What a panel says when its range hides every line. */
export function describeHidden(
  count: number,
  { from, to }: Span,
  zone: string,
  isEstimate: boolean,
): string {
  const [first, last] = [formatTime(from, zone), formatTime(to, zone)];
  if (count === 1) return `The range hides 1 line, from ${first}.`;

  const lines = isEstimate
    ? `lines: about ${count.toLocaleString('en', { maximumSignificantDigits: 2 })}`
    : `${count.toLocaleString('en')} lines`;
  return `The range hides all ${lines}, from ${first} to ${last}.`;
}
