import { type Color, is, type Options, type Rule } from '@mullion/core';
import { parseJson } from './json.ts';
import { DECIMALS, type Decimal } from './number.ts';
import { withoutEscapes } from './plain-lines.ts';
import { quote } from './quote.ts';

/** How text is laid out: cells between delimiters, columns in line, one text or JSON, a sample on each line, or a log. */
export type Format = 'auto' | 'csv' | 'tsv' | 'columns' | 'json' | 'text' | 'lines' | 'log';

export const FORMATS: readonly Format[] = [
  'auto',
  'csv',
  'tsv',
  'columns',
  'json',
  'text',
  'lines',
  'log',
];

/** The order of day, month and year in a date such as `01/02/2024`. */
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export const DATE_ORDERS: readonly DateOrder[] = ['dmy', 'mdy', 'ymd'];

/** Which part of each sample a panel shows, and how it is read. */
export type Selection = Options<{
  /** Names the series. Where a sample holds several, it goes before the name of each. */
  label: string;
  color: Color;
  /** A path into JSON, such as `queue.depth` or `disks.0.used`, or a table's column. */
  field: string;
  /**
   * Picks the value out of text: the group named `value`, or else the first group, or else the whole
   * match. With a group named `label`, each match is a series.
   */
  pattern: RegExp;
  /** Reads the source as a log. Each named group is a field of the lines that it matches. */
  fields: RegExp;
  /** @defaultValue `'auto'` */
  decimal: Decimal;
  /**
   * A factor for each number, such as 1024 for a command that counts in KiB.
   * @defaultValue `1`
   */
  multiply: number;
  /**
   * The number only ever grows, and what is shown is its growth in a second.
   * @defaultValue `false`
   */
  counter: boolean;
}>;

/** What settles how a table is read, where its text leaves a doubt. */
export type Layout = Options<{
  /** @defaultValue `'auto'` */
  format: Format;
  /**
   * Whether a table has a row of titles, or the titles for one that has none.
   * @defaultValue told from its cells
   */
  header: boolean | readonly string[];
  /**
   * What stands between the cells of CSV.
   * @defaultValue a comma, a semicolon, a tab or a bar, whichever fits
   */
  delimiter: string;
  /**
   * How many lines stand before a table, and are no part of it.
   * @defaultValue told from their shape
   */
  skip: number;
  /**
   * The column of a table that is the time axis of its series, or `false` for none.
   * @defaultValue the first that holds times
   */
  time: string | false;
  /** @defaultValue told from the dates, which are refused where it cannot be */
  dateOrder: DateOrder;
}>;

export const selectionRule: Rule = is.shape({
  label: is.string,
  color: is.color,
  field: is.string,
  pattern: is.instance(RegExp),
  fields: {
    expected: String.raw`a regular expression with a named group, such as (?<ms>\d+)`,
    test: (value) => value instanceof RegExp && hasNamedGroup(value),
  },
  decimal: is.oneOf(...DECIMALS),
  multiply: is.number(),
  counter: is.boolean,
  format: is.oneOf(...FORMATS),
  header: is.either(is.boolean, is.array(is.string)),
  delimiter: {
    expected: 'one or more characters',
    test: (value) => is.string.test(value) && value !== '',
  },
  skip: is.integer({ min: 0 }),
  time: is.either(is.string, { expected: 'false', test: (value) => value === false }),
  dateOrder: is.oneOf(...DATE_ORDERS),
});

export function hasNamedGroup({ source }: RegExp): boolean {
  return /\(\?<[^=!]/.test(source);
}

/** Whether a selection says that its text is a table. */
export function namesTable({ format, header, delimiter, skip, time }: Layout): boolean {
  if (format != null && format !== 'auto') return ['csv', 'tsv', 'columns'].includes(format);
  return (header ?? delimiter ?? skip ?? time) != null;
}

/** The sample has nothing for this selection. Among the lines of a stream, that is no fault. */
export class Absent {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

/** The part of a sample that `field` and `pattern` ask for, or `Absent`. */
export function select(sample: unknown, { field, pattern }: Selection): unknown {
  const part = field == null ? sample : fieldOf(structured(sample), field);
  if (pattern == null || part instanceof Absent) return part;
  return match(typeof part === 'string' ? withoutEscapes(part) : textOf(part), pattern);
}

/** Text that is a JSON object or array as data, and anything else as it is. */
export function structured(value: unknown): unknown {
  if (typeof value !== 'string') return value;

  const text = withoutEscapes(value).trim();
  if (text[0] !== '{' && text[0] !== '[') return value;
  try {
    return parseJson(text);
  } catch {
    // Log lines begin with a bracket too.
    return value;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return is.object.test(value);
}

export function textOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  return JSON.stringify(value, (_, member) => asJson(member));
}

/** JSON would refuse these, or write them all alike. */
function asJson(value: unknown): unknown {
  if (value instanceof Map || value instanceof Set) return [...value];

  const isUnwritable =
    typeof value === 'number' ? !Number.isFinite(value) : typeof value === 'bigint';
  return isUnwritable ? String(value) : value;
}

function fieldOf(data: unknown, path: string): unknown {
  if (typeof data !== 'object' || data === null) {
    const text = String(data).trim();
    // Other lines may come between a stream's records, but a broken record is lost data.
    if (/^\{\s*["']/.test(text)) throw new Error(`${quote(text)} is not valid JSON.`);
    return new Absent(`${quote(text)} is not JSON with a field ${quote(path)}.`);
  }

  // A key may have points in it, so the longest one that fits is taken.
  for (let end = path.length; end > 0; end = path.lastIndexOf('.', end - 1)) {
    const key = path.slice(0, end);
    if (!Object.hasOwn(data, key)) continue;

    const value = (data as Record<string, unknown>)[key];
    return end === path.length ? value : fieldOf(value, path.slice(end + 1));
  }

  const keys = Object.keys(data).slice(0, 6).map(quote).join(', ');
  return new Absent(`There is no field ${quote(path)}${keys && `, but there are ${keys}`}.`);
}

function match(text: string, pattern: RegExp): unknown {
  const flags = [...new Set(`${pattern.flags}gm`)].join('');
  const matches = [...text.matchAll(new RegExp(pattern, flags))];
  const last = matches.at(-1);
  if (!last) return new Absent(`The pattern does not match ${quote(text.trim())}.`);

  if (last.groups?.label === undefined) return captured(last);
  return Object.fromEntries(matches.map((each) => [each.groups?.label, captured(each)]));
}

function captured({ groups, 0: whole, 1: first, 2: second }: RegExpMatchArray): string {
  const unnamed = groups?.label !== undefined && first === groups.label ? second : first;
  return groups?.value ?? unnamed ?? whole;
}
