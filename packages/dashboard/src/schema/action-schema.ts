// What a table's `actions` may say.
import { normalizeKey, type Options } from '@mullion/core';
import { quote } from '@mullion/data/read/quote.ts';
import * as v from 'valibot';
import {
  byKey,
  filledText,
  flag,
  list,
  map,
  mustBe,
  optional,
  required,
  type Schema,
  text,
  textMap,
} from './values.ts';

type ActionBase = { key: string; label: string } & Options<{ confirm: boolean }>;

export type CommandAction = ActionBase & { command: string } & Options<{ terminal: boolean }>;

export type OpenAction = ActionBase & { open: string } & Options<{
    /** For each variable of that dashboard, the column that gives its value. */
    set: Readonly<Record<string, string>>;
  }>;

/** What a key does with the selected row of a table. */
export type ActionSpec = CommandAction | OpenAction;

/** A file that is valid must stay so, and so this list never grows. */
const RESERVED_KEYS = 'q ? / tab enter escape up down left right ctrl+c ctrl+p'.split(' ');

const key: Schema<string> = v.pipe(
  text,
  v.rawTransform(({ dataset: { value }, addIssue, NEVER }) => {
    const name = spell(value);
    if (name === undefined) {
      addIssue({ message: mustBe('a key such as R, f5 or ctrl+r')({ input: value }) });
    } else if (RESERVED_KEYS.includes(name)) {
      const message = `cannot be ${quote(value)}. Mullion keeps q, ?, /, Tab, Enter, Escape, the arrows, Ctrl+C and Ctrl+P for itself.`;
      addIssue({ message });
    }
    return name ?? NEVER;
  }),
);

const shared = {
  key: required(key, 'The key that runs it while its table is picked.'),
  label: required(filledText, 'Its name in the hints and the palette.'),
  confirm: optional(flag, 'Asks first.'),
};

const action = byKey<ActionSpec>(
  {
    command: map<CommandAction>({
      ...shared,
      command: required(
        filledText,
        'A shell command. Each cell of the row is in a $ROW_ variable.',
      ),
      terminal: optional(flag, 'Gives the command the terminal until it ends.'),
    }),
    open: map<OpenAction>({
      ...shared,
      open: required(filledText, 'Another dashboard file, by its path from this one.'),
      set: optional(textMap, 'For each of its variables, the column that gives the value.'),
    }),
  },
  shared,
  { isExclusive: true },
);

export const actions: Schema<ActionSpec[] | undefined> = optional(
  v.pipe(
    list(action),
    v.check(
      (all) => repeatedKey(all) === undefined,
      ({ input }) => `has two for the key ${quote(repeatedKey(input)!)}.`,
    ),
  ),
  'What keys do with the selected row.',
);

/** The environment variable that holds a column's cell. */
export function rowVariable(title: string): string {
  return `ROW_${title.replace(/[^A-Za-z0-9]/gu, '_').toUpperCase()}`;
}

/** Says which two titles would give one variable, if any do. */
export function describeClash(titles: readonly string[]): string | undefined {
  const seen = new Map<string, string>();

  for (const title of titles) {
    const name = rowVariable(title);
    const other = seen.get(name);
    if (other !== undefined)
      return `columns ${quote(other)} and ${quote(title)} would both be $${name}. Give one another title.`;
    seen.set(name, title);
  }
  return undefined;
}

function spell(name: string): string | undefined {
  try {
    return normalizeKey(name);
  } catch {
    return undefined;
  }
}

function repeatedKey(all: readonly ActionSpec[]): string | undefined {
  return all.map(({ key }) => key).find((each, index, keys) => keys.indexOf(each) < index);
}
