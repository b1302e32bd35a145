// The metrics, labels and values that may come next in a PromQL query.
import type { CompletionRequest } from '../data-source/data-source.ts';
import type { Server } from '../query-api/server.ts';
import { ask, inSeconds } from './api.ts';

const MOST_CHOICES = 200;
const CLOSED_STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`|(["'`].*)$/gs;
const OPEN_SELECTOR = /([A-Za-z_:][\w:]*)?\s*\{([^{}]*)$/;
const OPEN_MATCHER = /([A-Za-z_]\w*)\s*(=~|!~|!=|=)\s*$/;
const OPEN_GROUPING = /\b(?:by|without|on|ignoring|group_left|group_right)\s*\([^()]*$/i;
/** In a range's brackets, a variable's name, a number or a comment. */
const NO_NAME = /\[[^\]]*$|\$\{?\w*$|(?<![\w:])\d[\w.]*$|#[^\n]*$/;
/** The text that is looked at, from its end. */
const REACH = 2000;

/** The lists that one editor has asked for, by the signal that ends when it closes. */
const lists = new WeakMap<AbortSignal, Map<string, Promise<string[]>>>();

export async function complete(server: Server, request: CompletionRequest): Promise<string[]> {
  let open: string | undefined;
  const code = request.text
    .replace(CLOSED_STRING, (_, rest: string | undefined) => {
      open = rest;
      return rest === undefined ? '""' : '';
    })
    .slice(-REACH);
  const [selector, metric, matchers = ''] = OPEN_SELECTOR.exec(code) ?? [];
  const [, label, operator] = OPEN_MATCHER.exec(matchers) ?? [];

  if (open !== undefined) {
    if (label === undefined) return [];
    const values = await list(server, request, `label/${label}/values`, metric);
    return valuesAfter(open, values, operator!.endsWith('~'));
  }
  if (label !== undefined || NO_NAME.test(code)) return [];

  const word = /[\w:]*$/.exec(code)![0].toLowerCase();
  const isLabel = selector !== undefined || OPEN_GROUPING.test(code);
  const names = await list(server, request, isLabel ? 'labels' : 'label/__name__/values', metric);
  const place = (name: string): number => name.toLowerCase().indexOf(word);

  // A choice replaces a word with a colon in it only if it starts as that does.
  return [
    ...names.filter((name) => place(name) === 0),
    ...(word.includes(':') ? [] : names.filter((name) => place(name) > 0)),
  ]
    .filter((name) => name !== '__name__')
    .slice(0, MOST_CHOICES);
}

/** Those that go on from an open string, written as they must be inside it. */
function valuesAfter(open: string, values: readonly string[], isPattern: boolean): string[] {
  const quote = open[0]!;
  const typed = isPattern ? open.slice(1).split('|').at(-1)! : open.slice(1);
  const write = (value: string): string => {
    const text = isPattern ? value.replace(/[\\^$*+?()[\]{}|]/g, '\\$&') : value;
    if (quote === '`') return text;
    return text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`).replaceAll('\n', '\\n');
  };

  return values
    .map(write)
    .filter((value) => value.startsWith(typed))
    .map((value) => value.slice(typed.lastIndexOf(' ') + 1))
    .slice(0, MOST_CHOICES);
}

function list(
  server: Server,
  { from, to, signal }: CompletionRequest,
  path: string,
  metric: string | undefined,
): Promise<string[]> {
  const known = lists.get(signal) ?? new Map<string, Promise<string[]>>();
  const key = `${path} ${metric}`;
  lists.set(signal, known);

  if (!known.has(key)) {
    const parameters = {
      ...(metric && { 'match[]': metric }),
      ...inSeconds({ start: from, end: to }),
    };
    const answer = ask(server, { path, parameters }, signal).then(({ data }) =>
      Array.isArray(data) ? data.map(String) : [],
    );
    known.set(key, answer);
    answer.catch(() => known.delete(key));
  }
  return known.get(key)!;
}
