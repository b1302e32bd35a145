import { dirname, resolve } from 'node:path';
import { type App, type AppOptions, type Clock, check, is, type Options } from '@mullion/core';
import { nearest } from '@mullion/data/read/nearest.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { resolveTimeRange, timeRule } from '@mullion/data/time/range.ts';
import type { DataSource } from '@mullion/sources/data-source/data-source.ts';
import type { DashboardDefinition } from '../../generated/definition.ts';
import type { ControlOptions } from '../controls/options.ts';
import { DataSources } from '../files/data-sources.ts';
import { readProvisioning } from '../files/provisioning.ts';
import type { PanelType } from '../panel-types/panel-type.ts';
import type { ContentsSpec, NodeSpec, PanelSpec } from '../spec.ts';
import { createOwnApp, SharedHost } from './navigation/apps.ts';
import type { Contents } from './navigation/catalog.ts';
import { type OnceOptions, type Sampled, sampleOnce } from './once.ts';
import { checkPlugins } from './plugins.ts';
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

export type ShareOptions = Options<{
  /**
   * Gets what viewers are not told: why a source or an alert's command failed, and the file's mistakes.
   * @defaultValue `console.error`
   */
  log: (message: string) => void;
  /**
   * For the sources and for every viewer.
   * @defaultValue the system's
   */
  clock: Clock;
}>;

/** A dashboard whose sources and alerts run once, for any number of viewers. */
export interface SharedDashboard {
  /** An app for one viewer, who has a time range, variables and a place of their own. */
  createApp(options?: Omit<AppOptions, 'root' | 'clock'> & ControlOptions): App;
  /** Ends the sources, and every viewer's app. */
  stop(): void;
  /** Resolves after `stop`, and rejects with an error that has ended the sources. */
  readonly ended: Promise<void>;
}

const side = is.integer({ min: 1 });
const loadRule = is.shape({
  variables: is.object,
  from: timeRule,
  to: timeRule,
  scrapeInterval: is.number({ min: 1 }),
  refresh: is.number({ min: 50 }),
  dataSources: is.object,
  panelTypes: is.object,
  dataSourcesFile: is.string,
});
const shareRule = is.shape({ log: is.callback, clock: is.object });
const onceRule = is.shape({
  width: side,
  height: side,
  signal: is.instance(AbortSignal),
  inView: is.boolean,
});

/**
 * Reads and checks a dashboard, ours, Grafana's or sampler's, and runs nothing. It takes the path of a
 * file, or a file's content as an object. For a bad one it throws an error with a line for each problem.
 *
 * @example await loadDashboard('dashboard.yaml').createApp().run();
 */
export function loadDashboard<Own extends string = never>(
  dashboard: string | DashboardDefinition<NoInfer<Own>>,
  options?: LoadOptions & Options<{ panelTypes: Readonly<Record<Own, PanelType>> }>,
): DashboardFile {
  check('loadDashboard: path', dashboard, is.either(is.string, is.object));
  check('loadDashboard: options', options ?? {}, loadRule);
  checkPlugins(options?.dataSources ?? {}, options?.panelTypes ?? {});
  return new DashboardFile(dashboard, options ?? {});
}

/** A dashboard file that has been read and found good. */
export class DashboardFile {
  readonly #path: string;
  readonly #content: object | undefined;
  readonly #options: LoadOptions;
  readonly #dataSources: DataSources;
  readonly #reading: Reading;

  /** @internal */
  constructor(dashboard: string | object, options: LoadOptions) {
    this.#path = typeof dashboard === 'string' ? dashboard : 'dashboard';
    this.#content = typeof dashboard === 'string' ? undefined : dashboard;
    this.#options = options;
    const servers = options.dataSourcesFile ? readProvisioning(options.dataSourcesFile) : [];
    this.#dataSources = new DataSources(options.dataSources ?? {}, servers);
    this.#reading = this.#read();
  }

  /** What may be a mistake, each with its place: a guess at its encoding, or a key that has no effect. */
  get warnings(): readonly string[] {
    return this.#reading.warnings;
  }

  /** The panels that cannot be shown, each with what is missing. */
  get unsupported(): readonly { readonly title: string; readonly reason: string }[] {
    return panelsIn(this.#reading.loaded.model).flatMap(({ title, unsupported }) =>
      unsupported ? { title: title ?? '', reason: unsupported } : [],
    );
  }

  /** An app that shows the dashboard, and loads it again each time that the file is saved. */
  createApp(options?: Omit<AppOptions, 'root'> & ControlOptions): App {
    return createOwnApp(this.#contents, options);
  }

  /**
   * Starts the sources and alerts, with no screen, and gives each viewer an app over them.
   *
   * @example
   * const shared = loadDashboard('board.yaml').share();
   * const server = await serve(({ device }) => shared.createApp({ device }));
   * server.on('close', shared.stop);
   */
  share(options?: ShareOptions): SharedDashboard {
    check('share: options', options ?? {}, shareRule);

    const host = new SharedHost(this.#contents, options?.log ?? console.error, options?.clock);
    return {
      createApp: (own) => host.addViewer(own),
      stop: () => host.app.exit(),
      ended: host.app.run(),
    };
  }

  /** Samples every source once, with no terminal. Alerts are judged, but ring and run nothing. */
  async sampleOnce(options?: OnceOptions): Promise<Sampled> {
    check('sampleOnce: options', options ?? {}, onceRule);
    options?.signal?.throwIfAborted();
    return sampleOnce(this.#reading.loaded, options ?? {});
  }

  get #contents(): Contents {
    return { first: this.#file, load: (path) => new DashboardFile(path, this.#options).#file };
  }

  get #file(): File {
    return { path: this.#path, reading: this.#reading, read: () => this.#read() };
  }

  #read(): Reading {
    const path = this.#path;
    const content = this.#content;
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

    const strays = others.filter(([name]) => isGrafanas && !/^(?:PROMETHEUS|LOKI)_/.test(name));
    return {
      stamp,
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

function panelsIn(model: ContentsSpec | NodeSpec): PanelSpec[] {
  if ('type' in model) return [model];

  const { rows, columns, pages, grid, sections } = model as Partial<
    Record<'rows' | 'columns' | 'pages' | 'grid' | 'sections', NodeSpec[]>
  >;
  return (rows ?? columns ?? pages ?? grid ?? sections ?? []).flatMap(panelsIn);
}
