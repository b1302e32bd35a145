// The apps that show dashboards: one user's own, or a host with no screen and an app for each viewer.
import { App, type AppOptions, Box, type Clock, MemoryDevice } from '@mullion/core';
import { DashboardView } from '../dashboard-view.ts';
import type { Log, RunningDashboard } from '../running-dashboard.ts';
import { Catalog, type Contents } from './catalog.ts';
import { Navigator } from './navigator.ts';

type GivenOptions = ConstructorParameters<typeof DashboardView>[1];

export function createOwnApp(contents: Contents, options: GivenOptions): App {
  const app = createEmptyApp(options);
  new Navigator(app, new Catalog(contents, app), options);
  return app;
}

/** Runs the sources and alerts once, for any number of viewers. */
export class SharedHost {
  readonly app: App;

  readonly #catalog: Catalog;
  readonly #viewers = new Set<App>();

  constructor(contents: Contents, log: Log, clock: Clock | null | undefined) {
    // With no rows, nothing is in view, so what is asked only to be seen is not asked.
    const device = new MemoryDevice({ width: 0, height: 0 });
    this.app = createEmptyApp({ device, clock });
    this.#catalog = new Catalog(contents, this.app, log);
    this.#keepRunning(this.#catalog.first);

    this.app.on('exit', () => {
      for (const viewer of this.#viewers) viewer.exit();
    });
  }

  /** An app for one more viewer, who shares the sources and their history. */
  addViewer(options: GivenOptions): App {
    if (!this.app.running) throw new Error('The shared dashboard has stopped.');

    const app = createEmptyApp({ ...options, clock: this.app.clock });
    new Navigator(app, this.#catalog, options);
    this.#viewers.add(app);
    app.on('exit', () => this.#viewers.delete(app));
    return app;
  }

  #keepRunning(running: RunningDashboard): void {
    const view = new DashboardView(running.loaded, undefined, {
      app: this.app,
      pool: running.pool,
      disclose: this.#catalog.failures?.disclose,
      changed: () => running.sweep(),
    });
    running.add(view);
    this.app.root.add(view.dashboard);
  }
}

function createEmptyApp(given: GivenOptions): App {
  const controls = ['runsActions', 'editsQueries', 'save', 'commandFor'];
  const own = Object.entries(given ?? {}).filter(([name]) => !controls.includes(name));
  return new App({ ...(Object.fromEntries(own) as Partial<AppOptions>), root: new Box() });
}
