import type { Input } from './events.ts';
import { ALT, CTRL, codePointKey, keyInput, META, SHIFT } from './keys.ts';

const CAPS_LOCK = 64;
const RELEASE = 3;

// Keys with no character have numbers in the private use area.
const FIRST_FUNCTIONAL = 57344;
const LAST_FUNCTIONAL = 63743;
const MENU = 57363;
const F13 = 57376;
const KEYPAD_0 = 57399;
const KEYPAD = [
  ...'0123456789./*-+',
  ...'enter = , left right up down pageup pagedown home end insert delete clear'.split(' '),
];

/** The modifiers in a parameter such as `5` or `5:1`, or `undefined` if the key was released. */
export function heldModifiers([encoded, event]: readonly number[] = []): number | undefined {
  return event === RELEASE ? undefined : ((encoded || 1) - 1) & (SHIFT | ALT | CTRL | META);
}

/** Reads `CSI code:shifted:base ; modifiers:event ; text u`. A part that was left out is 0. */
export function kittyKey([codes = [], state, text]: readonly number[][]): Input | undefined {
  const [code = 0, shifted = 0, base = 0] = codes;
  const modifiers = heldModifiers(state);
  if (modifiers === undefined) return undefined;

  if (code >= FIRST_FUNCTIONAL && code <= LAST_FUNCTIONAL) {
    const name = functionalName(code);
    return name === undefined ? undefined : keyInput(name, modifiers);
  }

  const isShortcut = (modifiers & ~SHIFT) !== 0;
  if (!isShortcut && text?.[0]) return codePointKey(text[0], 0);
  if (code === 0) return undefined;

  // A shortcut on a layout that is not Latin goes by the key's place on the keyboard.
  if (isShortcut && code > 0x7f && base) return codePointKey(base, modifiers);
  if (modifiers & SHIFT && shifted) return codePointKey(shifted, modifiers & ~SHIFT);

  const capsLock = ((state?.[0] || 1) - 1) & CAPS_LOCK;
  const isLetter = code >= 0x61 && code <= 0x7a;
  return codePointKey(code, capsLock && isLetter && !isShortcut ? modifiers ^ SHIFT : modifiers);
}

function functionalName(code: number): string | undefined {
  if (code === MENU) return 'menu';
  return code >= F13 && code < KEYPAD_0 ? `f${code - F13 + 13}` : KEYPAD[code - KEYPAD_0];
}
