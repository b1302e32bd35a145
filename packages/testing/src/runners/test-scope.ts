import { existsSync } from 'node:fs';
import { type Driver, driverHooks } from '../driver.ts';
import { explain, isExplained } from '../explain.ts';
import { reportPath, type TestOutcome } from '../report/outcome.ts';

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

    addScreen(outcome.error, drivers.at(-1)!);
    try {
      if (this.#closing === 'with its test') await close(this.opened);
    } catch (error) {
      await updateReport({ ...outcome, error: outcome.error ?? error }, drivers);
      throw error;
    }
    await updateReport(outcome, drivers);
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

/** A plain assertion that fails, or a test that runs out of time, says nothing of the screen. */
function addScreen(thrown: unknown, driver: Driver): void {
  const error = thrown as Partial<Error> | null | undefined;
  if (typeof error?.message !== 'string' || isExplained(error.message)) return;

  const added = `\n\n${explain(driver)}\n`;
  // Some reporters print the stack alone.
  const stack = error.stack?.replace(/\n\s+at |$/, (frame) => added + frame);
  Reflect.set(error, 'message', error.message + added);
  if (stack) Reflect.set(error, 'stack', stack);
}

/** A test that passes loads none of the report's code, unless there is an old report to correct. */
async function updateReport(outcome: TestOutcome, drivers: readonly Driver[]): Promise<void> {
  if (outcome.error == null && !existsSync(reportPath())) return;

  try {
    await (await import('../report/update.ts')).updateReport(outcome, drivers);
  } catch (error) {
    // The test's own result matters more than its report.
    process.stderr.write(`Cannot write ${reportPath()}: ${(error as Error).message}\n`);
  }
}
