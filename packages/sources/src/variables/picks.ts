import type { Host } from '@mullion/core';
import { parseDuration } from '@mullion/data/read/duration.ts';
import { messageOf } from '@mullion/data/read/quote.ts';
import { formatInterval, snap } from '@mullion/data/time/intervals.ts';
import type { Server } from '../prometheus/api.ts';
import { stepped, type Timebase } from '../prometheus/steps.ts';
import type { Discreetly } from '../store/discretion.ts';
import type { Health } from '../store/health.ts';
import { type Hold, type Question, Questions } from '../store/questions.ts';
import { keyOf } from '../store/recordings.ts';
import { choicesOf, inquiryOf, linesOf } from './options.ts';
import { inPattern, inQuery, namesIn, obstacleIn, type Scope, type Value } from './substitute.ts';
import { ALL, AUTO, type Choice, type Origin, type Variable } from './variable.ts';

const TIMEOUT = 60_000;
/** Options are asked for again after this long, so that All does not miss what is new. */
const KEPT_FOR = 60_000;
const RETRY_AFTER = 5000;
/** A viewer who refreshes shares what another has asked for within this long. */
const FRESH = 1000;

/** What the options are asked about. */
export interface Occasion {
  readonly timebase: Timebase;
  /** The time range. When it or `refreshes` changes, they are asked for at once. */
  readonly subject: string;
  readonly refreshes: number;
  /** Moves on with the present, for as long as the dashboard does. */
  readonly time: number;
}

interface Setting {
  readonly host: Host;
  surroundings(): Pick<Server, 'cwd' | 'env'>;
  /** From the command line. They count even if they are not among the options. */
  readonly given: Readonly<Record<string, string>>;
  readonly isViewer: boolean;
  readonly discreetly: Discreetly | undefined;
  changed(): void;
}

interface Options {
  readonly choices: readonly Choice[];
  readonly obstacle?: Health | undefined;
}

/** With the `time` of the occasion on which it was first asked. */
type Posed = Question<string[]> & { readonly time: number };

interface Asked {
  /** The query and the pattern, filled in. */
  readonly text: string;
  /** Its time is that of the first who asked. */
  readonly occasion: Occasion;
  readonly at: number;
  readonly hold: Hold<string[]>;
  /** Those of the last answer to the same text. */
  options: Options | undefined;
  isRead: boolean;
}

/** One viewer's values of a dashboard's variables, and their options. */
export class Picks {
  scope: Scope = new Map();

  readonly #setting: Setting;
  readonly #picked = new Map<string, readonly string[]>();
  readonly #asked = new Map<string, Asked>();
  readonly #options = new Map<string, Options>();
  #variables: readonly Variable[] = [];
  #occasion: Occasion | undefined;

  constructor(setting: Setting) {
    this.#setting = setting;
  }

  /** Whether some options have been asked for, and have not come. */
  get isLoading(): boolean {
    return [...this.#asked.values()].some(({ hold }) => !hold.outcome);
  }

  /** What was picked stays, for the variables that keep their names. What was typed stays only text. */
  define(variables: readonly Variable[]): void {
    const isText = ({ origin }: Variable): boolean => origin.kind === 'text';
    for (const { name } of this.#variables.filter(isText)) {
      if (!variables.some((each) => each.name === name && isText(each))) this.#picked.delete(name);
    }

    this.#variables = variables;
    for (const [name, asked] of this.#asked) {
      if (variables.some((each) => each.name === name && each.origin.kind === 'query')) continue;
      asked.hold.release();
      this.#asked.delete(name);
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

  pick({ name }: Variable, values: readonly string[]): void {
    this.#picked.set(name, values);
    this.#resolveAgain();
  }

  /** Works out every value, each after those that it depends on, and asks for the options that it lacks. */
  resolve(occasion: Occasion): void {
    const byName = new Map(this.#variables.map((each) => [each.name, each]));
    const scope = new Map<string, Value>();
    const begun = new Set<string>();
    this.#occasion = occasion;

    const visit = (variable: Variable | undefined): void => {
      if (!variable || begun.has(variable.name)) return;

      const { name, origin, allValue } = variable;
      const texts = origin.kind === 'query' ? [origin.query, origin.pattern, allValue] : [allValue];
      begun.add(name);
      for (const other of namesIn(texts.join(' '))) visit(byName.get(other));

      const options = this.#optionsOf(variable, scope, occasion);
      this.#options.set(name, options);
      scope.set(name, this.#valueOf(variable, options, occasion));
    };
    for (const variable of this.#variables) visit(variable);

    if (signatureOf(scope) !== signatureOf(this.scope)) this.scope = scope;
  }

  /** Until there is a time to ask about, no variable has a value. */
  sketch(): void {
    const waiting = {
      choices: [],
      isAll: false,
      writer: 'owner',
      obstacle: { status: 'waiting' },
    } as const;
    this.scope = new Map(
      this.#variables.map((variable) => [variable.name, { ...waiting, variable }]),
    );
  }

  stop(): void {
    this.define([]);
  }

  #resolveAgain(): void {
    this.resolve(this.#occasion!);
    this.#setting.changed();
  }

  #optionsOf({ name, label, origin }: Variable, scope: Scope, occasion: Occasion): Options {
    const without = (status: Health['status'], cause: string): Options => ({
      choices: [],
      obstacle: { status, cause: `The variable ${label ?? name}: ${cause}` },
    });

    if (origin.kind === 'list') return origin;
    if (origin.kind === 'text') return { choices: [] };
    if (origin.kind === 'unsupported') return without('unsupported', origin.reason);

    const obstacle = obstacleIn(`${origin.query} ${origin.pattern}`, scope);
    if (obstacle) return { choices: [], obstacle };

    try {
      const pattern = inPattern(origin.pattern ?? '', scope);
      const { cwd, env } = this.#setting.surroundings();
      const server = { ...origin.server, cwd, env };
      const asked = this.#ask(name, server, inQuery(origin.query, scope), pattern, occasion);
      const { failure } = asked.hold.outcome ?? {};

      // Options that were had outlast a failure to have them again.
      if (failure !== undefined && !asked.options) {
        const told = this.#setting.discreetly?.(`The variable ${name}`, failure);
        return without('failed', told ?? failure);
      }
      return this.#read(asked, origin, pattern) ?? { choices: [], obstacle: { status: 'waiting' } };
    } catch (error) {
      return without('failed', messageOf(error));
    }
  }

  #ask(name: string, server: Server, query: string, pattern: string, occasion: Occasion): Asked {
    const { host, isViewer } = this.#setting;
    const before = this.#asked.get(name);
    const text = keyOf([server, query, pattern]);
    const now = host.clock.now();
    const isRefreshed = before !== undefined && before.occasion.refreshes !== occasion.refreshes;

    if (before?.text === text && before.occasion.subject === occasion.subject && !isRefreshed) {
      const { outcome } = before.hold;
      const isOld = outcome && occasion.time - before.occasion.time >= KEPT_FOR;
      const isRetried = outcome?.failure !== undefined && now - before.at >= RETRY_AFTER;
      if (!isOld && !isRetried) return before;
    }

    const { timebase, subject, time } = occasion;
    const inquiry = inquiryOf(stepped(query, {}, timebase).query, timebase.span);
    const isRetry = before?.hold.outcome?.failure !== undefined;
    const key = keyOf([server, inquiry, isRetry && Math.floor(now / RETRY_AFTER)]);
    const topic = keyOf(['options', server, query, subject]);

    const questions = Questions.of(host);
    const maxAge = isRefreshed ? (isViewer ? FRESH : 0) : KEPT_FOR;
    const question = questions
      .on<Posed>(topic)
      .find((each) => Math.abs(time - each.time) < maxAge) ?? {
      key,
      topic,
      time,
      server,
      timeout: TIMEOUT,
      ask: linesOf.bind(undefined, server, inquiry),
    };
    const hold = questions.hold(question, () => this.#resolveAgain());

    const options = before?.text === text ? before.options : undefined;
    const asked = {
      text,
      occasion: { ...occasion, time: question.time },
      at: now,
      hold,
      options,
      isRead: false,
    };
    before?.hold.release();
    this.#asked.set(name, asked);
    return asked;
  }

  #read(asked: Asked, origin: Origin & { kind: 'query' }, pattern: string): Options | undefined {
    const { data } = asked.hold.outcome ?? {};
    if (data && !asked.isRead) asked.options = { choices: choicesOf(data, origin, pattern) };
    asked.isRead = data !== undefined;
    return asked.options;
  }

  #valueOf(variable: Variable, { choices, obstacle }: Options, { timebase }: Occasion): Value {
    const { name, origin, all, auto, multiple, allValue } = variable;
    const picked = this.#picked.get(name);
    const given = picked ? undefined : this.#givenFor(variable);
    const wanted = (picked ?? given ?? variable.initial ?? []).slice(0, multiple ? Infinity : 1);
    const asIs = (value: string): Choice => ({ value, label: value });

    const original = (this.#givenFor(variable) ?? variable.initial)?.[0] ?? '';
    const isTyped =
      origin.kind === 'text' && this.#setting.isViewer && (wanted[0] ?? '') !== original;
    const writer = isTyped ? 'viewer' : origin.kind === 'query' && !given ? 'server' : 'owner';
    const value = (some: readonly Choice[], isAll = false): Value => ({
      variable,
      choices: some,
      isAll,
      writer,
    });
    const blocked = { ...value([], all ?? false), obstacle };

    if (origin.kind === 'text') return value([asIs(wanted[0] ?? '')]);
    if (auto && wanted[0] === AUTO) {
      const length = snap((timebase.span.to - timebase.span.from) / auto.steps);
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
    if (choices[0] && origin.kind === 'query') this.#picked.set(name, [choices[0].value]);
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

function signatureOf(scope: Scope): string {
  return keyOf([...scope.values()]);
}
