import { MemoryDevice, type Options } from '@mullion/core';
import type { Source } from '@mullion/sources/source/source.ts';
import type { AlertModel } from '../model.ts';
import type { PanelReport } from '../panels/panel.ts';
import { Feeds } from './feeds.ts';
import { type Edition, Showing, type Terms } from './showing.ts';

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
export async function sampleOnce(
  edition: Edition,
  given: Terms['given'],
  options: OnceOptions,
): Promise<Sampled> {
  const { width, height, signal, inView } = options;
  const device = new MemoryDevice({ width, height, env: { TERM: 'xterm', NO_COLOR: '1' } });
  let review = (): void => {};

  const terms = { feeds: new Feeds(), given, adapt: silenced, isEager: !inView, isBare: true };
  const showing = new Showing(edition, { device }, { ...terms, changed: () => review() });
  const { app } = showing;
  const exit = (): void => app.exit();
  const sampled = new Promise<void>((resolve) => {
    review = reviewer(showing, resolve);
    review();
  });

  signal?.addEventListener('abort', exit);
  try {
    await Promise.race([sampled, app.run()]);
    signal?.throwIfAborted();

    // A panel says what it had no room for once it has been laid out.
    app.focused?.blur();
    app.flush();
    showing.dashboard.ask(Infinity);
    app.flush();

    const panels = showing.build.panels.map((panel) => panel.report());
    return {
      screen: app.screen.lines().join('\n'),
      panels: panels.filter(({ status }) => !(inView && edition.isAsked && status === 'waiting')),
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
function reviewer(showing: Showing, done: () => void): () => void {
  const { app, picks } = showing;
  const known = new WeakSet<object>();
  const unheard = new Set<Source>();
  let isDue = false;

  function judge(): void {
    if (!showing.dashboard.app) return;

    // Which panels are in view is known only once they are laid out.
    if (showing.edition.isAsked) {
      app.flush();
      showing.dashboard.ask(Infinity);
    }
    const isPending = showing.build.panels.some(({ wiring }) => wiring?.isPending);
    if (unheard.size === 0 && !isPending && !picks.isLoading) done();
  }

  function soon(): void {
    if (isDue) return;

    isDue = true;
    setImmediate(() => {
      if (!showing.build.panels.some(({ wiring }) => wiring?.isPending)) judge();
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
      showing.build.panels.every((panel) => panel.report().status !== 'waiting');
    source.on('change', () => (source.kind === 'input' ? source.ended : hasSpoken()) && hear());
    if (source.kind !== 'polled') app.after(source.timeout, hear);
  }

  return () => {
    const isNew = (thing: object): boolean => !known.has(thing) && !!known.add(thing);
    for (const panel of showing.build.panels.filter(isNew)) panel.on('change', soon);
    if (!showing.edition.isAsked)
      for (const source of showing.sources.filter(isNew)) listen(source);
    soon();
  };
}

function silenced(alerts: readonly AlertModel[]): AlertModel[] {
  return alerts
    .filter(({ above, below }) => (above ?? below) != null)
    .map((alert) => ({ ...alert, when: null, command: null, bell: false, quiet: true }));
}
