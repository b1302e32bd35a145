// What the page and the server say to each other. The page's script is built apart from the server,
// so the two share these types and nothing else.
//
// The socket is opened at `socket?width=80&height=24`, with the page's own query parameters beside
// those. A binary message is the terminal's input or output. A text message is JSON, or an empty
// heartbeat from the server. Only a client that asks for the subprotocol `mullion` is sent JSON.
//
// The page gives the token in a header, and to the socket as a second subprotocol, because proxies
// log addresses. Any other client may give it as `?token=`.

export interface Names {
  readonly protocol: 'mullion';
  readonly tokenProtocolPrefix: 'token.';
  readonly tokenHeader: 'x-mullion-token';
}

export type PageMessage =
  | { readonly type: 'resize'; readonly width: number; readonly height: number }
  /** The terminal has taken so many more bytes. Frames wait while too many are not yet taken. */
  | { readonly type: 'taken'; readonly bytes: number }
  /** The viewer has gone back or forward, to an address with these query parameters. */
  | { readonly type: 'navigate'; readonly query: string };

export type TabStatus = 'normal' | 'warning' | 'danger';

export type ServerMessage =
  | { readonly type: 'title'; readonly title: string; readonly status: TabStatus }
  /** The page drops it if it has navigated more often than the server had heard of. */
  | {
      readonly type: 'query';
      readonly query: string;
      readonly push: boolean;
      readonly navigations: number;
    }
  /** The next `size` bytes of binary messages are the file, and not output. */
  | { readonly type: 'download'; readonly name: string; readonly size: number }
  | { readonly type: 'open'; readonly url: string };

/** What the page fetches first. */
export interface PageSettings {
  readonly title: string;
  readonly maxWidth: number;
  readonly maxHeight: number;
  readonly maxPaste: number;
  /** The page says what it has taken whenever that comes to this many bytes. */
  readonly reportBytes: number;
  readonly heartbeatMs: number;
}

/** The WebSocket codes after which the page waits to be asked before it connects again. */
export interface FinalCodes {
  readonly left: 1000;
  readonly limit: 1008;
  readonly failed: 1011;
}
