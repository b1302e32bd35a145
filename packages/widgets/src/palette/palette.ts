import { type Binding, type Content, check, type Host, is, type Options } from '@mullion/core';
import { hostRule } from '../overlays/host-rule.ts';
import { keyLabels } from '../overlays/key-labels.ts';
import { Finder } from './finder.ts';

export interface PaletteEntry {
  readonly label: string;
  /** Shown at the right, where a binding has its keys. It is searched too. */
  readonly detail?: string | null | undefined;
  /** Called when the palette has closed and the focus is back where it was. */
  run(): unknown;
}

export type PaletteOptions = Options<{
  /**
   * The app's own, which are listed after the bindings.
   * @defaultValue `[]`
   */
  entries: readonly PaletteEntry[];
  /** @defaultValue `'Commands'` */
  title: Content;
}>;

const entryRule = is.shape(
  { label: is.string, detail: is.string, run: is.callback },
  { required: ['label', 'run'] },
);
const optionsRule = is.shape({ entries: is.array(entryRule), title: is.content });

const open = new WeakMap<Host, Finder<PaletteEntry>>();

/**
 * Lists the bindings that are in force, to find one by typing and run it. Resolves when it has
 * closed and what was chosen is done. While it is open, another call closes it.
 *
 * @example app.bind('ctrl+p', () => showPalette(app), { description: 'commands' });
 */
export async function showPalette(app: Host, options?: PaletteOptions): Promise<void> {
  check('showPalette: app', app, hostRule);
  check('showPalette: options', options ?? {}, optionsRule);
  const before = open.get(app);
  if (before?.app) return before.close();

  const finder = new Finder<PaletteEntry>({
    title: options?.title ?? 'Commands',
    placeholder: 'Type to search',
    items: [...app.bindings().map((each) => entryOf(each, app)), ...(options?.entries ?? [])],
  });

  // It runs at once, and not after an await, so that keys typed ahead reach what it opens.
  let outcome: unknown;
  function run({ item }: { item: PaletteEntry | undefined }): void {
    if (!item) return;

    finder.close();
    outcome = item.run();
  }
  finder.on('enter', run);
  finder.on('pick', run);

  open.set(app, finder);
  await app.open(finder);
  if (open.get(app) === finder) open.delete(app);
  await outcome;
}

function entryOf({ keys, description }: Binding, app: Host): PaletteEntry {
  return {
    label: description,
    detail: keyLabels(keys, 'ascii').join(', '),
    run() {
      for (const key of keys[0]!.split(' ')) app.press(key);
    },
  };
}
