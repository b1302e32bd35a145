import {
  type Color,
  check,
  type Description,
  type Dispose,
  is,
  type Options,
  type Properties,
  plainText,
  type Span,
  Text,
  textWidth,
  type View,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import type { Transform } from '@mullion/data/dataset/dataset.ts';
import { REDUCERS, type Reducer } from '@mullion/data/transform/reducers.ts';
import { type Alert, alertRule, type Firing } from '@mullion/sources/alerts/alert.ts';
import { queryOf } from '@mullion/sources/query/query.ts';
import { type Feed, feedOf, feedRule, type Source } from '@mullion/sources/source/source.ts';
import { isBroken, type Status } from '@mullion/sources/store/health.ts';
import { BigText, Gauge, isZoomed, Sparkline, type Unit } from '@mullion/widgets';
import { typeOfWidget } from '../panel-types/built-in.ts';
import { Dashboard } from './dashboard.ts';
import { ageOf, badgesOf, borderOf, noticeOf, stateInWords } from './marks.ts';
import { Notice } from './notice.ts';
import { formatFor, isNearView, PanelController } from './panel-controller.ts';
import { idOf, RESOLVED, type ResolvedPanel } from './resolved-panel.ts';
import { bindScrolling } from './scroll-keys.ts';

export interface PanelProps extends WidgetProps {
  /** What shows the data: a chart, a `Gauge`, a `Stat`, a `Table`, a `Log`, or text. */
  widget: Widget;
  /** One source or several, each whole or as a `select` of it. */
  source: Source | Feed | readonly (Source | Feed)[];
  /** Fills a widget of any other kind. It gets the sample of the moment that is shown, or with `transforms` its rows. */
  update: ((value: never) => void) | undefined;
  /**
   * How the panel writes a value in an alert, and on its border for a widget that has no unit.
   * @defaultValue the widget's
   */
  unit: Unit | undefined;
  /** @defaultValue `[]` */
  alerts: readonly Alert[];
  /**
   * Steps from the datasets of its sources to those that are shown. Only an alert on a `column` judges their result.
   * @defaultValue `[]`
   */
  transforms: readonly Transform[];
  /** Makes each series' figure of all the time in view. Left out, it is the latest value. */
  reduce: Reducer | undefined;
  /** Orders series, bars, figures or rows by value. */
  order: 'ascending' | 'descending' | undefined;
  /** Keeps only so many of them: the highest, unless there is another `order`. */
  limit: number | undefined;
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
  /** Why it is stale, has failed or is unsupported. */
  readonly error: string | null;
  /** The message of each alert that is firing now. */
  readonly alerts: readonly string[];
  /** What a reader should know of the value: what was left out, or what a server warned of. */
  readonly note?: string;
}

const reducerRule = { ...is.oneOf(...REDUCERS), expected: "a reducer such as 'mean' or 'p95'" };

export interface Panel extends PanelProps {}

/**
 * Fills a widget from sources, which run while it is mounted. When one fails or falls silent, it says
 * why and how old its data is, and the widget turns grey. It writes its own `subtitle`, and its
 * `borderColor` while something is wrong.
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
    transforms: { rule: is.array(is.callback), default: [] },
    reduce: { rule: reducerRule },
    order: { rule: is.oneOf('ascending', 'descending') },
    limit: { rule: is.integer({ min: 1 }) },
  } satisfies Record<keyof Properties<PanelProps>, unknown>;

  readonly #notice = new Notice();
  #resolved: ResolvedPanel | undefined;
  #controller: PanelController | undefined;
  #unfollow: Dispose | undefined;
  #isAsleep = true;
  #calmBorder: WidgetProps['borderColor'] | undefined;

  constructor(options: Options<PanelProps> & Pick<PanelProps, 'widget' | 'source'>) {
    super(options);
    this.#resolved = (options as { [RESOLVED]?: ResolvedPanel } | undefined)?.[RESOLVED];
    check('Panel.widget', this.widget, is.instance(Widget));
    if (!this.#resolved) check('Panel.source', this.source, feedRule);
    if (this.children.length > 0) throw new TypeError('Panel takes no children. Give it a widget.');

    // Later, `widget` and `update` may be set in either order, so then only the panel says what it lacks.
    if (!this.#resolved && !this.update) typeOfWidget(this.widget);
    this.#adoptWidget();
    this.on('mount', () => this.#connect());
    this.on('unmount', () => this.#disconnect());
    this.on('resize', () => this.#review());
    this.every(1000, () => this.#tick());
    bindScrolling(this, () =>
      this.widget instanceof Text && this.widget.overflow === 'scroll' ? this.widget : undefined,
    );
  }

  /** What it shows now. Its alerts are always those of the present. */
  report(): PanelReport {
    const controller = this.#controller;
    const { status = 'waiting', error, dataTime, note, warnings = [] } = controller?.health ?? {};
    const notes = [...warnings, note, controller?.shown.note, controller?.shown.warning].filter(
      Boolean,
    );

    return {
      title: plainText(this.title ?? ''),
      status,
      value: controller?.value() ?? null,
      time: dataTime ?? null,
      error: error?.message ?? null,
      alerts: controller?.alerts.firing().map(({ message }) => message) ?? [],
      ...(notes.length > 0 && { note: notes.join('; ') }),
    };
  }

  /** @internal All that it has while it is mounted. */
  get controller(): PanelController | undefined {
    return this.#controller;
  }

  /** @internal */
  get resolved(): ResolvedPanel {
    if (this.#resolved) return this.#resolved;

    const { transforms, reduce, order, limit } = this;
    const feeds = [this.source].flat().map(feedOf);
    const queries = feeds.map((feed, index) => queryOf(feed, idOf(feeds, index)));
    return { queries, transforms, presentation: { reduce, order, top: limit } };
  }

  /** @internal */
  set resolved(resolved: ResolvedPanel) {
    this.#resolved = resolved;
    if (this.#controller) this.#connect();
  }

  /** So that any panel can be picked out, as for zooming. */
  override takesFocus(): boolean {
    return !(this.widget.visible && (this.widget.focusable ?? this.widget.takesFocus()));
  }

  /** Being drawn is how it learns that it has come into view. */
  override drawFrame(view: View): void {
    super.drawFrame(view);
    this.#drawAge(view);
    if (this.#isAsleep) this.#review();
  }

  override describe(): Description {
    const { health, tally } = this.#controller ?? {};
    const value = health?.status ?? 'waiting';
    const valueText = health && stateInWords(health, tally!.firing);
    return {
      ...super.describe(),
      role: 'region',
      value,
      ...(valueText && valueText !== value && { valueText }),
      ...(value === 'waiting' && { busy: true }),
    };
  }

  protected override changed(name: string): void {
    if (name === 'widget') this.#adoptWidget();
    if (name === 'source') this.#resolved = undefined;
    if (this.#controller && Object.hasOwn(Panel.properties, name)) this.#connect();
  }

  #adoptWidget(): void {
    const { widget } = this;
    if (widget instanceof BigText) widget.marginBlock = 'auto';
    else widget.flexGrow ||= 1;
    widget.visible = false;
    this.#unfollow?.();
    // What it has no room for is known only once it is laid out.
    this.#unfollow = widget.on('resize', () => queueMicrotask(() => this.#refresh()));
    this.children = [widget, this.#notice];
  }

  /** The old goes last, so that a source or a request that is in both never stops. */
  #connect(): void {
    const before = this.#controller;
    before?.release();
    this.#controller = undefined;

    this.#controller = new PanelController(this, dashboardAround(this), {
      refresh: () => this.#refresh(),
      fired: (firing) => this.emit('alert', firing),
    });
    this.#refresh();
    before?.stop();
  }

  #disconnect(): void {
    const controller = this.#controller;
    this.#controller = undefined;
    this.widget.grayscale = false;
    controller?.release();
    controller?.stop();
  }

  #review(): void {
    const dashboard = this.#controller?.dashboard;
    if (dashboard) dashboard.review();
    else queueMicrotask(() => this.#refresh());
  }

  /** What is lazy changes only with the next refresh, or as it comes near the view or leaves it. */
  #tick(): void {
    const { isLazy, isRefreshing, health } = this.#controller ?? {};
    const isSettled = isLazy && !isRefreshing && !health?.error;
    if (!isSettled || this.#isAsleep === isNearView(this)) this.#refresh();
  }

  #refresh(): void {
    const controller = this.#controller;
    if (!controller) return;

    this.#isAsleep = controller.isLazy && !isNearView(this);
    controller.update(!this.#isAsleep, isZoomed(this));

    const { health, shown, tally, remarks } = controller;
    const { empty, warning, figure } = shown;
    const caution = warning ? ({ text: warning, tone: 'warning', mark: '!' } as const) : undefined;

    this.widget.visible = empty === undefined;
    this.widget.grayscale = isBroken(health);
    this.#notice.say(
      noticeOf(health, empty, plainText(this.title ?? '')) ?? caution,
      empty !== undefined,
    );

    const badges = badgesOf(health, tally.firing);
    const doubts = health.warnings?.length ? `! ${health.warnings.join('; ')}` : undefined;
    const remark = remarks.join(', ') || (badges.length > 0 ? undefined : this.#caption(figure));
    this.#mark(
      [...badges, doubts && { text: doubts, fg: 'warning' }, remark],
      borderOf(health, tally.firing),
    );

    this.emit('change');
  }

  /** A sparkline writes no figure of its own, and a gauge without a unit only a percentage. */
  #caption(figure: number | undefined): string | undefined {
    const { widget, unit } = this;
    const isWanted =
      widget instanceof Sparkline || (widget instanceof Gauge && unit && !widget.unit);
    return isWanted && figure !== undefined ? formatFor(this)(figure) : undefined;
  }

  #mark(parts: readonly (Span | string | undefined)[], border: Color | undefined): void {
    const all = parts.flatMap((part) => (part ? [', ', part] : [])).slice(1);
    const subtitle = all.length > 1 ? all : all[0];
    if (plainText(subtitle ?? '') !== plainText(this.subtitle ?? '')) this.subtitle = subtitle;
    if (!border && this.#calmBorder === undefined) return;

    const calm = this.#calmBorder ?? this.borderColor;
    this.#calmBorder = border ? calm : undefined;
    this.borderColor = border ?? calm;
  }

  /** Where the title leaves the subtitle too little room, the age of old data covers the title's end. */
  #drawAge(view: View): void {
    const health = this.#controller?.health;
    const age = health && isBroken(health) ? ageOf(health) : undefined;
    if (!age) return;

    // The corners, and a space at each end of the title and of the subtitle.
    const room = view.width - (this.title ? textWidth(this.title) + 3 : 0) - 6;
    const wanted = textWidth(badgesOf(health!, 0)) + 1;
    if (room >= wanted) return;

    const text = ` ${age} `.padStart(Math.max(0, room + 2));
    const x = Math.max(0, view.width - 2 - text.length);
    view.at(x, 0).write({ text, fg: this.borderColor, bold: true });
  }
}

function dashboardAround(widget: Widget | undefined): Dashboard | undefined {
  return !widget || widget instanceof Dashboard ? widget : dashboardAround(widget.parent);
}
