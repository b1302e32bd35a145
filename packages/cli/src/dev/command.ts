import type { Command } from 'commander';

export function addDevCommand(program: Command): void {
  program
    .command('dev')
    .summary('run an app, and reload it on each save')
    .description('Run a TypeScript app, and reload it on each save. F12 opens the inspector.')
    .argument('<file>', "the app's main module")
    .argument('[args...]', 'arguments for the app')
    .passThroughOptions()
    .addHelpText('after', '\nExample:\n  mullion dev src/main.ts')
    .action(async (file, args) => (await import('./dev.ts')).dev(file, args));
}
