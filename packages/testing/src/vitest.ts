// Importing this adds the matchers to `expect`, and closes each terminal when its test ends.
import type { Description } from '@mullion/core';
import { expect } from 'vitest';
import type { WaitOptions } from './options.ts';
import { toBeOnScreen, toBeRestored, toMatchDescription, toShowText } from './vitest/assertions.ts';
import { closeTerminalsAfterTests } from './vitest/cleanup.ts';
import { type MatchScreenOptions, serializer, toMatchScreen } from './vitest/match-screen.ts';
import { addMatchers } from './vitest/versions.ts';

/** Each of these retries until it holds or its time is up, and must be awaited. */
export interface TerminalMatchers {
  /**
   * Compares a terminal or a locator with its snapshot: text, styles and cursor.
   *
   * @example await expect(term).toMatchScreen({ mask: [/\d+ ms/] });
   */
  toMatchScreen(options?: MatchScreenOptions): Promise<void>;
  /** @example await expect(term).not.toShowText('Loading'); */
  toShowText(text: string | RegExp, options?: WaitOptions): Promise<void>;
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

declare module 'vitest' {
  // Type parameters are left out, since they differ between versions. `Matchers` came in 3.2.
  interface Matchers extends TerminalMatchers {}
  interface Assertion extends TerminalMatchers {}
}

addMatchers({ toMatchScreen, toShowText, toBeOnScreen, toMatchDescription, toBeRestored });
expect.addSnapshotSerializer(serializer);
closeTerminalsAfterTests();
