// Puts the values of variables in PromQL or LogQL, so that a value stays a value.
import type { ReplaceVariables, VariableUse } from '../data-source/data-source.ts';
import { escapeString, formatValues, refuseValue } from '../data-source/variable-format.ts';

/**
 * A string in any of PromQL's three quotes, a comment, or what lies between those. A string that is
 * never closed runs to the end, as trying each later quote in turn could take minutes.
 */
const TOKEN = /"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|`[^`]*`?|#[^\n]*|[^"'`#]+|./gs;

/** What may stand outside quotes. The file's author and the user who runs it may write anything. */
const BARE = {
  owner: /(?:)/,
  typed: /(?:)/,
  server: /^[\w.:]*$/,
  viewer: /^(?:\d+(?:\.\d+)?|(?:\d+(?:ms|[smhdwy]))+)$/,
};

/** Writes a variable in a string. `literal` is the whole string, with its quotes. */
type WriteInString = (use: VariableUse, literal: string) => string;

/** It throws for a value that would change the query's shape. */
export function interpolateQuery(
  query: string,
  replace: ReplaceVariables,
  write: WriteInString = inString,
): string {
  return query.replace(TOKEN, (token) => {
    if (token.startsWith('#')) return token;

    const isString = /^["'`]./s.test(token);
    return replace(token, (use) => (isString ? write(use, token) : outsideStrings(use)));
  });
}

/** Changes all of a query but its strings and its comments. */
export function replaceOutsideStrings(query: string, change: (part: string) => string): string {
  return query.replace(TOKEN, (token) => (/^["'`#]/.test(token) ? token : change(token)));
}

function outsideStrings({ name, values, format, origin }: VariableUse): string {
  const isQuoted = format === 'doublequote' || format === 'singlequote' || format === 'json';
  const unfit = isQuoted ? undefined : values.find((each) => !BARE[origin].test(each));
  return unfit === undefined
    ? formatValues(values, format ?? 'alternatives')
    : refuseValue(name, unfit);
}

export function inString(use: VariableUse, literal: string): string {
  const { name, values, format, multiple, origin } = use;
  const mark = literal[0]!;
  const text = formatValues(values, format ?? (multiple ? 'regex' : 'alternatives'));
  if (format === 'raw' && (origin === 'owner' || origin === 'typed')) return text;
  if (mark === '`') return text.includes(mark) ? refuseValue(name, text) : text;
  return escapeString(text, mark);
}
