import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';

const packages = join(import.meta.dirname, '../packages');

/** Each may import only from the groups before it. */
const PACKAGE_ORDER = [
  ['core'],
  ['widgets', 'emulator'],
  ['dashboard', 'testing', 'terminal', 'serve'],
  ['blessed', 'react', 'cli'],
];
const CORE_ORDER = [
  ['checks'],
  ['text'],
  ['screen'],
  ['layout', 'input', 'output'],
  ['tree'],
  ['app'],
  ['rules.ts'],
  ['index.ts'],
];

const pointsBack = (order, from, to) => {
  const [fromRank, toRank] = [from, to].map((name) =>
    order.findIndex((group) => group.includes(name)),
  );
  return from === to || (toRank >= 0 && toRank < fromRank);
};

const imports = readdirSync(packages).flatMap((name) => {
  const files = readdirSync(join(packages, name, 'src'), { recursive: true }).filter((file) =>
    file.endsWith('.ts'),
  );

  return files.flatMap((file) => {
    const path = join(name, 'src', file);
    const found = readFileSync(join(packages, path), 'utf8').matchAll(
      /(?:from |import\(|^import )'([^']+)'/gm,
    );
    return [...found].map(([, specifier]) => ({ name, path, specifier }));
  });
});

const local = imports
  .filter(({ specifier }) => specifier.startsWith('.'))
  .map(({ path, specifier }) => ({
    from: path.split(sep),
    to: relative('.', join(dirname(path), specifier)).split(sep),
  }));

test('a package imports only the entry points of the packages below it', () => {
  const crossing = imports.filter(({ specifier }) => specifier.startsWith('@mullion/'));
  expect(crossing.length).toBeGreaterThan(0);
  expect(
    crossing.filter(
      ({ name, specifier }) => !pointsBack(PACKAGE_ORDER, name, specifier.split('/')[1]),
    ),
  ).toEqual([]);
  expect(local.filter(({ from, to }) => from[0] !== to[0])).toEqual([]);
});

test("core's stages import only from the stages before them", () => {
  const inCore = local.filter(({ from }) => from[0] === 'core');
  expect(inCore.length).toBeGreaterThan(0);
  expect(inCore.filter(({ from, to }) => !pointsBack(CORE_ORDER, from[2], to[2]))).toEqual([]);
});
