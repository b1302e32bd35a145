// What the page and the server say to each other. The page's script is built apart from the server,
// so the two share these types and nothing else.
//
// The socket is opened at `socket?token=...&width=80&height=24`. A binary message is the terminal's
// input or output. A text message is JSON from the page, or an empty heartbeat from the server.

export type PageMessage =
  | { readonly type: 'resize'; readonly width: number; readonly height: number }
  /** The terminal has taken so many more bytes. Frames wait while too many are not yet taken. */
  | { readonly type: 'taken'; readonly bytes: number };

/** What the document tells its script. */
export interface PageSettings {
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
