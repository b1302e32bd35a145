import { plainLines } from './plain-lines.ts';
import { quote } from './quote.ts';

/**
 * Which mark begins a number's fraction. `'auto'` tells from the number, and refuses `1,234`, where
 * it cannot. `'either'` takes a lone comma or a lone point for it, always.
 */
export type Decimal = 'auto' | 'point' | 'comma' | 'either';

export const DECIMALS: readonly Decimal[] = ['auto', 'point', 'comma', 'either'];

/** No number is printed longer, and the patterns below stay quick. */
const MAX_LENGTH = 400;

const NUMBER = /^([-+−]?)[$€£¥]?([\d.,](?:[\d.,'’\s]*[\d.,])?)(e[-+]?\d+)?\s*(.*)$/is;
const NOT_FINITE = /^([-+−]?)(nan|inf|infinity)$/i;

/** These never change what the figure means, as `K` and `ms` do when they become `M` and `s`. */
const HARMLESS_SUFFIX = /^(?:%|[°º'] ?[CF]?|[$€£¥])?$/;

/** A whole part, perhaps in groups of three (or of two, as in India), and then a fraction. */
const WITH_POINT = /^(\d*|[1-9]\d{0,2}([,'’\s])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3})(?:\.(\d*))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([.'’\s])(?:\d{3}\2)*\d{3})(?:,(\d+))?$/;

/** Reads the number on the last line of a command's output, or throws the reason why it cannot. */
export function readNumber(output: string, decimal: Decimal = 'auto'): number {
  const line = plainLines(output).at(-1);
  if (line === undefined) throw new Error('The output is empty, where a number was expected.');

  const text = line.length > MAX_LENGTH ? '' : line.replace(/^"\s*(.*?)\s*"$/, '$1');
  const [, sign, digits, exponent = '', suffix = ''] = NUMBER.exec(text) ?? [];
  if (digits === undefined) return readNotFinite(text, line);

  const plain = withoutGroups(digits, decimal);
  if (plain === undefined) throw notANumber(line);
  if (!HARMLESS_SUFFIX.test(suffix)) {
    throw new Error(`${quote(line)} is more than a number. Set 'pattern' to pick the number out.`);
  }

  const value = Number(plain + exponent);
  if (!Number.isFinite(value)) throw new Error(`${quote(line)} is too large.`);
  return signed(sign, value);
}

function readNotFinite(text: string, line: string): number {
  const [, sign, word] = NOT_FINITE.exec(text) ?? [];
  if (word === undefined) throw notANumber(line);
  return word.toLowerCase() === 'nan' ? Number.NaN : signed(sign, Infinity);
}

/** The digits as JavaScript spells them, if they are a number. */
function withoutGroups(digits: string, decimal: Decimal): string | undefined {
  const point = respell(WITH_POINT, digits);
  const comma = respell(WITH_COMMA, digits);
  if (decimal === 'point') return point;
  if (decimal === 'comma') return comma;

  if (/^\d+( \d+|\t\d+)+$/.test(digits) && point) {
    throw new Error(
      `${quote(digits)} may be one number or several. Set 'decimal' for one, or 'pattern' to pick.`,
    );
  }
  // Points alone, as in 192.168.100.200, are more often an address or a version.
  if (!digits.includes(',')) return point;
  if (point === undefined || comma === undefined || decimal === 'either') return comma ?? point;

  throw new Error(
    `${quote(digits)} may be ${Number(point)} or ${Number(comma)}. Set 'decimal' to point or comma.`,
  );
}

function respell(form: RegExp, digits: string): string | undefined {
  const [, whole, , fraction] = form.exec(digits) ?? [];
  return whole || fraction ? `${whole?.replace(/\D/g, '')}.${fraction || 0}` : undefined;
}

function signed(sign: string | undefined, value: number): number {
  return sign && sign !== '+' ? 0 - value : value;
}

function notANumber(line: string): Error {
  const hint = /\d/.test(line) ? " Set 'pattern' to pick one out." : '';
  return new Error(`${quote(line)} is not a number.${hint}`);
}
