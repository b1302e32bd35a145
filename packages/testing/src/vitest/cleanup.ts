import { channel } from 'node:diagnostics_channel';
import { afterAll, type TestContext } from 'vitest';
import { DRIVERS, type Driver } from '../driver.ts';
import { REPORT_MARK, report } from '../report.ts';
import { trackTests } from './versions.ts';

/** Closes each terminal when the test that opened it ends, or else when the file's tests have. */
export function closeTerminalsAfterTests(): void {
  const onTestFinished = trackTests();
  const unclosed = new Set<Driver>();
  afterAll(() => Promise.all([...unclosed].map((driver) => driver.close())));

  channel(DRIVERS).subscribe((message) => {
    const driver = message as Driver;
    unclosed.add(driver);
    onTestFinished((context) => {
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
