import type { Dispose } from '@mullion/core';
import { type Dataset, lengthOf, numbersOf, timeOf } from '@mullion/data/dataset/dataset.ts';
import { namesTable } from '@mullion/data/read/selection.ts';
import type { Span } from '@mullion/data/time/range.ts';
import { QuerySource } from '../data-source/query-source.ts';
import { hasBuiltIns } from '../data-source/steps.ts';
import { type Health, worstOf } from '../store/health.ts';
import { SeriesRecording } from '../store/series-recording.ts';
import { cutDated, cutSamples } from './cut-to-range.ts';
import { DetectedQuery } from './detected-query.ts';
import { LogQuery } from './log-query.ts';
import { PolledQuery } from './polled-query.ts';
import type {
  DataNeeds,
  Query,
  QueryHost,
  QuerySpec,
  QueryState,
  Sent,
  TimeContext,
} from './query.ts';
import { RangeQuery } from './range-query.ts';
import { RecordedQuery } from './recorded-query.ts';
import { SeriesNames } from './series-names.ts';

/** While no data comes, a moving window is cut afresh when it has moved by a hundredth, within these times. */
const RECUT_AFTER = { least: 5000, most: 15_000 };

/** What one query gives to its panel. */
export interface QueryData {
  readonly spec: QuerySpec;
  /** Cut to the time in view, and with a title on each series. */
  readonly datasets: readonly Dataset[];
  /** Whether each dataset is one series, and not a table or a text. */
  readonly isSeries: boolean;
  /** Whether it is one number, whose source gave it no name. */
  readonly isLone: boolean;
  /** Whether it is a file's, a stream's or a command's log. */
  readonly isLog?: boolean | undefined;
  /** The time of which that log tells, where it is not the range. */
  readonly extent?: Span | undefined;
  /** Why the range has left nothing. */
  readonly note?: string | undefined;
}

/** How all of a panel's queries stood at once. It is the same object for as long as their data is. */
export interface Snapshot {
  /** The time in view. It starts at `-Infinity` where nothing limits it. */
  readonly span: Span;
  /** Whether it ends at the present, wherever that has got to. */
  readonly isLive: boolean;
  /** Whether the span is a time range or a query's, and not a widget's own window. */
  readonly isRange: boolean;
  read(extent: 'past' | 'moment'): QueryData[];
}

export interface RunnerState {
  readonly health: Health;
  /** Whether each query has data. */
  readonly hasData: readonly boolean[];
  /** Whether a query has yet to give its first answer, or to fail. */
  readonly isPending: boolean;
  readonly isRefreshing: boolean;
  readonly sent: readonly (Sent & { readonly id: string })[];
  readonly snapshot: Snapshot;
}

/** Runs the queries of one panel, whatever their sources and whichever format they were written in. */
export class QueryRunner {
  readonly queries: readonly Query[];

  readonly #needs: DataNeeds;
  readonly #names: readonly SeriesNames[];
  #states: readonly QueryState[] | undefined;
  #kept: { versions: readonly unknown[]; now: number; snapshot: Snapshot } | undefined;

  constructor(specs: readonly QuerySpec[], needs: DataNeeds) {
    this.#needs = needs;
    this.#names = specs.map((spec) => new SeriesNames(spec));
    this.queries = specs.map((spec) => createQuery(spec, needs));
  }

  start(host: QueryHost): Dispose {
    const undo = this.queries.flatMap((query) => {
      const { source } = query.spec;
      const isHeard = !query.recording && source instanceof QuerySource && source.hasListeners;
      return isHeard ? [query.start(host), source.start(host.app)] : query.start(host);
    });

    return () => {
      for (const dispose of undo) dispose();
    };
  }

  update(context: TimeContext): RunnerState {
    const latest = this.queries.map((query) => query.update(context));

    // The answers of one refresh of the dashboard are shown together.
    const isAwaited = ({ isRefreshing }: QueryState, index: number): boolean =>
      !!isRefreshing && !this.queries[index]!.spec.request?.interval;
    const isHeld =
      latest.some(isAwaited) && !latest.some(({ health }) => health.status === 'stale');
    if (!isHeld) this.#states = latest;

    const states = this.#states ?? latest.map(withoutData);
    const healths = latest.map((state, index) => {
      const { spec } = this.queries[index]!;
      const health = isHeld && !isAwaited(state, index) ? states[index]!.health : state.health;
      const label = spec.selection.label ?? (spec.verbatim ? `Query ${spec.id}` : undefined);
      return { ...health, error: health.error && context.disclose(health.error), label };
    });

    return {
      health: worstOf(healths),
      hasData: states.map(({ health }) => health.dataTime !== undefined),
      isPending: latest.some(({ isPending }) => isPending),
      isRefreshing: latest.some(({ isRefreshing }) => isRefreshing),
      sent: latest.flatMap(({ sent }, index) =>
        sent ? { ...sent, id: this.queries[index]!.spec.id } : [],
      ),
      snapshot: this.#snapshotOf(states, context),
    };
  }

  #snapshotOf(states: readonly QueryState[], context: TimeContext): Snapshot {
    const { now, time, window, rangeAt, timeZone } = context;
    const answered = states.every((state) => state.span || state.health.dataTime === undefined)
      ? states.find((state) => state.span)?.span
      : undefined;
    const versions = [
      ...(answered ? [] : [time, context.subject]),
      ...states.flatMap(({ version }) => version),
    ];

    const kept = this.#kept;
    const isSliding = !answered && time === Infinity && window !== undefined;
    const hasSlid = kept && isSliding && Math.abs(now - kept.now) >= recutAfter(window);
    const isSame =
      kept?.versions.length === versions.length &&
      kept.versions.every((each, at) => each === versions[at]);
    if (isSame && !hasSlid) return kept.snapshot;

    const end = Math.min(time, now);
    const span = answered ?? { from: end - (window ?? Infinity), to: end };
    const read = (extent: 'past' | 'moment'): QueryData[] =>
      states.map((state, index) => {
        const to = rangeAt ? Math.max(end, rangeAt(now).to) : Infinity;
        return this.#read(index, state, extent, state.span ?? { ...span, to }, timeZone);
      });

    const isLive = !answered && time === Infinity;
    const snapshot = { span, isLive, isRange: !!(answered ?? rangeAt), read };
    this.#kept = { versions, now, snapshot };
    return snapshot;
  }

  #read(
    index: number,
    state: QueryState,
    extent: 'past' | 'moment',
    span: Span,
    timeZone: string,
  ): QueryData {
    const { spec, recording } = this.queries[index]!;
    const names = this.#names[index]!;
    const all = state.read(extent);
    if (state.isLog) {
      const datasets = all.map((dataset) => ({ ...dataset, query: spec.id }));
      const told = this.#needs.readsRows === 'overTime' ? state.extent?.() : undefined;
      return { spec, datasets, isSeries: false, isLone: false, isLog: true, extent: told };
    }

    const isSeries =
      recording || !spec.request ? recording instanceof SeriesRecording : holdsSeries(spec, all);
    const isTable =
      !isSeries && (this.#needs.shape === 'table' || (!!recording && !!this.#needs.readsRows));

    // Without a range, a dated source keeps its last point however old, as one that is sampled does.
    const isInstant =
      spec.request?.instant && spec.request.dataSource.isStepwise?.(spec.request.text);
    const { datasets, note } = isInstant
      ? { datasets: all, note: undefined }
      : state.hasOwnTimes && span.to < Infinity
        ? cutDated(all, span, isTable ? spec.selection : undefined, timeZone)
        : { datasets: cutSamples(all, span), note: undefined };

    const isTitled = isSeries || (!recording && !isTable && !spec.verbatim);
    const columns = datasets.length === 1 ? numbersOf(datasets[0]!) : [];
    return {
      spec,
      datasets: isTitled
        ? names.titled(datasets)
        : datasets.map((dataset) => ({ ...dataset, query: spec.id })),
      isSeries,
      isLone: columns.length === 1 && names.namesOf(columns)[0] === '',
      note,
    };
  }
}

function recutAfter(window: number): number {
  return Math.min(Math.max(window / 100, RECUT_AFTER.least), RECUT_AFTER.most);
}

function createQuery(spec: QuerySpec, needs: DataNeeds): Query {
  const { source, request } = spec;
  if (!request) return createLocalQuery(spec, needs);
  if (!source || !request.dataSource.isStepwise?.(request.text))
    return new RangeQuery(spec, needs.history);
  if (needs.shape === 'lines') return new LogQuery(spec, needs);
  if (needs.shape === 'value') return new RecordedQuery(spec, needs);
  if (request.range === 0) return new RecordedQuery(spec, { shape: 'series' });

  // A poll would not be one of the steps that were asked for, and knows nothing of the range.
  const isStepsAlone = request.step != null || hasBuiltIns(request.text);
  return isStepsAlone ? new RangeQuery(spec, needs.history) : new PolledQuery(spec, needs);
}

/** For a command, a file or a URL. */
function createLocalQuery(spec: QuerySpec, needs: DataNeeds): Query {
  const { source, selection } = spec;
  const { shape, readsRows, isLiteral } = needs;
  const { fields, field, pattern, format } = selection;

  const isLog = fields != null || format === 'log' || (source!.paths?.length ?? 0) > 1;
  if (shape === 'lines' || (isLog && shape !== 'value')) return new LogQuery(spec, needs);

  const countsRows = shape === 'series' && readsRows !== undefined && readsRows !== 'groups';
  if (countsRows && namesTable(selection)) return new RecordedQuery(spec, { shape: 'table' });

  // As series, only the end of a file would be counted.
  const countsFile = countsRows && source!.paths !== undefined;
  if (countsFile && pattern != null) return new LogQuery(spec, needs);

  const isOpen =
    (countsFile || (field ?? pattern) == null) && /^(?:auto|lines)$/.test(format ?? 'auto');
  const mayBeLog = isOpen && !namesTable(selection) && !isLiteral;
  return mayBeLog && (shape === 'table' || (shape === 'series' && readsRows))
    ? new DetectedQuery(spec, needs)
    : new RecordedQuery(spec, needs);
}

/** Whether each dataset is the times and the values of one label set. */
function holdsSeries({ request }: QuerySpec, datasets: readonly Dataset[]): boolean {
  const isLabelled = (dataset: Dataset): boolean =>
    dataset.columns.length === 2 &&
    timeOf(dataset) !== undefined &&
    lengthOf(dataset) > 0 &&
    Object.keys(numbersOf(dataset)[0]?.labels ?? {}).length > 0;
  return (
    !!request!.dataSource.isStepwise?.(request!.text) ||
    (datasets.length > 0 && datasets.every(isLabelled))
  );
}

function withoutData(): QueryState {
  return { health: { status: 'waiting' }, isPending: true, version: undefined, read: () => [] };
}
