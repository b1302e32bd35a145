import { MemoryDevice, type Options } from '@mullion/core';
import { hasCondition } from '@mullion/sources/alerts/alert.ts';
import type { Source } from '@mullion/sources/source/source.ts';
import type { Panel, PanelReport } from '../panels/panel.ts';
import type { AlertSpec } from '../spec.ts';
import { DashboardView, type LoadedDashboard } from './dashboard-view.ts';
import { SourcePool } from './source-pool.ts';

const SECOND_SAMPLE_AFTER = 1000;

export type OnceOptions = Options<{
  /** @defaultValue `80` */
  width: number;
  /** @defaultValue `24` */
  height: number;
  /** Ends every source at once, and makes the promise reject. */
  signal: AbortSignal;
  /**
   * Of a Grafana dashboard, asks only the panels that are in view, and reports no others.
   * @defaultValue `false`
   */
  inView: boolean;
}>;

export interface Sampled {
  screen: string;
  panels: PanelReport[];
}

/** Shows a file in memory until every source has had its say. */
export async function sampleOnce(loaded: LoadedDashboard, options: OnceOptions): Promise<Sampled> {
  const { width, height, signal, inView } = options;
  const device = new MemoryDevice({ width, height, env: { TERM: 'xterm', NO_COLOR: '1' } });
  let review = (): void => {};

  const own = { pool: new SourcePool(), adapt: silenced, isEager: !inView, isBare: true };
  const view = new DashboardView(loaded, { device }, { ...own, changed: () => review() });
  const { app } = view;
  const exit = (): void => app.exit();
  const sampled = new Promise<void>((resolve) => {
    review = reviewer(view, resolve);
    review();
  });

  // A counter needs a second sample, however long its interval is.
  app.every(SECOND_SAMPLE_AFTER, () => {
    const waiting = view.build.panels.filter(({ controller }) => controller?.isPending);
    for (const { selection, source } of waiting.flatMap(({ resolved }) => resolved.queries)) {
      if (selection.counter) source?.refresh();
    }
  });

  signal?.addEventListener('abort', exit);
  try {
    await Promise.race([sampled, app.run()]);
    signal?.throwIfAborted();

    // A panel says what it had no room for once it has been laid out.
    app.focused?.blur();
    app.flush();
    view.dashboard.ask(Infinity);
    app.flush();

    const isLeftOut = ({ controller }: Panel): boolean =>
      !!inView && !!controller?.isLazy && controller.health.status === 'waiting';
    return {
      screen: app.screen.lines().join('\n'),
      panels: view.build.panels.filter((panel) => !isLeftOut(panel)).map((panel) => panel.report()),
    };
  } finally {
    signal?.removeEventListener('abort', exit);
    exit();
  }
}

/**
 * A poll has had its say when it has answered or failed, a stream at its first lines, and a pipe at its
 * end. None is waited for past its timeout. What it returns is to be called when there are new panels.
 */
function reviewer(view: DashboardView, done: () => void): () => void {
  const { app, values } = view;
  const known = new WeakSet<object>();
  const unheard = new Set<Source>();
  let isDue = false;

  function judge(): void {
    if (!view.dashboard.app) return;

    // Which panels are in view is known only once they are laid out.
    if (view.build.panels.some(({ controller }) => controller?.isLazy)) {
      app.flush();
      view.dashboard.ask(Infinity);
    }
    const isPending = view.build.panels.some(({ controller }) => controller?.isPending);
    if (unheard.size === 0 && !isPending && !values.isLoading) done();
  }

  function soon(): void {
    if (isDue) return;

    isDue = true;
    setImmediate(() => {
      if (!view.build.panels.some(({ controller }) => controller?.isPending)) judge();
      isDue = false;
    });
  }

  function listen(source: Source): void {
    const hear = (): void => {
      unheard.delete(source);
      soon();
    };
    unheard.add(source);
    // A banner on stderr, or half a line, is no say for a panel that waits for figures.
    const hasSpoken = (): boolean =>
      !!(source.latest ?? source.failure ?? source.file) ||
      view.build.panels.every((panel) => !panel.controller?.isPending);
    source.on('change', () => (source.kind === 'input' ? source.ended : hasSpoken()) && hear());
    app.after(source.timeout, hear);
  }

  return () => {
    const isNew = (thing: object): boolean => !known.has(thing) && !!known.add(thing);
    for (const panel of view.build.panels.filter(isNew)) panel.on('change', soon);
    for (const source of view.sources.filter(isNew)) if (source.kind !== 'polled') listen(source);
    soon();
  };
}

function silenced(alerts: readonly AlertSpec[]): AlertSpec[] {
  const silence = { when: null, command: null, onResolve: null, bell: false, quiet: true };
  return alerts.map((alert) => ({ ...alert, ...silence })).filter(hasCondition);
}
