import type { App, Dispose } from '@mullion/core';
import { quote } from '@mullion/data/read/quote.ts';
import { toast } from '@mullion/widgets';
import { DashboardView } from '../dashboard-view.ts';
import { bindKeys } from '../keys.ts';
import type { RunningDashboard } from '../running-dashboard.ts';
import type { Catalog } from './catalog.ts';
import { type Place, placeOf, restoreFocus } from './place.ts';

/** The widgets of so many dashboards are kept for one user, with their sort, scroll and filter. */
const MOST_VIEWS = 10;
const MOST_STEPS = 100;
/** A dashboard that is shown again asks anew, unless it has within so many milliseconds. */
const FRESH = 2000;

type GivenOptions = ConstructorParameters<typeof DashboardView>[1];

interface KeptView {
  readonly view: DashboardView;
  readonly rebind: () => void;
  readonly release: Dispose;
}

interface Step {
  readonly running: RunningDashboard;
  readonly place: Place;
}

/** Shows one user one dashboard at a time, with a way back. One that is left is unmounted, so its sources stop. */
export class Navigator {
  readonly #app: App;
  readonly #catalog: Catalog;
  readonly #options: GivenOptions;
  /** The one that was shown last is last. */
  readonly #views = new Map<RunningDashboard, KeptView>();
  readonly #steps: Step[] = [];
  #current: RunningDashboard | undefined;

  constructor(app: App, catalog: Catalog, options: GivenOptions) {
    this.#app = app;
    this.#catalog = catalog;
    this.#options = options;
    this.#show(catalog.first);

    app.bind(['escape', 'backspace'], () => this.#back(), {
      description: 'back',
      priority: 1,
      when: () => this.#steps.length > 0,
    });
    app.on('exit', () => {
      for (const { release } of this.#views.values()) release();
    });
  }

  /** Shows another file, with values for its variables. It throws if it cannot. */
  open(path: string, variables: Readonly<Record<string, string>>): void {
    const running = this.#catalog.open(path);
    const { model } = running.loaded;
    const isPickable = (name: string): boolean =>
      !!model.pickers?.some((each) => each.name === name && !each.hidden);
    const picks = Object.entries(variables)
      .filter(([name]) => isPickable(name))
      .map(([name, value]) => [name, { values: [value], isForeign: true }] as const);

    this.#remember();
    this.#show(running, {
      from: model.from ?? undefined,
      to: model.to ?? undefined,
      picks: new Map(picks),
    });

    for (const name of Object.keys(variables).filter((each) => !isPickable(each)))
      toast(this.#app, `It has no variable ${quote(name)} to pick.`, { status: 'warning' });
  }

  get #kept(): KeptView | undefined {
    return this.#current && this.#views.get(this.#current);
  }

  #remember(): void {
    this.#steps.push({ running: this.#current!, place: placeOf(this.#kept!.view) });
    this.#steps.splice(0, this.#steps.length - MOST_STEPS);
  }

  #back(): void {
    const { running, place } = this.#steps.pop()!;
    try {
      running.catchUp();
    } catch {
      // It is shown as it was, and then says why it was not reloaded.
    }
    this.#show(running, place);
  }

  #show(running: RunningDashboard, place?: Place): void {
    const left = this.#kept;
    const { view, rebind } = this.#viewOf(running);
    const { dashboard, values } = view;
    this.#current = running;

    if (place) {
      values.picks = place.picks;
      dashboard.moveTo({ from: place.from, to: place.to, time: place.time });
    }
    this.#app.theme = view.theme;
    this.#app.root = dashboard;
    dashboard.ask(FRESH);

    left?.rebind();
    rebind();
    if (place) restoreFocus(view, place);
  }

  #viewOf(running: RunningDashboard): KeptView {
    const kept = this.#views.get(running) ?? this.#create(running);
    this.#views.delete(running);
    this.#views.set(running, kept);

    for (const [each, { release }] of [...this.#views].slice(0, -MOST_VIEWS)) {
      release();
      this.#views.delete(each);
    }
    return kept;
  }

  #create(running: RunningDashboard): KeptView {
    const { host, failures } = this.#catalog;
    const view = new DashboardView(running.loaded, this.#options, {
      app: this.#app,
      pool: running.pool,
      sourceHost: host === this.#app ? undefined : host,
      disclose: failures?.disclose,
      changed: () => running.sweep(),
      open: (path, variables) => this.open(path, variables),
    });
    const rebind = bindKeys(view);
    const remove = running.add(view, rebind);

    const release = (): void => {
      remove();
      view.stop();
    };
    return { view, rebind, release };
  }
}
