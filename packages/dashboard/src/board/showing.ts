import { App, type AppOptions, Box, type Host, themes, type Widget } from '@mullion/core';
import type { Surroundings } from '@mullion/sources/commands/shell.ts';
import type { Source } from '@mullion/sources/source/source.ts';
import type { Discreetly } from '@mullion/sources/store/discretion.ts';
import { Picks } from '@mullion/sources/variables/picks.ts';
import type { Scope } from '@mullion/sources/variables/substitute.ts';
import type { Variable } from '@mullion/sources/variables/variable.ts';
import { ScrollView, Tabs } from '@mullion/widgets';
import { contained } from '../contained.ts';
import type { DashboardModel } from '../model.ts';
import { Dashboard, DEFAULT_CONDUCT } from '../panels/dashboard.ts';
import type { Panel } from '../panels/panel.ts';
import { type Frame, timebaseOf } from '../panels/sight.ts';
import { VariableBar } from '../panels/variable-bar.ts';
import { type Brief, Build, findAll } from './build.ts';
import type { Feeds } from './feeds.ts';

/** One reading of a file, with what the command line has changed in it. */
export interface Edition {
  readonly model: DashboardModel;
  readonly surroundings: Surroundings;
  readonly scrapeInterval: number | undefined;
  /** Whether its queries are asked in rounds, about the time range. */
  readonly isAsked: boolean;
}

export interface Terms extends Partial<Pick<Brief, 'adapt' | 'isEager'>> {
  readonly feeds: Feeds;
  /** Values for the variables, from the command line. */
  readonly given: Readonly<Record<string, string>>;
  /** For one viewer of several: the app that runs the sources. */
  readonly keeper?: Host | undefined;
  readonly discreetly?: Discreetly | undefined;
  /** It leaves out the status bar. */
  readonly isBare?: boolean;
  /** Its panels have other sources, or are other panels. */
  changed(): void;
}

/** A file on one screen, with that screen's own time range, variables and place. */
export class Showing {
  readonly app: App;
  readonly dashboard: Dashboard = new Dashboard();
  readonly picks: Picks;

  readonly #terms: Terms;
  readonly #theme: AppOptions['theme'];
  #edition: Edition | undefined;
  #build: Build | undefined;
  #bar: VariableBar | undefined;
  #scope: Scope | undefined;
  #refreshes = 0;

  constructor(edition: Edition, options: Omit<AppOptions, 'root'> | undefined, terms: Terms) {
    const { keeper, given, isBare, discreetly } = terms;
    this.app = new App({ ...options, root: this.dashboard });
    this.#terms = terms;
    this.#theme = options?.theme;
    this.picks = new Picks({
      host: keeper ?? this.app,
      surroundings: () => this.edition.surroundings,
      isViewer: keeper !== undefined,
      given,
      discreetly,
      changed: contained(this.app, () => this.#apply()),
    });

    if (isBare) this.dashboard.bar.height = 0;
    this.dashboard.beforeAsking = (frame) => this.#resolve(frame);
    this.dashboard.on('mount', () => this.#resolve(this.dashboard.frame));
    this.app.on('exit', () => this.picks.stop());
    this.show(edition);
  }

  get edition(): Edition {
    return this.#edition!;
  }

  get build(): Build {
    return this.#build!;
  }

  /** Those that a viewer may pick values of. */
  get variables(): Variable[] {
    return (this.edition.model.pickers ?? []).filter(({ hidden }) => !hidden);
  }

  get sources(): Source[] {
    return this.build.panels.flatMap((panel: Panel) =>
      panel.plan.inputs.map(({ source }) => source),
    );
  }

  /** The viewer keeps their time range, unless the file has changed its own. */
  show(edition: Edition): void {
    const { model, scrapeInterval, isAsked } = edition;
    const { dashboard, app } = this;
    const { keeper, discreetly, isEager } = this.#terms;
    const before = this.#edition?.model;

    this.#edition = edition;
    app.theme = this.#theme ?? themes[model.theme ?? 'terminal'];
    dashboard.conduct = {
      timeZone: model.timeZone ?? DEFAULT_CONDUCT.timeZone,
      scrapeInterval: scrapeInterval ?? DEFAULT_CONDUCT.scrapeInterval,
      refresh: isAsked ? (model.refresh ?? Infinity) : undefined,
      keeper,
      discreetly,
      isEager,
    };
    Object.assign(dashboard, { history: model.history, label: model.title });

    this.picks.define(model.pickers ?? []);
    this.#scope = undefined;
    if (model.from !== before?.from || model.to !== before?.to)
      dashboard.moveTo({ from: model.from, to: model.to });
    if (dashboard.app) this.#resolve(dashboard.frame);
    else this.picks.sketch();
    this.#apply();
  }

  /** Asks everything again, the options of variables too. */
  refresh(): void {
    this.#refreshes++;
    this.dashboard.ask(this.#terms.keeper ? 1000 : 0);
  }

  #resolve(frame: Frame): void {
    const { range, time, round, now } = frame;
    const subject = JSON.stringify([range, time]);

    // Without rounds, options follow the present by themselves.
    const moment = this.edition.isAsked ? frame : { ...frame, round: { ...round, time: now } };
    try {
      this.picks.resolve({
        timebase: timebaseOf(moment),
        subject,
        refreshes: this.#refreshes,
        time: time ?? moment.round.time,
      });
    } catch {
      // The panels tell of a range that ends before it starts.
    }
    this.#apply();
  }

  #apply(): void {
    const { scope } = this.picks;
    const before = this.#scope;
    if (scope === before) return;

    this.#scope = scope;
    if (!(before && this.build.update(scope))) this.#rebuild(scope);
    this.#bar?.refresh();
    this.#terms.changed();
  }

  #rebuild(scope: Scope): void {
    const { feeds, isEager = false, adapt = (alerts) => alerts } = this.#terms;
    const { model, surroundings } = this.edition;
    const { variables, dashboard } = this;
    const before = this.#build;
    const build = new Build(model, { feeds, surroundings, edition: {}, scope, isEager, adapt });
    const focus = before?.places.findIndex(
      ({ widget }) => !(widget instanceof Tabs) && widget.contains(this.app.focused),
    );

    if (before) keepPlace(before, build);
    this.#build = build;
    this.#bar = variables.length > 0 ? new VariableBar(variables, this.picks) : undefined;
    Object.assign(build.content, { flexGrow: 1, ...(this.#bar && { flexBasis: 0 }) });
    dashboard.content = this.#bar
      ? new Box({ flexBasis: 0, children: [this.#bar, build.content] })
      : build.content;

    const place = build.places[focus ?? -1];
    if (place && place.label === before!.places[focus!]!.label) focusIn(place.widget);
  }
}

/** A panel leaves the focus to its widget, if that takes it. */
export function focusIn(widget: Widget): void {
  (widget.takesFocus() ? widget : (widget.children[0] ?? widget)).focus();
}

function keepPlace(before: Build, after: Build): void {
  const folds = new Map(before.sections.map(({ heading }) => [heading.text, heading.folded]));
  for (const section of after.sections)
    section.fold(folds.get(section.heading.text) ?? section.heading.folded);

  const selected = findAll(before.content, Tabs).map((tabs) => tabs.selectedIndex);
  for (const [index, tabs] of findAll(after.content, Tabs).entries())
    tabs.selectedIndex = selected[index] ?? 0;

  const offsets = findAll(before.content, ScrollView).map((view) => view.scrollY);
  for (const [index, view] of findAll(after.content, ScrollView).entries())
    view.scrollY = offsets[index] ?? 0;
}
