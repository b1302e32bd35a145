// The options of a variable that come from a server.
import type { Labels } from '@mullion/data/dataset/dataset.ts';
import { inNaturalOrder } from '@mullion/data/dataset/order.ts';
import { patternOf } from '@mullion/data/read/safe-pattern.ts';
import type { Span } from '@mullion/data/time/range.ts';
import {
  ask,
  askSeries,
  type Call,
  inSeconds,
  instantCall,
  type Server,
} from '../prometheus/api.ts';
import { selectorOf } from '../prometheus/names.ts';
import type { Choice, Origin } from './variable.ts';

const FUNCTION = /^(label_values|label_names|metrics|query_result)\((.*)\)$/s;
const PLAIN_NAME = /^[A-Za-z_]\w*$/;

/** What is asked of the server, and the pattern that its answer must match. */
export interface Inquiry {
  readonly call: Call;
  readonly filter?: string;
}

/** For a query whose variables have been filled in. */
export function inquiryOf(query: string, { from, to }: Span): Inquiry {
  const [, name, inside = ''] = FUNCTION.exec(query.trim()) ?? [];
  const over = (path: string, selector = ''): Call => ({
    path,
    parameters: {
      ...(selector.trim() && { 'match[]': selector.trim() }),
      ...inSeconds({ start: from, end: to }),
    },
  });

  if (name === 'query_result') return { call: instantCall(inside, to) };
  if (name === 'metrics') return { call: over('label/__name__/values'), filter: inside.trim() };
  if (name === 'label_names')
    return {
      call: over(
        'labels',
        inside.trim() && `{__name__=~${JSON.stringify(`.*${inside.trim()}.*`)}}`,
      ),
    };
  if (name === undefined) return { call: over('series', query) };

  const comma = inside.lastIndexOf(',');
  const label = inside
    .slice(comma + 1)
    .trim()
    .replace(/^"(.*)"$/s, '$1');
  return { call: over(`label/${inPath(label)}/values`, inside.slice(0, Math.max(0, comma))) };
}

/** A line of text for each thing in the answer. */
export async function linesOf(
  server: Server,
  { call, filter }: Inquiry,
  signal: AbortSignal,
): Promise<string[]> {
  if (call.path === 'query') {
    const { data } = await askSeries(server, call, signal);
    return data.map(
      ({ heading, times, values }) => `${lineOf(heading.labels)} ${values[0]} ${times[0]}`,
    );
  }

  const { data } = await ask(server, call, signal);
  if (!Array.isArray(data ?? []))
    throw new Error('The answer is no list, so it is not from Prometheus.');

  const lines = ((data ?? []) as unknown[]).map((each) =>
    typeof each === 'object' ? lineOf(each as Labels) : String(each),
  );
  const matches = filter ? patternOf(`/${filter}/`).matchesIn(lines) : undefined;
  return lines.filter((_, index) => !matches || matches[index]!.length > 0);
}

/** Lines as options: cut by a pattern, each once, and in order. */
export function choicesOf(
  lines: readonly string[],
  origin: Origin & { kind: 'query' },
  pattern: string,
): Choice[] {
  const found = pattern
    ? patternOf(pattern)
        .matchesIn(lines)
        .flatMap((matches, index) => choicesIn(lines[index]!, matches))
    : lines.map((value) => ({ value, label: value }));

  const unique = new Map<string, Choice>();
  for (const choice of found) if (!unique.has(choice.value)) unique.set(choice.value, choice);

  const choices = sorted([...unique.values()], origin.sort);
  return origin.sort && origin.descending ? choices.reverse() : choices;
}

function choicesIn(line: string, matches: readonly RegExpMatchArray[]): Choice[] {
  const named = (name: string) => matches.find(({ groups }) => groups?.[name])?.groups?.[name];
  const [value, label] = [named('value'), named('text')];
  if (value ?? label) return [{ value: (value ?? label)!, label: (label ?? value)! }];

  const texts = matches[0]?.length === 1 ? [line] : matches.map((match) => match[1] ?? '');
  return texts.map((text) => ({ value: text, label: text }));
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

function lineOf(labels: Labels): string {
  const selector = selectorOf(labels);
  return selector.endsWith('}') ? selector : `${selector}{}`;
}

/** Prometheus 3 takes any name in a path, once it is spelt in letters, digits and `_`. */
function inPath(label: string): string {
  if (PLAIN_NAME.test(label)) return label;

  const spell = (mark: string): string =>
    mark === '_' ? '__' : `_${mark.codePointAt(0)!.toString(16)}_`;
  return `U__${label.replace(/[^A-Za-z0-9]|^\d/gu, spell)}`;
}
