import { expect, test } from 'vitest';
import { formatSnapshot, parseSnapshot } from '../src/snapshot/format.ts';
import { fitMasks } from '../src/snapshot/masks.ts';

const screen = (row, cursor) =>
  parseSnapshot(
    `screen v1, ${row.length}x1, ${cursor ? `cursor at 0:${cursor}` : 'no cursor'}\n0│${row}│`,
  );

/** In the actual row, # is a masked cell, and ▒ is one that the program drew. */
function matches(storedRow, actualRow, storedCursor, actualCursor) {
  const stored = screen(storedRow, storedCursor);
  const actual = screen(actualRow, actualCursor);
  for (const cell of actual.rows[0]) {
    if (cell.text === '#') Object.assign(cell, { text: '▒', isMasked: true });
  }
  return formatSnapshot(fitMasks(actual, stored)) === formatSnapshot(stored);
}

test.each([
  ['in ▒▒    ', 'in ####  '],
  ['│▒▒ ok  │', '│#### ok│'],
  ['│     ▒▒│', '│   ####│'],
  ['│   ▒   │', '│  ###  │'],
  ['╭ ▒▒ ───╮', '╭ # ────╮'],
  ['▒ of ▒▒▒ ', '### of # '],
])('"%s" is matched by "%s"', (stored, actual) => {
  expect(matches(stored, actual)).toBe(true);
});

test.each([
  ['in ▒▒ ok ', 'in ### no'],
  ['in ▒▒    ', 'in       '],
  ['in ▒▒    ', 'in   ##  '],
  ['▒▒ ok    ', '###    ok'],
  ['▒ ▒▒▒    ', '## ▒▒▒▒  '],
  ['▒▒ ──────', '### ━━━━━'],
])('"%s" is not matched by "%s"', (stored, actual) => {
  expect(matches(stored, actual)).toBe(false);
});

test('the cursor may move as far as the mask has grown', () => {
  expect(matches('▒▒>      ', '###>     ', 3, 4)).toBe(true);
  expect(matches('▒▒>      ', '###>     ', 3, 7)).toBe(false);
});
