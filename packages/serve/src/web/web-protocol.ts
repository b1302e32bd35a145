import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { loadPeer } from '@mullion/emulator';
import type { WebSocketServer } from 'ws';
import type { Audience } from '../audience.ts';
import type { Connection } from '../connection.ts';
import type { Limits, ServeOptions } from '../options.ts';
import type { Protocol } from '../port.ts';
import { Access } from './access.ts';
import { Site } from './site.ts';
import { isCount, SocketLink } from './socket-link.ts';

const PLAIN = 'text/plain; charset=utf-8';

/** Serves the page and its socket to those who have the token. */
export class WebProtocol implements Protocol {
  readonly access: Access;

  readonly #site: Site;
  readonly #limits: Limits;
  readonly #audience: Audience;
  readonly #http = createServer();
  readonly #sockets: WebSocketServer;
  readonly #connections = new WeakMap<Duplex, Connection>();

  constructor(options: ServeOptions, limits: Limits, audience: Audience) {
    this.access = new Access(options);
    this.#site = new Site(options.title ?? 'Mullion', this.access.token, limits);
    this.#limits = limits;
    this.#audience = audience;

    const ws = loadPeer<typeof import('ws')>('ws');
    this.#sockets = new ws.WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: limits.inputSize,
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
    const reply = (status: number, type: string, body: string | Buffer): void => {
      response.writeHead(status, {
        'Content-Type': type,
        'Content-Length': Buffer.byteLength(body),
        // An idle connection would count as a pending login.
        Connection: 'close',
        'Cache-Control': 'no-store',
        'Referrer-Policy': 'no-referrer',
        'X-Content-Type-Options': 'nosniff',
        'Content-Security-Policy': this.#site.policy,
      });
      response.end(body);
    };

    const { path, query } = targetOf(request);
    const refusal = this.access.refusal(request, query, false);
    const file = this.#site.files.get(path);

    if (refusal) reply(403, PLAIN, `${refusal}\n`);
    else if (!file) reply(404, PLAIN, 'There is no such page.\n');
    else if (request.method === 'GET' || request.method === 'HEAD')
      reply(200, file.type, file.body);
    else reply(405, PLAIN, 'The page can only be read.\n');
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const connection = this.#connections.get(socket)!;
    const refuse = (status: number, message: string): void => {
      socket.end(rawResponse(status, message), () => socket.destroy());
    };

    const { path, query } = targetOf(request);
    const refusal = this.access.refusal(request, query, true);
    const [width, height] = [query.get('width') ?? 80, query.get('height') ?? 24].map(Number);

    if (refusal) refuse(403, refusal);
    else if (path !== '/socket') refuse(404, 'There is no such socket.');
    else if (!isCount(width) || !isCount(height)) refuse(400, 'A size must be whole numbers.');
    else {
      this.#sockets.handleUpgrade(request, socket, head, (upgraded) => {
        this.#audience.admit(new SocketLink(upgraded, connection, { width, height }, this.#limits));
      });
    }
  }
}

function targetOf({ url = '' }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path = '', query] = url.split('?');
  return { path, query: new URLSearchParams(query) };
}

function rawResponse(status: number, message: string): string {
  return [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    `Content-Type: ${PLAIN}`,
    `Content-Length: ${Buffer.byteLength(message) + 1}`,
    'Connection: close',
    '',
    `${message}\n`,
  ].join('\r\n');
}
