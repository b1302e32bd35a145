// blessed as the bridge uses it. Much of this is missing from @types/blessed. The package has not
// changed since 0.1.81, so its insides are as fixed as its API.
import type { ChildProcess } from 'node:child_process';
import { loadPeer } from '@mullion/emulator';

/** A cell is its packed attributes and its text. */
export type Row = [attributes: number, text: string][] & { dirty: boolean };

export interface Key {
  readonly name?: string;
  /** As `screen.key` spells it: `'C-c'`. */
  readonly full: string;
  readonly sequence?: string;
}

export interface Mouse {
  readonly action: 'mousedown' | 'mouseup' | 'mousemove' | 'wheelup' | 'wheeldown';
  readonly button?: string;
  readonly x: number;
  readonly y: number;
  readonly ctrl: boolean;
  readonly meta: boolean;
  readonly shift: boolean;
}

/** Where an element was drawn: `i` is the first cell, and `l` is past the last. */
export interface Coords {
  readonly xi: number;
  readonly xl: number;
  readonly yi: number;
  readonly yl: number;
  /** Whether a scrolling ancestor has cut off its top. */
  readonly notop?: boolean;
}

export interface Emitter {
  on(type: string, listener: (...details: never[]) => unknown): void;
  removeListener(type: string, listener: (...details: never[]) => unknown): void;
  emit(type: string, ...details: unknown[]): void;
  listeners(type: string): unknown[];
}

export interface Node extends Emitter {
  readonly type: string;
  readonly screen: Screen;
  readonly parent: Node | null;
  readonly destroyed?: boolean;
  readonly width: number;
  readonly height: number;
  append(element: Element): void;
  forDescendants(visit: (element: Element) => void, self?: boolean): void;
  destroy(): void;
}

export interface Element extends Node {
  readonly focused: boolean;
  /** Whether it listens for keys. */
  readonly keyable?: boolean;
  /** What the border and the padding take. */
  readonly ileft: number;
  readonly itop: number;
  readonly iwidth: number;
  readonly iheight: number;
  readonly data: { timer?: NodeJS.Timeout };
  focus(): void;
  onScreenEvent(type: string, listener: (...details: never[]) => unknown): void;
  render(): Coords | undefined;
  /** The screen calls this on the focused element after it has drawn. */
  _updateCursor?(): void;
}

export interface Program extends Emitter {
  readonly x: number;
  readonly y: number;
  readonly cursorHidden: boolean;
  prependListener(type: string, listener: (...details: never[]) => unknown): void;
  removeAllListeners(type: string): void;
  cup(y: number, x: number): void;
  showCursor(): void;
  hideCursor(): void;
  bell(): void;
  sigtstp(resumed?: () => void): void;
}

export interface Screen extends Node {
  readonly program: Program;
  /** What elements draw in, and what the terminal was last sent. */
  readonly lines: Row[];
  readonly olines: Row[];
  readonly focused: Element | undefined;
  readonly renders: number;
  readonly ignoreLocked: readonly string[];
  readonly _unicode: boolean;
  readonly _cursorBlink?: NodeJS.Timeout;
  grabKeys: boolean;
  render(): void;
  draw(): void;
  cleanSides(): boolean;
  spawn(...command: unknown[]): ChildProcess;
}

/** Screens and programs each keep a list of themselves, and listen to the process while it has any. */
interface Registry<Instance> {
  instances: Instance[];
  global: Instance | null | undefined;
  total: number;
  _bound?: boolean | undefined;
}

interface Blessed {
  readonly Screen: Registry<Screen> & (new (options: object) => Screen);
  readonly Program: Registry<Program>;
  readonly Node: abstract new () => Node;
  readonly Element: abstract new () => Element;
  readonly Box: new (options: object) => Element;
  /** Red, green and blue for each of the 256 colours. */
  readonly colors: { readonly vcolors: readonly (readonly number[])[] };
}

let blessed: Blessed | undefined;

export function loadBlessed(): Blessed {
  blessed ??= loadPeer<Blessed>('blessed');
  return blessed;
}
