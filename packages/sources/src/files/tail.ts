import type { Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { LineSplitter } from '@mullion/data/read/line-splitter.ts';
import { isPacked, unpack } from '../source/gzip.ts';
import { deliverLines, printed } from '../source/lines.ts';
import { bytesAt, isAtBlockEnd, openFile } from '../source/open-file.ts';
import type { Attempt } from '../source/source.ts';

/** How much is read at a time, and how far from the end of a file the reading begins. */
const BLOCK_BYTES = 65_536;
const MARK_BYTES = 1024;

/** What logrotate and its like call the newest copy of a file. */
const COPY_SUFFIXES = ['.1', '.0', '.old'];

/** Which of the lines that a file has already are wanted. */
interface OldPart {
  /** The line that this offset is in is left out, unless it is 0. */
  readonly start: number;
  /** It gets each batch of lines. After `true`, no more are read, now or later. */
  isEnough(lines: readonly string[]): boolean;
}

/** One open file, and how far its lines have been read. */
export class Tail {
  readonly path: string;
  /** By gzip. Such a file does not grow. */
  readonly isPacked: boolean;
  /** Whether its reader wants no more of it. */
  isOver = false;

  readonly #handle: FileHandle;
  readonly #stats: Stats;
  #splitter = new LineSplitter();
  #position = 0;
  /** The bytes before the position. If they change, the file was cut short and has grown again. */
  #mark: Buffer = Buffer.alloc(0);
  /** Where a writer that does not append will go on, after the file is cut short under it. */
  #oldEnd = 0;
  /** When it was written, if it has one line and no more. */
  #loneSince: number | undefined;
  /** Why a packed file could not be read to its end. */
  #damage: unknown;

  static async open(path: string): Promise<Tail> {
    const { handle, stats } = await openFile(path);
    return new Tail(path, handle, stats, await isPacked(handle));
  }

  private constructor(path: string, handle: FileHandle, stats: Stats, packed: boolean) {
    this.path = path;
    this.isPacked = packed;
    this.#handle = handle;
    this.#stats = stats;
  }

  /** As it was opened. */
  get size(): number {
    return this.#stats.size;
  }

  get modified(): number {
    return this.#stats.mtimeMs;
  }

  isSameFile({ dev, ino }: Stats): boolean {
    return dev === this.#stats.dev && ino === this.#stats.ino;
  }

  close(): Promise<void> {
    return this.#handle.close();
  }

  readAt(offset: number, length: number): Promise<Buffer> {
    return bytesAt(this.#handle, offset, length);
  }

  /** Delivers lines that are there already, dated when the file was last written. Without a part, they are the last. */
  async readOld(attempt: Attempt<string>, part?: OldPart): Promise<void> {
    if (this.isPacked && !part) return;

    const { size } = this;
    const wanted = part?.start ?? Math.max(0, size - BLOCK_BYTES);
    // An even offset keeps UTF-16 in step.
    const start = wanted + (wanted % 2);
    if (start > 0) this.#splitter = new LineSplitter(await bytesAt(this.#handle, 0, 2));

    const time = Math.min(this.modified, attempt.app.clock.now());
    const past = (value: string) => ({ time, value, past: true });
    let [cutLines, cutRows] = [0, 0];
    this.#position = start;

    for await (const block of this.isPacked ? this.#unpack() : this.#oldBlocks()) {
      // The first line began before the start, unless there is a hole there.
      if (start > 0 && block.length === this.#position - start) [cutLines, cutRows] = [1, 1];

      const all = this.#splitter.push(block);
      const lines = all.slice(cutLines);
      const rows = this.#splitter.rows.slice(cutRows);
      if (all.length > 0) cutLines = 0;
      if (this.#splitter.rows.length > 0) cutRows = 0;

      this.isOver = part?.isEnough(lines) ?? false;
      const isLast = !this.isPacked && !this.isOver && this.#position >= size;
      const open = isLast ? printed(this.#splitter, time) : undefined;
      attempt.deliver(lines.map(past), {
        rows: rows.map(past),
        open: open && { ...open, past: !isAtBlockEnd(size) },
      });
      if (this.isOver || attempt.signal.aborted) return;
    }

    if (!this.isPacked) return this.#noteIfLone();
    attempt.deliver(this.#splitter.end().map(past), { rows: this.#splitter.rows.map(past) });
  }

  /** Delivers what has been written since. It resolves with whether there was anything. */
  async readNew(attempt: Attempt<string>): Promise<boolean> {
    if (this.#damage) throw this.#damage;
    if (this.isPacked || this.isOver) return false;

    if (!(await this.#hasMark(this.#handle))) await this.#afterTruncation(attempt);
    else if (await this.#isRewrittenAlike()) this.#restart();

    const hasNews = await this.#readOn(this.#handle, attempt);
    if (hasNews) await this.#noteIfLone();
    return hasNews;
  }

  /** Takes its last line for whole, though it has no end. */
  async finish(attempt: Attempt<string>): Promise<void> {
    await deliverLines(this.#splitter.end(), this.#splitter, attempt);
  }

  /** Goes on from where another stopped, if it has taken that one's place with the same lines, as an editor's copy does. */
  async succeeds(older: Tail): Promise<boolean> {
    const { nlink } = await older.#handle.stat();
    const isTelling = older.#position >= MARK_BYTES || this.#stats.size > older.#position;
    if (nlink > 0 || !isTelling || !(await older.#hasMark(this.#handle))) return false;

    [this.#position, this.#mark, this.#splitter] = [older.#position, older.#mark, older.#splitter];
    return true;
  }

  async *#oldBlocks(): AsyncGenerator<Buffer> {
    do {
      const before = this.#position;
      yield await this.#next(this.#handle);
      if (this.#position === before) return;
    } while (this.#position < this.size);
  }

  async *#unpack(): AsyncGenerator<Buffer> {
    try {
      yield* unpack(this.#handle, this.path);
    } catch (error) {
      this.#damage = error;
      throw error;
    }
  }

  async #hasMark(handle: FileHandle): Promise<boolean> {
    const { length } = this.#mark;
    return (await bytesAt(handle, this.#position - length, length)).equals(this.#mark);
  }

  /** `echo 5 > file` gives a sample each time, though it says the same. */
  async #isRewrittenAlike(): Promise<boolean> {
    if (this.#loneSince === undefined) return false;

    const { size, mtimeMs } = await this.#handle.stat();
    return size === this.#position && mtimeMs !== this.#loneSince;
  }

  async #noteIfLone(): Promise<void> {
    const isLone =
      this.#position === this.#mark.length && this.#mark.indexOf('\n') === this.#position - 1;
    this.#loneSince = isLone ? (await this.#handle.stat()).mtimeMs : undefined;
  }

  /** What was written between the last look and the truncation is in the copy, if one was made. */
  async #afterTruncation(attempt: Attempt<string>): Promise<void> {
    let hasCopy = false;
    for (const suffix of COPY_SUFFIXES) {
      const copy = hasCopy ? undefined : await openFile(this.path + suffix).catch(() => undefined);
      try {
        if (!copy || !(await this.#hasMark(copy.handle))) continue;
        hasCopy = true;
        await this.#readOn(copy.handle, attempt);
      } finally {
        await copy?.handle.close();
      }
    }

    // After a copy, the writer ends its line in the emptied file.
    const splitter = this.#splitter;
    if (!hasCopy) await this.finish(attempt);
    this.#restart();
    if (hasCopy) this.#splitter = splitter;
  }

  #restart(): void {
    this.#oldEnd = this.#position;
    this.#splitter = new LineSplitter();
    this.#position = 0;
    this.#mark = Buffer.alloc(0);
    this.#loneSince = undefined;
  }

  async #readOn(handle: FileHandle, attempt: Attempt<string>): Promise<boolean> {
    const start = this.#position;
    while (!attempt.signal.aborted) {
      const before = this.#position;
      const block = await this.#next(handle);
      if (this.#position === before) break;

      await deliverLines(this.#splitter.push(block), this.#splitter, attempt);
    }
    return this.#position > start;
  }

  /** The next block, less any hole: the zeros before the place where a writer went on after a truncation. */
  async #next(handle: FileHandle): Promise<Buffer> {
    let block = await bytesAt(handle, this.#position, BLOCK_BYTES);
    const isHole = (bytes: Buffer): boolean => bytes[0] === 0 && bytes[1] === 0 && bytes[2] === 0;

    if (this.#position === 0 && isHole(block) && this.#oldEnd > BLOCK_BYTES) {
      const end = await bytesAt(handle, this.#oldEnd - 3, BLOCK_BYTES);
      if (isHole(end)) [block, this.#position] = [end, this.#oldEnd - 3];
    }

    this.#position += block.length;
    this.#mark = Buffer.concat([this.#mark, block.subarray(-MARK_BYTES)]).subarray(-MARK_BYTES);
    if (!isHole(block)) return block;

    const start = block.findIndex((byte) => byte !== 0);
    return block.subarray(start < 0 ? block.length : start);
  }
}
