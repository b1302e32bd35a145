// Installs the dependencies unless they match the lockfile. Install scripts are skipped, so this
// needs no compiler; `--native` also compiles node-pty, which the tests use.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.lockfile-hash';

function npm(command) {
  const { status } = spawnSync(`npm ${command} --no-audit --no-fund --loglevel=error`, {
    shell: true,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
}

const hash = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== hash) {
  console.error('Installing dependencies...');
  npm('ci --include=dev --ignore-scripts');
  writeFileSync(STAMP, hash);
}

if (process.argv.includes('--native')) {
  const loads = spawnSync(process.execPath, ['-e', 'require("node-pty")']).status === 0;
  if (!loads) {
    console.error('Compiling node-pty...');
    npm('rebuild node-pty');
  }
}
