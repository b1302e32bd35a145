import type { Unit } from '@mullion/widgets';
import { plainLines } from './plain-lines.ts';
import { quote } from './quote.ts';
import { inUnit, readSpan, unitFor } from './suffixes.ts';

/**
 * Which mark begins a number's fraction. `'auto'` tells from the number, and refuses `1,234`, where
 * it cannot. `'either'` takes a lone comma or a lone point for it, always.
 */
export type Decimal = 'auto' | 'point' | 'comma' | 'either';

export const DECIMALS: readonly Decimal[] = ['auto', 'point', 'comma', 'either'];

/** No number is printed longer, and the patterns below stay quick. */
const MAX_LENGTH = 400;

const PLAIN = /^-?\d{1,20}(?:\.\d+)?$/;
const NUMBER = /^([-+−]?)[$€£¥]?([\d.,](?:[\d.,'’\s]*[\d.,])?)(e[-+]?\d+)?\s*(.*)$/is;
const NOT_FINITE = /^([-+−]?)(nan|inf|infinity)$/i;

/** These never change what the figure means, as `K` and `ms` do when they become `M` and `s`. */
const HARMLESS_SUFFIX = /^(?:%|[°º'] ?[CF]?|[$€£¥])?$/;

/** A whole part, perhaps in groups of three (or of two, as in India), and then a fraction. */
const WITH_POINT = /^(\d*|[1-9]\d{0,2}([,'’\s])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3})(?:\.(\d*))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([.'’\s])(?:\d{3}\2)*\d{3})(?:,(\d+))?$/;

/** Reads the number on the last line of a command's output, or throws the reason why it cannot. */
export function readNumber(output: string, decimal: Decimal = 'auto', unit?: Unit): number {
  const line = plainLines(output).at(-1);
  if (line === undefined) throw new Error('The output is empty, where a number was expected.');

  const value = parseNumber(line, decimal, unit);
  if (typeof value === 'number') return value;
  throw new Error(value.reason());
}

/** Why text is not a number. Most cells of a table are not, so the words are made only on demand. */
export interface Unread {
  reason(): string;
  /** It is a number, but which one depends on the decimal mark. */
  readonly isAmbiguous?: boolean;
}

/** Reads one trimmed line or cell. `unit` lets it be a size or a duration, such as `4.0K`. */
export function parseNumber(line: string, decimal: Decimal, unit?: Unit): number | Unread {
  if (line.length > MAX_LENGTH) return notANumber(line);
  if (PLAIN.test(line) && decimal !== 'comma') return Number(line) + 0;

  const text = line.replace(/^"\s*(.*?)\s*"$/, '$1');
  const [, sign, digits, exponent = '', suffix = ''] = NUMBER.exec(text) ?? [];
  if (digits === undefined) return readNotFinite(text) ?? notANumber(line);

  const plain = withoutGroups(digits, decimal) ?? notANumber(line);
  if (typeof plain !== 'string') return plain;

  const amount = Number(plain + exponent);
  const value =
    (suffix === '' ? amount : inUnit(amount, suffix, unit)) ??
    (HARMLESS_SUFFIX.test(suffix) ? amount : readSpan(text.slice(sign!.length), unit));
  if (value === undefined) return { reason: () => moreThanANumber(line, suffix) };

  if (!Number.isFinite(value)) return { reason: () => `${quote(line)} is too large.` };
  return signed(sign, value);
}

function readNotFinite(text: string): number | undefined {
  const [, sign, word] = NOT_FINITE.exec(text) ?? [];
  if (word === undefined) return undefined;
  return word.toLowerCase() === 'nan' ? Number.NaN : signed(sign, Infinity);
}

/** The digits as JavaScript spells them, if they are a number. */
function withoutGroups(digits: string, decimal: Decimal): string | Unread | undefined {
  const point = respell(WITH_POINT, digits);
  const comma = respell(WITH_COMMA, digits);
  if (decimal === 'point') return point;
  if (decimal === 'comma') return comma;

  if (/^\d+( \d+|\t\d+)+$/.test(digits) && point) {
    return ambiguous(digits, "one number or several. Set 'decimal' for one, or 'pattern' to pick");
  }
  // Points alone, as in 192.168.100.200, are more often an address or a version.
  if (!digits.includes(',')) return point;
  if (point === undefined || comma === undefined || decimal === 'either') return comma ?? point;

  return ambiguous(digits, `${Number(point)} or ${Number(comma)}. Set 'decimal' to point or comma`);
}

function ambiguous(digits: string, readings: string): Unread {
  return { reason: () => `${quote(digits)} may be ${readings}.`, isAmbiguous: true };
}

function respell(form: RegExp, digits: string): string | undefined {
  const [, whole, , fraction] = form.exec(digits) ?? [];
  return whole || fraction ? `${whole?.replace(/\D/g, '')}.${fraction || 0}` : undefined;
}

function signed(sign: string | undefined, value: number): number {
  return sign && sign !== '+' ? 0 - value : value;
}

function notANumber(line: string): Unread {
  const hint = (): string => (/\d/.test(line) ? " Set 'pattern' to pick one out." : '');
  return { reason: () => `${quote(line)} is not a number.${hint()}` };
}

function moreThanANumber(line: string, suffix: string): string {
  const unit = unitFor(suffix);
  const mend = unit
    ? `'unit' to say what it is, such as ${unit}`
    : "'pattern' to pick the number out";
  return `${quote(line)} is more than a number. Set ${mend}.`;
}
