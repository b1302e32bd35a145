import { dirname, resolve } from 'node:path';
import type { Options } from '@mullion/core';
import { nearest } from '@mullion/data/read/nearest.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { resolveTimeRange } from '@mullion/data/time/range.ts';
import type { DataSource } from '@mullion/sources/data-source/data-source.ts';
import { DataSources } from '../files/data-sources.ts';
import { readProvisioning } from '../files/provisioning.ts';
import type { PanelType } from '../panel-types/panel-type.ts';
import { readDashboard, readDashboardObject } from './read.ts';
import { type File, type Reading, stampOf } from './running-dashboard.ts';

export type LoadOptions = Options<{
  /**
   * Values for its variables. They win over those in the file. Any other name is an environment
   * variable for its commands.
   */
  variables: Readonly<Record<string, string>>;
  /** The start of the time range, such as `'now-6h'`. It wins over the file's. */
  from: string;
  /** The end of the time range. */
  to: string;
  /**
   * The milliseconds between the server's scrapes, which `$__rate_interval` goes by.
   * @defaultValue that of the server in `dataSourcesFile`, or else `15_000`
   */
  scrapeInterval: number;
  /** The milliseconds between refreshes. It wins over a Grafana file's refresh, and over every `interval`. */
  refresh: number;
  /** Data sources of your own, by the names that its queries use. */
  dataSources: Readonly<Record<string, DataSource>>;
  /** Panel types of your own, by the names that its panels use. */
  panelTypes: Readonly<Record<string, PanelType>>;
  /** A file of servers in Grafana's provisioning format, or a folder of such files. */
  dataSourcesFile: string;
}>;

/** Reads dashboards, and applies one command line's or program's options to each. It runs nothing. */
export class FileReader {
  readonly #options: LoadOptions;
  readonly #dataSources: DataSources;

  constructor(options: LoadOptions) {
    const servers = options.dataSourcesFile ? readProvisioning(options.dataSourcesFile) : [];
    this.#options = options;
    this.#dataSources = new DataSources(options.dataSources ?? {}, servers);
  }

  /** Only a dashboard that the user has named is expected to have every variable in the options. */
  open(dashboard: string | object, { isNamed = false }: { isNamed?: boolean } = {}): File {
    const path = typeof dashboard === 'string' ? dashboard : 'dashboard';
    const content = typeof dashboard === 'string' ? undefined : dashboard;
    const read = (): Reading => this.#read(path, content, isNamed);
    return { path, reading: read(), read };
  }

  #read(path: string, content: object | undefined, isNamed: boolean): Reading {
    const stamp = content ? undefined : stampOf(path);
    const extensions = {
      dataSources: this.#dataSources,
      panelTypes: this.#options.panelTypes ?? {},
    };
    const { model, format, warnings } = content
      ? readDashboardObject(path, content, extensions)
      : readDashboard(path, extensions);
    const { scrapeInterval, variables, refresh } = this.#options;
    const isGrafanas = format === 'grafana';

    const to = this.#options.to ?? (this.#options.from ? 'now' : (model.to ?? 'now'));
    const hourBefore = to.startsWith('now') ? `${to}-1h` : undefined;
    const from =
      this.#options.from ?? model.from ?? (isGrafanas || to !== 'now' ? hourBefore : undefined);
    if (!from && to !== 'now')
      throw new Error(`The time range ends at ${quote(to)}, and has no start.`);

    const { timeZone, weekStart, fiscalYearStartMonth, nowDelay } = model;
    const calendar = {
      timeZone: timeZone ?? 'local',
      weekStart: weekStart ?? undefined,
      fiscalYearStartMonth: fiscalYearStartMonth ?? undefined,
    };
    const span = from ? resolveTimeRange({ from, to }, Date.now(), calendar) : undefined;

    // sampler runs its commands where it was started. Ours can rely on the files beside them.
    const cwd = resolve(format === 'sampler' || stamp === undefined ? '.' : dirname(path));
    const names = (model.pickers ?? []).map(({ name }) => name);
    const others = Object.entries(variables ?? {}).filter(([name]) => !names.includes(name));
    const env = { ...model.variables, ...Object.fromEntries(others) };

    const strays = others.filter(
      ([name]) => isGrafanas && isNamed && !/^(?:PROMETHEUS|LOKI)_/.test(name),
    );
    return {
      stamp,
      format,
      loaded: {
        model: { ...model, from, to, refresh: model.refresh && (refresh ?? model.refresh) },
        annotations: model.annotations,
        path: stamp === undefined ? undefined : resolve(path),
        interval: refresh ?? undefined,
        given: variables ?? {},
        ...extensions,
        surroundings: { cwd, env },
        calendar: { ...calendar, nowDelay: nowDelay ?? undefined },
        scrapeInterval: scrapeInterval ?? undefined,
        rangeLength: span && Math.max(1000, span.to - span.from),
      },
      warnings: [...warnings, ...strays.map(([name]) => noSuchVariable(path, name, names))],
    };
  }
}

function noSuchVariable(path: string, name: string, names: readonly string[]): string {
  const likely = nearest(name, names);
  const advice = likely
    ? `Did you mean ${quote(likely)}?`
    : `It has ${names.join(', ') || 'none'}.`;
  return `${path} has no variable ${quote(name)}. ${advice}`;
}
