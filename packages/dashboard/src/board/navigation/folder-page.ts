import { Box, type Span, Text, textWidth, truncate } from '@mullion/core';
import { KeyHints, showHelp, TextInput } from '@mullion/widgets';
import { LinkList } from '../../panel-types/dashboard-list.ts';
import { type Catalog, SCAN_INTERVAL } from './catalog.ts';
import type { Entry } from './folder.ts';

const MAX_TITLE_WIDTH = 44;
const MAX_TAGS_WIDTH = 36;
const MAX_PROBLEM_ROWS = 6;

/** The dashboards of a folder, under a field that searches their titles, tags and file names. */
export class FolderPage extends Box {
  readonly #catalog: Catalog;
  readonly #open: (entry: Entry) => void;
  readonly #input = new TextInput({
    placeholder: 'Type to search',
    maxLength: 200,
    flex: 1,
    bg: 'transparent',
  });
  readonly #list = new LinkList({ flex: 1, focusable: false });
  readonly #problem = new Text({ fg: 'danger', flexShrink: 0, maxHeight: MAX_PROBLEM_ROWS });
  readonly #frame: Box;
  #entries: readonly Entry[] = [];
  /** The user has come back. Their last search is selected in the field, and the rest are listed under its matches. */
  #isSearchOld = false;

  constructor(catalog: Catalog, open: (entry: Entry) => void) {
    super();
    this.#catalog = catalog;
    this.#open = open;

    const prompt = new Text({ content: '>', fg: 'accent', flexShrink: 0 });
    const search = new Box({
      flexDirection: 'row',
      gap: 1,
      flexShrink: 0,
      children: [prompt, this.#input],
    });
    this.#frame = new Box({
      title: catalog.folder!.name,
      border: 'round',
      paddingInline: 1,
      flex: 1,
      children: [search, this.#list, this.#problem],
    });
    this.children = [this.#frame, new KeyHints({ paddingInline: 1, flexShrink: 0 })];

    this.#bindKeys();
    this.#input.on('change', () => this.#search());
    this.#list.on('select', () => this.#showProblem());
    this.every(SCAN_INTERVAL, () => this.#refresh());
    this.on('mount', () => {
      this.#isSearchOld = true;
      this.#entries = catalog.entries;
      this.#fill(this.#list.selectedKey);
      this.#input.select(0, this.#input.value.length);
    });
  }

  #bindKeys(): void {
    const input = this.#input;
    const list = this.#list;
    const isIdle = (): boolean => input.value === '' || this.#isSearchOld;
    const searchesForQ = (): boolean =>
      this.#entries.some(({ title, tags }) => /(?:^|\P{L})q/iu.test(`${title} ${tags.join(' ')}`));

    input.bind('enter', () => list.openSelected(), { description: 'open' });
    this.bind(['up', 'down'], ({ key }) => list.moveSelection(key === 'up' ? -1 : 1), {
      description: 'select',
    });
    this.bind(['pageup', 'pagedown'], ({ key }) =>
      list.moveSelection((key === 'pageup' ? -1 : 1) * list.contentBounds.height),
    );
    this.bind('escape', () => this.#clear(), {
      description: 'clear',
      when: () => input.value !== '',
    });

    // `q` quits as it does in a dashboard, unless it may be the start of a search.
    input.bind('/', () => this.#clear(), { when: isIdle });
    input.bind('?', () => showHelp(this.app!), { description: 'help', when: isIdle });
    input.bind('q', () => this.app!.exit(), {
      description: 'quit',
      when: () => isIdle() && !searchesForQ(),
    });
  }

  #clear(): void {
    const { selectedKey } = this.#list;
    this.#input.value = '';
    this.#fill(selectedKey);
  }

  #refresh(): void {
    const { entries } = this.#catalog;
    if (entries === this.#entries) return;

    this.#entries = entries;
    this.#fill(this.#list.selectedKey);
  }

  #search(): void {
    this.#isSearchOld = false;
    this.#fill(undefined);
  }

  #fill(selectedKey: unknown): void {
    const entries = this.#entries;
    const matches = search(entries, this.#input.value);
    const widthOf = (text: (entry: Entry) => string, most: number): number =>
      Math.min(most, Math.max(0, ...entries.map((entry) => textWidth(text(entry)))));
    const titleWidth = widthOf(({ title }) => title, MAX_TITLE_WIDTH);
    const tagsWidth = widthOf(({ tags }) => tags.join(', '), MAX_TAGS_WIDTH);

    this.#list.emptyText = entries.length > 0 ? 'Nothing matches' : 'This folder has no dashboards';
    const others = this.#isSearchOld ? entries.filter((each) => !matches.includes(each)) : [];
    const shown = [...matches, ...others];
    this.#list.items = shown.map((entry, index) => {
      const problem = this.#catalog.problemOf(entry)?.split('\n')[0];
      const rest: Span[] = problem
        ? [{ text: `✗ ${problem}`, fg: 'danger' }]
        : [
            { text: padded(entry.tags.join(', '), tagsWidth), fg: 'accent' },
            { text: entry.file, fg: 'muted' },
          ];
      const title = { text: padded(entry.title, titleWidth), dim: index >= matches.length };
      const content = [title, ...rest];
      return { key: entry.file, content, open: () => this.#open(entry) };
    });

    this.#list.selectedKey = (shown.find(({ file }) => file === selectedKey) ?? shown[0])?.file;
    this.#frame.subtitle = `${matches.length < entries.length ? `${matches.length}/` : ''}${entries.length}`;
    this.#showProblem();
  }

  #showProblem(): void {
    const entry = this.#entries.find(({ file }) => file === this.#list.selectedKey);
    const problem = entry && this.#catalog.problemOf(entry);
    this.#problem.content = problem ?? '';
    this.#problem.visible = problem !== undefined;
  }
}

/** Those that have every word. The nearer a title is to the text, the earlier it comes. */
function search(entries: readonly Entry[], text: string): Entry[] {
  const plain = (given: string): string => given.normalize('NFC').toLowerCase().trim();
  const query = plain(text);
  const words = query.split(/\s+/);
  const rankOf = (entry: Entry): number => {
    const title = plain(entry.title);
    return (
      Number(title !== query) + Number(!title.startsWith(query)) + Number(!title.includes(query))
    );
  };

  return entries
    .filter(({ title, tags, file }) => {
      const all = plain([title, ...tags, file.replace(/\.\w+$/, '')].join(' '));
      return words.every((word) => all.includes(word) || word === plain(file));
    })
    .sort((a, b) => rankOf(a) - rankOf(b));
}

/** A column of some width, with the gap after it. */
function padded(text: string, width: number): string {
  const cut = truncate(text.replace(/\s+/g, ' '), width);
  return width === 0 ? '' : cut + ' '.repeat(width - textWidth(cut) + 2);
}
