import type { App, AppOptions, Dispose, Widget } from '@mullion/core';
import { messageOf, quote } from '@mullion/data/read/quote.ts';
import { type PaletteEntry, toast } from '@mullion/widgets';
import { contained } from '../../contained.ts';
import type { ControlOptions } from '../../controls/options.ts';
import { DashboardView } from '../dashboard-view.ts';
import { bindKeys } from '../keys.ts';
import type { RunningDashboard } from '../running-dashboard.ts';
import { readAddress, timeParameters } from './address.ts';
import type { Catalog } from './catalog.ts';
import type { Entry } from './folder.ts';
import { FolderPage } from './folder-page.ts';
import { Links } from './links.ts';
import { type Place, placeOf, restoreFocus, zoomedIn } from './place.ts';

/** The widgets of so many dashboards are kept for one user, with their sort, scroll and filter. */
const MOST_VIEWS = 10;
const MOST_STEPS = 100;
/** A dashboard that is shown again asks anew, unless it has within so many milliseconds. */
const FRESH = 2000;

export type ViewerOptions = Omit<AppOptions, 'root'> & ControlOptions;

interface KeptView {
  readonly view: DashboardView;
  readonly rebind: () => void;
  readonly release: Dispose;
  /** While it is on the way back: ends its alerts. */
  releaseAlerts?: Dispose | undefined;
}

/** With no dashboard, it is the folder's list. */
interface Step {
  readonly running?: RunningDashboard | undefined;
  readonly place?: Place | undefined;
  /** Its alerts go on while it is on the way back. */
  readonly keepsAlerts?: boolean;
}

/**
 * Shows one user one dashboard at a time, with a way back. One that is left is unmounted, so its
 * sources stop. Its alerts go on only if it was left by a link or an action, or while one was firing.
 */
export class Navigator {
  /** Another dashboard is shown, or this one has other alerts, failures or panels. */
  changed: () => void = () => {};
  /** How many times the user has gone somewhere. */
  moves = 0;

  readonly #app: App;
  readonly #catalog: Catalog;
  readonly #options: ViewerOptions;
  readonly #listTheme: App['theme'];
  /** The one that was shown last is last. */
  readonly #views = new Map<RunningDashboard, KeptView>();
  readonly #lastPlaces = new Map<RunningDashboard, Place>();
  readonly #steps: Step[] = [];
  #page: FolderPage | undefined;
  #current: RunningDashboard | undefined;
  /** A place whose panel may be yet to come, as a repeated one is until its variable has options. */
  #pending: Place | undefined;

  constructor(app: App, catalog: Catalog, options: ViewerOptions) {
    this.#app = app;
    this.#catalog = catalog;
    this.#options = options;
    this.#listTheme = app.theme;
    this.#show({ running: catalog.first });

    app.bind(['escape', 'backspace'], () => this.#back(), {
      description: 'back',
      priority: 1,
      when: () => this.#steps.length > 0 && !this.#dialog,
    });
    app.bind('d', () => this.#go({}), {
      description: 'dashboards',
      when: () => !!(catalog.folder && this.view) && !this.#dialog,
    });
    app.bind('o', () => this.#links?.pick(), {
      description: 'links',
      priority: 1,
      when: () => !this.#dialog && !!this.#links?.exist,
    });
    app.on('start', () => this.#settle());
    app.on('exit', () => {
      for (const { release } of this.#views.values()) release();
    });
  }

  /** There is none while the list is shown. */
  get view(): DashboardView | undefined {
    return this.#kept?.view;
  }

  get path(): string | undefined {
    return this.#current?.path;
  }

  /** The name of the panel that is zoomed, or is about to be. */
  get zoomed(): string | undefined {
    return this.#pending ? this.#pending.zoomed : this.view && zoomedIn(this.view);
  }

  /** Whether it has got to where it was last sent. */
  get isSettled(): boolean {
    return this.#pending === undefined;
  }

  /** Goes where a browser's address says: to a listed file, or with none to the list. */
  jump(path: string | undefined, query: URLSearchParams): void {
    const dialog = this.#dialog;
    if (dialog) this.#app.close(dialog);

    try {
      const step = path === undefined ? {} : this.#stepTo(this.#catalog.open(path), query);
      const last = this.#steps.at(-1);
      if (step.running !== this.#current) {
        if (last && last.running === step.running) this.#steps.pop();
        else this.#remember('switch');
      }
      this.#show(step);
    } catch (error) {
      this.warn(messageOf(error));
    }
  }

  warn(message: string): void {
    const show = (): unknown => toast(this.#app, message, { status: 'warning', duration: 8000 });
    if (this.#app.running) show();
    else this.#app.on('start', show);
  }

  get #kept(): KeptView | undefined {
    return this.#current && this.#views.get(this.#current);
  }

  /** The app's keys reach it from a dialog too, which would then be left over another dashboard. */
  get #dialog(): Widget | undefined {
    let layer = this.#app.focused;
    while (layer?.parent) layer = layer.parent;
    return layer === this.#app.root ? undefined : layer;
  }

  get #links(): Links | undefined {
    return this.view && this.#linksOf(this.view, this.#current!);
  }

  #linksOf(view: DashboardView, { path }: RunningDashboard): Links {
    const go = (running: RunningDashboard, query: URLSearchParams): void =>
      this.#go(this.#stepTo(running, query), 'link');
    return new Links(view, { catalog: this.#catalog, path, go });
  }

  /** For a table's action. A range that the user has picked goes with them. It throws if it cannot. */
  #openFile(path: string, variables: Readonly<Record<string, string>>): void {
    const running = this.#catalog.open(path);
    const { from, to, time } = this.view!.dashboard;
    const { model } = this.view!.loaded;
    const isMoved = from !== model.from || to !== model.to || time !== undefined;

    const query = new URLSearchParams(isMoved ? timeParameters(this.view!) : []);
    for (const [name, value] of Object.entries(variables)) query.set(`var-${name}`, value);
    this.#go(this.#stepTo(running, query), 'link');

    const names = this.view!.variables.map(({ name }) => name);
    for (const name of Object.keys(variables).filter((each) => !names.includes(each)))
      this.warn(`It has no variable ${quote(name)} to pick.`);
  }

  #openEntry({ path }: Entry): void {
    try {
      const running = this.#catalog.open(path);
      this.#go({ running, place: this.#lastPlaces.get(running) });
    } catch (error) {
      toast(this.#app, messageOf(error), { status: 'danger', title: 'Not opened' });
    }
  }

  #paletteEntries(): PaletteEntry[] {
    const listed = this.#catalog.folder ? this.#catalog.entries : [];
    const here = this.path && this.#catalog.find(this.path);
    const dashboards = listed
      .filter((entry) => entry !== here)
      .map((entry) => ({
        label: entry.title,
        detail: ['dashboard', ...entry.tags].join(', '),
        run: () => this.#openEntry(entry),
      }));
    return [...(this.#links?.list() ?? []), ...dashboards];
  }

  #stepTo(running: RunningDashboard, query: URLSearchParams): Step {
    const { place, problem } = readAddress(query, running.loaded, this.#app.clock.now());
    if (problem) this.warn(problem);
    return { running, place };
  }

  #go(step: Step, way: 'link' | 'switch' = 'switch'): void {
    this.moves++;
    this.#remember(way);
    this.#show(step);
  }

  #remember(way: 'link' | 'switch'): void {
    const { view } = this;
    const keepsAlerts = way === 'link' || !!view?.dashboard.tally.firing;
    this.#steps.push({ running: this.#current, place: view && placeOf(view), keepsAlerts });
    this.#steps.splice(0, this.#steps.length - MOST_STEPS);
  }

  #back(): void {
    const step = this.#steps.pop()!;
    if (step.running && !this.#catalog.allows(step.running.path)) {
      this.warn('The dashboard before this one is no longer served.');
      return;
    }

    try {
      step.running?.catchUp();
    } catch {
      // It is shown as it was, and then says why it was not reloaded.
    }
    this.moves++;
    this.#show(step);
  }

  #show({ running, place }: Step): void {
    const app = this.#app;
    const left = this.#kept;
    if (left) this.#lastPlaces.set(this.#current!, placeOf(left.view));

    const kept = running && this.#viewOf(running);
    this.#current = running;
    this.#pending = place;
    if (kept && place) {
      kept.view.values.picks = place.picks;
      kept.view.dashboard.moveTo({ from: place.from, to: place.to, time: place.time });
    }

    if (left) left.releaseAlerts ??= left.view.dashboard.holdAlerts();

    // The title has the counts of the dashboard that is left, if it has any.
    if (left && left !== kept) app.windowTitle = undefined;
    app.theme = kept?.view.theme ?? this.#listTheme;
    app.root = kept?.view.dashboard ?? this.#folderPage();
    kept?.view.dashboard.ask(FRESH);

    for (const [each, held] of this.#views) {
      if (held !== kept && this.#steps.some((step) => step.running === each && step.keepsAlerts))
        continue;

      held.releaseAlerts?.();
      held.releaseAlerts = undefined;
    }

    left?.rebind();
    kept?.rebind();
    this.#settle();
  }

  /** Gives the place its focus and its zoom, as soon as it can. */
  #settle(): void {
    const { view } = this;
    const place = this.#pending;

    if (place && view?.isShown) {
      this.#pending = undefined;
      const isFound = restoreFocus(view, place);
      if (!isFound && view.values.isLoading) this.#pending = place;
      else if (!isFound) this.warn(`There is no panel ${quote(place.zoomed!)}.`);
    }
    this.changed();
  }

  #folderPage(): FolderPage {
    this.#page ??= new FolderPage(this.#catalog, (entry) => this.#openEntry(entry));
    return this.#page;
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
    const app = this.#app;
    const { host, failures } = this.#catalog;
    const view = new DashboardView(running.loaded, this.#options, {
      app,
      pool: running.pool,
      sourceHost: host === app ? undefined : host,
      disclose: failures?.disclose,
      changed: () => {
        running.sweep();
        queueMicrotask(contained(app, () => app.running && this.#settle()));
      },
      navigation: {
        open: (path, variables) => this.#openFile(path, variables),
        decorate: (built) => this.#linksOf(built, running).createBar(),
        paletteEntries: () => this.#paletteEntries(),
      },
    });
    const rebind = bindKeys(view);
    const remove = running.add(view, rebind);
    view.dashboard.on('tallyChange', () => this.changed());

    const release = (): void => {
      kept.releaseAlerts?.();
      remove();
      view.stop();
    };
    const kept: KeptView = { view, rebind, release };
    return kept;
  }
}
