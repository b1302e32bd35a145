import type { Options } from '@mullion/core';
import { MAX_LINE_LENGTH } from '../read/line-splitter.ts';
import { compileFields, type EntryOrigin, type FieldPattern, LogEntry } from './entry.ts';
import { continuesEntry } from './stack-traces.ts';

export const MAX_ENTRIES = 200_000;
const MAX_CHARACTERS = 32 * 2 ** 20;
/** The rest of a longer stack trace is an entry of its own. */
export const MAX_ENTRY_LINES = 1000;

export type LogOptions = Options<{
  /** A pattern whose named groups are fields, beside those of a format that is known. */
  fields: RegExp;
  /** @defaultValue `200_000` */
  maxEntries: number;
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

  constructor({ fields, maxEntries }: LogOptions = {}) {
    this.#fields = fields ? compileFields(fields) : undefined;
    this.#maxEntries = maxEntries ?? MAX_ENTRIES;
  }

  get length(): number {
    return this.#entries.length - this.#start;
  }

  /** What has been left out, for whoever reads the entries. */
  get notices(): string[] {
    const count = (number: number): string => number.toLocaleString('en');
    const lines = this.#cutLines === 1 ? '1 line was' : `${count(this.#cutLines)} lines were`;
    return [
      this.#total > this.length &&
        `These are the last ${count(this.length)} of ${count(this.#total)} entries.`,
      this.#cutLines > 0 && `${lines} cut at ${MAX_LINE_LENGTH / 1024} KiB.`,
    ].filter((notice) => notice !== false);
  }

  /** Oldest first, and cut as an array's `slice` is. */
  slice(start = 0, end: number = this.length): LogEntry[] {
    const placeOf = (index: number): number =>
      this.#start + (index < 0 ? Math.max(0, this.length + index) : index);
    return this.#entries.slice(placeOf(start), placeOf(end)) as LogEntry[];
  }

  /** `now` is when the line came if it `isLive`, and otherwise when its file was last written. */
  push(given: string, now: number, isLive = false): void {
    const line = given.length > MAX_LINE_LENGTH ? given.slice(0, MAX_LINE_LENGTH) : given;
    if (reachesLimit(line)) this.#cutLines++;

    const last = this.#linesInLast < MAX_ENTRY_LINES ? this.#entries.at(-1) : undefined;
    if (last && continuesEntry(line, last, this.#lastLine)) {
      last.text += `\n${line}`;
      this.#characters += line.length + 1;
      this.#linesInLast++;
    } else if (line.trim() !== '') {
      this.#add(line, now, isLive);
    }

    this.#lastLine = line;
    this.#trim();
  }

  #add(line: string, now: number, isLive: boolean): void {
    if (this.#origin?.now !== now || this.#origin.isLive !== isLive) {
      this.#origin = { now, isLive, fields: this.#fields };
    }
    this.#entries.push(new LogEntry(line, this.#origin));
    this.#characters += line.length;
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
