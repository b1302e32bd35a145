import { expect, test } from 'vitest';
import { Code, Diff } from '../../src/index.ts';
import { show } from '../show.ts';

const numbered = Array.from(
  { length: 40 },
  (_, at) => `line ${at} goes on and on to end${at}`,
).join('\n');

test('Code wraps under its gutter, with tabs and wide characters whole', () => {
  const code = new Code({ content: 'one two three four\n\t日本語日本語\nend', wrap: 'word' });
  const { lines, roles } = show(code, 14, 6);
  expect(lines()).toEqual([
    '1  one two',
    '   three four',
    '2      日本語',
    '   日本語',
    '3  end',
    '',
  ]);
  expect(roles('text').map(({ value }) => value)[0]).toBe('one two three four');
});

test('a drag over a wrapped line selects it unwrapped', () => {
  const { drag, inverted } = show(
    new Code({ content: 'abcdefghijkl\nm', wrap: 'character' }),
    9,
    4,
  );
  drag([6, 0], [5, 1]);
  expect(inverted()).toBe('defghi');
});

test('the top line stays when the width or the wrapping changes, and a search finds a wrapped part', () => {
  const code = new Code({ content: numbered, wrap: 'word' });
  const { lines, resize, text } = show(code, 50, 4);
  code.scrollY = 10;
  resize(18, 4);
  expect(lines()[0]).toMatch(/^11 {2}line 10/);
  code.wrap = 'none';
  expect(lines()[0]).toMatch(/^11 {2}line 10/);

  Object.assign(code, { wrap: 'word', search: 'end30' });
  expect(text()).toContain('end30');
  expect(code.textToCopy(false)).toBe('line 30 goes on and on to end30');
});

test('Diff wraps each side, keeps its signs, and jumps to hunks', () => {
  const patch = '@@ -1 +1 @@\n-old text that is long\n+new\n@@ -9 +9 @@\n-a\n+b\n';
  const diff = new Diff({ patch, wrap: 'word', layout: 'split' });
  const { lines, press, resize } = show(diff, 31, 6);
  expect(lines().slice(1, 4)).toEqual([
    '1 - old text   │1 + new',
    '  - that is    │',
    '  - long       │',
  ]);

  resize(31, 2);
  press(']');
  expect(lines()[0]).toMatch(/^@@ -9/);
});
