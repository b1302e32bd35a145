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

// scripts/check-peers.js names a folder that has another version of vitest, and the Node for it.
const { PEERS_FOLDER, PEERS_NODE = process.execPath } = process.env;
const modules = join(PEERS_FOLDER ?? join(import.meta.dirname, '..'), 'node_modules');

/** A user's project, in which vitest is run as they would run it. */
function createProject() {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(import.meta.dirname, 'fixtures/testing/project'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  symlinkSync(modules, join(folder, 'node_modules'));

  /** The message of each test that fails, by its title. */
  function failures(args, env) {
    const report = join(folder, 'report.json');
    rmSync(report, { force: true });

    const flags = [
      '--reporter=json',
      `--outputFile=${report}`,
      '--testTimeout=30000',
      '--no-cache',
    ];
    // Or else vitest writes into the checkout's node_modules. The oldest has no such flag.
    if (!PEERS_FOLDER) flags.push('--configLoader=native');

    spawnSync(PEERS_NODE, [join(modules, 'vitest/vitest.mjs'), 'run', ...flags, ...args], {
      cwd: folder,
      env: { PATH: process.env.PATH, ...env },
      encoding: 'utf8',
    });
    const [{ assertionResults, message }] = JSON.parse(readFileSync(report, 'utf8')).testResults;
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
