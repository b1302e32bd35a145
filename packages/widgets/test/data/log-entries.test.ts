import { plainText } from '@mullion/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Log } from '../../src/index.ts';
import { show } from '../show.ts';

const asItIs = { text: (entry) => entry };
const numbered = (from, to) => Array.from({ length: to - from }, (_, at) => `line ${from + at}`);
const text = (screen) => screen.lines().map((line) => line.replace(/ *[│┃]$/, ''));
const TRACE = 'Error: boom\n  at main\n  at start';

test('whatever entries it had before, it has the lines of the last ones that it was given', () => {
  const entries = fc.array(fc.constantFrom('a', 'b', '', 'c\nd', 'e'), { maxLength: 8 });

  fc.assert(
    fc.property(fc.array(entries), fc.integer({ min: 1, max: 9 }), (lists, maxLines) => {
      const log = new Log({ maxLines });
      for (const list of lists) {
        log.setEntries(list, asItIs);
        expect(log.lines()).toEqual(list.flatMap((each) => each.split('\n')).slice(-maxLines));
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('the user keeps their place as entries come and go at either end', () => {
  const log = new Log();
  const screen = show(log, 24, 3);
  log.setEntries(numbered(10, 20), asItIs);
  screen.lines();
  screen.wheel(0, 0, -1);

  for (const entries of [numbered(12, 20), numbered(0, 20)]) {
    log.setEntries(entries, asItIs);
    expect(text(screen)).toEqual(['line 14', 'line 15', 'line 16']);
  }
});

test('only the lines in sight are styled', () => {
  const styled = new Set();
  const log = new Log();
  const screen = show(log, 24, 3);
  screen.lines();
  log.setEntries(numbered(0, 1000), {
    ...asItIs,
    style: (entry, line) => styled.add(entry) && { text: plainText(line), fg: 'danger' },
  });

  expect(text(screen)).toEqual(numbered(997, 1000));
  expect(styled.size).toBeLessThan(10);
});

test('a filter shows whole entries, also of those that come later', () => {
  const log = new Log({ filter: 'MAIN' });
  const screen = show(log, 20, 5);
  log.setEntries([...numbered(0, 20), TRACE, 'other'], asItIs);
  expect(screen.lines()).toEqual(['Error: boom', '  at main', '  at start', '', '']);

  log.write('the ma');
  screen.lines();
  log.write('in line\n');
  expect(screen.lines()[3]).toBe('the main line');

  log.filter = 'nothing';
  expect(screen.lines().join('')).toContain('No match');
  log.filter = '';
  expect(text(screen).at(-2)).toBe('other');
});

test('the current line moves with the keys, stays in sight, and gives its whole entry', () => {
  const log = new Log({ selectable: true });
  const screen = show(log, 24, 3);
  log.setEntries([...numbered(0, 5), TRACE, 'last'], asItIs);
  screen.lines();
  expect(log.selectedText).toBe('last');

  screen.press('up', 'up');
  expect(log.selectedText).toBe(TRACE);
  screen.press('up', 'up', 'up');
  expect([log.selectedText, text(screen)[0]]).toEqual(['line 4', 'line 4']);

  log.append('more');
  expect([log.selectedText, text(screen)[0]]).toEqual(['line 4', 'line 4']);
  screen.press('end');
  expect([log.selectedText, log.following]).toEqual(['more', true]);
  expect(new Log().selectedText).toBeUndefined();
});
