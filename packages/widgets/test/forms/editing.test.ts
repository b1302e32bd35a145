import { graphemes, wrapText } from '@mullion/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clustersAfter, clustersBefore, floorBoundary } from '../../src/forms/editing/clusters.ts';
import { Rows } from '../../src/forms/editing/rows.ts';
import { TextArea, TextInput } from '../../src/index.ts';
import { show } from '../show.ts';

const SEEDED = { seed: 4, numRuns: 100 };
const PIECES = ['a', 'word', ' ', '\n', '日', '\u0301', '\u200d', '👩', '🇳', '🇳🇴'.repeat(9), 'क्षि'];
const texts = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' })
  .map((pieces) => pieces.join(''));

function boundaries(text: string) {
  let offset = 0;
  return [0, ...graphemes(text).map((cluster) => (offset += cluster.length))];
}

test('a window of the text gives the clusters that the whole of it does', () => {
  const agrees = (text: string) => {
    const all = graphemes(text);
    const offsets = boundaries(text);

    for (const [index, offset] of offsets.entries()) {
      expect(clustersAfter(text, offset, 2)).toEqual(all.slice(index, index + 2));
      expect(clustersBefore(text, offset, 2)).toEqual(all.slice(0, index).reverse().slice(0, 2));
      expect(floorBoundary(text, offset + 1)).toBe(offsets.findLast((at) => at <= offset + 1));
    }
  };
  fc.assert(fc.property(texts, agrees), SEEDED);
});

function rowsOf(rows: Rows, text: string) {
  return Array.from({ length: rows.countUpTo(Infinity) }, (_, row) => {
    const { start, end } = rows.range(row);
    return text.slice(start, end).trimEnd();
  });
}

test('rows kept across edits are those of wrapping the whole text again', () => {
  const words = fc.stringMatching(/^[abc日 \n]{0,40}$/);
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(9), words), { maxLength: 8 });

  const agrees = (start: string, width: number, changes: [number, number, string][]) => {
    const rows = new Rows();
    let text = start.replaceAll('\n', '').repeat(80);
    rows.setWidth(width);
    rows.setText(text, 0);

    for (const [place, length, inserted] of changes) {
      const at = place % (text.length + 1);
      text = text.slice(0, at) + inserted + text.slice(at + length);
      rows.setText(text, at);
      expect(rowsOf(rows, text)).toEqual(wrapText(text, width).map((row) => row.trimEnd()));
    }
  };
  fc.assert(fc.property(words, fc.integer({ min: 1, max: 12 }), edits, agrees), SEEDED);
});

const KEYS = [
  ...'left right up down home end shift+left shift+up alt+b alt+f backspace delete'.split(' '),
  ...'ctrl+w ctrl+k ctrl+u ctrl+y ctrl+t enter space x 日 🇳 \u0301'.split(' '),
];

test.each(Object.entries({ TextInput, TextArea }))(
  'undo and redo retrace any keys in a %s',
  (_, Field) => {
    const retraces = (value: string, keys: string[]) => {
      const field = new Field({ value });
      const { app, press } = show(field, 8, 3);

      for (const key of keys) {
        press(key);
        expect(boundaries(field.value)).toEqual(
          expect.arrayContaining(Object.values(field.selection)),
        );
        if (field.selection.start === field.selection.end) expect(field.caret().x).toBeLessThan(8);
      }

      const edited = field.value;
      for (const _ of keys) field.undo();
      expect(field.value).toBe(value);
      for (const _ of keys) field.redo();
      expect(field.value).toBe(edited);
      app.exit();
    };
    fc.assert(
      fc.property(
        texts,
        fc.array(fc.constantFrom(...KEYS), { size: 'medium', maxLength: 30 }),
        retraces,
      ),
      SEEDED,
    );
  },
);
