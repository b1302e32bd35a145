import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';

const fixture = (name: string) => fileURLToPath(new URL(`fixtures/data/${name}`, import.meta.url));

test('marked is loaded by the first Markdown that is shown, and without a warning', () => {
  const { stdout, stderr } = spawnSync(process.execPath, [fixture('loaded-scripts.mjs')], {
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({ afterTable: false, afterMarkdown: true });
});

test('an app that is bundled to one file shows Markdown, far from any node_modules', () => {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-bundle-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));

  const outfile = join(folder, 'app.mjs');
  buildSync({
    entryPoints: [fixture('markdown.mjs')],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
  });
  expect(execFileSync(process.execPath, [outfile], { encoding: 'utf8' })).toBe('• bundled\n');
});
