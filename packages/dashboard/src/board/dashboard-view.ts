import { App, type AppOptions, Box, themes, type Widget } from '@mullion/core';
import { DEFAULT_SCRAPE_INTERVAL } from '@mullion/sources/data-source/steps.ts';
import { toFailure } from '@mullion/sources/source/failure.ts';
import type { Source } from '@mullion/sources/source/source.ts';
import type { Scope } from '@mullion/sources/variables/substitute.ts';
import type { Variable } from '@mullion/sources/variables/variable.ts';
import { VariableValues } from '@mullion/sources/variables/variable-values.ts';
import { type PaletteEntry, toast } from '@mullion/widgets';
import { contained } from '../contained.ts';
import { ActionRunner } from '../controls/action-runner.ts';
import { type ControlOptions, splitOptions } from '../controls/options.ts';
import { Dashboard, type DashboardSettings } from '../panels/dashboard.ts';
import { type DashboardTime, spanAt, subjectOf } from '../panels/time-context.ts';
import { VariableBar } from '../panels/variable-bar.ts';
import type { DashboardSpec } from '../spec.ts';
import { Build, type BuildOptions } from './build.ts';
import { keepPlace } from './keep-place.ts';
import { type Environment, findDataSource } from './resolve-panel.ts';
import { signalTrouble } from './signals.ts';
import type { SourcePool } from './source-pool.ts';
import { isNarrowBrowser, stackPanels } from './stack-panels.ts';

const REFUSAL = { status: 'warning', duration: 8000 } as const;

/** One reading of a file, with what the command line has changed in it. */
export interface LoadedDashboard extends Environment, Pick<DashboardSettings, 'scrapeInterval'> {
  readonly model: DashboardSpec;
  /** The file's absolute path, unless it was an object or a pipe. */
  readonly path: string | undefined;
  /** Values for the variables, from the command line. */
  readonly given: Readonly<Record<string, string>>;
}

/** The ways from a view to other dashboards. */
interface Navigation {
  open(path: string, variables: Readonly<Record<string, string>>): void;
  /** Called for each new build. It returns what goes above the panels, if anything. */
  decorate(view: DashboardView): Widget | undefined;
  paletteEntries(): PaletteEntry[];
}

interface ViewOptions
  extends Partial<Pick<BuildOptions, 'adapt' | 'isEager'>>,
    Pick<DashboardSettings, 'sourceHost' | 'disclose'> {
  readonly pool: SourcePool;
  /** An app that it shares with other views. Whoever gives one puts the dashboard in it. */
  readonly app?: App;
  readonly navigation?: Navigation;
  /** It leaves out the status bar. */
  readonly isBare?: boolean;
  /** Its panels have other sources, or are other panels. */
  changed(): void;
}

/** A file on one screen, with that screen's own time range, variables and place. */
export class DashboardView {
  readonly app: App;
  readonly dashboard: Dashboard = new Dashboard();
  readonly values: VariableValues;
  readonly controls: ControlOptions;
  readonly actions: ActionRunner;

  readonly #options: ViewOptions;
  readonly #theme: AppOptions['theme'];
  readonly #undo: (() => void)[];
  #loaded: LoadedDashboard | undefined;
  #build: Build | undefined;
  #isStacked = false;
  #bar: VariableBar | undefined;
  #scope: Scope | undefined;

  constructor(
    loaded: LoadedDashboard,
    given: (Omit<AppOptions, 'root'> & ControlOptions) | undefined,
    options: ViewOptions,
  ) {
    const { sourceHost, isBare, disclose } = options;
    const { controls, rest: appOptions } = splitOptions(given ?? {});
    this.controls = controls;

    this.app = options.app ?? new App({ ...appOptions, root: this.dashboard });
    this.#options = options;
    this.#theme = appOptions.theme;
    this.values = new VariableValues({
      host: sourceHost ?? this.app,
      isViewer: sourceHost !== undefined,
      given: loaded.given,
      findDataSource: (reference, scope) => findDataSource(reference, scope, this.loaded),
      disclose: (subject, failure) => disclose?.(subject, failure) ?? failure,
      refused: contained(this.app, (message) => this.isShown && toast(this.app, message, REFUSAL)),
      changed: contained(this.app, () => this.#apply()),
    });

    this.actions = new ActionRunner({
      app: this.app,
      runsCommands: controls.runsActions ?? false,
      hasTerminal: sourceHost === undefined,
      surroundings: () => this.loaded.surroundings,
      open: (path, variables) => this.open(path, { variables }),
      finished: () => this.refresh(),
    });

    if (isBare) this.dashboard.bar.height = 0;
    signalTrouble(this.app, this.dashboard);
    this.dashboard.beforeAsking = (time) => this.#resolve(time);
    this.dashboard.on('mount', () => this.#resolve(this.dashboard.currentTime));
    this.dashboard.on('mount', () => this.#restack());
    this.#undo = [
      this.app.on('exit', () => this.values.stop()),
      this.app.on('resize', () => this.#restack()),
    ];
    this.show(loaded);
  }

  get loaded(): LoadedDashboard {
    return this.#loaded!;
  }

  get navigation(): Navigation | undefined {
    return this.#options.navigation;
  }

  get isShown(): boolean {
    return this.dashboard.app !== undefined;
  }

  get theme(): App['theme'] {
    return this.#theme ?? themes[this.loaded.model.theme ?? 'terminal'];
  }

  get build(): Build {
    return this.#build!;
  }

  /** Those that a viewer may pick values of. */
  get variables(): Variable[] {
    return (this.loaded.model.pickers ?? []).filter(({ hidden }) => !hidden);
  }

  get sources(): Source[] {
    return this.build.panels.flatMap(({ resolved }) =>
      [
        ...resolved.queries,
        ...(resolved.annotations ?? []).flatMap((each) => ('query' in each ? each.query : [])),
      ].flatMap(({ source }) => source ?? []),
    );
  }

  /** The viewer keeps their time range, unless the file has changed its own. */
  show(loaded: LoadedDashboard): void {
    const { model, calendar, scrapeInterval } = loaded;
    const { dashboard, app } = this;
    const { sourceHost, disclose, isEager } = this.#options;
    const before = this.#loaded?.model;
    const refresh = model.refresh ?? undefined;

    this.#loaded = loaded;
    if (app.root === dashboard) app.theme = this.theme;
    dashboard.settings = { calendar, scrapeInterval, refresh, sourceHost, disclose, isEager };
    Object.assign(dashboard, { history: model.history, label: model.title });

    dashboard.ownRange = { from: model.from, to: model.to };
    this.values.define(model.pickers ?? []);
    this.#scope = undefined;
    if (model.from !== before?.from || model.to !== before?.to)
      dashboard.moveTo({ from: model.from, to: model.to });
    if (dashboard.app) this.#resolve(dashboard.currentTime);
    else this.values.sketch();
    this.#apply();
  }

  /** Shows another dashboard file, with a way back. It throws if it cannot. */
  open(path: string, { variables }: { variables: Readonly<Record<string, string>> }): void {
    this.#options.navigation?.open(path, variables);
  }

  /** Asks for everything now. A viewer of a shared dashboard cannot make its sources run. */
  refresh(): void {
    this.dashboard.refresh();
    if (!this.#options.sourceHost) for (const source of this.sources) source.refresh();
  }

  /** For a view that goes while its app stays. */
  stop(): void {
    for (const undo of this.#undo) undo();
    this.values.stop();
  }

  #restack(): void {
    if (this.#scope && this.#isStacked !== isNarrowBrowser(this.app)) this.#rebuild(this.#scope);
  }

  #resolve(current: DashboardTime): void {
    const { now, round, refresh, refreshes, scrapeInterval = DEFAULT_SCRAPE_INTERVAL } = current;

    // Where the dashboard has no refresh of its own, options follow the present by themselves.
    const time = current.time ?? (refresh === undefined ? now : round.time);
    try {
      const span = spanAt(time, current);
      this.values.resolve({ span, scrapeInterval, subject: subjectOf(current), refreshes, time });
    } catch (error) {
      this.values.sketch({ status: 'failed', error: toFailure(error, 'query') });
    }
    this.#apply();
  }

  #apply(): void {
    const { scope } = this.values;
    const before = this.#scope;
    if (scope === before) return;

    this.#scope = scope;
    if (!(before && this.build.update(scope))) this.#rebuild(scope);
    this.#bar?.refresh();
    this.#options.changed();
  }

  #rebuild(scope: Scope): void {
    const { pool, isEager = false, adapt = (alerts) => alerts } = this.#options;
    const { variables, dashboard } = this;
    const before = this.#build;
    const { model } = this.loaded;
    this.#isStacked = isNarrowBrowser(this.app);
    const build = new Build(this.#isStacked ? stackPanels(model) : model, {
      ...this.loaded,
      pool,
      revision: {},
      scope,
      isEager,
      adapt,
      actions: this.actions,
    });
    const resume = before && keepPlace(before, build);

    this.#build = build;
    this.#bar = variables.length > 0 ? new VariableBar(variables, this.values) : undefined;
    const bars = [this.#bar, this.navigation?.decorate(this)].filter((each) => each !== undefined);
    Object.assign(build.content, { flexGrow: 1, ...(bars.length > 0 && { flexBasis: 0 }) });
    dashboard.content =
      bars.length > 0
        ? new Box({ flexBasis: 0, children: [...bars, build.content] })
        : build.content;
    resume?.();
  }
}
