import { createRequire } from 'node:module';
import { realTimers } from '../agent/real-time.ts';
import { closeAll, isAnyWaiting, TestScope, trackTerminals } from './test-scope.ts';

/** What Node's types leave out of a test's context. */
interface Context {
  readonly name: string;
  readonly fullName?: string;
  readonly error?: { readonly cause?: unknown; readonly failureType?: string } | null;
}

/** A file that awaits each of its tests seems to have ended after every one of them. */
const LAST_TEST_MS = 1000;

/** Loading `node:test` only to ask would make it print a summary in programs that have no tests. */
export function isInNodeTest(): boolean {
  const loaded: string[] | undefined = Reflect.get(process, 'moduleLoadList');
  return !process.env.VITEST && (loaded?.includes('NativeModule test') ?? false);
}

/** Reports on the tests that fail, and closes what is left open, which would keep Node running. */
export function joinNodeTest(): void {
  const hooks: typeof import('node:test') = createRequire(import.meta.url)('node:test');
  const running = new Map<Context, TestScope>();
  const nameOf = ({ fullName, name }: Context): string => fullName ?? name;
  let count = 0;
  let seemsOver = false;
  let timer: NodeJS.Timeout | undefined;

  // Of tests that run side by side, Node does not say which is asking.
  trackTerminals(() => {
    timer?.refresh();

    const tests = [...running.keys()];
    const innermost = tests.filter(
      (test) => !tests.some((other) => nameOf(other).startsWith(`${nameOf(test)} > `)),
    );
    return innermost.length === 1 ? running.get(innermost[0]!) : undefined;
  });

  const closeUnlessMoreFollow = (): void => {
    realTimers.clearTimeout(timer);
    timer = undefined;
    if (!seemsOver || running.size > 0) return;

    const close = (): unknown => (isAnyWaiting() ? closeUnlessMoreFollow() : closeAll());
    timer = realTimers.setTimeout(close, LAST_TEST_MS).unref();
  };

  hooks.beforeEach((context) => {
    running.set(context as Context, new TestScope('with its file'));
    closeUnlessMoreFollow();
  });

  hooks.afterEach(async (context) => {
    const { error } = context as Context;
    const scope = running.get(context as Context);
    running.delete(context as Context);

    await scope?.finish({
      id: String(++count),
      file: process.argv[1] ?? '',
      name: nameOf(context as Context),
      error: error?.failureType === 'subtestsFailed' ? undefined : (error?.cause ?? error),
    });
    closeUnlessMoreFollow();
  });

  // If this module was imported inside a test, the hook is that test's, and others may follow it.
  hooks.after((context) => {
    seemsOver = context.name === '<root>';
    closeUnlessMoreFollow();
  });
}
