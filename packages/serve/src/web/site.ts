import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { peerFolder } from '@mullion/emulator';
import type { Limits } from '../options.ts';
import { WEB_PEERS } from '../peers.ts';
import { brailleFont } from './braille-font.ts';
import { documentOf } from './document.ts';
import type { PageSettings } from './messages.ts';
import { HEARTBEAT_MS, WINDOW_BYTES } from './socket-link.ts';

interface File {
  readonly type: string;
  readonly body: string | Buffer;
}

const SCRIPT = 'text/javascript; charset=utf-8';
/** Room for the marks around a paste, and for what else the page sends. */
const PASTE_MARGIN = 1024;

const read = (name: string, path: string): Buffer => readFileSync(join(peerFolder(name), path));

/** All that a browser can fetch. It is read once, so no request ever names a file on disk. */
export class Site {
  readonly files: Map<string, File> = new Map();
  /** The page may load from this server alone, and no other page may frame it. */
  readonly policy: string;

  constructor(title: string, token: string, limits: Limits) {
    const add = (name: string, type: string, body: Buffer): string => {
      this.files.set(`/${name}`, { type, body });
      return `./${name}?token=${token}`;
    };

    const modules = WEB_PEERS.filter((name) => name.startsWith('@xterm/')).map((name) => {
      const file = `${name.replace('@xterm/', '')}.mjs`;
      return [name, add(file, SCRIPT, read(name, `lib/${file}`))];
    });
    const importMap = JSON.stringify({ imports: Object.fromEntries(modules) });

    const settings: PageSettings = {
      maxWidth: limits.width,
      maxHeight: limits.height,
      maxPaste: limits.inputSize - PASTE_MARGIN,
      reportBytes: WINDOW_BYTES / 4,
      heartbeatMs: HEARTBEAT_MS,
    };
    const body = documentOf({
      title,
      importMap,
      settings,
      script: add('page.js', SCRIPT, read('mullion', 'dist/serve-page.js')),
      styles: add('xterm.css', 'text/css', read('@xterm/xterm', 'css/xterm.css')),
      font: add('braille.ttf', 'font/ttf', brailleFont()),
    });
    this.files.set('/', { type: 'text/html; charset=utf-8', body });

    this.policy = [
      "default-src 'none'",
      `script-src 'self' 'sha256-${createHash('sha256').update(importMap).digest('base64')}'`,
      // xterm.js writes styles of its own.
      "style-src 'self' 'unsafe-inline'",
      "connect-src 'self'",
      "font-src 'self'",
      'img-src data:',
      "base-uri 'none'",
      "frame-ancestors 'none'",
    ].join('; ');
  }
}
