// `fetch` would drop a Host header, lose a POST at a redirect, and take API keys to other origins.
import type { ClientRequest, IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { pipeline, type Readable } from 'node:stream';
import type { ConnectionOptions } from 'node:tls';
import type { Options } from '@mullion/core';
import { decodeText } from '@mullion/data/read/decode.ts';
import { plainLines } from '@mullion/data/read/plain-lines.ts';
import { SourceError } from '../source/failure.ts';
import { type Access, hideSecrets, readCredentials, variable } from './access.ts';
import type { HttpProxy } from './proxy.ts';
import { explainTlsError, readTlsOptions } from './tls.ts';

export { type Access, accessFields, hasIdentity, pickAccess, urlRule, variable } from './access.ts';

const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_RETRY_AFTER = 86_400_000;
const MAX_REASON_LENGTH = 200;

const COMMON_HEADERS = {
  accept: 'application/json, text/csv;q=0.9, */*;q=0.8',
  'accept-encoding': 'gzip',
  'user-agent': 'mullion',
};

const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'refused the connection',
  ECONNRESET: 'dropped the connection',
  EPIPE: 'dropped the connection',
  EHOSTUNREACH: 'cannot be reached',
  ENETUNREACH: 'cannot be reached',
  ENOTFOUND: 'is not a known host',
  EAI_AGAIN: 'could not be looked up',
  ETIMEDOUT: 'did not accept the connection in time',
  HPE_INVALID_CONSTANT: 'does not speak HTTP',
};

export type RequestOptions = Options<Access> & {
  /** Makes it a POST. */
  form?: URLSearchParams | undefined;
  /** The largest answer that is read. The default is 16. */
  maxMiB?: number | undefined;
  /** Gets the body of a success as it arrives. The answer's `text` is what it passes on. */
  filter?: ((chunks: AsyncIterable<Buffer>) => AsyncIterable<Buffer>) | undefined;
};

export interface Answer {
  readonly status: number;
  /** Unless it succeeded: such as `HTTP 401 Unauthorized: no org id`, with a reason given in plain text. */
  readonly refusal: string | undefined;
  /** In a refusal, it has none of the request's secrets. */
  readonly text: string;
  /** The milliseconds that a refusal asks to be left alone for, up to a day. */
  readonly retryAfter: number | undefined;
  /** Takes the request's secrets out of a message that quotes the answer. */
  hide(text: string): string;
}

/** One step of a request that may be redirected. */
interface Hop {
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  readonly tls: ConnectionOptions;
  readonly proxy: HttpProxy | undefined;
  readonly form: string | undefined;
}

/** Makes a request, and follows its redirects. Its errors name the host, and never a secret. */
export async function request(
  url: URL,
  signal: AbortSignal,
  options: RequestOptions,
): Promise<Answer> {
  const { headers, secrets: own } = await readCredentials(url, options);
  const tls = await readTlsOptions(options.tls ?? {}, options.cwd);
  const secrets = [...own];
  const hide = (text: string): string => hideSecrets(text, secrets);
  let target = url;
  let form = options.form?.toString();
  let hasLeft = false;

  try {
    for (let count = 0; count <= MAX_REDIRECTS; count++) {
      const proxy = await findProxy(target, options.env);
      secrets.push(...(proxy?.secrets ?? []));

      const identity = hasLeft ? { headers: {}, tls: await trustOnly(tls) } : { headers, tls };
      const response = await send({ url: target, ...identity, proxy, form }, signal);
      const { statusCode: status = 0, statusMessage, headers: replied } = response;

      if (REDIRECTS.includes(status) && replied.location !== undefined) {
        response.destroy();
        target = redirected(target, replied.location);
        hasLeft ||= target.origin !== url.origin;
        if (status === 303) form = undefined;
        continue;
      }

      const isSuccess = status >= 200 && status < 300;
      const filter = isSuccess ? options.filter : undefined;
      const body = await bodyOf(response, options.maxMiB ?? 16, filter);
      if (isSuccess) {
        return { status, refusal: undefined, text: body, retryAfter: undefined, hide };
      }

      const text = hide(body);
      const lacksSecrets = hasLeft && Object.keys(headers).length > 0 && status < 404;
      const through = proxy ? ` through the proxy ${proxy.host}` : '';
      const aside = lacksSecrets
        ? ` from ${target.origin}, as secrets do not follow a redirect`
        : through;
      const refusal = [
        hide(`HTTP ${status} ${statusMessage}`).trim() + aside,
        ...reasonIn(text, statusMessage),
      ];
      return { status, refusal: refusal.join(': '), text, retryAfter: retryAfterOf(replied), hide };
    }
    throw new Error(`redirected over ${MAX_REDIRECTS} times`);
  } catch (error) {
    const { code, message, proxyHost } = error as NodeJS.ErrnoException & { proxyHost?: string };
    const known = REASONS[code ?? ''] ?? explainTlsError(error as Error, !!tls.cert && !hasLeft);
    const cause = code ? (known ?? `failed: ${hide(message)}`) : message;
    const reason = proxyHost ? `cannot be reached: the proxy ${proxyHost} ${cause}` : cause;

    // A password of digits with a slash after it is taken for a port.
    const host = /@/.test(target.pathname) ? target.hostname : target.host;
    const summary = code && 'The source cannot be reached.';
    throw new SourceError(code ? 'unreachable' : 'other', `${host} ${reason}.`, { summary });
  }
}

/** The proxy that the environment sets for a URL, if any. */
async function findProxy(url: URL, env: RequestOptions['env']): Promise<HttpProxy | undefined> {
  const read = (name: string) => (variable(name.toLowerCase(), env) ?? variable(name, env))?.trim();
  const name = url.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const address = read(name);
  if (!address) return undefined;

  const { bypassesProxy, HttpProxy } = await import('./proxy.ts');
  return bypassesProxy(url, read('NO_PROXY')) ? undefined : new HttpProxy(name, address);
}

/** Another origin gets no client certificate. Its own may be from our authority or a public one. */
async function trustOnly({ ca }: ConnectionOptions): Promise<ConnectionOptions> {
  return ca ? { ca: [ca as string, ...(await import('node:tls')).rootCertificates] } : {};
}

async function send(hop: Hop, signal: AbortSignal): Promise<IncomingMessage> {
  const { url, tls, proxy, form } = hop;
  const client = await (url.protocol === 'https:' ? import('node:https') : import('node:http'));
  const target = Object.assign(new URL(url), { username: '', password: '' });
  const method = form === undefined ? 'GET' : 'POST';
  const headers = {
    ...COMMON_HEADERS,
    ...hop.headers,
    ...(form !== undefined && { 'content-type': 'application/x-www-form-urlencoded' }),
  };

  return new Promise((resolve, reject) => {
    let isAnswered = false;
    const outgoing: ClientRequest = (proxy ?? client).request(target, {
      ...tls,
      method,
      headers,
      signal,
    });

    outgoing.on('response', (response) => {
      isAnswered = true;
      resolve(response);
    });
    outgoing.on('error', (error: NodeJS.ErrnoException) => {
      // A server may close an idle connection just as it is used again.
      const wasIdle = outgoing.reusedSocket && error.code === 'ECONNRESET' && !isAnswered;
      if (wasIdle) resolve(send(hop, signal));
      else reject(error);
    });
    outgoing.end(form);
  });
}

function redirected(from: URL, location: string): URL {
  const url = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new Error('redirected to something that is not an HTTP URL');
}

async function bodyOf(
  response: IncomingMessage,
  maxMiB: number,
  filter: RequestOptions['filter'],
): Promise<string> {
  const { 'content-encoding': encoding = '', 'content-length': length } = response.headers;
  let stream: Readable = response;

  if (/^(?:x-gzip|gzip|deflate|br)$/i.test(encoding) && length !== '0') {
    const zlib = await import('node:zlib');
    const unpacker = /br/i.test(encoding) ? zlib.createBrotliDecompress() : zlib.createUnzip();
    // An error also ends the reading of the last stream.
    stream = pipeline(response, unpacker, () => {});
  }

  try {
    if (Number(length) > maxMiB * 2 ** 20) throw tooLarge(maxMiB);

    const chunks: Buffer[] = [];
    const body = upTo(stream, maxMiB);
    for await (const chunk of filter?.(body) ?? body) chunks.push(chunk);
    return decodeText(Buffer.concat(chunks));
  } catch (error) {
    response.destroy();
    throw error;
  }
}

async function* upTo(chunks: AsyncIterable<Buffer>, maxMiB: number): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > maxMiB * 2 ** 20) throw tooLarge(maxMiB);
    yield chunk;
  }
}

function tooLarge(maxMiB: number): Error {
  return new Error(`sent over ${maxMiB} MiB`);
}

/** What a refusal's body adds to its status, unless it is a page. */
function reasonIn(text: string, statusMessage = ''): string[] {
  const [line = ''] = plainLines(messageIn(text) ?? text.slice(0, 10 * MAX_REASON_LENGTH));
  const isEcho = line.replace(/^\d+ /, '').toLowerCase() === statusMessage.toLowerCase();
  if (line === '' || isEcho || /^[<{[]/.test(line)) return [];

  const isLong = line.length > MAX_REASON_LENGTH;
  return [isLong ? `${line.slice(0, MAX_REASON_LENGTH)}..` : line.replace(/\.$/, '')];
}

function messageIn(json: string): string | undefined {
  try {
    const { message, error, detail } = JSON.parse(json);
    return [message, error, error?.message, detail].find((each) => typeof each === 'string');
  } catch {
    return undefined;
  }
}

/** It is a number of seconds, or a date by the server's own clock. */
function retryAfterOf({
  'retry-after': wanted = '',
  date = '',
}: IncomingHttpHeaders): number | undefined {
  const ms = /^\d+(?:\.\d+)?$/.test(wanted)
    ? 1000 * Number(wanted)
    : Date.parse(wanted) - (Date.parse(date) || Date.now());
  return ms > 0 ? Math.min(ms, MAX_RETRY_AFTER) : undefined;
}
