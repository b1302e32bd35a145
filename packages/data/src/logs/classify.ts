// Tells from the start of some input which view suits it.
import { lengthOf, type RowUse, timeOf } from '../dataset/dataset.ts';
import type { Wish } from '../read/arrival.ts';
import { isMetricsPage } from '../read/metrics.ts';
import { plainLines } from '../read/plain-lines.ts';
import { evidentGrid, readSample } from '../read/sample.ts';
import { Absent, isRecord, structured } from '../read/selection.ts';
import { holdsForMost, SAMPLE_ROWS } from '../read/tables/grid.ts';
import { isFigure } from '../read/tables/header.ts';
import { readGrid } from '../read/tables/read-grid.ts';
import { readLog } from './buffer.ts';
import type { LogEntry } from './entry.ts';
import { parseLine, readLineTime } from './line.ts';

type InputKind = 'log' | 'table' | 'series' | 'figure';

const MESSAGE_KEYS = ['level', 'msg', 'message', 'MESSAGE', 'log', '@m', '@mt'];

/** `head` is whole lines from the start of the input, or all of it. What is nothing else is a log. */
export function classifyInput(head: string, now: number): InputKind {
  const lines = plainLines(head).slice(0, SAMPLE_ROWS);
  if (lines.length === 0) return 'log';
  if (lines.every(isAmount)) return lines.length === 1 ? 'figure' : 'series';

  if (isMetricsPage(head)) return 'table';

  if (isKnownLog(head, now)) return 'log';

  const entries = readLog(head, now).slice(0, SAMPLE_ROWS);
  const isNumbers = (value: unknown): boolean => typeof value === 'number';
  const records = lines.map(structured).filter(isRecord);
  if (2 * records.length > lines.length) {
    const isFigures = holdsForMost(entries, (entry) =>
      [...entry.readFields().values()].every(isNumbers),
    );
    return isFigures && records.length > 1 ? 'series' : 'table';
  }

  try {
    const isJson = /^(?:[[{]$|\[\s*[[{"]|\{\s*"|\[[-\d., ]*\]$)/.test(lines[0]!);
    if (!isJson && !evidentGrid(head, {}) && !isUntitledTable(head)) return 'log';
    return hasTimeAxis(head) ? 'series' : 'table';
  } catch {
    // A table says what is wrong with it.
    return 'table';
  }
}

/** With `'asked'`, text is read in the shape that its panel wishes. */
export type ReadingKind = 'log' | 'table' | 'asked';

interface ReadingNeeds {
  readonly shape: Wish['shape'];
  readonly readsRows: RowUse | undefined;
  /** Whether each sample is all of a command's output, and not one line. */
  readonly isPolled: boolean;
}

/** How to read text that begins with `head`, for a table or for transforms that work on rows. */
export function detectReading(head: string, now: number, needs: ReadingNeeds): ReadingKind {
  const { shape, readsRows, isPolled } = needs;
  if (isKnownLog(head, now, isPolled)) return 'log';
  if (readsRows === undefined || readsRows === 'groups') return 'asked';

  const lines = plainLines(head);
  const [first = ''] = lines;
  const kind = classifyInput(head, now);
  const isEvent =
    readLineTime(first, now) !== undefined && /^[^,;|\t]* [a-z]{2}[^,;|\t]*$/i.test(first);
  const isList = !isPolled && readsRows === 'count' && lines.every(isAmount);
  if (kind === 'log' || isEvent || isList || (!isPolled && isRecord(structured(first))))
    return 'log';

  // Over time, what has no times of its own goes by those of its samples.
  const isSampled =
    lines.every(isAmount) || (isPolled && kind === 'table' && readsRows === 'overTime');
  return isSampled || shape === 'table' ? 'asked' : 'table';
}

/** Whether text is a log of a known format, and no table whose rows only look like entries. */
export function isKnownLog(head: string, now: number, isPolled = false): boolean {
  const lines = head.split('\n', 2 * SAMPLE_ROWS).join('\n');
  const entries = readLog(lines, now).slice(0, SAMPLE_ROWS);
  if (!isLog(entries)) return false;

  // A command may list things that each have a date or a message, as `docker ps` does.
  if (isPolled && isRecord(structured(entries.find(isLogEntry)!.firstLine))) {
    return entries.some((entry) => {
      const signs = MESSAGE_KEYS.filter((key) => entry.readFields().has(key)).length;
      return signs > (entry.readTime() === null ? 1 : 0);
    });
  }
  return isLogEntry(entries[0]!) || !hasTitles(lines, entries.find(isLogEntry)!);
}

function hasTitles(text: string, { firstLine, origin }: LogEntry): boolean {
  try {
    const isPlain = parseLine(firstLine, origin.now)?.format === 'plain';
    return isPlain && evidentGrid(text, {})?.titles !== undefined;
  } catch {
    return false;
  }
}

function isAmount(line: string): boolean {
  return isFigure(line) && !/\d[-/:]\d|^\d{10,},|^[a-z]/i.test(line);
}

/** Whether the input is a log of a format that is known, and not just lines. */
export function isLog(entries: readonly LogEntry[]): boolean {
  // A program may print a banner before its first entry.
  const count = entries.filter(isLogEntry).length;
  return 2 * count >= entries.length ? count > 0 : count >= 5;
}

function isLogEntry(entry: LogEntry): boolean {
  const format = parseLine(entry.firstLine, entry.origin.now)?.format;
  if (format === undefined) return false;
  if (format === 'access' || format === 'syslog') return true;

  const fields = entry.readFields();
  if (format === 'plain') {
    // A row of a table may begin with a time too.
    const message = String(fields.get('message'));
    const isRow = /^[,;|]|\t/.test(message) || !/[a-z]{2}.* .*[a-z]{2}/i.test(message);
    return fields.has('level') || !isRow;
  }

  if (MESSAGE_KEYS.some((key) => fields.has(key))) return true;
  if (format === 'logfmt') return fields.size > 1;
  return entry.readTime() !== null && [...fields.values()].some((each) => typeof each === 'string');
}

/** As `ls -l` prints. Sentences too can be cut into columns, but theirs have no figures. */
function isUntitledTable(text: string): boolean {
  const { rows, notice } = readGrid(text, {});
  const isRow = (row: readonly string[]): boolean => row.length > 2 && row.some(isFigure);
  return !notice && / {2}/.test(text) && rows.length > 1 && rows.every(isRow);
}

/** A list of things that each have a date is no series, so some series must have several points. */
function hasTimeAxis(text: string): boolean {
  const reading = readSample(text, {}, { shape: 'series' });
  return (
    !(reading instanceof Absent) &&
    holdsForMost(reading.datasets, (dataset) => timeOf(dataset) && lengthOf(dataset) > 1)
  );
}
