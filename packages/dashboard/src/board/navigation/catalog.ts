import { resolve } from 'node:path';
import type { App } from '@mullion/core';
import { messageOf } from '@mullion/data/read/quote.ts';
import { monotonicTime } from '@mullion/data/time/monotonic.ts';
import { FailureLog } from '../failure-log.ts';
import { type File, type Log, RunningDashboard } from '../running-dashboard.ts';

/** What a command line or a program has named. */
export interface Contents {
  /** The dashboard that is shown first. */
  readonly first: File;
  /** Reads another file with the same options. It throws for a bad one. */
  load(path: string): File;
}

/** The dashboards that can be opened, each of which is read once for all who look at it. */
export class Catalog {
  readonly host: App;
  readonly first: RunningDashboard;
  /** Only a shared one has it. */
  readonly failures: FailureLog | undefined;

  readonly #contents: Contents;
  readonly #log: Log | undefined;
  readonly #running = new Map<string, RunningDashboard>();

  /** With a log, it is shared, and the host runs the sources for every viewer. */
  constructor(contents: Contents, host: App, log?: Log) {
    this.host = host;
    this.#contents = contents;
    this.#log = log;
    this.failures = log && new FailureLog(log, () => monotonicTime(host.clock));
    this.first = this.#keep(contents.first);
  }

  /** It throws if the file is bad, or is not one that a viewer may open. */
  open(path: string): RunningDashboard {
    const known = this.#running.get(resolve(path));
    if (!known && this.#log) throw new Error('That dashboard is not among those that are served.');

    try {
      known?.catchUp();
      return known ?? this.#keep(this.#contents.load(path));
    } catch (error) {
      if (!this.#log) throw error;

      // A problem may quote the file, which is not for viewers to read.
      this.#log(messageOf(error));
      throw new Error('The file has a mistake.');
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
