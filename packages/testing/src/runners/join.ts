import { isInJest, type JestGlobals, joinJest } from './jest-circus.ts';
import { isInNodeTest, joinNodeTest } from './node-test.ts';

/** Jest and `node:test` wait for the programs that a failed test has left running, so end those. */
export function joinTestRunner(): void {
  if (isInJest()) {
    if ('expect' in globalThis) joinJest(globalThis as unknown as JestGlobals, 'with its file');
  } else if (isInNodeTest()) {
    joinNodeTest();
  }
}
