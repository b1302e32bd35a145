import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');

/** Compiles modules against the built package as a user's strict project would, and returns each one's errors. */
export function typeErrors(sources, extensions = []) {
  mkdirSync(join(root, 'node_modules/.cache'), { recursive: true });
  const folder = mkdtempSync(join(root, 'node_modules/.cache/types-'));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    target: 'es2023',
    lib: ['es2023'],
    types: ['node'],
    jsx: 'react-jsx',
  };
  const files = sources.map((_, index) => `${index}.${extensions[index] ?? 'mts'}`);

  try {
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    for (const [index, source] of sources.entries())
      writeFileSync(join(folder, files[index]), source);

    const tsc = join(root, 'node_modules/.bin/tsc');
    const { stdout, stderr, status } = spawnSync(tsc, ['--pretty', 'false'], {
      cwd: folder,
      encoding: 'utf8',
    });
    const lines = stdout.split('\n');
    const errors = files.map((file) => lines.filter((line) => line.startsWith(`${file}(`)));
    if (status !== 0 && errors.flat().length === 0)
      throw new Error(`tsc failed: ${stdout}${stderr}`);
    return errors;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
