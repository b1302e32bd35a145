import { plainText, type Span, Text, Widget } from '@mullion/core';
import { formatSpan } from '@mullion/data/time/spans.ts';
import { formatTime } from '@mullion/data/time/zones.ts';
import { KeyHints } from '@mullion/widgets';
import { describeTally, type Tally } from './tally.ts';

/** Whether a panel follows its sources, has yet to hear from one, or never will again. */
export type Activity = 'live' | 'waiting' | 'ended' | 'none';

export interface Summary {
  readonly label: string | undefined;
  readonly now: number;
  /** The moment that is shown, unless it is the present. */
  readonly time: number | undefined;
  /** That of the oldest data. It asks every panel. */
  firstTime(): number;
  /** The time range in words, if there is one. */
  readonly range: string | undefined;
  /** When what is shown was asked for, if it does not follow the present by itself. */
  readonly askedAt: number | undefined;
  readonly timeZone: string;
  /** Of the panels on all pages. */
  readonly tally: Tally;
  readonly activity: Activity;
}

const LIVE: Span[] = [
  { text: '● ', fg: 'success' },
  { text: 'live', fg: 'muted' },
];

const DAY = 86_400_000;
const SLIDER_WIDTH = 12;
/** In a narrower bar, the key hints need the room more. */
const WIDTH_FOR_SLIDER = 110;
/** In narrower bars, the counts have fewer words, and then none. */
const WIDTH_FOR_WHOLE_COUNTS = 80;
const WIDTH_FOR_WORDS = 20;

/** The last row of a dashboard: the keys, what is wrong, and which moment is shown. */
export class StatusBar extends Widget {
  readonly #summary: () => Summary;
  readonly #label = new Text({ wrap: 'none', textOverflow: 'ellipsis', maxWidth: '30%' });
  readonly #state = new Text({ wrap: 'none', flexShrink: 0 });

  constructor(summary: () => Summary) {
    super({ flexDirection: 'row', height: 1, gap: 2, paddingInline: 1, flexShrink: 0 });
    this.#summary = summary;
    this.children = [this.#label, new KeyHints({ flex: 1 }), this.#state];

    this.on('mount', () => this.refresh());
    this.on('resize', () => this.refresh());
    this.every(1000, () => this.refresh());
  }

  refresh(): void {
    const summary = this.#summary();
    const { label = '', tally, range } = summary;
    const width = this.bounds.width || Infinity;
    const whole = describeTally(tally, width < WIDTH_FOR_WHOLE_COUNTS ? 'brief' : 'whole');
    const counts = width < whole.length * WIDTH_FOR_WORDS ? describeTally(tally, 'marks') : whole;

    const parts: Span[][] = [
      ...counts.map((count) => [count]),
      range ? [{ text: range, fg: 'accent' }] : [],
      this.#moment(summary),
    ];
    const spans = parts
      .flatMap((part) => (part.length > 0 ? [{ text: '  ' }, ...part] : []))
      .slice(1);

    this.#label.visible = label !== '';
    if (label !== plainText(this.#label.content)) this.#label.content = { text: label, bold: true };
    if (plainText(spans) !== plainText(this.#state.content)) this.#state.content = spans;
  }

  /** Zooming hides all but one panel, which without the bar could not be told to be paused. */
  protected override changed(name: string): void {
    if (name === 'visible') this.visible = true;
  }

  #moment(summary: Summary): Span[] {
    const { now, time, range, askedAt, timeZone, tally, activity } = summary;
    const clockAt = (at: number): string => formatTime(at, timeZone).slice(now - at < DAY ? 11 : 5);
    if (time === undefined) {
      if (range?.includes(' to ') && !range.includes('to now')) return [];
      if (tally.failing + tally.stale > 0) return [];
      if (activity === 'waiting') return [{ text: 'waiting', fg: 'muted' }];
      if (askedAt !== undefined) return [{ text: `as of ${clockAt(askedAt)}`, fg: 'muted' }];
      if (activity === 'ended') return [{ text: 'ended', fg: 'muted' }];
      return activity === 'live' ? LIVE : [];
    }

    const clock = clockAt(time);
    const behind = now - time < 1000 ? '' : ` -${formatSpan(now - time)}`;
    const badge: Span = {
      text: ` paused ${clock}${behind} `,
      fg: 'warning',
      inverse: true,
      bold: true,
    };
    if (range || this.bounds.width < WIDTH_FOR_SLIDER) return [badge];

    const firstTime = summary.firstTime();
    const share =
      now > firstTime ? Math.min(1, Math.max(0, (time - firstTime) / (now - firstTime))) : 1;
    const before = Math.round(share * (SLIDER_WIDTH - 1));
    return [
      { text: `${'━'.repeat(before)}●`, fg: 'warning' },
      { text: `${'─'.repeat(SLIDER_WIDTH - 1 - before)} `, fg: 'border' },
      badge,
    ];
  }
}
