import {
  type Dispose,
  type Host,
  is,
  type Options,
  type Properties,
  Widget,
  type WidgetEvents,
  type WidgetProps,
} from '@mullion/core';
import type { Calendar } from '@mullion/data/time/calendar.ts';
import { formatInterval } from '@mullion/data/time/intervals.ts';
import { resolveTimeRange, type Span, type TimeRange, timeRule } from '@mullion/data/time/range.ts';
import { describeRange } from '@mullion/data/time/range-text.ts';
import type { ActiveAlert } from '@mullion/sources/alerts/alert.ts';
import { RequestQueue, type Round } from '@mullion/sources/query/request-queue.ts';
import type { Failure } from '@mullion/sources/source/failure.ts';
import { AlertToasts } from './alert-toasts.ts';
import { PanelCounts, type PanelStatus } from './panel-counts.ts';
import { StatusBar, type Summary } from './status-bar.ts';
import type { Tally } from './tally.ts';
import type { DashboardTime } from './time-context.ts';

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
  /**
   * The start of a time range for every panel, such as `'now-6h'`, `'now/d'` or `'2026-03-01 12:00'`.
   * `now` is `time`, where there is one. Without a range, each chart has its own `window`.
   */
  from: string | undefined;
  /**
   * The end of the time range.
   * @defaultValue `'now'`
   */
  to: string;
}

export interface DashboardEvents extends WidgetEvents {
  /** It has paused, moved through its history, returned to the present, or has another range. */
  timeChange: { readonly time: number | undefined };
  /** @internal Some panel's part of `tally` has changed. */
  tallyChange: Record<never, never>;
}

/** An alert that is firing, and where. */
export type PanelAlert = ActiveAlert & { readonly panel: Widget };

/** What a dashboard needs of each panel in it. */
export interface Member {
  /** The time of its oldest data. */
  firstTime(): number;
  alerts(): PanelAlert[];
  holdAlerts(): Dispose;
  refresh(): void;
}

/** What a file says of a dashboard, beside its properties. */
export interface DashboardSettings extends Pick<DashboardTime, 'refresh' | 'scrapeInterval'> {
  readonly calendar: Calendar;
  /** For one viewer of several: the app that runs the sources for all of them. */
  readonly sourceHost?: Host | undefined;
  /** For a dashboard that is shared: logs a failure, and returns as much of it as a viewer may read. */
  readonly disclose?: ((subject: string, failure: Failure) => Failure) | undefined;
  /** Panels ask even where they cannot be seen. */
  readonly isEager?: boolean | undefined;
}

export const DEFAULT_SETTINGS: DashboardSettings = {
  calendar: { timeZone: 'local' },
  scrapeInterval: undefined,
  refresh: undefined,
};

const STEP = 1000;
const LEAP = 30_000;
const SHORTEST_RANGE = 10_000;
const LONGEST_RANGE = 3650 * 86_400_000;
/** A viewer who asks for something new shares a round that is younger than this. */
const FRESH = 2000;

export interface Dashboard extends DashboardProps {}

/**
 * Holds panels, and moves them through their history together while their sources go on. `p` pauses,
 * `,` and `.` step, `<` and `>` leap, and `l` returns to the present. `-` and `+` zoom a time range.
 *
 * @example new App({ root: new Dashboard({ content: new Box({ children: [cpu, memory] }) }) });
 */
export class Dashboard extends Widget<DashboardProps, DashboardEvents> {
  static override readonly properties: Properties<DashboardProps> = {
    content: { rule: is.instance(Widget) },
    label: { rule: is.string, affects: 'nothing' },
    history: { rule: is.number({ min: 1 }), default: DEFAULT_HISTORY, affects: 'nothing' },
    time: { rule: is.number({ min: -1e15, max: 1e15 }), affects: 'nothing' },
    from: { rule: timeRule, affects: 'nothing' },
    to: { rule: timeRule, default: 'now', affects: 'nothing' },
  };

  /** @internal */
  readonly members: Set<Member> = new Set();
  /** @internal */
  readonly bar: StatusBar = new StatusBar(() => this.#summary());
  /** @internal */
  settings: DashboardSettings = DEFAULT_SETTINGS;
  /** @internal Called before the panels are, when what is to be asked has changed. */
  beforeAsking: ((time: DashboardTime) => void) | undefined;

  /** @internal The range that alerts go by. Without a file, it is the one that the dashboard is mounted with. */
  ownRange: Options<TimeRange> | undefined;

  #unbind: Dispose[] = [];
  #round: Round | undefined;
  #refreshes = 0;
  #isMoving = false;
  #isReviewDue = false;
  #isTallyDue = false;
  readonly #counts = new PanelCounts();

  constructor(options?: Options<DashboardProps>) {
    super(options);
    if (this.children.length > 0) {
      throw new TypeError('Dashboard takes no children. Give it content.');
    }

    this.add(this.bar);
    this.#adoptContent();

    this.bind('p', () => this.#togglePause(), { description: 'pause' });
    this.bind('escape', () => AlertToasts.of(this.app!).dismiss());
    this.#bindTime();
    this.on('mount', () => {
      this.ownRange ??= { from: this.from, to: this.to };
    });
    this.every(1000, () => this.#keepUp());
  }

  /** @internal It must be mounted. */
  get currentTime(): DashboardTime {
    const { calendar, scrapeInterval, refresh } = this.settings;
    this.#round ??= this.#requests.round(Math.min(refresh ?? 0, 60_000));
    return {
      now: this.#now(),
      time: this.time,
      range: this.#range,
      round: this.#round,
      refreshes: this.#refreshes,
      followsPresent: this.#followsPresent,
      calendar,
      scrapeInterval,
      refresh,
    };
  }

  /** @internal The time that alerts judge: the present, wherever the viewer is. */
  alertTime(host: Host): DashboardTime {
    const { calendar, scrapeInterval, refresh } = this.settings;
    const { from, to } = this.ownRange ?? {};
    const isCurrent = from != null && /^now(?:\/\w+)?$/.test(to ?? 'now');

    return {
      now: host.clock.now(),
      time: undefined,
      range: isCurrent ? { from, to: to ?? 'now' } : undefined,
      round: this.#round ?? RequestQueue.of(host).round(Infinity),
      refreshes: this.#refreshes,
      followsPresent: true,
      calendar,
      scrapeInterval,
      refresh,
    };
  }

  /** @internal Keeps its panels' alerts running while it is unmounted, until what it returns is called. */
  holdAlerts(): Dispose {
    const releases = [...this.members].map((member) => member.holdAlerts());
    return () => {
      for (const release of releases.splice(0)) release();
    };
  }

  /** @internal The alerts that are firing, on all pages, the newest first. */
  get alerts(): PanelAlert[] {
    return [...this.members].flatMap((member) => member.alerts()).sort((a, b) => b.since - a.since);
  }

  /** @internal What is wrong in its panels, on all pages. */
  get tally(): Tally {
    return this.#counts.tally;
  }

  /** @internal Notes how a panel stands, or without a status that it has gone. */
  count(panel: object, status: PanelStatus | undefined): void {
    if (this.#counts.set(panel, status)) this.bar.refresh();
  }

  /** @internal Emits `tallyChange`, once for all the panels that change together. */
  tallyChanged(): void {
    if (this.#isTallyDue) return;

    this.#isTallyDue = true;
    queueMicrotask(() => {
      this.#isTallyDue = false;
      if (this.app) this.emit('tallyChange');
    });
  }

  /** @internal Asks for everything afresh. Viewers who do so within a second share the answers. */
  refresh(): void {
    const maxAge = this.settings.sourceHost ? 1000 : 0;
    this.#refreshes = this.#requests.round(maxAge).serial;
    this.ask(Infinity);
  }

  /** @internal Sets several at once, so that no panel sees a range that was never meant. */
  moveTo(place: Options<Pick<DashboardProps, 'from' | 'to' | 'time'>>): void {
    this.#isMoving = true;
    try {
      Object.assign(this, place);
    } finally {
      this.#isMoving = false;
    }
    this.#moved();
  }

  /** @internal Has the panels see which of them are in view, once what is being drawn has been. */
  review(): void {
    if (this.#isReviewDue) return;

    this.#isReviewDue = true;
    queueMicrotask(() => {
      this.#isReviewDue = false;
      for (const member of [...this.members]) member.refresh();
    });
  }

  /** @internal Starts a round, unless the last is younger than so many milliseconds. */
  ask(maxAge: number): void {
    if (!this.app) return;

    this.#round = this.#requests.round(maxAge);
    this.beforeAsking?.(this.currentTime);
    for (const member of [...this.members]) member.refresh();
    this.bar.refresh();
  }

  protected override changed(name: string): void {
    if (name === 'content') this.#adoptContent();
    if (name === 'label') this.bar.refresh();
    if (['time', 'from', 'to'].includes(name) && !this.#isMoving) this.#moved();
  }

  get #range(): TimeRange | undefined {
    return this.from === undefined ? undefined : { from: this.from, to: this.to };
  }

  get #requests(): RequestQueue {
    return RequestQueue.of(this.settings.sourceHost ?? this.app!);
  }

  get #followsPresent(): boolean {
    if (this.time !== undefined) return false;
    if (!this.#range || `${this.from} ${this.to}`.includes('now')) return true;
    return (this.#span()?.to ?? 0) > (this.#round?.time ?? 0);
  }

  #moved(): void {
    this.#bindTime();
    // What is past is asked about once.
    this.ask(this.#followsPresent ? FRESH : Infinity);
    this.emit('timeChange', { time: this.time });
  }

  #keepUp(): void {
    const { refresh = Infinity } = this.settings;
    const isDue = this.#followsPresent && refresh < Infinity;
    if (isDue && this.#requests.round(refresh) !== this.#round) this.ask(refresh);
    else this.beforeAsking?.(this.currentTime);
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

  #bindTime(): void {
    const hasRange = this.#range !== undefined;
    const isAway = this.time !== undefined || (hasRange && this.to !== 'now');
    const way = (key: string): number => (',<'.includes(key) ? -1 : 1);

    for (const unbind of this.#unbind) unbind();
    this.#unbind = [
      this.bind(
        [',', '.'],
        ({ key }) => this.#move(way(key), STEP, 0.1),
        hasRange ? {} : { description: 'rewind' },
      ),
      this.bind(['<', '>'], ({ key }) => this.#move(way(key), LEAP, 0.5), {
        description: hasRange ? 'move' : '30s',
      }),
      ...(hasRange
        ? [
            this.bind(['-', '+'], ({ key }) => this.#zoom(key === '-' ? 2 : 0.5), {
              description: 'range',
            }),
            this.bind('=', () => this.#zoom(0.5)),
          ]
        : []),
      ...(isAway ? [this.bind('l', () => this.#goLive(), { description: 'live' })] : []),
    ];
  }

  #togglePause(): void {
    this.time = this.time === undefined ? this.#now() : undefined;
  }

  #goLive(): void {
    const span = this.to === 'now' ? undefined : this.#span();
    if (span) this.#show(span.to - span.from, Infinity);
    else this.time = undefined;
  }

  /** By some milliseconds, or where there is a range by a share of it. */
  #move(way: number, ms: number, share: number): void {
    const span = this.#span();
    if (span) {
      const length = span.to - span.from;
      this.#show(length, span.to + way * share * length);
      return;
    }

    const now = this.#now();
    const time = (this.time ?? now) + way * ms;
    this.time = time > now ? undefined : Math.max(time, this.#firstTime());
  }

  /** The present stays the end. A range in the past keeps its middle. */
  #zoom(factor: number): void {
    const span = this.#span();
    if (!span) return;

    const length = Math.min(
      Math.max((span.to - span.from) * factor, SHORTEST_RANGE),
      LONGEST_RANGE,
    );
    const isLive = this.time === undefined && span.to >= this.#now() - STEP;
    this.#show(length, isLive ? Infinity : (span.from + span.to + length) / 2);
  }

  #show(length: number, end: number): void {
    const from = `now-${formatInterval(Math.max(1, Math.round(length / 1000)) * 1000)}`;
    this.moveTo({
      from,
      to: 'now',
      time: end < this.#now() ? Math.round(Math.max(end, length)) : undefined,
    });
  }

  /** Nothing for a range that ends before it starts, of which the panels tell. */
  #span(): Span | undefined {
    try {
      return (
        this.#range &&
        resolveTimeRange(this.#range, this.time ?? this.#now(), {
          ...this.settings.calendar,
          nowDelay: 0,
        })
      );
    } catch {
      return undefined;
    }
  }

  #firstTime(): number {
    const now = this.#now();
    let first = now;
    for (const member of this.members) first = Math.min(first, member.firstTime());

    // A server that can be asked goes back further than what is kept.
    return first === -Infinity ? 0 : Math.max(first, now - this.history);
  }

  #now(): number {
    return this.app?.clock.now() ?? 0;
  }

  #summary(): Summary {
    const { refresh, calendar } = this.settings;
    const { timeZone } = calendar;
    const now = this.#now();

    return {
      label: this.label,
      now,
      time: this.time,
      firstTime: () => this.#firstTime() || Math.min(this.time ?? now, now - this.history),
      range: this.#range && describeRange(this.#range, timeZone),
      askedAt: (refresh ?? 0) > 60_000 ? this.#round?.time : undefined,
      timeZone,
      tally: this.tally,
      activity: this.#counts.activity ?? (this.settings === DEFAULT_SETTINGS ? 'live' : 'none'),
    };
  }
}
