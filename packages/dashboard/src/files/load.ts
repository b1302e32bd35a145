import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import {
  App,
  type AppOptions,
  check,
  type Dispose,
  is,
  MemoryDevice,
  type Options,
  themes,
  type Widget,
} from '@mullion/core';
import { showHelp, Tabs, toast, toggleZoom } from '@mullion/widgets';
import type { Alert } from '../panels/alerts.ts';
import { Dashboard } from '../panels/dashboard.ts';
import { Panel, type PanelReport } from '../panels/panel.ts';
import { messageOf } from '../reading/quote.ts';
import { build, findAll } from './build.ts';
import { Feeds } from './feeds.ts';
import type { AlertModel } from './model.ts';
import { whenSampled } from './once.ts';
import { type Parsed, readDashboard } from './read.ts';

/** Looking at the file works for every way of saving and every file system, as watching does not. */
const WATCH_INTERVAL = 500;

export type LoadOptions = Options<{
  /** Environment variables for its commands. They win over those in the file. */
  variables: Readonly<Record<string, string>>;
}>;

export type OnceOptions = Options<{
  /** @defaultValue `80` */
  width: number;
  /** @defaultValue `24` */
  height: number;
  /** Ends every source at once, and makes the promise reject. */
  signal: AbortSignal;
}>;

const side = is.integer({ min: 1 });
const loadRule = is.shape({ variables: is.object });
const onceRule = is.shape({ width: side, height: side, signal: is.instance(AbortSignal) });

/**
 * Reads and checks a dashboard file, ours or sampler's, and runs nothing. For a bad file it throws an
 * error with a line for each problem.
 *
 * @example await loadDashboard('dashboard.yaml').createApp().run();
 */
export function loadDashboard(path: string, options?: LoadOptions): DashboardFile {
  check('loadDashboard: path', path, is.string);
  check('loadDashboard: options', options ?? {}, loadRule);

  const stamp = stampOf(path);
  return new DashboardFile(path, options?.variables ?? {}, stamp, readDashboard(path));
}

/** A dashboard file that has been read and found good. */
export class DashboardFile {
  readonly #path: string;
  readonly #variables: Readonly<Record<string, string>>;
  readonly #stamp: string | undefined;
  readonly #parsed: Parsed;

  /** @internal */
  constructor(
    path: string,
    variables: Readonly<Record<string, string>>,
    stamp: string | undefined,
    parsed: Parsed,
  ) {
    this.#path = path;
    this.#variables = variables;
    this.#stamp = stamp;
    this.#parsed = parsed;
  }

  /** Each with its place: a guess at its encoding, and keys in sampler's files that have no effect. */
  get warnings(): readonly string[] {
    return this.#parsed.warnings;
  }

  /** An app that shows the dashboard, and loads it again each time that the file is saved. */
  createApp(options?: Omit<AppOptions, 'root'>): App {
    const dashboard = new Dashboard();
    const app = new App({ ...options, root: dashboard });
    let feeds: Feeds | undefined;

    const show = (parsed: Parsed): void => {
      const { model } = parsed;
      const next = this.#assemble(parsed, feeds, (alerts) => alerts);
      keepPages(dashboard, next.content);

      feeds = next.feeds;
      app.theme = options?.theme ?? themes[model.theme ?? 'terminal'];
      Object.assign(dashboard, {
        history: model.history,
        label: model.title,
        content: next.content,
      });
    };

    show(this.#parsed);
    if (this.#stamp !== undefined) this.#watch(app, show);

    app.on('start', () => warn(app, this.#path, this.warnings));
    app.bind('z', () => void toggleZoom(app.focused), { description: 'zoom' });
    app.bind('?', () => showHelp(app), { description: 'help' });
    app.bind('q', () => app.exit(), { description: 'quit' });
    return app;
  }

  /** Samples every source once, with no terminal. Alerts are judged, but ring and run nothing. */
  async sampleOnce(options?: OnceOptions): Promise<{ screen: string; panels: PanelReport[] }> {
    check('sampleOnce: options', options ?? {}, onceRule);
    const { width, height, signal } = options ?? {};
    signal?.throwIfAborted();

    const { content, feeds } = this.#assemble(this.#parsed, undefined, silenced);
    const panels = findAll(content, Panel);
    const device = new MemoryDevice({ width, height, env: { TERM: 'xterm', NO_COLOR: '1' } });
    const app = new App({ root: content, device });
    const exit = (): void => app.exit();

    signal?.addEventListener('abort', exit);
    try {
      await Promise.race([whenSampled(app, [...feeds.sources.values()], panels), app.run()]);
      signal?.throwIfAborted();

      app.focused?.blur();
      app.flush();
      return {
        screen: app.screen.lines().join('\n'),
        panels: panels.map((panel) => panel.report()),
      };
    } finally {
      signal?.removeEventListener('abort', exit);
      exit();
    }
  }

  #assemble(
    { model, format }: Parsed,
    older: Feeds | undefined,
    adapt: (alerts: readonly AlertModel[]) => readonly AlertModel[],
  ): { content: Widget; feeds: Feeds } {
    // sampler runs its commands where it was started. Ours can rely on the files beside them.
    const cwd = resolve(
      format === 'sampler' || this.#stamp === undefined ? '.' : dirname(this.#path),
    );
    const env = { ...model.variables, ...this.#variables };

    const feeds = new Feeds({ cwd, env }, older);
    const alertsFrom = (alerts: readonly AlertModel[]): Alert[] =>
      adapt(alerts).map((alert) => ({ ...alert, cwd, env }));
    return { feeds, content: build(model, { feeds, alertsFrom }) };
  }

  #watch(app: App, show: (parsed: Parsed) => void): void {
    const path = this.#path;
    let seen = this.#stamp;
    let dismiss: Dispose | undefined;

    app.every(WATCH_INTERVAL, () => {
      const stamp = stampOf(path);
      if (stamp === seen) return;

      seen = stamp;
      dismiss?.();
      try {
        const parsed = readDashboard(path);
        show(parsed);
        dismiss =
          warn(app, path, parsed.warnings) ??
          toast(app, `Reloaded ${basename(path)}`, { status: 'success', duration: 2000 });
      } catch (error) {
        const message = shortened(path, messageOf(error).split('\n'));
        dismiss = toast(app, message, {
          status: 'danger',
          title: 'Not reloaded',
          duration: Infinity,
        });
      }
    });
  }
}

/** What changes when a file is saved. A pipe has none, as it cannot be read twice. */
function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.ino} ${stats.size} ${stats.ctimeNs}` : undefined;
  } catch {
    return undefined;
  }
}

function warn(app: App, path: string, warnings: readonly string[]): Dispose | undefined {
  if (warnings.length === 0) return undefined;
  return toast(app, shortened(path, warnings), { status: 'warning', duration: 8000 });
}

/** The first of some problems, to fit a toast. */
function shortened(path: string, [first = '', ...others]: readonly string[]): string {
  return first.replace(path, () => basename(path)) + (others.length > 0 ? ' There are more.' : '');
}

function silenced(alerts: readonly AlertModel[]): AlertModel[] {
  return alerts
    .filter(({ above, below }) => (above ?? below) != null)
    .map((alert) => ({ ...alert, when: null, command: null, bell: false, quiet: true }));
}

function keepPages(before: Widget, after: Widget): void {
  const selected = findAll(before, Tabs).map((tabs) => tabs.selectedIndex);
  for (const [index, tabs] of findAll(after, Tabs).entries()) {
    tabs.selectedIndex = selected[index] ?? 0;
  }
}
