// Who a request is from, and keeping that out of every message.
import { unescape as percentDecoded } from 'node:querystring';
import { is, type Options, type Rule } from '@mullion/core';
import { quote } from '@mullion/data/read/quote.ts';
import { readSecret, readSecretFile, type Secret, secretRule } from './secret.ts';
import { type TlsSettings, tlsRule } from './tls.ts';

/** How a request says who it is from. Secrets are best kept in the environment or in files. */
export interface Access {
  /** The environment variable that holds a bearer token. It wins over a user name. */
  tokenEnv: string;
  /** A file that holds the token, and wins over `tokenEnv`. It is read for each request. */
  tokenFile: string;
  /** The environment variable that holds the user name for basic authentication. */
  usernameEnv: string;
  /** The environment variable that holds its password. */
  passwordEnv: string;
  /** The user name itself, where there is no `usernameEnv`. */
  username: string;
  /** The password itself, where there is no `passwordEnv`. */
  password: Secret;
  /** They go to the URL's own origin, and to none that it redirects to. */
  headers: Readonly<Record<string, Secret>>;
  /** A private authority to trust, and a client certificate. */
  tls: Options<TlsSettings>;
  /** The folder that the paths of files start from. */
  cwd: string;
  /** Variables that are looked in before this process's environment. */
  env: Readonly<Record<string, string>>;
}

const namesAndValues: Rule = {
  ...is.object,
  explain: () => ' must be an object of names and values.',
};

export const accessFields: Readonly<Record<keyof Access, Rule>> = {
  tokenEnv: is.string,
  usernameEnv: is.string,
  passwordEnv: is.string,
  tokenFile: is.string,
  username: is.string,
  password: secretRule,
  tls: tlsRule,
  cwd: is.string,
  headers: namesAndValues,
  env: namesAndValues,
};

/** The part of some options that is about access. */
export function pickAccess(options: Options<Access>): Options<Access> {
  return Object.fromEntries(Object.entries(options).filter(([key]) => key in accessFields));
}

/** Whether a token or a user is named, so that none should be taken from anywhere else. */
export function hasIdentity(access: Options<Access>): boolean {
  const { tokenEnv, tokenFile, usernameEnv, passwordEnv, username, password } = access;
  return [tokenEnv, tokenFile, usernameEnv, passwordEnv, username, password].some(Boolean);
}

const SCHEME = /^https?:\/\//i;
const EXPECTED_URL = 'a URL that begins with http:// or https://';

export const urlRule: Rule = {
  expected: EXPECTED_URL,
  test: (value) => typeof value === 'string' && SCHEME.test(value) && URL.canParse(value),
  explain(value) {
    if (typeof value !== 'string') return undefined;

    const shown = quote(value.replace(/^(\w+:\/\/)?.*@/s, '$1***@').replace(/\?.*/s, '?***'));
    if (!SCHEME.test(value)) return ` must be ${EXPECTED_URL}, not ${shown}.`;

    const mend = value.includes('@')
      ? 'In a password, write / as %2F, ? as %3F and # as %23.'
      : 'Its host or its port is not valid.';
    return ` must be a URL, not ${shown}. ${mend}`;
  },
};

/** Anything else may be the secret itself, given in the place of its variable's name. */
const VARIABLE_NAME = /^[A-Z][A-Z_]*\d{0,2}(?:_[A-Z]*\d{0,2}[A-Z]*)*$/;
const OPEN_HEADER = /^(?:accept.*|content-type|host|user-agent|x-scope-orgid)$/;
const SECRET_PARAMETER = /auth|credential|key|pass|secret|sig|token/i;

/** Hiding a shorter one would take letters out of the server's own words. */
const SHORTEST_SECRET = 3;

interface Credentials {
  /** By their names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  /** What no message may have, though a server may repeat what it was sent. */
  readonly secrets: readonly string[];
}

export function variable(name: string, env: Options<Access>['env']): string | undefined {
  return env?.[name] || process.env[name] || undefined;
}

export async function readCredentials(url: URL, access: Options<Access>): Promise<Credentials> {
  const { cwd, tokenFile } = access;

  function secret(key: 'tokenEnv' | 'usernameEnv' | 'passwordEnv'): string | undefined {
    const name = access[key];
    const value = name ? variable(name, access.env) : undefined;
    if (!name || value !== undefined) return value;

    throw new Error(
      name.length < 80 && VARIABLE_NAME.test(name)
        ? `The environment variable ${name} is not set.`
        : `The environment variable that '${key}' names is not set. Give its name, not its value.`,
    );
  }

  const headers: Record<string, string> = {};
  for (const [name, value] of Object.entries(access.headers ?? {}))
    headers[name.toLowerCase()] = (await readSecret(value, 'a header', cwd)).trim();

  const secrets = [...url.searchParams]
    .filter(([name]) => SECRET_PARAMETER.test(name))
    .map(([, value]) => value);

  const token = tokenFile ? await readSecretFile(tokenFile, 'the token', cwd) : secret('tokenEnv');
  if (token) {
    headers.authorization = `Bearer ${token.trim()}`;
  } else {
    const username = secret('usernameEnv') ?? access.username ?? percentDecoded(url.username);
    const password =
      secret('passwordEnv') ??
      (await readSecret(access.password ?? percentDecoded(url.password), 'the password', cwd));
    if (username || password) {
      headers.authorization = `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
      secrets.push(password || username);
    }
  }

  for (const [name, value] of Object.entries(headers)) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t -~\x80-\xff]/.test(value)) {
      throw new Error('A header or a token has a character that HTTP does not allow.');
    }
    if (!OPEN_HEADER.test(name)) secrets.push(value.replace(/^\w+ /, ''));
  }
  return { headers, secrets };
}

/** Some text with `***` for each secret. */
export function hideSecrets(text: string, secrets: readonly string[]): string {
  return secrets
    .filter(({ length }) => length >= SHORTEST_SECRET)
    .flatMap((secret) => [
      secret,
      JSON.stringify(secret).slice(1, -1),
      new URLSearchParams({ '': secret }).toString().slice(1),
    ])
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, '***'), text);
}
