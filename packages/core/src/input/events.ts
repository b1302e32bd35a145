import type { GraphicsReport } from '../screen/graphics-report.ts';

export interface KeyInput {
  /** The key with its modifiers, as `bind` spells it: `'a'`, `'A'`, `'ctrl+c'`, `'alt+up'`, `'f5'`. */
  readonly key: string;
  /** What the key types. It is empty for a key that types nothing. */
  readonly text: string;
  /**
   * Most terminals send the same byte for Ctrl+H as some do for Backspace, and likewise for Ctrl+J
   * and Enter. `key` is then the named key, and this is the other.
   */
  readonly alias?: string | undefined;
}

export interface PasteInput {
  /** Its line breaks are `\n`, and it has no other control but tabs. */
  readonly text: string;
}

export type MouseButton = 'left' | 'middle' | 'right' | 'none';

export interface MouseInput {
  readonly action: 'down' | 'up' | 'drag' | 'move' | 'wheel';
  /** The cell on the screen, from 0. */
  readonly x: number;
  readonly y: number;
  readonly button: MouseButton;
  /** The wheel's steps: 1 is to the right or down, and -1 the other way. */
  readonly deltaX: number;
  readonly deltaY: number;
  readonly ctrl: boolean;
  readonly alt: boolean;
  readonly shift: boolean;
}

/** The terminal's answer to one of our queries. */
export type Reply =
  | { readonly type: 'mode'; readonly mode: number; readonly settable: boolean }
  | { readonly type: 'kitty' }
  | { readonly type: 'model'; readonly model: number; readonly version: number }
  | { readonly type: 'background'; readonly rgb: number }
  | ({ readonly type: 'graphics' } & GraphicsReport)
  | { readonly type: 'cursor'; readonly y: number };

type UserInput =
  | ({ readonly type: 'key' } & KeyInput)
  | ({ readonly type: 'paste' } & PasteInput)
  | ({ readonly type: 'mouse' } & MouseInput);

export type Input = UserInput | Reply;
