import { plainText, type Span, Text, Widget } from '@mullion/core';
import { formatSpan } from '@mullion/data/time/spans.ts';
import { formatTime } from '@mullion/data/time/zones.ts';
import { KeyHints } from '@mullion/widgets';

export interface Summary {
  readonly label: string | undefined;
  readonly now: number;
  /** The moment that is shown, unless it is the present. */
  readonly time: number | undefined;
  readonly firstTime: number;
  /** The time range in words, if there is one. */
  readonly range: string | undefined;
  /** When what is shown was asked for, if it does not follow the present by itself. */
  readonly askedAt: number | undefined;
  readonly timeZone: string;
  /** How many panels are failing or stale, on any page. */
  readonly failing: number;
  readonly alerts: number;
}

const LIVE: Span[] = [
  { text: '● ', fg: 'success' },
  { text: 'live', fg: 'muted' },
];

const DAY = 86_400_000;
const SLIDER_WIDTH = 12;
/** In a narrower bar, the key hints need the room more. */
const WIDTH_FOR_SLIDER = 110;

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
    this.every(1000, () => this.refresh());
  }

  refresh(): void {
    const summary = this.#summary();
    const { label = '', failing, alerts } = summary;
    const spans: Span[] = [];

    if (alerts > 0) {
      spans.push({ text: `▲ ${alerts} alert${alerts > 1 ? 's' : ''}  `, fg: 'danger', bold: true });
    }
    if (failing > 0) spans.push({ text: `✗ ${failing} failing  `, fg: 'warning' });
    if (summary.range) spans.push({ text: `${summary.range}  `, fg: 'accent' });
    spans.push(...this.#moment(summary));

    this.#label.visible = label !== '';
    if (label !== plainText(this.#label.content)) this.#label.content = { text: label, bold: true };
    if (plainText(spans) !== plainText(this.#state.content)) this.#state.content = spans;
  }

  /** Zooming hides all but one panel, which without the bar could not be told to be paused. */
  protected override changed(name: string): void {
    if (name === 'visible') this.visible = true;
  }

  #moment({ now, time, firstTime, range, askedAt, timeZone }: Summary): Span[] {
    const clockAt = (at: number): string => formatTime(at, timeZone).slice(now - at < DAY ? 11 : 5);
    if (time === undefined) {
      if (range?.includes(' to ') && !range.includes('to now')) return [];
      return askedAt === undefined ? LIVE : [{ text: `as of ${clockAt(askedAt)}`, fg: 'muted' }];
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
