// What vitest has had since 4.1, and what stands in for it in 3 and 4.0.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { MatcherState, TestContext } from 'vitest';
import * as vitest from 'vitest';
import { TestScope } from './test-scope.ts';

type SnapshotState = MatcherState['snapshotState'];
type Probe = Omit<ReturnType<SnapshotState['probeExpectedSnapshot']>, 'count'>;
type ProbeOptions = Parameters<SnapshotState['probeExpectedSnapshot']>[0];
type OnFinished = TestContext['onTestFinished'];

interface RunningTest {
  readonly onTestFinished: OnFinished;
  scope?: TestScope | undefined;
}

/**
 * Returns a function that gives the scope of the test that calls it, where that can be told.
 * Concurrent tests take turns, so the one that started last need not be the one that is running.
 */
export function trackTests(
  finish: (scope: TestScope, context: TestContext) => Promise<void>,
): () => TestScope | undefined {
  const running = new AsyncLocalStorage<RunningTest>();
  // Without isolation this module is loaded once, and only the first file has its hooks.
  const latest: RunningTest = { onTestFinished: vitest.onTestFinished };
  let untracked = 0;

  if ('aroundEach' in (vitest as object)) {
    vitest.aroundEach((runTest, { onTestFinished }) => running.run({ onTestFinished }, runTest));
  } else {
    vitest.beforeEach(({ task, onTestFinished }) => {
      if (!task.concurrent) return;
      untracked++;
      onTestFinished(() => void untracked--);
    });
  }

  return () => {
    if (untracked > 0) return undefined;

    const test = running.getStore() ?? latest;
    if (test.scope) return test.scope;

    const scope = new TestScope();
    try {
      test.onTestFinished((context) => {
        latest.scope = undefined;
        return finish(scope, context);
      });
      test.scope = scope;
    } catch {
      // No test is running.
    }
    return test.scope;
  };
}

type Matcher = (
  this: MatcherState,
  ...args: never[]
) => Promise<{ pass: boolean; message(): string }>;

/** `expect.extend`, with the test in each matcher's `task`. */
export function addMatchers(matchers: Record<string, Matcher>): void {
  const { Assertion, util } = vitest.chai;
  let asserting: MatcherState['task'];

  for (const [name, matcher] of Object.entries(matchers)) {
    vitest.expect.extend({
      [name](...args) {
        const state = { ...this, task: this.task ?? asserting } as MatcherState;
        asserting = undefined;
        return Reflect.apply(matcher, state, args);
      },
    });
    Assertion.overwriteMethod(
      name,
      (assert: (...args: unknown[]) => unknown) =>
        function (this: object, ...args: unknown[]) {
          asserting = util.flag(this, 'vitest-test');
          return assert.apply(this, args);
        },
    );
  }
}

interface OlderSnapshotState {
  readonly _counters: Map<string, number>;
  readonly _snapshotData: Record<string, string>;
  readonly _uncheckedKeys: Set<string>;
  readonly _testIdToKeys: { get(testId: string): string[] };
}

/** The snapshot that the next match will be compared with. */
export function probeSnapshot(state: SnapshotState, options: ProbeOptions): Probe {
  if ('probeExpectedSnapshot' in (state as object)) return state.probeExpectedSnapshot(options);

  const older = state as unknown as OlderSnapshotState;
  const count = (older._counters.get(options.testName) ?? 0) + 1;
  const key = `${options.testName} ${count}`;
  return {
    key,
    data: older._snapshotData[key],
    markAsChecked() {
      older._counters.set(options.testName, count);
      older._testIdToKeys.get(options.testId).push(key);
      older._uncheckedKeys.delete(key);
    },
  };
}

/** Whether vitest was run with `-u`. */
export function isUpdatingSnapshots(state: SnapshotState): boolean {
  return (state.snapshotUpdateState ?? Reflect.get(state, '_updateSnapshot')) === 'all';
}
