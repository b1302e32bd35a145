import type { Dispose } from '@mullion/core';
import { monotonicTime } from '@mullion/data/time/monotonic.ts';
import { NoSuchColumn } from '@mullion/data/transform/columns.ts';
import type { AlertListener, AlertWatch, Observation } from '@mullion/sources/alerts/watch.ts';
import { hasBuiltIns } from '@mullion/sources/data-source/steps.ts';
import type { QueryHost, QuerySpec, TimeContext } from '@mullion/sources/query/query.ts';
import { toFailure } from '@mullion/sources/source/failure.ts';
import type { Health } from '@mullion/sources/store/health.ts';
import type { PanelNeeds } from '../panel-types/panel-type.ts';
import { Pipeline, type PipelineState } from './pipeline.ts';
import type { ResolvedPanel } from './resolved-panel.ts';
import {
  columnValues,
  latestValues,
  presentValues,
  type RowLayout,
  type Value,
} from './rule-values.ts';
import { type DashboardTime, resolveTimeContext } from './time-context.ts';

const TICK = 1000;
/** The series that an `absent` rule remembers. */
const MOST_SERIES = 20_000;

/** What a rule goes by. `'steps'` are the values of the queries that a poll would not answer as the panel shows them. */
export type RuleKind = 'failing' | 'absent' | 'column' | 'steps';

export interface Rule {
  readonly kind: RuleKind;
  readonly watch: AlertWatch;
  readonly listener: AlertListener;
}

export interface RuleSetting {
  readonly resolved: ResolvedPanel;
  readonly needs: PanelNeeds;
  readonly layout: RowLayout;
  /** The present, with the range that the dashboard starts with. */
  time(): DashboardTime;
  /** `isPending` has changed. */
  changed(): void;
}

/** One run of a panel's queries. Without a state, none could be sent. */
interface Run {
  readonly health: Health;
  readonly context?: TimeContext;
  readonly state?: PipelineState;
}

export function isStepped({ request }: QuerySpec): boolean {
  return !!request && (request.step != null || hasBuiltIns(request.text));
}

/**
 * Runs a panel's queries about the present, whatever its viewer looks at, and has rules judge the result.
 * It shares the panel's samples and requests. Of all the viewers of a rule, only its owner runs anything.
 */
export class RuleRunner {
  /** Whether its rules have yet to see an answer or a failure. */
  isPending = true;

  readonly #rules: readonly Rule[];
  readonly #setting: RuleSetting;
  /** The panel's own way to read its sources, and a table's, for a column that the first lacks. */
  readonly #pipelines = new Map<PanelNeeds['shape'], Pipeline>();
  /** What each rule last judged, so that it judges no sample twice. */
  readonly #seen = new Map<Rule, readonly unknown[]>();
  readonly #undo: Dispose[] = [];
  #host: QueryHost | undefined;
  #isDue = false;

  constructor(rules: readonly Rule[], setting: RuleSetting) {
    this.#rules = rules;
    this.#setting = setting;
  }

  start(host: QueryHost): Dispose {
    const changed = (): void => this.#schedule();
    this.#host = { ...host, viewer: this, changed };
    this.#undo.push(host.app.every(TICK, changed));
    // The lines of a stream do not come twice.
    if (this.#setting.resolved.queries.length > 0) this.#pipeline(this.#setting.needs.shape);
    changed();

    return () => {
      this.#host = undefined;
      for (const dispose of this.#undo) dispose();
    };
  }

  #pipeline(shape: PanelNeeds['shape']): Pipeline {
    const { resolved, needs } = this.#setting;
    if (!this.#pipelines.has(shape)) {
      // A log panel may have its entries unparsed, which is enough to see it fail.
      const readsData = this.#rules.some(({ kind }) => kind !== 'failing');
      const own = { ...needs, ...(readsData && { screenLines: undefined }) };
      const pipeline = new Pipeline(resolved, {
        ...own,
        shape,
        history: 'none',
        keepsSeries: true,
      });
      this.#pipelines.set(shape, pipeline);
      this.#undo.push(pipeline.start(this.#host!));
    }
    return this.#pipelines.get(shape)!;
  }

  #schedule(): void {
    if (this.#isDue) return;

    this.#isDue = true;
    queueMicrotask(() => {
      this.#isDue = false;
      if (this.#host) this.#judgeAll();
    });
  }

  #judgeAll(): void {
    const wasPending = this.isPending;
    const own = this.#rules.filter(({ watch, listener }) => watch.owner === listener);
    const run = own.length > 0 ? this.#run(this.#setting.needs.shape) : undefined;
    this.isPending = !!run && isPending(run);

    for (const rule of own) {
      const { watch } = rule;
      try {
        watch.batch(() => this.#judge(rule, run!));
        watch.setProblem(undefined);
      } catch (error) {
        watch.interrupt();
        watch.setProblem(`An alert cannot be judged. ${toFailure(error).message}`);
      }
    }
    if (this.isPending !== wasPending) this.#setting.changed();
  }

  #run(shape: PanelNeeds['shape']): Run {
    const { resolved, needs, time } = this.#setting;
    if (resolved.obstacle || resolved.queries.length === 0)
      return { health: resolved.obstacle ?? { status: 'ok' } };

    try {
      const window = needs.window ?? resolved.presentation.window ?? undefined;
      const context: TimeContext = {
        ...resolveTimeContext(time(), resolved, window),
        isInView: true,
        disclose: (failure) => failure,
      };
      const state = this.#pipeline(shape).update(context);
      return { health: state.health, context, state };
    } catch (error) {
      return { health: { status: 'failed', error: toFailure(error) } };
    }
  }

  #judge(rule: Rule, run: Run): void {
    if (rule.kind === 'failing') this.#judgeFailing(rule, run);
    else if (rule.kind === 'absent') this.#judgeAbsent(rule, run);
    else if (rule.kind === 'column') this.#judgeColumn(rule, run);
    else {
      const { isBound } = this.#setting.needs;
      const stepped = () =>
        run.state!.snapshot.read('moment').filter(({ spec }) => isStepped(spec));
      this.#judgeValues(rule, run, () =>
        stepped()
          .flatMap(latestValues)
          .filter(({ label }) => !isBound?.(label)),
      );
    }
  }

  #judgeFailing(rule: Rule, run: Run): void {
    const failure = run.health.error ?? transformFailure(run, this.#setting.resolved);
    if (!failure && isPending(run)) return;

    // For `repeat`, a failure that lasts is a new sample once in each interval.
    const intervals = this.#setting.resolved.queries.map(({ source }) => source?.interval ?? TICK);
    const interval = rule.watch.alert.repeat ? Math.max(TICK, ...intervals) : TICK;
    if (!this.#isNew(rule, [!failure, Math.floor(this.#now() / interval)])) {
      rule.watch.prolong(this.#now());
      return;
    }

    const text = failure?.message ?? '';
    rule.watch.judge(
      this.#observe({ id: '', label: '', value: text }, { holds: !!failure, text, failure }),
    );
  }

  #judgeAbsent(rule: Rule, run: Run): void {
    const { watch } = rule;
    const { state, health } = run;
    // An answer with no number in it is an answer, and so is the silence of a stream.
    const isSilent = health.error?.kind === 'timeout' && !this.#isSampled;
    const isEmpty = isSilent || health.error?.kind === 'unreadable';
    if (!state || (!isEmpty && (health.error || isPending(run)))) {
      watch.interrupt();
      return;
    }
    if (!this.#isNew(rule, [isEmpty, ...this.#versionOf(run)])) {
      watch.prolong(this.#now());
      return;
    }

    const { needs, layout } = this.#setting;
    const rows = needs.shape === 'table' || needs.shape === 'any' ? layout : undefined;
    const all = isEmpty ? [] : state.snapshot.read('moment');
    const present = all.flatMap((data) =>
      presentValues(data, data.datasets.some(isLog) ? undefined : rows),
    );
    const ids = new Set(present.map(({ id }) => id));
    const gone = [...watch.series.values()].flatMap(({ latest }) =>
      latest && latest.id !== '' && !ids.has(latest.id) ? latest : [],
    );

    const judge = ({ id, label, value }: Value, holds: boolean): void =>
      watch.judge(
        this.#observe(
          { id, label, value },
          { holds, text: label ? `${label} is gone` : 'No data' },
        ),
      );
    for (const each of gone) judge({ ...each, value: '' }, true);
    for (const each of present)
      if (watch.series.has(each.id) || watch.series.size < MOST_SERIES) judge(each, false);
    // Where it has never had a series, there is none to name.
    judge({ id: '', label: '', value: '' }, present.length + gone.length === 0);
  }

  #judgeColumn(rule: Rule, first: Run): void {
    const { needs, layout } = this.#setting;
    const name = rule.watch.alert.column!;
    const datasetsOf = ({ state }: Run) => state!.prepare('moment').datasets;
    const find = (run: Run): Value[] | undefined => {
      const { isLive, span } = run.state!.snapshot;
      return columnValues(datasetsOf(run), name, layout, isLive ? run.context!.now : span.to);
    };

    this.#judgeValues(rule, first, () => {
      const values = find(first);
      if (values) return values;

      const asTable = needs.shape === 'table' ? first : this.#run('table');
      this.isPending ||= isPending(asTable);
      if (isPending(asTable)) return undefined;

      const isRead = isJudgeable(asTable);
      const cells = isRead ? find(asTable) : undefined;
      if (cells) return cells;
      throw new NoSuchColumn(name, datasetsOf(isRead ? asTable : first));
    });
  }

  /** `read` gives nothing while it has yet to learn the values. */
  #judgeValues(rule: Rule, run: Run, read: () => readonly Value[] | undefined): void {
    const { watch } = rule;
    if (!isJudgeable(run)) {
      watch.interrupt();
      return;
    }

    // A log is judged at every tick, since a bucket of time ends though no line comes.
    const isNewSample = this.#isNew(rule, this.#versionOf(run)) || watch.problem !== undefined;
    if (!isNewSample && this.#isSampled) return;

    const values = read();
    if (!values) {
      this.#seen.delete(rule);
      return;
    }

    watch.keepOnly(new Set(values.map(({ id }) => id)));
    for (const each of values) {
      const { latest, holding, since } = watch.series.get(each.id) ?? {};
      const isUnchanged =
        !this.#isSampled &&
        Object.is(latest?.value, each.value) &&
        (!holding || since !== undefined);
      if (!isUnchanged) watch.judge(this.#observe(each));
    }
    if (!this.#isSampled) watch.prolong(this.#now());
  }

  /** Whether each source gives a sample in each interval, and not only when it has something new. */
  get #isSampled(): boolean {
    return this.#setting.resolved.queries.every(
      ({ source }) => (source?.kind ?? 'polled') === 'polled',
    );
  }

  #versionOf({ state, health }: Run): unknown[] {
    const samples = state!.queries.map(({ recording }) => recording?.stateAt(Infinity).dataTime);
    return this.#isSampled
      ? [health.dataTime, state!.sent.length > 0 && state!.snapshot, ...samples]
      : [state!.snapshot];
  }

  #isNew(rule: Rule, version: readonly unknown[]): boolean {
    const before = this.#seen.get(rule);
    this.#seen.set(rule, version);
    return !before?.every((each, index) => each === version[index]);
  }

  #observe(value: Value, verdict?: Observation['verdict']): Observation {
    return { ...value, time: this.#now(), isReplaceable: true, ...(verdict && { verdict }) };
  }

  #now(): number {
    return monotonicTime(this.#host!.app.clock);
  }
}

function isPending({ state, health }: Run): boolean {
  return state ? state.isPending : health.status === 'waiting';
}

/** Whether it has current data from every query. */
function isJudgeable({ state, health }: Run): boolean {
  return !!state && !state.isPending && !health.error && state.hasData.every(Boolean);
}

function isLog({ columns }: { readonly columns: readonly { readonly name: string }[] }): boolean {
  return columns.some(({ name }) => name === 'line');
}

/** A transform that cannot take the data fails the panel as its source would. */
function transformFailure(run: Run, { transforms }: ResolvedPanel): Health['error'] {
  try {
    if (transforms.length > 0 && isJudgeable(run)) run.state!.prepare('moment');
    return undefined;
  } catch (error) {
    return toFailure(error);
  }
}
