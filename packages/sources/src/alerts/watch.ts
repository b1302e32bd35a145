import type { Dispose, Host } from '@mullion/core';
import { countUpTo, type Heading, seriesIn } from '@mullion/data/dataset/series.ts';
import type { Arrival } from '@mullion/data/read/arrival.ts';
import { plainLines } from '@mullion/data/read/plain-lines.ts';
import { type Failure, toFailure } from '../source/failure.ts';
import type { Recording } from '../store/recording.ts';
import { keyOf } from '../store/recordings.ts';
import { SeriesRecording } from '../store/series-recording.ts';
import { textIn } from '../store/text-recordings.ts';
import type { Alert, Firing } from './alert.ts';
import { CommandQueue, type Task } from './command-queue.ts';

/** Past this many series, those in which nothing holds are forgotten. */
const MOST_IDLE = 20_000;
const TEXT: Heading = { name: '', labels: {} };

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
  namesOf(all: readonly Heading[]): readonly (string | undefined)[];
  format(value: number): string;
  fired(firing: Firing): void;
  changed(): void;
  complain(failure: Failure): void;
}

interface SeriesState {
  since?: number | undefined;
  firing?: Firing | undefined;
  previous?: Firing['value'];
  /** The time of the last point that was judged, where points have times of their own. */
  judged?: number;
}

/** One value of one series, while it is judged. */
interface Evaluation {
  readonly id: string;
  /** Setting the machine's clock does not change it. */
  readonly time: number;
  readonly label: string;
  readonly value: Firing['value'];
  readonly previous: Firing['value'] | undefined;
  /** A later sample tells all that this one does, as a later line or row does not. */
  readonly isReplaceable: boolean;
  readonly state: SeriesState;
}

const watches = new WeakMap<Recording, Set<AlertWatch>>();

/**
 * Follows one alert over all that arrives in a recording, by each series' identity. It belongs to no
 * widget: the same panel after a reload, or on another viewer's screen, finds it as it stands.
 */
export class AlertWatch {
  readonly #recording: Recording;
  readonly #alert: Alert;
  readonly #key: string;
  readonly #listeners: AlertListener[] = [];
  readonly #series = new Map<string, SeriesState>();
  readonly #commands = new CommandQueue();
  readonly #undo: Dispose[];
  #lastComplaint: string | undefined;

  static join(recording: Recording, alert: Alert, listener: AlertListener): AlertWatch {
    const all = watches.get(recording) ?? new Set();
    const key = keyOf(Object.entries(alert).sort());
    const isTwin = ({ panel, revision }: AlertListener): boolean =>
      panel === listener.panel ||
      (!!revision && !!listener.revision && revision !== listener.revision);
    const watch =
      [...all].find((each) => each.#key === key && each.#listeners.every(isTwin)) ??
      new AlertWatch(recording, alert, key);

    // What has fired for viewers alone has run no command.
    if (listener.mayRun && !watch.#owner?.mayRun) watch.#series.clear();

    watches.set(recording, all.add(watch));
    watch.#listeners.push(listener);
    return watch;
  }

  private constructor(recording: Recording, alert: Alert, key: string) {
    this.#recording = recording;
    this.#alert = alert;
    this.#key = key;
    this.#undo = [
      recording.on('arrival', (arrival) => this.#take(arrival)),
      recording.on('change', () => {
        // Time without data does not count towards `for`. What fires goes on: nothing says it has stopped.
        if (recording.stateAt(Infinity).failure === undefined) return;
        for (const state of this.#series.values()) state.since = undefined;
      }),
    ];
  }

  firing(): Firing[] {
    return [...this.#series.values()].flatMap(({ firing }) => firing ?? []);
  }

  leave(listener: AlertListener): void {
    this.#listeners.splice(this.#listeners.indexOf(listener), 1);
    // Commands get their owner's title, which for a viewer may hold what they typed.
    if (!this.#owner?.mayRun) this.#commands.stop();
    if (this.#listeners.length > 0) return;

    watches.get(this.#recording)!.delete(this);
    for (const dispose of this.#undo) dispose();
  }

  /** Whose names and title are used. */
  get #owner(): AlertListener | undefined {
    return this.#listeners.findLast(({ mayRun }) => mayRun) ?? this.#listeners.at(-1);
  }

  #take({ time, datasets, isWhole }: Arrival): void {
    const all =
      this.#recording instanceof SeriesRecording
        ? seriesIn(datasets, time)
        : [{ id: '', heading: TEXT, times: [time], values: [textIn(datasets)] }];
    const names = this.#owner!.namesOf(all.map(({ heading }) => heading));
    this.#forget(isWhole ? new Set(all.map(({ id }) => id)) : undefined);

    for (const [index, { id, times, values }] of all.entries()) {
      const label = names[index];
      if (label === undefined || times.length === 0) continue;

      const state = this.#series.get(id) ?? {};
      this.#series.set(id, state);

      // A document comes whole each time. Its rows are judged once, and at first only its last.
      const isDocument = isWhole && (times.length > 1 || times[0] !== time);
      const unjudged = state.judged === undefined ? times.length : countUpTo(times, state.judged);
      const isRewritten = unjudged === times.length && !Object.is(values.at(-1), state.previous);
      const first = isDocument ? unjudged - Number(isRewritten) : 0;
      const shift = times.at(-1) === time ? this.#recording.clockShift : 0;
      state.judged = times.at(-1)!;

      for (let row = first; row < times.length; row++) {
        const { previous } = state;
        const isReplaceable = isWhole && !isDocument;
        const value = values[row]!;
        state.previous = value;
        this.#judge({
          id,
          time: times[row]! - shift,
          label,
          value,
          previous,
          isReplaceable,
          state,
        });
      }
    }
  }

  #forget(present: ReadonlySet<string> | undefined): void {
    if (!present && this.#series.size <= MOST_IDLE) return;

    for (const [id, { since, firing }] of this.#series) {
      if (present ? !present.has(id) : since === undefined && !firing) this.#series.delete(id);
    }
  }

  #judge(evaluation: Evaluation): void {
    const { when } = this.#alert;
    const hasCrossed = this.#crossed(evaluation.value) !== undefined;
    const lane = `when ${evaluation.id}`;

    if (when == null || (hasCrossed && !this.#commands.has(lane))) {
      this.#conclude(evaluation, hasCrossed);
      return;
    }

    this.#enqueue(lane, evaluation, async () => {
      const output = hasCrossed ? '1' : await this.#run(when, evaluation);
      if (output !== undefined) this.#conclude(evaluation, plainLines(output).at(-1) === '1');
    });
  }

  #conclude(evaluation: Evaluation, holds: boolean): void {
    const { id, time, label, value, state } = evaluation;
    const { command, repeat } = this.#alert;
    if (!this.#owner) return;

    const wasFiring = state.firing !== undefined;
    state.since = holds ? (state.since ?? time) : undefined;

    const fires = holds && (wasFiring || time - state.since! >= (this.#alert.for ?? 0));
    const firing = fires ? { label, value, message: this.#message(label, value) } : undefined;
    state.firing = firing;
    if (fires !== wasFiring) for (const listener of [...this.#listeners]) listener.changed();
    if (!firing || (wasFiring && !repeat)) return;

    for (const listener of [...this.#listeners]) listener.fired(firing);
    if (command == null) return;
    this.#enqueue(
      `command ${id}`,
      evaluation,
      async () => void (await this.#run(command, evaluation)),
    );
  }

  #crossed(value: Firing['value']): 'above' | 'below' | undefined {
    const { above, below } = this.#alert;
    if (typeof value !== 'number') return undefined;
    if (above != null && value > above) return 'above';
    return below != null && value < below ? 'below' : undefined;
  }

  #message(label: string, value: Firing['value']): string {
    const { format } = this.#owner!;
    const text = typeof value === 'number' ? format(value) : value.slice(0, 200);
    const shown = `${label} ${text}`.trim();
    if (this.#alert.message != null) return `${this.#alert.message}: ${shown}`;

    const side = this.#crossed(value);
    return side ? `${shown} is ${side} ${format(this.#alert[side]!)}` : shown;
  }

  #enqueue(lane: string, { isReplaceable }: Evaluation, task: Task): void {
    if (!this.#owner?.mayRun || this.#commands.add(lane, task, isReplaceable)) return;

    const message =
      "Lines come faster than an alert's command can take them. Some were passed over.";
    this.#complain({ kind: 'command', message, summary: message });
  }

  /** Resolves with the output, which is empty after a failure, or with nothing if it was stopped. */
  async #run(command: string, { label, value, previous }: Evaluation): Promise<string | undefined> {
    const { host, title } = this.#owner!;
    const env = {
      ...this.#alert.env,
      ALERT_PANEL: title(),
      ALERT_LABEL: label,
      ALERT_VALUE: String(value),
      ALERT_PREVIOUS: String(previous ?? ''),
    };

    try {
      return await this.#commands.run(host, command, { cwd: this.#alert.cwd, env });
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
