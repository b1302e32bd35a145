#!/usr/bin/env node
import { runBundle } from './start/run-bundle.ts';

const [command = '', ...args] = process.argv.slice(2);

// A plugin must share the modules that it imports, and other runtimes have no use for V8's cache.
const showsDashboard =
  ['run', 'show'].includes(command) && !args.some((arg) => arg.startsWith('--plugin'));
const isNode = !('Bun' in globalThis || 'Deno' in globalThis);

if (showsDashboard && isNode) {
  runBundle(new URL('dashboard-command.cjs', import.meta.url));
} else {
  // From Node 22, what a command loads is compiled only the first time.
  (
    process.getBuiltinModule('node:module') as { enableCompileCache?(): unknown }
  ).enableCompileCache?.();
  await (await import('./program.ts')).runProgram();
}
