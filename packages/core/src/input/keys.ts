import { mismatch } from '../checks/rule.ts';
import type { Input } from './events.ts';

// The modifiers as xterm and kitty number them.
export const SHIFT = 1;
export const ALT = 2;
export const CTRL = 4;
export const META = 8;

const MODIFIERS: Readonly<Record<string, number>> = {
  ctrl: CTRL,
  alt: ALT,
  shift: SHIFT,
  meta: META,
};

const NAMES = [
  ...'enter tab escape space backspace delete insert home end pageup pagedown'.split(' '),
  ...'up down left right clear menu'.split(' '),
  ...Array.from({ length: 35 }, (_, index) => `f${index + 1}`),
];

const ALIASES: Readonly<Record<string, string>> = { esc: 'escape', return: 'enter', ' ': 'space' };

function isCharacter(name: string): boolean {
  return name.length === (name.codePointAt(0)! > 0xffff ? 2 : 1);
}

/** The one spelling of a key: a capital stands alone, and is `shift+` a letter among modifiers. */
function spell(name: string, modifiers: number): string {
  if (modifiers === 0) return name;

  if (isCharacter(name)) {
    const lower = name.toLowerCase();
    const upper = name.toUpperCase();
    if (modifiers === SHIFT && lower !== upper && isCharacter(upper)) return upper;
    if (name !== lower && isCharacter(lower)) return spell(lower, modifiers | SHIFT);
  }

  const held = Object.keys(MODIFIERS).filter((modifier) => modifiers & MODIFIERS[modifier]!);
  return [...held, name].join('+');
}

/** The event for a named key or a character. */
export function keyInput(name: string, modifiers = 0): Input & { type: 'key' } {
  const key = spell(name === ' ' ? 'space' : name, modifiers);
  const types = (modifiers & ~SHIFT) === 0 && isCharacter(name);
  return { type: 'key', key, text: types ? (isCharacter(key) ? key : name) : '' };
}

/**
 * A key as events spell it. Throws for a key that does not exist.
 *
 * @example normalizeKey('Shift+Ctrl+Up'); // 'ctrl+shift+up'
 */
export function normalizeKey(key: string): string {
  const [, prefix = '', last = ''] = /^((?:[a-z]+\+)*)(.+)$/is.exec(String(key)) ?? [];
  const word = isCharacter(last) ? last : last.toLowerCase();
  const name = Object.hasOwn(ALIASES, word) ? ALIASES[word]! : word;

  if (typeof key !== 'string' || !(isCharacter(name) || NAMES.includes(name))) {
    throw new TypeError(`A key${mismatch(key, "a character or a name such as 'ctrl+up'", NAMES)}`);
  }

  let modifiers = 0;
  for (const held of prefix.toLowerCase().split('+').slice(0, -1)) {
    if (!Object.hasOwn(MODIFIERS, held)) {
      const names = Object.keys(MODIFIERS);
      throw new TypeError(`A modifier${mismatch(held, `one of ${names.join(', ')}`, names)}`);
    }
    modifiers |= MODIFIERS[held]!;
  }

  // People write Ctrl+C for the key without shift.
  return spell(modifiers & CTRL ? name.toLowerCase() : name, modifiers);
}

/** The keys of a sequence such as `'g g'`, each as events spell it. A lone key is a sequence of one. */
export function normalizeKeys(keys: string): string[] {
  // A space is a key too, by itself or after a modifier.
  const isSequence = typeof keys === 'string' && /\S +\S/.test(keys);
  return (isSequence ? keys.trim().split(/ +/) : [keys]).map(normalizeKey);
}

const CONTROL_NAMES: Readonly<Record<number, string>> = {
  9: 'tab',
  13: 'enter',
  27: 'escape',
  127: 'backspace',
};

/** These come from a letter with Ctrl, and on some terminals from the named key. */
const SHARED_NAMES: Readonly<Record<number, string>> = { 8: 'backspace', 10: 'enter' };

/** The key that sends a code point by itself. C1 controls are no key. */
export function codePointKey(code: number, modifiers: number): Input | undefined {
  if (code >= 0x20 && code < 0x7f) return keyInput(String.fromCharCode(code), modifiers);
  if (code in CONTROL_NAMES) return keyInput(CONTROL_NAMES[code]!, modifiers);
  if (code === 0) return keyInput(' ', modifiers | CTRL);
  if (code < 0x20) {
    const letter = keyInput(String.fromCharCode(code + 0x40).toLowerCase(), modifiers | CTRL);
    const name = SHARED_NAMES[code];
    return name ? { ...keyInput(name, modifiers), alias: letter.key } : letter;
  }

  const isScalar = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return code >= 0xa0 && isScalar ? keyInput(String.fromCodePoint(code), modifiers) : undefined;
}
