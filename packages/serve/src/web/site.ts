import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { peerFolder } from '@mullion/emulator';
import type { Limits } from '../options.ts';
import { brailleFont } from './braille-font.ts';
import { documentOf } from './document.ts';
import type { PageSettings } from './messages.ts';
import { HEARTBEAT_MS, WINDOW_BYTES } from './socket-link.ts';

export interface File {
  readonly type: string;
  readonly body: string | Buffer;
}

const HTML = 'text/html; charset=utf-8';
/** Room for the marks around a paste, and for what else the page sends. */
const PASTE_MARGIN = 1024;

const read = (name: string): Buffer =>
  gunzipSync(readFileSync(join(peerFolder('mullion'), 'dist/page', `${name}.gz`)));

/** All that a browser can fetch. It is read once, so no request ever names a file on disk. */
export class Site {
  readonly files: ReadonlyMap<string, File>;
  /** For a request with no token. It tells nothing of the app, and starts it if the browser has one. */
  readonly signInPage: File;
  /** The page may load from this server alone, and no other page may frame it. */
  readonly policy: string;

  constructor(title: string, limits: Limits) {
    const loader = read('loader.js').toString();
    const settings: PageSettings = {
      title,
      maxWidth: limits.width,
      maxHeight: limits.height,
      maxPaste: limits.inputSize - PASTE_MARGIN,
      reportBytes: WINDOW_BYTES / 4,
      heartbeatMs: HEARTBEAT_MS,
    };

    this.signInPage = { type: HTML, body: documentOf('Mullion', loader) };
    this.files = new Map<string, File>([
      ['/', { type: HTML, body: documentOf(title, loader) }],
      ['/settings.json', { type: 'application/json', body: JSON.stringify(settings) }],
      ['/page.js', { type: 'text/javascript; charset=utf-8', body: read('main.js') }],
      ['/xterm.css', { type: 'text/css', body: read('xterm.css') }],
      ['/braille.ttf', { type: 'font/ttf', body: brailleFont() }],
    ]);

    this.policy = [
      "default-src 'none'",
      // The loader fetches the script with the token in a header, and runs it as a blob.
      `script-src blob: 'sha256-${createHash('sha256').update(loader).digest('base64')}'`,
      // xterm.js writes styles of its own.
      "style-src 'unsafe-inline'",
      "connect-src 'self'",
      'img-src data:',
      "base-uri 'none'",
      "form-action 'none'",
      "frame-ancestors 'none'",
    ].join('; ');
  }
}
