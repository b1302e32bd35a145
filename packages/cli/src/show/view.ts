// Picks the panel that suits the start of some input.
import { readLog } from '@mullion/data/logs/buffer.ts';
import { classifyInput, isKnownLog } from '@mullion/data/logs/classify.ts';
import { hasTimes } from '@mullion/data/logs/merge.ts';
import { plainLines } from '@mullion/data/read/plain-lines.ts';
import { isRecord, structured } from '@mullion/data/read/selection.ts';
import { isFigure } from '@mullion/data/read/tables/header.ts';
import type { Peek } from './peek.ts';

const OVER_TIME = ['lineChart', 'sparkline', 'heatmap'];
const OF_GROUPS = ['barChart', 'figures'];
const OF_ONE_NUMBER = ['stat', 'gauge', 'bigText'];

export const PANEL_TYPES: readonly string[] = [
  ...['table', 'log', 'text', 'histogram', 'stateTimeline'],
  ...OVER_TIME,
  ...OF_GROUPS,
  ...OF_ONE_NUMBER,
];

/** A panel's type and options, and the `format` of its source. */
export interface View {
  readonly type: string;
  readonly format?: 'log' | undefined;
  readonly [option: string]: unknown;
}

interface Wishes {
  readonly type?: string | undefined;
  readonly fields?: string | undefined;
}

export function chooseView(peek: Peek, { type, fields }: Wishes): View {
  const now = Date.now();
  const suited = fields ? logView(peek) : suitedView(peek, now);
  if (type === undefined || type === suited.type) return suited;
  if (type === 'log') return logView(peek);
  if (type === 'table') return hasRecordLines(peek) ? recordsView(peek, now) : { type };

  const isCounted = !fields && isKnownLog(peek.text, now, peek.kind === 'polled');
  return isCounted ? countView(type, peek, now) : { type };
}

function suitedView(peek: Peek, now: number): View {
  const { text, kind } = peek;
  const lines = plainLines(text);
  const isRecords = hasRecordLines(peek);
  const input = classifyInput(text, now);

  if (input === 'log') {
    const isList = kind === 'polled' && isRecords && !isKnownLog(text, now, true);
    return isList ? { type: 'table' } : logView(peek);
  }
  if (input === 'figure') return { type: kind === 'growing' ? 'lineChart' : 'stat' };

  if (input === 'table') {
    // One object of numbers that is followed by more is a sample.
    const record = lines.length === 1 && kind === 'growing' ? structured(lines[0]) : undefined;
    const isSample = isRecord(record) && Object.values(record).every(Number.isFinite);
    if (isSample) return { type: 'lineChart' };
    return isRecords ? recordsView(peek, now) : { type: 'table' };
  }

  // Lines that are all there at once, with no times of their own, have no place on a time axis.
  if (isRecords && hasTimes(readLog(text, now).slice()))
    return { type: 'lineChart', format: 'log' };
  if (kind === 'growing') return { type: 'lineChart' };
  if (isRecords) return recordsView(peek, now);
  if (lines.every(isFigure)) return { type: kind === 'polled' ? 'table' : 'sparkline' };
  return { type: 'lineChart' };
}

/** Each output of a command takes the place of the one before. */
function logView({ kind, text }: Peek): View {
  const format = kind === 'polled' ? 'log' : undefined;
  return { type: 'log', format, ...(text.includes('\x1b[') && { ansi: true }) };
}

function hasRecordLines({ text }: Peek): boolean {
  const lines = plainLines(text).slice(0, 50);
  return lines.length > 1 && 2 * lines.map(structured).filter(isRecord).length > lines.length;
}

/** A row for each JSON object. Left to itself, a table of a file or a stream of them shows the last. */
function recordsView({ text, kind }: Peek, now: number): View {
  const isPolled = kind === 'polled';
  return { type: 'table', format: isPolled || isKnownLog(text, now) ? undefined : 'log' };
}

/** A log has no numbers to draw but those of its entries. */
function countView(type: string, { text }: Peek, now: number): View {
  const entries = readLog(text, now).slice(0, 50);
  const isUsual = (name: string): boolean =>
    2 * entries.filter((entry) => entry.readFields().has(name)).length > entries.length;
  const by = ['level', 'status', 'program'].find(isUsual);

  if (OF_ONE_NUMBER.includes(type)) return { type, transforms: [{ count: true }] };
  if (OF_GROUPS.includes(type)) return { type, transforms: [{ count: by ? { by } : true }] };
  if (!OVER_TIME.includes(type)) return { type };

  const isSplit = by !== undefined && type !== 'sparkline';
  return { type, transforms: [{ count: { every: '1m', ...(isSplit && { by }) } }] };
}
