import type { Host } from '@mullion/core';
import { parseDuration } from '@mullion/data/read/duration.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { formatInterval, snap } from '@mullion/data/time/intervals.ts';
import { monotonicTime } from '@mullion/data/time/monotonic.ts';
import type { Span } from '@mullion/data/time/range.ts';
import type { DataSource, DataSourceReference } from '../data-source/data-source.ts';
import { resolveStep } from '../data-source/steps.ts';
import { type Request, RequestQueue, type Subscription } from '../query/request-queue.ts';
import { type Failure, toFailure } from '../source/failure.ts';
import type { Health } from '../store/health.ts';
import { keyOf } from '../store/recordings.ts';
import { fetchChoices, refineChoices } from './choices.ts';
import { inPattern, inQuery, namesIn, obstacleIn, type Scope, type Value } from './substitute.ts';
import { ALL, AUTO, type Choice, type Origin, type Variable } from './variable.ts';

const TIMEOUT = 60_000;
/** Options are asked for again after this long, so that All does not miss what is new. */
const KEPT_FOR = 60_000;
const RETRY_AFTER = 5000;
/** A viewer who refreshes shares what another has asked for within this long. */
const FRESH = 1000;
/** What can be typed in a picker. */
const TYPABLE = /^\P{Cc}{0,1000}$/u;

/** The values that were asked for, by the variables' names. */
export type Picks = ReadonlyMap<string, Picked>;

interface Picked {
  readonly values: readonly string[];
  /** They come from a link, an address or a cell, and count only if the picker would take them. */
  readonly isForeign?: boolean;
}

/** What the options are asked about. */
interface OptionsContext {
  readonly span: Span;
  readonly scrapeInterval: number;
  /** The time range. When it or `refreshes` changes, they are asked for at once. */
  readonly subject: string;
  readonly refreshes: number;
  /** Moves on with the present, for as long as the dashboard does. */
  readonly time: number;
}

interface Setting {
  readonly host: Host;
  /** It throws if there is none. */
  findDataSource(reference: DataSourceReference, scope: Scope): DataSource;
  /** From the command line. They count even if they are not among the options. */
  readonly given: Readonly<Record<string, string>>;
  readonly isViewer: boolean;
  /** As much of a failure as is for this screen. */
  disclose(subject: string, failure: Failure): Failure;
  /** A foreign value has been passed over. */
  refused?(message: string): void;
  changed(): void;
}

interface Options {
  readonly choices: readonly Choice[];
  readonly obstacle?: Health | undefined;
}

/** With the `time` of the context on which it was first asked. */
type OptionsRequest = Request<Choice[]> & { readonly time: number };

interface OptionsQuery {
  readonly source: DataSource;
  /** The query and the pattern, filled in. */
  readonly text: string;
  /** Its time is that of the first who asked. */
  readonly context: OptionsContext;
  readonly at: number;
  readonly subscription: Subscription<Choice[]>;
  /** Those of the last answer to the same text. */
  options: Options | undefined;
  isRead: boolean;
}

/** One viewer's values of a dashboard's variables, and their options. */
export class VariableValues {
  scope: Scope = new Map();
  /** How many times the viewer has picked. */
  pickCount = 0;

  readonly #setting: Setting;
  readonly #picked = new Map<string, Picked>();
  readonly #queries = new Map<string, OptionsQuery>();
  readonly #options = new Map<string, Options>();
  #variables: readonly Variable[] = [];
  #context: OptionsContext | undefined;

  constructor(setting: Setting) {
    this.#setting = setting;
  }

  /** Whether some options have been asked for, and have not come. */
  get isLoading(): boolean {
    return [...this.#queries.values()].some(({ subscription }) => !subscription.outcome);
  }

  get picks(): Picks {
    return new Map(this.#picked);
  }

  /** They take the place of all that was picked, from the next `resolve` on. */
  set picks(picks: Picks) {
    this.#picked.clear();
    for (const [name, pick] of picks) this.#picked.set(name, pick);
  }

  /** What was picked stays, for the variables that keep their names. What was typed stays only text. */
  define(variables: readonly Variable[]): void {
    const isText = ({ origin }: Variable): boolean => origin.kind === 'text';
    for (const { name } of this.#variables.filter(isText)) {
      if (!variables.some((each) => each.name === name && isText(each))) this.#picked.delete(name);
    }

    this.#variables = variables;
    for (const [name, asked] of this.#queries) {
      if (variables.some((each) => each.name === name && each.origin.kind === 'query')) continue;
      asked.subscription.release();
      this.#queries.delete(name);
    }
  }

  choicesOf({ name, all, auto }: Variable): Choice[] {
    const special = [all && { value: ALL, label: 'All' }, auto && { value: AUTO, label: 'auto' }];
    return [...special.filter((each) => !!each), ...(this.#options.get(name)?.choices ?? [])];
  }

  pickedOf({ name }: Variable): string[] {
    const { choices = [], isAll } = this.scope.get(name) ?? {};
    return isAll ? [ALL] : choices.map(({ value, label }) => (label === 'auto' ? AUTO : value));
  }

  /** The same, where those that are still to be checked against the options count too. */
  wantedOf(variable: Variable): readonly string[] {
    const { obstacle } = this.scope.get(variable.name) ?? {};
    return obstacle ? (this.#picked.get(variable.name)?.values ?? []) : this.pickedOf(variable);
  }

  pick({ name }: Variable, values: readonly string[]): void {
    this.#picked.set(name, { values });
    this.pickCount++;
    this.#resolveAgain();
  }

  /** Works out every value, each after those that it depends on, and asks for the options that it lacks. */
  resolve(context: OptionsContext): void {
    const byName = new Map(this.#variables.map((each) => [each.name, each]));
    const scope = new Map<string, Value>();
    const begun = new Set<string>();
    this.#context = context;

    const visit = (variable: Variable | undefined): void => {
      if (!variable || begun.has(variable.name)) return;

      const { name, origin, allValue } = variable;
      const texts = [origin.kind === 'query' && textsOf(origin), allValue];
      begun.add(name);
      for (const other of namesIn(texts.join(' '))) visit(byName.get(other));

      const options = this.#optionsOf(variable, scope, context);
      this.#options.set(name, options);
      const wait = this.#vet(variable, options);
      const value = this.#valueOf(variable, options, context);
      scope.set(name, wait ? { ...value, choices: [], isAll: false, obstacle: wait } : value);
    };
    for (const variable of this.#variables) visit(variable);

    if (signatureOf(scope) !== signatureOf(this.scope)) this.scope = scope;
  }

  /** While there is no time range to ask about, no variable has a value. */
  sketch(obstacle: Health = { status: 'waiting' }): void {
    const value = { choices: [], isAll: false, origin: 'owner', obstacle } as const;
    const scope = new Map(
      this.#variables.map((variable) => [variable.name, { ...value, variable }]),
    );
    if (signatureOf(scope) !== signatureOf(this.scope)) this.scope = scope;
  }

  stop(): void {
    this.define([]);
  }

  #resolveAgain(): void {
    this.resolve(this.#context!);
    this.#setting.changed();
  }

  #optionsOf({ name, label, origin }: Variable, scope: Scope, context: OptionsContext): Options {
    const without = ({ kind, message }: Failure): Options => {
      const error = { kind, message: `The variable ${label ?? name}: ${message}` };
      const status = kind === 'unsupported' ? kind : 'failed';
      return { choices: [], obstacle: { status, error } };
    };

    if (origin.kind === 'list') return origin;
    if (origin.kind === 'text') return { choices: [] };
    if (origin.kind === 'unsupported')
      return without({ kind: 'unsupported', message: origin.reason });

    const obstacle = obstacleIn(textsOf(origin), scope);
    if (obstacle) return { choices: [], obstacle };

    try {
      const pattern = inPattern(origin.pattern ?? '', scope);
      const source = this.#setting.findDataSource(origin.dataSource, scope);
      const asked = this.#ask(name, source, inQuery(origin.query, scope, source), pattern, context);
      const { failure } = asked.subscription.outcome ?? {};

      // Options that were had outlast a failure to have them again.
      if (failure !== undefined && !asked.options) {
        return without(this.#setting.disclose(`The variable ${name}`, failure));
      }
      return this.#read(asked, origin, pattern) ?? { choices: [], obstacle: { status: 'waiting' } };
    } catch (error) {
      return without(toFailure(error));
    }
  }

  #ask(
    name: string,
    source: DataSource,
    query: string,
    pattern: string,
    context: OptionsContext,
  ): OptionsQuery {
    const { host, isViewer } = this.#setting;
    const known = this.#queries.get(name);
    const before = known?.source === source ? known : undefined;
    const text = keyOf([query, pattern]);
    const now = monotonicTime(host.clock);
    const isRefreshed = before !== undefined && before.context.refreshes !== context.refreshes;

    if (before?.text === text && before.context.subject === context.subject && !isRefreshed) {
      const { outcome } = before.subscription;
      const isOld = outcome && Math.abs(context.time - before.context.time) >= KEPT_FOR;
      const isRetried = outcome?.failure !== undefined && now - before.at >= RETRY_AFTER;
      if (!isOld && !isRetried) return before;
    }

    const { span, scrapeInterval, subject, time } = context;
    const queue = RequestQueue.of(host);
    const topic = keyOf(['options', query, subject]);
    const maxAge = isRefreshed ? (isViewer ? FRESH : 0) : KEPT_FOR;
    const request =
      queue
        .find<OptionsRequest>(source, topic)
        .find((each) => Math.abs(time - each.request.time) < maxAge)?.request ??
      optionsRequest(source, resolveStep(query, {}, span, scrapeInterval), span, topic, time);
    const subscription = queue.subscribe(request, this, () => this.#resolveAgain());

    const options = before?.text === text ? before.options : undefined;
    const asked = {
      source,
      text,
      context: { ...context, time: request.time },
      at: now,
      subscription,
      options,
      isRead: false,
    };
    known?.subscription.release();
    this.#queries.set(name, asked);
    return asked;
  }

  #read(
    asked: OptionsQuery,
    origin: Origin & { kind: 'query' },
    pattern: string,
  ): Options | undefined {
    const { data } = asked.subscription.outcome ?? {};
    if (data && !asked.isRead) asked.options = { choices: refineChoices(data, origin, pattern) };
    asked.isRead = data !== undefined;
    return asked.options;
  }

  /** Keeps of a foreign pick what the picker would take. It returns the reason if that cannot be known yet. */
  #vet(variable: Variable, { obstacle }: Options): Health | undefined {
    const { name, label, origin, multiple, hidden } = variable;
    const pick = this.#picked.get(name);
    if (!pick?.isForeign) return undefined;

    const wanted = pick.values.slice(0, multiple ? Infinity : 1);
    const isUsual = keyOf(wanted) === keyOf(this.#givenFor(variable) ?? variable.initial ?? []);
    if (hidden || isUsual) {
      this.#picked.delete(name);
      return undefined;
    }

    const choices = this.choicesOf(variable);
    const known = new Map([
      ...choices.map(({ label, value }) => [label, value] as const),
      ...choices.map(({ value }) => [value, value] as const),
    ]);
    const accept = (text: string): string | undefined =>
      origin.kind === 'text' ? TYPABLE.exec(text)?.[0] : known.get(text);
    const refused = wanted.filter((text) => accept(text) === undefined);

    // The options that it has may be those of another time range.
    const isAsking = this.#queries.has(name) && !this.#queries.get(name)!.subscription.outcome;
    if (refused.length > 0 && obstacle?.status !== 'unsupported' && (obstacle || isAsking))
      return obstacle ?? { status: 'waiting' };

    const values = [...new Set(wanted.flatMap((text) => accept(text) ?? []))];
    if (values.length === 0) this.#picked.delete(name);
    else this.#picked.set(name, { values, isForeign: origin.kind === 'text' });

    // An empty value is how an address says that there was nothing to pick.
    if (refused[0])
      this.#setting.refused?.(`${quote(refused[0])} is not a value of ${label || name}.`);
    return undefined;
  }

  #valueOf(variable: Variable, { choices, obstacle }: Options, { span }: OptionsContext): Value {
    const { name, origin, all, auto, multiple, allValue } = variable;
    const { values: picked, isForeign } = this.#picked.get(name) ?? {};
    const given = picked ? undefined : this.#givenFor(variable);
    const wanted = (picked ?? given ?? variable.initial ?? []).slice(0, multiple ? Infinity : 1);
    const asIs = (value: string): Choice => ({ value, label: value });

    const original = (this.#givenFor(variable) ?? variable.initial)?.[0] ?? '';
    const isTyped = origin.kind === 'text' && (wanted[0] ?? '') !== original;
    const typist = this.#setting.isViewer || isForeign ? 'viewer' : 'typed';
    const value = (some: readonly Choice[], isAll = false): Value => ({
      variable,
      choices: some,
      isAll,
      origin: isTyped ? typist : origin.kind === 'query' && !given ? 'server' : 'owner',
    });
    const blocked = { ...value([], all ?? false), obstacle };

    if (origin.kind === 'text') return value([asIs(wanted[0] ?? '')]);
    if (auto && wanted[0] === AUTO) {
      const length = snap((span.to - span.from) / auto.steps);
      return value([
        {
          value: formatInterval(Math.max(length, parseDuration(auto.least, 's') ?? 0)),
          label: 'auto',
        },
      ]);
    }
    if (all && wanted.includes(ALL)) return obstacle && !allValue ? blocked : value(choices, true);

    const find = (text: string) =>
      choices.find((each) => each.value === text) ?? choices.find((each) => each.label === text);
    const known = wanted.filter((each) => each !== ALL && each !== '');
    const standsAlone = given || (obstacle && obstacle.status !== 'waiting');
    if (standsAlone && known.length > 0)
      return value(known.map((each) => find(each) ?? asIs(each)));
    if (obstacle) return blocked;

    const offered = wanted.flatMap((each) => find(each) ?? []);
    if (offered.length > 0) return value(offered);
    if (all) return value(choices, true);

    // The first option is kept from now on, whatever comes to stand before it.
    if (choices[0] && origin.kind === 'query')
      this.#picked.set(name, { values: [choices[0].value] });
    return value([choices[0] ?? asIs('')]);
  }

  #givenFor({ name, multiple, all, auto }: Variable): string[] | undefined {
    const { given } = this.#setting;
    if (!Object.hasOwn(given, name)) return undefined;

    const text = given[name]!;
    if (all && /^(?:all|\$__all)$/i.test(text)) return [ALL];
    if (auto && text === 'auto') return [AUTO];
    return multiple ? text.split(',').map((each) => each.trim()) : [text];
  }
}

/** A request can outlive the viewer who made it, so it is made where it keeps no hold of them. */
function optionsRequest(
  source: DataSource,
  resolved: { text: string; step: number },
  span: Span,
  topic: string,
  time: number,
): OptionsRequest {
  const timeout = source.timeout ?? TIMEOUT;
  const request = { ...resolved, ...span, instant: true, options: {}, timeout };
  const send = (signal: AbortSignal) => fetchChoices(source, { ...request, signal });
  return { source, key: keyOf(['options', resolved.text, span]), topic, time, timeout, send };
}

/** All that may name another variable. */
function textsOf({ query, pattern, dataSource }: Origin & { kind: 'query' }): string {
  return `${query} ${pattern} ${dataSource.id}`;
}

function signatureOf(scope: Scope): string {
  return keyOf([...scope.values()]);
}
