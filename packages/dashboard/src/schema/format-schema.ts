// How a file says that values are written and coloured.

import { declareMultiple } from '@mullion/data/read/suffixes.ts';
import { CUSTOM_UNIT, UNIT_IDS, unitOf } from '@mullion/data/units/unit.ts';
import {
  formatValue,
  type Mapping,
  type Threshold,
  type Unit,
  type UnitName,
} from '@mullion/widgets';
import * as v from 'valibot';
import {
  color,
  either,
  integer,
  list,
  map,
  mustBe,
  number,
  optional,
  type Schema,
  text,
} from './values.ts';

const UNITS: readonly UnitName[] = [
  'number',
  'si',
  'percent',
  'ratio',
  'bytes',
  'bytes/s',
  'bits/s',
  '/s',
  'seconds',
  'milliseconds',
];

/** What people type, and what Grafana calls them. Only those that mean just the same are here. */
const SHORT_NAMES: Readonly<Record<string, UnitName>> = {
  none: 'number',
  short: 'si',
  '%': 'percent',
  percentunit: 'ratio',
  B: 'bytes',
  'B/s': 'bytes/s',
  binBps: 'bytes/s',
  Bps: 'bytes/s',
  bps: 'bits/s',
  'bit/s': 'bits/s',
  ops: '/s',
  rps: '/s',
  reqps: '/s',
  s: 'seconds',
  sec: 'seconds',
  ms: 'milliseconds',
};

/** Units whose numbers are so many of another's. */
const MULTIPLES: Readonly<Record<string, readonly [UnitName, number]>> = {
  ns: ['seconds', 1e-9],
  us: ['seconds', 1e-6],
  µs: ['seconds', 1e-6],
  KiB: ['bytes', 2 ** 10],
  MiB: ['bytes', 2 ** 20],
  GiB: ['bytes', 2 ** 30],
};

const SUFFIXES: Readonly<Record<string, string>> = {
  celsius: '°C',
  '°C': '°C',
  fahrenheit: '°F',
  '°F': '°F',
};

const OWN_NAMES = [...UNITS, ...Object.keys({ ...SHORT_NAMES, ...MULTIPLES, ...SUFFIXES })];

/** Where Grafana has a unit of the same name, ours wins. */
function unitNamed(name: string): Unit {
  if (!OWN_NAMES.includes(name)) return unitOf(name, 'local');

  const [base, factor] = MULTIPLES[name] ?? [];
  if (base) {
    const unit: Unit = {
      write: (value, precision) => formatValue(value * factor!, base, precision),
    };
    return declareMultiple(unit, base, factor!);
  }
  return SUFFIXES[name] ? { suffix: SUFFIXES[name] } : (SHORT_NAMES[name] ?? (name as UnitName));
}

/** A unit that is spelt much like another may be a thousand times its size, so only long names are suggested. */
function notAUnit(issue: { input: unknown }): string {
  const { input } = issue;
  const isLong =
    typeof input === 'string' &&
    input.length > 3 &&
    !/^(?:[kmgt]i?|kilo|mega|giga|micro|nano)(?:b|sec)/i.test(input);
  const message = mustBe(
    `${UNITS.slice(0, -1).join(', ')} or ${UNITS.at(-1)}`,
    isLong ? UNITS : [],
  )(issue);
  return message.endsWith('?')
    ? message
    : `${message} For another, write its id in Grafana, such as kbytes, or { suffix: TEXT }.`;
}

const unitName = v.pipe(
  either(
    (input) => typeof input === 'string' && CUSTOM_UNIT.test(input),
    v.pipe(v.string(), v.regex(CUSTOM_UNIT)),
    v.picklist([...new Set([...OWN_NAMES, ...UNIT_IDS])], notAUnit),
  ),
  v.transform(unitNamed),
);

export const unit: Schema<Unit | undefined> = optional(
  either<Unit>((input) => typeof input === 'object', map({ suffix: text }), unitName),
  'How values are written.',
);

export const thresholds: Schema<readonly Threshold[] | undefined> = optional(
  list(map({ value: number(), color: optional(color), label: optional(text) })),
  'Levels at which a value changes colour, or a line is drawn.',
);

const mapping = v.pipe(
  map({
    value: optional(text, 'The value that it stands in for.'),
    from: optional(number(), 'The low end of the values that it stands in for.'),
    to: optional(number(), 'Their high end.'),
    text: optional(text),
    color: optional(color),
  }),
  v.check(
    ({ value, from, to }) => (value == null) !== ((from ?? to) == null),
    "needs a 'value', or else 'from' or 'to'.",
  ),
  v.transform(({ value, ...rest }): Mapping => {
    // `1.0` is the number that `1` is.
    const isNumber = value?.trim() && !Number.isNaN(Number(value)) && !/^0\d/.test(value);
    return { ...rest, value: isNumber ? Number(value) : (value ?? undefined) } as Mapping;
  }),
);

/** What every widget that writes values takes. */
export const format: {
  readonly unit: typeof unit;
  readonly decimals: Schema<number | undefined>;
  readonly mappings: Schema<readonly Mapping[] | undefined>;
} = {
  unit,
  decimals: optional(integer({ min: 0, max: 20 }), 'The digits after the point.'),
  mappings: optional(list(mapping), 'Text and colours that stand in for some values.'),
};
