// Jest tells a hook nothing of its test, so this reads the state of its runner, jest-circus.
import { type Closing, closeAll, TestScope, trackTerminals } from './test-scope.ts';

interface Block {
  readonly name: string;
  readonly parent?: Block | undefined;
  readonly children: readonly object[];
}

interface Test extends Omit<Block, 'children'> {
  readonly concurrent: boolean;
  readonly timeout: number | undefined;
  /** Each is what was thrown, alone or beside an error that has only the test's stack. */
  readonly errors: unknown[];
}

interface State {
  readonly currentlyRunningTest: Test | null | undefined;
  readonly testTimeout: number;
}

export interface JestGlobals {
  afterAll(hook: () => unknown): void;
  afterEach(hook: () => unknown): void;
  readonly expect: { getState(): { testPath: string; currentTestIdentity?(): object | undefined } };
}

/** Since Jest 30. A handler runs after all of a test's own hooks, which may still use a terminal. */
const HANDLERS = Symbol.for('EVENT_HANDLERS');

let joined: JestGlobals | undefined;
let closing: Closing = 'with its file';

function stateOf(): State | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  return key && Reflect.get(globalThis, key);
}

export function isInJest(): boolean {
  return stateOf() !== undefined;
}

/** An older Jest cannot tell which of several concurrent tests is asking. */
function currentTest(): Test | undefined {
  const { currentTestIdentity } = joined?.expect.getState() ?? {};
  if (currentTestIdentity) return currentTestIdentity() as Test | undefined;

  const test = stateOf()?.currentlyRunningTest;
  return test && !test.concurrent ? test : undefined;
}

export function currentTimeout(): number | undefined {
  return currentTest()?.timeout ?? stateOf()?.testTimeout;
}

/** Follows the tests of this file. It is safe to repeat. */
export function joinJest(jest: JestGlobals, when: Closing): void {
  if (when === 'with its test') closing = when;
  if (joined) return;
  joined = jest;

  const scopes = new Map<Test | undefined, TestScope>();
  trackTerminals(() => {
    const test = currentTest();
    if (test && !scopes.has(test)) scopes.set(test, new TestScope(closing));
    return scopes.get(test);
  });

  const finish = async (test: Test | undefined): Promise<void> => {
    const scope = scopes.get(test);
    scopes.delete(test);
    if (test && scope) await finishTest(scope, test, jest.expect.getState().testPath);
  };

  const handlers: unknown[] | undefined = Reflect.get(globalThis, HANDLERS);
  if (handlers) {
    handlers.push(async ({ name, test }: { name: string; test?: Test }) => {
      if (name === 'test_done') await finish(test);
      if (name === 'run_finish') await closeAll().catch(console.error);
    });
  } else if (!currentTest()) {
    jest.afterEach(() => finish(currentTest()));
    jest.afterAll(closeAll);
  }
}

async function finishTest(scope: TestScope, test: Test, file: string): Promise<void> {
  const path: Omit<Block, 'children'>[] = [];
  for (let each: Omit<Block, 'children'> = test; each.parent; each = each.parent)
    path.unshift(each);

  // A timeout is thrown as a string, and only an error can have the screen added to it.
  const pair = test.errors.at(-1);
  if (Array.isArray(pair) && typeof pair[0] === 'string' && pair[1]) {
    const frames = /\n\s+at .*/s.exec(pair[1].stack)?.[0] ?? '';
    pair[0] = Object.assign(new Error(pair[0]), { stack: `Error: ${pair[0]}${frames}` });
  }

  await scope
    .finish({
      id: path.map((each) => each.parent!.children.indexOf(each)).join('.'),
      file,
      name: path.map(({ name }) => name).join(' > '),
      error: Array.isArray(pair) ? (pair[0] ?? pair[1]) : pair,
    })
    .catch((error) => test.errors.push(error));
}
