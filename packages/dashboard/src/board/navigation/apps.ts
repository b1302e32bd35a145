// The apps that show dashboards: one user's own, or a host with no screen and an app for each viewer.
import { App, Box, type Clock, type Dispose, MemoryDevice } from '@mullion/core';
import { splitOptions } from '../../controls/options.ts';
import { DashboardView } from '../dashboard-view.ts';
import type { Log, RunningDashboard } from '../running-dashboard.ts';
import { controlsOf, followTab, type TabOptions } from './browser-tab.ts';
import { Catalog, type Contents, SCAN_INTERVAL } from './catalog.ts';
import { Navigator, type ViewerOptions } from './navigator.ts';

export function createOwnApp(contents: Contents, options: ViewerOptions | undefined): App {
  const app = createEmptyApp(options ?? {});
  new Navigator(app, new Catalog(contents, app), options ?? {});
  return app;
}

/** Runs the sources and alerts once, for any number of viewers. */
export class SharedHost {
  readonly app: App;

  readonly #catalog: Catalog;
  readonly #viewers = new Set<App>();
  /** By their paths, how to stop those of a folder that run while nobody watches. */
  readonly #alerting = new Map<string, Dispose>();

  constructor(contents: Contents, log: Log, clock: Clock | null | undefined) {
    // With no rows, nothing is in view, so what is asked only to be seen is not asked.
    const device = new MemoryDevice({ width: 0, height: 0 });
    this.app = createEmptyApp({ device, clock });
    this.#catalog = new Catalog(contents, this.app, log);

    if (this.#catalog.first) {
      this.#keepRunning(this.#catalog.first);
    } else {
      this.app.on('start', () => this.#runAlerts());
      this.app.every(SCAN_INTERVAL, () => this.#runAlerts());
    }
    this.app.on('exit', () => {
      for (const viewer of this.#viewers) viewer.exit();
    });
  }

  /** An app for one more viewer, who shares the sources and their history. */
  addViewer(given: (ViewerOptions & TabOptions) | undefined): App {
    if (!this.app.running) throw new Error('The shared dashboard has stopped.');

    const { tab, ...own } = given ?? {};
    const options = { ...(tab && controlsOf(tab)), ...own, clock: this.app.clock };
    const app = createEmptyApp(options);
    const navigator = new Navigator(app, this.#catalog, options);
    if (tab) followTab(app, tab, navigator, this.#catalog);

    this.#viewers.add(app);
    app.on('exit', () => this.#viewers.delete(app));
    return app;
  }

  /** A file that is saved with a mistake goes on as it was, so that its alerts do too. */
  #runAlerts(): void {
    const { entries } = this.#catalog;

    for (const [path, stop] of this.#alerting) {
      if (entries.some((each) => each.path === path && (each.hasAlerts || each.problem))) continue;

      stop();
      this.#alerting.delete(path);
    }

    for (const { path, hasAlerts } of entries) {
      if (!hasAlerts || this.#alerting.has(path)) continue;

      try {
        this.#alerting.set(path, this.#keepRunning(this.#catalog.open(path)));
      } catch {
        // It has gone bad since it was listed, and the catalog has logged why.
      }
    }
  }

  #keepRunning(running: RunningDashboard): Dispose {
    const view = new DashboardView(running.loaded, undefined, {
      app: this.app,
      pool: running.pool,
      disclose: this.#catalog.failures?.disclose,
      changed: () => running.sweep(),
    });
    const remove = running.add(view);
    this.app.root.add(view.dashboard);

    return () => {
      view.dashboard.remove();
      remove();
      view.stop();
    };
  }
}

function createEmptyApp(options: ViewerOptions): App {
  return new App({ ...splitOptions(options).rest, root: new Box() });
}
