import { quote } from '@mullion/data/read/quote.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import * as v from 'valibot';
import { type Schema, UNKNOWN_KEY } from '../schema/values.ts';
import type { Path } from './document.ts';
import type { Problem } from './file-error.ts';
import type { Checkable } from './object-document.ts';

/** Each search for where a key belongs checks the whole file again. */
const MOST_REHOMED = 3;

export interface Outcome<Model> {
  /** Usable if there are no faults, whatever the unknown keys. */
  readonly model: Model;
  readonly faults: Problem[];
  readonly unknownKeys: Problem[];
}

/** Checks a document against a schema, and finds where each problem is written. */
export function validate<Model>(document: Checkable, schema: Schema<Model>): Outcome<Model> {
  const { output, issues = [] } = v.safeParse(schema, document.data);
  const faults: Problem[] = [];
  const unknownKeys: Problem[] = [];

  for (const { path: steps = [], message } of issues) {
    const path = steps.map((step) => step.key as string | number);
    const isUnknown = message.startsWith(UNKNOWN_KEY);
    if (isUnknown && path.length === 1 && isScratch(document, String(path[0]))) {
      Reflect.deleteProperty(output as object, path[0]!);
      continue;
    }

    const home =
      isUnknown && unknownKeys.length < MOST_REHOMED
        ? homeOf(document.data, path, schema)
        : undefined;
    const problem = document.problemAt(
      path,
      isUnknown ? 'key' : 'value',
      `${nameOf(path)} ${home ? `${UNKNOWN_KEY} ${home}` : message}`,
    );
    (isUnknown ? unknownKeys : faults).push(problem);
  }

  return { model: output as Model, faults, unknownKeys };
}

/** In the order of the file and once each, as aliases repeat them. A misspelt key is not also missing. */
export function tidy(problems: readonly Problem[]): Problem[] {
  const meant = new Set(
    problems.map(({ message }) => /belongs here\. Did you mean ('.*')\?/.exec(message)?.[1]),
  );
  const unique = new Map(problems.map((each) => [JSON.stringify(each), each]));

  return [...unique.values()]
    .filter(({ message }) => !meant.has(/^(.*) is missing\.$/.exec(message)?.[1] ?? ''))
    .sort((a, b) => a.line - b.line || a.column - b.column);
}

/** Where a key would be right, if that is one step out or in, as after a slip of indentation. */
function homeOf(data: unknown, path: Path, schema: Schema<unknown>): string | undefined {
  const key = String(path.at(-1));
  const here = path.slice(0, -1);
  const map = here.reduce((part, step) => (part as Record<string, unknown>)[step], data) as Record<
    string,
    unknown
  >;
  const out = here.slice(
    0,
    Math.max(
      0,
      here.findLastIndex((step) => typeof step === 'string'),
    ),
  );

  const fits = (place: Path): boolean => {
    const { issues = [] } = v.safeParse(schema, withMember(data, [...place, key], map[key]));
    const isAbout = (steps: readonly { key: unknown }[] = []): boolean =>
      place.every((step, index) => steps[index]?.key === step) &&
      (steps[place.length]?.key ?? key) === key;
    return !issues.some((issue) => isAbout(issue.path));
  };

  if (isRecord(map.source) && fits([...here, 'source'])) return "It goes in 'source'.";
  return typeof here[out.length] === 'string' && fits(out)
    ? `It goes beside ${quote(String(here[out.length]))}, not in it.`
    : undefined;
}

function withMember(data: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;

  const members = data as Record<string, unknown>;
  return Object.assign(Array.isArray(data) ? [...data] : { ...members }, {
    [step]: withMember(members[step], rest, value),
  });
}

/** At the top of a file, a key of any name can hold what aliases refer to. */
function isScratch(document: Checkable, key: string): boolean {
  return key.startsWith('x-') || document.isAnchored(key);
}

function nameOf(path: Path): string {
  const last = path.at(-1);
  if (last === undefined) return 'The file';
  if (typeof last === 'string') return quote(last);

  const key = path.findLast((step) => typeof step === 'string');
  return `Item ${last + 1} of ${quote(key ?? '')}`;
}
