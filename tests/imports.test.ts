import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';

const packages = join(import.meta.dirname, '../packages');

/** Each may import only from the groups before it. */
const PACKAGE_ORDER = [
  ['core'],
  ['widgets', 'emulator'],
  ['data', 'testing'],
  ['sources'],
  ['dashboard', 'terminal', 'serve'],
  ['blessed', 'react', 'cli'],
];
const CORE_ORDER = [
  ['checks'],
  ['text'],
  ['screen'],
  ['layout', 'input', 'output'],
  ['widget'],
  ['arrange'],
  ['paint'],
  ['route', 'device'],
  ['app'],
  ['rules.ts', 'signature-types.ts'],
  ['index.ts'],
];

const DATA_ORDER = [['dataset'], ['read'], ['time'], ['logs', 'transform', 'units'], ['display']];

const SOURCES_ORDER = [
  ['source'],
  ['commands', 'files', 'http'],
  ['data-source'],
  ['query-api'],
  ['alertmanager', 'loki', 'prometheus', 'store'],
  ['query'],
  ['alerts', 'variables'],
];

const DASHBOARD_ORDER = [
  ['page', 'schema', 'contained.ts', 'definition.ts'],
  ['panel-types'],
  ['panels', 'spec.ts'],
  ['controls', 'files', 'grafana'],
  ['sampler'],
  ['board'],
  ['signature-types.ts'],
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
    /\.tsx?$/.test(file),
  );

  return files.flatMap((file) => {
    const path = join(name, 'src', file);
    const found = readFileSync(join(packages, path), 'utf8').matchAll(
      /(?:from |import\(|^import )'([^']+)'/gm,
    );
    return [...found].map(([, specifier]) => ({ name, path, specifier }));
  });
});

// Two files of Yoga are not in its package's exports, and are imported by their paths.
const local = imports
  .filter(({ specifier }) => specifier.startsWith('.') && !specifier.includes('/yoga-layout/'))
  .map(({ path, specifier }) => ({
    from: path.split(sep),
    to: relative('.', join(dirname(path), specifier)).split(sep),
  }));

test('a package imports only from the packages below it, and by their names', () => {
  const crossing = imports.filter(({ specifier }) => specifier.startsWith('@mullion/'));
  expect(crossing.length).toBeGreaterThan(0);
  expect(
    crossing.filter(
      ({ name, specifier }) => !pointsBack(PACKAGE_ORDER, name, specifier.split('/')[1]),
    ),
  ).toEqual([]);
  expect(local.filter(({ from, to }) => from[0] !== to[0])).toEqual([]);
});

test.each([
  ['core', CORE_ORDER],
  ['data', DATA_ORDER],
  ['sources', SOURCES_ORDER],
  ['dashboard', DASHBOARD_ORDER],
])('the folders of %s import only from the folders before them', (name, order) => {
  const inside = local.filter(({ from }) => from[0] === name);
  expect(inside.length).toBeGreaterThan(0);
  expect(inside.filter(({ from, to }) => !pointsBack(order, from[2], to[2]))).toEqual([]);
});

/** The largest sets of files in which each leads to every other. */
function ringsOf(edges) {
  const next = new Map();
  for (const [from, to] of edges) next.set(from, [...(next.get(from) ?? []), to]);

  const reach = new Map();
  for (const [file, direct] of next) {
    const found = new Set(direct);
    for (const each of found) for (const further of next.get(each) ?? []) found.add(further);
    reach.set(file, found);
  }

  const rings = [...reach].map(([file, found]) =>
    [...found].filter((other) => reach.get(other)?.has(file)).sort(),
  );
  return [...new Map(rings.map((ring) => [ring[0], ring])).values()].filter((ring) => ring[0]);
}

test('a ring is found however long it is, without what only leads to it or from it', () => {
  expect(ringsOf(['xa', 'ab', 'bc', 'cd', 'da', 'dy'])).toEqual([['a', 'b', 'c', 'd']]);
});

test('no more than three files import each other, type imports counted', () => {
  const rings = ringsOf(local.map(({ from, to }) => [from.join('/'), to.join('/')]));
  expect(rings.filter((ring) => ring.length > 3)).toEqual([]);
});

test('at most four files outside its folder know of Prometheus', () => {
  const knowing = imports.filter(
    ({ path, specifier }) => /\/prometheus\//.test(specifier) && !path.includes('prometheus'),
  );

  expect(new Set(knowing.map(({ path }) => path)).size).toBeOneOf([1, 2, 3, 4]);
});
