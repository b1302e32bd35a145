import type { Size } from '@mullion/core';
import type { WebSocket } from 'ws';
import { type Connection, tooMuchInput } from '../connection.ts';
import { type Ending, type Link, type LinkListener, LOST } from '../link.ts';
import type { Limits } from '../options.ts';
import { Tab } from '../tab.ts';
import type { FinalCodes, Names, PageMessage, ServerMessage } from './messages.ts';

/** Frames wait while the page has this many bytes yet to take, so it is never far behind. */
export const WINDOW_BYTES: number = 32 * 1024;
/** Tells the page that the server is there, and keeps a proxy from closing a quiet socket. */
export const HEARTBEAT_MS = 5000;

export const PROTOCOL: Names['protocol'] = 'mullion';

/** Each piece of a download tells the page that the server is there, however slow the network. */
const PIECE_BYTES = 64 * 1024;
/** A download is refused if more than this would wait to be sent. */
const MAX_WAITING_BYTES = 12 * 2 ** 20;
/** Each new address may cost queries and a frame, so only the last in this time is taken. */
const NAVIGATE_MS = 50;

interface Page {
  readonly size: Size;
  readonly query: URLSearchParams;
  readonly title: string;
}

const CODES: FinalCodes & Record<Ending['kind'], number> = {
  left: 1000,
  stopped: 1001,
  lost: 1001,
  limit: 1008,
  failed: 1011,
  full: 1013,
};

const MALFORMED: Ending = { kind: 'limit', message: 'The server cannot read what the page sent.' };

/** A page's terminal, at the end of a WebSocket. */
export class SocketLink implements Link {
  readonly who: Link['who'];
  readonly env: Link['env'] = {
    TERM: 'xterm-256color',
    COLORTERM: 'truecolor',
    TERM_PROGRAM: 'mullion-browser',
  };
  readonly size: Size;

  readonly #socket: WebSocket;
  readonly #connection: Connection;
  readonly #limits: Limits;
  readonly #tab: Tab;
  #listener: LinkListener | undefined;
  #heartbeat: NodeJS.Timeout | undefined;
  #untaken = 0;
  /** The addresses that the page has gone to, of which the tab has not been told. */
  #queries: string[] = [];
  #navigating: NodeJS.Timeout | undefined;

  constructor(socket: WebSocket, connection: Connection, page: Page, limits: Limits) {
    const channel = {
      send: this.#say.bind(this),
      sendFile: this.#sendFile.bind(this),
      fail: (error: unknown) => this.#listener?.fail(error),
    };
    this.#tab = new Tab(channel, page.query, page.title);
    this.who = { via: 'browser', address: connection.address, key: undefined, tab: this.#tab };
    this.size = page.size;
    this.#socket = socket;
    this.#connection = connection;
    this.#limits = limits;

    socket.on('error', ({ code }: NodeJS.ErrnoException) => {
      const isLong = code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH';
      this.#listener?.end(isLong ? tooMuchInput(this.#limits) : MALFORMED);
    });
  }

  open(listener: LinkListener): void {
    this.#listener = listener;
    this.#connection.keep((ending) => listener.end(ending));
    this.#connection.socket.on('drain', () => this.#drainIfReady());
    this.#socket.on('close', () => listener.end(LOST));

    this.#socket.on('message', (data: Buffer, isBinary) => {
      if (isBinary) listener.input(data);
      else this.#receive(readMessage(data.toString()), listener);
    });
    this.#heartbeat = setInterval(() => {
      if (this.#socket.bufferedAmount === 0) this.#socket.send('');
    }, HEARTBEAT_MS);
  }

  send(bytes: Buffer): boolean {
    this.#untaken += bytes.length;
    this.#socket.send(bytes);
    return this.#ready;
  }

  close({ kind, message }: Ending): void {
    clearInterval(this.#heartbeat);
    clearTimeout(this.#navigating);
    this.#socket.close(CODES[kind], message);
    this.#connection.release();
  }

  /** The socket has a say too, as a client may claim to have taken what it has not read. */
  get #ready(): boolean {
    return this.#untaken < WINDOW_BYTES && !this.#connection.socket.writableNeedDrain;
  }

  #drainIfReady(): void {
    if (this.#ready) this.#listener?.drain();
  }

  #say(message: ServerMessage): boolean {
    const socket = this.#socket;
    if (socket.protocol !== PROTOCOL || socket.readyState !== socket.OPEN) return false;

    socket.send(JSON.stringify(message));
    return true;
  }

  #sendFile(name: string, bytes: Buffer): boolean {
    if (this.#socket.bufferedAmount + bytes.length > MAX_WAITING_BYTES) return false;
    if (!this.#say({ type: 'download', name, size: bytes.length })) return false;

    for (let start = 0; start < bytes.length; start += PIECE_BYTES)
      this.#socket.send(bytes.subarray(start, start + PIECE_BYTES));
    return true;
  }

  #navigate(): void {
    const queries = this.#queries.splice(0);
    this.#navigating =
      queries.length > 0 ? setTimeout(() => this.#navigate(), NAVIGATE_MS) : undefined;

    if (queries.length > 0) this.#tab.navigated(queries.at(-1)!, queries.length);
  }

  #receive(message: PageMessage | undefined, listener: LinkListener): void {
    if (message?.type === 'resize') {
      listener.resize({ width: message.width, height: message.height });
    } else if (message?.type === 'taken') {
      this.#untaken = Math.max(0, this.#untaken - message.bytes);
      this.#drainIfReady();
    } else if (message?.type === 'navigate') {
      this.#queries.push(message.query);
      if (!this.#navigating) this.#navigate();
    } else {
      listener.end(MALFORMED);
    }
  }
}

export function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) > 0 && (value as number) < 2 ** 32;
}

function readMessage(text: string): PageMessage | undefined {
  try {
    const { type, width, height, bytes, query } = JSON.parse(text);
    if (type === 'resize' && isCount(width) && isCount(height)) return { type, width, height };
    if (type === 'taken' && isCount(bytes)) return { type, bytes };
    if (type === 'navigate' && typeof query === 'string') return { type, query };
  } catch {
    // What is not JSON is no message either.
  }
  return undefined;
}
