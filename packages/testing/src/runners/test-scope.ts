import { relative } from 'node:path';
import { type Driver, driverHooks } from '../driver.ts';
import { explain, isExplained } from '../explain.ts';
import { REPORT_PATH, type TestOutcome, updateReport } from '../report/update.ts';

/** When a terminal that a test has opened is closed, if the test does not close it. */
export type Closing = 'with its test' | 'with its file';

const unclosed = new Set<Driver>();

/** The terminals of one test. */
export class TestScope {
  readonly opened: Set<Driver> = new Set();
  /** These include the ones that it shares with other tests. */
  readonly used: Set<Driver> = new Set();
  readonly #closing: Closing;

  constructor(closing: Closing = 'with its test') {
    this.#closing = closing;
  }

  /** Adds the screen to the test's error, closes its terminals, and brings the report up to date. */
  async finish(outcome: TestOutcome): Promise<void> {
    const drivers = [...this.used];
    const failedIn = [...unclosed].find((driver) => driver.hasThrown(outcome.error));
    if (failedIn && !this.used.has(failedIn)) drivers.push(failedIn);
    if (drivers.length === 0) return;

    // A plain assertion that fails, or a test that runs out of time, says nothing of the screen.
    const last = drivers.at(-1)!;
    addTo(outcome.error, (message) => (isExplained(message) ? '' : `\n\n${explain(last)}\n`));

    try {
      if (this.#closing === 'with its test') await close(this.opened);
    } catch (error) {
      await report({ ...outcome, error: outcome.error ?? error }, drivers);
      throw error;
    }
    await report(outcome, drivers);
  }
}

/** Gives each terminal to the scope of the test that is running, if one is. */
export function trackTerminals(currentScope: () => TestScope | undefined): void {
  driverHooks.opened = (driver) => {
    const scope = currentScope();
    scope?.opened.add(driver);
    scope?.used.add(driver);
    unclosed.add(driver);
  };
  driverHooks.used = (driver) => currentScope()?.used.add(driver);
}

export function isAnyWaiting(): boolean {
  return [...unclosed].some((driver) => driver.isWaiting);
}

export function closeAll(): Promise<void> {
  return close(unclosed);
}

async function close(drivers: ReadonlySet<Driver>): Promise<void> {
  const closed = [...drivers].map((driver) => {
    unclosed.delete(driver);
    return driver.close();
  });

  for (const result of await Promise.allSettled(closed)) {
    if (result.status === 'rejected') throw result.reason;
  }
}

/** Adds to the message of what a test threw, if that is an error. */
function addTo(thrown: unknown, more: (message: string) => string): void {
  const error = thrown as Partial<Error> | null | undefined;
  if (typeof error?.message !== 'string') return;

  const added = more(error.message);
  // Some reporters print the stack alone.
  const stack = error.stack?.replace(/\n\s+at |$/, (frame) => added + frame);
  Reflect.set(error, 'message', error.message + added);
  if (stack) Reflect.set(error, 'stack', stack);
}

async function report(outcome: TestOutcome, drivers: readonly Driver[]): Promise<void> {
  try {
    await updateReport(outcome, drivers);
    addTo(outcome.error, () => `\nIts timeline is in ${relative('', REPORT_PATH)}\n`);
  } catch (error) {
    // The test's own result matters more than its report.
    process.stderr.write(`Cannot write ${REPORT_PATH}: ${(error as Error).message}\n`);
  }
}
