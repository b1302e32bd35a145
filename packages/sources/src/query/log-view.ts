import type { Column, Dataset } from '@mullion/data/dataset/dataset.ts';
import { createLogDataset, describeHidden } from '@mullion/data/logs/dataset.ts';
import { type LogEntry, resolveTimes } from '@mullion/data/logs/entry.ts';
import { mergeLogs } from '@mullion/data/logs/merge.ts';
import type { Wish } from '@mullion/data/read/arrival.ts';
import { parseNumber } from '@mullion/data/read/number.ts';
import type { Selection } from '@mullion/data/read/selection.ts';
import type { Span } from '@mullion/data/time/range.ts';
import { formatTime } from '@mullion/data/time/zones.ts';
import { findColumns, indexes, takeRows } from '@mullion/data/transform/columns.ts';
import type { SharedLog } from '../store/logs.ts';

/** A log that was written within so long before it was opened is taken to be in use. */
const IN_USE = 3_600_000;

interface ViewTime {
  readonly now: number;
  /** Lines that came later are left out. */
  readonly time: number;
  /** Entries whose own times are outside it are left out. */
  readonly range: Span | undefined;
  readonly timeZone: string;
}

/** The part of a log that is in view. Nothing is worked out until it is asked for. */
export class LogView {
  readonly #log: SharedLog;
  readonly #time: ViewTime;
  #parts: { entries: LogEntry[]; times: (number | null)[] }[] | undefined;

  constructor(log: SharedLog, time: ViewTime) {
    this.#log = log;
    this.#time = time;
  }

  /** The last entries, oldest first. Without a range or several files, no line is parsed for this. */
  last(count: number): readonly LogEntry[] {
    const { time, range } = this.#time;
    const parts = range
      ? this.#timed().map(({ entries, times }) =>
          entries.filter((_, at) => isIn(range, times[at]!)),
        )
      : this.#log.recording.store.entriesAt(time, count);
    return mergeLogs(parts.map((entries) => entries.slice(-count))).slice(-count);
  }

  toDataset(shape: Wish['shape'], { field, pattern, decimal, multiply }: Selection): Dataset {
    const { range } = this.#time;
    const entries = mergeLogs(this.#timed().map((part) => part.entries));
    const dataset = createLogDataset(entries, { range });
    const all = { ...dataset, notices: [...this.notices(true), ...(dataset.notices ?? [])] };
    if (shape === 'lines' || entries.length === 0) return all;

    const [time, line, ...fields] = dataset.columns as [Column, Column, ...Column[]];
    const values = pattern ? [valuesIn(line, decimal)] : [];
    const picked = field == null ? [...values, ...fields] : [findColumns([dataset], field)[0]!];
    const scaled = picked.map((column) => (multiply ? scale(column, multiply) : column));

    // A table has room for the fields only if the line, which repeats them all, comes last.
    const columns = shape === 'table' ? [time, ...scaled, line] : [time, line, ...scaled];
    if (field == null) return { ...all, columns };

    const rows = indexes(time.values.length).filter((row) => picked[0]!.values[row] !== null);
    return { ...all, ...takeRows({ ...all, columns }, rows) };
  }

  /** What a reader should know. One who only sees the last lines need not hear that older ones have gone. */
  notices(isCounted: boolean): string[] {
    const { files, recording } = this.#log;
    const { buffers } = recording.store;
    const since = isCounted ? this.#keptSince() : undefined;
    const count = buffers.reduce((sum, { length }) => sum + length, 0).toLocaleString('en');
    const total = buffers.reduce((sum, { total }) => sum + total, 0).toLocaleString('en');

    const from = since! > -Infinity ? `, from ${formatTime(since!, this.#time.timeZone)}` : '';
    return [
      since !== undefined &&
        `Only the last ${count}${files?.isCut ? '' : ` of ${total}`} entries are used${from}.`,
      ...buffers.map(({ cutNotice }) => isCounted && cutNotice),
      this.#describeHidden(),
    ].filter((notice) => typeof notice === 'string');
  }

  /** The time of which the log tells, so that a bucket in it with no entry is 0. */
  extent(): Span | undefined {
    const { now, time, range } = this.#time;
    const since = this.#keptSince() ?? -Infinity;
    if (range) return since > range.from ? { from: since, to: Math.min(range.to, now) } : undefined;

    const end = Math.min(time, now);
    const { source, startTime } = this.#log.recording;
    const span = spanOf(this.#timed().flatMap(({ times }) => times));
    if (!span)
      return this.#timed().some(({ times }) => times.length) ? span : { from: end, to: end };

    const isInUse = !source.ended && span.to > startTime! - IN_USE;
    return { from: Math.max(span.from, since), to: isInUse ? Math.max(span.to, end) : span.to };
  }

  #timed(): { entries: LogEntry[]; times: (number | null)[] }[] {
    this.#parts ??= this.#log.recording.store
      .entriesAt(this.#time.time)
      .map((entries) => ({ entries, times: resolveTimes(entries) }));
    return this.#parts;
  }

  /** The time from which no entry is missing, if some that belong in view may be. */
  #keptSince(): number | undefined {
    const { files, recording } = this.#log;
    const starts = recording.store.buffers.flatMap(({ total, length }, part) =>
      total > length || files?.cutParts.has(part)
        ? (this.#timed()[part]?.times[0] ?? -Infinity)
        : [],
    );
    const since = Math.max(...starts);
    const isOutOfView = since > -Infinity && since < (this.#time.range?.from ?? -Infinity);
    return starts.length === 0 || isOutOfView ? undefined : since;
  }

  #describeHidden(): string | undefined {
    const { range, timeZone } = this.#time;
    if (!range || this.#timed().some(({ times }) => times.some((time) => isIn(range, time)))) {
      return undefined;
    }

    const outlines = this.#log.files?.outlines;
    const ends = [...(outlines?.values() ?? [])].flatMap(({ first, last }) => [first, last]);
    const span = spanOf([...ends, ...this.#timed().flatMap(({ times }) => times)]);
    const lines = this.#log.recording.store.buffers.reduce(
      (sum, { total }, part) => sum + (outlines?.get(part)?.lines ?? total),
      0,
    );
    const count = Math.max(lines, Number(this.#timed().some(({ times }) => times.length)));
    return span && describeHidden(count, span, timeZone, ends.length > 0);
  }
}

function isIn({ from, to }: Span, time: number | null): boolean {
  return time === null || (time >= from && time <= to);
}

function spanOf(times: readonly (number | null)[]): Span | undefined {
  let [from, to] = [Infinity, -Infinity];
  for (const time of times) {
    if (time !== null) [from, to] = [Math.min(from, time), Math.max(to, time)];
  }
  return from <= to ? { from, to } : undefined;
}

/** What a `pattern` has picked out of each line, as numbers. */
function valuesIn({ values: cells }: Column, decimal: Selection['decimal']): Column {
  const values = Array.from<unknown, number | null>(cells, (cell) => {
    const value = parseNumber(`${cell}`, decimal ?? 'auto');
    return typeof value === 'number' ? value : null;
  });
  return { type: 'number', name: 'value', labels: {}, values };
}

function scale(column: Column, factor: number): Column {
  if (column.type !== 'number') return column;

  const values = Array.from(column.values, (value) => value && value * factor);
  return { ...column, values, printed: undefined };
}
