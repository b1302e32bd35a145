import { constants } from 'node:fs';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { check, is, type Options } from '@mullion/core';
import { LineSplitter } from '../reading/line-splitter.ts';
import { fileProblem } from './file-problem.ts';
import { deliverLines } from './lines.ts';
import { type Attempt, Source, type Timing, timingFields } from './source.ts';

/** How much is read at a time, and how far from the end of a file the reading begins. */
const BLOCK_BYTES = 65_536;
const MARK_BYTES = 64;

const optionsRule = is.shape(timingFields);

/**
 * Follows a file as `tail -F` does, through rotation and truncation. Each line is a sample, starting
 * with those in its last 64 KiB. `interval` is how often it is looked at.
 *
 * @example fromFile('/var/log/app.log');
 */
export function fromFile(path: string, options?: Options<Timing>): Source<string> {
  check('fromFile: path', path, is.string);
  check('fromFile: options', options ?? {}, optionsRule);

  let reader: Reader | undefined;
  let isFirstLook = true;

  async function look(attempt: Attempt<string>): Promise<void> {
    const skipsOld = isFirstLook;
    isFirstLook = false;

    // What was written just before a rotation is in the old file.
    await reader?.readNew(attempt);
    if (reader && !reader.isSameFile(await stat(path))) {
      await reader.close();
      await deliverLines(reader.rest(), attempt);
      reader = undefined;
    }
    if (reader) return;

    reader = await Reader.open(path, attempt.stopped);
    if (skipsOld) await reader.readTail(attempt);
    else await reader.readNew(attempt);
  }

  let stopped: AbortSignal | undefined;

  async function collect(attempt: Attempt<string>): Promise<void> {
    if (stopped?.aborted) [reader, isFirstLook] = [undefined, true];
    stopped = attempt.stopped;

    await look(attempt).catch((error) => {
      throw fileProblem(path, error);
    });
    attempt.deliver([]);
  }
  return new Source({ kind: 'lines', collect }, options);
}

interface Identity {
  readonly dev: number;
  readonly ino: number;
}

/** One open file, and how far it has been read. */
class Reader {
  readonly #handle: FileHandle;
  readonly #identity: Identity;
  readonly #stopped: AbortSignal;
  #splitter = new LineSplitter();
  #position = 0;
  /** The bytes before the position. If they change, the file was cut short and has grown again. */
  #mark: Buffer = Buffer.alloc(0);

  static async open(path: string, stopped: AbortSignal): Promise<Reader> {
    // Opening a named pipe would otherwise wait for a writer.
    const handle = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = await handle.stat();
    if (stats.isFile() && !stopped.aborted) return new Reader(handle, stats, stopped);

    await handle.close();
    throw new Error(`${path} is not a regular file.`);
  }

  private constructor(handle: FileHandle, identity: Identity, stopped: AbortSignal) {
    this.#handle = handle;
    this.#identity = identity;
    this.#stopped = stopped;
    stopped.addEventListener('abort', this.close);
  }

  isSameFile({ dev, ino }: Identity): boolean {
    return dev === this.#identity.dev && ino === this.#identity.ino;
  }

  rest(): string[] {
    return this.#splitter.rest();
  }

  /** Delivers the last lines that are there already, dated when the file was last written. */
  async readTail(attempt: Attempt<string>): Promise<void> {
    const { size, mtimeMs } = await this.#handle.stat();
    const isLong = size > BLOCK_BYTES;
    if (isLong) {
      this.#splitter = new LineSplitter(await this.#read(0, 2));
      // An even offset keeps UTF-16 in step.
      this.#position = size - BLOCK_BYTES + (size % 2);
    }

    const lines = [...((await this.#nextLines()) ?? []), ...this.rest()].slice(isLong ? 1 : 0);
    const time = Math.min(mtimeMs, attempt.app.clock.now());
    attempt.deliver(lines.map((value) => ({ time, value, past: true })));
  }

  async readNew(attempt: Attempt<string>): Promise<void> {
    const mark = await this.#read(this.#position - this.#mark.length, this.#mark.length);
    if (!mark.equals(this.#mark)) {
      this.#splitter = new LineSplitter();
      this.#position = 0;
      this.#mark = Buffer.alloc(0);
    }

    for (let lines = await this.#nextLines(); lines; lines = await this.#nextLines()) {
      await deliverLines(lines, attempt);
    }
  }

  readonly close = (): Promise<void> => {
    this.#stopped.removeEventListener('abort', this.close);
    return this.#handle.close();
  };

  async #nextLines(): Promise<string[] | undefined> {
    const block = await this.#read(this.#position, BLOCK_BYTES);
    if (block.length === 0) return undefined;

    this.#position += block.length;
    this.#mark = Buffer.concat([this.#mark, block.subarray(-MARK_BYTES)]).subarray(-MARK_BYTES);
    return this.#splitter.push(block);
  }

  async #read(position: number, length: number): Promise<Buffer> {
    const { buffer, bytesRead } = await this.#handle.read(
      Buffer.alloc(length),
      0,
      length,
      position,
    );
    return buffer.subarray(0, bytesRead);
  }
}
