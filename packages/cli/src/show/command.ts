import type { Command } from 'commander';
import { addOnceFlags, addPluginFlags, addRangeFlags } from '../run/flags.ts';

const EXAMPLES = `
It picks a table, a chart, a figure or a log to suit the data. A command after -- runs with no shell.

Examples:
  mullion show sales.csv
  kubectl get pods | mullion show
  mullion show access.log*
  mullion show --type lineChart --interval 2s -- sh -c 'ls /tmp | wc -l'
  mullion show --query 'rate(node_cpu_seconds_total[5m])' --from now-6h
  mullion show access.log --yaml > board.yaml`;

export function addShowCommand(program: Command): void {
  const command = program
    .command('show')
    .summary('show a file, a pipe, a URL, a query or a command, with no dashboard file')
    .description('Show a file, a pipe, a URL, a query or a command, with no dashboard file.')
    .usage('[options] [file or URL...] [-- command...]')
    .argument('[inputs...]', 'files or URLs; with none, what is piped in')
    .option('--query <query>', 'a query for Prometheus or Loki, at the URL if one is given')
    .option('--type <type>', 'the view, such as table, lineChart, barChart, stat or log')
    .option('--interval <time>', 'the time between samples, such as 5s (default: 1s)')
    .option('--fields <pattern>', "a regular expression whose named groups are a log's fields");

  addOnceFlags(addPluginFlags(addRangeFlags(command)))
    .option('--yaml', 'print a dashboard file that shows the same, and exit')
    .addHelpText('after', EXAMPLES)
    .action(async (words, options) => (await import('./show.ts')).show(words, options));
}
