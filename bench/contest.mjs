// Runs frameworks through a scene, side by side. Linux only: it reads /proc.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { median } from './verdict.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const { dependencies } = JSON.parse(readFileSync(here('peers/package.json'), 'utf8'));
const installed = ['.package-lock.json', ...Object.keys(dependencies)];
if (!installed.every((name) => existsSync(here(`peers/node_modules/${name}`)))) {
  execSync('npm ci --no-audit --no-fund', { cwd: here('peers'), stdio: 'inherit' });
}
const { measure } = await import('./peers/measure.mjs');

// Ink needs a newer Node than we do, so all run on that one, but for OpenTUI, which needs Bun.
const commandOf = (name) => [
  here(`peers/node_modules/.bin/${name.startsWith('opentui') ? 'bun' : 'node'}`),
  here(name.startsWith('mullion') ? `${name}.mjs` : `peers/${name}.mjs`),
];

/** Medians of the rounds. The contenders take turns, so that a slow spell falls on them all. */
export async function runScene(scene, contenders, { rounds, spanOf }) {
  const runs = new Map(contenders.map((name) => [name, []]));

  for (let round = 0; round < rounds; round++) {
    for (const [name, results] of runs)
      results.push(await measure(commandOf(name), scene, spanOf(name, scene)));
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
