import {
  check,
  type Description,
  type Dispose,
  type Host,
  is,
  type Options,
  type Properties,
  plainText,
  type Span,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import { BigText, formatValue, Gauge, Sparkline, type Unit } from '@mullion/widgets';
import type { Track } from '../history/track.ts';
import { messageOf } from '../reading/quote.ts';
import { type Feed, feedOf, feedRule, type Source } from '../sources/source.ts';
import { type Alert, alertRule, type Firing } from './alerts.ts';
import { Dashboard, DEFAULT_HISTORY, type Member } from './dashboard.ts';
import { type Health, healthOf, type Status } from './health.ts';
import { badgeOf, noticeOf } from './marks.ts';
import { Notice } from './notice.ts';
import { PanelAlerts } from './panel-alerts.ts';
import type { Presenter, Shown } from './presenter.ts';
import { type MakePresenter, presenterFor } from './presenter-for.ts';

export interface PanelProps extends WidgetProps {
  /** What shows the data: a chart, a `Gauge`, a `Stat`, a `Table`, a `Log`, or text. */
  widget: Widget;
  /** One source or several, each whole or as a `select` of it. */
  source: Source | Feed | readonly (Source | Feed)[];
  /** Fills a widget of any other kind. It gets the sample of the moment that is shown. */
  update: ((value: never) => void) | undefined;
  /**
   * How the panel writes a value in an alert, and on its border for a widget that has no unit.
   * @defaultValue the widget's
   */
  unit: Unit | undefined;
  /** @defaultValue `[]` */
  alerts: readonly Alert[];
}

export interface PanelEvents extends WidgetEvents {
  /** An alert has fired. */
  alert: Firing;
  /** What `report()` returns may have changed. */
  change: Record<never, never>;
}

/** What a panel shows, as data that JSON can hold. */
export interface PanelReport {
  readonly title: string;
  readonly status: Status;
  /** That of the last good sample, or `null` if there has been none. */
  readonly value: unknown;
  /** When that sample was taken, in milliseconds since 1970. */
  readonly time: number | null;
  /** Why it is stale, or has failed. */
  readonly error: string | null;
  /** The message of each alert that is firing now. */
  readonly alerts: readonly string[];
}

/** All that a panel has only while it is mounted. */
interface Wiring {
  readonly app: Host;
  readonly dashboard: Dashboard | undefined;
  readonly presenter: Presenter;
  readonly alerts: PanelAlerts;
  readonly tracks: readonly Track[];
  readonly undo: readonly Dispose[];
}

export interface Panel extends PanelProps {}

/**
 * Fills a widget from sources, which run while it is mounted. When one fails or falls silent, it says
 * why, and how old its data is. It writes its own `subtitle`, and its `borderColor` during an alert.
 *
 * @example
 * new Panel({
 *   title: 'Load',
 *   border: 'round',
 *   widget: new LineChart({ window: 60_000 }),
 *   source: fromFunction(() => os.loadavg()[0]),
 *   alerts: [{ above: 8, for: 30_000 }],
 * });
 */
export class Panel extends Widget<PanelProps, PanelEvents> {
  static override readonly properties: object = {
    widget: { rule: is.instance(Widget) },
    source: { rule: feedRule },
    update: { rule: is.callback },
    unit: { rule: Gauge.properties.unit.rule },
    alerts: { rule: is.array(alertRule), default: [] },
  } satisfies Record<keyof Properties<PanelProps>, unknown>;

  readonly #notice = new Notice();
  #makePresenter: MakePresenter | undefined;
  #wiring: Wiring | undefined;
  #health: Health = { status: 'waiting' };
  #calmBorder: WidgetProps['borderColor'] | undefined;

  constructor(options: Options<PanelProps> & Pick<PanelProps, 'widget' | 'source'>) {
    super(options);
    check('Panel.widget', this.widget, is.instance(Widget));
    check('Panel.source', this.source, feedRule);
    if (this.children.length > 0) throw new TypeError('Panel takes no children. Give it a widget.');

    this.#adoptWidget();
    this.on('mount', () => this.#wire());
    this.on('unmount', () => this.#unwire(this.#takeWiring()));
    this.every(1000, () => this.#refresh());
  }

  /** What it shows now. Its alerts are always those of the present. */
  report(): PanelReport {
    const { status, cause, dataTime } = this.#health;
    const wiring = this.#wiring;
    const time = wiring?.dashboard?.time ?? Infinity;

    return {
      title: plainText(this.title ?? ''),
      status,
      value: wiring && this.#hasData(wiring, time) ? wiring.presenter.value(time) : null,
      time: dataTime ?? null,
      error: cause ?? null,
      alerts: wiring?.alerts.firing().map(({ message }) => message) ?? [],
    };
  }

  /** @internal Whether one of its sources has yet to give data or to fail. */
  get isPending(): boolean {
    return this.#health.isPending ?? true;
  }

  /** So that any panel can be picked out, as for zooming. */
  override takesFocus(): boolean {
    return !(this.widget.visible && (this.widget.focusable ?? this.widget.takesFocus()));
  }

  override describe(): Description {
    return { ...super.describe(), role: 'region', value: this.#health.status };
  }

  protected override changed(name: string): void {
    if (name === 'widget' || name === 'update') this.#adoptWidget();
    if (this.#wiring && Object.hasOwn(Panel.properties, name)) this.#wire();
  }

  #adoptWidget(): void {
    const { widget, update } = this;
    this.#makePresenter = presenterFor(widget, update as (value: unknown) => void);
    if (widget instanceof BigText) widget.marginBlock = 'auto';
    else widget.flexGrow ||= 1;
    widget.visible = false;
    this.children = [widget, this.#notice];
  }

  #wire(): void {
    const app = this.app!;
    const dashboard = dashboardAround(this);
    const retention = dashboard?.history ?? DEFAULT_HISTORY;
    const presenter = this.#makePresenter!([this.source].flat().map(feedOf), retention);
    const refresh = (): void => this.#refresh();

    const alerts = new PanelAlerts(this.alerts, {
      app,
      panel: this,
      presenter,
      retention,
      format: (value) => this.#format(value),
      fired: (firing) => this.emit('alert', firing),
      changed: refresh,
    });
    const tracks = [...new Set([...presenter.tracks, ...alerts.tracks])];
    const member: Member = {
      firstTime: () => Math.min(...tracks.map(({ firstTime }) => firstTime)),
      dismissAlerts: () => alerts.dismiss(),
      tally: () => ({ failing: this.#health.cause !== undefined, alerts: alerts.firing().length }),
    };
    dashboard?.members.add(member);

    const undo = [
      ...tracks.flatMap((track) => [track.on('change', refresh), track.start(app)]),
      ...(dashboard
        ? [dashboard.on('timeChange', refresh), () => dashboard.members.delete(member)]
        : []),
    ];

    // The old goes last, so that a source that is in both never stops.
    const before = this.#takeWiring();
    this.#wiring = { app, dashboard, presenter, alerts, tracks, undo };
    this.#unwire(before);
    this.#refresh();
  }

  #takeWiring(): Wiring | undefined {
    const wiring = this.#wiring;
    this.#wiring = undefined;
    return wiring;
  }

  #unwire(wiring: Wiring | undefined): void {
    wiring?.alerts.stop();
    for (const dispose of wiring?.undo ?? []) dispose();
  }

  #hasData({ presenter }: Wiring, time: number): boolean {
    return presenter.tracks.some((track) => track.stateAt(time).dataTime !== undefined);
  }

  #refresh(): void {
    const wiring = this.#wiring;
    if (!wiring) return;

    const { app, dashboard, presenter, alerts, tracks } = wiring;
    const time = dashboard?.time ?? Infinity;
    const now = app.clock.now();
    this.#health = healthOf(tracks, time, now, presenter.expectsSamples);

    const { empty, note, figure } = this.#fillWidget(wiring, time);
    const health = this.#health;
    const firing = alerts.firing();

    this.widget.visible = empty === undefined;
    this.#notice.say(noticeOf(health, empty), empty !== undefined);
    const badge = badgeOf(health, firing, Math.min(time, now));
    this.#mark(badge ?? health.note ?? note ?? this.#caption(figure), firing.length > 0);

    dashboard?.bar.refresh();
    this.emit('change');
  }

  /** A sample that the widget or `update` cannot take is this panel's failure, and not the app's. */
  #fillWidget(wiring: Wiring, time: number): Shown {
    const { presenter } = wiring;
    const isQuietLog = !presenter.expectsSamples && !this.#health.cause;
    if (!isQuietLog && !this.#hasData(wiring, time)) {
      return { empty: time === Infinity ? 'Waiting for data' : 'No data at this time' };
    }

    try {
      return presenter.show(time);
    } catch (error) {
      const cause = messageOf(error);
      this.#health = { status: 'failed', cause, isPending: false };
      return { empty: cause };
    }
  }

  #format(value: number): string {
    const { widget } = this;
    const isPercent = widget instanceof Gauge && widget.min === 0 && widget.max === 100;
    const unit = this.unit ?? (widget as { unit?: Unit }).unit;
    return formatValue(value, unit ?? (isPercent ? 'percent' : 'number'));
  }

  /** A sparkline writes no figure of its own, and a gauge without a unit only a percentage. */
  #caption(figure: number | undefined): string | undefined {
    const { widget, unit } = this;
    const isWanted =
      widget instanceof Sparkline || (widget instanceof Gauge && unit && !widget.unit);
    return isWanted && figure !== undefined ? this.#format(figure) : undefined;
  }

  #mark(badge: Span | string | undefined, isAlerting: boolean): void {
    if (plainText(badge ?? '') !== plainText(this.subtitle ?? '')) this.subtitle = badge;
    if (isAlerting === (this.#calmBorder !== undefined)) return;

    const calm = this.#calmBorder;
    this.#calmBorder = isAlerting ? this.borderColor : undefined;
    this.borderColor = calm ?? 'danger';
  }
}

function dashboardAround(widget: Widget | undefined): Dashboard | undefined {
  return !widget || widget instanceof Dashboard ? widget : dashboardAround(widget.parent);
}
