// Label matchers, such as `team="db", severity=~"warn.*"`, as Prometheus and Alertmanager write them.
import type { Labels } from '@mullion/data/dataset/dataset.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { safePattern } from '@mullion/data/read/safe-pattern.ts';
import { SourceError } from '../source/failure.ts';

export interface Matcher {
  readonly name: string;
  readonly operator: '=' | '!=' | '=~' | '!~';
  readonly value: string;
}

const MATCHER =
  /\s*([\w.:-]+)\s*(=~|!~|!=|=)\s*(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|`([^`]*)`|([^\s,"'`{}]*))\s*(?:,|$)/sy;

/** The braces around them may be left out. It throws for text that is anything else. */
export function parseMatchers(text: string): Matcher[] {
  const list = text
    .trim()
    .replace(/^\{(.*)\}$/s, '$1')
    .trim();
  const matchers: Matcher[] = [];

  for (let at = 0; at < list.length; at = MATCHER.lastIndex) {
    MATCHER.lastIndex = at;
    const [, name, operator, double, single, raw, bare] = MATCHER.exec(list) ?? [];
    if (name === undefined) {
      const message = `${quote(list.slice(at).trim())} is not a matcher, such as team="db".`;
      throw new SourceError('query', message, { summary: message });
    }

    const value = raw ?? bare ?? unescaped(double ?? single!);
    matchers.push({ name, operator: operator as Matcher['operator'], value });
  }
  return matchers;
}

/** A label that is missing counts as empty, and a pattern must match all of a value. */
export function matchesAll(labels: Labels, matchers: readonly Matcher[]): boolean {
  return matchers.every(({ name, operator, value }) => {
    const actual = Object.hasOwn(labels, name) ? labels[name]! : '';
    if (!operator.endsWith('~')) return (actual === value) === (operator === '=');

    const source = value.replace(/^\(\?i\)/, '');
    const pattern = safePattern(`^(?:${source})$`, source === value ? 's' : 'is');
    return pattern.test(actual) === (operator === '=~');
  });
}

/** Any other backslash stays, since it is meant for a pattern. */
function unescaped(text: string): string {
  return text.replace(/\\([\\"'n])/g, (_, mark) => (mark === 'n' ? '\n' : mark));
}
