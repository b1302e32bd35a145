// The step of a range query, and the variables that follow from it, by the rules that Grafana has.
import type { Options } from '@mullion/core';
import { parseDuration } from '@mullion/data/read/duration.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { formatInterval, snap } from '@mullion/data/time/intervals.ts';
import type { Span } from '@mullion/data/time/range.ts';
import { offsetAt } from '@mullion/data/time/zones.ts';

/** Prometheus refuses more for a series. */
const MOST_POINTS = 11_000;
const DEFAULT_POINTS = 1000;
/** A format has no quote in it, or one that began in a variable's value could swallow its string's end. */
const BUILT_IN = /\$(__\w+)|\$\{(__\w+)(?::([^$}"'`\\]*))?\}|\[\[(__\w+)\]\]/g;

/** For a query that is asked about the dashboard's time range, at its refresh, and is not sampled. */
export interface Asking {
  /** Over the whole range, or at its end. */
  ask: 'range' | 'instant';
  /** The least step, such as `30s`. It also stands for the scrape interval in `$__rate_interval`. */
  step: string;
  /** The least step of the whole panel. */
  panelStep: string;
  /** Multiplies the step. */
  stepFactor: number;
  /**
   * About how many points a series has. It is not the terminal's width, so that figures do not
   * depend on that.
   * @defaultValue `1000`
   */
  points: number;
}

/** What a query's step depends on, beside the query. */
export interface Timebase {
  readonly span: Span;
  readonly scrapeInterval: number;
  readonly timeZone: string;
}

export interface Stepped extends Span {
  /** With the built-in variables filled in. */
  readonly query: string;
  readonly step: number;
}

/** A query as it is sent, with its span rounded down to whole steps. */
export function stepped(query: string, asking: Options<Asking>, timebase: Timebase): Stepped {
  const { span, scrapeInterval, timeZone } = timebase;
  const length = span.to - span.from;
  const even = snap(length / (asking.points ?? DEFAULT_POINTS));
  const own = leastStep(asking.step);
  const base = Math.max(even, leastStep(asking.panelStep) ?? scrapeInterval);

  const scrape = own ?? scrapeInterval;
  const rate = Math.max(base + scrape, 4 * scrape);
  const wanted = asking.step?.includes('__rate_interval') ? rate : Math.max(even, own ?? base);
  const safe = Math.max(snap(length / MOST_POINTS), Math.ceil(length / (MOST_POINTS - 1)));
  const step = Math.max(wanted, safe) * (asking.stepFactor ?? 1);

  const offset = offsetAt(span.to, timeZone);
  const aligned = (time: number): number => Math.floor((time + offset) / step) * step - offset;
  return {
    query: withBuiltIns(query, span, { interval: step, rate_interval: rate }),
    from: aligned(span.from),
    to: aligned(span.to),
    step,
  };
}

/** One that is itself worked out from the step sets no floor. */
function leastStep(text: string | null | undefined): number | undefined {
  if (!text?.trim() || /__(?:rate_)?interval/.test(text)) return undefined;

  const ms = parseDuration(text, 's');
  if (ms === undefined) throw new Error(`The step ${quote(text)} is not a time such as 30s.`);
  return ms || undefined;
}

/** Fills in `$__range`, `$__from` and their like, and the intervals that are given. */
export function withBuiltIns(
  text: string,
  { from, to }: Span,
  intervals: Readonly<Record<string, number>> = {},
): string {
  if (!text.includes('__')) return text;

  const seconds = Math.round((to - from) / 1000);
  const values = new Map<string, string | number>([
    ['__range', `${seconds}s`],
    ['__range_s', seconds],
    ['__range_ms', to - from],
    ['__from', from],
    ['__to', to],
  ]);
  for (const [name, ms] of Object.entries(intervals)) {
    values.set(`__${name}`, formatInterval(ms)).set(`__${name}_ms`, ms);
  }

  return text.replace(BUILT_IN, (whole, bare, braced, format = '', bracketed) => {
    const value = values.get(bare ?? braced ?? bracketed);
    if (value === undefined) return whole;
    if (!format.startsWith('date')) return String(value);
    return format === 'date:seconds' ? `${Math.floor(+value / 1000)}` : new Date(value).toJSON();
  });
}
