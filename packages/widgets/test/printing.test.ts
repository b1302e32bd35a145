import { App, Box, MemoryDevice, renderToString, Text } from '@mullion/core';
import { Emulator } from '@mullion/emulator';
import { expect, test } from 'vitest';
import { Code, Diff, Log, ScrollView, Table } from '../src/index.ts';

const size = { width: 16, height: 12 };
const LONG = 'abcdefghijklmnopqrst';

function printed(widget) {
  const emulator = new Emulator(size);
  const device = new MemoryDevice({ ...size, output: (text) => emulator.write(text) });
  new App({ root: new Box(), device }).print(widget);
  return emulator.lines().join('\n').trimEnd().split('\n');
}

test('printed code wraps, and scrolls as before afterwards', () => {
  const code = new Code({ content: LONG });
  expect(printed(code)).toEqual(['1  abcdefghijklm', '   nopqrst']);
  expect(renderToString(code, size)).not.toContain('nopq');
});

test('a printed diff wraps', () => {
  const rows = printed(new Diff({ patch: `@@ -1 +1 @@\n-a\n+${LONG}\n` }));
  expect(rows.slice(-2)).toEqual(['  1 + abcdefghij', '    + klmnopqrst']);
});

test('a printed table marks the rows that have lost columns, and has no scrollbar', () => {
  const rows = [
    { a: LONG, b: 'lost' },
    { a: 'x', b: 'lost' },
  ];
  const table = new Table({ columns: [{ key: 'a' }, { key: 'b' }], rows });
  expect(printed(table).slice(1)).toEqual(['abcdefghijklmno…', 'x              …']);
});

test.each([
  ['a text that does not wrap', (content) => new Text({ content, wrap: 'none' })],
  ['a text that is wider than the window', (content) => new Text({ content, width: 30 })],
  ['a scroll view', (content) => new ScrollView({ children: [new Text({ content, width: 30 })] })],
  [
    'a log',
    (content) => {
      const log = new Log({ wrap: 'none' });
      log.append(content);
      return log;
    },
  ],
])('%s marks just the rows that are cut', (_, make) => {
  const content = `short\n${LONG.slice(0, 16)}\n${LONG}\n${'語'.repeat(9)}`;
  expect(printed(make(content))).toEqual([
    'short',
    LONG.slice(0, 16),
    'abcdefghijklmno…',
    `${'語'.repeat(7)} …`,
  ]);
});
