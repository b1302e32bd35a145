import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../../core/test/seeded.ts';
import { Diff } from '../../src/index.ts';
import { withClipboard } from '../clipboard.ts';
import { listen } from '../listen.ts';
import { NO_COLOR, show } from '../show.ts';

const PATCH = `--- a/a.js
+++ b/a.js
@@ -1,3 +1,4 @@
 start();
-let a = 1;
+let a = 22;
+more();
 end();
`;

test('the old stands beside the new, if there is room or it is asked for', () => {
  const diff = new Diff({ patch: PATCH });
  const { lines, resize } = show(diff, 120, 7);
  expect(lines()[3]).toMatch(/^2 - let a = 1; +│2 \+ let a = 22;$/);

  resize(35, 7);
  expect(lines()[3]).toBe('2   - let a = 1;');
  diff.layout = 'split';
  expect(lines().slice(2, 6)).toEqual([
    '1   start();     │1   start();',
    '2 - let a = 1;   │2 + let a = 22;',
    '                 │3 + more();',
    '3   end();       │4   end();',
  ]);
});

test('the same line stays at the top when the layout changes', () => {
  const diff = new Diff({ patch: PATCH.repeat(20) });
  const { lines, resize } = show(diff, 60, 4);

  diff.scrollToFile(diff.files[10]);
  resize(130, 4);
  expect(lines()[0]).toMatch(/^a\.js/);
  expect(diff.scrollY).toBe(60);
});

test('changed words are marked, with colours and without', () => {
  expect(show(new Diff({ patch: PATCH }), 30, 7, NO_COLOR).inverted()).toBe('122');

  const { cell } = show(new Diff({ patch: PATCH }), 30, 7);
  const [context, line, word] = [cell(6, 2), cell(6, 4), cell(14, 4)];
  expect(new Set([context.bg, line.bg, word.bg]).size).toBe(3);
});

test('a drag copies code without numbers or signs, and keeps to its side', () => {
  const diff = new Diff({ patch: PATCH, layout: 'split' });
  const { drag, clipboard, inverted } = withClipboard(diff, 35, 7);

  drag([0, 2], [30, 5]);
  expect(clipboard()).toBe('start();\nlet a = 1;\nend();');
  expect(inverted()).toBe('start();let a = 1;end();');
  drag([26, 3], [25, 4]);
  expect(clipboard()).toBe('a = 22;\nmore');
});

test('a screen reader hears which lines are added and which removed', () => {
  const said = listen(new Diff({ patch: PATCH }))
    .heard()
    .join('\n');
  expect(said).toMatch(/1 file, 2 lines added, 1 removed/);
  expect(said).toMatch(/deletion.*let a = 1;\n.*insertion.*let a = 22;/);
});

test('a patch with lines lost, repeated or out of order is still shown', () => {
  const others = ['diff --git a/a b/a', '@@@ -1 -1 +1,2 @@@', '\\ No newline', 'GIT binary patch'];
  const line = fc.constantFrom(...PATCH.split('\n'), ...others);

  fc.assert(
    fc.property(fc.array(line, { size: 'medium' }), fc.boolean(), (lines, isSplit) => {
      const diff = new Diff({ patch: lines.join('\n'), layout: isSplit ? 'split' : 'unified' });
      const { app, text, press, drag } = show(diff, 40, 8);

      press(']', 'y', 'end', '[');
      drag([30, 0], [5, 7]);
      expect(text()).not.toMatch(/NaN|undefined/);
      expect(app.running).toBe(true);
    }),
    seeded(60),
  );
});
