import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { App, Dispose } from '@mullion/core';
import { messageOf } from '@mullion/data/read/quote.ts';
import { toast } from '@mullion/widgets';
import { contained } from '../contained.ts';
import type { DashboardView, LoadedDashboard } from './dashboard-view.ts';
import type { Parsed } from './read.ts';
import { SourcePool } from './source-pool.ts';

/** Looking at the file works for every way of saving and every file system, as watching does not. */
const WATCH_INTERVAL = 500;

export type Log = (message: string) => void;

export interface Reading {
  readonly loaded: LoadedDashboard;
  readonly format: Parsed['format'];
  readonly warnings: readonly string[];
  /** What changes when the file is saved. A pipe has none, as it cannot be read twice. */
  readonly stamp: string | undefined;
}

/** A dashboard that has been read once. */
export interface File {
  readonly path: string;
  readonly reading: Reading;
  read(): Reading;
}

interface Screen {
  reloaded(): void;
  dismiss?: Dispose | undefined;
}

/** A file that is being shown. Its views share its sources, and are given it again when it is saved. */
export class RunningDashboard {
  readonly pool: SourcePool = new SourcePool();

  readonly #file: File;
  readonly #host: App;
  readonly #log: Log | undefined;
  readonly #screens = new Map<DashboardView, Screen>();
  #reading: Reading;
  #stamp: string | undefined;
  #stopWatching: Dispose | undefined;
  #isSweepDue = false;

  /** With a log, it is shared: nobody sees the host, and what the file's owner would be told goes there. */
  constructor(file: File, host: App, log?: Log) {
    this.#file = file;
    this.#host = host;
    this.#log = log;
    this.#reading = file.reading;
    this.#stamp = file.reading.stamp;
  }

  get path(): string {
    return this.#file.path;
  }

  get reading(): Reading {
    return this.#reading;
  }

  get loaded(): LoadedDashboard {
    return this.#reading.loaded;
  }

  /** Keeps a view up to date with the file, until what it returns is called. */
  add(view: DashboardView, reloaded: () => void = () => {}): Dispose {
    this.#screens.set(view, { reloaded });
    if (this.#stamp !== undefined) {
      this.#stopWatching ??= this.#host.every(WATCH_INTERVAL, () => {
        if ([...this.#screens.keys()].some(({ isShown }) => isShown)) this.#reloadIfSaved();
      });
    }

    return () => {
      this.#screens.delete(view);
      this.sweep();
      if (this.#screens.size > 0) return;

      this.#stopWatching?.();
      this.#stopWatching = undefined;
    };
  }

  /** Forgets the sources that no view has, once all have had the chance to take over those that they keep. */
  sweep(): void {
    if (this.#isSweepDue) return;

    this.#isSweepDue = true;
    queueMicrotask(() => {
      this.#isSweepDue = false;
      // After the last view, the history is kept for the next, as when a page is reloaded.
      if (this.#screens.size === 0) return;

      this.pool.keepOnly(new Set([...this.#screens.keys()].flatMap(({ sources }) => sources)));
    });
  }

  /** A file that no view shows is not watched, so it is looked at before it is shown again. It throws for a bad one. */
  catchUp(): void {
    if (this.#stamp === undefined) return;
    if ([...this.#screens.keys()].some(({ isShown }) => isShown)) return;

    const stamp = stampOf(this.path);
    if (stamp !== this.#reading.stamp) this.#reload();
    this.#stamp = stamp ?? '';
  }

  /** Tells the file's owner what may be a mistake in it. */
  warn(): Dispose | undefined {
    const { warnings } = this.#reading;
    if (warnings.length === 0) return undefined;

    for (const warning of warnings) this.#log?.(`warning: ${warning}`);
    return toast(this.#host, this.#shortened(warnings), { status: 'warning', duration: 8000 });
  }

  #reloadIfSaved(): void {
    const stamp = stampOf(this.path) ?? '';
    if (stamp === this.#stamp) return;

    this.#stamp = stamp;
    try {
      this.#reload();

      const message = `Reloaded ${basename(this.path)}`;
      this.#log?.(message);
      if (this.#log) this.warn();
      this.#tell(
        (app) =>
          (!this.#log && this.warn()) || toast(app, message, { status: 'success', duration: 2000 }),
      );
    } catch (error) {
      const problems = messageOf(error).split('\n');
      for (const problem of problems) this.#log?.(`Not reloaded: ${problem}`);

      // A problem may quote the file, which is not for viewers to read.
      const message = this.#log ? 'The file has a mistake.' : this.#shortened(problems);
      this.#tell((app) =>
        toast(app, message, { status: 'danger', title: 'Not reloaded', duration: Infinity }),
      );
    }
  }

  #reload(): void {
    const reading = this.#file.read();
    for (const [view, { reloaded }] of this.#screens) {
      const show = (): void => {
        view.show(reading.loaded);
        reloaded();
      };
      if (view.app === this.#host) show();
      else contained(view.app, show)();
    }
    this.#reading = reading;
  }

  #tell(show: (app: App) => Dispose): void {
    for (const [{ app, isShown }, screen] of this.#screens) {
      screen.dismiss?.();
      screen.dismiss = isShown ? show(app) : undefined;
    }
  }

  /** The first of some problems, to fit a toast. */
  #shortened([first = '', ...others]: readonly string[]): string {
    const { path } = this;
    return (
      first.replace(path, () => basename(path)) + (others.length > 0 ? ' There are more.' : '')
    );
  }
}

export function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.ino} ${stats.size} ${stats.ctimeNs}` : undefined;
  } catch {
    return undefined;
  }
}
