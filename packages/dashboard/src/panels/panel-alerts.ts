import { type Dispose, type Host, plainText, type Widget } from '@mullion/core';
import { toast } from '@mullion/widgets';
import { FigureTrack } from '../history/figure-track.ts';
import { type Track, trackOf } from '../history/track.ts';
import { type Alert, type AlertOwner, AlertWatch, type Firing } from './alerts.ts';
import { labelOf, type Presenter } from './presenter.ts';

const TOAST_DURATION = 8000;

interface Setting {
  readonly app: Host;
  readonly panel: Widget;
  readonly presenter: Presenter;
  readonly retention: number;
  format(value: number): string;
  fired(firing: Firing): void;
  changed(): void;
}

/** The alerts of one panel while it is mounted: it feeds them readings, and makes them heard. */
export class PanelAlerts {
  /** What the alerts read. A threshold needs numbers, even where the widget shows text. */
  readonly tracks: readonly Track[];

  readonly #watches: AlertWatch[] = [];
  readonly #toasts = new Map<Alert, Dispose>();
  readonly #undo: Dispose[] = [];

  constructor(alerts: readonly Alert[], setting: Setting) {
    const { presenter, retention } = setting;
    const owner = this.#ownerIn(setting);

    this.tracks = alerts.flatMap((alert) =>
      presenter.tracks.map((shown) => {
        const needsNumbers = (alert.above ?? alert.below) != null;
        const track = needsNumbers ? trackOf(shown.feed, FigureTrack, retention) : shown;
        this.#watch(track, new AlertWatch(alert, owner), presenter);
        return track;
      }),
    );
  }

  firing(): Firing[] {
    return this.#watches.flatMap((watch) => watch.firing());
  }

  /** Returns whether there was a toast to dismiss. */
  dismiss(): boolean {
    const toasts = [...this.#toasts.values()];
    this.#toasts.clear();
    for (const dismiss of toasts) dismiss();
    return toasts.length > 0;
  }

  stop(): void {
    for (const dispose of this.#undo) dispose();
    for (const watch of this.#watches) watch.stop();
  }

  #watch(track: Track, watch: AlertWatch, presenter: Presenter): void {
    this.#watches.push(watch);
    this.#undo.push(
      track.on('readings', ({ time, readings }) => {
        for (const { name, value } of readings) {
          const label = labelOf(track, name);
          if (!presenter.isBound?.(label)) watch.judge(time, label, value);
        }
      }),
      track.on('change', () => {
        const { failure, names } = track.stateAt(Infinity);
        if (failure !== undefined) watch.interrupt();
        if (!names) return;

        const labels = new Set(names.map((name) => labelOf(track, name)));
        watch.keepOnly((label) => labels.has(label));
      }),
    );
  }

  #ownerIn({ app, panel, format, fired, changed }: Setting): AlertOwner {
    const title = (): string => plainText(panel.title ?? '');
    const show = (message: string, status: 'danger' | 'warning'): Dispose =>
      toast(app, message, { status, title: panel.title, duration: TOAST_DURATION });

    return {
      app,
      title,
      changed,
      format,
      complain: (message) => show(message, 'warning'),
      fired: (alert, firing) => {
        if (alert.bell) app.bell();
        if (!alert.quiet) {
          // An alert has one toast, however many of its series fire.
          this.#toasts.get(alert)?.();
          this.#toasts.set(alert, show(firing.message, 'danger'));
        }
        fired(firing);
      },
    };
  }
}
