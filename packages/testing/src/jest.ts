// Importing this adds the matchers to Jest's `expect`, closes each terminal when its test ends, and
// reports on the tests that fail.
import { afterAll, afterEach, expect, type MatcherContext } from '@jest/globals';
import { type SnapshotSlot, serializer } from './matchers/match-screen.ts';
import { matchersFor, type TerminalMatchers } from './matchers/matchers.ts';
import { currentTimeout, joinJest } from './runners/jest-circus.ts';

export type { TerminalMatchers };

// The `expect` of `@jest/globals` has its types from the first, and the global one from the second.
declare module 'expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends TerminalMatchers {}
}

declare global {
  namespace jest {
    // biome-ignore lint/complexity/noBannedTypes: The parameters must be those of @types/jest.
    interface Matchers<R, T = {}> extends TerminalMatchers {}
  }
}

function nextSnapshot(context: MatcherContext, name: string | undefined): SnapshotSlot {
  const { snapshotState } = context;
  if (!snapshotState?._counters) {
    throw new Error('toMatchScreen needs Jest itself. Elsewhere, compare `await term.snapshot()`.');
  }

  const title = context.currentConcurrentTestName?.() ?? context.currentTestName ?? '';
  const testName = name === undefined ? title : `${title}: ${name}`;
  const testIdentity = context.currentTestIdentity?.();

  // Jest has no public way to look at a snapshot before it is compared.
  const count = (snapshotState._counters.get(testName) ?? 0) + 1;
  const key = `${testName.replace(/\r\n|\r|\n/g, (end) => JSON.stringify(end).slice(1, -1))} ${count}`;
  const { testFailing } = context;
  return {
    key,
    stored: snapshotState._snapshotData[key],
    isUpdating: snapshotState._updateSnapshot === 'all',
    match: (received) =>
      snapshotState.match({ testName, testIdentity, testFailing, received, isInline: false }).pass,
    skip: () => snapshotState.markSnapshotsAsCheckedForTest(testName),
  };
}

expect.extend(
  matchersFor((context: MatcherContext) => ({
    runner: 'jest',
    isNot: context.isNot,
    testTimeout: currentTimeout(),
    matches: (actual, expected) => context.equals(actual, expected, [context.utils.subsetEquality]),
    nextSnapshot: (name) => nextSnapshot(context, name),
  })),
);
expect.addSnapshotSerializer(serializer);

joinJest({ afterAll, afterEach, expect }, 'with its test');
