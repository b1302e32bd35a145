// Puts the values of variables in PromQL, so that a value stays a value.
import type { ReplaceVariables, VariableUse } from '../data-source/data-source.ts';
import { escapeString, formatValues, refuseValue } from '../data-source/variable-format.ts';

/**
 * A string in any of PromQL's three quotes, a comment, or what lies between those. A string that is
 * never closed runs to the end, as trying each later quote in turn could take minutes.
 */
const TOKEN = /"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|`[^`]*`?|#[^\n]*|[^"'`#]+|./gs;

/** What may stand outside quotes. The file's author and the user who runs it may write PromQL. */
const BARE = {
  owner: /(?:)/,
  typed: /(?:)/,
  server: /^[\w.:]*$/,
  viewer: /^(?:\d+(?:\.\d+)?|(?:\d+(?:ms|[smhdwy]))+)$/,
};

/** It throws for a value that would change the query's shape. */
export function interpolatePromql(query: string, replace: ReplaceVariables): string {
  return query.replace(TOKEN, (token) => {
    if (token.startsWith('#')) return token;

    const mark = /^["'`]./s.test(token) ? token[0] : undefined;
    return replace(token, (use) => (mark ? inString(use, mark) : outsideStrings(use)));
  });
}

function outsideStrings({ name, values, format, origin }: VariableUse): string {
  const isQuoted = format === 'doublequote' || format === 'singlequote' || format === 'json';
  const unfit = isQuoted ? undefined : values.find((each) => !BARE[origin].test(each));
  return unfit === undefined
    ? formatValues(values, format ?? 'alternatives')
    : refuseValue(name, unfit);
}

function inString({ name, values, format, multiple, origin }: VariableUse, mark: string): string {
  const text = formatValues(values, format ?? (multiple ? 'regex' : 'alternatives'));
  if (format === 'raw' && (origin === 'owner' || origin === 'typed')) return text;
  if (mark === '`') return text.includes(mark) ? refuseValue(name, text) : text;
  return escapeString(text, mark);
}
