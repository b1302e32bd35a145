import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { App, AppOptions, Dispose } from '@mullion/core';
import { toast } from '@mullion/widgets';
import { messageOf } from '../read/quote.ts';
import { Feeds } from './feeds.ts';
import { bindKeys } from './keys.ts';
import { type Edition, Showing, type Terms } from './showing.ts';

/** Looking at the file works for every way of saving and every file system, as watching does not. */
const WATCH_INTERVAL = 500;

export interface Reading {
  readonly edition: Edition;
  readonly warnings: readonly string[];
  /** What changes when the file is saved. A pipe has none, as it cannot be read twice. */
  readonly stamp: string | undefined;
}

interface Screen {
  readonly showing: Showing;
  readonly rebind: () => void;
  dismiss?: Dispose | undefined;
}

/** A file that is being shown. The first app runs its sources and alerts, and reloads it for any others. */
export class Running {
  readonly app: App;

  readonly #path: string;
  readonly #given: Terms['given'];
  readonly #feeds = new Feeds();
  readonly #screens = new Set<Screen>();
  #reading: Reading;
  #isSweepDue = false;

  constructor(
    path: string,
    reading: Reading,
    given: Terms['given'],
    read: () => Reading,
    options?: Omit<AppOptions, 'root'>,
  ) {
    this.#path = path;
    this.#reading = reading;
    this.#given = given;
    this.app = this.#open(options, undefined);

    this.app.on('start', () => warn(this.app, path, reading.warnings));
    if (reading.stamp !== undefined) this.#watch(read);
  }

  /** An app for one more viewer, who shares the sources and their history. */
  addViewer(options?: Omit<AppOptions, 'root'>): App {
    return this.#open(options, this.app);
  }

  #open(options: Omit<AppOptions, 'root'> | undefined, keeper: App | undefined): App {
    const terms = { feeds: this.#feeds, given: this.#given, keeper, changed: () => this.#sweep() };
    const showing = new Showing(this.#reading.edition, options, terms);
    const screen = { showing, rebind: bindKeys(showing) };

    this.#screens.add(screen);
    showing.app.on('exit', () => {
      this.#screens.delete(screen);
      this.#sweep();
    });
    return showing.app;
  }

  /** Once all have had the chance to take over the sources that they keep. */
  #sweep(): void {
    if (this.#isSweepDue) return;

    this.#isSweepDue = true;
    queueMicrotask(() => {
      this.#isSweepDue = false;
      this.#feeds.keepOnly(new Set([...this.#screens].flatMap(({ showing }) => showing.sources)));
    });
  }

  #watch(read: () => Reading): void {
    const path = this.#path;
    let seen = this.#reading.stamp;

    this.app.every(WATCH_INTERVAL, () => {
      const stamp = stampOf(path);
      if (stamp === seen) return;

      seen = stamp;
      try {
        const reading = read();
        for (const { showing, rebind } of this.#screens) {
          showing.show(reading.edition);
          rebind();
        }
        this.#reading = reading;
        this.#tell(
          (app) =>
            (app === this.app ? warn(app, path, reading.warnings) : undefined) ??
            toast(app, `Reloaded ${basename(path)}`, { status: 'success', duration: 2000 }),
        );
      } catch (error) {
        // A problem may quote the file, which is not for viewers to read.
        const message = (app: App): string =>
          app === this.app
            ? shortened(path, messageOf(error).split('\n'))
            : 'The file has a mistake.';
        this.#tell((app) =>
          toast(app, message(app), { status: 'danger', title: 'Not reloaded', duration: Infinity }),
        );
      }
    });
  }

  #tell(show: (app: App) => Dispose): void {
    for (const screen of this.#screens) {
      screen.dismiss?.();
      screen.dismiss = show(screen.showing.app);
    }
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

function warn(app: App, path: string, warnings: readonly string[]): Dispose | undefined {
  if (warnings.length === 0) return undefined;
  return toast(app, shortened(path, warnings), { status: 'warning', duration: 8000 });
}

/** The first of some problems, to fit a toast. */
function shortened(path: string, [first = '', ...others]: readonly string[]): string {
  return first.replace(path, () => basename(path)) + (others.length > 0 ? ' There are more.' : '');
}
