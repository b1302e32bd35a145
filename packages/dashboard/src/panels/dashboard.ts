import {
  is,
  type Options,
  type Properties,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import { StatusBar } from './status-bar.ts';

export const DEFAULT_HISTORY = 3_600_000;

export interface DashboardProps extends WidgetProps {
  /** The panels, in any layout. It fills the room above the status bar. */
  content: Widget | undefined;
  /** Names the dashboard in the status bar. */
  label: string | undefined;
  /**
   * The milliseconds of data that its panels keep. A panel reads it when it is mounted.
   * @defaultValue `3_600_000`
   */
  history: number;
  /** The moment that every panel shows, on the app's clock. Without one, they follow the present. */
  time: number | undefined;
}

export interface DashboardEvents extends WidgetEvents {
  /** It has paused, moved through its history, or returned to the present. */
  timeChange: { readonly time: number | undefined };
}

/** What a dashboard needs of each panel in it. */
export interface Member {
  /** The time of its oldest data. */
  firstTime(): number;
  /** Returns whether it had a toast to dismiss. */
  dismissAlerts(): boolean;
  tally(): { readonly failing: boolean; readonly alerts: number };
}

const STEP = 1000;
const LEAP = 30_000;

export interface Dashboard extends DashboardProps {}

/**
 * Holds panels, and moves them through their history together while their sources go on. `p` pauses,
 * `,` and `.` step, `<` and `>` leap, and `l` returns to the present.
 *
 * @example new App({ root: new Dashboard({ content: new Box({ children: [cpu, memory] }) }) });
 */
export class Dashboard extends Widget<DashboardProps, DashboardEvents> {
  static override readonly properties: Properties<DashboardProps> = {
    content: { rule: is.instance(Widget) },
    label: { rule: is.string, affects: 'nothing' },
    history: { rule: is.number({ min: 1 }), default: DEFAULT_HISTORY, affects: 'nothing' },
    time: { rule: is.number({ min: -1e15, max: 1e15 }), affects: 'nothing' },
  };

  /** @internal */
  readonly members: Set<Member> = new Set();
  /** @internal */
  readonly bar: StatusBar = new StatusBar(() => this.#summary());

  #unbindPaused: (() => void) | undefined;

  constructor(options?: Options<DashboardProps>) {
    super(options);
    if (this.children.length > 0) {
      throw new TypeError('Dashboard takes no children. Give it content.');
    }

    this.add(this.bar);
    this.#adoptContent();

    this.bind('p', () => this.#togglePause(), { description: 'pause' });
    this.bind([',', '.'], ({ key }) => this.#move(key === ',' ? -STEP : STEP), {
      description: 'rewind',
    });
    this.bind(['<', '>'], ({ key }) => this.#move(key === '<' ? -LEAP : LEAP), {
      description: '30s',
    });
    this.bind('escape', () => [...this.members].filter((each) => each.dismissAlerts()).length > 0);
    this.#bindPaused();
  }

  protected override changed(name: string): void {
    if (name === 'content') this.#adoptContent();
    if (name === 'label') this.bar.refresh();
    if (name !== 'time') return;

    this.#bindPaused();
    this.bar.refresh();
    this.emit('timeChange', { time: this.time });
  }

  /** The new comes before the old goes, so that a source that is in both never stops. */
  #adoptContent(): void {
    const { content } = this;
    if (content) {
      content.flexGrow ||= 1;
      this.add(content, { index: 0 });
    }
    this.children = content ? [content, this.bar] : [this.bar];
  }

  #bindPaused(): void {
    this.#unbindPaused?.();
    if (this.time === undefined) return;
    this.#unbindPaused = this.bind('l', () => this.#togglePause(), { description: 'live' });
  }

  #togglePause(): void {
    this.time = this.time === undefined ? this.#now() : undefined;
  }

  #move(ms: number): void {
    const now = this.#now();
    const time = (this.time ?? now) + ms;
    this.time = time > now ? undefined : Math.max(time, this.#firstTime());
  }

  #firstTime(): number {
    const now = this.#now();
    let first = now;
    for (const member of this.members) first = Math.min(first, member.firstTime());
    return Math.max(first, now - this.history);
  }

  #now(): number {
    return this.app?.clock.now() ?? 0;
  }

  #summary() {
    const tallies = [...this.members].map((member) => member.tally());
    return {
      label: this.label,
      now: this.#now(),
      time: this.time,
      firstTime: this.#firstTime(),
      failing: tallies.filter(({ failing }) => failing).length,
      alerts: tallies.reduce((sum, { alerts }) => sum + alerts, 0),
    };
  }
}
