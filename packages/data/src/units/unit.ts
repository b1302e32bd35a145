import type { Unit, UnitName } from '@mullion/widgets';
import { BINARY, COUNTED, CURRENCIES, METRIC, PLAIN } from './catalogue.ts';
import { DATE_IDS, dateWriter } from './dates.ts';
import { DURATIONS } from './durations.ts';
import { entry } from './entry.ts';
import {
  binary,
  counted,
  figure,
  grouped,
  hexadecimal,
  metric,
  money,
  SI_PREFIXES,
  scaled,
  suffixed,
  type Write,
} from './figures.ts';

const SHORT = ['K', 'Mil', 'Bil', 'Tri', 'Quadr', 'Quint', 'Sext', 'Sept'];
const percent = suffixed('%');

function either(yes: string, no: string): Write {
  return (value) => (value ? yes : no);
}

const SINGLE: Readonly<Record<string, Write>> = {
  ...DURATIONS,
  '': figure,
  none: figure,
  string: (value) => String(value),
  short: scaled(1000, ['', ...SHORT.map((each) => ` ${each}`)]),
  percent,
  percentunit: (value, precision) => percent(100 * value, precision),
  hex: hexadecimal(''),
  hex0x: hexadecimal('0x'),
  sci: (value, { decimals }) => value.toExponential(decimals),
  locale: grouped(3, false),
  pressurepsi: scaled(1000, ['psi', 'ksi', 'Mpsi']),
  bool: either('True', 'False'),
  bool_yes_no: either('Yes', 'No'),
  bool_on_off: either('On', 'Off'),
};

/** What people make up, as `suffix:jobs`. */
const CUSTOM: Readonly<Record<string, (rest: string) => Write>> = {
  prefix: (rest) => (value, precision) => rest + figure(value, precision),
  suffix: (rest) => suffixed(rest && ` ${rest}`),
  count: (rest) => counted(` ${rest}`),
  si(rest) {
    const prefix = SI_PREFIXES.find((each) => each === rest[0]?.replace('μ', 'µ'));
    return prefix ? metric(rest.slice(1), prefix) : metric(rest);
  },
  bool(rest) {
    const [yes, ...no] = rest.split('/');
    return either(yes!, no.length > 0 ? no.join('/') : '-');
  },
  currency(rest) {
    const [kind, symbol, side] = rest.split(':');
    if (kind !== 'financial' || !symbol) return money(rest);

    const write = grouped(1, true);
    return (...given) => (side === 'suffix' ? write(...given) + symbol : symbol + write(...given));
  },
};

/** Ours whose ticks are round for these too. */
const FAMILIES: Readonly<Record<string, UnitName>> = {
  percent: 'percent',
  percentunit: 'ratio',
  s: 'seconds',
  dtdurations: 'seconds',
  ms: 'milliseconds',
  dtdurationms: 'milliseconds',
};

/** The ids of Grafana's units, apart from those that people make up. */
export const UNIT_IDS: readonly string[] = [
  ...[SINGLE, PLAIN, METRIC, BINARY, COUNTED].flatMap(Object.keys).filter(Boolean),
  ...Object.keys(CURRENCIES).map((code) => `currency${code}`),
  ...DATE_IDS,
];

export const CUSTOM_UNIT: RegExp = /^(?:prefix|suffix|count|si|bool|currency|time):./;

function writerOf(id: string): Write {
  const single = entry(SINGLE, id);
  if (single) return single;

  for (const [table, make] of [
    [METRIC, metric],
    [BINARY, binary],
  ] as const) {
    const [symbol, prefix] = entry(table, id)?.split(' ').reverse() ?? [];
    if (symbol !== undefined) return make(symbol, prefix);
  }

  const count = entry(COUNTED, id);
  if (count) return counted(` ${count}`);

  const [before, after] = entry(CURRENCIES, /^currency(.+)/.exec(id)?.[1])?.split('#') ?? [];
  if (before !== undefined) return money(before, after);

  const [, kind, rest] = /^(\w+):(.*)$/s.exec(id) ?? [];
  return entry(CUSTOM, kind)?.(rest!) ?? suffixed(` ${entry(PLAIN, id) ?? id}`);
}

/** One that Grafana does not know is a suffix. Dates are written in the zone. */
export function unitOf(id: string, zone: string): Extract<Unit, { write: unknown }> {
  const like = entry(BINARY, id) ? 'bytes' : entry(FAMILIES, id);
  return { write: dateWriter(id, zone) ?? writerOf(id), like };
}
