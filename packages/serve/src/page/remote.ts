import type { Terminal } from '@xterm/xterm';
import type { FinalCodes, PageMessage, PageSettings } from '../web/messages.ts';
import { showConnected, showDisconnected } from './notice.ts';

const FINAL: FinalCodes = { left: 1000, limit: 1008, failed: 1011 };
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

  constructor(terminal: Terminal, settings: PageSettings) {
    this.#terminal = terminal;
    this.#settings = settings;

    terminal.onData((text) => this.#send(new TextEncoder().encode(text)));
    terminal.onBinary((text) => this.#send(Uint8Array.from(text, (byte) => byte.charCodeAt(0))));
    terminal.onResize(() => this.#sendSize());
  }

  connect(): void {
    const { cols, rows } = this.#terminal;
    const url = new URL(`socket${location.search}&width=${cols}&height=${rows}`, location.href);
    url.protocol = url.protocol.replace('http', 'ws');

    const socket = new WebSocket(url);
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => {
      if (cols !== this.#terminal.cols || rows !== this.#terminal.rows) this.#sendSize();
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
      if (typeof data === 'string') return;

      if (!started) this.#start();
      started = true;
      this.#terminal.write(new Uint8Array(data), () => {
        taken += data.byteLength;
        if (taken < this.#settings.reportBytes || socket !== this.#socket) return;

        this.#say({ type: 'taken', bytes: taken });
        taken = 0;
      });
    };
  }

  /** The last app's screen stays until a new app has something to show. */
  #start(): void {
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

    if (reason && Object.values(FINAL).includes(code)) {
      this.#waitToBeAsked(reason);
      return;
    }

    showDisconnected(`${reason || 'The connection is lost.'} Reconnecting…`);
    // At random, so that the viewers of a server that has restarted do not all come at once.
    setTimeout(() => this.#retry(), this.#wait * (0.5 + Math.random() / 2));
    this.#wait = Math.min(2 * this.#wait, LONGEST_WAIT_MS);
  }

  /** A socket that is refused is not told why. The page is. */
  async #retry(): Promise<void> {
    const signal = AbortSignal.timeout(LONGEST_WAIT_MS);
    const answer = await fetch(location.href, { method: 'HEAD', signal }).catch(() => undefined);
    if (answer?.status !== 403) this.connect();
    else this.#waitToBeAsked('This URL is no longer valid. Ask for the new one.');
  }

  #waitToBeAsked(message: string): void {
    showDisconnected(message, () => {
      showDisconnected('Reconnecting…');
      void this.#retry();
    });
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
