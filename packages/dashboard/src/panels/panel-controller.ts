import { type Dispose, type Host, plainText, Text, type Widget } from '@mullion/core';
import { timeOf } from '@mullion/data/dataset/dataset.ts';
import { withWords } from '@mullion/data/read/words.ts';
import type { Alert, Firing } from '@mullion/sources/alerts/alert.ts';
import type { TimeContext } from '@mullion/sources/query/query.ts';
import type { RunnerState } from '@mullion/sources/query/query-runner.ts';
import { RequestQueue } from '@mullion/sources/query/request-queue.ts';
import { type Failure, toFailure } from '@mullion/sources/source/failure.ts';
import { type Health, isBroken, worstOf } from '@mullion/sources/store/health.ts';
import { displayValue, Gauge, type Unit, type ValueFormat } from '@mullion/widgets';
import { contained } from '../contained.ts';
import { alertList } from '../panel-types/alert-list.ts';
import { typeOfWidget } from '../panel-types/built-in.ts';
import type { PanelData, PanelNeeds, PanelRemarks, PanelType } from '../panel-types/panel-type.ts';
import { describeHiddenLines } from '../panel-types/text.ts';
import { reportFigures } from '../panel-types/traces.ts';
import { updateType } from '../panel-types/update.ts';
import { type AnnotationState, PanelAnnotations } from './annotations.ts';
import { type Dashboard, DEFAULT_HISTORY, DEFAULT_SETTINGS, type Member } from './dashboard.ts';
import { guardDrawing } from './guard.ts';
import { ownAlertsData } from './own-alerts.ts';
import { PanelAlerts } from './panel-alerts.ts';
import { Pipeline, type PipelineState } from './pipeline.ts';
import type { ResolvedPanel } from './resolved-panel.ts';
import type { Activity } from './status-bar.ts';
import { ALL_WELL, isSameTally, type Tally } from './tally.ts';
import { type DashboardTime, describeOverride, resolveTimeContext } from './time-context.ts';

/** A panel, as its controller knows it. */
interface Owner extends Widget {
  readonly widget: Widget;
  readonly update: ((value: never) => void) | undefined;
  readonly unit: Unit | undefined;
  readonly alerts: readonly Alert[];
  readonly resolved: ResolvedPanel;
}

/** What came of filling the widget, and what it was filled for. */
interface Drawn {
  readonly key: readonly unknown[];
  shown: PanelRemarks;
  error?: unknown;
}

interface Listener {
  refresh(): void;
  fired(firing: Firing): void;
}

/** All that a panel has only while it is mounted: its queries, its alerts, and how they stand. */
export class PanelController {
  readonly dashboard: Dashboard | undefined;
  readonly alerts: PanelAlerts;
  /** Whether it asks for nothing while it is out of view. */
  readonly isLazy: boolean;
  health: Health = { status: 'waiting' };
  shown: PanelRemarks = {};
  /** What the border says of the data. */
  remarks: readonly string[] = [];
  /** Whether one of its queries has yet to give its first answer, or to fail. */
  isPending = true;
  tally: Tally = ALL_WELL;

  readonly #panel: ResolvedPanel;
  readonly #host: Host;
  readonly #widget: Widget;
  readonly #type: PanelType;
  readonly #refresh: () => void;
  readonly #needs: PanelNeeds;
  readonly #pipeline: Pipeline;
  readonly #annotations: PanelAnnotations;
  #events: AnnotationState['events'] = [];
  readonly #disclose: (failure: Failure) => Failure;
  readonly #undo: Dispose[];
  #state: PipelineState | undefined;
  #drawn: Drawn | undefined;
  #isStopped = false;
  #data: ((extent: 'drawn' | 'moment') => PanelData) | undefined;

  constructor(owner: Owner, dashboard: Dashboard | undefined, listener: Listener) {
    const { widget } = owner;
    const { resolved, type, needs } = prepare(owner);
    const { queries } = resolved;
    const app = owner.app!;
    const { sourceHost, disclose } = dashboard?.settings ?? {};
    const refresh = contained(app, listener.refresh);
    const host = sourceHost ?? app;

    this.dashboard = dashboard;
    this.isLazy = queries.length > 0 && queries.every(({ request }) => request?.lazy);
    this.#panel = resolved;
    this.#host = host;
    this.#widget = widget;
    this.#type = type;
    this.#needs = needs;
    this.#refresh = refresh;
    this.#annotations = new PanelAnnotations(resolved.annotations ?? []);
    this.#pipeline = new Pipeline(resolved, this.#needs);
    this.#disclose = (failure) =>
      disclose?.(plainText(owner.title ?? 'A panel'), failure) ?? failure;

    this.alerts = new PanelAlerts(owner.alerts, {
      app,
      host,
      panel: owner,
      resolved,
      needs: this.#needs,
      time: () => dashboard?.alertTime(host) ?? this.#ownTime(),
      mayRun: !sourceHost,
      format: formatFor(owner),
      disclose: this.#disclose,
      fired: listener.fired,
      changed: refresh,
    });

    const member: Member = {
      refresh,
      firstTime: () => Math.min(...this.#pipeline.runner.queries.map(({ firstTime }) => firstTime)),
      alerts: () => this.alerts.firing().map((alert) => ({ ...alert, panel: owner })),
      holdAlerts: () => this.alerts.hold(),
    };
    dashboard?.members.add(member);

    const retention = Math.max(
      dashboard?.history ?? DEFAULT_HISTORY,
      needs.window ?? resolved.presentation.window ?? 0,
    );
    const queryHost = { app: host, viewer: app, retention, changed: refresh };
    this.#undo = [
      ...[this.#pipeline, this.#annotations, this.alerts].map((each) => each.start(queryHost)),
      () => dashboard?.members.delete(member),
      ...(dashboard && this.#listsOwnAlerts ? [dashboard.on('tallyChange', refresh)] : []),
    ];
  }

  /** Whether it has a request out. */
  get isRefreshing(): boolean {
    return this.#state?.isRefreshing ?? false;
  }

  /** Its queries as they went out. */
  get sent(): RunnerState['sent'] {
    return this.#state?.sent ?? [];
  }

  /** Brings the widget and the fields above up to date. */
  update(isInView: boolean, isZoomed: boolean): void {
    const time = this.dashboard?.currentTime ?? this.#ownTime();
    // One that is counted as broken goes on asking while it is hidden, or it would never be counted as well.
    const isWanted = isInView || isBroken(this.health) || !!this.dashboard?.settings.isEager;
    this.isPending = false;
    this.#data = undefined;

    // What a widget, a transform or `update` cannot take is this panel's failure, and not the app's.
    let unseen: string | undefined;
    try {
      this.shown = this.#fill(time, isWanted, isZoomed);
      unseen = this.shown.empty === undefined ? this.#overflow() : undefined;
    } catch (error) {
      this.health = { status: 'failed', error: toFailure(error) };
      this.shown = { empty: this.health.error!.message };
      this.#data = undefined;
    }

    const { problems, isPending } = this.alerts;
    if (problems.length > 0)
      this.health = { ...this.health, warnings: [...(this.health.warnings ?? []), ...problems] };
    this.isPending ||= isPending;

    const remarks = [
      this.health.note,
      this.shown.note,
      unseen,
      ...describeOverride(time, this.#panel),
    ];
    this.remarks = remarks.filter((each) => each !== undefined);
    this.#count();
    // A user's `update` may have unmounted it.
    if (!this.#isStopped)
      this.dashboard?.count(this, { tally: this.tally, activity: this.#activity() });
  }

  /** What is shown, as data that JSON can hold. */
  value(): unknown {
    try {
      const { report = reportFigures } = this.#type;
      return this.#data ? report.call(this.#type, this.#widget, this.#data('moment')) : null;
    } catch {
      return null;
    }
  }

  /** Its data as the widget got it, if it has any. */
  data(): PanelData | undefined {
    const data = this.#data?.('drawn');
    return data && this.#needs.words ? { ...data, datasets: data.datasets.map(withWords) } : data;
  }

  /** Gives the widget back what it had of its own. */
  release(): void {
    this.#type.release?.(this.#widget);
  }

  stop(): void {
    for (const dispose of this.#undo) dispose();
    this.#isStopped = true;
    this.dashboard?.count(this, undefined);
    if (this.tally !== ALL_WELL) this.dashboard?.tallyChanged();
  }

  #overflow(): string | undefined {
    const widget = this.#widget;
    if (this.#type.overflow) return this.#type.overflow(widget);
    return widget instanceof Text ? describeHiddenLines(widget) : undefined;
  }

  #count(): void {
    const { status } = this.health;
    const tally = {
      firing: this.alerts.firing().length,
      failing: Number(status === 'failed'),
      stale: Number(status === 'stale'),
    };
    if (isSameTally(tally, this.tally)) return;

    this.tally = tally;
    this.dashboard?.tallyChanged();
  }

  #activity(): Activity {
    const { status } = this.health;
    if (this.isPending && (status === 'waiting' || this.#state?.isPending)) return 'waiting';
    if (status === 'ended') return 'ended';
    return status === 'ok' && this.#panel.queries.length > 0 ? 'live' : 'none';
  }

  /** A program may change its widget's window at any time. */
  get #window(): number | undefined {
    const { presentation, transforms, queries } = this.#panel;
    const needs =
      queries.length > 0
        ? this.#type.needs?.(this.#widget, presentation, transforms.length > 0)
        : {};
    return needs?.window ?? presentation.window ?? undefined;
  }

  #ownTime(): DashboardTime {
    return {
      ...DEFAULT_SETTINGS,
      now: this.#host.clock.now(),
      time: undefined,
      range: undefined,
      round: RequestQueue.of(this.#host).round(Infinity),
      refreshes: 0,
      followsPresent: true,
    };
  }

  #fill(time: DashboardTime, isInView: boolean, isZoomed: boolean): PanelRemarks {
    const { obstacle, queries, transforms } = this.#panel;
    if (this.#listsOwnAlerts) return this.#fillWithAlerts(time);
    if (obstacle || queries.length === 0) {
      this.health = obstacle ?? { status: 'ok' };
      this.isPending = obstacle?.status === 'waiting';
      return obstacle ? { empty: 'Waiting for data' } : {};
    }

    const disclose = this.#disclose;
    const context = { ...resolveTimeContext(time, this.#panel, this.#window), isInView, disclose };
    const state = this.#pipeline.update(context);
    this.#state = state;
    this.#takeHealth(state, context);

    const annotations = this.#annotations.update(context);
    this.#events = annotations.events;
    this.isPending ||= annotations.isPending;

    // Transforms that lack one of their queries would give figures that are wrong.
    const hasData =
      transforms.length > 0 ? state.hasData.every(Boolean) : state.hasData.some(Boolean);
    const isQuietLog = this.#needs.shape === 'lines' && !this.health.error;
    if (!hasData && !isQuietLog) {
      const isComing = context.time === Infinity || state.isPending || this.isLazy;
      const lack = 'No data at this time';
      if (isComing) return { empty: 'Waiting for data' };
      return { empty: lack, warning: this.health.error ? undefined : lack };
    }

    const { note, notices } = state.prepare('drawn');
    const warnings = [
      ...new Set([...(this.health.warnings ?? []), ...notices, ...annotations.warnings]),
    ];
    const isLoading =
      this.health.isLoading || (this.health.status === 'waiting' && state.isPending);
    this.health = { ...this.health, warnings, isLoading: hasData && isLoading };

    const data = (extent: 'drawn' | 'moment') => this.#dataOf(state, extent, context, isZoomed);
    const shown = this.#draw([state.snapshot, this.#events, isZoomed, this.health.status], () =>
      data('drawn'),
    );
    this.#data = hasData ? data : undefined;
    return note ? { empty: note, warning: note } : shown;
  }

  get #listsOwnAlerts(): boolean {
    const { obstacle, queries } = this.#panel;
    return this.#type === alertList && !obstacle && queries.length === 0;
  }

  #fillWithAlerts(time: DashboardTime): PanelRemarks {
    const data = ownAlertsData(this.dashboard?.alerts ?? [], this.#panel, time);
    this.health = { status: 'ok' };
    this.#data = () => data;
    return this.#draw([data], () => data);
  }

  /** What only its alerts read counts too. */
  #takeHealth(state: PipelineState, context: TimeContext): void {
    const judged = this.alerts.queries
      .filter(({ recording }) => !state.queries.some((query) => query.recording === recording))
      .map((query) => ({ ...query.update(context), label: query.spec.selection.label }));
    const healths = judged
      .filter(({ health, isPending }) => health.error || isPending)
      .map(({ health, label }) => ({
        ...health,
        label,
        error: health.error && this.#disclose(health.error),
      }));

    this.health = worstOf([state.health, ...healths]);
    this.isPending = state.isPending || judged.some(({ isPending }) => isPending);
  }

  /** The widget is filled again only when something in the key has changed. */
  #draw(key: readonly unknown[], data: () => PanelData): PanelRemarks {
    if (!this.#drawn?.key.every((each, index) => each === key[index])) {
      const drawn: Drawn = { key, shown: {} };
      const fail = (error: unknown): void => {
        if (this.#drawn !== drawn || 'error' in drawn) return;
        drawn.error = error;
        queueMicrotask(this.#refresh);
      };

      this.#drawn = drawn;
      try {
        const shown: unknown = this.#type.show(this.#widget, data());
        if (shown instanceof Promise) shown.catch(fail);
        else drawn.shown = textsOf(shown);
        if (this.#panel.isPlugin) guardDrawing(this.#widget, fail);
      } catch (error) {
        drawn.error = error;
      }
    }
    if ('error' in this.#drawn!) throw this.#drawn.error;
    return this.#drawn!.shown;
  }

  #dataOf(
    state: PipelineState,
    extent: 'drawn' | 'moment',
    { timeZone }: TimeContext,
    isZoomed: boolean,
  ): PanelData {
    const { datasets, isLone } = state.prepare(extent);
    const { span, isLive, isRange } = state.snapshot;
    const { status, error, age, note, warnings = [] } = this.health;
    const firstTime = (): number =>
      datasets.reduce((first, each) => Math.min(first, timeOf(each)?.values[0] ?? first), span.to);

    return {
      state: status === 'failed' || status === 'stale' || status === 'waiting' ? status : 'ok',
      datasets,
      from: span.from > -Infinity ? span.from : firstTime(),
      to: span.to,
      timeZone,
      age: age ?? 0,
      notices: note ? [...warnings, note] : warnings,
      error,
      presentation: this.#panel.presentation,
      annotations: this.#events,
      unit: this.#needs.unit,
      end: isLive ? undefined : span.to,
      window: isRange ? Math.max(1, span.to - span.from) : undefined,
      settings: this.#panel.settings ?? {},
      queries: state.queries,
      isLone,
      isZoomed,
    };
  }
}

/** Finds the panel's type, and what that needs. If it cannot, the panel says why in place of any data. */
function prepare(owner: Owner): { resolved: ResolvedPanel; type: PanelType; needs: PanelNeeds } {
  const { widget, update, resolved } = owner;
  const hasTransforms = resolved.transforms.length > 0;
  const unit = owner.unit ?? (resolved.isPlugin ? undefined : (widget as { unit?: Unit }).unit);
  const defaults = { shape: 'any', history: 'all', unit } as const;

  try {
    const type = update
      ? updateType(widget, update as (value: unknown) => void, hasTransforms)
      : (resolved.type ?? typeOfWidget(widget));
    const needs =
      resolved.queries.length > 0 && type.needs?.(widget, resolved.presentation, hasTransforms);
    return { resolved, type, needs: { ...defaults, ...needs } };
  } catch (error) {
    const obstacle = { status: 'failed', error: toFailure(error) } as const;
    const type = { create: () => widget, show() {} };
    return { resolved: { ...resolved, queries: [], obstacle }, type, needs: defaults };
  }
}

/** A plugin's `show` may return anything, as an arrow function that assigns does. */
function textsOf(given: unknown): PanelRemarks {
  const { empty, note, warning, figure } = Object(given) as PanelRemarks;
  const text = (value: unknown) => (typeof value === 'string' ? value : undefined);
  return { empty: text(empty), note: text(note), warning: text(warning), figure };
}

/** How a panel writes a value in an alert and on its border. */
export function formatFor(owner: Pick<Owner, 'widget' | 'unit'>): (value: number) => string {
  return (value) => {
    const { widget } = owner;
    const { unit, decimals, mappings } = widget as ValueFormat;
    const isPercent = widget instanceof Gauge && widget.min === 0 && widget.max === 100;
    return displayValue(value, {
      unit: owner.unit ?? unit ?? (isPercent ? 'percent' : 'number'),
      decimals,
      mappings,
    }).text;
  };
}

/** Whether a widget is on the screen, or within half a screen of it. */
export function isNearView(widget: Widget): boolean {
  let root = widget;
  for (let each: Widget | undefined = widget; each; each = each.parent) {
    if (!each.visible) return false;
    root = each;
  }

  const { y, height } = widget.bounds;
  const screen = root.bounds;
  return (
    height > 0 && y + height > screen.y - screen.height / 2 && y < screen.y + 1.5 * screen.height
  );
}
