// Keeps a browser's tab in step with what its viewer sees: the address, the title and the icon.
import { basename } from 'node:path';
import type { App, Options } from '@mullion/core';
import { quote } from '@mullion/data/read/quote.ts';
import { toast } from '@mullion/widgets';
import type { ControlOptions } from '../../controls/options.ts';
import { ALL_WELL } from '../../panels/tally.ts';
import { type Parameter, timeParameters, variableParameters } from './address.ts';
import type { Catalog } from './catalog.ts';
import type { Navigator } from './navigator.ts';

/** What a dashboard uses of a viewer's `tab` from `mullion/serve`. */
export interface BrowserTab {
  readonly query: URLSearchParams;
  title: string;
  status: 'normal' | 'warning' | 'danger';
  setQuery(parameters: URLSearchParams, options: { history: 'push' | 'replace' }): boolean;
  download(name: string, data: string): boolean;
  open(url: string): boolean;
  on(type: 'navigate', listener: (event: { readonly query: URLSearchParams }) => void): unknown;
}

export type TabOptions = Options<{
  /** The viewer's tab. With it, the address is the view, saving is a download, and links open in their browser. */
  tab: BrowserTab;
}>;

export function controlsOf(tab: BrowserTab): ControlOptions {
  return {
    save(name, content) {
      if (!tab.download(name, content)) throw new Error('It is too large to download.');
    },
    openLink(url) {
      if (!tab.open(url)) throw new Error('The browser could not be reached.');
    },
  };
}

/** Shows what the tab's address names, and from then on writes the view there. */
export function followTab(app: App, tab: BrowserTab, navigator: Navigator, catalog: Catalog): void {
  /** What the viewer had last chosen. A change in it is a step for Back, and any other change is not. */
  let lastChoice: string | undefined;
  let fitted = true;

  function read(query: URLSearchParams): void {
    const name = catalog.folder && query.get('dashboard');
    const { entries } = catalog;
    const entry =
      entries.find(({ file }) => file === name) ?? entries.find(({ uid }) => uid === name);

    lastChoice = undefined;
    navigator.jump(catalog.first?.path ?? (name ? entry?.path : undefined), query);
    if (name && !entry) navigator.warn(`There is no dashboard ${quote(name)}.`);
  }

  function writeAddress(): void {
    const { view, path, zoomed } = navigator;
    const file = catalog.folder && path && (catalog.find(path)?.file ?? tab.query.get('dashboard'));
    const hasNoRange = view?.loaded.model.from && view.dashboard.from === undefined;
    const time: Parameter[] = hasNoRange ? [['from', '']] : view ? timeParameters(view) : [];
    const query = new URLSearchParams([
      ...(file ? [['dashboard', file] as Parameter] : []),
      ...time,
      ...(view ? variableParameters(view) : []),
      ...(zoomed ? [['viewPanel', zoomed] as Parameter] : []),
    ]);

    const choice = JSON.stringify([path, time, zoomed, view?.values.pickCount, navigator.moves]);
    const history = lastChoice === undefined || choice === lastChoice ? 'replace' : 'push';
    const fits = tab.setQuery(query, { history });
    if (fitted && !fits) {
      toast(app, 'So many values do not fit in the address, which now shows another view.', {
        status: 'warning',
      });
    }
    lastChoice = navigator.isSettled ? choice : undefined;
    fitted = fits;
  }

  function writeTitle(): void {
    const { view, path = '' } = navigator;
    const { firing, failing, stale } = view?.dashboard.tally ?? ALL_WELL;
    const counts = Object.entries({ firing, failing, stale })
      .filter(([, count]) => count > 0)
      .map(([name, count]) => `${count} ${name}`);
    const title = view ? view.loaded.model.title || basename(path) : catalog.folder!.name;

    tab.title = [counts.join(', '), title].filter(Boolean).join(' · ');
    tab.status = firing > 0 ? 'danger' : failing + stale > 0 ? 'warning' : 'normal';
  }

  // A tab in the background gets no frames, so the title does not wait for one.
  navigator.changed = writeTitle;
  read(tab.query);
  app.on('frame', writeAddress);
  tab.on('navigate', ({ query }) => {
    if (!app.running) return;

    read(query);
    writeAddress();
  });
}
