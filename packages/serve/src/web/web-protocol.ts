import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { WebSocketServer } from 'ws';
import type { Audience } from '../audience.ts';
import type { Connection } from '../connection.ts';
import type { Limits, ServeOptions } from '../options.ts';
import type { Protocol } from '../port.ts';
import { Access } from './access.ts';
import { type File, Site } from './site.ts';
import { isCount, PROTOCOL, SocketLink } from './socket-link.ts';

const PLAIN = 'text/plain; charset=utf-8';
const HEALTH_PATHS = ['/health', '/healthz'];
const CHALLENGE = 'Token realm="Mullion"';
const NO_TOKEN = 'The token is missing or wrong. Use the whole URL that the server printed.';

const plain = (message: string): File => ({ type: PLAIN, body: `${message}\n` });

/** Serves the page and its socket to those who have the token. */
export class WebProtocol implements Protocol {
  readonly access: Access;

  readonly #site: Site;
  readonly #title: string;
  readonly #limits: Limits;
  readonly #audience: Audience;
  readonly #http = createServer();
  readonly #sockets: WebSocketServer;
  readonly #connections = new WeakMap<Duplex, Connection>();

  constructor(ws: typeof import('ws'), options: ServeOptions, limits: Limits, audience: Audience) {
    this.access = new Access(options);
    this.#title = options.title ?? 'Mullion';
    this.#site = new Site(this.#title, limits);
    this.#limits = limits;
    this.#audience = audience;

    this.#sockets = new ws.WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: limits.inputSize,
      // The default is the first that is offered, which may be the token.
      handleProtocols: (offered) => offered.has(PROTOCOL) && PROTOCOL,
    });
    this.#http.on('request', (request, response) => this.#answer(request, response));
    this.#http.on('upgrade', (request, socket, head) => this.#upgrade(request, socket, head));
  }

  accept(connection: Connection): void {
    this.#connections.set(connection.socket, connection);
    this.#http.emit('connection', connection.socket);
  }

  refusal(message: string): string {
    return rawResponse(503, message);
  }

  #answer(request: IncomingMessage, response: ServerResponse): void {
    const reply = (status: number, { type, body }: File): void => {
      response.writeHead(status, {
        'Content-Type': type,
        'Content-Length': Buffer.byteLength(body),
        // An idle connection would count as a pending login.
        Connection: 'close',
        'Cache-Control': 'no-store',
        'Referrer-Policy': 'no-referrer',
        'X-Content-Type-Options': 'nosniff',
        'Content-Security-Policy': this.#site.policy,
        ...(status === 401 && { 'WWW-Authenticate': CHALLENGE }),
      });
      response.end(body);
    };

    const { path, query } = this.#targetOf(request);
    const refusal = this.access.refusal(request, false);
    const file = this.#site.files.get(path);

    // A monitor may know the server by any name, and has no token.
    if (HEALTH_PATHS.includes(path)) reply(200, plain('ok'));
    else if (refusal) reply(403, plain(refusal));
    else if (!this.access.hasToken(request, query))
      reply(401, path === '/' ? this.#site.signInPage : plain(NO_TOKEN));
    else if (!file) reply(404, plain('There is no such page.'));
    else if (request.method === 'GET' || request.method === 'HEAD') reply(200, file);
    else reply(405, plain('The page can only be read.'));
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const connection = this.#connections.get(socket)!;
    const refuse = (status: number, message: string): void => {
      socket.end(rawResponse(status, message), () => socket.destroy());
    };

    const { path, query } = this.#targetOf(request);
    const refusal = this.access.refusal(request, true);
    const [width, height] = [query.get('width') ?? 80, query.get('height') ?? 24].map(Number);

    if (refusal) refuse(403, refusal);
    else if (!this.access.hasToken(request, query)) refuse(401, NO_TOKEN);
    else if (path !== '/socket') refuse(404, 'There is no such socket.');
    else if (!isCount(width) || !isCount(height)) refuse(400, 'A size must be whole numbers.');
    else {
      this.#sockets.handleUpgrade(request, socket, head, (upgraded) => {
        const page = { size: { width, height }, query, title: this.#title };
        this.#audience.admit(new SocketLink(upgraded, connection, page, this.#limits));
      });
    }
  }

  #targetOf({ url = '' }: IncomingMessage): { path: string; query: URLSearchParams } {
    const [, path = '', query] = /^([^?]*)(.*)/s.exec(url)!;
    return { path: this.access.localPath(path), query: new URLSearchParams(query) };
  }
}

function rawResponse(status: number, message: string): string {
  return [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    `Content-Type: ${PLAIN}`,
    `Content-Length: ${Buffer.byteLength(message) + 1}`,
    ...(status === 401 ? [`WWW-Authenticate: ${CHALLENGE}`] : []),
    'Connection: close',
    '',
    `${message}\n`,
  ].join('\r\n');
}
