// Puts the values of variables in text, in one pass. In a query, a value stays a value.
import { quote } from '@mullion/data/read/quote.ts';
import type { Health } from '../store/health.ts';
import type { Choice, Variable } from './variable.ts';

/** What a variable stands for now. */
export interface Value {
  readonly variable: Variable;
  /** With `isAll`, they are all the options. */
  readonly choices: readonly Choice[];
  readonly isAll: boolean;
  /** The file's author and the one who runs it may write PromQL. A server and a viewer give data. */
  readonly writer: 'owner' | 'server' | 'viewer';
  /** Why it has no value that can be used. */
  readonly obstacle?: Health | undefined;
}

export type Scope = ReadonlyMap<string, Value>;

const REFERENCE = /\$(\w+)|\[\[(\w+?)(?::(\w+))?\]\]|\$\{(\w+)(?:\.[^:$}]+)?(?::([^$}]+))?\}/g;
/**
 * A string in any of PromQL's three quotes, a comment, or what lies between those. A string that is
 * never closed runs to the end, as trying each later quote in turn could take minutes.
 */
const TOKEN = /"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|`[^`]*`?|#[^\n]*|[^"'`#]+|./gs;
const SPECIAL = /[\\^$*+?.()|[\]{}]/g;

/** What may stand outside quotes. */
const BARE = {
  owner: /(?:)/,
  server: /^[\w.:]*$/,
  viewer: /^(?:\d+(?:\.\d+)?|(?:\d+(?:ms|[smhdwy]))+)$/,
};

/** The variables that a text names. */
export function namesIn(text: string): string[] {
  return [...text.matchAll(REFERENCE)].map((match) => (match[1] ?? match[2] ?? match[4])!);
}

/** Why a text cannot be filled in, if it names a variable that has no value. */
export function obstacleIn(text: string, scope: Scope): Health | undefined {
  const values = namesIn(text).flatMap((name) => scope.get(name) ?? []);
  const inner = values.flatMap(({ variable, isAll }) =>
    namesIn((isAll && variable.allValue) || ''),
  );
  const all = [...values, ...inner.map((name) => scope.get(name))].flatMap(
    (each) => each?.obstacle ?? [],
  );
  return all.find(({ status }) => status !== 'waiting') ?? all[0];
}

/** For titles and names: several values are joined by ` + `. */
export function inText(text: string, scope: Scope): string {
  return replace(text, scope, ({ choices, isAll, obstacle }, format) => {
    if (obstacle) return '…';
    if (format && format !== 'text')
      return formatted(
        choices.map(({ value }) => value),
        format,
      );
    return isAll ? 'All' : choices.map(({ label }) => label).join(' + ');
  });
}

/** For a regular expression, in which each value matches itself. */
export function inPattern(text: string, scope: Scope): string {
  return replace(text, scope, ({ variable, choices, isAll, writer }, format) => {
    if (isAll && variable.allValue) return variable.allValue;
    return formatted(
      choices.map(({ value }) => value),
      (writer !== 'viewer' && format) || 'regex',
    );
  });
}

/** It throws for a value that would change the query's shape. */
export function inQuery(query: string, scope: Scope): string {
  if (!/[$[]/.test(query)) return query;

  return query.replace(TOKEN, (token) => {
    if (token.startsWith('#')) return token;
    const mark = /^["'`]./s.test(token) ? token[0] : undefined;
    return replace(token, scope, (value, format) => written(value, format, mark, scope));
  });
}

function written(
  value: Value,
  format: string | undefined,
  mark: string | undefined,
  scope: Scope,
): string {
  const { variable, choices, isAll, writer } = value;
  if (isAll && variable.allValue) {
    const others = new Map([...scope].filter(([name]) => name !== variable.name));
    return replace(variable.allValue, others, (inner, own) => written(inner, own, mark, others));
  }

  const values = choices.map((choice) => (format === 'text' ? choice.label : choice.value));
  const isPattern = variable.multiple || variable.all;
  const refuse = (text: string): never => {
    throw new Error(
      `${quote(text)} cannot stand for $${variable.name} here: it would change the query.`,
    );
  };

  if (!mark) {
    const isQuoted = format === 'doublequote' || format === 'singlequote' || format === 'json';
    const unfit = isQuoted ? undefined : values.find((each) => !BARE[writer].test(each));
    return unfit === undefined ? formatted(values, format ?? 'alternatives') : refuse(unfit);
  }

  const text = formatted(values, format ?? (isPattern ? 'regex' : 'alternatives'));
  if (format === 'raw' && writer === 'owner') return text;
  if (mark === '`') return text.includes(mark) ? refuse(text) : text;
  return escaped(text, mark);
}

function formatted(values: readonly string[], format: string): string {
  const grouped = (all: readonly string[]): string =>
    all.length > 1 ? `(${all.join('|')})` : (all[0] ?? '');
  const within = (mark: string): string =>
    values.map((each) => mark + escaped(each, mark) + mark).join(',');

  switch (format) {
    case 'alternatives':
      return grouped(values);
    case 'regex':
      return grouped(values.map((each) => each.replace(SPECIAL, '\\$&')));
    case 'pipe':
      return values.join('|');
    case 'doublequote':
      return within('"');
    case 'singlequote':
      return within("'");
    case 'json':
      return JSON.stringify(values.length === 1 ? values[0] : values);
    case 'glob':
      return values.length > 1 ? `{${values.join(',')}}` : (values[0] ?? '');
    case 'text':
      return values.join(' + ');
    default:
      return values.join(',');
  }
}

function escaped(text: string, mark: string): string {
  return text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`).replaceAll('\n', '\\n');
}

/** A name that is no variable's stays as it is written, as `$1` must. */
function replace(
  text: string,
  scope: Scope,
  write: (value: Value, format: string | undefined) => string,
): string {
  return text.replace(
    REFERENCE,
    (whole, bare, bracketed, bracketedFormat, braced, bracedFormat) => {
      const value = scope.get(bare ?? bracketed ?? braced);
      return value ? write(value, bracketedFormat ?? bracedFormat) : whole;
    },
  );
}
