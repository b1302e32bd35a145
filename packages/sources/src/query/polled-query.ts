import type { Dispose } from '@mullion/core';
import type { Dataset } from '@mullion/data/dataset/dataset.ts';
import {
  between,
  datasetOf,
  joined,
  type KeyedSeries,
  type Points,
  pointAt,
  seriesIn,
} from '@mullion/data/dataset/series.ts';
import type { Span } from '@mullion/data/time/range.ts';
import type { QuerySource } from '../data-source/query-source.ts';
import type { Health } from '../store/health.ts';
import type { Recording } from '../store/recording.ts';
import type { DataNeeds, Query, QueryHost, QuerySpec, QueryState, TimeContext } from './query.ts';
import { RangeQuery } from './range-query.ts';
import { RecordedQuery } from './recorded-query.ts';

/**
 * How long a poll waits for the steps before it, so that a chart is drawn once and whole. It is real
 * time, as the network's is, whatever the app's clock does.
 */
const GRACE = 400;

/**
 * A query's steps over the time in view, with its latest poll after them. The steps are evenly spaced,
 * so no figure depends on how long the dashboard has been open, and the poll keeps it current.
 */
export class PolledQuery implements Query {
  readonly spec: QuerySpec;
  readonly firstTime: number = -Infinity;

  readonly #source: QuerySource;
  readonly #needs: DataNeeds;
  readonly #polls: RecordedQuery;
  readonly #steps: RangeQuery;
  #changed = (): void => {};
  #grace: NodeJS.Timeout | 'over' | undefined;
  #shown: QueryState | undefined;

  constructor(spec: QuerySpec, needs: DataNeeds) {
    this.spec = spec;
    this.#source = spec.source as QuerySource;
    this.#needs = needs;
    this.#polls = new RecordedQuery(spec, { shape: 'series' });

    // The polls set the pace, so the steps have no interval of their own.
    const request = { ...spec.request!, interval: undefined };
    this.#steps = new RangeQuery({ ...spec, request }, needs.history, false);
  }

  get recording(): Recording {
    return this.#polls.recording;
  }

  start(host: QueryHost): Dispose {
    this.#changed = host.changed;
    const undo = [
      this.#steps.start(host),
      this.#polls.start(host),
      this.#source.follow(() => this.#source.owesPast && host.changed()),
    ];

    return () => {
      this.#setGrace(undefined);
      for (const dispose of undo) dispose();
    };
  }

  update(context: TimeContext): QueryState {
    const polls = this.#polls.update(context);
    const isLive = context.time === Infinity;
    const pollTime = isLive || polls.health.status === 'ok' ? polls.health.dataTime : undefined;
    if (pollTime === undefined ? isLive : !this.#needs.history) return polls;

    const steps = this.#steps.update(this.#contextForSteps(context, pollTime));
    const sent = steps.sent;
    const version = [polls.version, steps.version];
    if (pollTime === undefined) {
      const read = (extent: 'past' | 'moment') => this.#onOurClock(steps.read(extent));
      const health = { ...steps.health, dataTime: steps.span && steps.span.to + this.#source.skew };
      return { ...steps, health, version, span: undefined, read };
    }

    const health = this.#healthOf(polls.health, steps, context);
    const isPending = steps.isPending;
    if (!steps.isRefreshing) this.#setGrace(undefined);
    else if (isLive && !health.error && this.#isInGrace()) {
      const shown = this.#shown;
      if (shown && !isPending)
        return { ...shown, health: { ...health, dataTime: shown.health.dataTime } };
      if (!shown) return { ...polls, health: { status: 'waiting' }, isPending, sent };
    }

    const hasSteps = steps.span !== undefined;
    const latest = { ...context, time: health.error ? context.time : pollTime };
    const read = (extent: 'past' | 'moment') =>
      hasSteps ? this.#join(steps.read('past'), latest, pollTime, extent) : polls.read(extent);
    this.#shown = { health, isPending, version, sent, read };
    return this.#shown;
  }

  /** The steps end at the poll, if there is one, and are asked for by the server's clock. */
  #contextForSteps(context: TimeContext, pollTime: number | undefined): TimeContext {
    const { time, now, window, rangeAt } = context;
    const { skew, request, interval } = this.#source;
    const moment = pollTime ?? time;
    const length = window ?? request.range!;

    const from = rangeAt?.(time === Infinity ? moment : now).from ?? moment - length;
    const span: Span = { from: Math.min(from, moment) - skew, to: moment - skew };
    const serial = pollTime ?? Math.floor(time / interval) * interval;
    return {
      ...context,
      subject: `${context.subject} ${rangeAt ? '' : length} ${skew}`,
      rangeAt: () => span,
      followsPresent: false,
      round: { serial, time: span.to, at: 0 },
    };
  }

  /** A chart can do with its polls alone, but a mean of them would be a wrong one. */
  #healthOf(polled: Health, steps: QueryState, { disclose }: TimeContext): Health {
    const { error, warnings = [] } = steps.health;
    const all = [...(polled.warnings ?? []), ...warnings];
    if (polled.error) return { ...polled, warnings: all };
    if (this.#needs.isReduced && steps.isPending) return { status: 'waiting' };
    if (this.#needs.isReduced && error) {
      return steps.span ? { ...polled, status: 'failed', error } : steps.health;
    }

    const lack = error ? [`no history: ${disclose(error).message}`] : [];
    return { ...polled, warnings: [...all, ...lack], isLoading: steps.isPending };
  }

  #isInGrace(): boolean {
    this.#grace ??= setTimeout(() => {
      this.#setGrace('over');
      this.#changed();
    }, GRACE);
    return this.#grace !== 'over';
  }

  #setGrace(grace: 'over' | undefined): void {
    if (this.#grace !== 'over') clearTimeout(this.#grace);
    this.#grace = grace;
  }

  #onOurClock(datasets: readonly Dataset[]): readonly Dataset[] {
    const { skew } = this.#source;
    if (skew === 0) return datasets;

    // Series that share their times go on sharing them.
    const moved = new Map<Float64Array, Float64Array>();
    return seriesIn(datasets, 0).map(({ heading, times, values }) => {
      if (!moved.has(times))
        moved.set(
          times,
          times.map((time) => time + skew),
        );
      return datasetOf({ heading, times: moved.get(times)!, values }, '', datasets[0]!.step);
    });
  }

  #join(
    steps: readonly Dataset[],
    context: TimeContext,
    pollTime: number,
    extent: 'past' | 'moment',
  ): Dataset[] {
    const byId = (all: readonly KeyedSeries[]) => new Map(all.map((series) => [series.id, series]));
    const older = byId(seriesIn(this.#onOurClock(steps), pollTime));
    const current = byId(this.#polls.seriesAt(context, 'moment'));

    // A line ends in a gap where its series has gone, or where the polls have failed since.
    const hasFailed = extent === 'past' && !!this.recording.stateAt(context.time).failure;
    const gap = pointAt(pollTime + 1, Number.NaN);

    let last: Points | undefined;
    return [...(extent === 'past' ? new Map([...older, ...current]) : current)].map(
      ([id, { heading }]) => {
        const [history, polled] = [older.get(id), current.get(id)];
        const parts = [
          history && between(history, -Infinity, pollTime - 1),
          polled && pointAt(pollTime, polled.values.at(-1)!),
          !polled || hasFailed ? gap : undefined,
        ];
        last = joined(parts, last?.times);
        return datasetOf({ heading, ...last }, '', steps[0]?.step);
      },
    );
  }
}
