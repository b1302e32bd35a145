// Prometheus and Loki are named, reached and asked in the same way.
import { resolve } from 'node:path';
import type { Options } from '@mullion/core';
import type { DataSource } from '../data-source/data-source.ts';
import {
  type Access,
  type Answer,
  hasIdentity,
  request,
  urlRule,
  variable,
} from '../http/request.ts';
import type { PackedPoints } from './packed-points.ts';

export type Server = Options<
  Access & {
    url: string;
    scrapeInterval: number;
    timeout: number;
    /** With `'POST'`, even a short query is sent as a form. */
    httpMethod: string;
    /** Names and values to add to every call, as `dedup` and `false`. */
    queryParameters: readonly (readonly [string, string])[];
    /** How many lines a log query gives, unless it says. */
    maxLines: number;
  }
>;

/** A call of an API: a path under its root, and its parameters. */
export interface Call {
  readonly path: string;
  readonly parameters: Readonly<Record<string, string>>;
}

/** A thousand points for each of a few thousand series. */
const MAX_MIB = 64;

const SECRET_VARIABLES = { tokenEnv: 'TOKEN', usernameEnv: 'USERNAME', passwordEnv: 'PASSWORD' };

/** Gives equal servers the same data source, so that their requests are shared. */
export function onePerServer(
  create: (server: Server) => DataSource,
): (server: Server) => DataSource {
  const known = new Map<string, WeakRef<DataSource>>();

  return (server) => {
    const given = Object.entries(server).filter(([, value]) => value != null);
    const key = JSON.stringify(given.sort());
    const source = known.get(key)?.deref() ?? create(server);
    known.set(key, new WeakRef(source));
    return source;
  };
}

/**
 * A server without a URL is the one in `PREFIX_URL`. The environment's secrets go to that server, and
 * to no other.
 */
export function withEnvironment(
  server: Server,
  prefix: string,
  defaultUrl = '',
): Server & { url: string } {
  if (server.url != null) return { ...server, url: server.url };

  const read = (name: string) => variable(`${prefix}_${name}`, server.env);
  const url = read('URL') ?? defaultUrl;
  if (!urlRule.test(url)) throw new Error(`${prefix}_URL must be ${urlRule.expected}.`);
  if (hasIdentity(server)) return { ...server, url };

  const tokenFile = read('TOKEN_FILE');
  if (tokenFile) return { ...server, tokenFile: resolve(tokenFile), url };

  const secrets = Object.entries(SECRET_VARIABLES)
    .filter(([, name]) => read(name))
    .map(([key, name]) => [key, `${prefix}_${name}`]);
  return { ...server, ...Object.fromEntries(secrets), url };
}

/** An answer's JSON, or nothing if it is none. */
export function parseBody(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** `root` is the API's path, such as `/api/v1`. With `packed`, the answer's points go there, and not in its text. */
export async function sendCall(
  server: Server & { url: string },
  root: string,
  call: Call,
  signal: AbortSignal,
  packed?: PackedPoints,
): Promise<Answer & { readonly url: URL }> {
  const { url: base, httpMethod, queryParameters, ...access } = server;
  const url = new URL(base);
  url.pathname = `${url.pathname.replace(/\/$/, '')}${root}/${call.path}`;

  // Proxies pass a GET more readily than a POST, but limit its length. Label values have no POST.
  const form = new URLSearchParams(call.parameters);
  const isShort = httpMethod !== 'POST' && form.toString().length < 2000;
  const fitsUrl = isShort || call.path.startsWith('label/');
  if (fitsUrl) for (const [name, value] of form) url.searchParams.set(name, value);
  for (const [name, value] of queryParameters ?? []) url.searchParams.append(name, value);

  const answer = await request(url, signal, {
    ...access,
    maxMiB: MAX_MIB,
    form: fitsUrl ? undefined : form,
    filter: packed && ((chunks) => packed.extract(chunks)),
  });
  return { ...answer, url };
}
