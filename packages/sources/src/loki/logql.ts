import { formatInterval } from '@mullion/data/time/intervals.ts';
import type { QueryRequest, ReplaceVariables, VariableUse } from '../data-source/data-source.ts';
import { escapeString, formatValues, refuseValue } from '../data-source/variable-format.ts';
import { inString, interpolateQuery, replaceOutsideStrings } from '../query-api/interpolate.ts';

const BEGINS_WITH_SELECTOR = /^(?:[\s(]|#.*\r?\n)*\{/;
const AUTO = /\$__auto\b|\$\{__auto\}/g;
/** A string that is one variable and nothing else. */
const ONE_VARIABLE = /^.(?:\$\w+|\$\{\w+\}|\[\[\w+\]\]).$/;
/** What can stand between double quotes as it is. */
const STRING_BODY = /^(?:[^"\\\n]|\\["\\abfnrtv]|\\[xuU0-7][\da-fA-F]{2})*$/;

/** Whether a query gives lines, and not series. */
export function isLogQuery(text: string): boolean {
  return BEGINS_WITH_SELECTOR.test(text);
}

export function withAuto(text: string, ms: number): string {
  return replaceOutsideStrings(text, (part) => part.replace(AUTO, formatInterval(ms)));
}

/** It throws for a value that would change the query's shape. */
export function interpolateLogql(
  text: string,
  replace: ReplaceVariables,
  { verbatim }: QueryRequest['options'],
): string {
  return interpolateQuery(text, replace, verbatim ? asGrafanaDoes : asText);
}

/** Alternatives need parentheses only where something stands beside them. */
function asText(use: VariableUse, literal: string): string {
  if (use.format || !use.multiple || !ONE_VARIABLE.test(literal)) return inString(use, literal);
  return use.values.map((value) => inString({ ...use, values: [value] }, literal)).join('|');
}

/**
 * Grafana puts no parentheses around alternatives, and doubles their backslashes even between backticks.
 * It puts any other value in as it is. So do we, if it is the user's own and cannot end its string.
 */
function asGrafanaDoes(use: VariableUse, literal: string): string {
  const { name, values, format, multiple, origin } = use;

  if (multiple && !format) {
    const text = values.map((value) => formatValues([value], 'regex')).join('|');
    if (literal[0] !== '`') return escapeString(text, literal[0]!);
    return text.includes('`') ? refuseValue(name, text) : text.replaceAll('\\', '\\\\');
  }

  const text = formatValues(values, format ?? 'pipe');
  const isOwn = origin === 'owner' || origin === 'typed';
  return isOwn && literal[0] === '"' && STRING_BODY.test(text) ? text : inString(use, literal);
}
