import { type Dispose, type Host, plainText, type Widget } from '@mullion/core';
import { messageOf } from '@mullion/data/read/quote.ts';
import type { Alert, Firing } from '@mullion/sources/alerts/alert.ts';
import type { Health } from '@mullion/sources/store/health.ts';
import { Questions } from '@mullion/sources/store/questions.ts';
import type { Sent } from '@mullion/sources/store/tap.ts';
import { displayValue, Gauge, type Unit, type ValueFormat } from '@mullion/widgets';
import { contained } from '../contained.ts';
import type { Material, Presenter, Shown } from '../present/presenter.ts';
import { presenterFor } from '../present/presenter-for.ts';
import { type Dashboard, DEFAULT_CONDUCT, DEFAULT_HISTORY, type Member } from './dashboard.ts';
import { PanelAlerts } from './panel-alerts.ts';
import type { Plan } from './plan.ts';
import { describeOwn, type Frame, sightOf } from './sight.ts';
import { Supply } from './supply.ts';

/** A panel, as its wiring knows it. */
interface Owner extends Widget {
  readonly widget: Widget;
  readonly update: ((value: never) => void) | undefined;
  readonly unit: Unit | undefined;
  readonly alerts: readonly Alert[];
  readonly plan: Plan;
}

interface Calls {
  refresh(): void;
  fired(firing: Firing): void;
}

/** For a widget that has all that it shows already. */
const STILL: Presenter = {
  wish: { shape: 'value' },
  plots: false,
  show: () => ({}),
  value: () => null,
};

/** All that a panel has only while it is mounted: its data, its alerts, and how they stand. */
export class Wiring {
  readonly dashboard: Dashboard | undefined;
  readonly alerts: PanelAlerts;
  readonly isAsked: boolean;
  health: Health = { status: 'waiting' };
  shown: Shown = {};
  /** What the border says of the data. */
  remarks: readonly string[] = [];
  /** The time that is shown, which the age of data is counted from. */
  moment = 0;

  readonly #plan: Plan;
  readonly #host: Host;
  readonly #presenter: Presenter;
  readonly #supply: Supply;
  readonly #tell: (cause: string) => string;
  readonly #undo: Dispose[];
  #drawn: { version: unknown; isZoomed: boolean; shown: Shown; fault?: string } | undefined;
  #hasValue = false;

  constructor(owner: Owner, dashboard: Dashboard | undefined, calls: Calls) {
    const { widget, update, plan } = owner;
    const { inputs, presentation, edition } = plan;
    const app = owner.app!;
    const { keeper, discreetly } = dashboard?.conduct ?? {};
    const refresh = contained(app, calls.refresh);
    const host = keeper ?? app;
    const unit = owner.unit ?? (widget as { unit?: Unit }).unit;
    const presenter =
      inputs.length > 0
        ? presenterFor(widget, update as (value: unknown) => void, presentation, unit)
        : STILL;

    this.dashboard = dashboard;
    this.isAsked = inputs.some(({ asking }) => asking);
    this.#plan = plan;
    this.#host = host;
    this.#presenter = presenter;
    this.#supply = new Supply(plan, presenter);
    this.#tell = (cause) => discreetly?.(plainText(owner.title ?? 'A panel'), cause) ?? cause;

    const format = formatFor(owner);
    const setting = {
      app,
      host,
      panel: owner,
      inputs,
      presenter,
      edition,
      format,
      tell: this.#tell,
    };
    this.alerts = new PanelAlerts(owner.alerts, {
      ...setting,
      mayRun: !keeper,
      fired: calls.fired,
      changed: refresh,
    });

    const member: Member = {
      refresh,
      firstTime: () => Math.min(...this.#supply.taps.map(({ firstTime }) => firstTime)),
      dismissAlerts: () => this.alerts.dismiss(),
      tally: () => ({
        failing: this.health.status === 'failed' || this.health.status === 'stale',
        alerts: this.alerts.firing().length,
      }),
    };
    dashboard?.members.add(member);

    const retention = Math.max(dashboard?.history ?? DEFAULT_HISTORY, this.#window ?? 0);
    this.#undo = [
      ...[...this.#supply.taps, ...this.alerts.taps].map((tap) =>
        tap.start(host, retention, refresh),
      ),
      () => dashboard?.members.delete(member),
    ];
  }

  /** Whether one of its sources has yet to give data or to fail. */
  get isPending(): boolean {
    const { obstacle, inputs } = this.#plan;
    if (obstacle) return obstacle.status === 'waiting';
    return inputs.length > 0 && this.#supply.isPending;
  }

  /** Brings the widget and the fields above up to date. */
  look(isInView: boolean, isZoomed: boolean): void {
    const frame = this.dashboard?.frame ?? this.#ownFrame();
    const isWanted = isInView || !!this.dashboard?.conduct.isEager;
    this.moment = Math.min(frame.time ?? Infinity, frame.now);
    this.#hasValue = false;

    // What a widget, a transform or `update` cannot take is this panel's failure, and not the app's.
    try {
      this.shown = this.#fill(frame, isWanted, isZoomed);
    } catch (error) {
      this.health = { status: 'failed', cause: messageOf(error) };
      this.shown = { empty: this.health.cause };
    }

    const unseen = this.shown.empty === undefined ? this.#presenter.outOfSight?.() : undefined;
    const remarks = [this.health.note, this.shown.note, unseen, ...describeOwn(frame, this.#plan)];
    this.remarks = remarks.filter((each) => each !== undefined);
  }

  /** What is shown, as data that JSON can hold. */
  value(): unknown {
    try {
      return this.#hasValue ? this.#presenter.value(this.#supply.material('moment', false)) : null;
    } catch {
      return null;
    }
  }

  /** Its queries as they went out, and its data as the widget got it. */
  inspect(): { sent: (Sent & { id: string })[]; material: Material | undefined } {
    const sent = this.#supply.taps.flatMap((tap) => {
      const asked = tap.sent();
      return asked ? { ...asked, id: tap.input.id } : [];
    });
    return { sent, material: this.#hasValue ? this.#supply.material('drawn', false) : undefined };
  }

  /** Gives the widget back what it had of its own. */
  release(): void {
    this.#presenter.release?.();
  }

  stop(): void {
    this.alerts.stop();
    for (const dispose of this.#undo) dispose();
  }

  get #window(): number | undefined {
    const own = this.#presenter.ownWindow?.() ?? this.#plan.presentation.window;
    return own ?? undefined;
  }

  #ownFrame(): Frame {
    const round = Questions.of(this.#host).round(Infinity);
    return {
      ...DEFAULT_CONDUCT,
      now: this.#host.clock.now(),
      time: undefined,
      range: undefined,
      round,
    };
  }

  #fill(frame: Frame, isInView: boolean, isZoomed: boolean): Shown {
    const { obstacle, inputs } = this.#plan;
    const supply = this.#supply;
    if (obstacle || inputs.length === 0) {
      this.health = obstacle ?? { status: 'ok' };
      return obstacle ? { empty: 'Waiting for data' } : {};
    }

    const sight = { ...sightOf(frame, this.#plan, this.#window, isInView), tell: this.#tell };
    this.health = supply.look(sight, this.alerts.taps);

    const isQuietLog = this.#presenter.wish.shape === 'lines' && !this.health.cause;
    if (!isQuietLog && !supply.hasData) {
      const isComing = sight.time === Infinity || supply.isLoading;
      return { empty: isComing ? 'Waiting for data' : 'No data at this time' };
    }

    const { version } = supply;
    if (!this.#drawn || this.#drawn.version !== version || this.#drawn.isZoomed !== isZoomed) {
      try {
        this.#drawn = {
          version,
          isZoomed,
          shown: this.#presenter.show(supply.material('drawn', isZoomed)),
        };
      } catch (error) {
        this.#drawn = { version, isZoomed, shown: {}, fault: messageOf(error) };
      }
    }
    if (this.#drawn.fault !== undefined) throw new Error(this.#drawn.fault);

    this.#hasValue = supply.hasData;
    return this.#drawn.shown;
  }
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
