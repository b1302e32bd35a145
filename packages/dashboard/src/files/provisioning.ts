// Grafana's provisioning files, in which teams already list their servers.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { unescape as percentDecoded } from 'node:querystring';
import type { Options } from '@mullion/core';
import { decodeText } from '@mullion/data/read/decode.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { type Access, urlRule } from '@mullion/sources/http/access.ts';
import { Document } from './document.ts';
import { FileError } from './file-error.ts';
import { type Environment, Section } from './provisioning-values.ts';
import { hintFor } from './slips.ts';

export interface ProvisionedServer {
  readonly name: string;
  readonly uid: string | undefined;
  /** Grafana's name for its kind, such as `prometheus`, `loki` or `alertmanager`. */
  readonly type: string;
  /** A user name and a password that were in it are in `access`. */
  readonly url: string;
  readonly isDefault: boolean;
  /** In milliseconds. */
  readonly scrapeInterval: number | undefined;
  /** In milliseconds. */
  readonly timeout: number | undefined;
  readonly httpMethod: 'GET' | 'POST' | undefined;
  /** Names and values to add to each request. A name may come more than once. */
  readonly queryParameters: readonly [string, string][];
  readonly maxLines: number | undefined;
  readonly access: Options<Access>;
}

const MAX_BYTES = 2 ** 21;

/** The types that we query ourselves. A variable that only another type needs may be unset. */
const OWN_TYPES = /prometheus|loki|alertmanager|victoriametrics-(?:metrics-)?datasource/;

/** The YAML parser's other messages may quote the text, which may be a password. */
const SAFE_MESSAGE = /^(?:There are over|This is (?:nested|the mark)|A second document|Tabs are)/;
const NOT_YAML =
  'This is not valid YAML. Check that keys line up, and put single quotes around a value with any of : * ! & @ % \\ { [ in it.';

/** The servers in a provisioning file, or in the `.yaml` and `.yml` files of a folder. */
export function readProvisioning(
  path: string,
  env: Environment = process.env,
): ProvisionedServer[] {
  const found = new Map<
    string,
    { server: ProvisionedServer; entry: Section; organization: string }
  >();

  for (const file of listFiles(path)) {
    for (const entry of readEntries(file, env)) {
      const server = readServer(entry, dirname(resolve(file)));
      const organization = entry.text('orgId') ?? entry.text('orgName') ?? '1';
      // As in Grafana, a later entry replaces one of the same name.
      found.set(`${organization} ${server.name}`, { server, entry, organization });
    }
  }
  if (found.size === 0) throw new Error(`${path} lists no data sources.`);

  const all = [...found.values()];
  for (const [index, { server, entry, organization }] of all.entries()) {
    for (const { server: other } of all
      .slice(0, index)
      .filter((each) => each.organization === organization)) {
      if (server.isDefault && other.isDefault)
        entry.refuse(
          'isDefault',
          `is true for ${quote(other.name)} too. Only one can be the default.`,
        );
      if (server.uid && server.uid === other.uid)
        entry.refuse('uid', `is the same as that of ${quote(other.name)}.`);
    }
  }
  return all.map(({ server }) => server);
}

function listFiles(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error(`${path} does not exist.`);
  if (!stats.isDirectory()) return [path];

  const names = readdirSync(path).filter((name) => /^[^.].*\.ya?ml$/.test(name));
  return names.sort().map((name) => join(path, name));
}

function readEntries(file: string, env: Environment): Section[] {
  if (statSync(file).size > MAX_BYTES) throw new Error(`${file} is over 2 MiB.`);

  const document = parse(file, decodeText(readFileSync(file)));
  const [tag] = document.tags;
  if (tag)
    throw new FileError(file, [{ ...tag, message: "Text that begins with '!' needs quotes." }]);
  if (document.repeats.length > 0) throw new FileError(file, document.repeats);

  return new Section({ file, document, env, isLenient: false }, [], document.data).list(
    'datasources',
  );
}

function parse(file: string, text: string): Document {
  try {
    return new Document(file, text);
  } catch (error) {
    const [, line, column, said = ''] =
      /^:(\d+):(\d+): (.*)/.exec((error as Error).message.slice(file.length)) ?? [];
    const message = SAFE_MESSAGE.test(said)
      ? said
      : NOT_YAML + hintFor(text.split('\n')[Number(line) - 1] ?? '');
    throw new FileError(file, [{ line: Number(line ?? 1), column: Number(column ?? 1), message }]);
  }
}

function readServer(given: Section, folder: string): ProvisionedServer {
  const name = given.text('name') ?? given.refuse('name', 'is missing.');
  const type = given.text('type') ?? given.refuse('type', 'is missing.');
  const isOwn = OWN_TYPES.test(type);
  const entry = isOwn ? given : given.lenient();
  const settings = entry.section('jsonData');

  const { url, ...identity } = readUrl(entry, isOwn);
  const method = settings.text('httpMethod')?.toUpperCase();
  const isMethod = method === 'GET' || method === 'POST';
  if (isOwn && method && !isMethod) settings.refuse('httpMethod', 'must be GET or POST.');

  const timeouts = ['timeout', 'queryTimeout'].flatMap((key) => settings.duration(key) ?? []);

  return {
    name,
    uid: entry.text('uid'),
    type,
    url,
    isDefault: entry.flag('isDefault'),
    scrapeInterval: settings.duration('timeInterval'),
    timeout: timeouts.length > 0 ? Math.min(...timeouts) : undefined,
    httpMethod: isMethod ? method : undefined,
    queryParameters: [...new URLSearchParams(settings.text('customQueryParameters'))],
    maxLines: settings.count('maxLines'),
    access: { ...identity, ...readAccess(entry), cwd: folder },
  };
}

function readUrl(entry: Section, isOwn: boolean): { url: string } & Options<Access> {
  const given = entry.text('url') ?? (isOwn ? entry.refuse('url', 'is missing.') : '');
  // Grafana takes a bare `host:port` for HTTP.
  const text = isOwn && !given.includes('://') ? `http://${given}` : given;
  if (!urlRule.test(text))
    return isOwn ? entry.refuse('url', urlRule.explain!(text)!.trim()) : { url: text };

  const url = new URL(text);
  if (!url.username && !url.password) return { url: text };

  const [username, password] = [percentDecoded(url.username), percentDecoded(url.password)];
  return { url: Object.assign(url, { username: '', password: '' }).href, username, password };
}

/** As in Grafana, a password or a certificate counts only where its switch is on. */
function readAccess(entry: Section): Options<Access> {
  const settings = entry.section('jsonData');
  const secure = entry.section('secureJsonData');
  const needed = (key: string, flag: string) =>
    secure.secret(key) ?? settings.doubt(flag, `needs '${key}' in 'secureJsonData'.`);

  const headers = settings.keys.flatMap((key) => {
    const [, number] = /^httpHeaderName(\d+)$/.exec(key) ?? [];
    const name = number && settings.text(key);
    const valueKey = `httpHeaderValue${number}`;
    if (!name) return [];

    const value = secure.keys.includes(valueKey) ? secure.secret(valueKey) : needed(valueKey, key);
    return value ? [[name, value]] : [];
  });

  return {
    headers: Object.fromEntries(headers),
    ...(entry.flag('basicAuth') && {
      username: entry.text('basicAuthUser'),
      password: secure.secret('basicAuthPassword') ?? entry.secret('basicAuthPassword'),
    }),
    tls: {
      ...(settings.flag('tlsAuthWithCACert') && { ca: needed('tlsCACert', 'tlsAuthWithCACert') }),
      ...(settings.flag('tlsAuth') && {
        cert: needed('tlsClientCert', 'tlsAuth'),
        key: needed('tlsClientKey', 'tlsAuth'),
      }),
      serverName: settings.text('serverName'),
      insecureSkipVerify: settings.flag('tlsSkipVerify'),
    },
  };
}
