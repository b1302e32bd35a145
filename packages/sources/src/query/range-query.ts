import type { Dispose } from '@mullion/core';
import { type Dataset, timeOf } from '@mullion/data/dataset/dataset.ts';
import { datasetOf, ratesOf, seriesIn } from '@mullion/data/dataset/series.ts';
import { monotonicTime } from '@mullion/data/time/monotonic.ts';
import type { Span } from '@mullion/data/time/range.ts';
import type { Answer } from '../data-source/answer.ts';
import { DEFAULT_RANGE, type RequestSpec } from '../data-source/request-spec.ts';
import { selectSeries } from '../data-source/selection.ts';
import { alignSpan, DEFAULT_SCRAPE_INTERVAL, resolveStep } from '../data-source/steps.ts';
import { backoff, type Failure, toFailure } from '../source/failure.ts';
import { type Health, isStale, staleFailure } from '../store/health.ts';
import type { Query, QueryHost, QuerySpec, QueryState, TimeContext } from './query.ts';
import {
  incrementalRequest,
  type PlannedRequest,
  USUAL_LATENESS,
  wholeRequest,
} from './range-request.ts';
import { type Request, RequestQueue, type Round, type Subscription } from './request-queue.ts';

/** A refresh that is quicker than this is not mentioned. */
const NOTICEABLE = 1000;
/** The first wait after a failure, for a query that has no interval of its own. */
const RETRY_AFTER = 5000;

/** One refresh: what it was about, and what came of it. */
interface Refresh {
  readonly subject: string;
  readonly round: Round;
  /** How often the viewer had asked for everything afresh. */
  readonly refreshes: number;
  readonly span: Span;
  readonly planned: PlannedRequest;
  /** When it began, on the monotonic clock. */
  readonly at: number;
  readonly subscription: Subscription<Answer>;
}

/** Asks a data source about the time in view, and again at each refresh. */
export class RangeQuery implements Query {
  readonly spec: QuerySpec;
  readonly firstTime: number = -Infinity;

  readonly #request: RequestSpec;
  readonly #needsHistory: boolean;
  readonly #rereadsLast: boolean;
  #host!: QueryHost;
  #pending: Refresh | undefined;
  /** The last that gave data, and the last that ended in any way. */
  #answered: Refresh | undefined;
  #last: Pick<Refresh, 'subject' | 'round'> | undefined;
  #failure:
    | { readonly error: Failure; readonly count: number; readonly retryAt: number }
    | undefined;
  #timer: { readonly due: number; readonly cancel: Dispose } | undefined;

  /** With `rereadsLast`, a refresh asks for the last step even if it has it. */
  constructor(spec: QuerySpec, needsHistory: boolean, rereadsLast = true) {
    this.spec = spec;
    this.#request = spec.request!;
    this.#needsHistory = needsHistory;
    this.#rereadsLast = rereadsLast;
  }

  start(host: QueryHost): Dispose {
    this.#host = host;
    return () => {
      this.#timer?.cancel();
      this.#cancel();
      this.#answered?.subscription.release();
    };
  }

  update(context: TimeContext): QueryState {
    const subject = `${context.subject} ${context.rangeAt ? '' : context.window}`;
    const isWanted = context.isInView || !this.#request.lazy;

    this.#accept();
    if (!isWanted || this.#pending?.subject !== subject) this.#cancel();
    if (isWanted && !this.#pending) this.#refreshIfDue(subject, context);

    const answered = this.#answered;
    const health = this.#health(subject, context);
    if (isWanted) this.#setTimer(context);

    const { text, step, instant } = (answered ?? this.#pending)?.planned ?? this.#request;
    const { data, took } = answered?.subscription.outcome ?? {};
    return {
      health,
      isPending: !!this.#pending && this.#last?.subject !== subject,
      isRefreshing: !!this.#pending && !health.error,
      version: answered,
      span: answered?.span,
      hasOwnTimes: true,
      sent: { text, step: instant ? undefined : (step ?? undefined), took },
      read: (extent) => (data ? this.#read(data, answered!.planned, extent) : []),
    };
  }

  #now(): number {
    return monotonicTime(this.#host.app.clock);
  }

  #cancel(): void {
    this.#pending?.subscription.release();
    this.#pending = undefined;
  }

  /** The newest of the dashboard's round and that of its own interval. */
  #roundFor({ round, followsPresent }: TimeContext): Round {
    const { interval } = this.#request;
    if (!interval || !followsPresent) return round;

    const own = RequestQueue.of(this.#host.app).round(interval, interval);
    return own.serial > round.serial ? own : round;
  }

  #refreshIfDue(subject: string, context: TimeContext): void {
    const round = this.#roundFor(context);
    const last = this.#last;
    const isNew =
      last?.subject !== subject || (this.#rereadsLast && context.round.serial > last.round.serial);
    const isDue = this.#failure
      ? this.#now() >= this.#failure.retryAt
      : round.serial !== last?.round.serial;
    if (!isNew && !isDue) return;

    // What was wrong with another time range says nothing of this one.
    if (last?.subject !== subject) this.#failure = undefined;
    try {
      const { span, planned, request } = this.#plan(context, round, subject);
      const { app, viewer, changed } = this.#host;
      const subscription = RequestQueue.of(app).subscribe(request, viewer, changed);
      const { refreshes } = context;
      this.#pending = { subject, round, refreshes, span, planned, subscription, at: this.#now() };
      this.#accept();
    } catch (error) {
      this.#fail({ subject, round }, toFailure(error, 'query'));
    }
  }

  #plan(context: TimeContext, round: Round, subject: string) {
    const { rangeAt, time, window, timeZone, refreshes } = context;
    const { dataSource, options, timeout, range, incremental } = this.#request;
    const end = time === Infinity ? round.time : time;
    const span = rangeAt?.(round.time) ?? {
      from: end - (window ?? (range || DEFAULT_RANGE)),
      to: end,
    };

    const scrapeInterval =
      context.scrapeInterval ?? dataSource.scrapeInterval ?? DEFAULT_SCRAPE_INTERVAL;
    const { text, step } = resolveStep(this.#request.text, this.#request, span, scrapeInterval);
    const instant = this.#request.instant ?? false;
    const isStepwise = !instant && (dataSource.isStepwise?.(text) ?? false);
    const whole = { ...span, text, step, instant, options: options ?? {}, timeout };

    if (!isStepwise || !incremental) {
      const isRounded = isStepwise && !dataSource.roundsRange;
      const planned = isRounded ? { ...whole, ...alignSpan(span, step, timeZone) } : whole;
      const last = this.#answered;
      const goesOn = last?.subject === subject && last.refreshes === refreshes;
      const cursor = goesOn ? last.subscription.outcome?.data?.cursor : undefined;
      return { span, planned, request: wholeRequest(dataSource, { ...planned, cursor }, round) };
    }

    // Steps that are yet to come must not be kept. A late server and a counter need those before the last.
    const latest = context.followsPresent ? round.time : Math.max(round.time, context.now);
    const past = { from: Math.min(span.from, latest), to: Math.min(span.to, latest) };
    const { from, to } = alignSpan(past, step, timeZone);
    const first = this.#needsHistory
      ? from
      : Math.max(from, to - Math.ceil(USUAL_LATENESS / step) * step);
    const planned = { ...whole, from: first, to };
    const reuse = { rereadsLast: this.#rereadsLast, since: refreshes };
    const queue = RequestQueue.of(this.#host.app);
    const request: Request<Answer> = incrementalRequest(dataSource, planned, queue, round, reuse);
    return { span, planned, request };
  }

  #accept(): void {
    const refresh = this.#pending;
    const outcome = refresh?.subscription.outcome;
    if (!refresh || !outcome) return;

    this.#pending = undefined;
    if (outcome.failure) {
      refresh.subscription.release();
      this.#fail(refresh, outcome.failure);
      return;
    }

    this.#answered?.subscription.release();
    this.#answered = refresh;
    this.#last = refresh;
    this.#failure = undefined;
  }

  #fail({ subject, round }: Pick<Refresh, 'subject' | 'round'>, error: Failure): void {
    const { interval } = this.#request;
    const count = (this.#failure?.count ?? 0) + 1;
    const isFinal = !interval && (error.kind === 'query' || error.kind === 'unsupported');
    const wait = isFinal ? Infinity : backoff(interval ?? RETRY_AFTER, count);
    this.#failure = { error, count, retryAt: this.#now() + wait };
    this.#last = { subject, round };

    // The answer about another time range must not pass for this one's.
    if (this.#answered?.subject === subject) return;
    this.#answered?.subscription.release();
    this.#answered = undefined;
  }

  #health(subject: string, context: TimeContext): Health {
    const [answered, pending] = [this.#answered, this.#pending];
    const { error } = this.#failure ?? {};
    const status = error?.kind === 'unsupported' ? 'unsupported' : error ? 'failed' : 'waiting';
    if (!answered) return { status, error };

    const now = this.#now();
    const { at, took, data } = answered.subscription.outcome!;
    const age = now - Math.max(at, answered.at);
    const known = { dataTime: answered.span.to, age, warnings: data!.notices };
    if (error) return { status, error, ...known };
    if (!pending) return { status: 'ok', ...known };

    // A panel that was out of view has old data, but has missed no refresh.
    const interval = this.#intervalFor(context);
    const waited = now - pending.at;
    if (isStale(Math.min(age, waited + interval), interval, took)) {
      return { status: 'stale', error: staleFailure(age), ...known };
    }

    const isOld = answered.subject !== subject || isStale(age, interval, took);
    const isSlow = waited >= NOTICEABLE && !this.#request.interval;
    return { status: 'ok', ...known, isLoading: isOld || isSlow };
  }

  #intervalFor({ refresh, followsPresent }: TimeContext): number {
    return (followsPresent && (this.#request.interval ?? refresh)) || Infinity;
  }

  /** For the next refresh or retry, or for the moment at which a pending one makes the data stale. */
  #setTimer(context: TimeContext): void {
    const { app, changed } = this.#host;
    const interval = this.#intervalFor(context);
    const now = this.#now();

    const next = this.#request.interval ? this.#roundFor(context).at + interval : Infinity;
    const due = this.#pending ? next : (this.#failure?.retryAt ?? next);
    if (due === this.#timer?.due) return;

    const fire = (): void => {
      this.#timer = undefined;
      changed();
    };
    this.#timer?.cancel();
    this.#timer =
      due < Infinity ? { due, cancel: app.after(Math.max(1, due - now), fire) } : undefined;
  }

  #read(
    { datasets }: Answer,
    planned: PlannedRequest,
    extent: 'past' | 'moment',
  ): readonly Dataset[] {
    const { selection, legend, verbatim } = this.spec;
    const { text, step, to } = planned;
    const selected = selectSeries(datasets, selection, legend, this.#request.text);
    const all = selection.counter
      ? seriesIn(selected, to).map((each) =>
          datasetOf({ ...each, ...ratesOf(each) }, '', selected[0]!.step),
        )
      : selected;
    if (extent === 'past' || verbatim || !this.#request.dataSource.isStepwise?.(text)) return all;

    return all.filter((dataset) =>
      Array.prototype.some.call(
        timeOf(dataset)?.values ?? [to],
        (time) => time > to - step && time <= to,
      ),
    );
  }
}
