import { is, type Options, type Rule } from '@mullion/core';
import { type Surroundings, surroundingsFields } from '../commands/shell.ts';
import type { Failure } from '../source/failure.ts';

export interface AlertSettings {
  /** It holds while a value is over this. */
  above: number;
  /** It holds while a value is under this. */
  below: number;
  /** A shell command that is run for each value. It holds while the command prints `1`. */
  when: string;
  /** `above`, `below` and `when` judge this column, in each row, after the panel's transforms. */
  column: string;
  /**
   * It holds while the panel's source fails or is stale.
   * @defaultValue `false`
   */
  failing: boolean;
  /**
   * It holds while the source answers with nothing, and for each series or row that it had and no longer has.
   * @defaultValue `false`
   */
  absent: boolean;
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
  /** A shell command to run when it has fired and no longer holds. It gets the same variables. */
  onResolve: string;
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
 * A condition on each series of a panel. It holds if any of `above`, `below`, `when`, `failing` and `absent` does.
 *
 * @example { above: 90, for: 30_000, bell: true }
 */
export type Alert = Options<AlertSettings & Surroundings>;

const shape = is.shape({
  above: is.number(),
  below: is.number(),
  when: is.string,
  column: is.string,
  failing: is.boolean,
  absent: is.boolean,
  for: is.number({ min: 0 }),
  message: is.string,
  bell: is.boolean,
  command: is.string,
  onResolve: is.string,
  quiet: is.boolean,
  repeat: is.boolean,
  ...surroundingsFields,
});

export const NEEDS_CONDITION =
  "needs 'above', 'below' or 'when'. To watch the source itself, use 'failing' or 'absent'.";

export function judgesValues({ above, below, when }: Alert): boolean {
  return (above ?? below ?? when) != null;
}

export function hasCondition(alert: Alert): boolean {
  return judgesValues(alert) || !!alert.failing || !!alert.absent;
}

export const alertRule: Rule = {
  expected: 'an alert',
  test: (value) => shape.test(value) && hasCondition(value as Alert),
  explain: (value) => shape.explain?.(value) ?? ` ${NEEDS_CONDITION}`,
};

/** An alert that is firing for one series. */
export interface Firing {
  readonly label: string;
  readonly value: number | string;
  readonly message: string;
}

/** The same, with what a list of alerts needs. */
export interface ActiveAlert extends Firing {
  /** The same for as long as it fires, and another for every other alert. */
  readonly key: number;
  /** When it fired, in milliseconds since 1970. */
  readonly since: number;
  /** For `failing`. Its message is in `value` and `message` too, so none of them is for a served viewer. */
  readonly failure: Failure | undefined;
}

/** Puts an alert's own message before the facts. */
export function withMessage({ message }: Alert, facts: string): string {
  return message == null ? facts : `${message}: ${facts}`;
}
