import type { Command } from 'commander';

/** What `run` and `serve` both take. */
export interface DashboardFlags {
  readonly config?: string;
  readonly env?: readonly string[];
  readonly from?: string;
  readonly to?: string;
  readonly scrapeInterval?: string;
  readonly refresh?: string;
  readonly plugin?: readonly string[];
  readonly dataSources?: string;
  readonly check?: boolean;
  readonly once?: boolean;
  readonly json?: boolean;
}

export function addDashboardFlags(command: Command): Command {
  command
    .argument('[file]', 'the dashboard file, or a folder of them')
    .option('-c, --config <file>', 'the same, as sampler takes it')
    .option(
      '-e, --env <name=value>',
      'set one of its variables, or one for its commands (repeatable)',
      (pair, pairs: string[] = []) => [...pairs, pair],
    );
  addRangeFlags(command)
    .option('--refresh <time>', "how often to ask, such as 30s (default: the file's)")
    .option('--scrape-interval <time>', "the server's, for $__rate_interval (default: 15s)");
  addPluginFlags(command).option('--check', 'validate the file, and run nothing');
  return addOnceFlags(command);
}

export function addRangeFlags(command: Command): Command {
  return command
    .option('--from <time>', 'the start of the time range, such as now-6h')
    .option('--to <time>', 'its end (default: now)');
}

export function addPluginFlags(command: Command): Command {
  return command
    .option('--data-sources <file>', "servers, in Grafana's provisioning format")
    .option(
      '--plugin <file>',
      'a module with data sources or panel types of your own (repeatable)',
      (path, paths: string[] = []) => [...paths, path],
    );
}

export function addOnceFlags(command: Command): Command {
  return command
    .option('--once', 'sample once, print the screen as text, and exit')
    .option('--json', "as --once, but print the panels' values");
}
