import { type Content, check, type Host, is, type Options, Text, textWidth } from '@mullion/core';
import { hostRule } from '../overlays/host-rule.ts';
import { Finder } from './finder.ts';
import { type Entry, readFolder, statOf } from './folder.ts';

export type FilePickerOptions = Options<{
  /**
   * The folder to start in.
   * @defaultValue `'.'`
   */
  folder: string;
  /** @defaultValue `'Open a file'` */
  title: Content;
  /** Lists only the files whose names end in one of these, such as `'.csv'`, in either case. */
  extensions: readonly string[];
}>;

const optionsRule = is.shape({
  folder: is.string,
  title: is.content,
  extensions: is.array(is.string),
});
const LIST_ROWS = 12;
/** The cells of the card that the folder's path can have. */
const PATH_WIDTH = 60;

/**
 * Asks for a file, from a folder's list that is filtered as the user types. Resolves with the file's
 * absolute path, or with `undefined` if it is dismissed.
 *
 * @example const path = await showFilePicker(app, { folder: '.', extensions: ['.csv'] });
 */
export async function showFilePicker(
  app: Host,
  options?: FilePickerOptions,
): Promise<string | undefined> {
  check('showFilePicker: app', app, hostRule);
  check('showFilePicker: options', options ?? {}, optionsRule);

  const { dirname, resolve } = process.getBuiltinModule('node:path');
  const endings = options?.extensions?.map((each) => each.toLowerCase());
  const isOffered = ({ isFolder, label }: Entry): boolean =>
    isFolder || (endings?.some((ending) => label.toLowerCase().endsWith(ending)) ?? true);

  const finder = new Finder<Entry>({
    title: options?.title ?? 'Open a file',
    placeholder: 'Type to search, or a path',
    items: [],
    spareRows: LIST_ROWS,
  });
  const { input, list } = finder;
  const heading = new Text({ paddingInline: 1, flexShrink: 0 });
  let folder = '';

  function enter(path: string, query = ''): void {
    const left = folder;
    let entries: Entry[] = [];
    folder = path;
    const place = { text: endOf(path), fg: 'muted' } as const;
    heading.content = place;

    try {
      entries = readFolder(path).filter(isOffered);
    } catch (error) {
      heading.content = [place, { text: `\n✗ ${(error as Error).message}`, fg: 'danger' }];
    }

    const up =
      dirname(path) === path ? [] : [{ label: '../', path: dirname(path), isFolder: true }];
    finder.offer([...up, ...entries], query);
    if (query === '')
      list.selectedKey = entries.find((each) => each.path === left) ?? entries[0] ?? up[0];
  }

  function choose({ item }: { item: Entry | undefined }): void {
    if (item?.isFolder) enter(item.path);
    else if (item) finder.close(item.path);
  }

  /** Text up to a slash that names a folder goes there, so that a path can be typed or pasted. */
  function followPath(): void {
    const [, lead, rest] = /^(.*\/)(.*)$/s.exec(input.value) ?? [];
    if (lead === undefined) return;

    const home = process.getBuiltinModule('node:os').homedir();
    const path = resolve(folder, lead.startsWith('~/') ? home + lead.slice(1) : lead);
    if (statOf(path)?.isDirectory()) enter(path, rest);
  }

  list.emptyText = 'Nothing matches';
  finder.add(heading, { index: 0 });
  finder.on('enter', choose);
  finder.on('pick', choose);
  // A name that is typed whole is the one that is meant, whatever else starts with it.
  finder.on('filter', ({ query }) => {
    list.selectedKey = list.items.find(({ label }) => label === query) ?? list.selectedKey;
  });
  input.on('change', followPath);
  input.bind('backspace', () => enter(dirname(folder)), {
    description: 'up',
    when: () => input.value === '',
  });

  enter(resolve(options?.folder ?? '.'));
  return app.open<string>(finder);
}

/** The end of a path says most about where it is. */
function endOf(path: string): string {
  let end = [...path].slice(-PATH_WIDTH);
  while (textWidth(end.join('')) >= PATH_WIDTH) end = end.slice(1);
  return end.join('') === path ? path : `…${end.join('')}`;
}
