import type { Input } from './events.ts';
import { ALT, codePointKey, keyInput, SHIFT } from './keys.ts';
import { mouseInput } from './mouse.ts';
import { Paste } from './paste.ts';
import { consoleInput, csiInput, ss3Input, stringInput } from './sequences.ts';

const ESC = 0x1b;
const BEL = 0x07;
const TAB = 0x09;

/** In bytes. A longer sequence is read to its end and dropped. */
const MAX_SEQUENCE_LENGTH = 256;

/** The least code point that needs so many continuation bytes. A smaller one is overlong. */
const LEAST_CODE = [0, 0x80, 0x800, 0x10000];

type State = 'ground' | 'utf8' | 'escape' | 'csi' | 'ss3' | 'console' | 'x10' | 'string' | 'paste';

/**
 * Turns a terminal's bytes into events. It takes one byte at a time, so the events cannot depend
 * on how the bytes were split. It has no clock: its owner calls `timeOut` after a silence.
 */
export class InputParser {
  readonly #listener: (input: Input) => void;
  readonly #isLinuxConsole: boolean;
  #state: State = 'ground';
  /** The sequence so far, from the character after its ESC. */
  #sequence = '';
  /** Alt, where an ESC came before the character or the sequence being read. */
  #held = 0;
  #code = 0;
  #continuations = 0;
  #leastCode = 0;
  #paste: Paste | undefined;

  /** `term` is the terminal's name, for the few sequences whose meaning depends on it. */
  constructor(listener: (input: Input) => void, term = '') {
    this.#listener = listener;
    this.#isLinuxConsole = /(^|\.)linux/.test(term);
  }

  /** `'key'`: the bytes so far are a key if no more come. `'rest'`: they need more to mean anything. */
  get waitingFor(): 'nothing' | 'key' | 'rest' {
    if (this.#state === 'ground') return 'nothing';
    return this.#state === 'escape' || this.#sequence.length === 1 ? 'key' : 'rest';
  }

  feed(bytes: Uint8Array, length: number = bytes.length): void {
    for (let index = 0; index < length; index++) this.#read(bytes[index]!);
  }

  /** Settles what is unfinished: a lone ESC is Escape, and a paste is over. */
  timeOut(): void {
    const escapes = (this.#held ? 1 : 0) + (this.#state === 'escape' ? 1 : 0);
    const introducer = this.#sequence.length === 1 ? this.#sequence : undefined;
    const isKey = this.waitingFor === 'key';
    const paste = this.#paste;
    this.#finish(undefined);

    paste?.finish();
    for (let count = 0; isKey && count < escapes; count++) this.#listener(keyInput('escape'));
    if (introducer) this.#listener(keyInput(introducer, ALT));
  }

  #read(byte: number): void {
    switch (this.#state) {
      case 'ground':
        if (byte === ESC) this.#state = 'escape';
        else this.#startCharacter(byte);
        break;
      case 'utf8':
        this.#continueCharacter(byte);
        break;
      case 'escape':
        this.#afterEscape(byte);
        break;
      case 'string':
        this.#inString(byte);
        break;
      case 'x10':
        this.#inX10(byte);
        break;
      case 'paste':
        if (this.#paste!.push(byte)) this.#finish(undefined);
        break;
      default:
        this.#inSequence(byte);
    }
  }

  #finish(input: Input | undefined): void {
    this.#state = 'ground';
    this.#sequence = '';
    this.#held = 0;
    this.#paste = undefined;
    if (input) this.#listener(input);
  }

  #startCharacter(byte: number): void {
    if (byte < 0xc2 || byte > 0xf4) {
      this.#finish(byte < 0x80 ? codePointKey(byte, this.#held) : undefined);
      return;
    }
    this.#state = 'utf8';
    this.#continuations = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
    this.#leastCode = LEAST_CODE[this.#continuations]!;
    this.#code = byte & (0x3f >> this.#continuations);
  }

  #continueCharacter(byte: number): void {
    if ((byte & 0xc0) !== 0x80) {
      this.#interrupt(byte);
      return;
    }
    this.#code = (this.#code << 6) | (byte & 0x3f);
    if (--this.#continuations > 0) return;
    this.#finish(this.#code < this.#leastCode ? undefined : codePointKey(this.#code, this.#held));
  }

  /** A byte that cannot go on from what came before ends that, and starts afresh. */
  #interrupt(byte: number): void {
    this.timeOut();
    this.#read(byte);
  }

  #afterEscape(byte: number): void {
    const char = String.fromCharCode(byte);
    if (char === '[' || char === 'O') {
      this.#state = char === '[' ? 'csi' : 'ss3';
      this.#sequence = char;
      return;
    }

    // Two ESCs are alt only before a key's sequence. Here the first was Escape.
    if (this.#held) this.#listener(keyInput('escape'));

    if (char === ']' || char === 'P' || char === '_') {
      this.#state = 'string';
      this.#sequence = char;
      this.#held = 0;
    } else {
      this.#held = byte === TAB && this.#isLinuxConsole ? SHIFT : ALT;
      if (byte !== ESC) this.#startCharacter(byte);
    }
  }

  #inSequence(byte: number): void {
    if (byte < 0x20 || byte > 0x7e) {
      this.#interrupt(byte);
      return;
    }

    const char = String.fromCharCode(byte);
    const body = this.#sequence.slice(1);
    // rxvt ends keys with `$`, which elsewhere is in the middle of a sequence.
    const isFinal = byte >= 0x40 || (char === '$' && /^\d+$/.test(body));

    if (!isFinal) this.#append(char);
    else if (this.#sequence.length > MAX_SEQUENCE_LENGTH) this.#finish(undefined);
    else if (this.#state === 'console') this.#finish(consoleInput(body.slice(1), char, this.#held));
    else if (this.#state === 'ss3') this.#finish(ss3Input(body, char, this.#held));
    else this.#endCsi(body, char);
  }

  #endCsi(body: string, final: string): void {
    const whole = body + final;
    if (whole === '[') {
      this.#state = 'console';
      this.#append(final);
      return;
    }

    // What is F1 elsewhere is the console's Pause key.
    const isPause = whole === 'P' && this.#isLinuxConsole;
    const input = isPause ? undefined : csiInput(body, final, this.#held);
    // Alt is never sent as an ESC before a mouse report, a paste or a reply.
    if (this.#held && input?.type !== 'key') this.#listener(keyInput('escape'));
    this.#finish(input);

    if (whole === 'M') {
      this.#state = 'x10';
      this.#sequence = '[M';
    } else if (whole === '200~') {
      this.#state = 'paste';
      this.#paste = new Paste((text) => this.#listener({ type: 'paste', text }));
    }
  }

  /** The oldest encoding of the mouse: three raw bytes, each 32 more than its value. */
  #inX10(byte: number): void {
    this.#append(String.fromCharCode(byte));
    if (this.#sequence.length < 5) return;

    const value = (index: number): number => this.#sequence.charCodeAt(index) - 32;
    this.#finish(mouseInput(value(2), value(3), value(4)));
  }

  #inString(byte: number): void {
    const sawEscape = this.#sequence.endsWith('\x1b');

    if (sawEscape && byte !== 0x5c) {
      this.#sequence = this.#sequence.slice(0, -1);
      this.#interrupt(ESC);
      this.#read(byte);
    } else if (sawEscape || byte === BEL) {
      this.#finish(stringInput(this.#sequence));
    } else if (byte === ESC) {
      this.#sequence += '\x1b';
    } else if (byte < 0x20) {
      this.#interrupt(byte);
    } else {
      this.#append(String.fromCharCode(byte));
    }
  }

  #append(char: string): void {
    if (this.#sequence.length <= MAX_SEQUENCE_LENGTH) this.#sequence += char;
  }
}
