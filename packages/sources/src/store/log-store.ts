import type { Dispose } from '@mullion/core';
import { LogBuffer, readLog } from '@mullion/data/logs/buffer.ts';
import type { LogEntry } from '@mullion/data/logs/entry.ts';
import type { ArrivalListener } from '@mullion/data/read/arrival.ts';
import { RowReader } from '@mullion/data/read/lines.ts';
import { messageOf } from '@mullion/data/read/quote.ts';
import { Absent, namesTable } from '@mullion/data/read/selection.ts';
import type { Feed, Print, Sample } from '../source/source.ts';
import { followFeed } from './follow.ts';
import { History } from './history.ts';
import { type Recorded, Recording } from './recording.ts';
import { textIn } from './text-recordings.ts';

/** The characters of a command's earlier outputs that are kept to rewind through. */
const MAX_POLLED_TEXT = 8 * 2 ** 20;

/** How a source is kept as a log. */
export interface LogSettings {
  /**
   * Keeps what a terminal would show: blank lines, a line that carriage returns redraw as one, and
   * each output of a command under the one before. Otherwise each output is the whole log.
   */
  readonly isScreen: boolean;
  /** Whether it is for a log panel, which shows stderr too, and only the part of each line that `field` names. */
  readonly isShown: boolean;
  readonly maxEntries?: number | undefined;
}

/** The entries of a file, a stream or a command, or of several files. Keeping a line does not parse it. */
class LogStore {
  /** How many lines have come. */
  lineCount = 0;

  readonly #feed: Feed;
  readonly #settings: LogSettings;
  /** One for each file. */
  readonly #parts: LogBuffer[] = [];
  readonly #polls = new History<LogBuffer>();
  /** For each part, the line that has yet to end: of stdout, and of stderr. */
  readonly #opens: (Sample | undefined)[][] = [];
  #lastText: string | undefined;
  #lastTime = -Infinity;
  #run = 0;

  /** It throws if `fields` names no group. */
  constructor(feed: Feed, settings: LogSettings) {
    this.#feed = feed;
    this.#settings = settings;
    this.#partAt(0);
  }

  get buffers(): readonly LogBuffer[] {
    const poll = this.#polls.at(Infinity);
    return poll ? [poll] : this.#parts;
  }

  /** Of each part, at most the last `count` entries that had come by a time. */
  entriesAt(time: number, count: number = Infinity): LogEntry[][] {
    if (this.#polls.pushed > 0) return [this.#polls.at(time)?.slice(-count) ?? []];

    return this.#parts.map((buffer, part) => {
      const entries = time === Infinity ? buffer.slice(-count) : buffer.upTo(time).slice(-count);
      const open = this.#opens[part]?.find(Boolean);
      const isDue = open && (time === Infinity || (open.past && open.time <= time));
      return isDue ? buffer.withOpenLine(entries, `${open.value}`, open.time, !open.past) : entries;
    });
  }

  shift(ms: number): void {
    this.#polls.shift(ms);
    for (const buffer of this.#parts) buffer.shift(ms);
  }

  follow(listener: ArrivalListener): Dispose {
    const { source, selection } = this.#feed;
    const { isShown } = this.#settings;
    const asked = isShown ? selection : { pattern: selection.pattern };

    if (source.kind === 'polled') {
      return followFeed(
        { source, selection: asked },
        { shape: 'lines' },
        {
          ...listener,
          arrive: (arrival) => {
            const isKnown = arrival.past && arrival.time <= this.#lastTime;
            if (!isKnown) this.#addOutput(textIn(arrival.datasets), arrival.time);
            listener.arrive({ ...arrival, datasets: [] });
          },
        },
      );
    }

    const picks = (asked.field ?? asked.pattern) != null || namesTable(asked);
    const reader = picks ? new RowReader(asked, { shape: 'lines' }) : undefined;
    const { latest } = source;
    if (latest && latest.time > this.#lastTime) {
      const rows = [{ ...latest, past: true }];
      this.#print({ rows, samples: rows }, reader, listener);
    }
    return source.on('print', (print) => this.#print(print, reader, listener));
  }

  #partAt(part: number): LogBuffer {
    const { isScreen, maxEntries } = this.#settings;
    const { fields } = this.#feed.selection;
    while (this.#parts.length <= part) {
      this.#parts.push(new LogBuffer({ fields, maxEntries, keepsBlankLines: isScreen }));
    }
    return this.#parts[part]!;
  }

  #addOutput(text: string, time: number): void {
    const { fields } = this.#feed.selection;

    if (!this.#settings.isScreen && text !== this.#lastText) {
      const log = readLog(text, time, { fields, keepsBlankLines: this.#settings.isShown });
      this.#polls.push(time, log, 100 + text.length);
      this.#polls.trim(MAX_POLLED_TEXT, -Infinity);
    } else if (this.#settings.isScreen && text !== '') {
      const buffer = this.#partAt(0);
      const lines = text.split('\n');
      if (lines.length > 1) buffer.expectRepeats();
      for (const line of lines) buffer.push(line, time, true);
    }
    this.#lastText = text;
    this.#lastTime = time;
  }

  #print(print: Print, reader: RowReader | undefined, listener: ArrivalListener): void {
    const { source } = this.#feed;
    const { isScreen, isShown } = this.#settings;
    const { part = 0, isComplaint, open } = print;
    const lines = isScreen || isComplaint ? print.rows : print.samples;
    if ((isComplaint && !isShown) || (lines.length === 0 && !open)) return;

    // A stream that is started again may begin with what it has printed already.
    const buffer = this.#partAt(part);
    if (print.part === undefined && this.#run !== source.attempts) buffer.expectRepeats();
    this.#run = source.attempts;

    let last: Sample | undefined;
    let refusal: string | undefined;
    for (const line of lines) {
      const picked = reader ? pick(reader, line.value) : undefined;
      if (picked instanceof Error) refusal = picked.message;
      else if (picked instanceof Absent) listener.passOver(picked.message);
      else {
        buffer.push(`${line.value}`, line.time, !line.past, picked);
        [last, refusal] = [line, undefined];
      }
    }

    // Half a line would give wrong fields. The last line of a file that is at rest is not half.
    const shown = isScreen
      ? open
      : open?.past && open.line
        ? { ...open, value: open.line }
        : undefined;
    this.#opens[part] ??= [];
    this.#opens[part][Number(!!isComplaint)] = reader ? undefined : shown;
    this.lineCount += lines.length;

    const { time, past } = (!reader && shown) || last || {};
    this.#lastTime = time ?? this.#lastTime;
    if (time !== undefined) listener.arrive({ time, past, datasets: [], isWhole: false });
    if (refusal) listener.refuse(lines.at(-1)!.time, refusal);
  }
}

function pick(reader: RowReader, line: unknown): string | Absent | Error {
  try {
    const reading = reader.read(line) ?? new Absent('');
    return reading instanceof Absent ? reading : textIn(reading.datasets);
  } catch (error) {
    return new Error(messageOf(error));
  }
}

/** Keeps a log, and how its source has fared. */
export class LogRecording extends Recording {
  readonly store: LogStore;

  constructor(feed: Feed, settings: LogSettings) {
    const store = new LogStore(feed, settings);
    super(feed.source, (listener) => store.follow(listener));
    this.store = store;
  }

  protected override shift(ms: number): void {
    this.store.shift(ms);
  }

  protected override record(): Recorded {
    return { datasets: [] };
  }
}
