import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Box } from '@mullion/core';
import { afterAll, expect, test } from 'vitest';
import { showFilePicker } from '../../src/index.ts';
import { show } from '../show.ts';

const folder = mkdtempSync(join(tmpdir(), 'picker-'));
mkdirSync(join(folder, 'sub'));
for (const name of [
  'b10.csv',
  'b2.CSV',
  'notes.txt',
  '.hidden.csv',
  'sub/a b.csv',
  'sub/A b.csv.csv',
])
  writeFileSync(join(folder, name), '');
symlinkSync(join(folder, 'sub'), join(folder, 'link'));
symlinkSync(join(folder, 'gone'), join(folder, 'broken'));
afterAll(() => rmSync(folder, { recursive: true }));

function pick(options) {
  const shown = show(new Box(), 70, 20);
  const picked = showFilePicker(shown.app, { folder, ...options });
  return { ...shown, picked, names: () => shown.roles('option').map(({ label }) => label) };
}

test('lists folders, then the files that are asked for, and opens a folder with Enter', async () => {
  const { names, press, picked } = pick({ extensions: ['.csv'] });
  expect(names()).toEqual(['../', 'link/', 'sub/', 'b2.CSV', 'b10.csv', '.hidden.csv']);
  press('down', 'enter', 'backspace', 'enter', 'enter');
  expect(await picked).toBe(join(folder, 'sub/a b.csv'));
});

test.each(['type', 'paste'])('takes a path by %s', async (method) => {
  const picker = pick({ folder: join(folder, 'link') });
  picker[method](join(folder, 'sub/a b.csv'));
  picker.press('enter');
  expect(await picker.picked).toBe(join(folder, 'sub/a b.csv'));
});

test('says why a folder cannot be read, and can be dismissed', async () => {
  const { text, names, press, picked } = pick({ folder: join(folder, 'missing') });
  expect([text(), names()]).toEqual([expect.stringContaining('✗ No such folder'), ['../']]);
  press('escape');
  expect(await picked).toBeUndefined();
});
