import { type Dispose, type Host, is, type Options, type Rule } from '@mullion/core';
import type { Reading } from '../history/track.ts';
import { plainLines } from '../reading/plain-lines.ts';
import { messageOf } from '../reading/quote.ts';
import { runCommand, type Surroundings, surroundingsFields } from '../sources/shell.ts';
import { formatSpan } from '../time-span.ts';

const COMMAND_TIMEOUT = 30_000;

export interface AlertSettings {
  /** It holds while a value is over this. */
  above: number;
  /** It holds while a value is under this. */
  below: number;
  /** A shell command that is run for each value. It holds while the command prints `1`. */
  when: string;
  /**
   * The milliseconds for which it must hold, in every sample, before it fires.
   * @defaultValue `0`
   */
  for: number;
  /** @defaultValue the series, its value and the threshold */
  message: string;
  /**
   * Rings the terminal's bell when it fires.
   * @defaultValue `false`
   */
  bell: boolean;
  /**
   * A shell command to run when it fires. Like `when`, it gets `$ALERT_PANEL`, `$ALERT_LABEL`,
   * `$ALERT_VALUE` and `$ALERT_PREVIOUS`, and 30 seconds.
   */
  command: string;
  /**
   * Raises no toast.
   * @defaultValue `false`
   */
  quiet: boolean;
  /**
   * Fires for every sample in which it holds, and not only the first.
   * @defaultValue `false`
   */
  repeat: boolean;
}

/**
 * A condition on each series of a panel. It holds if any of `above`, `below` and `when` does.
 *
 * @example { above: 90, for: 30_000, bell: true }
 */
export type Alert = Options<AlertSettings & Surroundings>;

const shape = is.shape({
  above: is.number(),
  below: is.number(),
  when: is.string,
  for: is.number({ min: 0 }),
  message: is.string,
  bell: is.boolean,
  command: is.string,
  quiet: is.boolean,
  repeat: is.boolean,
  ...surroundingsFields,
});

export function hasCondition({ above, below, when }: Alert): boolean {
  return (above ?? below ?? when) != null;
}

export const alertRule: Rule = {
  expected: 'an alert',
  test: (value) => shape.test(value) && hasCondition(value as Alert),
  explain: (value) => shape.explain?.(value) ?? " needs 'above', 'below' or 'when'.",
};

/** An alert that is firing for one series. */
export interface Firing {
  readonly label: string;
  readonly value: number | string;
  readonly message: string;
}

/** What an alert needs of its panel. */
export interface AlertOwner {
  readonly app: Host;
  title(): string;
  format(value: number): string;
  fired(alert: Alert, firing: Firing): void;
  changed(): void;
  /** One of the alert's commands has failed. */
  complain(message: string): void;
}

interface SeriesState {
  since?: number | undefined;
  firing?: Firing | undefined;
  previous?: number | string;
  /** Its commands that are running now. None is run twice at once. */
  readonly running: Set<string>;
}

/** One value of one series, while it is judged. */
interface Trial {
  readonly time: number;
  readonly label: string;
  readonly value: Reading['value'];
  /** What the alert's commands are told of it. */
  readonly env: Readonly<Record<string, string>>;
  readonly state: SeriesState;
}

/** Follows one alert over the series of one track. */
export class AlertWatch {
  readonly #alert: Alert;
  readonly #owner: AlertOwner;
  readonly #series = new Map<string, SeriesState>();
  readonly #stops = new Set<Dispose>();
  #lastComplaint: string | undefined;

  constructor(alert: Alert, owner: AlertOwner) {
    this.#alert = alert;
    this.#owner = owner;
  }

  firing(): Firing[] {
    return [...this.#series.values()].flatMap(({ firing }) => firing ?? []);
  }

  judge(time: number, label: string, value: Reading['value']): void {
    const state = this.#series.get(label) ?? { running: new Set() };
    this.#series.set(label, state);
    const env = {
      ALERT_PANEL: this.#owner.title(),
      ALERT_LABEL: label,
      ALERT_VALUE: String(value),
      ALERT_PREVIOUS: String(state.previous ?? ''),
    };
    state.previous = value;

    const { when } = this.#alert;
    const trial = { time, label, value, env, state };
    const hasCrossed = this.#crossed(value) !== undefined;

    if (hasCrossed || when == null) {
      this.#conclude(trial, hasCrossed);
    } else {
      void this.#run(when, trial).then((output) => {
        if (output !== undefined) this.#conclude(trial, plainLines(output).at(-1) === '1');
      });
    }
  }

  /** Forgets the series that have gone. */
  keepOnly(isPresent: (label: string) => boolean): void {
    for (const label of this.#series.keys()) if (!isPresent(label)) this.#series.delete(label);
  }

  /** Time without data does not count towards `for`. What is firing goes on, as nothing says it has stopped. */
  interrupt(): void {
    for (const state of this.#series.values()) state.since = undefined;
  }

  stop(): void {
    for (const stop of this.#stops) stop();
  }

  #conclude(trial: Trial, holds: boolean): void {
    const { time, label, value, state } = trial;
    const { command, repeat } = this.#alert;
    const wasFiring = state.firing !== undefined;
    state.since = holds ? (state.since ?? time) : undefined;

    const fires = holds && (wasFiring || time - state.since! >= (this.#alert.for ?? 0));
    state.firing = fires ? { label, value, message: this.#message(label, value) } : undefined;
    if (fires !== wasFiring) this.#owner.changed();
    if (!state.firing || (wasFiring && !repeat)) return;

    this.#owner.fired(this.#alert, state.firing);
    if (command != null) void this.#run(command, trial);
  }

  #crossed(value: Reading['value']): 'above' | 'below' | undefined {
    const { above, below } = this.#alert;
    if (typeof value !== 'number') return undefined;
    if (above != null && value > above) return 'above';
    return below != null && value < below ? 'below' : undefined;
  }

  #message(label: string, value: Reading['value']): string {
    const { format } = this.#owner;
    const shown = [label, typeof value === 'number' ? format(value) : value.slice(0, 200)]
      .join(' ')
      .trim();
    if (this.#alert.message != null) return `${this.#alert.message}: ${shown}`;

    const side = this.#crossed(value);
    return side ? `${shown} is ${side} ${format(this.#alert[side]!)}` : shown;
  }

  /** Resolves with the output, which is empty after a failure, or with nothing if it did not run to its end. */
  async #run(command: string, { env, state: { running } }: Trial): Promise<string | undefined> {
    if (running.has(command)) return undefined;

    const controller = new AbortController();
    const stop = (): void => controller.abort();
    const cancel = this.#owner.app.after(COMMAND_TIMEOUT, () => {
      stop();
      this.#complain(`No answer in ${formatSpan(COMMAND_TIMEOUT)}.`);
    });
    running.add(command);
    this.#stops.add(stop);

    try {
      const { cwd, env: given } = this.#alert;
      return await runCommand(command, controller.signal, { cwd, env: { ...given, ...env } });
    } catch (error) {
      if (controller.signal.aborted) return undefined;

      this.#complain(messageOf(error));
      return '';
    } finally {
      cancel();
      running.delete(command);
      this.#stops.delete(stop);
    }
  }

  #complain(cause: string): void {
    if (cause !== this.#lastComplaint) this.#owner.complain(`An alert's command failed. ${cause}`);
    this.#lastComplaint = cause;
  }
}
