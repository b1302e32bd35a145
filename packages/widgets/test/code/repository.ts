import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** An environment in which git reads nobody's settings, and makes the same commits each time. */
export const GIT_ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_AUTHOR_DATE: '2024-05-01T12:00:00Z',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
  GIT_COMMITTER_DATE: '2024-05-01T12:00:00Z',
};

/** Makes a real repository in a temporary folder, for the length of a test. */
export function createRepository() {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-git-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));

  function git(...args) {
    const { status, stdout, stderr, error } = spawnSync('git', args, { cwd: folder, env: GIT_ENV });
    // A merge with conflicts, and `diff --no-index`, end with 1.
    if (error || status > 1) throw error ?? new Error(String(stderr));
    return String(stdout);
  }

  /** Writes each file, or deletes it for `null`. */
  function write(files) {
    for (const [name, content] of Object.entries(files)) {
      const path = join(folder, name);
      mkdirSync(dirname(path), { recursive: true });
      if (content === null) rmSync(path);
      else writeFileSync(path, content);
    }
  }

  function commit(message, files) {
    write(files);
    git('add', '--all');
    git('commit', '--allow-empty', '--message', message);
  }

  git('init', '--initial-branch=main');
  return { folder, git, write, commit };
}
