// `mullion run` starts from V8's code cache, which must never matter to what it does.
import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mullion, sandbox } from './fixtures/cli/sandbox.ts';
import { rows } from './fixtures/dashboard/running.ts';

const VALID = { status: 0, stdout: 'd.json is valid.\n', stderr: '' };

async function started() {
  const cwd = sandbox({ 'd.json': rows({ type: 'stat', source: { command: 'true' } }) });
  const start = (cache = cwd) =>
    mullion(['run', 'd.json', '--check'], { cwd, env: { XDG_CACHE_HOME: cache } });
  expect(await start()).toEqual(VALID);

  const folder = join(cwd, 'mullion/code');
  return { cwd, start, path: join(folder, readdirSync(folder)[0]) };
}

test('a sound cache is used, and not written again', async () => {
  const { start, path } = await started();
  const { ino } = statSync(path);

  expect(await start()).toEqual(VALID);
  expect(statSync(path).ino).toBe(ino);
});

test.each([
  ['cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, 9999))],
  ['damaged', (path) => writeFileSync(path, readFileSync(path).fill(7, 5000, 90_000))],
  ['empty', (path) => writeFileSync(path, '')],
  ['writable by others', (path) => chmodSync(path, 0o666)],
])('one that is %s is replaced', async (_, spoil) => {
  const { start, path } = await started();
  const { ino } = statSync(path);
  spoil(path);

  expect(await start()).toEqual(VALID);
  expect(statSync(path).ino).not.toBe(ino);
});

test('a cache folder that cannot be made does no harm', async () => {
  const { cwd, start } = await started();

  expect(await start(join(cwd, 'd.json'))).toEqual(VALID);
});
