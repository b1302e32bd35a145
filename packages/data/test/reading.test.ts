import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeText } from '../src/read/decode.ts';
import { readFigures } from '../src/read/figures.ts';
import { LineSplitter, MAX_LINE_LENGTH } from '../src/read/line-splitter.ts';
import { Absent, select } from '../src/read/selection.ts';

const TEXT = 'café “5 €”\r\n\r\nnext\rlast';
const LINES = ['café “5 €”', '', 'next', 'last'];
const ENCODED = {
  'UTF-8': Buffer.from(TEXT),
  'UTF-8 with a mark': Buffer.from(`\ufeff${TEXT}`),
  'UTF-16LE': Buffer.from(`\ufeff${TEXT}`, 'utf16le'),
  'UTF-16BE': Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16(),
  'UTF-16LE without a mark': Buffer.from(TEXT, 'utf16le'),
  'Windows-1252': Buffer.from('caf\xe9 \x935 \x80\x94\r\n\r\nnext\rlast', 'latin1'),
};

describe.each(Object.entries(ENCODED))('%s', (_, bytes) => {
  test('is decoded whole', () => {
    expect(decodeText(bytes)).toBe(LINES.join('\n'));
  });

  test('gives the same lines wherever its chunks are split', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(bytes.length)), (points) => {
        const splitter = new LineSplitter();
        const cuts = [0, ...points.sort((a, b) => a - b), bytes.length];
        const lines = cuts
          .slice(1)
          .flatMap((end, at) => splitter.push(bytes.subarray(cuts[at], end)));
        expect([...lines, ...splitter.end()]).toEqual(LINES);
      }),
      { seed: 1 },
    );
  });
});

test('a line without end is cut at the limit, between characters, and the next is whole', () => {
  const splitter = new LineSplitter();
  for (let chunk = 0; chunk < 20; chunk++) splitter.push(Buffer.from('€'.repeat(10_000)));

  expect(splitter.push(Buffer.from('\n7\n'))).toEqual(['€'.repeat(MAX_LINE_LENGTH / 3), '7']);
});

describe('a selection', () => {
  test('follows a path through objects, arrays and keys with points in them', () => {
    const sample = '{"disks": [{"used": 3}], "http.errors": {"5xx": 2}}';
    expect(select(sample, { field: 'disks.0.used' })).toBe(3);
    expect(select(sample, { field: 'http.errors.5xx' })).toBe(2);
  });

  test('names the fields that there are, and sees none that are inherited', () => {
    expect(select({ cpu: 1, mem: 2 }, { field: 'constructor' })).toEqual(
      new Absent("There is no field 'constructor', but there are 'cpu', 'mem'."),
    );
  });

  test('takes the last match of a pattern, through colour codes', () => {
    expect(select('time=1 ms\ntime=\x1b[1m2.5\x1b[0m ms', { pattern: /time=([\d.]+)/ })).toBe(
      '2.5',
    );
  });

  test('makes a series of each match that has a label', () => {
    expect(select('a 1\nb 2', { pattern: /^(?<label>\w) (\d)$/ })).toEqual({ a: '1', b: '2' });
    expect(select('1 a\n2 b', { pattern: /^(\d) (?<label>\w)$/ })).toEqual({ a: '1', b: '2' });
  });
});

describe('figures', () => {
  test('are the members of an object that are numbers, however they are spelt', () => {
    const sample = '{"host": "db-1", "cpu": "3,5", "up": true, "lag": null}';
    expect(Object.fromEntries(readFigures(sample, 'auto'))).toEqual({ cpu: 3.5, up: 1, lag: NaN });
  });

  test('never leave out a member because it is ambiguous', () => {
    expect(() => readFigures({ a: 1, b: '1,234' }, 'auto')).toThrow("Set 'decimal'");
  });

  test('ask for a field where all is nested', () => {
    expect(() => readFigures({ a: { b: 1 } }, 'auto')).toThrow("Set 'field'");
  });
});
