import { is, type Options, type Rule } from '@mullion/core';
import { decodeText } from '../reading/decode.ts';
import { readAll } from './read-all.ts';

/** The largest answer that is read, in MiB. */
const MAX_BODY_MIB = 16;

/** How a request says who it is from. Secrets are named here, and kept in the environment. */
export interface Access {
  /** The environment variable that holds a bearer token. It wins over a user name. */
  tokenEnv: string;
  /** The environment variable that holds the user name for basic authentication. */
  usernameEnv: string;
  /** The environment variable that holds its password. */
  passwordEnv: string;
  headers: Readonly<Record<string, string>>;
  /** Variables that are looked in before this process's environment. */
  env: Readonly<Record<string, string>>;
}

export const accessFields: Readonly<Record<keyof Access, Rule>> = {
  tokenEnv: is.string,
  usernameEnv: is.string,
  passwordEnv: is.string,
  headers: is.object,
  env: is.object,
};

export const urlRule: Rule = {
  expected: 'a URL that begins with http:// or https://',
  test: (value) => typeof value === 'string' && /^https?:\/\//i.test(value) && URL.canParse(value),
};

export interface Answer {
  /** Such as `HTTP 404 Not Found`, unless the request succeeded. */
  readonly refusal: string | undefined;
  readonly text: string;
}

const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'refused the connection',
  ECONNRESET: 'dropped the connection',
  UND_ERR_SOCKET: 'dropped the connection',
  ENOTFOUND: 'is not a known host',
  EAI_AGAIN: 'could not be looked up',
};

/** Makes a request, as a POST if there is a form. Its errors name the host, and never a secret. */
export async function request(
  url: URL,
  signal: AbortSignal,
  { form, ...access }: Options<Access> & { form?: URLSearchParams },
): Promise<Answer> {
  const headers = headersFor(url, access);
  const target = Object.assign(new URL(url), { username: '', password: '' });

  try {
    const response = await fetch(target, {
      method: form ? 'POST' : 'GET',
      body: form,
      headers,
      signal,
    });
    const body = response.body ? await readAll(response.body, MAX_BODY_MIB) : Buffer.alloc(0);
    if (!body) throw new Error(`sent over ${MAX_BODY_MIB} MiB`);

    const refusal = response.ok
      ? undefined
      : `HTTP ${response.status} ${response.statusText}`.trim();
    return { refusal, text: decodeText(body) };
  } catch (error) {
    const { cause, message } = error as Error & { cause?: NodeJS.ErrnoException };
    const reason = cause ? (REASONS[cause.code ?? ''] ?? `failed: ${cause.message}`) : message;
    throw new Error(`${url.host} ${reason}.`, { cause: error });
  }
}

export function variable(name: string, env: Options<Access>['env']): string | undefined {
  return env?.[name] || process.env[name] || undefined;
}

function headersFor(url: URL, access: Options<Access>): Headers {
  const authorization = authorizationFor(url, access);
  try {
    const headers = new Headers({ accept: 'application/json' });
    for (const [name, value] of Object.entries(access.headers ?? {})) headers.set(name, value);
    if (authorization) headers.set('authorization', authorization);
    return headers;
  } catch {
    // The error that was thrown quotes the header.
    throw new Error('A header or a token has a character that HTTP does not allow.');
  }
}

function authorizationFor(url: URL, access: Options<Access>): string | undefined {
  function secret(name: string): string {
    const value = variable(name, access.env);
    if (value === undefined) throw new Error(`The environment variable ${name} is not set.`);
    return value;
  }

  const { tokenEnv, usernameEnv, passwordEnv } = access;
  if (tokenEnv) return `Bearer ${secret(tokenEnv).trim()}`;

  const username = usernameEnv ? secret(usernameEnv) : decodeURIComponent(url.username);
  const password = passwordEnv ? secret(passwordEnv) : decodeURIComponent(url.password);
  if (!username && !password) return undefined;
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}
