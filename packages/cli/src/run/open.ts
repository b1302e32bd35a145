import { statSync } from 'node:fs';
import { check } from '@mullion/core';
import {
  type DashboardFile,
  type DashboardFolder,
  type LoadOptions,
  loadDashboard,
  loadDashboardFolder,
} from '@mullion/dashboard';
import { parseDuration } from '@mullion/data/read/duration.ts';
import { timeRule } from '@mullion/data/time/range.ts';
import { parseRangeStart } from '@mullion/data/time/range-text.ts';
import type { DashboardFlags } from './flags.ts';

/** Reads the file or the folder that a command line names, with its flags. */
export async function openDashboard(
  argument: string | undefined,
  flags: DashboardFlags,
  command: string,
): Promise<{ path: string; file: DashboardFile | DashboardFolder }> {
  const path = argument ?? (flags.config && withoutEquals(flags.config));
  if (!path) throw new Error(`Name a dashboard file, as in: mullion ${command} dashboard.yaml`);
  if (argument && flags.config)
    throw new Error('Name the file once: by itself, or after --config.');

  const options = await loadOptionsFor(flags);
  if (!isFolder(path)) return { path, file: loadDashboard(path, options) };

  const folder = loadDashboardFolder(path, options);
  if (folder.dashboards.length === 0)
    throw new Error(
      `${path} is a folder, and has no dashboards. Their names end in .yaml, .yml or .json.`,
    );
  return { path, file: folder };
}

/** Checks the flags, and loads the plugins that they name. */
export async function loadOptionsFor(flags: DashboardFlags): Promise<LoadOptions> {
  const options = {
    variables: Object.fromEntries((flags.env ?? []).map(toPair)),
    // `--from 6h` can mean only one thing.
    from: flags.from && parseRangeStart(flags.from),
    to: flags.to,
    scrapeInterval: toDuration('--scrape-interval', flags.scrapeInterval, 1),
    refresh: toDuration('--refresh', flags.refresh, 50),
    dataSourcesFile: flags.dataSources,
  };
  for (const end of ['from', 'to'] as const)
    if (options[end]) check(`--${end}`, options[end], timeRule);

  const plugins = flags.plugin && (await (await import('./plugins.ts')).loadPlugins(flags.plugin));
  return { ...options, ...plugins };
}

/** What is wrong with any other path is told when it is read. */
function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** sampler takes `-c=FILE` too, of which commander leaves the sign in the value. */
function withoutEquals(value: string): string {
  return value.replace(/^=/, '');
}

function toPair(text: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(withoutEquals(text)) ?? [];
  if (name === undefined) throw new Error(`--env takes name=value, not '${text}'.`);
  return [name, value!];
}

export function toDuration(
  flag: string,
  text: string | undefined,
  least: number,
): number | undefined {
  if (text === undefined) return undefined;

  const ms = parseDuration(text) ?? 0;
  if (ms < least) throw new Error(`${flag} takes a time such as 30s or 1m, not '${text}'.`);
  return ms;
}
