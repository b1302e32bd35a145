import { is, type Options, type Rule } from '@mullion/core';
import { type Surroundings, surroundingsFields } from '../commands/shell.ts';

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
