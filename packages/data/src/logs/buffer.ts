import type { Options } from '@mullion/core';
import { MAX_LINE_LENGTH } from '../read/line-splitter.ts';
import { compileFields, type EntryOrigin, type FieldPattern, LogEntry } from './entry.ts';
import { hasTimes } from './merge.ts';
import { continuesEntry } from './stack-traces.ts';

const MAX_ENTRIES = 200_000;
export const MAX_CHARACTERS: number = 32 * 2 ** 20;
/** The rest of a longer stack trace is an entry of its own. */
export const MAX_ENTRY_LINES = 1000;

type LogOptions = Options<{
  /** A pattern whose named groups are fields, beside those of a format that is known. */
  fields: RegExp;
  /** @defaultValue `200_000` */
  maxEntries: number;
  /** A blank line that is in no stack trace is an entry too. */
  keepsBlankLines: boolean;
}>;

/** The newest entries of a log. Adding a line does not parse it. */
export class LogBuffer {
  readonly #fields: FieldPattern | undefined;
  readonly #maxEntries: number;
  /** Those before `#start` have been dropped. */
  #entries: (LogEntry | undefined)[] = [];
  #start = 0;
  #characters = 0;
  #total = 0;
  #cutLines = 0;
  #origin: EntryOrigin | undefined;
  #lastLine = '';
  #linesInLast = 0;
  readonly #keepsBlankLines: boolean;
  /** How many lines its writer has printed since it was started. */
  #linesInRun = 0;
  /** The lines that a writer which was started again may repeat, and how often. */
  #repeats: Map<string, number> | undefined;

  constructor({ fields, maxEntries, keepsBlankLines }: LogOptions = {}) {
    this.#keepsBlankLines = keepsBlankLines ?? false;
    this.#fields = fields ? compileFields(fields) : undefined;
    this.#maxEntries = maxEntries ?? MAX_ENTRIES;
  }

  get length(): number {
    return this.#entries.length - this.#start;
  }

  /** How many entries it has had, with those that have gone. */
  get total(): number {
    return this.#total;
  }

  /** It tells of the lines that were too long. */
  get cutNotice(): string | undefined {
    const count = this.#cutLines;
    const lines = count === 1 ? '1 line was' : `${count.toLocaleString('en')} lines were`;
    return count > 0 ? `${lines} cut at ${MAX_LINE_LENGTH / 1024} KiB.` : undefined;
  }

  /** Oldest first, and cut as an array's `slice` is. */
  slice(start = 0, end: number = this.length): LogEntry[] {
    const placeOf = (index: number): number =>
      this.#start + (index < 0 ? Math.max(0, this.length + index) : index);
    return this.#entries.slice(placeOf(start), placeOf(end)) as LogEntry[];
  }

  /** The entries that had come by a time. */
  upTo(time: number): LogEntry[] {
    return this.slice().filter(({ origin }) => origin.now <= time);
  }

  /**
   * `now` is when the line came if it `isLive`, and otherwise when its file was last written. With
   * `shown`, the entry has that text, and still the time and the fields of the whole line.
   */
  push(given: string, now: number, isLive = false, shown?: string): void {
    const line = given.length > MAX_LINE_LENGTH ? given.slice(0, MAX_LINE_LENGTH) : given;
    this.#linesInRun++;
    if (this.#repeats && this.#isRepeat(line)) return;
    if (reachesLimit(line)) this.#cutLines++;

    const last = shown === undefined ? this.#continued(line) : undefined;
    if (last) {
      last.text += `\n${line}`;
      this.#characters += line.length + 1;
      this.#linesInLast++;
    } else if (this.#keepsBlankLines || line.trim() !== '') {
      this.#add(line, now, isLive, shown ?? line);
    }

    this.#lastLine = line;
    this.#trim();
  }

  /** Its last entries as they would be after one more line, which is not kept. */
  withOpenLine(entries: LogEntry[], line: string, now: number, isLive: boolean): LogEntry[] {
    const last = entries.length > 0 ? this.#continued(line) : undefined;
    const origin = last?.origin ?? { now, isLive, fields: this.#fields };
    const entry = new LogEntry(last?.firstLine ?? line, origin);
    if (last) entry.text = `${last.text}\n${line}`;

    const isBlank = entry.text.trim() === '' && !this.#keepsBlankLines;
    return isBlank ? entries : [...(last ? entries.slice(0, -1) : entries), entry];
  }

  /**
   * Its writer starts again, as `tail` and `journalctl` do, with lines that it may have printed before.
   * They are passed over up to the first new one. Without times, nothing tells that a line is the same one.
   */
  expectRepeats(): void {
    const entries = this.#linesInRun > 0 ? this.slice(-this.#linesInRun) : [];
    this.#linesInRun = 0;
    if (entries.length === 0) return;

    this.#repeats = hasTimes(entries) ? new Map() : undefined;
    for (const line of this.#repeats ? entries.flatMap(({ text }) => text.split('\n')) : []) {
      this.#repeats!.set(line, (this.#repeats!.get(line) ?? 0) + 1);
    }
  }

  /** Moves the times at which lines came, when the machine's clock is set. */
  shift(ms: number): void {
    for (const origin of new Set(this.slice().map((entry) => entry.origin))) origin.now += ms;
  }

  #isRepeat(line: string): boolean {
    const count = this.#repeats!.get(line) ?? 0;
    if (count > 0) this.#repeats!.set(line, count - 1);
    else if (line.trim() !== '') this.#repeats = undefined;
    return count > 0;
  }

  /** The entry that a line belongs to, unless it begins one. */
  #continued(line: string): LogEntry | undefined {
    const last = this.#linesInLast < MAX_ENTRY_LINES ? this.#entries.at(-1) : undefined;
    return last && continuesEntry(line, last, this.#lastLine) ? last : undefined;
  }

  #add(line: string, now: number, isLive: boolean, text: string): void {
    if (this.#origin?.now !== now || this.#origin.isLive !== isLive) {
      this.#origin = { now, isLive, fields: this.#fields };
    }

    const entry = new LogEntry(line, this.#origin);
    entry.text = text;
    this.#entries.push(entry);
    this.#characters += text.length;
    this.#linesInLast = 1;
    this.#total++;
  }

  #trim(): void {
    while (this.length > this.#maxEntries || this.#characters > MAX_CHARACTERS) {
      this.#characters -= this.#entries[this.#start]!.text.length;
      this.#entries[this.#start++] = undefined;
    }

    if (this.#start > this.length) {
      this.#entries = this.#entries.slice(this.#start);
      this.#start = 0;
    }
  }
}

/** `LineSplitter` has cut a line by its bytes, between two characters. */
function reachesLimit(line: string): boolean {
  return 3 * line.length > MAX_LINE_LENGTH - 4 && Buffer.byteLength(line) > MAX_LINE_LENGTH - 4;
}

/** A whole text as a log. `now` is when it was last written. */
export function readLog(text: string, now: number, options?: LogOptions): LogBuffer {
  const buffer = new LogBuffer(options);
  const lines = text.replace(/^\ufeff/, '').split(/\r\n?|\n/);
  if (lines.at(-1) === '') lines.pop();

  for (const line of lines) buffer.push(line, now);
  return buffer;
}
