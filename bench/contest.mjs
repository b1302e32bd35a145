// Runs frameworks through a scene, side by side. Linux only: it reads /proc.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { prepareRelease } from './released.mjs';
import { median } from './verdict.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const { dependencies } = JSON.parse(readFileSync(here('peers/package.json'), 'utf8'));
const installed = ['.package-lock.json', ...Object.keys(dependencies)];
if (!installed.every((name) => existsSync(here(`peers/node_modules/${name}`)))) {
  execSync('npm ci --no-audit --no-fund', { cwd: here('peers'), stdio: 'inherit' });
}
const { measure } = await import('./peers/measure.mjs');

let release;

/** A name such as `released mullion` is our entry, on the latest release. */
function entryOf(name) {
  if (!name.startsWith('released '))
    return here(name.startsWith('mullion') ? `${name}.mjs` : `peers/${name}.mjs`);

  release ??= prepareRelease();
  return join(release, `${name.split(' ')[1]}.mjs`);
}

// Ink needs a newer Node than we do, so all run on that one, but for OpenTUI, which needs Bun.
const commandOf = (name) => [
  here(`peers/node_modules/.bin/${name.startsWith('opentui') ? 'bun' : 'node'}`),
  entryOf(name),
];

/** Medians of the rounds. The contenders take turns, so that a slow spell falls on them all. */
export async function runScene(scene, contenders, rounds) {
  const runs = new Map(contenders.map((name) => [name, []]));

  for (let round = 0; round < rounds; round++) {
    for (const [name, results] of runs) results.push(await measure(commandOf(name), scene));
  }

  const medians = (results) =>
    Object.keys(results[0]).map((figure) => [
      figure,
      Number(median(results.map((result) => result[figure])).toFixed(3)),
    ]);
  const results = Object.fromEntries(
    [...runs].map(([name, results]) => [name, Object.fromEntries(medians(results))]),
  );

  console.log(scene);
  console.table(results);
  return results;
}
