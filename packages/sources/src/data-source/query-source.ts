import type { Dispose, Options } from '@mullion/core';
import { type Dataset, lengthOf, timeOf } from '@mullion/data/dataset/dataset.ts';
import { arrayOf, datasetOf } from '@mullion/data/dataset/series.ts';
import { formatInterval } from '@mullion/data/time/intervals.ts';
import { splitSeries } from '@mullion/data/transform/split-series.ts';
import { SourceError } from '../source/failure.ts';
import { type Attempt, Source, type Timing } from '../source/source.ts';
import { type Answer, fetchAnswer } from './answer.ts';
import type { DataSource, QueryRequest } from './data-source.ts';
import { DEFAULT_RANGE, type RequestSpec } from './request-spec.ts';
import { type Poll, Sampler } from './samples.ts';
import { DEFAULT_SCRAPE_INTERVAL, resolveStep } from './steps.ts';

/** About how many points a series has, unless its query has a step. */
const POINTS = 900;
export const MAX_SERIES = 200;
export const DEFAULT_MAX_SERIES = 20;

/** A server's clock that is this close to ours counts as the same. */
const SKEW_TOLERANCE = 2000;
/** How long the first sample waits for the past. It is real time, as the network's is. */
const PAST_TIMEOUT = 2000;
const NO_PAST: Answer = { datasets: [], notices: [] };

export interface QuerySettings {
  /**
   * Names each series from its labels, as in `'{{job}} on {{instance}}'`.
   * @defaultValue the values of all its labels
   */
  legend: string;
  /**
   * The milliseconds of history that a panel has where there is no window and no time range. With 0,
   * no history is ever fetched.
   * @defaultValue `900_000`
   */
  range: number;
  /**
   * The milliseconds between the points of a series. With it, the latest value is that of the last step.
   * @defaultValue about 900 steps for the time in view, and at least the interval
   */
  step: number;
  /**
   * How many series are shown, in the order of their names. Up to 200. Alerts judge them all.
   * @defaultValue `20`, and in a table all of them
   */
  maxSeries: number;
}

type Values = Record<string, number>;

/**
 * A query as a `Source`: it polls a data source about the present. Alerts and panels read the polls,
 * with their labels, and each sample has the same values by name.
 */
export class QuerySource extends Source<Values> {
  /** What a panel asks to have the same query over its time range. */
  readonly request: RequestSpec;
  readonly legend: string | undefined;
  readonly maxSeries: number | undefined;
  lastPoll: Poll | undefined;
  /** What to add to the server's times to have ours. */
  skew = 0;
  /** Whether a program has listened to it, and so expects it to be polled. */
  hasListeners = false;

  readonly #followers = new Set<(poll: Poll) => void>();
  readonly #sampler: Sampler;
  #owesPast: boolean | undefined;
  #cursor: unknown;

  constructor(
    dataSource: DataSource,
    text: string,
    settings: Options<Timing & QuerySettings & Pick<QueryRequest, 'options'>>,
  ) {
    const timing = { ...settings, timeout: settings.timeout ?? dataSource.timeout };
    super({ kind: 'polled', collect: (attempt) => this.#collect(attempt) }, timing);

    const { interval, timeout } = this;
    const { step, options } = settings;
    const range = settings.range ?? dataSource.defaultRange ?? DEFAULT_RANGE;
    const steps = step ? { step } : { points: POINTS, panelMinStep: formatInterval(interval) };
    this.request = {
      dataSource,
      text,
      options,
      range,
      interval,
      timeout,
      incremental: true,
      ...steps,
    };
    this.legend = settings.legend ?? undefined;
    this.maxSeries = settings.maxSeries ?? undefined;
    this.#sampler = new Sampler(text, this.legend, this.maxSeries ?? DEFAULT_MAX_SERIES);

    // Past samples cost a query, which only a listener has any use for.
    const on = this.on;
    this.on = (type, listener) => {
      if (type === 'sample') this.#owesPast ??= range > 0;
      this.hasListeners = true;
      return on.call(this, type, listener as never);
    };
  }

  /** Whether its next `change` waits for the past samples of a listener, and so comes after its poll. */
  get owesPast(): boolean {
    return this.#owesPast ?? false;
  }

  follow(follower: (poll: Poll) => void): Dispose {
    this.#followers.add(follower);
    return () => this.#followers.delete(follower);
  }

  async #collect({ app, signal, deliver }: Attempt<Values>): Promise<void> {
    const { dataSource, text, range, options, timeout } = this.request;
    const sent = app.clock.now();
    const span = { from: sent - (range || DEFAULT_RANGE), to: sent };
    const scrapeInterval = dataSource.scrapeInterval ?? DEFAULT_SCRAPE_INTERVAL;
    const resolved = resolveStep(text, this.request, span, scrapeInterval);
    const request = { ...span, ...resolved, options: options ?? {}, timeout, signal };

    const present = { ...request, instant: true, latest: true, cursor: this.#cursor };
    const answer = await untilAborted(fetchAnswer(dataSource, present), signal);
    signal.throwIfAborted();
    this.#cursor = answer.cursor;

    const time = app.clock.now();
    const all = splitSeries(answer.datasets).filter(lengthOf);
    const isStepwise = dataSource.isStepwise?.(text) ?? false;
    if (isStepwise && all.some((dataset) => lengthOf(dataset) > 1)) {
      throw new SourceError('query', 'The query gives several values for one moment.');
    }
    if (isStepwise && all[0]) this.#measureSkew(timeOf(all[0])?.values[0] ?? time, sent, time);

    const datasets = lastPoints(all, time);
    const poll = { time, datasets, notices: answer.notices };
    this.lastPoll = poll;
    for (const follower of this.#followers) follower(poll);

    if (!this.hasListenerFor('sample')) {
      deliver([this.#sampler.lazySampleOf(poll, NO_PAST)]);
      return;
    }

    const owesPast = this.#owesPast && isStepwise;
    this.#owesPast &&= false;
    const past = owesPast ? await this.#fetchPast({ ...request, to: time - this.skew }) : NO_PAST;
    deliver(this.#sampler.samplesOf(poll, past, this.skew, resolved.step));
  }

  /** It stays as it is for as long as it fits, so that the steps of one refresh are those of the next. */
  #measureSkew(serverTime: number, sent: number, received: number): void {
    const fits = (skew: number): boolean =>
      serverTime + skew >= sent - SKEW_TOLERANCE && serverTime + skew <= received + SKEW_TOLERANCE;
    this.skew = [0, this.skew].find(fits) ?? received - serverTime;
  }

  /** Whole steps before `to`. It gives nothing if it is refused or slow: the present must not wait. */
  async #fetchPast(request: Omit<QueryRequest, 'instant'>): Promise<Answer | undefined> {
    const { to, step, signal: stopped } = request;
    const steps = Math.floor(this.request.range! / step);
    if (steps === 0) return NO_PAST;

    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const timer = setTimeout(abort, Math.min(PAST_TIMEOUT, this.timeout / 2));
    stopped.addEventListener('abort', abort);
    try {
      const span = { from: to - steps * step, to: to - step };
      const { signal } = controller;
      return await fetchAnswer(this.request.dataSource, {
        ...request,
        ...span,
        signal,
        instant: false,
      });
    } catch {
      return undefined;
    } finally {
      clearTimeout(timer);
    }
  }
}

/** A data source that pays no heed to its signal must not keep the next poll from being made. */
function untilAborted<Result>(promise: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    promise.then(resolve, reject);
  });
}

/** A series of one point at `time` for each column of numbers, with its last value. */
function lastPoints(datasets: readonly Dataset[], time: number): Dataset[] {
  const times = arrayOf(time);
  const points: Dataset[] = [];

  for (const { columns } of datasets) {
    for (const column of columns) {
      if (column.type !== 'number') continue;

      const values = arrayOf(column.values[column.values.length - 1] ?? Number.NaN);
      points.push(datasetOf({ heading: column, times, values }));
    }
  }
  return points;
}
