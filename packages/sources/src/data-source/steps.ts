// The step of a range query, and the variables that follow from it, by the rules that Grafana has.
import type { Options } from '@mullion/core';
import { parseDuration } from '@mullion/data/read/duration.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { formatInterval, snap } from '@mullion/data/time/intervals.ts';
import type { Span } from '@mullion/data/time/range.ts';
import { offsetAt } from '@mullion/data/time/zones.ts';

/** Prometheus refuses more for a series. */
const MOST_POINTS = 11_000;
/** A character that Unicode keeps for a program's own use. */
const HIDDEN = '\ufdd0';
const DEFAULT_POINTS = 1000;
export const DEFAULT_SCRAPE_INTERVAL = 15_000;
/** A format has no quote in it, or one that began in a variable's value could swallow its string's end. */
const BUILT_IN = /\$(__\w+)|\$\{(__\w+)(?::([^$}"'`\\]*))?\}|\[\[(__\w+)\]\]/g;

/** How a query's step is chosen. */
export interface StepSettings {
  /** The step itself, in milliseconds. It wins over the others. */
  step: number;
  /** The least step, such as `30s`. Like `step`, it stands for the scrape interval in `$__rate_interval`. */
  minStep: string;
  /** The least step of the whole panel. */
  panelMinStep: string;
  /** Multiplies the step. */
  stepFactor: number;
  /**
   * About how many points a series has. It is not the terminal's width, so that figures do not
   * depend on that.
   * @defaultValue `1000`
   */
  points: number;
}

/** Picks the step for a span, and fills in the built-in variables. */
export function resolveStep(
  text: string,
  settings: Options<StepSettings>,
  span: Span,
  scrapeInterval: number,
): { text: string; step: number } {
  const length = span.to - span.from;
  const even = Math.min(
    snap(length / (settings.points ?? DEFAULT_POINTS)),
    settings.step ?? Infinity,
  );
  const own = settings.step ?? leastStep(settings.minStep);
  const base = Math.max(even, leastStep(settings.panelMinStep) ?? scrapeInterval);

  const scrape = own ?? scrapeInterval;
  const rate = Math.max(base + scrape, 4 * scrape);
  const wanted = settings.minStep?.includes('__rate_interval') ? rate : Math.max(even, own ?? base);
  const least = Math.ceil(length / (MOST_POINTS - 1));
  const safe = settings.step && wanted >= least ? 0 : Math.max(snap(length / MOST_POINTS), least);
  const step = Math.max(wanted, safe) * (settings.stepFactor ?? 1);

  const filled = withBuiltIns(text, span, { interval: step, rate_interval: rate });
  return { text: filled.replaceAll(`${HIDDEN}__`, '__'), step };
}

/** Rounds both ends down to whole steps, which are counted from midnight in the zone. */
export function alignSpan({ from, to }: Span, step: number, timeZone: string): Span {
  const offset = offsetAt(to, timeZone);
  const align = (time: number): number => Math.floor((time + offset) / step) * step - offset;
  return { from: align(from), to: align(to) };
}

/** Keeps text that only looks like a built-in variable from being filled in. */
export function hideBuiltIns(value: string): string {
  return value.replace(/(?<=\$\{?|\[\[)__/g, `${HIDDEN}__`);
}

/** Whether a query has a built-in variable, which makes it depend on the time range. */
export function hasBuiltIns(text: string): boolean {
  return text.search(BUILT_IN) >= 0;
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
