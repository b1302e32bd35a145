// The options of a variable that come from a data source.
import { lengthOf } from '@mullion/data/dataset/dataset.ts';
import { inNaturalOrder } from '@mullion/data/dataset/order.ts';
import { patternOf } from '@mullion/data/read/safe-pattern.ts';
import { fetchAnswer } from '../data-source/answer.ts';
import type { DataSource, QueryRequest } from '../data-source/data-source.ts';
import { SourceError } from '../source/failure.ts';
import type { Choice, Origin } from './variable.ts';

/** A data source without `options` gives the first column of its answer, or `__value` and `__text`. */
export async function fetchChoices(source: DataSource, request: QueryRequest): Promise<Choice[]> {
  if (source.options) {
    const options: unknown = await source.options(request);
    if (Array.isArray(options)) return options.map(toChoice);
    throw new SourceError('unreadable', 'The data source gave options that are not a list.');
  }

  const { datasets } = await fetchAnswer(source, request);
  return datasets.filter(lengthOf).flatMap(({ columns }) => {
    const named = (wanted: string) => columns.find(({ name }) => name === wanted);
    const first = named('__value') ?? columns.find(({ type }) => type !== 'time') ?? columns[0]!;
    const labels = named('__text')?.values;

    return Array.from<unknown>(first.values).flatMap((value, row) =>
      value === null ? [] : toChoice({ value, label: labels?.[row] }),
    );
  });
}

function toChoice(option: unknown): Choice {
  const { value = option, label } = Object(option) as Record<string, unknown>;
  if (typeof value === 'string' || typeof value === 'number') {
    return { value: String(value), label: String(label ?? value) };
  }
  throw new SourceError('unreadable', 'The data source gave an option that is not text.');
}

/** Cuts options by a pattern, keeps each once, and puts them in order. */
export function refineChoices(
  all: readonly Choice[],
  origin: Origin & { kind: 'query' },
  pattern: string,
): Choice[] {
  const found = pattern
    ? patternOf(pattern)
        .matchesIn(all.map(({ value }) => value))
        .flatMap((matches, index) => choicesIn(all[index]!, matches))
    : all;

  const unique = new Map<string, Choice>();
  for (const choice of found) if (!unique.has(choice.value)) unique.set(choice.value, choice);

  const choices = sorted([...unique.values()], origin.sort);
  return origin.sort && origin.descending ? choices.reverse() : choices;
}

function choicesIn(whole: Choice, matches: readonly RegExpMatchArray[]): Choice[] {
  const named = (name: string) => matches.find(({ groups }) => groups?.[name])?.groups?.[name];
  const [value, label] = [named('value'), named('text')];
  if (value ?? label) return [{ value: (value ?? label)!, label: (label ?? value)! }];

  if (matches[0]?.length === 1) return [whole];
  return matches.map(([, text = '']) => ({ value: text, label: text }));
}

function sorted(choices: Choice[], sort: (Origin & { kind: 'query' })['sort']): Choice[] {
  if (sort === 'natural') return inNaturalOrder(choices, ({ label }) => label);
  if (!sort) return choices;

  const keyOf = ({ label }: Choice): string | number => {
    if (sort === 'number') return Number(/\d+/.exec(label)?.[0] ?? -1);
    return sort === 'caseless' ? label.toLowerCase() : label;
  };
  return choices.sort((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
}
