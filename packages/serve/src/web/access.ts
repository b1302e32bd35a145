import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { ServeOptions } from '../options.ts';
import { inUrl, isLoopback } from '../port.ts';
import { secretFile } from '../secret-file.ts';
import type { Names } from './messages.ts';

const TOKEN_HEADER: Names['tokenHeader'] = 'x-mullion-token';
const TOKEN_PREFIX: Names['tokenProtocolPrefix'] = 'token.';

const newToken = (): string => randomBytes(24).toString('base64url');
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Decides which requests are answered. */
export class Access {
  readonly token: string;
  /** Whether the server listens beyond loopback, where it has the machine's name and addresses. */
  exposed = false;

  readonly #publicUrl: URL | undefined;
  readonly #names: Set<string | undefined>;

  constructor({ host, publicUrl, tokenFile }: ServeOptions) {
    this.token = tokenFile == null ? newToken() : keptToken(tokenFile);
    this.#publicUrl = publicUrl == null ? undefined : new URL(publicUrl);
    this.#names = new Set(['localhost', host?.toLowerCase(), this.#publicUrl?.hostname]);
  }

  /** The address to give to viewers, of a server that listens at this host and port. */
  urlAt(host: string, port: number): string {
    const url = new URL(this.#publicUrl ?? `http://${inUrl(host)}:${port}`);
    // The page finds the rest from its own folder.
    url.pathname = url.pathname.replace(/\/?$/, '/');
    url.search = `token=${this.token}`;
    return url.href;
  }

  /** A path without that of the public URL, which a proxy may have left on it. */
  localPath(path: string): string {
    const folder = this.#publicUrl?.pathname.replace(/\/?$/, '/') ?? '/';
    return path.startsWith(folder) ? path.slice(folder.length - 1) : path;
  }

  hasToken({ headers }: IncomingMessage, query: URLSearchParams): boolean {
    const protocols = headers['sec-websocket-protocol']?.split(/\s*,\s*/) ?? [];
    const asProtocol = protocols.find((name) => name.startsWith(TOKEN_PREFIX));
    const given =
      headers[TOKEN_HEADER] ?? asProtocol?.slice(TOKEN_PREFIX.length) ?? query.get('token');
    return timingSafeEqual(digest(`${given}`), digest(this.token));
  }

  /** Why a request is refused whatever its token, if it is. */
  refusal(request: IncomingMessage, isSocket: boolean): string | undefined {
    const { host = '', origin } = request.headers;
    if (!this.#isOwnHost(host)) {
      return 'This server is not known by that host name. Give it the public URL that you use.';
    }

    // Browsers leave it out of a page's own requests, but never out of a socket's.
    const own = [`http://${host.toLowerCase()}`, this.#publicUrl?.origin];
    if (origin === undefined ? isSocket : !own.includes(origin)) {
      return 'The request comes from another origin. Behind a proxy, give the server its public URL.';
    }
    return undefined;
  }

  /**
   * Another site can point a name of its own at this server, and so pass for its origin. It cannot
   * do that with a bare address. The port is left free, for tunnels and containers.
   */
  #isOwnHost(header: string): boolean {
    const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/i.exec(header) ?? [];
    const name = (bracketed ?? plain)?.toLowerCase();
    if (name === undefined) return false;

    if (this.#names.has(name) || isLoopback(name)) return true;
    return this.exposed && (isIP(name) !== 0 || name === hostname().toLowerCase());
  }
}

function keptToken(path: string): string {
  const token = secretFile('the token', path, () => `${newToken()}\n`).trim();
  if (/^[\w-]{16,256}$/.test(token)) return token;

  throw new Error(
    `The token in ${path} must be 16 to 256 letters, digits, - or _. Remove the file to get a new one.`,
  );
}
