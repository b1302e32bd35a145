import { basename, resolve } from 'node:path';
import type { App } from '@mullion/core';
import { messageOf } from '@mullion/data/read/quote.ts';
import { monotonicTime } from '@mullion/data/time/monotonic.ts';
import { FailureLog } from '../failure-log.ts';
import type { FileReader } from '../file-reader.ts';
import { type File, type Log, type Reading, RunningDashboard } from '../running-dashboard.ts';
import { type Entry, entryOf, type Folder } from './folder.ts';

/** The folder is looked at no more often than this, however many ask. */
export const SCAN_INTERVAL = 2000;
/** A problem may quote the file, which is not for viewers to read. */
const PROBLEM_FOR_VIEWERS = 'The file has a mistake.';

/** What a command line or a program has named: one dashboard, or a folder of them. */
export interface Contents {
  readonly reader: FileReader;
  readonly first?: File;
  readonly folder?: Folder;
}

/** The dashboards that can be opened, each of which is read once for all who look at it. */
export class Catalog {
  readonly host: App;
  readonly first: RunningDashboard | undefined;
  readonly folder: Folder | undefined;
  /** Only a shared one has it. */
  readonly failures: FailureLog | undefined;

  readonly #reader: FileReader;
  readonly #log: Log | undefined;
  readonly #running = new Map<string, RunningDashboard>();
  readonly #logged = new WeakSet<Entry>();
  #scannedAt = -Infinity;
  #only: { readonly reading: Reading; readonly entries: readonly Entry[] } | undefined;

  /** With a log, it is shared, and the host runs the sources for every viewer. */
  constructor({ reader, first, folder }: Contents, host: App, log?: Log) {
    this.host = host;
    this.folder = folder;
    this.#reader = reader;
    this.#log = log;
    this.failures = log && new FailureLog(log, () => monotonicTime(host.clock));
    this.first = first && this.#keep(first);
  }

  /** Those that links and addresses may open. One that was named by itself is the only one. */
  get entries(): readonly Entry[] {
    const { first, folder } = this;
    if (first) {
      const { path, reading } = first;
      if (this.#only?.reading !== reading)
        this.#only = { reading, entries: [entryOf(basename(path), path, reading)] };
      return this.#only.entries;
    }

    const now = monotonicTime(this.host.clock);
    if (now - this.#scannedAt >= SCAN_INTERVAL) {
      this.#scannedAt = now;
      this.#scan(folder!);
    }
    return folder!.entries;
  }

  find(path: string): Entry | undefined {
    const absolute = resolve(path);
    return this.entries.find((entry) => entry.path === absolute);
  }

  /** As much of an entry's problem as its user may read. */
  problemOf({ problem, givenPath, file }: Entry): string | undefined {
    return problem && (this.#log ? PROBLEM_FOR_VIEWERS : problem.replaceAll(givenPath, () => file));
  }

  /** A viewer of a shared one may open only what is listed. */
  allows(path: string): boolean {
    return !this.#log || this.find(path) !== undefined;
  }

  /** Reads a file, and runs nothing. It throws if the file is bad, or is not one that a viewer may open. */
  open(path: string): RunningDashboard {
    if (!this.allows(path)) throw new Error('That dashboard is not among those that are served.');

    try {
      const known = this.#running.get(resolve(path));
      known?.catchUp();
      return known ?? this.#keep(this.#reader.open(this.find(path)?.givenPath ?? path));
    } catch (error) {
      if (!this.failures) throw error;

      this.failures.disclose('Not opened', { kind: 'query', message: messageOf(error) });
      throw new Error(PROBLEM_FOR_VIEWERS);
    }
  }

  #scan(folder: Folder): void {
    try {
      folder.scan();
    } catch (error) {
      // The list stays as it was, and a file that has gone says so when it is opened.
      this.failures?.disclose('Not listed', { kind: 'query', message: messageOf(error) });
    }

    for (const entry of folder.entries) {
      if (!entry.problem || this.#logged.has(entry)) continue;

      this.#logged.add(entry);
      this.#log?.(entry.problem);
    }
  }

  #keep(file: File): RunningDashboard {
    const running = new RunningDashboard(file, this.host, this.#log);
    this.#running.set(resolve(file.path), running);

    if (this.host.running) running.warn();
    else this.host.on('start', () => running.warn());
    return running;
  }
}
