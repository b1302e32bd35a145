import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineSplitter } from '../src/read/line-splitter.ts';

function split(chunks: string[], keepsFirstJson: boolean) {
  const splitter = Object.assign(new LineSplitter(), { keepsFirstJson });
  const batches = chunks.map((chunk) => [splitter.push(Buffer.from(chunk)), splitter.rows]);
  batches.push([splitter.end(), splitter.rows]);
  return [0, 1].map((kind) => batches.flatMap((batch) => batch[kind]));
}

test('room for a long first line of JSON changes no other line or row', () => {
  const chunk = fc.string({ unit: fc.constantFrom('a', '}', '\n', '\r'), maxLength: 8 });

  fc.assert(
    fc.property(chunk, fc.array(chunk), (first, rest) => {
      const chunks = [`{"${first}`, ...rest];
      expect(split(chunks, true)).toEqual(split(chunks, false));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('only that line may pass the limit on length', () => {
  const long = 'a'.repeat(70_000);
  const [lines] = split(['{"', long, `"}\n${long}\n`], true);
  expect(lines.map(({ length }) => length)).toEqual([70_004, 65_536]);
});
