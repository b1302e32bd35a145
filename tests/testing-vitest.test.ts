import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject } from './fixtures/testing/vitest-project.ts';

test('snapshots are written, compared and updated', { timeout: 180_000 }, () => {
  const { failures, snapshots } = createProject();
  const run = (WORD, env, ...flags) => failures(['snapshots.js', ...flags], { WORD, ...env });
  const CI = { CI: 'true' };

  expect(run('cat', CI).word).toContain('There is no snapshot `word 1`');
  expect(existsSync(snapshots)).toBe(false);

  expect(run('cat')).toEqual({});
  const written = readFileSync(snapshots, 'utf8');
  expect(written.match(/(?<=exports\[`).*(?=`\])/g)).toEqual([
    'retried 1',
    'suite > same name 1',
    'suite > same name 2',
    'word 1',
  ]);

  // As a Windows editor would save it. Only the word that has changed may fail.
  writeFileSync(snapshots, `\ufeff${written.replaceAll('\n', '\r\n')}`);
  const { word, ...others } = run('cut', CI);
  expect(others).toEqual({});
  expect(word).toContain('0│cut         │\n   ^\n │cat         │ in the snapshot');
  expect(word).toContain('Last actions: press "a"\nThe program is running.');

  expect(run('cut', {}, '-u')).toEqual({});
  expect(readFileSync(snapshots, 'utf8')).toBe(written.replace('cat', 'cut'));
});

test('each matcher passes and fails, in plain and concurrent tests and with fixtures', () => {
  expect(createProject().failures(['matchers.js'])).toEqual({
    'fails toShowText': expect.stringContaining('to show "Cancel"'),
    'fails toBeOnScreen': expect.stringContaining('to be on the screen'),
    'fails toMatchDescription': expect.stringContaining('to match the description'),
    'fails toBeRestored': expect.stringContaining('the modes that it began with'),
  });
});

test('each terminal is closed with its own test, and any failure shows the screen', () => {
  expect(createProject().failures(['cleanup.js'])).toEqual({
    'fails an assertion': expect.stringMatching(/expected 1 to be 2.*00│started/s),
    'fails by running out of time': expect.stringContaining('00│stuck'),
    'fails by a draw that throws after the last action': expect.stringContaining('A Late threw'),
  });
});
