// Grafana's files have no schema that they keep to: a number may be text, and any key may be null.
// These read a value as what it should be, and give nothing for one that is not.
import { quote } from '@mullion/data/read/quote.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import { numberIn } from '@mullion/data/transform/columns.ts';

export type Json = Readonly<Record<string, unknown>>;

/** A panel needs something that Mullion lacks. */
export class Unsupported extends Error {
  constructor(kind: string, name?: unknown) {
    super(`Mullion does not support ${kind}${name === undefined ? '' : ` ${quote(text(name))}`}.`);
  }
}

/** The map that some keys lead to, or an empty one. */
export function record(value: unknown, ...path: string[]): Json {
  const found = path.reduce((each, key) => record(each)[key], value);
  return isRecord(found) ? found : {};
}

export function records(value: unknown): Json[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

export function text(value: unknown): string {
  return typeof value === 'object' || value === undefined ? '' : String(value);
}

export function texts(value: unknown): string[] {
  return value == null ? [] : [value].flat().map(text);
}

export function number(value: unknown): number | undefined {
  const found = numberIn(text(value));
  return Number.isFinite(found) ? found! : undefined;
}

export function isOn(value: unknown): boolean {
  return text(value) === 'true';
}

export function isOff(value: unknown): boolean {
  return text(value) === 'false';
}

/** What a table of ours has for a key from a file, which may be `constructor`. */
export function entry<T>(table: Readonly<Record<string, T>>, key: unknown): T | undefined {
  return Object.hasOwn(table, text(key)) ? table[text(key)] : undefined;
}

/** The same, where a panel cannot do without it. */
export function supported<T>(table: Readonly<Record<string, T>>, key: unknown, kind: string): T {
  const found = entry(table, key);
  if (found === undefined) throw new Unsupported(kind, key ?? '');
  return found;
}

/** A copy with every text in it changed. */
export function withTexts(json: Json, change: (text: string) => string): Json {
  return JSON.parse(JSON.stringify(json), (_, value) =>
    typeof value === 'string' ? change(value) : value,
  );
}
