import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DECIMALS, readNumber } from '../src/read/number.ts';
import { withoutEscapes } from '../src/read/plain-lines.ts';

const fuzz = { seed: 6, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

test.each([
  [' 42\n', 42],
  ['42\r\n', 42],
  ['42%', 42],
  ['42.5 %', 42.5],
  ['+45.0°C', 45],
  ['$1,234.50', 1234.5],
  ['"42"', 42],
  ['-7', -7],
  ['−7', -7],
  ['-0', 0],
  ['.5', 0.5],
  ['5.', 5],
  ['007', 7],
  ['1e3', 1000],
  ['1,5E-2', 0.015],
  ['3,14', 3.14],
  ['0,123', 0.123],
  ['1234,567', 1234.567],
  ['1.234', 1.234],
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['1,234,567', 1_234_567],
  ['12,34,567', 1_234_567],
  ['1 234,5', 1234.5],
  ['1\u202f234', 1234],
  ["1'234.5", 1234.5],
  ['\x1b[1;32m42\x1b[0m\n\x1b[K', 42],
  ['count\n-----\n  17\n\n', 17],
  ['10%\r55%\r', 55],
  ['NaN', Number.NaN],
  ['+Inf', Infinity],
  ['-inf', -Infinity],
])('%j is %d', (text, value) => {
  expect(readNumber(text)).toBe(value);
});

test.each([
  ['', /empty/],
  [' \n', /empty/],
  ['1,234', "'1,234' may be 1234 or 1.234. Set 'decimal' to point or comma."],
  ['12 345', /may be one number or several/],
  ['1.5G', /more than a number. Set 'unit'.*bytes/],
  ['3 jobs', /more than a number. Set 'pattern'/],
  ['0x1F', /more than a number/],
  ['12:30', /more than a number/],
  ['2024-01-02', /more than a number/],
  ['192.168.100.200', /not a number/],
  ['0.10 0.20 0.30', /not a number. Set 'pattern'/],
  ['1,2,3', /not a number/],
  ['.', /not a number/],
  ['down', "'down' is not a number."],
  ['1e999', /too large/],
])('%j is refused', (text, message) => {
  expect(() => readNumber(text)).toThrow(message);
});

test.each([
  ['1,234', 'point', 1234],
  ['1,234', 'comma', 1.234],
  ['1,234', 'either', 1.234],
  ['1.234', 'point', 1.234],
  ['1.234', 'comma', 1234],
  ['1.234', 'either', 1.234],
  ['1.234.567', 'comma', 1_234_567],
  ['12 345', 'point', 12_345],
] as const)('%j with the decimal mark %s is %d', (text, decimal, value) => {
  expect(readNumber(text, decimal)).toBe(value);
});

describe('fuzz', { timeout: 60_000 + fuzz.numRuns * 10 }, () => {
  const LOCALES = {
    'en-US': 'point',
    'en-IN': 'point',
    'de-CH': 'point',
    'de-DE': 'comma',
    'fr-FR': 'comma',
    'sv-SE': 'comma',
  } as const;
  const formats = Object.entries(LOCALES).map(([locale, decimal]) => ({
    decimal,
    format: new Intl.NumberFormat(locale, { maximumFractionDigits: 4 }).format,
  }));
  const amount = fc
    .tuple(fc.maxSafeInteger(), fc.integer({ min: 1, max: 14 }), fc.nat(4))
    .map(([digits, length, places]) => (digits % 10 ** length) / 10 ** places + 0);
  const dressed = fc.tuple(
    fc.constantFrom('', ' ', '\t', 'header\n', '\x1b[31m'),
    fc.constantFrom('', '\n', '\r\n', '%', ' %\n', '\x1b[0m\n'),
  );

  test('what JavaScript prints is read back exactly', () => {
    fc.assert(
      fc.property(fc.double(), dressed, (value, [before, after]) => {
        const suffix = Number.isFinite(value) ? after : '';
        expect(readNumber(before + String(value) + suffix)).toBe(value + 0);
      }),
      fuzz,
    );
  });

  test('what a locale prints is read back, given its decimal mark', () => {
    fc.assert(
      fc.property(
        amount,
        fc.constantFrom(...formats),
        dressed,
        (value, { format, decimal }, [before, after]) => {
          expect(readNumber(before + format(value) + after, decimal)).toBe(value);
        },
      ),
      fuzz,
    );
  });

  test('without the mark, a number is read rightly or refused, but for a lone point', () => {
    fc.assert(
      fc.property(amount, fc.constantFrom(...formats), (value, { format, decimal }) => {
        const text = format(value);
        fc.pre(!(decimal === 'comma' && /^-?\d+(\.\d{3})+$/.test(text)));

        if (/^[-−]?[1-9]\d{0,2},\d{3}$/.test(text))
          expect(() => readNumber(text)).toThrow("'decimal'");
        else expect(readNumber(text)).toBe(value);
      }),
      fuzz,
    );
  });

  test('any text gives a number with its digits, or one short line that says why not', () => {
    const pieces = fc.constantFrom(...'0123456789,.,. -+e%\n\'"\u00a0\x1b[mK');
    const noise = fc.oneof(fc.string({ unit: pieces }), fc.string({ unit: 'binary' }));

    fc.assert(
      fc.property(noise, fc.constantFrom(...DECIMALS), (text, decimal) => {
        let value: number;
        try {
          value = readNumber(text, decimal);
        } catch (error) {
          expect((error as Error).message).toMatch(/^(?:'|The output)\P{Cc}{10,160}\.$/u);
          return;
        }

        const significant = (digits: string) => digits.replace(/\D/g, '').replace(/^0+|0+$/g, '');
        const digits = significant(value.toExponential().split('e')[0]!);
        expect(withoutEscapes(text).replace(/\D/g, '')).toContain(digits);
      }),
      fuzz,
    );
  });
});
