import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: [
      'packages/*/test/**/*.test.{ts,tsx}',
      'tests/**/*.test.ts',
      'templates/*/test/**/*.test.{ts,tsx}',
    ],
    // Many tests wait on a pty or a server, so there is a worker more than there are cores.
    maxWorkers: availableParallelism() + 1,
    // A deadline for a hung test, not a measure of speed.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // The built package is loaded by Node, as users load it.
    server: { deps: { external: [/\/dist\//] } },
  },
});
