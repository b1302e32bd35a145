import { StringDecoder } from 'node:string_decoder';
import type { Cell, Point, Size } from '@mullion/core';
import type { IBuffer, IBufferLine, Terminal } from '@xterm/headless';
import { readCell, readText } from './cells.ts';
import { trackKittyFlags } from './kitty-flags.ts';
import type { Modes } from './modes.ts';
import { loadPeer } from './peers.ts';
import { coreWidths } from './widths.ts';

export interface EmulatorOptions extends Size {
  /** The rows kept above the screen. @defaultValue `1000` */
  scrollback?: number | undefined;
  /** Gets the answers to the program's queries, after the `write` that asked. */
  reply?: ((text: string) => void) | undefined;
  /** `#rrggbb`, for a program that asks. @defaultValue `'#000000'` */
  background?: string | (() => string | undefined) | undefined;
  /** `'legacy'` ignores the kitty keyboard protocol. @defaultValue `'kitty'` */
  keyboard?: 'kitty' | 'legacy' | undefined;
}

export interface Cursor extends Point {
  readonly visible: boolean;
}

/** The little that we need and that xterm's API leaves out. */
interface Internals {
  readonly coreService: { readonly isCursorHidden: boolean };
  readonly coreMouseService: { readonly activeEncoding: string };
  readonly _oscLinkService: { getLinkData(id: number): { uri: string } | undefined };
}

const BACKGROUND_OSC = 11;
const CLIPBOARD_OSC = 52;
const TRACKING = { none: 'none', x10: 'press', vt200: 'click', drag: 'drag', any: 'any' } as const;

/** A terminal with no window: xterm, with core's widths and cells. It is at least 2x1. */
export class Emulator implements Size {
  readonly #terminal: Terminal;
  readonly #internals: Internals;
  readonly #reply: ((text: string) => void) | undefined;
  readonly #kittyFlags: () => number;
  /** xterm's own drops a character that is split just after a byte 0x80. */
  readonly #decoder = new StringDecoder('utf8');
  #replies = '';
  #title = '';
  #clipboard: string | undefined;

  constructor(options: EmulatorOptions) {
    const xterm = loadPeer<{ Terminal: typeof Terminal }>('@xterm/headless');
    const terminal = new xterm.Terminal({
      cols: Math.max(2, options.width),
      rows: Math.max(1, options.height),
      scrollback: options.scrollback ?? 1000,
      allowProposedApi: true,
      logLevel: 'off',
      // Its types leave this out. `write` passes for typing, which would jump to the end.
      ...{ scrollOnUserInput: false },
      windowOptions: { getWinSizeChars: true, pushTitle: true, popTitle: true },
    });
    this.#terminal = terminal;
    this.#internals = (terminal as unknown as { _core: Internals })._core;
    this.#reply = options.reply;

    const widths = coreWidths();
    terminal.unicode.register(widths);
    terminal.unicode.activeVersion = widths.version;

    const answer = (text: string): void => {
      this.#replies += text;
    };
    terminal.onData(answer);
    terminal.onTitleChange((title) => {
      this.#title = title;
    });
    this.#kittyFlags = options.keyboard === 'legacy' ? () => 0 : trackKittyFlags(terminal, answer);

    terminal.parser.registerOscHandler(CLIPBOARD_OSC, (data) => {
      const encoded = data.slice(data.indexOf(';') + 1);
      if (encoded !== '?') this.#clipboard = Buffer.from(encoded, 'base64').toString();
      return true;
    });

    const { background } = options;
    terminal.parser.registerOscHandler(BACKGROUND_OSC, (data) => {
      const color = typeof background === 'function' ? background() : background;
      const channels = (color ?? '#000000').slice(1).match(/../g)!;
      if (data === '?') answer(`\x1b]11;rgb:${channels.map((hex) => hex + hex).join('/')}\x1b\\`);
      return true;
    });
  }

  get width(): number {
    return this.#terminal.cols;
  }

  get height(): number {
    return this.#terminal.rows;
  }

  get title(): string {
    return this.#title;
  }

  /** What the program last copied. It goes to no real clipboard, and cannot be read back. */
  get clipboard(): string | undefined {
    return this.#clipboard;
  }

  get cursor(): Cursor {
    const { cursorX, cursorY } = this.#terminal.buffer.active;
    const visible = !this.#internals.coreService.isCursorHidden;
    return { x: Math.min(cursorX, this.width - 1), y: cursorY, visible };
  }

  /** How many rows back the user is looking. It grows as output comes, to stay on the same text. */
  get scrolledBack(): number {
    const { baseY, viewportY } = this.#terminal.buffer.active;
    return baseY - viewportY;
  }

  set scrolledBack(rows: number) {
    this.#terminal.scrollLines(this.scrolledBack - rows);
  }

  /** Takes a program's output. It is on the screen when this returns. */
  write(data: string | Uint8Array): void {
    // xterm puts parsing off to a timer, except just after the user has typed.
    this.#terminal.input('', true);
    this.#terminal.write(typeof data === 'string' ? data : this.#decoder.write(data));

    const replies = this.#replies;
    this.#replies = '';
    if (replies !== '') this.#reply?.(replies);
  }

  resize({ width, height }: Size): void {
    this.#terminal.resize(Math.max(2, width), Math.max(1, height));
  }

  /** A negative `y` reaches the rows above the screen. */
  cell(x: number, y: number): Cell {
    const cell = Number.isInteger(x) && x < this.width ? this.#row(y)?.getCell(x) : undefined;
    if (!cell) {
      const size = `${this.width}x${this.height}`;
      throw new RangeError(`There is no cell at ${x}, ${y} on a screen of ${size}.`);
    }
    return readCell(cell, (id) => this.#internals._oscLinkService.getLinkData(id)?.uri);
  }

  /** A row as text, without the spaces at its end. */
  line(y: number): string {
    return trimSpaces(this.written(y));
  }

  /** The rows above the screen. */
  get history(): number {
    return this.#terminal.buffer.active.baseY;
  }

  /** Whether a row goes on from the one above, which was too long. */
  continues(y: number): boolean {
    return this.#row(y)?.isWrapped ?? false;
  }

  /** A row as it was written: the spaces at its end stay, and the cells never written do not. */
  written(y: number): string {
    const row = this.#row(y);
    return row ? readText(row, this.width) : '';
  }

  /** The rows of the screen, with those that the terminal has wrapped joined again. */
  unwrapped(): string[] {
    const { active } = this.#terminal.buffer;
    return readLines(active, active.baseY, this.width);
  }

  /** The same for the main screen and all that has scrolled off it. */
  unwrappedMain(): string[] {
    return readLines(this.#terminal.buffer.normal, 0, this.width);
  }

  lines(): string[] {
    return Array.from({ length: this.height }, (_, y) => this.line(y));
  }

  /** The lines that have scrolled off the main screen, oldest first. */
  scrollback(): string[] {
    const { normal } = this.#terminal.buffer;
    return Array.from({ length: normal.baseY }, (_, y) =>
      trimSpaces(readText(normal.getLine(y)!, this.width)),
    );
  }

  modes(): Modes {
    const { modes, buffer } = this.#terminal;
    return {
      alternateScreen: buffer.active.type === 'alternate',
      cursorVisible: !this.#internals.coreService.isCursorHidden,
      autowrap: modes.wraparoundMode,
      bracketedPaste: modes.bracketedPasteMode,
      applicationCursorKeys: modes.applicationCursorKeysMode,
      applicationKeypad: modes.applicationKeypadMode,
      focusReports: modes.sendFocusMode,
      synchronizedOutput: modes.synchronizedOutputMode,
      mouseTracking: TRACKING[modes.mouseTrackingMode],
      mouseEncoding: this.#internals.coreMouseService.activeEncoding === 'SGR' ? 'sgr' : 'default',
      kittyFlags: this.#kittyFlags(),
    };
  }

  onBell(listener: () => void): void {
    this.#terminal.onBell(listener);
  }

  #row(y: number): IBufferLine | undefined {
    const { active } = this.#terminal.buffer;
    const exists = Number.isInteger(y) && y >= -active.baseY && y < this.height;
    return exists ? active.getLine(active.baseY + y) : undefined;
  }
}

function readLines(buffer: IBuffer, top: number, width: number): string[] {
  const lines: string[] = [];
  for (let y = top; y < buffer.length; y++) {
    const row = buffer.getLine(y)!;
    lines.push((y > top && row.isWrapped ? lines.pop() : '') + readText(row, width));
  }
  return lines.map(trimSpaces);
}

/** Other white space, such as U+3000, is text that the program wrote. */
export function trimSpaces(line: string): string {
  let end = line.length;
  while (line[end - 1] === ' ') end--;
  return line.slice(0, end);
}
