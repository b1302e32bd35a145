import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { App, AppOptions, Dispose } from '@mullion/core';
import { messageOf } from '@mullion/data/read/quote.ts';
import { monotonicTime } from '@mullion/data/time/monotonic.ts';
import { toast } from '@mullion/widgets';
import { contained } from '../contained.ts';
import { DashboardView, type LoadedDashboard } from './dashboard-view.ts';
import { FailureLog } from './failure-log.ts';
import { bindKeys } from './keys.ts';
import { SourcePool } from './source-pool.ts';

/** Looking at the file works for every way of saving and every file system, as watching does not. */
const WATCH_INTERVAL = 500;

type Log = (message: string) => void;

export interface Reading {
  readonly loaded: LoadedDashboard;
  readonly warnings: readonly string[];
  /** What changes when the file is saved. A pipe has none, as it cannot be read twice. */
  readonly stamp: string | undefined;
}

interface File {
  readonly path: string;
  read(): Reading;
}

interface Screen {
  readonly view: DashboardView;
  readonly rebind: () => void;
  dismiss?: Dispose | undefined;
}

/** A file that is being shown. The first app runs its sources and alerts, and reloads it for any others. */
export class RunningDashboard {
  readonly app: App;

  readonly #file: File;
  readonly #log: Log | undefined;
  readonly #failures: FailureLog | undefined;
  readonly #pool = new SourcePool();
  readonly #screens = new Set<Screen>();
  #reading: Reading;
  #isSweepDue = false;

  /** With a log, it is shared: nobody sees the first app, and what that would be told goes there. */
  constructor(file: File, reading: Reading, options?: Omit<AppOptions, 'root'>, log?: Log) {
    this.#file = file;
    this.#reading = reading;
    this.#log = log;
    this.#failures = log && new FailureLog(log, () => monotonicTime(this.app.clock));
    this.app = this.#open(options, undefined);

    this.app.on('start', () => this.#warn());
    this.app.on('exit', () => {
      for (const { view } of this.#screens) view.app.exit();
    });
    if (reading.stamp !== undefined) this.#watch();
  }

  /** An app for one more viewer, who shares the sources and their history. */
  addViewer(options?: Omit<AppOptions, 'root' | 'clock'>): App {
    if (!this.app.running) throw new Error('The shared dashboard has stopped.');
    return this.#open({ ...options, clock: this.app.clock }, this.app);
  }

  #open(options: Omit<AppOptions, 'root'> | undefined, sourceHost: App | undefined): App {
    const view = new DashboardView(this.#reading.loaded, options, {
      pool: this.#pool,
      sourceHost,
      disclose: this.#failures?.disclose,
      changed: () => this.#sweep(),
    });
    const screen = { view, rebind: bindKeys(view) };

    this.#screens.add(screen);
    view.app.on('exit', () => {
      this.#screens.delete(screen);
      this.#sweep();
    });
    return view.app;
  }

  /** Once all have had the chance to take over the sources that they keep. */
  #sweep(): void {
    if (this.#isSweepDue) return;

    this.#isSweepDue = true;
    queueMicrotask(() => {
      this.#isSweepDue = false;
      this.#pool.keepOnly(new Set([...this.#screens].flatMap(({ view }) => view.sources)));
    });
  }

  #watch(): void {
    let seen = this.#reading.stamp;

    this.app.every(WATCH_INTERVAL, () => {
      const stamp = stampOf(this.#file.path);
      if (stamp === seen) return;

      seen = stamp;
      try {
        this.#reload();
      } catch (error) {
        const problems = messageOf(error).split('\n');
        for (const problem of problems) this.#log?.(`Not reloaded: ${problem}`);

        // A problem may quote the file, which is not for viewers to read.
        const message = this.#log ? 'The file has a mistake.' : this.#shortened(problems);
        this.#tell((app) =>
          toast(app, message, { status: 'danger', title: 'Not reloaded', duration: Infinity }),
        );
      }
    });
  }

  #reload(): void {
    const reading = this.#file.read();
    for (const { view, rebind } of this.#screens) {
      const show = (): void => {
        view.show(reading.loaded);
        rebind();
      };
      if (view.app === this.app) show();
      else contained(view.app, show)();
    }
    this.#reading = reading;

    const message = `Reloaded ${basename(this.#file.path)}`;
    this.#log?.(message);
    this.#tell(
      (app) =>
        (app === this.app && this.#warn()) ||
        toast(app, message, { status: 'success', duration: 2000 }),
    );
  }

  #tell(show: (app: App) => Dispose): void {
    for (const screen of this.#screens) {
      const { app } = screen.view;
      screen.dismiss?.();
      screen.dismiss = app.running ? show(app) : undefined;
    }
  }

  #warn(): Dispose | undefined {
    const { warnings } = this.#reading;
    if (warnings.length === 0) return undefined;

    for (const warning of warnings) this.#log?.(`warning: ${warning}`);
    return toast(this.app, this.#shortened(warnings), { status: 'warning', duration: 8000 });
  }

  /** The first of some problems, to fit a toast. */
  #shortened([first = '', ...others]: readonly string[]): string {
    const { path } = this.#file;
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
