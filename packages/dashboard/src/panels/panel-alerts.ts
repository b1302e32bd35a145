import { type Dispose, type Host, plainText, type Widget } from '@mullion/core';
import type { Wish } from '@mullion/data/read/arrival.ts';
import { figureOf } from '@mullion/data/transform/row-use.ts';
import {
  type ActiveAlert,
  type Alert,
  type Firing,
  judgesValues,
  withMessage,
} from '@mullion/sources/alerts/alert.ts';
import { arrivalsOf } from '@mullion/sources/alerts/arrivals.ts';
import { type AlertListener, AlertWatch, type Subject } from '@mullion/sources/alerts/watch.ts';
import type { QueryHost, QuerySpec } from '@mullion/sources/query/query.ts';
import { RecordedQuery } from '@mullion/sources/query/recorded-query.ts';
import { SeriesNames } from '@mullion/sources/query/series-names.ts';
import type { Failure } from '@mullion/sources/source/failure.ts';
import { keyOf } from '@mullion/sources/store/recordings.ts';
import { Table } from '@mullion/widgets';
import { contained } from '../contained.ts';
import { Loan } from '../panel-types/loan.ts';
import type { PanelNeeds } from '../panel-types/panel-type.ts';
import { AlertToasts } from './alert-toasts.ts';
import type { ResolvedPanel } from './resolved-panel.ts';
import {
  isStepped,
  type Rule,
  type RuleKind,
  RuleRunner,
  type RuleSetting,
} from './rule-runner.ts';
import type { RowLayout } from './rule-values.ts';

interface Setting
  extends Pick<AlertListener, 'host' | 'mayRun' | 'format' | 'changed'>,
    Pick<RuleSetting, 'resolved' | 'needs' | 'time'> {
  readonly app: Host;
  readonly panel: Widget & { readonly widget: Widget };
  /** As much of a failure as is for this screen. */
  disclose(failure: Failure): Failure;
  fired(firing: Firing): void;
}

const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** The alerts of one panel while it is mounted: it joins their watches, and makes them heard. */
export class PanelAlerts {
  /** What the rules on arriving values read. A threshold needs numbers, even where the widget shows text. */
  readonly queries: RecordedQuery[] = [];

  readonly #setting: Setting;
  readonly #joined: Pick<Rule, 'watch' | 'listener'>[] = [];
  readonly #runner: RuleRunner | undefined;
  #holders = 0;
  #stop: Dispose | undefined;

  constructor(given: readonly Alert[], setting: Setting) {
    const { resolved, needs, panel } = setting;
    const alerts = given.map((alert) => withColumn(alert, resolved));
    this.#setting = setting;

    const rules = alerts.flatMap((alert) =>
      kindsOf(alert, resolved).map((kind) => ({
        kind,
        ...this.#join(subjectOf(kind, setting), alert),
      })),
    );
    this.#runner =
      rules.length > 0
        ? new RuleRunner(rules, { ...setting, layout: layoutOf(panel.widget, resolved) })
        : undefined;

    for (const alert of alerts.filter((each) => judgesValues(each) && each.column == null)) {
      for (const spec of resolved.queries.filter((each) => !isStepped(each))) {
        const query = new RecordedQuery(spec, wishOf(alert, spec, needs));
        const names = new SeriesNames(spec);
        this.queries.push(query);
        this.#join(arrivalsOf(query.recording), alert, (all) =>
          names.titlesOf(all).map((title) => (needs.isBound?.(title) ? undefined : title)),
        );
      }
    }
  }

  /** Whether a rule has yet to see its first data. */
  get isPending(): boolean {
    return this.#runner?.isPending ?? false;
  }

  /** Why some rules cannot be judged. */
  get problems(): string[] {
    return this.#joined.flatMap(({ watch }) => watch.problem ?? []);
  }

  start(host: QueryHost): Dispose {
    const undo = [...this.queries, ...(this.#runner ? [this.#runner] : [])].map((each) =>
      each.start(host),
    );
    this.#stop = () => {
      for (const { watch, listener } of this.#joined) watch.leave(listener);
      for (const dispose of undo) dispose();
    };
    return this.hold();
  }

  /** Keeps the rules running, though the panel may be unmounted, until what it returns is called. */
  hold(): Dispose {
    this.#holders++;
    return () => {
      if (--this.#holders === 0) this.#stop?.();
    };
  }

  firing(): ActiveAlert[] {
    return this.#joined.flatMap(({ watch }) =>
      watch.firing().map((each) => this.#disclosed(watch.alert, each)),
    );
  }

  #disclosed(alert: Alert, firing: ActiveAlert): ActiveAlert {
    if (!firing.failure) return firing;

    const failure = this.#setting.disclose(firing.failure);
    return {
      ...firing,
      failure,
      value: failure.message,
      message: withMessage(alert, failure.message),
    };
  }

  #join(
    subject: Subject,
    alert: Alert,
    namesOf?: AlertListener['namesOf'],
  ): Pick<Rule, 'watch' | 'listener'> {
    const { app, panel, resolved, fired, disclose } = this.#setting;
    const title = (): string => plainText(panel.title ?? '');

    const listener: AlertListener = {
      ...this.#setting,
      revision: resolved.revision,
      title: () => resolved.titleForCommands ?? title(),
      namesOf,
      complain: (failure) => AlertToasts.of(app).complain(title(), disclose(failure).message),
      fired: contained(app, (firing, isFiring) => {
        const { label, value, message } = this.#disclosed(alert, firing);
        if (alert.bell) app.bell();
        if (!alert.quiet)
          AlertToasts.of(app).add({ rule: watch, label, title: title(), message, isFiring });
        fired({ label, value, message });
      }),
    };
    const watch = AlertWatch.join(subject, alert, listener);
    this.#joined.push({ watch, listener });
    return { watch, listener };
  }
}

/** A threshold on a panel that counts rows is about the count, since the rows themselves are no numbers. */
function withColumn(alert: Alert, { transforms }: ResolvedPanel): Alert {
  const column = figureOf(transforms);
  const isThreshold = (alert.above ?? alert.below) != null;
  return column && isThreshold && alert.column == null ? { ...alert, column } : alert;
}

/** The conditions of an alert that need more than the values that arrive. */
function kindsOf(alert: Alert, { queries }: ResolvedPanel): RuleKind[] {
  const onValues = alert.column != null ? 'column' : queries.some(isStepped) && 'steps';
  const kinds = [
    alert.failing && 'failing',
    alert.absent && 'absent',
    judgesValues(alert) && onValues,
  ] as const;
  return kinds.flatMap((kind) => kind || []);
}

function subjectOf(kind: RuleKind, { host, resolved }: Setting): Subject {
  const nameOf = (queries: readonly QuerySpec[]): string =>
    keyOf([
      kind,
      queries.map(({ source, request, selection }) => [serialOf(source ?? request!), selection]),
    ]);
  const name = nameOf(resolved.queries);
  const blocked = nameOf([]);

  // A panel that is mended by a reload, or whose variables have come at last, gives its all-clear.
  const succeeds = (other: string, isReloaded: boolean): boolean =>
    other.startsWith('["failing"') && (isReloaded || other === blocked || name === blocked);
  return { home: host, name, ...(kind === 'failing' && { succeeds }) };
}

function serialOf(source: object): number {
  if (!serials.has(source)) serials.set(source, ++lastSerial);
  return serials.get(source)!;
}

function layoutOf(widget: Widget, { presentation }: ResolvedPanel): RowLayout {
  const loan = widget instanceof Table ? Loan.of(widget as Table) : undefined;
  const own =
    loan?.own('columns').map(({ key, title }) => ({ key, title: title && plainText(title) })) ?? [];
  return { columns: presentation.columns ?? own, rowKey: loan?.own('rowKey') };
}

function wishOf(
  { above, below }: Alert,
  spec: QuerySpec,
  { shape, unit, words }: PanelNeeds,
): Wish {
  const needsNumbers =
    (above ?? below) != null || shape === 'series' || shape === 'any' || !!spec.request;
  if (needsNumbers) return { shape: 'series', unit, words };
  return { shape: shape === 'lines' ? 'lines' : 'text' };
}
