import type { Dispose, Host } from '@mullion/core';
import type { Heading } from '@mullion/data/dataset/series.ts';
import { plainLines } from '@mullion/data/read/plain-lines.ts';
import { wordOfCode } from '@mullion/data/read/words.ts';
import { type Failure, toFailure } from '../source/failure.ts';
import { keyOf } from '../store/recordings.ts';
import { type ActiveAlert, type Alert, type Firing, withMessage } from './alert.ts';
import { CommandQueue, type Task } from './command-queue.ts';

/** Past this many series, those in which nothing holds are forgotten. */
const MOST_IDLE = 20_000;
/** A system refuses to start a command with a very long variable. */
const MAX_VARIABLE_LENGTH = 30_000;

/** A panel, as an alert knows it. */
export interface AlertListener {
  readonly host: Host;
  readonly panel: object;
  /** The same for the panels that were built from a file together, and another for each rebuilding. */
  readonly revision: object | undefined;
  /** A viewer of a shared dashboard hears alerts, and makes none run a command. */
  readonly mayRun: boolean;
  title(): string;
  /** What each series is called, or nothing for one that is not to be judged. */
  namesOf?(all: readonly Heading[]): readonly (string | undefined)[];
  format(value: number): string;
  /** `isFiring` tells later whether it still is. */
  fired(firing: ActiveAlert, isFiring: () => boolean): void;
  changed(): void;
  complain(failure: Failure): void;
}

/** What a rule judges. Panels that name the same subject and rule have one watch. */
export interface Subject {
  /** What keeps the watches, such as a recording. */
  readonly home: object;
  /** Which of its subjects this is. */
  readonly name: string;
  /** Whether a watch on another subject may go on with this one, for the panel that takes its owner's place. */
  succeeds?(name: string, isReloaded: boolean): boolean;
  /** Feeds a new watch. Without it, the watch's owner does. */
  follow?(watch: AlertWatch): Dispose;
}

/** One value of one series. */
export interface Observation {
  readonly id: string;
  /** Setting the machine's clock does not change it. */
  readonly time: number;
  readonly label: string;
  readonly value: Firing['value'];
  /** A later sample tells all that this one does, as a later line or row does not. */
  readonly isReplaceable: boolean;
  /** For a condition that is no test of the value: whether it holds, and the words for that. */
  readonly verdict?: {
    readonly holds: boolean;
    readonly text: string;
    readonly failure?: Failure | undefined;
  };
  /** Where the value is not to be written as the panel's others are. */
  readonly format?: ((value: number) => string) | undefined;
}

interface SeriesState {
  since?: number | undefined;
  firing?: ActiveAlert | undefined;
  /** What was last given to be judged, and what was last found to hold. */
  latest?: Observation;
  holding?: Evaluation | undefined;
  /** The time of the last point that was judged, where points have times of their own. */
  judged?: number;
}

interface Evaluation extends Observation {
  readonly previous: Firing['value'] | undefined;
  readonly state: SeriesState;
}

const watches = new WeakMap<object, Set<AlertWatch>>();
let lastKey = 0;

/**
 * Follows one alert over the series of a subject, by each one's identity. It belongs to no widget:
 * the same panel after a reload, or on another viewer's screen, finds it as it stands.
 */
export class AlertWatch {
  readonly alert: Alert;
  /** Why it cannot be judged. */
  problem: string | undefined;

  readonly #home: object;
  readonly #key: string;
  readonly #listeners: AlertListener[] = [];
  readonly #series = new Map<string, SeriesState>();
  readonly #commands = new CommandQueue();
  readonly #unfollow: Dispose | undefined;
  #name: string;
  #lastComplaint: string | undefined;
  /** While several series are judged: whether the listeners have yet to hear of a change. */
  #batch: { hasChanged: boolean } | undefined;

  static join(subject: Subject, alert: Alert, listener: AlertListener): AlertWatch {
    const all = watches.get(subject.home) ?? new Set();
    const key = keyOf(Object.entries(alert).sort());
    const isRebuilt = ({ revision }: AlertListener): boolean =>
      !!revision && !!listener.revision && revision !== listener.revision;
    const isTwin = (other: AlertListener): boolean =>
      other.panel === listener.panel || isRebuilt(other);

    const free = [...all].filter((each) => each.#key === key && each.#listeners.every(isTwin));
    const titled = free.filter(({ owner }) => owner!.title() === listener.title());
    const isSame = (each: AlertWatch): boolean => each.#name === subject.name;
    const isForerunner = (each: AlertWatch): boolean =>
      listener.mayRun && !!subject.succeeds?.(each.#name, isRebuilt(each.owner!));
    const watch =
      titled.find(isSame) ??
      free.find(isSame) ??
      titled.find(isForerunner) ??
      new AlertWatch(subject, alert, key);

    // What has fired for viewers alone has run no command.
    if (listener.mayRun && !watch.owner?.mayRun) watch.#series.clear();

    watches.set(subject.home, all.add(watch));
    watch.#name = subject.name;
    watch.#listeners.push(listener);
    return watch;
  }

  private constructor(subject: Subject, alert: Alert, key: string) {
    this.alert = alert;
    this.#home = subject.home;
    this.#name = subject.name;
    this.#key = key;
    this.#unfollow = subject.follow?.(this);
  }

  /** Whose names and title are used. */
  get owner(): AlertListener | undefined {
    return this.#listeners.findLast(({ mayRun }) => mayRun) ?? this.#listeners.at(-1);
  }

  /** Each series that it knows, by its identity. */
  get series(): ReadonlyMap<string, SeriesState> {
    return this.#series;
  }

  firing(): ActiveAlert[] {
    return [...this.#series.values()].flatMap(({ firing }) => firing ?? []);
  }

  leave(listener: AlertListener): void {
    this.#listeners.splice(this.#listeners.indexOf(listener), 1);
    // Commands get their owner's title, which for a viewer may hold what they typed.
    if (!this.owner?.mayRun) this.#commands.stop();
    if (this.#listeners.length > 0) return;

    watches.get(this.#home)!.delete(this);
    this.#unfollow?.();
  }

  stateOf(id: string): SeriesState {
    if (!this.#series.has(id)) this.#series.set(id, {});
    return this.#series.get(id)!;
  }

  /** The listeners hear once of all that the task changes. */
  batch(task: () => void): void {
    const batch = { hasChanged: false };
    this.#batch = batch;
    try {
      task();
    } finally {
      this.#batch = undefined;
    }
    if (batch.hasChanged) this.#changed();
  }

  judge(observation: Observation): void {
    const { when } = this.alert;
    const state = this.stateOf(observation.id);
    const value = wordOfCode(observation.value) ?? observation.value;
    const evaluation = { ...observation, value, previous: state.latest?.value, state };
    const holds = observation.verdict?.holds ?? this.#crossed(value) !== undefined;
    const lane = `when ${observation.id}`;
    state.latest = { ...observation, value };

    if (when == null || observation.verdict || (holds && !this.#commands.has(lane))) {
      this.#conclude(evaluation, holds);
      return;
    }

    this.#enqueue(lane, observation.isReplaceable, async () => {
      const output = holds ? '1' : await this.#run(when, evaluation);
      if (output !== undefined) this.#conclude(evaluation, plainLines(output).at(-1) === '1');
    });
  }

  /** Takes what held last to hold still, for a source that says nothing while nothing changes. */
  prolong(time: number): void {
    for (const { holding, firing, since } of this.#series.values()) {
      if (holding && !firing && since !== undefined) this.#conclude({ ...holding, time }, true);
    }
  }

  /** Time without data does not count towards `for`. What fires goes on: nothing says it has stopped. */
  interrupt(): void {
    for (const state of this.#series.values()) state.since = undefined;
  }

  /** Forgets the series that are not present, which resolves their alerts. Without any, it only makes room. */
  keepOnly(present: ReadonlySet<string> | undefined): void {
    if (!present && this.#series.size <= MOST_IDLE) return;

    for (const [id, { since, firing, holding }] of this.#series) {
      if (present ? present.has(id) : since !== undefined || firing) continue;

      if (holding) this.#conclude({ ...holding, value: '', previous: holding.value }, false);
      this.#series.delete(id);
    }
  }

  setProblem(problem: string | undefined): void {
    if (problem === this.problem) return;

    this.problem = problem;
    this.#changed();
  }

  #changed(): void {
    if (this.#batch) this.#batch.hasChanged = true;
    else for (const listener of [...this.#listeners]) listener.changed();
  }

  #conclude(evaluation: Evaluation, holds: boolean): void {
    const { id, time, label, value, verdict, state } = evaluation;
    const { command, onResolve, repeat } = this.alert;
    // A series may have gone while `when` was running.
    if (!this.owner || this.#series.get(id) !== state) return;

    const before = state.firing;
    state.since = holds ? (state.since ?? time) : undefined;
    state.holding = holds ? evaluation : undefined;

    const fires = holds && (!!before || time - state.since! >= (this.alert.for ?? 0));
    const since = before?.since ?? this.owner.host.clock.now();
    const firing = fires
      ? {
          label,
          value,
          message: this.#message(evaluation),
          key: before?.key ?? ++lastKey,
          since,
          failure: verdict?.failure,
        }
      : undefined;
    state.firing = firing;
    if (fires !== !!before) this.#changed();

    if (before && !firing) this.#notify(onResolve, evaluation, before);
    if (!firing || (before && !repeat)) return;

    for (const listener of [...this.#listeners])
      listener.fired(firing, () => state.firing !== undefined);
    // Where every firing has its all-clear, only repeats may be passed over.
    const isPiledUp =
      before &&
      onResolve != null &&
      evaluation.isReplaceable &&
      this.#commands.has(`command ${id}`);
    if (!isPiledUp) this.#notify(command, evaluation, firing);
  }

  /** One series has its commands in the order of its firing and resolving. */
  #notify(command: string | null | undefined, evaluation: Evaluation, { message }: Firing): void {
    if (command == null) return;

    const replaces = evaluation.isReplaceable && this.alert.onResolve == null;
    this.#enqueue(
      `command ${evaluation.id}`,
      replaces,
      async () => void (await this.#run(command, evaluation, message)),
    );
  }

  #crossed(value: Firing['value']): 'above' | 'below' | undefined {
    const { above, below } = this.alert;
    if (typeof value !== 'number') return undefined;
    if (above != null && value > above) return 'above';
    return below != null && value < below ? 'below' : undefined;
  }

  #message({ label, value, verdict, format = this.owner!.format }: Evaluation): string {
    const { alert } = this;
    if (verdict) return withMessage(alert, verdict.text);

    const text = typeof value === 'number' ? format(value) : value.slice(0, 200);
    const shown = [label, alert.column, text].filter(Boolean).join(' ').trim();
    const side = alert.message == null ? this.#crossed(value) : undefined;
    return side ? `${shown} is ${side} ${format(alert[side]!)}` : withMessage(alert, shown);
  }

  #enqueue(lane: string, replaces: boolean, task: Task): void {
    if (!this.owner?.mayRun || this.#commands.add(lane, task, replaces)) return;

    const message =
      "Lines come faster than an alert's command can take them. Some were passed over.";
    this.#complain({ kind: 'command', message, summary: message });
  }

  /** Resolves with the output, which is empty after a failure, or with nothing if it was stopped. */
  async #run(
    command: string,
    { label, value, previous }: Evaluation,
    message = '',
  ): Promise<string | undefined> {
    const { host, title } = this.owner!;
    const env = {
      ...this.alert.env,
      ALERT_PANEL: title(),
      ALERT_LABEL: toVariable(label),
      ALERT_VALUE: toVariable(value),
      ALERT_PREVIOUS: toVariable(previous ?? ''),
      ALERT_MESSAGE: toVariable(message),
    };

    try {
      return await this.#commands.run(host, command, { cwd: this.alert.cwd, env });
    } catch (error) {
      const { message, summary = '' } = toFailure(error);
      const lead = "An alert's command failed.";
      this.#complain({
        kind: 'command',
        message: `${lead} ${message}`,
        summary: `${lead} ${summary}`.trim(),
      });
      return '';
    }
  }

  #complain(failure: Failure): void {
    const { message } = failure;
    if (message !== this.#lastComplaint) for (const each of this.#listeners) each.complain(failure);
    this.#lastComplaint = message;
  }
}

/** No environment can hold a NUL. */
function toVariable(value: Firing['value']): string {
  return `${value}`.replaceAll('\0', '').slice(0, MAX_VARIABLE_LENGTH);
}
