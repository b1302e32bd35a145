import type { Options } from '@mullion/core';
import { quote } from '../reading/quote.ts';
import { isRecord, structured } from '../reading/selection.ts';
import { type Access, request, urlRule, variable } from './request.ts';

export type Labels = Readonly<Record<string, string>>;

/** Seconds since 1970, and a number as text, since JSON has no `NaN` or `+Inf`. */
type Point = readonly [seconds: number, value: string];

type Data =
  | { resultType: 'scalar' | 'string'; result: Point }
  | {
      resultType: 'vector' | 'matrix';
      result: { metric: Labels; value?: Point; values?: Point[] }[];
    };

export interface Series {
  readonly labels: Labels;
  /** Milliseconds by the server's clock, and values. */
  readonly points: readonly (readonly [time: number, value: number])[];
}

export interface Result {
  readonly series: readonly Series[];
  readonly warning: string | undefined;
}

export type Server = Options<Access & { url: string }>;

const DEFAULT_URL = 'http://localhost:9090';

const DEFAULT_SECRETS = {
  tokenEnv: 'PROMETHEUS_TOKEN',
  usernameEnv: 'PROMETHEUS_USERNAME',
  passwordEnv: 'PROMETHEUS_PASSWORD',
};

/** Calls `/api/v1/query` or `/api/v1/query_range`. What the server objects to is thrown. */
export async function ask(
  server: Server,
  endpoint: 'query' | 'query_range',
  parameters: Record<string, string>,
  signal: AbortSignal,
): Promise<Result> {
  const { url: base, ...access } = withDefaults(server);
  const url = new URL(base);
  url.pathname = `${url.pathname.replace(/\/$/, '')}/api/v1/${endpoint}`;

  // Proxies pass a GET more readily than a POST, but limit its length.
  const form = new URLSearchParams(parameters);
  const fitsUrl = form.toString().length < 2000;
  if (fitsUrl) for (const [name, value] of form) url.searchParams.set(name, value);

  const { refusal, text } = await request(url, signal, fitsUrl ? access : { ...access, form });
  const body = structured(text);

  if (isRecord(body) && body.status === 'error') throw new Error(`Prometheus: ${body.error}`);
  if (refusal) throw new Error(`${url.host} answered ${refusal}.`);
  if (!isRecord(body) || !isRecord(body.data) || !Array.isArray(body.data.result)) {
    throw new Error(`${url.host} answered ${quote(text.trim())}, which is not from Prometheus.`);
  }

  const warning = Array.isArray(body.warnings) ? body.warnings[0] : undefined;
  return { series: seriesOf(body.data as Data, endpoint), warning };
}

/** The environment's secrets go to the environment's server, and to no other. */
function withDefaults(server: Server): Server & { url: string } {
  if (server.url != null) return { ...server, url: server.url };

  const url = variable('PROMETHEUS_URL', server.env) ?? DEFAULT_URL;
  if (!urlRule.test(url)) throw new Error(`PROMETHEUS_URL must be ${urlRule.expected}.`);
  if (server.tokenEnv || server.usernameEnv || server.passwordEnv) return { ...server, url };

  const secrets = Object.entries(DEFAULT_SECRETS).filter(([, name]) => variable(name, server.env));
  return { ...server, ...Object.fromEntries(secrets), url };
}

function seriesOf(data: Data, endpoint: string): Series[] {
  if (data.resultType === 'scalar') return [{ labels: {}, points: [pointOf(data.result)] }];

  const expected = endpoint === 'query' ? 'vector' : 'matrix';
  if (data.resultType !== expected) {
    throw new Error(
      data.resultType === 'matrix'
        ? 'The query gives a range vector. Wrap it in a function such as rate().'
        : `The query gives a ${data.resultType}, not numbers.`,
    );
  }

  return data.result.map(({ metric, value, values = value && [value] }) => {
    if (!values) throw new Error('The query gives histograms. Wrap it in histogram_quantile().');
    return { labels: metric, points: values.map(pointOf) };
  });
}

function pointOf([seconds, text]: Point): [number, number] {
  return [Math.round(seconds * 1000), Number(text.replace('Inf', 'Infinity'))];
}
