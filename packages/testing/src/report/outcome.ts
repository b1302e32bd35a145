import { resolve } from 'node:path';

/** How a test ended, in any runner. */
export interface TestOutcome {
  /** The same at each retry, and different for each test of a file. */
  readonly id: string;
  readonly file: string;
  readonly name: string;
  /** What it threw, if it failed. */
  readonly error: unknown;
}

/** Taken at the start, since a test may change the working folder. */
const PATH = resolve('test-results/mullion/index.html');

export function reportPath(): string {
  return PATH;
}
