import type { Command } from 'commander';
import { addDashboardFlags } from './flags.ts';

const EXAMPLES = `
A dashboard file runs commands, as a script does. Run only those that you trust.

Examples:
  mullion run dashboard.yaml
  mullion run dashboards/
  mullion run -c sampler.yml -e host=db-1
  mullion run node-exporter-full.json --from now-6h -e job=node
  ping localhost | mullion run ping.yaml
  mullion run dashboard.yaml --once --json`;

export function addRunCommand(program: Command): void {
  addDashboardFlags(program.command('run'))
    .summary("show a dashboard from a file: ours, Grafana's or sampler's")
    .description("Show a dashboard from a YAML or JSON file: ours, Grafana's or sampler's.")
    .addHelpText('after', EXAMPLES)
    .action(async (file, options) => (await import('./run.ts')).run(file, options, 'run'));
}
