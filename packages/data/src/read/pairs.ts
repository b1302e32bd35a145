// A block of `key: value` lines as figures: `field` picks a key, and each number is a series.
import type { Unit } from '@mullion/widgets';
import type { Figures } from './figures.ts';
import { holdsIdentifiers } from './identifiers.ts';
import { nearest } from './nearest.ts';
import { parseNumber } from './number.ts';
import { quote } from './quote.ts';
import { Absent, type Selection } from './selection.ts';
import { inUnit } from './suffixes.ts';
import type { Pair } from './tables/grid.ts';

/** A part of a value is found too, as `db0.keys` is in Redis's `db0:keys=4,expires=0`. */
export function findValue(pairs: readonly Pair[], field: string): string | Absent {
  const values = new Map(pairs);
  const dot = field.lastIndexOf('.');
  const prefix = `${field.slice(dot + 1)}=`;
  const parts = dot > 0 ? values.get(field.slice(0, dot))?.split(',') : undefined;
  const value =
    values.get(field) ??
    parts?.find((part) => part.startsWith(prefix))?.slice(prefix.length) ??
    pairs.find(([key]) => key.toLowerCase() === field.toLowerCase())?.[1];
  if (value !== undefined) return value;

  const keys = [...values.keys()];
  const likely = nearest(field, keys.slice(0, 2000));
  const advice = likely
    ? `. Did you mean ${quote(likely)}?`
    : `, but there are ${keys.slice(0, 6).map(quote).join(', ')}.`;
  return new Absent(`There is no key ${quote(field)}${advice}`);
}

/** Linux and PostgreSQL write `kB` for 1,024 bytes. With no unit of size, or a factor, it is just a count. */
export function respellKilobytes(value: string, { multiply }: Selection, unit?: Unit): string {
  const count = /^(\d+) kB$/.exec(value)?.[1];
  if (count === undefined) return value;
  return multiply == null && inUnit(1, 'KiB', unit) !== undefined ? `${count} KiB` : count;
}

/** The values that are numbers, by their keys. It is `undefined` if some are in units that are not known. */
export function pickFigures(
  pairs: readonly Pair[],
  selection: Selection,
  unit: Unit | undefined,
): Figures | undefined {
  const figures: Figures = new Map();

  for (const [key, given] of pairs) {
    // Neither `0,1` under the key `CPU list` nor a mask such as `0022` is an amount.
    if (/list$/i.test(key) || /^0\d/.test(given)) continue;

    const text = respellKilobytes(given, selection, unit);
    const value = parseNumber(text, selection.decimal ?? 'auto', unit);
    if (typeof value !== 'number' && value.isAmbiguous) throw new Error(value.reason());
    if (typeof value !== 'number' && /^[\d.]+ [a-z]+$/i.test(text)) return undefined;
    if (typeof value === 'number' && !holdsIdentifiers(key, [text])) figures.set(key, value);
  }
  return figures.size > 0 ? figures : undefined;
}
