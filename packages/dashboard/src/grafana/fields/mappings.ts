import { patternOf } from '@mullion/data/read/safe-pattern.ts';
import type { Datum, Mapping } from '@mullion/widgets';
import { entry, type Json, number, record, records, supported, text } from '../json.ts';
import { colorOf } from './colors.ts';

const SPECIAL: Readonly<Record<string, (value: Datum) => boolean>> = {
  null: (value) => value === null,
  nan: (value) => Number.isNaN(value),
  'null+nan': (value) => value === null || Number.isNaN(value),
  true: (value) => value === 'true',
  false: (value) => value === 'false',
  empty: (value) => value === '',
};

/** Without a text, the value is written as usual. */
function resultOf({ text: given, color }: Json) {
  return { text: given == null ? undefined : text(given), color: colorOf(color) };
}

function range({ from, to }: Json, result: Json): Mapping {
  const [low, high] = [number(from) ?? -Infinity, number(to) ?? Infinity];
  const when = (value: Datum): boolean => {
    const figure = typeof value === 'number' ? value : Number.parseFloat(value ?? '');
    return figure >= low && figure <= high;
  };
  return { ...resultOf(result), when };
}

const KINDS: Readonly<Record<string, (options: Json, mapping: Json) => Mapping[]>> = {
  value: (options) =>
    Object.entries(options).map(([value, result]) => ({ ...resultOf(record(result)), value })),
  range: (options) => [range(options, record(options.result))],

  special({ match, result }) {
    const when = entry(SPECIAL, match);
    return when ? [{ ...resultOf(record(result)), when }] : [];
  },

  regex(options) {
    const pattern = patternOf(text(options.pattern));
    const { text: replacement, color } = resultOf(record(options.result));
    const replace = (value: Datum): string => pattern.replace(String(value), replacement!);

    const when = (value: Datum): boolean => typeof value === 'string' && pattern.test(value);
    return [{ when, color, text: replacement === undefined ? undefined : replace }];
  },

  // Before Grafana 8, the kinds had numbers, and `null` was written out.
  1: (_, mapping) => [
    { ...resultOf(mapping), value: mapping.value === 'null' ? null : text(mapping.value) },
  ],
  2: (_, mapping) => [
    [mapping.from, mapping.to].includes('null')
      ? { ...resultOf(mapping), value: null }
      : range(mapping, mapping),
  ],
};

export function mappingsOf(given: unknown): Mapping[] {
  return records(given).flatMap((mapping) => {
    const translate = supported(KINDS, mapping.type ?? 1, 'the value mapping');
    return translate(record(mapping.options), mapping);
  });
}
