// The latest release, taken from git and built, with today's benchmarks inside it.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMIT = '506abb17645b401cfde11575fa99f7ca2bebd455';
const here = fileURLToPath(new URL('.', import.meta.url));

/** Returns the release's folder. It is built on the first call. */
export function buildRelease() {
  const root = join(homedir(), '.cache/mullion-bench', COMMIT);
  const built = join(root, '.built');

  if (!existsSync(built)) {
    const run = (command, args, input) =>
      execFileSync(command, args, { cwd: root, input, stdio: ['pipe', 2, 2] });
    const archive = execFileSync('git', ['archive', COMMIT], {
      cwd: join(here, '..'),
      maxBuffer: 2 ** 28,
    });

    rmSync(root, { recursive: true, force: true });
    mkdirSync(root, { recursive: true });
    run('tar', ['-x'], archive);
    run('node', ['scripts/install.js', '--native']);
    run('npm', ['run', '--silent', 'build']);
    writeFileSync(built, '');
  }
  return root;
}

/** Returns a copy of this folder in which `mullion` is the release. */
export function prepareRelease() {
  const bench = join(buildRelease(), 'bench');
  rmSync(bench, { recursive: true });
  cpSync(here, bench, { recursive: true, filter: (path) => basename(path) !== 'node_modules' });
  symlinkSync(join(here, 'peers/node_modules'), join(bench, 'peers/node_modules'));
  return bench;
}
