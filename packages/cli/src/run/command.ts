import type { Command } from 'commander';

const EXAMPLES = `
A dashboard file runs commands, as a script does. Run only those that you trust.

Examples:
  mullion run dashboard.yaml
  mullion run -c sampler.yml -e host=db-1
  ping localhost | mullion run ping.yaml
  mullion run dashboard.yaml --once --json`;

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .summary('show a dashboard from a YAML or JSON file')
    .description("Show a dashboard from a YAML or JSON file, or from one of sampler's.")
    .argument('[file]', 'the dashboard file')
    .option('-c, --config <file>', 'the same, as sampler takes it')
    .option(
      '-e, --env <name=value>',
      'set a variable for its commands (repeatable)',
      (pair, pairs: string[] = []) => [...pairs, pair],
    )
    .option('--check', 'validate the file, and run nothing')
    .option('--once', 'sample once, print the screen as text, and exit')
    .option('--json', "as --once, but print the panels' values")
    .addHelpText('after', EXAMPLES)
    .action(async (file, options) => (await import('./run.ts')).run(file, options));
}
