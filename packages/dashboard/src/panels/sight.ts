// The time that a panel shows, from its dashboard's.

import {
  resolveTimeRange,
  type Span,
  shiftSpan,
  type TimeRange,
} from '@mullion/data/time/range.ts';
import { describeRange } from '@mullion/data/time/range-text.ts';
import type { Timebase } from '@mullion/sources/prometheus/steps.ts';
import type { Round } from '@mullion/sources/store/questions.ts';
import type { Sight } from '@mullion/sources/store/tap.ts';
import type { Plan } from './plan.ts';

/** For queries that must be asked about some range, where none is set. */
const DEFAULT_RANGE: TimeRange = { from: 'now-1h', to: 'now' };

/** How a dashboard stands in time. */
export interface Frame extends Omit<Timebase, 'span'> {
  readonly now: number;
  /** What `now` stands for in the range, while it is paused. */
  readonly time: number | undefined;
  readonly range: TimeRange | undefined;
  readonly round: Round;
}

type Own = Pick<Plan, 'from' | 'shift'>;

export function timebaseOf(frame: Frame, own: Own = {}): Timebase {
  const { scrapeInterval, timeZone, time, round } = frame;
  return { span: spanAt(time ?? round.time, frame, own), scrapeInterval, timeZone };
}

/** `window` is the widget's, which counts while there is no range. It throws for a bad range. */
export function sightOf(
  frame: Frame,
  own: Own,
  window: number | undefined,
  isInView: boolean,
): Omit<Sight, 'tell'> {
  const { now, time, range, round } = frame;
  const base = { now, round, isInView, timebase: timebaseOf(frame, own) };
  const subject = JSON.stringify([range, time]);
  if (!range) return { ...base, subject, time: time ?? Infinity, window, isRange: false };

  const { from, to } = spanAt(time ?? now, frame, own);
  const end = Math.min(to, now);
  const moment = time === undefined && to >= now ? Infinity : end;
  return { ...base, subject, time: moment, window: Math.max(1, end - from), isRange: true };
}

/** What a panel says of a time range of its own. */
export function describeOwn(frame: Frame, own: Own): string[] {
  const from = ownStart(frame, own);
  return [
    from ? describeRange({ from, to: 'now' }, frame.timeZone) : [],
    own.shift ? `${own.shift} back` : [],
  ].flat();
}

function spanAt(now: number, frame: Frame, own: Own): Span {
  const { range = DEFAULT_RANGE, timeZone } = frame;
  const from = ownStart(frame, own);
  const span = resolveTimeRange(from ? { from, to: 'now' } : range, now, { timeZone });
  return own.shift ? shiftSpan(span, own.shift, { timeZone }) : span;
}

/** It gives way to a range of fixed dates. */
function ownStart({ range = DEFAULT_RANGE }: Frame, { from }: Own): string | undefined {
  if (!from || !range.from.startsWith('now')) return undefined;
  return from.startsWith('now') ? from : `now-${from}`;
}
