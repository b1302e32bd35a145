import { type Dispose, type Host, plainText, type Widget } from '@mullion/core';
import type { Wish } from '@mullion/data/read/arrival.ts';
import type { Alert, Firing } from '@mullion/sources/alerts/alert.ts';
import { type AlertListener, AlertWatch } from '@mullion/sources/alerts/watch.ts';
import type { QuerySpec } from '@mullion/sources/query/query.ts';
import { RecordedQuery } from '@mullion/sources/query/recorded-query.ts';
import { SeriesNames } from '@mullion/sources/query/series-names.ts';
import type { Failure } from '@mullion/sources/source/failure.ts';
import { toast } from '@mullion/widgets';
import { contained } from '../contained.ts';
import type { PanelNeeds } from '../panel-types/panel-type.ts';

const TOAST_DURATION = 8000;

interface Setting
  extends Pick<AlertListener, 'host' | 'revision' | 'mayRun' | 'format' | 'fired' | 'changed'> {
  readonly app: Host;
  readonly panel: Widget;
  readonly queries: readonly QuerySpec[];
  readonly needs: PanelNeeds;
  /** As much of a failure as is for this screen. */
  disclose(failure: Failure): Failure;
}

/** The alerts of one panel while it is mounted: it joins their watches, and makes them heard. */
export class PanelAlerts {
  /** What the alerts read. A threshold needs numbers, even where the widget shows text. */
  readonly queries: RecordedQuery[] = [];

  readonly #joined: [AlertWatch, AlertListener][] = [];
  readonly #toasts = new Map<Alert, Dispose>();

  constructor(alerts: readonly Alert[], setting: Setting) {
    for (const alert of alerts) {
      for (const spec of setting.queries) {
        const query = new RecordedQuery(spec, wishOf(alert, spec, setting.needs));
        const listener = this.#listenerOf(alert, spec, setting);
        this.queries.push(query);
        this.#joined.push([AlertWatch.join(query.recording, alert, listener), listener]);
      }
    }
  }

  firing(): Firing[] {
    return this.#joined.flatMap(([watch]) => watch.firing());
  }

  /** Returns whether there was a toast to dismiss. */
  dismiss(): boolean {
    const toasts = [...this.#toasts.values()];
    this.#toasts.clear();
    for (const dismiss of toasts) dismiss();
    return toasts.length > 0;
  }

  stop(): void {
    for (const [watch, listener] of this.#joined) watch.leave(listener);
  }

  #listenerOf(alert: Alert, spec: QuerySpec, setting: Setting): AlertListener {
    const { app, panel, needs, fired, disclose } = setting;
    const names = new SeriesNames(spec);
    const show = (message: string, status: 'danger' | 'warning'): Dispose =>
      toast(app, message, { status, title: panel.title, duration: TOAST_DURATION });

    return {
      ...setting,
      title: () => plainText(panel.title ?? ''),
      namesOf: (all) =>
        names.titlesOf(all).map((title) => (needs.isBound?.(title) ? undefined : title)),
      complain: (failure) => show(disclose(failure).message, 'warning'),
      fired: contained(app, (firing) => {
        if (alert.bell) app.bell();
        if (!alert.quiet) {
          // An alert has one toast, however many of its series fire.
          this.#toasts.get(alert)?.();
          this.#toasts.set(alert, show(firing.message, 'danger'));
        }
        fired(firing);
      }),
    };
  }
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
