import { Emulator } from '@mullion/emulator';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wholeOf } from '../src/cell-grid.ts';
import { markDifferences } from '../src/snapshot/difference.ts';
import { formatSnapshot, parseSnapshot } from '../src/snapshot/format.ts';
import { takeSnapshot } from '../src/snapshot/take.ts';

function snapshotOf(output, { textOnly = false } = {}) {
  const emulator = new Emulator({ width: 8, height: 2 });
  emulator.write(output);
  return takeSnapshot(emulator, wholeOf(emulator), [], textOnly);
}

const OUTPUT =
  '\x1b[1;36m日本\x1b[m│ \x1b[48;2;1;2;3m \r\n\x1b[0;4;38;5;200m\x1b]8;;https://a.test/\x07a @';

// Users have files like this one. It must parse, and mean the same, for good.
const VERSION_1 = `screen v1, 8x2, cursor at 1:3
0│日本│   │
1│a @     │
bold cyan @ 0:0-3
on #010203 @ 0:6
underline 200 link "https://a.test/" @ 1:0-2`;

test('version 1 is written and read', () => {
  expect(formatSnapshot(snapshotOf(OUTPUT))).toBe(VERSION_1);
  expect(parseSnapshot(VERSION_1)).toEqual(snapshotOf(OUTPUT));
});

test('line ends, a byte-order mark and indentation do not matter', () => {
  const saved = `\ufeff${VERSION_1.replaceAll('\n', ' \r\n  ')}\r\n`;
  expect(parseSnapshot(saved)).toEqual(parseSnapshot(VERSION_1));
});

test('a later version, and text that is no snapshot, are named', () => {
  expect(() => parseSnapshot('screen v2, anything')).toThrow('needs a newer version of Mullion');
  expect(() => parseSnapshot(`${VERSION_1}\n<<<<<<< HEAD`)).toThrow('"<<<<<<< HEAD"');
});

test('textOnly leaves the styles out', () => {
  expect(formatSnapshot(snapshotOf(OUTPUT, { textOnly: true })).split('\n')).toHaveLength(3);
});

test('any screen is written so that it reads back the same', () => {
  const pieces = [
    'a',
    ' ',
    '│',
    '日',
    '👨‍👩‍👧',
    'e\u0301',
    '\u0301',
    '\u200b',
    '\u2028',
    '🇳',
    '\r\n',
    '\x1b[31m',
    '\x1b[7m',
    '\x1b[m',
    '\b',
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 24 }), (output) => {
      const text = formatSnapshot(snapshotOf(output.join('')));
      expect(formatSnapshot(parseSnapshot(text))).toBe(text);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('differences are marked under their cells', () => {
  const marked = markDifferences(
    snapshotOf('日ab\r\nsame'),
    snapshotOf('日\x1b[31ma\x1b[mc\r\nsame\x1b[?25l'),
  );
  expect(marked.split('\n')).toEqual([
    '0│日ac    │',
    '    ~^',
    ' │日ab    │ in the snapshot',
    '1│same    │',
    '',
    '^ marks other text, and ~ another style.',
    'The cursor is hidden, and the snapshot has 1:4.',
    'The style at 0:2 is red, and the snapshot has plain.',
  ]);
});
