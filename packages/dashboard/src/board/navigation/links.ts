import { Box, plainText, Text, type Widget } from '@mullion/core';
import type { Link } from '@mullion/data/dataset/dataset.ts';
import { messageOf } from '@mullion/data/read/quote.ts';
import { inText } from '@mullion/sources/variables/substitute.ts';
import { confirm, type PaletteEntry, showPicker, Table, toast } from '@mullion/widgets';
import { type DashboardSearch, LinkList } from '../../panel-types/dashboard-list.ts';
import type { Panel } from '../../panels/panel.ts';
import { findAll } from '../build.ts';
import type { DashboardView } from '../dashboard-view.ts';
import type { RunningDashboard } from '../running-dashboard.ts';
import type { Catalog } from './catalog.ts';
import { linkedValuesOf } from './data-links.ts';
import { type Entry, hasKey } from './folder.ts';
import { findTarget } from './link-target.ts';
import { fillAddress, fillTitle, type LinkContext } from './link-template.ts';

/** The keys of a model that hold a shell command. */
const COMMAND_KEYS = ['command', 'stream', 'session', 'when', 'onResolve'];
const REFRESH_INTERVAL = 1000;

interface Setting {
  readonly catalog: Catalog;
  /** The file that the links are in. */
  readonly path: string;
  go(running: RunningDashboard, query: URLSearchParams): void;
}

/** The links of one view of a Grafana dashboard: its own, its panels' and their data's. */
export class Links {
  readonly #view: DashboardView;
  readonly #setting: Setting;

  constructor(view: DashboardView, setting: Setting) {
    this.#view = view;
    this.#setting = setting;
  }

  /** Whether the dashboard or the picked panel may have any. It is cheap. */
  get exist(): boolean {
    return !!(this.#picked?.resolved.links ?? this.#view.loaded.model.links?.length);
  }

  /** Those of the picked panel come first. Each has its address filled in now, so a refresh changes nothing. */
  list(): PaletteEntry[] {
    const { model } = this.#view.loaded;
    const panel = this.#picked;
    return [
      ...(panel ? this.#ofPanel(panel) : []),
      ...(model.links ?? []).flatMap((link) => this.#expand(link, this.#context)),
    ].map(({ label, run }) => ({ label, detail: 'link', run }));
  }

  async pick(entries: readonly PaletteEntry[] = this.list(), title = 'Links'): Promise<unknown> {
    const choices = entries.map(({ label }, index) => ({ value: `${index}`, label }));
    const [index] = (await showPicker(this.#view.app, { title, choices })) ?? [];
    return entries[Number(index)]?.run();
  }

  /** Makes the row of the dashboard's own links, which also keeps its `dashlist` panels filled. */
  createBar(): Widget | undefined {
    const { loaded, build } = this.#view;
    const lists = findAll(build.content, LinkList);
    if (lists.length === 0 && !loaded.model.links?.length) return undefined;

    const bar = new Box({ flexDirection: 'row', gap: 3, paddingInline: 1, flexShrink: 0 });
    const refresh = (): void => {
      this.#fillBar(bar);
      for (const list of lists) this.#fillList(list, list.search!);
    };
    bar.on('mount', refresh);
    bar.every(REFRESH_INTERVAL, refresh);
    return bar;
  }

  get #picked(): Panel | undefined {
    const { app, build } = this.#view;
    return build.panels.find((panel) => panel.contains(app.focused));
  }

  get #context(): LinkContext {
    return { view: this.#view, scope: this.#view.values.scope };
  }

  #fillBar(bar: Box): void {
    const chips = (): PaletteEntry[] =>
      (this.#view.loaded.model.links ?? []).flatMap((link) => {
        const entries = this.#expand(link, this.#context);
        if (!link.tags || !link.isMenu || entries.length === 0) return entries;

        const label = fillTitle(link.title, this.#context) || 'Dashboards';
        return { label: `${label}…`, run: () => this.pick(entries, label) };
      });

    const labels = chips().map(({ label }) => label);
    const shown = bar.children.map((chip) => plainText((chip as Text).content));
    bar.visible = labels.length > 0;
    if (labels.join('\n') === shown.join('\n')) return;

    bar.children = labels.map((text, index) => {
      const content = { text, fg: 'accent', underline: true } as const;
      const chip = new Text({
        content,
        wrap: 'none',
        textOverflow: 'ellipsis',
        flexShrink: 0,
        maxWidth: 48,
      });
      chip.on('mouse', ({ action }) => void (action === 'click' && chips()[index]?.run()));
      return chip;
    });
  }

  #fillList(list: LinkList, { query, tags, limit, ...carried }: DashboardSearch): void {
    const { catalog } = this.#setting;
    if (!catalog.folder) return;

    const part = inText(query, this.#context.scope).toLowerCase();
    const link = { title: '', url: '', ...carried };
    const found = this.#tagged(tags).filter(({ title }) => title.toLowerCase().includes(part));
    const items = found.slice(0, limit).map((entry) => ({
      key: entry.file,
      content: entry.title,
      open: () => this.#entryOf(entry.title, link, this.#context, entry).run(),
    }));

    const signatureOf = (all: LinkList['items']) => JSON.stringify(all);
    list.emptyText = 'No dashboard matches';
    if (signatureOf(items) !== signatureOf(list.items)) list.items = items;
    list.selectedKey ??= items[0]?.key;
  }

  #tagged(tags: readonly string[]): Entry[] {
    const wanted = tags.map((tag) => inText(tag, this.#context.scope));
    return this.#setting.catalog.entries.filter(
      (entry) => !entry.problem && wanted.every((tag) => entry.tags.includes(tag)),
    );
  }

  #ofPanel(panel: Panel): PaletteEntry[] {
    const { links } = panel.resolved;
    if (!links) return [];

    const context = { view: this.#view, scope: links.scope };
    const ofData = linkedValuesOf(panel).flatMap(({ name, ...value }) =>
      value.cell.column.settings!.links!.map((link) => {
        const title = fillTitle(link.title, { ...context, ...value });
        const label = title.includes(name) ? title : [title, name].filter(Boolean).join(': ');
        return this.#entryOf(label || link.url, link, { ...context, ...value });
      }),
    );

    // A link that is on every column of a row is listed once, where it leads to one place.
    const isTable = panel.widget instanceof Table;
    const distinct = ofData.filter(
      ({ address }, index) =>
        !isTable || !address || ofData.findIndex((each) => each.address === address) === index,
    );
    return [...distinct, ...links.own.flatMap((link) => this.#expand(link, context))];
  }

  #expand(link: Link, context: LinkContext): PaletteEntry[] {
    if (!link.tags)
      return [this.#entryOf(fillTitle(link.title || link.url, context), link, context)];

    const here = this.#setting.catalog.find(this.#setting.path);
    return this.#tagged(link.tags)
      .filter(({ path }) => path !== here?.path)
      .map((entry) => this.#entryOf(entry.title, { ...link, url: '' }, context, entry));
  }

  /** With an entry, the link gives only the parameters. */
  #entryOf(
    label: string,
    link: Link,
    context: LinkContext,
    entry?: Entry,
  ): PaletteEntry & { address?: string } {
    const fail = (error: unknown): unknown =>
      toast(this.#view.app, messageOf(error), {
        status: 'warning',
        title: 'Not opened',
        duration: 8000,
      });

    try {
      const address = fillAddress(link, context);
      return {
        label,
        address,
        run: () => this.#follow(address, entry).catch(fail),
      };
    } catch (error) {
      return { label, run: () => fail(error) };
    }
  }

  async #follow(address: string, entry: Entry | undefined): Promise<void> {
    const { app } = this.#view;
    const { catalog, path, go } = this.#setting;
    const target = findTarget(address, catalog.entries, entry ?? catalog.find(path));
    if ('url' in target) return this.#openAddress(target.url);

    // A Grafana file can run nothing, and is trusted accordingly.
    const running = catalog.open(target.entry.path);
    const { format, loaded } = running.reading;
    if (format !== 'grafana' && hasKey(loaded.model, COMMAND_KEYS)) {
      const question = `${target.entry.file} runs commands. Open it?`;
      if (!(await confirm(app, question, { title: target.entry.title, danger: true }))) return;
    }
    if (app.running) go(running, target.query);
  }

  async #openAddress(url: string): Promise<void> {
    const { app, controls } = this.#view;
    try {
      if (!controls.openLink) throw new Error('No browser can be opened from here.');
      await controls.openLink(url);
      if (app.running) toast(app, url, { title: 'Opened in the browser' });
    } catch (error) {
      if (!app.running) return;

      const title = app.copy(url) ? 'Copied' : 'Link';
      toast(app, `${url}\n${messageOf(error)}`, { title, duration: 15_000 });
    }
  }
}
