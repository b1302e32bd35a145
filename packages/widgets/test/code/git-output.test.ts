import { chmodSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Diff } from '../../src/index.ts';
import { withClipboard } from '../clipboard.ts';
import { show } from '../show.ts';
import { createRepository } from './repository.ts';

const count = (length, name = 'line') =>
  Array.from({ length }, (_, index) => `${name} ${index + 1}\n`).join('');

function rowsOf(patch) {
  return show(new Diff({ patch }), 80, 70).text().trimEnd().split('\n');
}

/** Its last commit has each kind of change. */
function everyKind() {
  const repository = createRepository();
  repository.commit('First', {
    'a/old name.txt': count(9),
    'crlf.txt': 'one\r\ntwo\r\n',
    'ending.txt': 'one\n',
    'gone.sql': '-- a/comment\n',
    'last.txt': 'end',
    'logo.png': '\0one',
    'run.sh': 'true\n',
  });
  chmodSync(`${repository.folder}/run.sh`, 0o755);
  repository.commit('Second\n\n- a point\n--- a/no/file', {
    'a/old name.txt': null,
    'b/new name.txt': count(9),
    'crlf.txt': 'one\r\nTWO\r\n',
    empty: '',
    'ending.txt': 'one\r\n',
    'gone.sql': null,
    'last.txt': 'end\n',
    'logo.png': '\0two',
    'é "q".txt': '++ b/text\n',
  });
  return repository;
}

const EVERY_KIND = [
  'a/old name.txt → b/new name.txt  renamed',
  'crlf.txt  +1  -1',
  '@@ -1,2 +1,2 @@',
  '1 1   one',
  '2   - two',
  '  2 + TWO',
  'empty  added',
  'ending.txt  +1  -1',
  '@@ -1 +1 @@',
  '1   - one',
  '  1 + one (CRLF)',
  'gone.sql  deleted  -1',
  '@@ -1 +0,0 @@',
  '1   - -- a/comment',
  'last.txt  +1  -1',
  '@@ -1 +1 @@',
  '1   - end (no final newline)',
  '  1 + end',
  'logo.png  binary',
  'run.sh  mode 100644 → 100755',
  'é "q".txt  added  +1',
  '@@ -0,0 +1 @@',
  '  1 + ++ b/text',
];

describe('each kind of change', () => {
  test.each([
    'diff HEAD~',
    'diff HEAD~ --color=always',
    'diff HEAD~ --color=always --ws-error-highlight=all --color-moved',
    'diff HEAD~ --binary',
    'diff HEAD~ --no-prefix',
    '-c diff.mnemonicPrefix=true diff HEAD~',
    '-c core.quotePath=false diff HEAD~',
  ])('is read from git %s', (command) => {
    expect(rowsOf(everyKind().git(...command.split(' ')))).toEqual(EVERY_KIND);
  });

  test.each(['show', 'show --stat --patch --color=always', 'format-patch -1 --stdout', 'log -p'])(
    'is read from git %s, under its message',
    (command) => {
      const text = rowsOf(everyKind().git(...command.split(' '))).join('\n');
      expect(text).toMatch(/Second\n[\s\S]*- a point\n *--- a\/no\/file\n/);
      expect(text).toContain(EVERY_KIND.join('\n'));
    },
  );

  test('is counted as git counts it', () => {
    const { git } = everyKind();
    const { files } = new Diff({ patch: git('log', '-p', '--no-renames') });
    const counts = files.map(({ path, binary, added, removed }) =>
      binary ? `-\t-\t${path}\0` : `${added}\t${removed}\t${path}\0`,
    );
    expect(counts.join('')).toBe(git('log', '--numstat', '-z', '--no-renames', '--format='));
  });
});

describe('a merge', () => {
  function conflicted() {
    const repository = createRepository();
    const { git, commit } = repository;
    commit('Base', { 'a.txt': 'top\nbase\nend\n' });
    git('switch', '--create', 'side');
    commit('Theirs', { 'a.txt': 'top\ntheirs\nend\n' });
    git('switch', 'main');
    commit('Ours', { 'a.txt': 'top\nours\nend\n' });
    git('merge', 'side');
    return repository;
  }

  test('shows its conflict, with a column of signs for each parent', () => {
    expect(rowsOf(conflicted().git('diff'))).toEqual([
      'a.txt  +5',
      '@@@ -1,3 -1,3 +1,7 @@@',
      '1 1    top',
      '  2 ++ <<<<<<< HEAD',
      '2 3  + ours',
      '  4 ++ =======',
      '  5 +  theirs',
      '  6 ++ >>>>>>> side',
      '3 7    end',
    ]);
  });

  test.each(['--cc', '-c'])('shows how it was resolved, with %s', (flag) => {
    const { git, commit } = conflicted();
    commit('Merge', { 'a.txt': 'top\nboth\nend\n' });

    expect(rowsOf(git('show', '--format=', flag))).toEqual([
      'a.txt  +1  -2',
      '@@@ -1,3 -1,3 +1,3 @@@',
      '1 1    top',
      '2   -  ours',
      '     - theirs',
      '  2 ++ both',
      '3 3    end',
    ]);
  });
});

test('git applies the hunk that y copies', () => {
  const { git, commit, write } = createRepository();
  commit('First', { 'a b.txt': count(30) });
  write({ 'a b.txt': count(30).replace('line 2\n', 'two\n').replace('line 28\n', '') });
  const diff = new Diff({ patch: git('diff', '--color=always') });
  const { press, clipboard } = withClipboard(diff, 40, 4);

  press(']', 'y');
  write({ hunk: clipboard() });
  git('apply', '--cached', 'hunk');
  expect(git('show', ':a b.txt')).toBe(count(30).replace('line 28\n', ''));
});
