import { stat } from 'node:fs/promises';
import { monotonicTime } from '@mullion/data/time/monotonic.ts';
import type { Attempt } from '../source/source.ts';
import { Tail } from './tail.ts';

/** Delivers what a file has in it when it is first opened. */
export type ReadOld = (tail: Tail, attempt: Attempt<string>) => Promise<void>;

/** A program may write to a file that was rotated away until it is told to open the new one. */
const LINGER = 60_000;

/** The files that have one path in turn. */
export class Rotation {
  readonly #path: string;
  readonly #stopped: AbortSignal;
  readonly #readOld: ReadOld;
  readonly #isRotated: boolean;
  #current: Tail | undefined;
  #retired: { tail: Tail; until: number } | undefined;
  #isFirstLook = true;

  /** The next file at the path of a part that `isRotated` has lines that were read under another path. */
  constructor(path: string, stopped: AbortSignal, readOld: ReadOld, isRotated: boolean) {
    this.#readOld = readOld;
    this.#isRotated = isRotated;
    this.#path = path;
    this.#stopped = stopped;
    stopped.addEventListener('abort', () => this.#close());
  }

  async look(attempt: Attempt<string>): Promise<void> {
    const isFirstLook = this.#isFirstLook;
    this.#isFirstLook = false;

    await this.#readRetired(attempt);
    const older = this.#current;
    await older?.readNew(attempt);
    if (older && (this.#isRotated || older.isOver)) return;

    // While the new file is empty, its writer may still be at the old one.
    const stats = await stat(this.#path);
    if (older && (older.isSameFile(stats) || stats.size === 0)) return;

    const tail = await Tail.open(this.#path);
    this.#current = tail;
    if (older) await this.#retire(older, tail, attempt);

    if (this.#stopped.aborted) this.#close();
    else if (isFirstLook || tail.isPacked) await this.#readOld(tail, attempt);
    else await tail.readNew(attempt);
  }

  async #retire(older: Tail, next: Tail, attempt: Attempt<string>): Promise<void> {
    void this.#retired?.tail.close();
    this.#retired = { tail: older, until: monotonicTime(attempt.app.clock) + LINGER };

    await older.readNew(attempt);
    if (await next.succeeds(older)) await this.#dropRetired();
    else await older.finish(attempt);
  }

  async #readRetired(attempt: Attempt<string>): Promise<void> {
    const retired = this.#retired;
    const now = monotonicTime(attempt.app.clock);
    if (!retired) return;

    if (await retired.tail.readNew(attempt)) retired.until = now + LINGER;
    else if (now > retired.until) await this.#dropRetired();
  }

  async #dropRetired(): Promise<void> {
    await this.#retired?.tail.close();
    this.#retired = undefined;
  }

  #close(): void {
    void this.#current?.close();
    void this.#retired?.tail.close();
  }
}
