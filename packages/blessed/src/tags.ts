import { check, fromAnsi, is, type Span, textWidth } from '@mullion/core';

const TAG = /\{(\/?)([\w,;!#|-]*)\}/g;
const END_OF_ESCAPE = '{/escape}';

/** Spans have no alignment, so those tags are dropped. */
const TEXTS = new Map([
  ['open', '{'],
  ['close', '}'],
  ['|', ' '],
  ['left', ''],
  ['center', ''],
  ['right', ''],
]);

/** One thing that a tag can set, and its SGR parameters. */
type Setting = readonly [name: string, on: string, off: string];

const UNDERLINE: Setting = ['underline', '4', '24'];
const FLAGS = new Map<string, Setting>([
  ['bold', ['bold', '1', '22']],
  ['underline', UNDERLINE],
  ['underlined', UNDERLINE],
  ['ul', UNDERLINE],
  ['blink', ['blink', '5', '25']],
  ['inverse', ['inverse', '7', '27']],
  ['invisible', ['invisible', '8', '28']],
]);

const HUES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const PALETTE = new Map<string, number>([
  ...HUES.map((hue, index) => [hue, index] as const),
  ...['light', 'bright'].flatMap((shade) => [
    ...HUES.map((hue, index) => [`${shade}-${hue}`, index + 8] as const),
    [`${shade}-gray`, 7] as const,
    [`${shade}-grey`, 7] as const,
  ]),
  ['gray', 8],
  ['grey', 8],
]);

/**
 * Reads blessed's tags as spans. As in blessed, colour codes are read too, and a tag that means
 * nothing stays in the text. Every other escape and control is dropped.
 *
 * @example fromTags('{bold}{red-fg}down{/}'); // [{ text: 'down', bold: true, fg: 'red' }]
 */
export function fromTags(text: string): Span[] {
  check('fromTags: text', text, is.string);

  const open = new OpenTags();
  const tags = new RegExp(TAG);
  let ansi = '';
  let start = 0;

  for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
    const [whole, slash, name = ''] = tag;
    ansi += open.show(text.slice(start, tag.index));

    if (whole === '{escape}') {
      const found = text.indexOf(END_OF_ESCAPE, tags.lastIndex);
      const end = found < 0 ? text.length : found;
      ansi += open.show(text.slice(tags.lastIndex, end));
      tags.lastIndex = end + END_OF_ESCAPE.length;
    } else {
      ansi += open.apply(name, slash === '/') ?? open.show(TEXTS.get(name) ?? whole);
    }
    start = tags.lastIndex;
  }
  return fromAnsi(ansi + open.show(text.slice(start)));
}

/** The tags that are in force. Closing one brings back the last of its kind. */
class OpenTags {
  readonly #stacks = new Map<string, string[]>();

  /** Returns the colour code for a tag, or `undefined` if it is not one of style. */
  apply(tag: string, closes: boolean): string | undefined {
    if (closes ? tag === '' : tag === 'normal' || tag === 'default') {
      this.#stacks.clear();
      return '\x1b[m';
    }

    const parts = tag.split(/[,;]/).map((part) => {
      const name = part.replace(/^(?:!|no-)/, '');
      return { setting: settingOf(name), ends: closes || name !== part };
    });
    if (parts.some(({ setting }) => !setting)) return undefined;

    return parts.map(({ setting, ends }) => `\x1b[${this.#set(setting!, ends)}m`).join('');
  }

  /** Text as it is seen under these tags. */
  show(text: string): string {
    if (!this.#stacks.get('invisible')?.length) return text;
    return text.replace(/[^\n\t]+/g, (run) => ' '.repeat(textWidth(fromAnsi(run))));
  }

  #set([name, on, off]: Setting, ends: boolean): string {
    const stack = this.#stacks.get(name) ?? [];
    this.#stacks.set(name, stack);

    if (ends) stack.pop();
    else stack.push(on);
    return stack.at(-1) ?? off;
  }
}

function settingOf(name: string): Setting | undefined {
  const side = name.slice(-3);
  if (side !== '-fg' && side !== '-bg') return FLAGS.get(name);

  const [extended, off] = side === '-fg' ? ['38', '39'] : ['48', '49'];
  const color = name.slice(0, -3);
  if (color === 'default') return [side, off, off];

  const parameters = colorParameters(color);
  return parameters === undefined ? undefined : [side, `${extended};${parameters}`, off];
}

/** blessed would round a hex colour to one of 256. Here it stays exact. */
function colorParameters(color: string): string | undefined {
  if (/^#(?:[\da-f]{3}){1,2}$/i.test(color)) {
    const digits = color.length === 4 ? color.replace(/\w/g, '$&$&') : color;
    return `2;${Buffer.from(digits.slice(1), 'hex').join(';')}`;
  }

  const index = /^\d{1,3}$/.test(color) ? Number(color) : PALETTE.get(color);
  return index !== undefined && index < 256 ? `5;${index}` : undefined;
}
