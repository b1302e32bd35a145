import type { Terminal } from '@xterm/xterm';
import type {
  FinalCodes,
  Names,
  PageMessage,
  PageSettings,
  ServerMessage,
  TabStatus,
} from '../web/messages.ts';
import { showConnected, showDisconnected } from './notice.ts';
import { download, onNavigate, openLink, setQuery, showTitle } from './tab.ts';
import { findToken } from './token.ts';

const FINAL: FinalCodes = { left: 1000, limit: 1008, failed: 1011 };
const PROTOCOL: Names['protocol'] = 'mullion';
const TOKEN_PREFIX: Names['tokenProtocolPrefix'] = 'token.';
const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 5000;
/** A network can fail without closing anything. So many missed heartbeats are taken for that. */
const MISSED_HEARTBEATS = 3;
const FULL_RESET = '\x1bc';

/** Joins a terminal to the app on the server, and again whenever the connection is lost. */
export class Remote {
  readonly #terminal: Terminal;
  readonly #settings: PageSettings;
  #socket: WebSocket | undefined;
  #silence: number | undefined;
  #wait = FIRST_WAIT_MS;
  #token: string;
  #title: string;
  #status: TabStatus = 'normal';
  /** The moves through the history since the socket was made. */
  #navigations = 0;
  /** A download that has not all arrived. */
  #file: { readonly name: string; readonly parts: ArrayBuffer[]; missing: number } | undefined;

  constructor(terminal: Terminal, settings: PageSettings, token: string) {
    this.#terminal = terminal;
    this.#settings = settings;
    this.#token = token;
    this.#title = settings.title;
  }

  start(): void {
    const terminal = this.#terminal;
    terminal.onData((text) => this.#send(new TextEncoder().encode(text)));
    terminal.onBinary((text) => this.#send(Uint8Array.from(text, (byte) => byte.charCodeAt(0))));
    terminal.onResize(() => this.#sendSize());
    terminal.onTitleChange((title) => this.#showTitle(title || this.#settings.title, this.#status));
    onNavigate(() => this.#sendAddress());

    showDisconnected('Connecting…');
    showTitle(this.#title, 'normal');
    this.#connect();
  }

  #connect(): void {
    const { cols, rows } = this.#terminal;
    const { search } = location;
    const url = new URL(`socket${search}`, location.href);
    url.protocol = url.protocol.replace('http', 'ws');
    url.searchParams.set('width', `${cols}`);
    url.searchParams.set('height', `${rows}`);

    const socket = new WebSocket(url, [PROTOCOL, TOKEN_PREFIX + this.#token]);
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => {
      this.#navigations = 0;
      this.#file = undefined;
      this.#showTitle(this.#settings.title, 'normal');
      if (cols !== this.#terminal.cols || rows !== this.#terminal.rows) this.#sendSize();
      if (search !== location.search) this.#sendAddress();
    };
    socket.onmessage = this.#receiver(socket);
    socket.onclose = ({ code, reason }) => this.#closed(code, reason);

    this.#socket = socket;
    this.#expectMore();
  }

  #receiver(socket: WebSocket): (event: MessageEvent<ArrayBuffer | string>) => void {
    let started = false;
    let taken = 0;

    return ({ data }) => {
      this.#expectMore();
      if (typeof data === 'string') return data && this.#obey(JSON.parse(data));
      if (this.#file) return this.#collect(data);

      if (!started) this.#showApp();
      started = true;
      this.#terminal.write(new Uint8Array(data), () => {
        taken += data.byteLength;
        if (taken < this.#settings.reportBytes || socket !== this.#socket) return;

        this.#say({ type: 'taken', bytes: taken });
        taken = 0;
      });
    };
  }

  #obey(message: ServerMessage): void {
    if (message.type === 'title') {
      this.#showTitle(message.title, message.status);
    } else if (message.type === 'query') {
      if (message.navigations === this.#navigations) setQuery(message.query, message.push);
    } else if (message.type === 'open') {
      openLink(message.url);
    } else if (message.type === 'download') {
      this.#file = { name: message.name, parts: [], missing: message.size };
      this.#collect(new ArrayBuffer(0));
    }
  }

  #collect(part: ArrayBuffer): void {
    const file = this.#file!;
    file.parts.push(part);
    file.missing -= part.byteLength;
    if (file.missing > 0) return;

    this.#file = undefined;
    download(file.name, file.parts);
  }

  #showTitle(title: string, status: TabStatus): void {
    this.#title = title;
    this.#status = status;
    showTitle(title, this.#socket ? status : 'disconnected');
  }

  /** The last app's screen stays until a new app has something to show. */
  #showApp(): void {
    this.#wait = FIRST_WAIT_MS;
    this.#terminal.write(FULL_RESET);
    showConnected();
    this.#terminal.focus();
  }

  #expectMore(): void {
    clearTimeout(this.#silence);
    this.#silence = setTimeout(
      () => this.#closed(),
      MISSED_HEARTBEATS * this.#settings.heartbeatMs,
    );
  }

  #closed(code?: number, reason?: string): void {
    const socket = this.#socket!;
    this.#socket = undefined;
    clearTimeout(this.#silence);
    socket.onmessage = socket.onclose = null;
    socket.close();
    showTitle(this.#title, 'disconnected');

    if (reason && Object.values(FINAL).includes(code)) {
      this.#waitToBeAsked(reason);
      return;
    }

    showDisconnected(`${reason || 'The connection is lost.'} Reconnecting…`);
    // At random, so that the viewers of a server that has restarted do not all come at once.
    setTimeout(() => this.#retry(), this.#wait * (0.5 + Math.random() / 2));
    this.#wait = Math.min(2 * this.#wait, LONGEST_WAIT_MS);
  }

  /** A socket that is refused is not told why. A fetch is. */
  async #retry(): Promise<void> {
    const token = await findToken(this.#token).catch(() => this.#token);
    if (token) {
      this.#token = token;
      this.#connect();
    } else {
      // The page that a reload gives asks for the token, and keeps the address.
      showDisconnected('This URL is no longer valid. Ask for the new one.', () =>
        location.reload(),
      );
    }
  }

  #waitToBeAsked(message: string): void {
    showDisconnected(message, () => {
      showDisconnected('Reconnecting…');
      void this.#retry();
    });
  }

  #sendAddress(): void {
    this.#navigations++;
    this.#say({ type: 'navigate', query: location.search });
  }

  #sendSize(): void {
    this.#say({ type: 'resize', width: this.#terminal.cols, height: this.#terminal.rows });
  }

  #say(message: PageMessage): void {
    this.#send(JSON.stringify(message));
  }

  #send(data: string | Uint8Array<ArrayBuffer>): void {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(data);
  }
}
