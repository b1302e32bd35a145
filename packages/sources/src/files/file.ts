import { stat } from 'node:fs/promises';
import { check, is, type Options } from '@mullion/core';
import { monotonicTime } from '@mullion/data/time/monotonic.ts';
import { fileProblem } from '../source/file-problem.ts';
import {
  type Attempt,
  DEFAULT_TIMEOUT,
  Source,
  type Timing,
  timingFields,
} from '../source/source.ts';
import { WholeFile } from '../source/whole-file.ts';
import { Tail } from './tail.ts';

/** A program may write to a file that was rotated away until it is told to open the new one. */
const LINGER = 60_000;

const optionsRule = is.shape(timingFields);

/**
 * Follows a file as `tail -F` does, through rotation and truncation. Each line is a sample, starting
 * with those in its last 64 KiB. A panel reads a table or a JSON document whole. `interval` is how
 * often it is looked at.
 *
 * @example fromFile('/var/log/app.log');
 */
export function fromFile(path: string, options?: Options<Timing>): Source<string> {
  check('fromFile: path', path, is.string);
  check('fromFile: options', options ?? {}, optionsRule);

  const file = new WholeFile(path, options?.timeout ?? DEFAULT_TIMEOUT);
  const runs = new WeakMap<AbortSignal, Rotation>();

  async function collect(attempt: Attempt<string>): Promise<void> {
    const { app, stopped } = attempt;
    const rotation = runs.get(stopped) ?? new Rotation(path, stopped);
    runs.set(stopped, rotation);

    // The last lines of a file that has gone are still to be had.
    const failures: unknown[] = [];
    await file.look(() => app.clock.now()).catch((error) => failures.push(error));
    await rotation.look(attempt).catch((error) => failures.push(error));
    if (failures.length > 0) throw fileProblem(path, failures[0]);
    attempt.deliver([]);
  }
  return new Source({ kind: 'lines', collect, file }, options);
}

/** The files that have one path in turn. */
class Rotation {
  readonly #path: string;
  readonly #stopped: AbortSignal;
  #current: Tail | undefined;
  #retired: { tail: Tail; until: number } | undefined;
  #isFirstLook = true;

  constructor(path: string, stopped: AbortSignal) {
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

    // While the new file is empty, its writer may still be at the old one.
    const stats = await stat(this.#path);
    if (older && (older.isSameFile(stats) || stats.size === 0)) return;

    const tail = await Tail.open(this.#path);
    this.#current = tail;
    if (older) await this.#retire(older, tail, attempt);

    if (this.#stopped.aborted) this.#close();
    else if (isFirstLook) await tail.readOld(attempt);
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
