// The pieces that both formats' schemas are made of. A document gives every scalar as text, and these
// convert it. They take real numbers and booleans too, which is what the JSON Schema tells editors.
import { type Color, is, type Length, type Rule } from '@mullion/core';
import { DURATION, parseDuration } from '@mullion/data/read/duration.ts';
import { nearest } from '@mullion/data/read/nearest.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import { isZone } from '@mullion/data/time/zones.ts';
import * as v from 'valibot';
import { withTypes } from './plain-scalars.ts';

export type Schema<Output> = v.GenericSchema<unknown, Output>;

/** A schema for each key of a model. */
export type Fields<Model> = { readonly [K in keyof Model]-?: Schema<Model[K]> };

const NUMBER = /^\s*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?\s*$/;
const TRUE = /^(?:true|yes|on)$/i;
const BOOLEAN = /^(?:[Tt]rue|TRUE|[Ff]alse|FALSE|[Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF)$/;

function show(value: unknown): string {
  if (value === null) return 'empty';
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'a map';
  return typeof value === 'string' ? quote(value) : String(value);
}

/** What other tools call the same thing, which no likeness of spelling would find. */
const SYNONYMS: ReadonlyMap<unknown, string> = new Map(
  Object.entries({
    top: 'limit',
    sort: 'order',
    avg: 'mean',
    average: 'mean',
    total: 'sum',
    stack: 'stacked',
    every: 'interval',
    refresh: 'interval',
  }),
);

function suggestion(name: unknown, names: readonly string[]): string {
  const synonym = names.find((each) => each === SYNONYMS.get(name));
  const match = synonym ?? (typeof name === 'string' ? nearest(name, names) : undefined);
  return match === undefined ? '' : ` Did you mean '${match}'?`;
}

/** `Intl.ListFormat` would load its locale data for every dashboard that starts. */
function alternatives(names: readonly string[]): string {
  return [names.slice(0, -1).join(', '), names.at(-1)].filter(Boolean).join(' or ');
}

/** A message that follows the name of the key. */
export function mustBe(
  expected: string,
  names: readonly string[] = [],
): (issue: { input: unknown }) => string {
  return ({ input }) => `must be ${expected}, not ${show(input)}.${suggestion(input, names)}`;
}

/** A number, or text of one form. */
function numberOr(form: RegExp, message: ReturnType<typeof mustBe>): Schema<number | string> {
  return v.union([v.number(message), v.pipe(v.string(message), v.regex(form, message))], message);
}

/** YAML takes `{job="api"}` for a map, and `[0-9]` for a list. */
function mustBeText(expected: string): (issue: { input: unknown }) => string {
  return (issue) => {
    const opener = Array.isArray(issue.input) ? '[' : isRecord(issue.input) && '{';
    return (
      mustBe(expected)(issue) + (opener ? ` Text that begins with '${opener}' needs quotes.` : '')
    );
  };
}

export const text: Schema<string> = v.pipe(
  v.union([v.string(), v.number(), v.boolean()], mustBeText('text')),
  v.transform(String),
);

export const filledText: Schema<string> = v.pipe(
  text,
  v.check((value) => value.trim() !== '', 'must not be empty.'),
);

const notBoolean = mustBe('true or false');

export const flag: Schema<boolean> = v.pipe(
  v.union([v.boolean(), v.pipe(v.string(), v.regex(BOOLEAN, notBoolean))], notBoolean),
  v.transform((value) => TRUE.test(String(value))),
);

function ranged(rule: ReturnType<typeof is.number>): Schema<number> {
  const message = mustBe(rule.expected);
  return v.pipe(
    numberOr(NUMBER, message),
    v.transform(Number),
    v.check<number, typeof message>(rule.test, message),
  );
}

export function number(range?: { min?: number; max?: number }): Schema<number> {
  return ranged(is.number(range));
}

export function integer(range?: { min?: number; max?: number }): Schema<number> {
  return ranged(is.integer(range));
}

/** Milliseconds, from a number of them or from text such as `5s`. */
export function span(least: number): Schema<number> {
  const message = mustBe('a time such as 500ms, 5s, 2m or 1h');
  const tooShort = (ms: number): string =>
    `must be at least ${least}ms, not ${ms}ms. For seconds, write ${ms || 1}s.`;

  return v.pipe(
    numberOr(DURATION, message),
    v.transform((value) =>
      typeof value === 'number' ? value : (parseDuration(value, 'ms') ?? Number.NaN),
    ),
    v.check(
      (ms) => ms >= least && Number.isFinite(ms),
      (issue) => (issue.input < least ? tooShort(issue.input) : message(issue)),
    ),
  );
}

export const length: Schema<Length | 'auto'> = v.pipe(
  numberOr(/^\s*\d{1,4}(?:\.\d+)?%?\s*$|^auto$/, mustBe('a number of cells, a percentage or auto')),
  v.transform((value) => {
    if (value === 'auto') return value;

    const amount = Number.parseFloat(`${value}`);
    return `${value}`.includes('%') ? (`${amount}%` as const) : amount;
  }),
);

export const color: Schema<Color> = v.pipe(
  v.union([v.string(), v.number()], "must be a colour. One that begins with '#' needs quotes."),
  v.transform((value) => (/^\s*\d+\s*$/.test(`${value}`) ? Number(value) : value) as Color),
  v.check<Color, (issue: { input: unknown }) => string>(is.color.test, ({ input }) =>
    is.color.explain!(input)!.trim(),
  ),
);

export const zone: Schema<string> = v.pipe(
  text,
  v.transform((name) => (/^(?:utc|local)$/i.test(name) ? name.toLowerCase() : name)),
  v.check<string, ReturnType<typeof mustBe>>(
    (name) => name === 'local' || name === 'utc' || isZone(name),
    mustBe('local, utc, or a time zone such as Europe/Oslo'),
  ),
);

/** What other languages have in their patterns, and JavaScript has not. */
const FOREIGN_PATTERNS: readonly (readonly [RegExp, string])[] = [
  [/\(\?P</, ' Write (?<name> for (?P<name>.'],
  [/\(\?[ims]+[):]/, ' It takes no flags. For either case, write as in [Ee]rror.'],
];

const patternText: Schema<RegExp> = v.pipe(
  v.string(mustBeText('a regular expression')),
  v.rawTransform(({ dataset, addIssue, NEVER }) => {
    try {
      return new RegExp(dataset.value);
    } catch (error) {
      const [, hint = ''] = FOREIGN_PATTERNS.find(([form]) => form.test(dataset.value)) ?? [];
      addIssue({
        message: `is not a regular expression: ${(error as Error).message.split(': ').at(-1)}.${hint}`,
      });
      return NEVER;
    }
  }),
);

/** A program may give it as a `RegExp`. */
export const pattern: Schema<RegExp> = v.lazy((input) =>
  input instanceof RegExp ? v.instance(RegExp) : patternText,
);

export function oneOf<const Name extends string>(names: readonly Name[]): Schema<Name> {
  return v.picklist(names, mustBe(alternatives(names), names));
}

export function list<Item>(item: Schema<Item>): Schema<Item[]> {
  return v.pipe(v.array(item, mustBe('a list')), v.minLength(1, 'must not be an empty list.'));
}

const entryName = v.pipe(
  v.string(),
  v.check((name) => /^[^=]+$/.test(name), "must be a name without '='."),
);

/** Names and text, as environment variables and headers are. What is given in its place may be a secret. */
export const textMap: Schema<Record<string, string>> = v.lazy((input) =>
  Array.isArray(input)
    ? v.never(mustBe('a map'))
    : v.record(entryName, v.nullish(text, ''), 'must be a map of names and values.'),
);

/** Settings for a plugin, with numbers and booleans where the file has them without quotes. */
export const freeMap: Schema<Record<string, unknown>> = v.lazy((input) => {
  if (input === undefined) return v.record(v.string(), v.unknown());
  if (!isRecord(input)) return v.never(mustBe('a map'));
  return v.pipe(
    v.unknown(),
    v.transform(() => withTypes(input) as Record<string, unknown>),
  );
});

/** The same, with a rule for each key. */
export function ruledMap(rules: Readonly<Record<string, Rule>>): Schema<Record<string, unknown>> {
  const fields = Object.entries(rules).map(([key, { test, explain, expected }]) => {
    const message = (issue: { input: unknown }): string =>
      explain?.(issue.input)?.trim() ?? mustBe(expected)(issue);
    return [key, v.nullish(v.pipe(v.unknown(), v.check(test, message)))];
  });
  return v.pipe(
    freeMap as Schema<unknown>,
    map<Record<string, unknown>>(Object.fromEntries(fields)),
  );
}

/** A key that may be left out, or left empty. */
export function optional<Output>(
  schema: Schema<Output>,
  description?: string,
): Schema<Output | undefined> {
  // YAML takes an unquoted `#ff8800` for a comment, so there an empty value is a mistake.
  const open = (schema as unknown) === color ? v.optional(schema) : v.nullish(schema);
  return (
    description ? v.pipe(open as Schema<Output>, v.description(description)) : open
  ) as Schema<Output>;
}

export function required<Output>(schema: Schema<Output>, description: string): Schema<Output> {
  return v.pipe(schema, v.description(description));
}

/** Marks the message of a key that is not known, which the reader of a file may pass over. */
export const UNKNOWN_KEY = 'is not a key that belongs here.';

/** A map with no keys but these. */
export function map<Model>(fields: Fields<Model>): Schema<Model> {
  const names = Object.keys(fields);
  const unknown = v.never(() => UNKNOWN_KEY);
  const message = (issue: v.BaseIssue<unknown>): string =>
    issue.expected === 'Object' ? mustBe('a map')(issue) : 'is missing.';

  return v.pipe(
    v.objectWithRest(fields as v.ObjectEntries, unknown, message),
    v.rawCheck(({ dataset }) => {
      for (const issue of dataset.issues ?? []) {
        if (issue.message !== UNKNOWN_KEY || issue.path?.length !== 1) continue;

        // A key that is there already was not the one that was meant.
        const { key, input } = issue.path[0];
        const absent = names.filter((name) => !Object.hasOwn(input as object, name));
        Object.assign(issue, { message: UNKNOWN_KEY + suggestion(key, absent) });
      }
    }),
  ) as unknown as Schema<Model>;
}

/**
 * One of several maps, told apart by the first of their keys that it has, so that an error speaks of
 * the one that was meant. Asked with no input, as for the JSON Schema, it is their union. With
 * `isExclusive`, the keys of two are named as such.
 */
export function byKey<Model>(
  choices: Readonly<Record<string, Schema<Model>>>,
  shared: object,
  { isExclusive = false }: { isExclusive?: boolean } = {},
): Schema<Model> {
  const names = Object.keys(choices);
  const union = v.union(Object.values(choices));

  return v.lazy((input) => {
    if (input === undefined) return union;
    if (!isRecord(input)) return v.never(mustBe(`a map with ${alternatives(names)}`));

    const misspelt = Object.keys(input).filter((key) => !Object.hasOwn(shared, key));
    const meant =
      names.find((name) => Object.hasOwn(input, name)) ??
      misspelt.map((key) => nearest(key, names)).find(Boolean);
    if (!meant) return v.never(`needs one of the keys ${alternatives(names)}.`);

    const rival = names.find(
      (name) =>
        isExclusive &&
        name !== meant &&
        Object.hasOwn(input, name) &&
        !takes(choices[meant]!, name),
    );
    return rival
      ? v.never(`has both '${meant}' and '${rival}', and takes only one.`)
      : choices[meant]!;
  });
}

function takes(schema: Schema<unknown>, key: string): boolean {
  const { issues = [] } = v.safeParse(schema, { [key]: null });
  return !issues.some(({ message }) => message.startsWith(UNKNOWN_KEY));
}

/** One of several maps, told apart by the value of its `type`. Each is made when it is first needed. */
export function byType<Model>(
  types: readonly string[],
  create: (type: string) => Schema<Model>,
): Schema<Model> {
  const made = new Map<string, Schema<Model>>();
  const schemaOf = (type: string): Schema<Model> => {
    if (!made.has(type)) made.set(type, create(type));
    return made.get(type)!;
  };

  let union: Schema<Model> | undefined;
  const message = mustBe(alternatives(types), types);
  const known = v.picklist(
    types,
    (issue) => `${message(issue)} Load a type of your own with --plugin.`,
  );
  const wrongType = v.looseObject({ type: known }) as unknown as Schema<Model>;

  return v.lazy((input) => {
    if (input === undefined) {
      union ??= v.union(types.map(schemaOf));
      return union;
    }

    const { type } = input as { type?: string };
    if (type === undefined) {
      const misspelt = Object.keys(input as object).find((key) => nearest(key, ['type']));
      return v.never(`needs a 'type'${misspelt ? `, where it has ${quote(misspelt)}` : ''}.`);
    }
    return types.includes(type) ? schemaOf(type) : wrongType;
  });
}

/** One of two forms, told apart before either is tried. */
export function either<Output>(
  isFirst: (input: unknown) => boolean,
  first: Schema<Output>,
  second: Schema<Output>,
): Schema<Output> {
  const union = v.union([first, second]);

  return v.lazy((input) => {
    if (input === undefined) return union;
    return isFirst(input) ? first : second;
  });
}

/** One item, or a list of them. */
export function oneOrMore<Item>(item: Schema<Item>): Schema<Item[]> {
  return either(
    Array.isArray,
    list(item),
    v.pipe(
      item,
      v.transform((value) => [value]),
    ),
  );
}
