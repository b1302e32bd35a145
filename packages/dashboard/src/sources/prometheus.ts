import { check, is, type Options } from '@mullion/core';
import { ask, type Labels, type Series } from './prometheus-api.ts';
import { type Access, accessFields, urlRule } from './request.ts';
import {
  type Attempt,
  MAX_SERIES,
  type Sample,
  Source,
  type Timing,
  timingFields,
} from './source.ts';

/** For each series of a range query. Prometheus refuses more than 11,000. */
const MAX_POINTS = 900;

export interface PrometheusSettings {
  /** @defaultValue `$PROMETHEUS_URL`, or else `'http://localhost:9090'` */
  url: string;
  /**
   * Names each series from its labels, as in `'{{job}} on {{instance}}'`.
   * @defaultValue the values of all its labels
   */
  legend: string;
  /**
   * The milliseconds of history to fetch at the start.
   * @defaultValue `900_000`
   */
  range: number;
  /**
   * How many series are kept, in the order of their names. Up to 200.
   * @defaultValue `20`
   */
  maxSeries: number;
}

export type PrometheusOptions = Options<Timing & Access & PrometheusSettings>;

type Values = Record<string, number>;

const optionsRule = is.shape({
  ...timingFields,
  ...accessFields,
  url: urlRule,
  legend: is.string,
  range: is.number({ min: 0 }),
  maxSeries: is.integer({ min: 1, max: MAX_SERIES }),
});

/**
 * Asks Prometheus a PromQL query at an interval, after a range query for the recent past. Each sample
 * has a number for each label set.
 *
 * @example fromPrometheus('sum by (job) (rate(http_requests_total[1m]))', { interval: 5000 });
 */
export function fromPrometheus(
  query: string,
  options?: PrometheusOptions,
): Source<Record<string, number>> {
  check('fromPrometheus: query', query, is.string);
  check('fromPrometheus: options', options ?? {}, optionsRule);

  const server = { ...options };
  const maxSeries = options?.maxSeries ?? 20;
  const range = options?.range ?? 900_000;
  let wantsPast = range > 0;

  async function collect({ app, signal, deliver }: Attempt<Values>): Promise<void> {
    const timeout = String(source.timeout / 1000);
    const { series, warning } = await ask(server, 'query', { query, timeout }, signal);
    const time = app.clock.now();

    const named = byName(series, options?.legend);
    const kept = named.slice(0, maxSeries);
    const value = Object.fromEntries(kept.map(([name, { points }]) => [name, points[0]![1]]));
    const note = kept.length < named.length ? `${kept.length} of ${named.length} series` : warning;

    // The past is asked for once: a range that is too heavy must not keep the present from showing.
    const asksPast = wantsPast;
    wantsPast = false;
    const serverTime = series[0]?.points[0]?.[0] ?? time;
    const past = asksPast ? await pastOf(serverTime, value, signal).catch(() => undefined) : [];

    // The server's clock may differ from ours.
    const shifted = past?.map((sample) => ({ ...sample, time: sample.time + time - serverTime }));
    deliver([...(shifted ?? []), { time, value, note: note ?? (past ? undefined : 'no history') }]);
  }

  async function pastOf(
    now: number,
    current: Values,
    signal: AbortSignal,
  ): Promise<Sample<Values>[]> {
    const step = Math.ceil(Math.max(source.interval, range / MAX_POINTS));
    const count = Math.floor(range / step);
    if (count === 0) return [];

    const start = now - count * step;
    const seconds = { start, end: now - step, step, timeout: source.timeout };
    const parameters = Object.entries(seconds).map(([name, ms]) => [name, String(ms / 1000)]);
    const { series } = await ask(
      server,
      'query_range',
      { query, ...Object.fromEntries(parameters) },
      signal,
    );

    // The series that are there now come before those that have gone.
    const isGone = ([name]: [string, Series]): number => Number(!Object.hasOwn(current, name));
    const kept = byName(series, options?.legend).sort((a, b) => isGone(a) - isGone(b));

    const steps = Array.from({ length: count }, (): [string, number][] => []);
    for (const [name, { points }] of kept.slice(0, maxSeries)) {
      for (const [time, value] of points) {
        steps[Math.round((time - start) / step)]?.push([name, value]);
      }
    }

    // A step with nothing in it is a gap, but only once there has been something.
    const first = steps.findIndex((entries) => entries.length > 0);
    return steps
      .map((entries, index) => ({
        time: start + index * step,
        value: Object.fromEntries(entries),
        past: true,
      }))
      .slice(first < 0 ? count : first);
  }

  const source: Source<Values> = new Source({ kind: 'polled', collect }, options);
  return source;
}

/** Sorted by name. Series that would share a name get their whole label sets instead. */
function byName(all: readonly Series[], legend: string | null | undefined): [string, Series][] {
  const names = all.map(({ labels }) => nameOf(labels, legend));
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);

  return all
    .map((series, index): [string, Series] => {
      const name = names[index]!;
      return [counts.get(name) === 1 ? name : selectorOf(series.labels), series];
    })
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
}

function nameOf(labels: Labels, legend: string | null | undefined): string {
  if (legend != null) {
    return legend.replace(/\{\{\s*(\w+)\s*\}\}/g, (_, name) =>
      Object.hasOwn(labels, name) ? labels[name]! : '',
    );
  }

  const { __name__: metric = '', ...others } = labels;
  return Object.values(others).join(' ') || metric;
}

function selectorOf({ __name__: metric = '', ...others }: Labels): string {
  const pairs = Object.entries(others).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
  return `${metric}{${pairs.join(',')}}`;
}
