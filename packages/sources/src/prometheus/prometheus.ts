import { datasetOf } from '@mullion/data/dataset/series.ts';
import type { DataSource, QueryRequest, QueryResult } from '../data-source/data-source.ts';
import { interpolateQuery } from '../query-api/interpolate.ts';
import { onePerServer, type Server } from '../query-api/server.ts';
import { SourceError } from '../source/failure.ts';
import { askSeries, instantCall, rangeCall } from './api.ts';
import { createRules } from './rules.ts';
import { fetchOptions } from './variable-options.ts';

/** With `@ start()`, or with one of VictoriaMetrics's functions over the range, each step depends on the range. */
const OVER_THE_RANGE =
  /\b(?:start|end|(?:range|running)_\w+|(?:top|bottom)k_\w+|keep_(?:last|next)_value|interpolate|remove_resets|smooth_exponential)\s*\(/i;

export const prometheusAt: (server: Server) => DataSource = onePerServer(createPrometheus);

function createPrometheus(server: Server): DataSource {
  return {
    query: (request) => query(server, request),
    options: (request) => fetchOptions(server, request),
    complete: async (request) => (await import('./completion.ts')).complete(server, request),
    interpolate: (text, replace) => interpolateQuery(text, replace),
    isStepwise: () => true,
    rules: createRules(server),
    scrapeInterval: server.scrapeInterval ?? undefined,
    timeout: server.timeout ?? undefined,
  };
}

async function query(server: Server, request: QueryRequest): Promise<QueryResult> {
  const { text, from, to, step, instant, latest, timeout, signal } = request;
  const call = instant
    ? instantCall(text, latest ? { timeout } : { time: to })
    : rangeCall(text, from, to, step);

  const { data, notices, isMatrix } = await askSeries(server, call, signal);
  if (latest && isMatrix && data.length > 0) {
    const message = 'The query gives a range vector. Wrap it in a function such as rate().';
    throw new SourceError('query', message, { summary: message });
  }

  const datasets = data.map((series) => datasetOf(series, '', instant ? undefined : step));
  return { datasets, notices, dependsOnRange: OVER_THE_RANGE.test(text) };
}
