import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launch } from 'mullion/testing';
import { expect, onTestFinished, test } from 'vitest';
import 'mullion/testing/vitest';

const args = ['--import', 'tsx', join(import.meta.dirname, '../src/main.ts')];

test('a file is picked, sorted, filtered and marked', async () => {
  const cwd = join(import.meta.dirname, '..');
  const term = await launch('node', { args, cwd, width: 72, height: 10 });
  await term.waitForText('Open a file');
  await term.type('hosts.csv');
  await term.press('enter');
  await term.waitForText('7 rows');

  await term.press('space', 'right', 'right', 'right', 's', '/');
  await term.type('eu-');
  await term.press('enter');
  await term.waitForText('4 rows · 1 marked');
  await expect(term).toMatchScreen();
});

test('saving changes only the cells that were edited', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'data-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'prices.csv');
  const before = '\ufeffitem;price;note\r\n"tea";1,50;"two\nlines"\r\n\r\ncake;007\r\nbun;2;';
  writeFileSync(path, before);

  const term = await launch('node', { args: [...args, path] });
  await term.waitForText('3 rows');
  await term.press('f2', 's', 'enter', 'down', 'right', 'right', 'f2');
  await term.type('"a";b');
  await term.press('enter');
  await term.waitForText('unsaved');
  await term.press('ctrl+s', 'q');

  expect(await term.waitForExit()).toMatchObject({ code: 0 });
  expect(readFileSync(path, 'utf8')).toBe(
    before.replace('"tea"', '"teas"').replace('007', '007;"""a"";b"'),
  );
});
