// The requests for a query over a span: for all of it, or only for the steps that no earlier answer has.
import {
  between,
  datasetOf,
  joined,
  type KeyedSeries,
  type Points,
  seriesIn,
} from '@mullion/data/dataset/series.ts';
import type { Span } from '@mullion/data/time/range.ts';
import { type Answer, fetchAnswer } from '../data-source/answer.ts';
import type { DataSource, QueryRequest } from '../data-source/data-source.ts';
import { hasBuiltIns } from '../data-source/steps.ts';
import { keyOf } from '../store/recordings.ts';
import type { Request, RequestQueue, Round } from './request-queue.ts';

export type PlannedRequest = Omit<QueryRequest, 'signal'>;

/** An answer that a later request can build on. It has every step of its span. */
interface StepAnswer extends Answer, Span {
  readonly series: readonly KeyedSeries[];
  /** The first step that came with a notice. It is asked for again once the server has no more to say. */
  readonly doubtfulFrom: number;
  readonly hasRecovered: boolean;
  /** A newest step has come back empty, so the server may be one whose data is late. */
  readonly isLate?: boolean | undefined;
}

/** VictoriaMetrics holds back the last 30 seconds, and samples that are written remotely take about as long. */
export const USUAL_LATENESS = 45_000;

type StepRequest = Request<StepAnswer> & { readonly span: Span; readonly round: number };

export function wholeRequest(
  source: DataSource,
  planned: PlannedRequest,
  round: Round,
): Request<Answer> {
  const { text, from, to, step, instant, timeout, options } = planned;
  const isMoment = instant && source.isStepwise?.(text);
  const times = isMoment && !hasBuiltIns(text) ? to : [from, to, step];

  return {
    source,
    key: keyOf([text, instant, times, options, round.serial]),
    timeout,
    send: (signal) => fetchAnswer(source, { ...planned, signal }),
  };
}

interface Reuse {
  /** Asks for the last step again in each round, since its samples may have come late. */
  readonly rereadsLast: boolean;
  /** Nothing that came before this round is kept. */
  readonly since: number;
}

/** For a span of whole steps. It builds on what any panel or viewer holds of the same query. */
export function incrementalRequest(
  source: DataSource,
  planned: PlannedRequest,
  queue: RequestQueue,
  round: Round,
  { rereadsLast, since }: Reuse,
): Request<StepAnswer> {
  const { text, from, to, step, timeout, options } = planned;
  const topic = keyOf(['steps', text, step, from % step, options, since]);
  const held = queue.find<StepRequest>(source, topic);

  const enough = held.find(({ request, data }) => {
    const { span } = request;
    const isCurrent = !rereadsLast || request.round >= round.serial;
    const isSame = span.from === from && span.to === to;
    return (
      isCurrent && (isSame || (data && !data.dependsOnRange && span.from <= from && span.to >= to))
    );
  });
  if (enough) return enough.request;

  const base = held
    .flatMap(({ data }) => (data && !data.dependsOnRange ? data : []))
    .filter((each) => each.from <= to && each.to >= from - step)
    .sort((a, b) => b.to - a.to)[0];
  const key = keyOf([topic, from, to, rereadsLast && round.serial]);
  const request: StepRequest = {
    source,
    key,
    topic,
    timeout,
    span: { from, to },
    round: round.serial,
    send: sender(source, planned, base, rereadsLast),
  };
  return request;
}

/** It lets go of `base` once it has been sent, or each answer would keep all those before it alive. */
function sender(
  source: DataSource,
  planned: PlannedRequest,
  given: StepAnswer | undefined,
  rereadsLast: boolean,
): StepRequest['send'] {
  return async (signal) => {
    const base = given;
    given = undefined;

    const fetchLacking = async (isLate: boolean | undefined): Promise<StepAnswer> => {
      const lateness = source.lateness ?? (isLate ? USUAL_LATENESS : 0);
      const lacking = lackingSteps(planned, base, rereadsLast, lateness);
      const answer = await fetchAnswer(source, { ...planned, ...lacking, signal });
      return { ...mergeSteps(planned, base, answer, lacking), isLate };
    };

    const merged = await fetchLacking(base?.isLate);
    const hasLastStep = merged.series.some(
      ({ times }) => times.at(-1)! > planned.to - planned.step,
    );
    if (hasLastStep || merged.isLate || source.lateness !== undefined) return merged;
    return base?.series.length ? fetchLacking(true) : { ...merged, isLate: true };
  };
}

function lackingSteps(
  wanted: PlannedRequest,
  base: StepAnswer | undefined,
  rereadsLast: boolean,
  lateness = 0,
): Span {
  const { from, to, step } = wanted;
  if (!base) return { from, to };
  if (base.from > from) return { from, to: base.to >= to ? base.from - step : to };

  const next = base.hasRecovered ? base.doubtfulFrom : base.to + (rereadsLast ? 0 : step);
  const first = next - Math.ceil(lateness / step) * step;
  return { from: Math.min(Math.max(first, from), to), to };
}

function joinSteps(
  held: readonly KeyedSeries[],
  given: readonly KeyedSeries[],
  { from, to, step }: Span & { readonly step: number },
  fetched: Span,
): KeyedSeries[] {
  const older = new Map(held.map((series) => [series.id, series]));
  const newer = new Map(given.map((series) => [series.id, series]));

  let last: Points | undefined;
  return [...new Map([...older, ...newer])].flatMap(([id, { heading }]) => {
    const [old, fresh] = [older.get(id), newer.get(id)];
    const parts = [
      old && between(old, from - 1, fetched.from - 1),
      fresh && between(fresh, fetched.from - step, fetched.to),
      old && between(old, fetched.to, to),
    ];
    last = joined(parts, last?.times);
    return last.times.length > 0 ? { id, heading, ...last } : [];
  });
}

function mergeSteps(
  { from, to, step }: PlannedRequest,
  base: StepAnswer | undefined,
  answer: Answer,
  fetched: Span,
): StepAnswer {
  const fresh = seriesIn(answer.datasets, to);
  const series = base
    ? joinSteps(base.series, fresh, { from, to, step }, fetched)
    : fresh.filter(({ times }) => times.length > 0);

  // A notice stays for as long as the steps that came with it do.
  const isRefetched =
    !base || (fetched.from <= Math.max(base.doubtfulFrom, from) && fetched.to === to);
  const kept = isRefetched ? undefined : base;
  const hasNotices = answer.notices.length > 0;
  const doubtfulFrom = Math.min(
    kept?.doubtfulFrom ?? Infinity,
    hasNotices ? fetched.from : Infinity,
  );

  return {
    from,
    to,
    series,
    datasets: series.map((each) => datasetOf(each, '', step)),
    notices: hasNotices ? answer.notices : (kept?.notices ?? []),
    dependsOnRange: answer.dependsOnRange,
    doubtfulFrom,
    hasRecovered: !hasNotices && doubtfulFrom < Infinity,
  };
}
