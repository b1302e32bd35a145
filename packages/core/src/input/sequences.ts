import type { Input } from './events.ts';
import { graphicsReply } from './graphics-replies.ts';
import { CTRL, codePointKey, keyInput, SHIFT } from './keys.ts';
import { heldModifiers, kittyKey } from './kitty.ts';
import { mouseInput } from './mouse.ts';

/** Keys named by the final letter, after CSI or SS3. */
const LETTERS: Readonly<Record<string, string>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  E: 'clear',
  F: 'end',
  H: 'home',
  P: 'f1',
  Q: 'f2',
  R: 'f3',
  S: 'f4',
};

/** Keys named by a number, as in `CSI 3 ~`. */
const NUMBERS: Readonly<Record<number, string>> = {
  1: 'home',
  2: 'insert',
  3: 'delete',
  4: 'end',
  5: 'pageup',
  6: 'pagedown',
  7: 'home',
  8: 'end',
  57427: 'clear',
  ...Object.fromEntries(
    [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34].map(
      (number, index) => [number, `f${index + 1}`],
    ),
  ),
};

/** rxvt marks modifiers by the final character. */
const NUMBERED_FINALS: Readonly<Record<string, number>> = {
  '~': 0,
  $: SHIFT,
  '^': CTRL,
  '@': CTRL | SHIFT,
};

/** The keypad in application mode sends SS3 and its character plus 0x40. */
const KEYPAD_FINALS = 'MXjklmnopqrstuvwxy';

const OTHER_KEYS = 27;

/** Reads `CSI body final`. `held` has alt where an extra ESC came first. */
export function csiInput(body: string, final: string, held: number): Input | undefined {
  const [, marker, list, intermediate] = /^([<>?]?)([\d:;]*)(\$?)$/.exec(body) ?? [];
  if (list === undefined) return undefined;

  const parameters = list.split(';').map((parameter) => parameter.split(':').map(Number));
  const numbers = parameters.map(([value]) => value!);
  const [first = 0, second = 0, third = 0] = numbers;

  if (final === 't') return graphicsReply(marker + final, numbers);
  if (marker === '?') {
    if (final === 'u') return { type: 'kitty' };
    if (final !== 'y' || !intermediate) return graphicsReply(marker + final, numbers);
    return { type: 'mode', mode: first, settable: second === 1 || second === 2 };
  }
  if (marker === '>') {
    return final === 'c' ? { type: 'model', model: first, version: second } : undefined;
  }
  if (marker === '<') {
    return /m/i.test(final) ? mouseInput(first, second, third, final === 'm') : undefined;
  }

  // urxvt's encoding of the mouse.
  if (final === 'M') return mouseInput(first - 32, second, third);
  if (final === 'u') return kittyKey(parameters);
  // We ask for the cursor only in column 1, where the answer cannot be F3 with a modifier.
  if (final === 'R' && second === 1) return { type: 'cursor', y: first - 1 };

  // Old xterms put the modifiers first and alone, as in `CSI 2 A`.
  const isOld = parameters.length === 1 && first <= 16 && 'ABCDEFH'.includes(final);
  const modifiers = heldModifiers(parameters[isOld ? 0 : 1]);
  if (modifiers === undefined) return undefined;
  if (final === '~' && first === OTHER_KEYS)
    return third ? codePointKey(third, modifiers) : undefined;
  if (final in NUMBERED_FINALS)
    return named(NUMBERS[first], held | modifiers | NUMBERED_FINALS[final]!);
  if (first > 1 && !isOld) return undefined;
  if (final === 'Z') return keyInput('tab', held | modifiers | SHIFT);
  // The Linux console's centre key.
  if (final === 'G') return keyInput('clear', held);
  return letterKey(final, held | modifiers, SHIFT);
}

/** Reads `SS3 body final`. Some terminals put the modifiers in the body. */
export function ss3Input(body: string, final: string, held: number): Input | undefined {
  const modifiers = held | heldModifiers([Number(body.split(';').at(-1))])!;
  return KEYPAD_FINALS.includes(final)
    ? codePointKey(final.charCodeAt(0) - (final === 'X' ? 0x1b : 0x40), modifiers)
    : letterKey(final, modifiers, CTRL);
}

/** rxvt sends a small letter for an arrow with a modifier: shift after CSI, and ctrl after SS3. */
function letterKey(final: string, modifiers: number, smallMeans: number): Input | undefined {
  return 'abcde'.includes(final)
    ? named(LETTERS[final.toUpperCase()], modifiers | smallMeans)
    : named(LETTERS[final], modifiers);
}

/** Reads the Linux console's `CSI [ A` to `CSI [ E`, and PuTTY's `CSI [ 5 ~`. */
export function consoleInput(body: string, final: string, held: number): Input | undefined {
  if (body !== '') return final === '~' ? named(NUMBERS[Number(body)], held) : undefined;

  const index = 'ABCDE'.indexOf(final);
  return index < 0 ? undefined : keyInput(`f${index + 1}`, held);
}

/** Reads an OSC, DCS or APC string, with the character that introduced it. */
export function stringInput(body: string): Input | undefined {
  if (/^_G[^;]*;OK/.test(body)) return { type: 'graphics', about: 'kitty' };

  const channels = /^\]11;rgba?:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})/i
    .exec(body)
    ?.slice(1);
  if (!channels) return undefined;

  const level = (hex: string): number =>
    Math.round((Number.parseInt(hex, 16) / (16 ** hex.length - 1)) * 255);
  return { type: 'background', rgb: channels.reduce((rgb, hex) => (rgb << 8) | level(hex), 0) };
}

function named(name: string | undefined, modifiers: number): Input | undefined {
  return name === undefined ? undefined : keyInput(name, modifiers);
}
