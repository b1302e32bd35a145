// The time that a panel shows, from its dashboard's.
import type { Calendar } from '@mullion/data/time/calendar.ts';
import {
  resolveTimeRange,
  type Span,
  shiftSpan,
  type TimeRange,
} from '@mullion/data/time/range.ts';
import { describeRange } from '@mullion/data/time/range-text.ts';
import type { TimeContext } from '@mullion/sources/query/query.ts';
import type { ResolvedPanel } from './resolved-panel.ts';

/** For a variable's options, which must be asked about some range, where none is set. */
const DEFAULT_RANGE: TimeRange = { from: 'now-1h', to: 'now' };

/** How a dashboard stands in time. */
export interface DashboardTime
  extends Pick<
    TimeContext,
    'now' | 'round' | 'refresh' | 'refreshes' | 'followsPresent' | 'scrapeInterval'
  > {
  /** What `now` stands for in the range, while it is paused. */
  readonly time: number | undefined;
  readonly range: TimeRange | undefined;
  readonly calendar: Calendar;
}

type TimeOverride = Pick<ResolvedPanel, 'from' | 'shift'>;

/** `window` is the widget's, which counts while there is no range. It throws for a bad range. */
export function resolveTimeContext(
  dashboard: DashboardTime,
  own: TimeOverride,
  window: number | undefined,
): Omit<TimeContext, 'disclose' | 'isInView'> {
  const { time, range, calendar, ...rest } = dashboard;
  const base = { ...rest, timeZone: calendar.timeZone, subject: subjectOf(dashboard) };
  if (!range) return { ...base, time: time ?? Infinity, window, rangeAt: undefined };

  const { now } = dashboard;
  const rangeAt = (moment: number): Span => spanAt(time ?? moment, dashboard, own);
  const { from, to } = rangeAt(now);
  const end = Math.min(to, now);
  const moment = time === undefined && to >= now ? Infinity : end;
  return { ...base, time: moment, window: Math.max(1, end - from), rangeAt };
}

export function subjectOf({ range, time }: DashboardTime): string {
  return `${range?.from} ${range?.to} ${time}`;
}

/** What a panel says of a time range of its own. */
export function describeOverride(dashboard: DashboardTime, own: TimeOverride): string[] {
  const from = ownStart(dashboard, own);
  return [
    from ? describeRange({ from, to: 'now' }, dashboard.calendar.timeZone) : [],
    own.shift ? `${own.shift} back` : [],
  ].flat();
}

export function spanAt(now: number, dashboard: DashboardTime, own: TimeOverride = {}): Span {
  const { range = DEFAULT_RANGE, calendar } = dashboard;
  const from = ownStart(dashboard, own);
  const span = resolveTimeRange(from ? { from, to: 'now' } : range, now, calendar);
  return own.shift ? shiftSpan(span, own.shift, calendar) : span;
}

/** It gives way to a range of fixed dates. */
function ownStart(
  { range = DEFAULT_RANGE }: DashboardTime,
  { from }: TimeOverride,
): string | undefined {
  if (!from || !range.from.startsWith('now')) return undefined;
  return from.startsWith('now') ? from : `now-${from}`;
}
