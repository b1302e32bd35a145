import { type App, type AppOptions, type Clock, check, is, type Options } from '@mullion/core';
import { timeRule } from '@mullion/data/time/range.ts';
import type { DashboardDefinition } from '../../generated/definition.ts';
import type { ControlOptions } from '../controls/options.ts';
import type { PanelType } from '../panel-types/panel-type.ts';
import type { ContentsSpec, NodeSpec, PanelSpec } from '../spec.ts';
import { FileReader, type LoadOptions } from './file-reader.ts';
import { createOwnApp, SharedHost } from './navigation/apps.ts';
import type { TabOptions } from './navigation/browser-tab.ts';
import type { Contents } from './navigation/catalog.ts';
import { Folder, type ListedDashboard } from './navigation/folder.ts';
import { type OnceOptions, type Sampled, sampleOnce } from './once.ts';
import { checkPlugins } from './plugins.ts';
import type { File } from './running-dashboard.ts';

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
  createApp(options?: Omit<AppOptions, 'root' | 'clock'> & ControlOptions & TabOptions): App;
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
  readonly #reader: FileReader;
  readonly #file: File;

  /** @internal */
  constructor(dashboard: string | object, options: LoadOptions) {
    this.#reader = new FileReader(options);
    this.#file = this.#reader.open(dashboard, { isNamed: true });
  }

  /** What may be a mistake, each with its place: a guess at its encoding, or a key that has no effect. */
  get warnings(): readonly string[] {
    return this.#file.reading.warnings;
  }

  /** The panels that cannot be shown, each with what is missing. */
  get unsupported(): readonly { readonly title: string; readonly reason: string }[] {
    return panelsIn(this.#file.reading.loaded.model).flatMap(({ title, unsupported }) =>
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
    return share(this.#contents, options);
  }

  /** Samples every source once, with no terminal. Alerts are judged, but ring and run nothing. */
  async sampleOnce(options?: OnceOptions): Promise<Sampled> {
    check('sampleOnce: options', options ?? {}, onceRule);
    options?.signal?.throwIfAborted();
    return sampleOnce(this.#file.reading.loaded, options ?? {});
  }

  get #contents(): Contents {
    return { reader: this.#reader, first: this.#file };
  }
}

/**
 * Lists the dashboards in a folder and in those under it, and runs nothing. A bad file is listed with its problem.
 *
 * @example await loadDashboardFolder('dashboards').createApp().run();
 */
export function loadDashboardFolder(path: string, options?: LoadOptions): DashboardFolder {
  check('loadDashboardFolder: path', path, is.string);
  check('loadDashboardFolder: options', options ?? {}, loadRule);
  checkPlugins(options?.dataSources ?? {}, options?.panelTypes ?? {});
  return new DashboardFolder(path, options ?? {});
}

/** A folder of dashboards, to search and to switch between. */
export class DashboardFolder {
  readonly #contents: Contents & { readonly folder: Folder };

  /** @internal */
  constructor(path: string, options: LoadOptions) {
    const reader = new FileReader(options);
    this.#contents = { reader, folder: new Folder(path, reader) };
  }

  /** In the order of their titles. */
  get dashboards(): readonly ListedDashboard[] {
    return this.#contents.folder.entries.map(({ file, title, tags, problem, warnings }) => ({
      file,
      title,
      tags,
      problem,
      warnings,
    }));
  }

  /** The YAML and JSON files that hold something else, and are not listed. */
  get otherFiles(): readonly string[] {
    return this.#contents.folder.otherFiles;
  }

  /** An app that starts at the list. Only the dashboard that it shows is running. */
  createApp(options?: Omit<AppOptions, 'root'> & ControlOptions): App {
    return createOwnApp(this.#contents, options);
  }

  /** Starts the dashboards that have alerts. Any other runs while some viewer has it open. */
  share(options?: ShareOptions): SharedDashboard {
    return share(this.#contents, options);
  }
}

function share(contents: Contents, options: ShareOptions | undefined): SharedDashboard {
  check('share: options', options ?? {}, shareRule);

  const host = new SharedHost(contents, options?.log ?? console.error, options?.clock);
  return {
    createApp: (own) => host.addViewer(own),
    stop: () => host.app.exit(),
    ended: host.app.run(),
  };
}

function panelsIn(model: ContentsSpec | NodeSpec): PanelSpec[] {
  if ('type' in model) return [model];

  const { rows, columns, pages, grid, sections } = model as Partial<
    Record<'rows' | 'columns' | 'pages' | 'grid' | 'sections', NodeSpec[]>
  >;
  return (rows ?? columns ?? pages ?? grid ?? sections ?? []).flatMap(panelsIn);
}
