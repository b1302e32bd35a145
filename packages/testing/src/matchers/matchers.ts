import type { Description } from '@mullion/core';
import type { TextOptions, WaitOptions } from '../options.ts';
import {
  toBeOnScreen,
  toBeRestored,
  toMatchDescription,
  toShowText,
  type Verdict,
} from './assertions.ts';
import {
  type MatchScreenOptions,
  type SnapshotMatcherState,
  toMatchScreen,
} from './match-screen.ts';

/** Each of these retries until it holds or its time is up, and must be awaited. */
export interface TerminalMatchers {
  /**
   * Compares a terminal or a locator with its snapshot: text, styles and cursor.
   *
   * @example await expect(term).toMatchScreen({ mask: [/\d+ ms/] });
   */
  toMatchScreen(options?: MatchScreenOptions): Promise<void>;
  /** @example await expect(term).not.toShowText('Loading'); */
  toShowText(text: string | RegExp, options?: TextOptions): Promise<void>;
  /** @example await expect(term.getByRole('dialog')).toBeOnScreen(); */
  toBeOnScreen(options?: WaitOptions): Promise<void>;
  /** @example await expect(term.getById('filter')).toMatchDescription({ value: 'db', focused: true }); */
  toMatchDescription(expected: Partial<Description>, options?: WaitOptions): Promise<void>;
  /**
   * Every mode of the terminal is as it was before the program started.
   *
   * @example await expect(term).toBeRestored();
   */
  toBeRestored(options?: WaitOptions): Promise<void>;
}

type Matcher<State> = (this: State, ...args: never[]) => Promise<Verdict>;

const MATCHERS: Record<keyof TerminalMatchers, Matcher<SnapshotMatcherState>> = {
  toMatchScreen,
  toShowText,
  toBeOnScreen,
  toMatchDescription,
  toBeRestored,
};

/** The matchers for a runner's `expect.extend`. `adapt` gives what they need from its own state. */
export function matchersFor<State>(
  adapt: (state: State) => SnapshotMatcherState,
): Record<string, Matcher<State>> {
  const adapted = (matcher: Matcher<SnapshotMatcherState>): Matcher<State> =>
    function (...args) {
      return matcher.apply(adapt(this), args);
    };
  return Object.fromEntries(Object.entries(MATCHERS).map(([name, each]) => [name, adapted(each)]));
}
