import { normalizeKey } from '@mullion/core';
import type { Modes } from './modes.ts';

const ESC = '\x1b';
const CSI = '\x1b[';
const SS3 = '\x1bO';

const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
const MODIFIERS: Readonly<Record<string, number>> = { shift: SHIFT, alt: ALT, ctrl: CTRL, meta: 8 };

// The kitty flags that change what a press sends.
const DISAMBIGUATE = 1;
const ALL_AS_ESCAPES = 8;

/** Keys that are `CSI 1 ; modifiers LETTER`. */
const LETTERS = table('up A down B right C left D clear E end F home H f1 P f2 Q f3 R f4 S');

/** Keys that are `CSI NUMBER ; modifiers ~`. */
const NUMBERS = table(
  'insert 2 delete 3 pageup 5 pagedown 6 f5 15 f6 17 f7 18 f8 19 f9 20 f10 21 f11 23 f12 24 ' +
    'f13 25 f14 26 f15 28 f16 29 f17 31 f18 32 f19 33 f20 34',
);

const CHARACTERS = new Map(
  Object.entries({ enter: '\r', tab: '\t', escape: ESC, backspace: '\x7f', space: ' ' }),
);

const KITTY_MENU = 57363;
const KITTY_F13 = 57376;

function table(pairs: string): Map<string, string> {
  return new Map([...pairs.matchAll(/(\S+) (\S+)/g)].map(([, name, code]) => [name!, code!]));
}

/**
 * What a terminal sends for a key, spelt as `bind` spells it. Without the kitty protocol, modifiers
 * that a terminal cannot send are dropped, as xterm drops them.
 */
export function encodeKey(key: string, modes: Modes): string {
  const [, prefix, name] = /^((?:[a-z]+\+)*)(.+)$/s.exec(normalizeKey(key))!;
  const held = prefix!.split('+').reduce((bits, word) => bits | (MODIFIERS[word] ?? 0), 0);
  const kitty = modes.kittyFlags & (DISAMBIGUATE | ALL_AS_ESCAPES);
  const suffix = held === 0 ? '' : `;${held + 1}`;

  // With a modifier, F3 looks like a cursor report, so kitty gives it a number.
  if (name === 'f3' && kitty) return `${CSI}13${suffix}~`;

  const letter = LETTERS.get(name!);
  if (letter && held !== 0) return `${CSI}1${suffix}${letter}`;
  if (letter) return (modes.applicationCursorKeys || letter >= 'P' ? SS3 : CSI) + letter;

  const functionKey = Number(/^f(\d+)$/.exec(name!)?.[1]);
  if (NUMBERS.has(name!) && !(kitty && functionKey > 12)) {
    return `${CSI}${NUMBERS.get(name!)}${suffix}~`;
  }
  if (functionKey > 12) return `${CSI}${KITTY_F13 + functionKey - 13}${suffix}u`;
  if (name === 'menu') return `${CSI}${KITTY_MENU}${suffix}u`;

  const char = CHARACTERS.get(name!) ?? name!;
  const escaped = kitty & ALL_AS_ESCAPES || (kitty && (held !== 0 || char === ESC));
  return escaped ? kittyCharacter(char, held) : legacyCharacter(char, held);
}

function kittyCharacter(char: string, held: number): string {
  const lower = char.toLowerCase();
  const modifiers = lower === char ? held : held | SHIFT;
  return `${CSI}${lower.codePointAt(0)}${modifiers === 0 ? '' : `;${modifiers + 1}`}u`;
}

function legacyCharacter(char: string, held: number): string {
  const alt = held & ALT ? ESC : '';
  if (char === '\t' && held & SHIFT) return `${alt}${CSI}Z`;
  if (held & CTRL) return alt + controlOf(char);
  return alt + (held & SHIFT ? char.toUpperCase() : char);
}

function controlOf(char: string): string {
  if (/[ @-_a-z]/.test(char)) return String.fromCharCode(char.charCodeAt(0) & 0x1f);
  if (/[3-7]/.test(char)) return String.fromCharCode(0x18 + Number(char));
  return { '\x7f': '\b', '/': '\x1f', '?': '\x7f', 2: '\0', 8: '\x7f' }[char] ?? char;
}

/** What a terminal sends for a paste. An ESC in the text could end the paste early, so it is dropped. */
export function encodePaste(text: string, modes: Modes): string {
  const typed = text.replace(/\r?\n/g, '\r');
  return modes.bracketedPaste ? `${CSI}200~${typed.replaceAll(ESC, '')}${CSI}201~` : typed;
}
