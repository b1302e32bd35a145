import type { Activity } from './status-bar.ts';
import { ALL_WELL, isSameTally, type Tally } from './tally.ts';

/** A dashboard has the first of these that any of its panels has. */
const ACTIVITIES: readonly Activity[] = ['waiting', 'live', 'ended', 'none'];

/** One panel's part in what the status bar says. */
export interface PanelStatus {
  readonly tally: Tally;
  readonly activity: Activity;
}

/** Running totals over a dashboard's panels, so that a change in one costs the same however many there are. */
export class PanelCounts {
  tally: Tally = ALL_WELL;

  readonly #statuses = new Map<object, PanelStatus>();
  readonly #activities = { waiting: 0, live: 0, ended: 0, none: 0 };

  /** Nothing where there are no panels. */
  get activity(): Activity | undefined {
    return ACTIVITIES.find((each) => this.#activities[each] > 0);
  }

  /** Without a status, the panel is no longer counted. It returns whether the totals have changed. */
  set(panel: object, status: PanelStatus | undefined): boolean {
    const before = this.#statuses.get(panel);
    const { tally, activity } = this;
    if (before) this.#add(before, -1);
    if (status) this.#add(status, 1);

    if (status) this.#statuses.set(panel, status);
    else this.#statuses.delete(panel);
    return activity !== this.activity || !isSameTally(tally, this.tally);
  }

  #add({ tally, activity }: PanelStatus, sign: number): void {
    this.#activities[activity] += sign;
    this.tally = {
      firing: this.tally.firing + sign * tally.firing,
      failing: this.tally.failing + sign * tally.failing,
      stale: this.tally.stale + sign * tally.stale,
    };
  }
}
