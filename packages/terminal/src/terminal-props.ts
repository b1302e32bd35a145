import { is, type Properties, type Rule, type WidgetEvents } from '@mullion/core';
import type { TerminalBaseProps } from './terminal-base.ts';

export interface TerminalProps extends TerminalBaseProps {
  /**
   * The program: a path, or a name on the PATH. No shell reads it.
   * @defaultValue the user's shell
   */
  command: string | undefined;
  /** @defaultValue `[]` */
  args: readonly string[];
  /** @defaultValue this process's folder */
  cwd: string | undefined;
  /**
   * Changes to this process's environment. `undefined` removes a variable.
   * @defaultValue `{}`
   */
  env: Readonly<Record<string, string | undefined>>;
  /**
   * How many rows are kept above the screen, up to 100,000.
   * @defaultValue `1000`
   */
  scrollback: number;
}

export interface TerminalEvents extends WidgetEvents {
  /** The program has ended, and all that it printed is on the screen. One of the two is null. */
  exit: { readonly code: number | null; readonly signal: string | null };
  /** The program has set its window's title. */
  titleChange: { readonly title: string };
}

/** The system would end the string at a NUL, and run something other than what was asked. */
const word: Rule = {
  expected: 'a string with no NUL',
  test: (value) => typeof value === 'string' && !value.includes('\0'),
};

const environment: Rule = {
  expected: 'an object whose values are strings',
  test: (value) =>
    is.object.test(value) &&
    Object.values(value as object).every((each) => each == null || word.test(each)),
};

export const terminalProperties: Properties<TerminalProps, TerminalBaseProps> = {
  command: { rule: word, affects: 'nothing' },
  args: { rule: is.array(word), default: [], affects: 'nothing' },
  cwd: { rule: word, affects: 'nothing' },
  env: { rule: environment, default: {}, affects: 'nothing' },
  scrollback: { rule: is.integer({ min: 0, max: 100_000 }), default: 1000, affects: 'nothing' },
};
