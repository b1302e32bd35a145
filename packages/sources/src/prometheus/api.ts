// Prometheus's HTTP API, as Thanos and Mimir speak it too.
import type { Series } from '@mullion/data/dataset/series.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import { describeBody, refusalError } from '../http/refusal.ts';
import { PackedPoints } from '../query-api/packed-points.ts';
import { readSeries } from '../query-api/series.ts';
import {
  type Call,
  parseBody,
  type Server,
  sendCall,
  withEnvironment,
} from '../query-api/server.ts';
import { SourceError } from '../source/failure.ts';

export interface Reply<Data> {
  readonly data: Data;
  /** Such as that a store did not answer, and the result is partial. */
  readonly notices: readonly string[];
}

const DEFAULT_URL = 'http://localhost:9090';

/** Without a `time`, it is about the present on the server's clock. */
export function instantCall(query: string, times: { time: number } | { timeout: number }): Call {
  return { path: 'query', parameters: { query, ...inSeconds(times) } };
}

export function rangeCall(query: string, start: number, end: number, step: number): Call {
  return { path: 'query_range', parameters: { query, ...inSeconds({ start, end, step }) } };
}

export function inSeconds(times: Readonly<Record<string, number>>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(times).map(([name, ms]) => [name, String(Math.round(ms) / 1000)]),
  );
}

/** The `data` of the server's answer. What the server objects to is thrown. */
export async function ask(
  server: Server,
  call: Call,
  signal: AbortSignal,
  packed?: PackedPoints,
): Promise<Reply<unknown>> {
  const named = withEnvironment(server, 'PROMETHEUS', DEFAULT_URL);
  const answer = await sendCall(named, '/api/v1', call, signal, packed);
  const { url, refusal, text, retryAfter, hide } = answer;
  const body = parseBody(text);

  if (isRecord(body) && body.status === 'error') {
    // What is wrong with a query is for its viewers too, who can inspect it and may have put a value in.
    const message = hide(`Prometheus: ${body.error}`);
    if (body.errorType === 'bad_data')
      throw new SourceError('query', message, { summary: message });
    throw new SourceError('refused', message, { retryAfter });
  }
  if (refusal) throw refusalError(url, refusal, retryAfter, text);
  if (!isRecord(body) || !('data' in body || body.status === 'success')) {
    const message = `${url.host} answered ${quote(hide(text).trim())}, which is not from Prometheus.`;
    throw new SourceError('unreadable', message, { detail: describeBody(hide(text)) });
  }

  // Thanos and Prometheus send warnings, Prometheus 3 infos too, and VictoriaMetrics a flag.
  const lists = [body.isPartial === true && ['partial answer'], body.warnings, body.infos];
  return {
    data: body.data,
    notices: lists
      .filter(Array.isArray)
      .flat()
      .map((each) => hide(`${each}`)),
  };
}

/** Calls `query` or `query_range`. Times are by the server's clock. */
export async function askSeries(
  server: Server,
  call: Call,
  signal: AbortSignal,
): Promise<Reply<Series[]> & { readonly isMatrix: boolean }> {
  const packed = new PackedPoints();
  const { data, notices } = await ask(server, call, signal, packed);
  const isMatrix = isRecord(data) && data.resultType === 'matrix';
  return { data: readSeries(data, packed, 'Prometheus'), notices, isMatrix };
}
