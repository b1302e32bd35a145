import type { Command } from 'commander';
import { addDashboardFlags } from './flags.ts';

const EXAMPLES = `
A dashboard file runs commands, as a script does. Run only those that you trust.

Examples:
  mullion run dashboard.yaml
  mullion run -c sampler.yml -e host=db-1
  mullion run node-exporter-full.json --from now-6h -e job=node
  ping localhost | mullion run ping.yaml
  mullion run dashboard.yaml --once --json`;

export function addRunCommand(program: Command): void {
  addDashboardFlags(program.command('run'))
    .summary("show a dashboard from a file: ours, Grafana's or sampler's")
    .description("Show a dashboard from a YAML or JSON file: ours, Grafana's or sampler's.")
    .option('--check', 'validate the file, and run nothing')
    .option('--once', 'sample once, print the screen as text, and exit')
    .option('--json', "as --once, but print the panels' values")
    .addHelpText('after', EXAMPLES)
    .action(async (file, options) => (await import('./run.ts')).run(file, options));
}
