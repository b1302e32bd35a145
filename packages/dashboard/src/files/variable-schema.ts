import { patternOf } from '@mullion/data/read/safe-pattern.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import { ALL, type Variable } from '@mullion/sources/variables/variable.ts';
import * as v from 'valibot';
import {
  byKey,
  either,
  filledText,
  flag,
  list,
  map,
  mustBe,
  oneOrMore,
  optional,
  required,
  type Schema,
  text,
} from '../schema/values.ts';
import type { DataQuerySpec } from '../spec.ts';
import { lokiFields, serverFields, withLoki, withServer } from './source-schema.ts';

type Given = Omit<Variable, 'name' | 'origin' | 'initial'> &
  Partial<Pick<DataQuerySpec, 'dataSource' | 'query'>> & {
    options?: string[];
    pattern?: string;
    text?: string;
    value?: string[];
  };

const label = optional(text, 'Names it in the bar.');
const shared = {
  label,
  value: optional(oneOrMore(text), 'What is picked at the start.'),
  multiple: optional(flag, 'Several options can be picked.'),
  all: optional(flag, 'Offers All, which is every option.'),
  allValue: optional(text, 'What All is in a query, such as .* for options that have yet to come.'),
  hidden: optional(flag, 'It is not in the bar.'),
};

const pattern = optional(
  v.pipe(filledText, v.check(isPattern, 'is not a regular expression.')),
  'Keeps the options that match, or what its group does.',
);

const picker = byKey<Given>(
  {
    options: map({ options: required(list(text), 'The values that can be picked.'), ...shared }),
    prometheus: v.pipe(
      map({
        prometheus: required(filledText, 'Gives the options, as in label_values(up, job).'),
        pattern,
        ...serverFields,
        ...shared,
      }),
      v.transform(({ prometheus, ...given }) => withServer(given, 'prometheus', prometheus)),
    ),
    loki: v.pipe(
      map({
        loki: required(filledText, 'Gives the options, as in label_values({env="prod"}, app).'),
        pattern,
        ...lokiFields,
        ...shared,
      }),
      v.transform((given) => withLoki(given)),
    ),
    dataSource: v.pipe(
      map({
        dataSource: required(filledText, 'The name of the data source that has the options.'),
        query: required(text, 'Gives the options.'),
        pattern,
        ...shared,
      }),
      v.transform(({ dataSource, ...given }) => ({ ...given, dataSource: { id: dataSource } })),
    ),
    text: map({ text: required(text, 'Any text can be typed. This is the first.'), label }),
  } as Record<string, Schema<Given>>,
  shared,
);

const name = v.pipe(
  v.string(),
  v.check((each) => /^[^=]+$/.test(each), "must be a name without '='."),
);

/** Text is an environment variable for commands. A map is a variable for queries and titles. */
export const variablesSchema: Schema<Record<string, string | Given>> = v.lazy((input) =>
  Array.isArray(input)
    ? v.never(mustBe('a map'))
    : v.record(
        name,
        v.nullish(either<string | Given>(isRecord, picker, text), ''),
        mustBe('a map'),
      ),
);

export function sortVariables(all: Readonly<Record<string, string | Given>> | null | undefined): {
  variables: Record<string, string>;
  pickers: Variable[];
} {
  const entries = Object.entries(all ?? {});
  return {
    variables: Object.fromEntries(
      entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'),
    ),
    pickers: entries.flatMap(([key, given]) =>
      typeof given === 'string' ? [] : variableOf(key, given),
    ),
  };
}

function variableOf(name: string, given: Given): Variable {
  const { options, dataSource, query, pattern, text, value, ...own } = given;
  const { all } = own;
  const initial = value?.map((each) => (all && /^all$/i.test(each) ? ALL : each));
  const variable = { ...own, name, initial };

  if (text != null) return { ...variable, origin: { kind: 'text' }, initial: [text] };
  if (dataSource)
    return {
      ...variable,
      origin: { kind: 'query', dataSource, query: query!, pattern, sort: 'natural' },
    };

  const choices = options!.map((each) => ({ value: each, label: each }));
  return { ...variable, origin: { kind: 'list', choices } };
}

function isPattern(source: string): boolean {
  try {
    patternOf(source);
    return true;
  } catch {
    return false;
  }
}
