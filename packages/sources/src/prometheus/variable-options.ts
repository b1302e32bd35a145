// Grafana's queries for the options of a variable: label_values() and its like.
import type { Labels } from '@mullion/data/dataset/dataset.ts';
import { selectorOf } from '@mullion/data/dataset/legend.ts';
import { patternOf } from '@mullion/data/read/safe-pattern.ts';
import type { Span } from '@mullion/data/time/range.ts';
import type { QueryRequest } from '../data-source/data-source.ts';
import type { Call, Server } from '../query-api/server.ts';
import { ask, askSeries, inSeconds, instantCall } from './api.ts';

const FUNCTION = /^(label_values|label_names|metrics|query_result)\((.*)\)$/s;
const PLAIN_NAME = /^[A-Za-z_]\w*$/;

/** What is asked of the server, and the pattern that its answer must match. */
interface OptionsCall {
  readonly call: Call;
  readonly filter?: string;
}

function callFor(query: string, { from, to }: Span): OptionsCall {
  const [, name, inside = ''] = FUNCTION.exec(query.trim()) ?? [];
  const over = (path: string, selector = ''): Call => ({
    path,
    parameters: {
      ...(selector.trim() && { 'match[]': selector.trim() }),
      ...inSeconds({ start: from, end: to }),
    },
  });

  if (name === 'query_result') return { call: instantCall(inside, { time: to }) };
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
export async function fetchOptions(server: Server, request: QueryRequest): Promise<string[]> {
  const { signal } = request;
  const { call, filter } = callFor(request.text, request);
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
