import { check, type Dispose, is, type Options } from '@mullion/core';
import type { Series } from '@mullion/data/dataset/series.ts';
import { type Access, accessFields, pickAccess, urlRule } from '../http/request.ts';
import { type Attempt, Source, type Timing, timingFields } from '../source/source.ts';
import { askSeries, type Call, instantCall, type Reply, rangeCall, type Server } from './api.ts';
import { type Poll, Sampler } from './samples.ts';

/** The points that history is fetched in, for each series and each width of a chart. */
const POINTS = 900;
export const MAX_SERIES = 200;
export const DEFAULT_MAX_SERIES = 20;

/**
 * How long the present waits for its history, so that a chart does not start as a dot. It is real
 * time, as the network's is, whatever the app's clock does.
 */
export const GRACE = 400;

export interface PrometheusSettings {
  /** @defaultValue `$PROMETHEUS_URL`, or else `'http://localhost:9090'` */
  url: string;
  /**
   * Names each series from its labels, as in `'{{job}} on {{instance}}'`.
   * @defaultValue the values of all its labels
   */
  legend: string;
  /**
   * The milliseconds of history that a chart without a window starts with. With 0, none is ever fetched.
   * @defaultValue `900_000`
   */
  range: number;
  /**
   * How many series are shown, in the order of their names. Up to 200. Alerts judge them all.
   * @defaultValue `20`, and in a table all of them
   */
  maxSeries: number;
}

export type PrometheusOptions = Options<Timing & Access & PrometheusSettings>;

type Values = Record<string, number>;

const NO_PAST: Reply<Series[]> = { data: [], warnings: [] };

const optionsRule = is.shape({
  ...timingFields,
  ...accessFields,
  url: urlRule,
  legend: is.string,
  range: is.number({ min: 0 }),
  maxSeries: is.integer({ min: 1, max: MAX_SERIES }),
});

/**
 * Asks Prometheus a PromQL query at an interval. Each sample has a number for each label set. A panel
 * also fetches whatever time it is to show and does not hold.
 *
 * @example fromPrometheus('sum by (job) (rate(http_requests_total[1m]))', { interval: 5000 });
 */
export function fromPrometheus(
  query: string,
  options?: PrometheusOptions,
): Source<Record<string, number>> {
  check('fromPrometheus: query', query, is.string);
  check('fromPrometheus: options', options ?? {}, optionsRule);
  return new PrometheusSource(query, options ?? {});
}

/** A ranged source. Panels read its polls, with their labels. Its samples are those by name. */
export class PrometheusSource extends Source<Values> {
  readonly query: string;
  readonly options: PrometheusOptions;
  readonly server: Server;
  readonly range: number;
  lastPoll: Poll | undefined;

  readonly #followers = new Set<(poll: Poll) => void>();
  readonly #sampler: Sampler;
  /** What to add to the server's times to have ours. */
  #skew = 0;
  #owesPast: boolean | undefined;

  constructor(query: string, options: PrometheusOptions) {
    super({ kind: 'polled', collect: (attempt) => this.#collect(attempt) }, options);

    this.query = query;
    this.options = options;
    this.server = { url: options.url, ...pickAccess(options) };
    this.range = options.range ?? 900_000;
    this.#sampler = new Sampler(query, options.legend, options.maxSeries ?? DEFAULT_MAX_SERIES);

    // Past samples cost a query, which only a listener has any use for.
    const on = this.on;
    this.on = (type, listener) => {
      if (type === 'sample') this.#owesPast ??= this.range > 0;
      return on.call(this, type, listener as never);
    };
  }

  get skew(): number {
    return this.#skew;
  }

  follow(follower: (poll: Poll) => void): Dispose {
    this.#followers.add(follower);
    return () => this.#followers.delete(follower);
  }

  /** The step for history that is to fill so many milliseconds. */
  stepFor(window: number): number {
    return Math.ceil(Math.max(this.interval, window / POINTS));
  }

  /** Asks for whole steps back from a time on our clock, which is itself left out. */
  historyCall(before: number, steps: number, step: number): Call {
    const end = before - this.#skew;
    return rangeCall(this.query, end - steps * step, end - step, step);
  }

  async #collect({ app, signal, deliver }: Attempt<Values>): Promise<void> {
    const { path, parameters } = instantCall(this.query);
    const call = { path, parameters: { ...parameters, timeout: String(this.timeout / 1000) } };
    const poll = { ...(await askSeries(this.server, call, signal)), time: app.clock.now() };
    signal.throwIfAborted();

    this.#skew = poll.time - (poll.data[0]?.times[0] ?? poll.time - this.#skew);
    this.lastPoll = poll;
    for (const follower of this.#followers) follower(poll);

    const owesPast = this.#owesPast;
    this.#owesPast &&= false;
    const past = owesPast ? await this.#past(poll.time, signal) : NO_PAST;
    deliver(this.#sampler.samplesOf(poll, past, this.#skew, this.stepFor(this.range)));
  }

  /** Nothing, if it is refused or slow: it must not keep the present from showing. */
  async #past(time: number, stopped: AbortSignal): Promise<Reply<Series[]> | undefined> {
    const step = this.stepFor(this.range);
    const steps = Math.floor(this.range / step);
    if (steps === 0) return NO_PAST;

    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const timer = setTimeout(abort, Math.min(5 * GRACE, this.timeout / 2));
    stopped.addEventListener('abort', abort);
    try {
      return await askSeries(this.server, this.historyCall(time, steps, step), controller.signal);
    } catch {
      return undefined;
    } finally {
      clearTimeout(timer);
    }
  }
}
