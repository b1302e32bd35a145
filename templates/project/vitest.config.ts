import { defineConfig } from 'vitest/config';

// Each pty test starts a process, which on a busy machine can outlast the default of 5 seconds.
export default defineConfig({ test: { testTimeout: 30_000 } });
