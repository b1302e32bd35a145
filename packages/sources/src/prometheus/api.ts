// Prometheus's HTTP API, as Thanos and Mimir speak it too.
import { resolve } from 'node:path';
import type { Options } from '@mullion/core';
import type { Labels } from '@mullion/data/dataset/dataset.ts';
import type { Series } from '@mullion/data/dataset/series.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { isRecord, structured } from '@mullion/data/read/selection.ts';
import { describeBody, refusalError } from '../http/refusal.ts';
import { type Access, hasIdentity, request, urlRule, variable } from '../http/request.ts';
import { SourceError } from '../source/failure.ts';

export type Server = Options<
  Access & {
    url: string;
    scrapeInterval: number;
    timeout: number;
    /** With `'POST'`, even a short query is sent as a form. */
    httpMethod: string;
    /** Names and values to add to every call, as `dedup` and `false`. */
    queryParameters: readonly (readonly [string, string])[];
  }
>;

/** A call of the API: a path under `/api/v1/`, and its parameters. */
export interface Call {
  readonly path: string;
  readonly parameters: Readonly<Record<string, string>>;
}

export interface Reply<Data> {
  readonly data: Data;
  /** Such as that a store did not answer, and the result is partial. */
  readonly notices: readonly string[];
}

/** Seconds since 1970, and a number as text, since JSON has no `NaN` or `+Inf`. */
type Point = readonly [seconds: number, value: string];

interface Member {
  readonly metric?: Labels | null;
  readonly value?: Point;
  readonly values?: readonly Point[] | null;
  readonly histogram?: unknown;
  readonly histograms?: unknown;
}

/** A thousand points for each of a few thousand series. */
const MAX_MIB = 64;
const DEFAULT_URL = 'http://localhost:9090';

const DEFAULT_SECRETS = {
  tokenEnv: 'PROMETHEUS_TOKEN',
  usernameEnv: 'PROMETHEUS_USERNAME',
  passwordEnv: 'PROMETHEUS_PASSWORD',
};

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
): Promise<Reply<unknown>> {
  const { url: base, httpMethod, queryParameters, ...access } = withDefaults(server);
  const url = new URL(base);
  url.pathname = `${url.pathname.replace(/\/$/, '')}/api/v1/${call.path}`;

  // Proxies pass a GET more readily than a POST, but limit its length. Label values have no POST.
  const form = new URLSearchParams(call.parameters);
  const isShort = httpMethod !== 'POST' && form.toString().length < 2000;
  const fitsUrl = isShort || call.path.startsWith('label/');
  if (fitsUrl) for (const [name, value] of form) url.searchParams.set(name, value);
  for (const [name, value] of queryParameters ?? []) {
    url.searchParams.append(name, value);
  }

  const { refusal, text, retryAfter, hide } = await request(url, signal, {
    ...access,
    maxMiB: MAX_MIB,
    ...(!fitsUrl && { form }),
  });
  const body = structured(text);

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
  const { data, notices } = await ask(server, call, signal);
  const { resultType, result } = isRecord(data) ? data : ({} as Record<string, unknown>);
  const members = resultType === 'scalar' ? [{ value: result }] : (result ?? []);
  if (typeof resultType !== 'string' || !Array.isArray(members)) {
    throw new SourceError('unreadable', 'The answer has no result, so it is not from Prometheus.');
  }
  if (!['vector', 'matrix', 'scalar'].includes(resultType)) {
    throw new SourceError('query', `The query gives a ${resultType}, not numbers.`);
  }
  return { data: seriesOf(members), notices, isMatrix: resultType === 'matrix' };
}

/** The environment's secrets go to the environment's server, and to no other. */
function withDefaults(server: Server): Server & { url: string } {
  if (server.url != null) return { ...server, url: server.url };

  const url = variable('PROMETHEUS_URL', server.env) ?? DEFAULT_URL;
  if (!urlRule.test(url)) throw new Error(`PROMETHEUS_URL must be ${urlRule.expected}.`);
  if (hasIdentity(server)) return { ...server, url };

  const tokenFile = variable('PROMETHEUS_TOKEN_FILE', server.env);
  if (tokenFile) return { ...server, tokenFile: resolve(tokenFile), url };

  const secrets = Object.entries(DEFAULT_SECRETS).filter(([, name]) => variable(name, server.env));
  return { ...server, ...Object.fromEntries(secrets), url };
}

function seriesOf(members: readonly Member[]): Series[] {
  let shared: Float64Array = new Float64Array();

  return members.map(({ metric, value, values: many, histogram, histograms }) => {
    if (histogram ?? histograms) {
      const message = 'Mullion cannot show native histograms, except through histogram_quantile().';
      throw new SourceError('unsupported', message, { summary: message });
    }

    const points = many ?? (value ? [value] : []);
    const values = new Float64Array(points.length);
    const times = new Float64Array(points.length);
    let isAlike = points.length === shared.length;

    for (let index = 0; index < points.length; index++) {
      const point = points[index]!;
      const figure = Number(point[1]);
      times[index] = Math.round(point[0] * 1000);
      values[index] = Number.isNaN(figure) ? Number(`${point[1]}inity`) : figure;
      isAlike &&= times[index] === shared[index];
    }

    // Most series of an answer have the same times, which are then kept once.
    if (!isAlike) shared = times;
    const labels = metric ?? {};
    return { heading: { name: labels.__name__ ?? 'Value', labels }, times: shared, values };
  });
}
