import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { timeTicks } from '../../src/charts/axes/time-axis.ts';
import { linearAxis, logAxis } from '../../src/charts/axes/value-axis.ts';
import { formatValue } from '../../src/index.ts';
import { NOON } from './mount.ts';

const FREE = { min: undefined, max: undefined };
const labels = (ticks) => ticks.map(({ label }) => label);

afterEach(() => vi.unstubAllEnvs());

test.each([
  [0, 'number', '0'],
  [-0, 'number', '0'],
  [0.1 + 0.2, 'number', '0.3'],
  [1.004, 'number', '1.00'],
  [-12_345.6, 'number', '-12,346'],
  [0.000_42, 'number', '0.00042'],
  [1e308, 'number', '1e308'],
  [1500, 'si', '1.5k'],
  [999_999, 'si', '1.00M'],
  [0.0025, 'si', '2.5m'],
  [40, 'percent', '40%'],
  [5.234, 'percent', '5.2%'],
  [0.04, 'percent', '0.04%'],
  [0.07, 'ratio', '7%'],
  [512, 'bytes', '512 B'],
  [1023, 'bytes', '1.00 KiB'],
  [1536, 'bytes', '1.5 KiB'],
  [5 * 2 ** 30, 'bytes/s', '5 GiB/s'],
  [2.5e6, 'bits/s', '2.5 Mbit/s'],
  [1200, '/s', '1.2k/s'],
  [0.000_25, 'seconds', '250 µs'],
  [59.99, 'seconds', '1m'],
  [3599.9, 'seconds', '1h'],
  [93_784, 'seconds', '1d 2h'],
  [1500, 'milliseconds', '1.5 s'],
  [90_000, 'milliseconds', '1m 30s'],
  [61, { suffix: '°C' }, '61°C'],
  [3, (value) => `$${value}`, '$3'],
  [Number.NaN, 'bytes', '–'],
  [null, 'percent', '–'],
])('%s in %s is %s', (value, unit, text) => {
  expect(formatValue(value, unit)).toBe(text);
});

test('an unknown unit suggests the nearest', () => {
  expect(() => formatValue(1, 'byte')).toThrow("Did you mean 'bytes'?");
});

test.each([
  [0, 97, 'number', ['0', '25', '50', '75', '100']],
  [0, 3900, 'bytes', ['0 B', '1 KiB', '2 KiB', '3 KiB', '4 KiB']],
  [0, 0, 'bytes/s', ['0 B/s', '1 B/s']],
  [8.6e9, 9e9, 'bytes', ['8 GiB', '8.1 GiB', '8.2 GiB', '8.3 GiB', '8.4 GiB']],
  [0, 118, 'seconds', ['0 s', '30 s', '1m', '1m 30s', '2m']],
  [100, 101, 'number', ['100', '100.25', '100.5', '100.75', '101']],
])('ticks from %s to %s are round in %s', (low, high, unit, expected) => {
  expect(labels(linearAxis({ low, high }, FREE, 13, unit).ticks)).toEqual(expected);
});

test('a label is exactly the value of its tick', () => {
  const FACTORS = {
    '': 1,
    '%': 1,
    B: 1,
    KiB: 2 ** 10,
    MiB: 2 ** 20,
    GiB: 2 ** 30,
    n: 1e-9,
    µ: 1e-6,
    m: 1e-3,
    k: 1e3,
    M: 1e6,
    G: 1e9,
  };
  const power = fc.integer({ min: -4, max: 7 });
  const unit = fc.constantFrom('number', 'si', 'bytes', 'percent');

  fc.assert(
    fc.property(
      fc.nat(999),
      fc.nat(999),
      power,
      fc.integer({ min: 6, max: 60 }),
      unit,
      (a, b, exponent, rows, name) => {
        const [low, high] = [Math.min(a, b), Math.max(a, b)].map((n) => n * 10 ** exponent);

        for (const { value, label } of linearAxis({ low, high }, FREE, rows, name).ticks) {
          const [, figure, suffix] = /^([\d.]+) ?(.*)$/.exec(label.replaceAll(',', ''));
          expect(Math.abs(figure * FACTORS[suffix] - value), label).toBeLessThanOrEqual(
            value * 1e-12,
          );
        }
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});

test('a log axis has ticks at powers of ten', () => {
  const { ticks } = logAxis({ low: 2, high: 900 }, FREE, 10, 'si');
  expect(labels(ticks)).toEqual(['1', '10', '100', '1k']);
});

test('any range gets an axis that holds it, with labels that differ', () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true });
  const close = fc
    .tuple(number, fc.integer({ min: 1, max: 15 }))
    .map(([a, n]) => [a, a * (1 - 10 ** -n)]);
  const ends = fc.oneof(fc.tuple(number, number), fc.tuple(fc.integer(), fc.integer()), close);

  fc.assert(
    fc.property(
      ends,
      fc.integer({ min: 2, max: 60 }),
      fc.constantFrom('number', 'si', 'bytes', 'percent', 'seconds'),
      (pair, rows, unit) => {
        const [low, high] = pair.toSorted((a, b) => a - b);
        const { scale, ticks } = linearAxis({ low, high }, FREE, rows, unit);

        expect(ticks.length).toBeGreaterThan(1);
        expect(ticks.length).toBeLessThanOrEqual(rows);
        expect(new Set(labels(ticks)).size).toBe(ticks.length);
        expect(labels(ticks).join()).not.toMatch(/NaN|Infinity|undefined|–/);
        if (low < high) expect(scale(high) - scale(low)).toBeGreaterThan(0.1);
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  [1000, ['11:59:59.000', '11:59:59.500', '12:00:00.000']],
  [60_000, ['11:59:00', '11:59:15', '11:59:30', '11:59:45', '12:00:00']],
  [86_400_000, ['12:00', '18:00', 'Mar 3', '06:00', '12:00']],
  [365 * 86_400_000, ['Apr', 'Jul', 'Oct', '2026']],
])('a period of %s ms has ticks at round times', (length, expected) => {
  expect(labels(timeTicks({ start: NOON - length, end: NOON }, 60, 'utc'))).toEqual(expected);
});

test('ticks are round on the local clock, and skip the hour that it skips', () => {
  const around = (time) => ({ start: time - 7_200_000, end: time + 7_200_000 });

  vi.stubEnv('TZ', 'Asia/Kathmandu');
  expect(labels(timeTicks(around(NOON), 60, 'local'))).toEqual([
    '16:00',
    '17:00',
    '18:00',
    '19:00',
  ]);

  vi.stubEnv('TZ', 'America/New_York');
  const ticks = timeTicks(around(Date.UTC(2026, 2, 8, 7)), 60, 'local');
  expect(labels(ticks)).toEqual(['Mar 8', '01:00', '03:00', '04:00', '05:00']);
});
