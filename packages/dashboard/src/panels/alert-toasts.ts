import type { Dispose, Host } from '@mullion/core';
import { toast } from '@mullion/widgets';
import { countAlerts } from './tally.ts';

const DURATION = 8000;
/** Of a storm, the toast has the newest few. */
const MOST_LINES = 3;

/** An alert for one series. */
interface Entry {
  readonly rule: object;
  readonly label: string;
  readonly title: string;
  readonly message: string;
  isFiring(): boolean;
}

const known = new WeakMap<Host, AlertToasts>();

/** An app's one toast for its alerts, and its one for their commands' failures. */
export class AlertToasts {
  readonly #app: Host;
  /** Those that have fired since the toast came up, by their rules and labels. */
  readonly #storm = new Map<object, Map<string, Entry>>();
  readonly #shown = new Map<'alerts' | 'complaint', Dispose>();
  #newest: Entry[] = [];
  #cancelEnd: Dispose | undefined;
  #hasEnded = false;
  #turn: { hasMore: boolean } | undefined;

  static of(app: Host): AlertToasts {
    if (!known.has(app)) known.set(app, new AlertToasts(app));
    return known.get(app)!;
  }

  private constructor(app: Host) {
    this.#app = app;
    app.on('exit', () => {
      this.#hasEnded = true;
      known.delete(app);
    });
  }

  /** The first is shown at once, and those that come in the same turn are added together. */
  add(entry: Entry): void {
    const { rule, label } = entry;
    const others = this.#newest.filter((each) => each.rule !== rule || each.label !== label);
    this.#storm.set(rule, (this.#storm.get(rule) ?? new Map()).set(label, entry));
    this.#newest = [...others, entry].slice(-MOST_LINES);
    if (this.#turn) {
      this.#turn.hasMore = true;
      return;
    }

    const turn = { hasMore: false };
    this.#turn = turn;
    this.#showStorm();
    queueMicrotask(() => {
      this.#turn = undefined;
      if (turn.hasMore && !this.#hasEnded) this.#showStorm();
    });
  }

  complain(title: string, message: string): void {
    this.#show('complaint', title, message);
  }

  /** Returns whether there was a toast of alerts to dismiss. */
  dismiss(): boolean {
    const dismiss = this.#shown.get('alerts');
    this.#shown.delete('alerts');
    this.#storm.clear();
    this.#newest = [];
    this.#cancelEnd?.();
    dismiss?.();
    return dismiss !== undefined;
  }

  #showStorm(): void {
    const all = [...this.#storm.values()].flatMap((entries) => [...entries.values()]);
    const last = this.#newest.at(-1);
    if (!last) return;

    const isCurrent = (entry: Entry): boolean => entry === last || entry.isFiring();
    const count = all.filter(isCurrent).length;
    const entries = this.#newest.filter(isCurrent);
    const isOnePanel = all.every(({ title }) => title === last.title);
    const lines = entries.map(({ title, message }) =>
      isOnePanel || !title ? message : `${title}: ${message}`,
    );
    const more = count > entries.length ? [`and ${count - entries.length} more`] : [];
    const title = [isOnePanel && last.title, count > 1 && countAlerts(count)]
      .filter(Boolean)
      .join(': ');

    this.#show('alerts', title, [...lines, ...more].join('\n'));
    this.#cancelEnd?.();
    this.#cancelEnd = this.#app.after(DURATION, () => {
      this.#storm.clear();
      this.#newest = [];
    });
  }

  #show(kind: 'alerts' | 'complaint', title: string, message: string): void {
    const status = kind === 'alerts' ? 'danger' : 'warning';
    this.#shown.get(kind)?.();
    this.#shown.set(
      kind,
      toast(this.#app, message, { status, title: title || undefined, duration: DURATION }),
    );
  }
}
