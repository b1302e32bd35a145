import type { Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { LineSplitter } from '@mullion/data/read/line-splitter.ts';
import { deliverLines, printed } from '../source/lines.ts';
import { bytesAt, isAtBlockEnd, openFile } from '../source/open-file.ts';
import type { Attempt } from '../source/source.ts';

/** How much is read at a time, and how far from the end of a file the reading begins. */
const BLOCK_BYTES = 65_536;
const MARK_BYTES = 1024;

/** What logrotate and its like call the newest copy of a file. */
const COPY_SUFFIXES = ['.1', '.0', '.old'];

/** One open file, and how far its lines have been read. */
export class Tail {
  readonly #path: string;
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

  static async open(path: string): Promise<Tail> {
    const { handle, stats } = await openFile(path);
    return new Tail(path, handle, stats);
  }

  private constructor(path: string, handle: FileHandle, stats: Stats) {
    this.#path = path;
    this.#handle = handle;
    this.#stats = stats;
  }

  isSameFile({ dev, ino }: Stats): boolean {
    return dev === this.#stats.dev && ino === this.#stats.ino;
  }

  close(): Promise<void> {
    return this.#handle.close();
  }

  /** Delivers the last lines that are there already, dated when the file was last written. */
  async readOld(attempt: Attempt<string>): Promise<void> {
    const { size, mtimeMs } = this.#stats;
    // An even offset keeps UTF-16 in step.
    const start = size > BLOCK_BYTES ? size - BLOCK_BYTES + (size % 2) : 0;
    if (start > 0) this.#splitter = new LineSplitter(await bytesAt(this.#handle, 0, 2));

    this.#position = start;
    const block = await this.#next(this.#handle);
    const isCut = start > 0 && block.length === this.#position - start;
    const lines = this.#splitter.push(block).slice(isCut ? 1 : 0);
    const rows = this.#splitter.rows.slice(isCut ? 1 : 0);

    const time = Math.min(mtimeMs, attempt.app.clock.now());
    const past = (value: string) => ({ time, value, past: true });
    const open = printed(this.#splitter, time);
    attempt.deliver(lines.map(past), {
      rows: rows.map(past),
      open: open && { ...open, past: !isAtBlockEnd(size) },
    });
    await this.#noteIfLone();
  }

  /** Delivers what has been written since. It resolves with whether there was anything. */
  async readNew(attempt: Attempt<string>): Promise<boolean> {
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
      const copy = hasCopy ? undefined : await openFile(this.#path + suffix).catch(() => undefined);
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
