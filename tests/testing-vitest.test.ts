import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const modules = join(import.meta.dirname, '../node_modules');

/** A user's project, in which vitest is run as they would run it. */
function createProject() {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(import.meta.dirname, 'fixtures/testing/project'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  symlinkSync(modules, join(folder, 'node_modules'));

  /** The message of each test that fails, by its title. */
  function failures(args, env) {
    const flags = ['--reporter=json', '--testTimeout=30000', '--no-cache', '--configLoader=native'];
    const { stdout } = spawnSync(
      process.execPath,
      [join(modules, 'vitest/vitest.mjs'), 'run', ...flags, ...args],
      {
        cwd: folder,
        env: { PATH: process.env.PATH, ...env },
        encoding: 'utf8',
      },
    );
    const [{ assertionResults, message }] = JSON.parse(stdout).testResults;
    expect(assertionResults, message).not.toEqual([]);

    const failed = assertionResults.filter(({ status }) => status !== 'passed');
    return Object.fromEntries(failed.map((each) => [each.title, each.failureMessages.at(-1)]));
  }
  return { failures, snapshots: join(folder, '__snapshots__/snapshots.js.snap') };
}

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

test('each terminal is closed with its own test, and any failure shows the screen', () => {
  expect(createProject().failures(['cleanup.js'])).toEqual({
    'fails an assertion': expect.stringMatching(/expected 1 to be 2.*00│started/s),
    'fails by running out of time': expect.stringContaining('00│stuck'),
    'fails by a draw that throws after the last action': expect.stringContaining('A Late threw'),
  });
});
