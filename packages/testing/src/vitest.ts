// Importing this adds the matchers to `expect`, closes each terminal when its test ends, and
// reports on the tests that fail.
import { afterAll, expect, type MatcherState, type TestContext } from 'vitest';
import { type SnapshotSlot, serializer } from './matchers/match-screen.ts';
import { matchersFor, type TerminalMatchers } from './matchers/matchers.ts';
import { closeAll, type TestScope, trackTerminals } from './runners/test-scope.ts';
import {
  addMatchers,
  isUpdatingSnapshots,
  probeSnapshot,
  trackTests,
} from './runners/vitest-versions.ts';

export type { TerminalMatchers };

declare module 'vitest' {
  // Type parameters are left out, since they differ between versions. `Matchers` came in 3.2.
  interface Matchers extends TerminalMatchers {}
  interface Assertion extends TerminalMatchers {}
}

function nextSnapshot(state: MatcherState, name: string | undefined): SnapshotSlot {
  const { task, snapshotState, currentTestName } = state;
  if (!task) {
    throw new Error("toMatchScreen needs a test. In a concurrent one, use the context's expect.");
  }

  const testName = name === undefined ? `${currentTestName}` : `${currentTestName} > ${name}`;
  const place = { testId: task.id, testName, isInline: false };
  const probe = probeSnapshot(snapshotState, place);
  return {
    key: probe.key,
    stored: probe.data,
    isUpdating: isUpdatingSnapshots(snapshotState),
    match: (received) => snapshotState.match({ ...place, received }).pass,
    skip: () => probe.markAsChecked(),
  };
}

function finish(scope: TestScope, { task }: TestContext): Promise<void> {
  const names = [task.name];
  for (let suite = task.suite; suite; suite = suite.suite) names.unshift(suite.name);

  return scope.finish({
    id: task.id,
    file: task.file.filepath,
    name: names.join(' > '),
    error: task.result?.state === 'fail' && !task.fails ? task.result.errors?.at(-1) : undefined,
  });
}

addMatchers(
  matchersFor((state: MatcherState) => ({
    runner: 'vitest',
    isNot: state.isNot,
    testTimeout: state.task?.timeout,
    matches: (actual, expected) => state.equals(actual, expected, [state.utils.subsetEquality]),
    nextSnapshot: (name) => nextSnapshot(state, name),
  })),
);
expect.addSnapshotSerializer(serializer);

trackTerminals(trackTests(finish));
afterAll(closeAll);
