import { type Content, check, type Host, is, type Options } from '@mullion/core';
import { hostRule } from '../overlays/host-rule.ts';
import { KeyHints } from '../overlays/key-hints.ts';
import { Finder } from './finder.ts';
import type { Item } from './match-list.ts';

export interface PickerChoice {
  readonly value: string;
  /** @defaultValue the value */
  readonly label?: string | null | undefined;
}

export type PickerOptions = { readonly choices: readonly PickerChoice[] } & Options<{
  title: Content;
  /**
   * The values that are ticked at first. The highlight starts on the first of them.
   * @defaultValue `[]`
   */
  selected: readonly string[];
  /**
   * Lets several be ticked.
   * @defaultValue `false`
   */
  multiple: boolean;
  /**
   * Lets the typed text be an answer.
   * @defaultValue `false`
   */
  allowsOther: boolean;
  /** Says that a typed text is an answer as it stands, so that Enter takes it before a choice that only holds it. */
  prefersTyped: (text: string) => boolean;
}>;

interface Row extends Item {
  readonly value: string;
}

const choiceRule = is.shape({ value: is.string, label: is.string }, { required: ['value'] });
const optionsRule = is.shape(
  {
    title: is.content,
    choices: is.array(choiceRule),
    selected: is.array(is.string),
    multiple: is.boolean,
    allowsOther: is.boolean,
    prefersTyped: is.callback,
  },
  { required: ['choices'] },
);

const HINTS = [
  { keys: ['tab'], description: 'tick' },
  { keys: ['enter'], description: 'done' },
  { keys: ['ctrl+a'], description: 'all' },
];

/**
 * Asks for a choice from a long list, which is filtered as the user types. Resolves with the
 * values that are chosen, or with `undefined` if it is dismissed.
 *
 * @example const hosts = await showPicker(app, { choices: [{ value: 'db-1' }], multiple: true });
 */
export async function showPicker(app: Host, options: PickerOptions): Promise<string[] | undefined> {
  check('showPicker: app', app, hostRule);
  check('showPicker: options', options, optionsRule);

  const { title, choices, multiple, allowsOther, prefersTyped } = options;
  const selected = new Set(options.selected);
  const known = new Set(choices.map(({ value }) => value));
  const others = allowsOther ? [...selected].filter((value) => !known.has(value)) : [];
  const rows: Row[] = [
    ...others.map(otherRow),
    ...choices.map(({ value, label }) => ({ value, label: label ?? value })),
  ];
  const ticked = new Set(rows.map(({ value }) => value).filter((value) => selected.has(value)));

  const finder = new Finder({
    title: title ?? '',
    placeholder: allowsOther ? 'Type to search, or a value' : 'Type to search',
    items: rows,
    spareRows: allowsOther ? 1 : 0,
  });
  const { list } = finder;
  list.selectedKey = rows.find(({ value }) => ticked.has(value)) ?? rows[0];
  if (multiple || ticked.size > 0) list.isTicked = ({ value }) => ticked.has(value);
  if (allowsOther) finder.on('filter', ({ query }) => offerTyped(finder, query, prefersTyped));

  if (multiple) {
    tickSeveral(finder, rows, ticked);
  } else {
    finder.on('enter', ({ item }) => item && finder.close([item.value]));
    finder.on('pick', ({ item }) => finder.close([item.value]));
  }
  return app.open<string[]>(finder);
}

function otherRow(value: string): Row {
  return { value, label: value, detail: 'as typed' };
}

/** Puts the typed text first. It has the highlight, unless a choice holds that text as it stands. */
function offerTyped(
  { list }: Finder<Row>,
  query: string,
  prefersTyped: PickerOptions['prefersTyped'],
): void {
  if (query === '') return;

  const same = list.items.find(({ value }) => value === query);
  const best = list.items[0];
  const holdsIt = !prefersTyped?.(query) && best?.label.toLowerCase().includes(query.toLowerCase());
  if (!same) list.items = [otherRow(query), ...list.items];
  list.selectedKey = same ?? (holdsIt ? best : list.items[0]);
}

/** Adds the keys that tick. A typed value joins `rows` when it is ticked, so that it stays listed. */
function tickSeveral(finder: Finder<Row>, rows: Row[], ticked: Set<string>): void {
  const { input, list } = finder;
  const listed = new Set(rows);
  let touched = false;
  let typing = false;

  function tick(some: readonly Row[], on = !some.every(({ value }) => ticked.has(value))): void {
    for (const row of some) {
      if (!listed.has(row)) rows.unshift(row);
      listed.add(row);
      ticked[on ? 'add' : 'delete'](row.value);
    }
    touched = true;
    list.invalidate();
  }

  function finish(item: Row | undefined): void {
    // To type a name and press Enter is to ask for that one.
    const picksOne = !touched && (input.value.trim() !== '' || ticked.size === 0);
    if (picksOne) {
      if (item) finder.close([item.value]);
      return;
    }

    if (item && !listed.has(item)) tick([item], true);
    finder.close([...new Set(rows.map(({ value }) => value))].filter((each) => ticked.has(each)));
  }

  const tickHighlighted = (): void => list.selected && tick([list.selected]);
  list.hasBoxes = true;
  finder.add(new KeyHints({ bindings: HINTS, paddingInline: 1, flexShrink: 0 }));
  finder.on('pick', ({ item }) => tick([item]));
  finder.on('enter', ({ item }) => finish(item));

  // A space parts words while they are being typed, and ticks once the arrows have been used.
  finder.on('filter', ({ query }) => {
    typing = query !== '';
  });
  input.on('key', ({ key }) => {
    if (/^(?:page)?(?:up|down)$/.test(key)) typing = false;
  });
  input.bind('space', () => !typing && tickHighlighted());
  input.bind('tab', tickHighlighted, { description: 'tick' });
  input.bind('ctrl+a', () => tick(list.items.filter((row) => listed.has(row))), {
    description: 'all',
  });
}
