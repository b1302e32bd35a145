import { type Dispose, type Host, plainText, type Widget } from '@mullion/core';
import type { Wish } from '@mullion/data/read/arrival.ts';
import type { Alert, Firing } from '@mullion/sources/alerts/alert.ts';
import { AlertWatch, type Hearer } from '@mullion/sources/alerts/watch.ts';
import { RecordedTap } from '@mullion/sources/store/recorded-tap.ts';
import { isRanged } from '@mullion/sources/store/recordings.ts';
import type { Input, Tap } from '@mullion/sources/store/tap.ts';
import { toast } from '@mullion/widgets';
import { contained } from '../contained.ts';
import { Namer } from '../present/naming.ts';
import type { Presenter } from '../present/presenter.ts';

const TOAST_DURATION = 8000;

interface Setting
  extends Pick<Hearer, 'host' | 'edition' | 'mayRun' | 'format' | 'fired' | 'changed'> {
  readonly app: Host;
  readonly panel: Widget;
  readonly inputs: readonly Input[];
  readonly presenter: Presenter;
  /** As much of a failure's cause as is for this screen. */
  tell(cause: string): string;
}

/** The alerts of one panel while it is mounted: it joins their watches, and makes them heard. */
export class PanelAlerts {
  /** What the alerts read. A threshold needs numbers, even where the widget shows text. */
  readonly taps: Tap[] = [];

  readonly #joined: [AlertWatch, Hearer][] = [];
  readonly #toasts = new Map<Alert, Dispose>();

  constructor(alerts: readonly Alert[], setting: Setting) {
    for (const alert of alerts) {
      for (const input of setting.inputs) {
        const tap = new RecordedTap(input, wishOf(alert, input, setting.presenter.wish));
        const hearer = this.#hearerOf(alert, input, setting);
        this.taps.push(tap);
        this.#joined.push([AlertWatch.join(tap.recording, alert, hearer), hearer]);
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
    for (const [watch, hearer] of this.#joined) watch.leave(hearer);
  }

  #hearerOf(alert: Alert, input: Input, setting: Setting): Hearer {
    const { app, panel, presenter, fired, tell } = setting;
    const namer = new Namer(input);
    const show = (message: string, status: 'danger' | 'warning'): Dispose =>
      toast(app, message, { status, title: panel.title, duration: TOAST_DURATION });

    return {
      ...setting,
      title: () => plainText(panel.title ?? ''),
      namesOf: (all) =>
        namer.titlesOf(all).map((title) => (presenter.isBound?.(title) ? undefined : title)),
      complain: (message) => show(tell(message), 'warning'),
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

function wishOf({ above, below }: Alert, input: Input, { shape, unit }: Wish): Wish {
  const needsNumbers = (above ?? below) != null || shape === 'series' || isRanged(input);
  if (needsNumbers) return { shape: 'series', unit };
  return { shape: shape === 'lines' ? 'lines' : 'text' };
}
