import { AsyncLocalStorage } from 'node:async_hooks';
import { channel } from 'node:diagnostics_channel';
import { afterAll, aroundEach, type TestContext, TestRunner } from 'vitest';
import { DRIVERS, type Driver } from '../driver.ts';
import { REPORT_MARK, report } from '../report.ts';

/** Closes each terminal when the test that opened it ends, or else when the file's tests have. */
export function closeTerminalsAfterTests(): void {
  // Concurrent tests take turns, so the one that started last need not be the one that is running.
  const running = new AsyncLocalStorage<TestContext>();
  aroundEach((runTest, context) => running.run(context, runTest));

  const unclosed = new Set<Driver>();
  afterAll(() => Promise.all([...unclosed].map((driver) => driver.close())));

  channel(DRIVERS).subscribe((message) => {
    const driver = message as Driver;
    // Without isolation this module is loaded once, and only the first file has its hooks.
    const context = running.getStore() ?? TestRunner.getCurrentTest()?.context;

    unclosed.add(driver);
    context?.onTestFinished(() => {
      unclosed.delete(driver);
      return finish(driver, context);
    });
  });
}

/** A plain `expect` that fails, or a test that runs out of time, gets the screen added to its error. */
function finish(driver: Driver, { task }: TestContext): Promise<void> {
  const error = task.result?.state === 'fail' ? task.result.errors?.at(-1) : undefined;
  if (error && !String(error.message).includes(REPORT_MARK)) {
    const added = `\n\n${report(driver)}\n`;
    error.message += added;
    // Some reporters print the stack alone.
    error.stack &&= error.stack.replace(/\n\s+at |$/, (frame) => added + frame);
  }
  return driver.close();
}
