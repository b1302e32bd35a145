// Runs the benchmarks one after another, each in a process of its own, and fails if any misses.
// With --released, each is also run on the latest release, which is taken from git.
// Usage: node bench/run.mjs [--released] [NAME [ARGUMENT ...]]
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { prepareRelease } from './released.mjs';

/** Each benchmark, with the flags that Node needs for it. */
const BENCHMARKS = {
  compare: [],
  running: [],
  react: [],
  growth: [],
  rows: [],
  charts: [],
  editing: [],
  inline: [],
  code: [],
  reading: [],
  logs: [],
  datasets: [],
  'heavy-answers': [],
  grafana: [],
  serve: [],
  'serve-fairness': [],
  testing: [],
  soak: ['--expose-gc', '--import', 'tsx'],
};

const RELEASED = '--released';
const here = fileURLToPath(new URL('.', import.meta.url));
const withRelease = process.argv.includes(RELEASED);
const [chosen, ...args] = process.argv.slice(2).filter((word) => word !== RELEASED);
if (chosen && !Object.hasOwn(BENCHMARKS, chosen)) {
  console.error(
    `There is no benchmark '${chosen}'. Choose from: ${Object.keys(BENCHMARKS).join(', ')}.`,
  );
  process.exit(2);
}

function run(name, folder, extra = []) {
  const words = [...BENCHMARKS[name], join(folder, `${name}.mjs`), ...args, ...extra];
  return spawnSync(process.execPath, words, { stdio: 'inherit' }).status;
}

for (const name of chosen ? [chosen] : Object.keys(BENCHMARKS)) {
  // `compare` gives the release its turns in each round, which is fairer than one after the other.
  const takesTurns = withRelease && name === 'compare';

  console.log(`\n# ${name}`);
  if (run(name, here, takesTurns ? [RELEASED] : []) !== 0) process.exitCode = 1;
  if (!withRelease || takesTurns) continue;

  // Its misses are not ours, and it stops at a feature that it lacks.
  console.log(`\n# ${name}, on the latest release`);
  run(name, prepareRelease());
}
